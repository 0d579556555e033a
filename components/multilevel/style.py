"""How the network looks. Each level can have a style of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field

ALL_LINKS = 11
USUAL_LINKS = 2
FEW_LINKS = 90
"""An overview with no more links than this shows them all at first."""


@dataclass(frozen=True)
class LevelStyle:
    """The appearance of one level. An empty colour is the usual one, and a link takes the style of its finer end.

    Attributes:
        size: by "strength", "members", "children" or "degree", or "same".
        link_by: what shows a link's weight: "both", "width", "opacity", "color" or "none".
    """

    size: str = "strength"
    node_color: str = ""
    node_opacity: float = 1.0
    rotation: float = 0.0
    link_by: str = "both"
    link_color: str = ""
    link_width: float = 1.0
    link_opacity: float = 0.7


@dataclass(frozen=True)
class NetworkStyle:
    """The appearance of the network, and which level the tools act on.

    Attributes:
        links_a_node: each node keeps this many of its links; ALL_LINKS keeps all.
        heaviest: keep them by weight, and not by how far they exceed chance.
        focus: the only level that the tools act on.
        drag_opens: a dragged region opens, and does not select.
    """

    levels: Mapping[int, LevelStyle] = field(default_factory=dict)
    links_a_node: int = USUAL_LINKS
    heaviest: bool = False
    focus: int | None = None
    drag_opens: bool = False
    background: str = ""

    def of(self, level: int) -> LevelStyle:
        return self.levels.get(level, LevelStyle())

    def acts_on(self, level: int) -> bool:
        return self.focus in (None, level)

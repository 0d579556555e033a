"""What the user has chosen for a figure in print."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...data.errors import InputError

# A figure is laid out in pixels such that its names and ticks, of this size, come out in the points asked for.
TEXT_PIXELS = 11
MM_A_POINT = 25.4 / 72


@dataclass(frozen=True, eq=False, kw_only=True)
class FigureStyle:
    """The choices of the figure editor. docs/figures.md lists them as the address has them.

    Attributes:
        width, height, font: in millimetres, and the text's size in points.
        letters: the first panel's letter, "a" or "A", or "" for none.
        order: the titles of the panels that come first.
        titles, colors: new words for a title of an axis, a legend or a panel; a colour for a legend's value.
        italic: whose names are in italics: "rows", "columns", "both" or "none". With "" the chart decides.
        named, unnamed, only_named: the nodes that get a name first, those that get none, and whether no others do.
        moved: a dragged name's offset from its node in pixels, y down, by `name_key`.
    """

    width: float
    height: float
    font: float
    dpi: float = 300
    title: str = ""
    letters: str = ""
    columns: int = 0
    order: tuple[str, ...] = ()
    titles: Mapping[str, str] = field(default_factory=dict)
    colors: Mapping[str, str] = field(default_factory=dict)
    italic: str = ""
    grey: bool = False
    named: tuple[str, ...] = ()
    unnamed: tuple[str, ...] = ()
    only_named: bool = False
    moved: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def pixels(self) -> tuple[float, float]:
        """The width and height that the figure is laid out in."""
        scale = TEXT_PIXELS / (self.font * MM_A_POINT)
        return self.width * scale, self.height * scale

    def shows(self, name: str) -> bool:
        """Return whether a node may be named."""
        return name not in self.unnamed and (name in self.named or not self.only_named)

    def letter(self, number: int) -> str:
        """Return the letter of the panel with that number, from 0: a to z, then aa."""
        rounds, place = divmod(number, 26)
        return (self.letter(rounds - 1) if rounds else "") + chr(ord(self.letters) + place)


class TooSmall(InputError):
    """The figure has no room for something that it cannot do without."""

    def __init__(self, what: str, cure: str = "shorten its titles") -> None:
        super().__init__(f"The figure is too small for {what}. Enlarge it, make the text smaller, or {cure}.")

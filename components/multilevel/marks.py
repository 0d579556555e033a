"""The marker sizes, visibility and highlighting that all drawing of one panel shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...data.arrays import Floats, Mask
from ..figure.picture import Json
from ..figure.subplot import Subplot
from .snapshot import Snapshot
from .style import ALL_LINKS, NetworkStyle

MOST_LINKS = 3000
DIAMOND = 1.3
"""How far Plotly's diamond reaches, for a circle's 1."""
_LINKS_OF_ONE = 12
_FEW = 20
_MOST_GROWTH = 2.2


@dataclass(frozen=True, eq=False)
class Marks:
    """The drawing state of one panel. Arrays follow `snapshot.nodes`, and `radii` are in layout units."""

    subplot: Subplot
    snapshot: Snapshot
    style: NetworkStyle
    radii: Floats
    most_links: int

    @cached_property
    def scale(self) -> float:
        return marker_scale(self.subplot)

    @cached_property
    def reach(self) -> Floats:
        """Each marker's outer radius, in pixels."""
        return np.asarray(self.radii * self.scale * np.where(self.snapshot.sides == "row", 1, DIAMOND))

    @cached_property
    def hidden(self) -> Mask:
        """Nodes that lie under a box."""
        snapshot = self.snapshot
        under = np.zeros(len(snapshot.nodes), bool)
        for number, box in enumerate(snapshot.exploration.boxes):
            under |= box.rect.holds(snapshot.at) & (snapshot.boxes < number)
        return under

    @cached_property
    def in_focus(self) -> Mask:
        return np.array([self.style.acts_on(level) for level in self.snapshot.levels.tolist()])

    @cached_property
    def active(self) -> Mask:
        """Nodes that the tools act on."""
        return np.asarray(self.in_focus & ~self.hidden & (self.snapshot.sizes > 0))

    @cached_property
    def chosen(self) -> Mask:
        """Nodes of which at least half is selected."""
        return np.asarray((self.snapshot.selected > 0) & (2 * self.snapshot.selected >= self.snapshot.sizes))

    @cached_property
    def chosen_boxes(self) -> set[int]:
        boxes = enumerate(self.snapshot.exploration.boxes)
        return {number for number, box in boxes if all(map(self.snapshot.all_selected, box.opening.units))}

    @cached_property
    def ringed(self) -> Mask:
        """Nodes that are marked as selected. A box that is selected in full is marked in their place."""
        in_chosen_box = np.isin(self.snapshot.boxes, list(self.chosen_boxes))
        return np.asarray((self.snapshot.selected > 0) & ~self.hidden & ~in_chosen_box)

    @cached_property
    def shown_links(self) -> Mask:
        """Each node's strongest few, and more of a node that is selected alone."""
        rows, columns, _ = self.snapshot.ends
        scores, ranks = self.snapshot.scores(self.style.heaviest), self.snapshot.ranks(self.style.heaviest)
        if self.chosen.sum() == 1:
            own = np.flatnonzero((self.chosen[rows] | self.chosen[columns]) & (scores > 0))
            ranks[own[np.argsort(-scores[own], kind="stable")[:_LINKS_OF_ONE]]] = 0
        shown = (ranks <= self.style.links_a_node) | (self.style.links_a_node >= ALL_LINKS)
        shown[np.lexsort((-scores, ranks))[self.most_links :]] = False
        return np.asarray(shown)

    @cached_property
    def lit(self) -> Mask:
        """What holds a selected node, and its neighbours if few do. Without a selection, everything."""
        lit = self.snapshot.selected > 0
        if not self.snapshot.selecting:
            return np.ones(len(lit), bool)
        if lit.sum() <= _FEW:
            rows, columns, _ = self.snapshot.ends
            touched = self.shown_links & (self.chosen[rows] | self.chosen[columns])
            lit[rows[touched]] = lit[columns[touched]] = True
        return lit

    def table(self) -> pd.DataFrame:
        """Return a line for each marker, then for each line that is drawn from a row's marker to a column's."""
        snapshot, names = self.snapshot, np.array([node.name for node in self.snapshot.nodes], object)
        weights = snapshot.measure("strength", [node.unit for node in snapshot.nodes])
        markers = {
            "mark": snapshot.sides,
            "name": names,
            "to": "",
            "weight": weights,
            "members": snapshot.sizes,
        }
        rows, columns, own = snapshot.ends
        lines = pd.DataFrame({"mark": "line", "name": names[rows], "to": names[columns], "weight": own})
        return pd.concat(
            [pd.DataFrame(markers).assign(x=snapshot.at[:, 0], y=-snapshot.at[:, 1]), lines[self.shown_links]]
        )


def marker_scale(subplot: Subplot) -> float:
    """Return the pixels for a unit of marker. They shrink less than a small panel, and stop growing on a zoom."""
    scale = subplot.pixels_per_unit
    return min(scale, _MOST_GROWTH) if scale > 1 else float(scale**0.6)


def paths(lines: Sequence[Floats]) -> Json:
    """Join many lines or outlines into one trace."""
    gap = np.full((1, 2), np.nan)
    x, y = np.concatenate([part for line in lines for part in (line, gap)]).astype(np.float32).T
    return {"x": x, "y": y, "mode": "lines"}

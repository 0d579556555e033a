"""The nodes of one side, stacked on their ring in one panel, and their marks."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Side
from ...data.dataset import Dataset
from ...data.selection import Selection
from ..cell import Cell
from ..node_layer import NodeLayer, SideStyle
from ..picture import Json
from ..spots import Spots, tooltips
from ..text import escape
from ..turning import points
from .stacks import Ring, cartesian

_LARGEST_DOT = 15
_BAR_SHARE = 0.86  # Of its pitch; the rest is the gap to the next.


@dataclass(frozen=True, eq=False)
class Band:
    """`nodes` are positions in the dataset, and `angles` those of their stacks. `lit` covers the dataset."""

    dataset: Dataset
    side: Side
    style: SideStyle
    ring: Ring
    nodes: Ints
    angles: Floats
    lit: Mask | None

    @cached_property
    def classes(self) -> Ints:
        """The lit nodes' colours, then the same again for the faded ones."""
        coloring = self.style.coloring
        return coloring.codes[self.nodes] + len(coloring.palette) * self.faded

    @cached_property
    def faded(self) -> Mask:
        return np.zeros(len(self.nodes), bool) if self.lit is None else ~self.lit[self.nodes]

    @cached_property
    def spans(self) -> tuple[Floats, Floats]:
        # Dots stay where they are when the selection changes.
        return self.ring.spans(
            self.angles, self.classes if self.ring.bars else self.style.coloring.codes[self.nodes]
        )

    @cached_property
    def at(self) -> Floats:
        return cartesian(self.angles, (self.spans[0] + self.spans[1]) / 2)

    @cached_property
    def tips(self) -> Floats:
        """The outer end of each stack."""
        angles, stack = np.unique(self.angles, return_inverse=True)
        radii = np.zeros(len(angles))
        np.maximum.at(radii, stack, self.spans[1])
        return cartesian(angles, radii)

    @property
    def link_ends(self) -> Floats:
        return cartesian(self.angles, self.ring.radius) if self.ring.bars else self.at

    def dots(self, cell: Cell, chosen: Mask | None = None) -> NodeLayer:
        """A marker for each node, or for each chosen one. On top are the lit ones, and the foot of a stack."""
        members = np.arange(len(self.nodes)) if chosen is None else np.flatnonzero(chosen[self.nodes])
        members = members[np.lexsort((-self.spans[0][members], ~self.faded[members]))]
        nodes, each = self.nodes[members], np.arange(len(members))
        size = 8 if self.ring.bars else min(0.92 * self.ring.pitch * cell.pixels_per_unit, _LARGEST_DOT)
        sizes = np.full(len(nodes), float(size))
        if self.style.areas is not None:
            sizes = np.where(
                self.style.areas[nodes] < 1, max(size * 0.7, 3.5), max(size, min(1.45 * size, 12))
            )
        spots = Spots(nodes, each, each, np.ones(len(nodes), np.int64))
        return NodeLayer(
            self.dataset, self.side, self.style, spots, self.at[members], sizes, stacked=not self.ring.bars
        )

    def draw_bars(self, cell: Cell) -> None:
        """A filled trace for each colour, and an unseen marker on each piece, to hover, click and lasso."""
        spots, low, high = self._pieces(self.classes)
        angles, classes, coloring = self.angles[spots.first], self.classes[spots.first], self.style.coloring
        for kind in np.unique(classes):
            some = classes == kind
            faded, code = divmod(kind, len(coloring.palette))
            outline = self._outline(angles[some], low[some], high[some], coloring.palette[code])
            cell.add(outline | {"opacity": 0.18 if faded else 1, "name": "bars"})
        labels = np.array([escape(label) for label in coloring.labels], object)
        trace = points(cartesian(angles, (low + high) / 2)) | {
            "mode": "markers",
            "name": self.side,
            "marker": {"size": 5, "color": "rgba(0,0,0,0)"},
            # Each colouring and selection cuts the bars anew, so their tooltips are kept short.
            "text": tooltips(self.dataset, self.side, spots, named=2),
            "customdata": labels[classes % len(coloring.palette)].tolist(),
            "hovertemplate": "%{text}"
            + ("" if coloring.plain else "<br><i>%{customdata}</i>")
            + "<extra></extra>",
            "webgl": True,
        }
        cell.add(trace, pick=lambda picked: Selection.on(self.side, spots.members(picked)))

    def shadow(self, cell: Cell) -> Json:
        """The same shape in one faint colour, to lie behind a facet."""
        faint = cell.look.theme.faint
        if self.ring.bars:
            spots, low, high = self._pieces(np.zeros_like(self.classes))
            return self._outline(self.angles[spots.first], low, high, faint) | {"name": "whole"}
        dots = replace(self, style=SideStyle(self.style.coloring)).dots(cell)
        marker = {"size": float(dots.sizes[0]) * 0.8, "color": faint}
        steady = {"marker": {"opacity": 1}}
        return points(dots.at) | {"mode": "markers", "name": "whole", "marker": marker, "unselected": steady}

    def _pieces(self, classes: Ints) -> tuple[Spots, Floats, Floats]:
        """The nodes of one class in one bar, and the radii between which they lie."""
        bar = np.rint(self.angles * self.ring.radius / self.ring.pitch).astype(np.int64)
        key = bar * (classes.max(initial=0) + 1) + classes
        _, first, piece, counts = np.unique(key, return_index=True, return_inverse=True, return_counts=True)
        low, high = np.full(len(first), np.inf), np.zeros(len(first))
        np.minimum.at(low, piece, self.spans[0])
        np.maximum.at(high, piece, self.spans[1])
        return Spots(self.nodes, piece, first, counts), low, high

    def _outline(self, angles: Floats, low: Floats, high: Floats, color: str) -> Json:
        half = _BAR_SHARE * self.ring.pitch / self.ring.radius / 2
        around = angles[:, None] + half * np.array([-1, -1, 1, 1, np.nan])
        corners = cartesian(around, np.column_stack([low, high, high, low, low])).reshape(-1, 2)
        line = {"width": 0, "simplify": False}
        return points(corners) | {"mode": "lines", "line": line, "fill": "toself", "fillcolor": color}

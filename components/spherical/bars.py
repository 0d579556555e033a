"""The bars of a crowded ring, cut into a piece for each colour.

Cuts fall on marks along each bar that no colour or selection moves, so the browser keeps the marks and the names.
"""

import numpy as np

from ...data.arrays import Array, Floats, Ints
from ...data.query.selection import Selection
from ..figure.indexed_array import narrowed, take
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..node_map.bubbles import Bubbles, tooltips
from ..node_map.rotation import points
from .band import Band
from .stacks import Stacks, cartesian

_WIDTH = 0.86  # Of the ring's pitch; the rest is the gap to the next bar.
_FINER = 5  # Marks for export and zooming, to each that the screen has.


def draw_bars(subplot: Subplot, band: Band) -> None:
    """Draw a ring's stacked bars.

    A filled trace for each colour, and an unseen marker on each piece, to hover, click and lasso.
    """
    stacks, coloring = band.stacks, band.style.coloring
    marks, colors = _marks(subplot, stacks), [*coloring.palette, subplot.render.theme.faint]
    pieces = _pieces(band)
    bars, below = stacks.stack[pieces.first], band.levels[pieces.first]
    low, high = marks.above(bars, below), marks.above(bars, below + pieces.counts)
    sort_keys = band.sort_keys[pieces.first]
    shown = np.minimum(sort_keys, len(coloring.palette))
    for code in np.unique(shown[low < high]):
        own = (shown == code) & (low < high)
        subplot.add(marks.outline(*_joined(low[own], high[own]), colors[code]) | {"name": "bars"})
    labels = np.array([escape(label) for label in coloring.labels], object)
    piece = "" if coloring.plain else "<br><i>%{hovertext}</i>: %{customdata:,} of them"
    handles = points(take((low + np.maximum(high - 1, low)) // 2, marks.middles)) | {
        "mode": "markers",
        "name": band.side,
        # Plotly hovers and lassoes all of a trace's markers, also those that it does not display.
        "marker": {"size": 5, "color": "rgba(0,0,0,0)", "maxdisplayed": 1},
        "text": take(bars, _names(band)),
        "hovertext": take(sort_keys % len(coloring.palette), labels),
        "customdata": narrowed(pieces.counts),
        "hovertemplate": f"%{{text}}{piece}<extra></extra>",
    }
    subplot.add(handles, pick=lambda picked: Selection.on(band.side, pieces.members(picked)))


def whole_bars(subplot: Subplot, stacks: Stacks, color: str) -> Json:
    """Return a trace of the bars in one colour."""
    marks, bars = _marks(subplot, stacks), np.arange(len(stacks.counts))
    return marks.outline(marks.above(bars, 0 * bars), marks.above(bars, stacks.counts), color)


class _Marks:
    """The points at which bars can be cut: one for each node, or fewer where that would not show."""

    def __init__(self, stacks: Stacks, grain: float) -> None:
        ring, self._counts = stacks.ring, stacks.counts
        self._steps = np.minimum(np.ceil(stacks.lengths / grain).astype(int), stacks.counts)
        self._feet = np.cumsum(self._steps + 1) - (self._steps + 1)
        bar = np.repeat(np.arange(len(self._steps)), self._steps + 1)
        step = (stacks.lengths / self._steps)[bar]
        angles, radii = stacks.angles[bar], ring.radius + (np.arange(len(bar)) - self._feet[bar]) * step
        half = _WIDTH * ring.pitch / ring.radius / 2
        self._edges: list[Floats] = [cartesian(angles + turn, radii) for turn in (-half, half)]
        self.middles = cartesian(angles, np.minimum(radii + step / 2, ring.radius + stacks.lengths[bar]))

    def above(self, bars: Ints, nodes: Ints) -> Ints:
        """The mark that has so many of a bar's nodes below it."""
        return np.asarray(self._feet[bars] + np.rint(nodes * self._steps[bars] / self._counts[bars]), int)

    def outline(self, low: Ints, high: Ints, color: str) -> Json:
        opposite = len(self.middles)
        corners = np.column_stack(
            [low, high, high + opposite, low + opposite, np.full_like(low, 2 * opposite)]
        )
        at = take(corners.ravel(), *self._edges, np.full((1, 2), np.nan))
        return points(at) | {"mode": "none", "fill": "toself", "fillcolor": color}


def _marks(subplot: Subplot, stacks: Stacks) -> _Marks:
    return _Marks(stacks, stacks.ring.grain / (_FINER if subplot.render.vector or subplot.render.zoom else 1))


def _pieces(band: Band) -> Bubbles:
    """The nodes of one class in one bar, bar by bar from the foot."""
    order = band.order
    starts = np.diff(band.stacks.stack[order], prepend=-1).astype(bool)
    starts |= np.diff(band.sort_keys[order], prepend=-1).astype(bool)
    piece = (np.cumsum(starts) - 1)[band.slots]
    return Bubbles(band.nodes, piece, order[starts], np.bincount(piece))


def _joined(low: Ints, high: Ints) -> tuple[Ints, Ints]:
    """Pieces that touch, as the faded ones do, become one."""
    apart = low[1:] != high[:-1]
    return low[np.append(True, apart)], high[np.append(apart, True)]


def _names(band: Band) -> Array:
    stacks = band.stacks
    first = np.unique(stacks.stack, return_index=True)[1]
    return tooltips(band.dataset, band.side, Bubbles(band.nodes, stacks.stack, first, stacks.counts), named=4)

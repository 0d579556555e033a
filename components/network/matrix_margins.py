"""The margins of the matrix: a side's names on one edge, and its totals as bars on the opposite one."""

from collections.abc import Mapping

import numpy as np

from ...data.about import singular
from ...data.arrays import Floats, Side, other
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ..context import Context
from ..figure.keys import LengthKey
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape, text_width
from ..statistics.sorted_table import Axis
from ..summary.marks import Rectangles
from ..widgets.node_tables import value_text
from .matrix_names import draw_names

_FIGURE = 9.5
_MOST_BARS = 700
_MOST_BANDS = 5


class TotalBars(LengthKey):
    """The key to a side's bars, of which the longest in any panel has the total `largest`."""

    def __init__(self, context: Context, side: Side, largest: float) -> None:
        super().__init__(
            context.render, f"{capitalised(singular(context.whole.about.noun(side)))}’s total", largest
        )
        self.side, self.largest = side, largest


def draw_margin(
    subplot: Subplot,
    context: Context,
    panel: Panel,
    axes: Mapping[Side, Axis],
    totals: Floats,
    key: TotalBars,
) -> None:
    """Draw the names and totals of the key's side, and a band through each selected node."""
    side, largest = key.side, key.largest
    axis, far = axes[side], axes[other(side)]
    draw_names(subplot, context, side, axis, far.start - 4)
    room = min((subplot.box.width if side == "row" else subplot.box.height) - far.end - 6, 46)
    figures = [value_text(float(f"{total:.6g}")) for total in totals[axis.order[:200]]]
    size = subplot.render.legible(_FIGURE)
    widest = text_width(value_text(float(f"{largest:.6g}")), size)
    written = (
        room > 36 and len(figures) == len(totals) and axis.step > (size + 1 if side == "row" else widest + 1)
    )
    room = max(room - written * (widest + 4 if side == "row" else size + 4), 4)
    # Where nodes outnumber the pixels, every so-manieth stands for its neighbours.
    stride = len(axis.order) // _MOST_BARS + 1
    nodes, starts = axis.order[::stride], axis.middles[::stride] - axis.step / 2
    thickness = axis.step * stride * (0.8 if axis.step > 4 else 1)
    bars = _bands(
        side, starts + 0.1 * axis.step, thickness, far.end + 3, room * totals[nodes] / (largest or 1)
    )
    coloring, names = context.coloring(side).within(panel, side), context.dataset.names(side)
    marker = (
        {"color": subplot.render.theme.neutral} if coloring.plain else coloring.marker(coloring.codes[nodes])
    )
    tips = [f"<b>{escape(names[node][:120])}</b><br>total: {value_text(totals[node])}" for node in nodes]
    hover = {"name": side, "hovertext": tips, "hovertemplate": "%{hovertext}<extra></extra>"}
    trace = bars.trace(marker | {"line": {"width": 0}, "opacity": (totals[nodes] > 0) * 1.0}) | hover
    subplot.add(trace, click=lambda bar: Selection.on(side, nodes[[bar]]))
    if written:
        x, y = (
            (bars.left + bars.width + 2, axis.middles)
            if side == "row"
            else (axis.middles, bars.top + bars.height + 1)
        )
        font = {"size": size, "color": subplot.render.theme.muted}
        place = {"x": x, "y": y, "textposition": "middle right" if side == "row" else "bottom center"}
        subplot.add(place | {"mode": "text", "text": figures, "textfont": font, "cliponaxis": False})
    key.fit(lambda total: room * total / largest, 1 if largest >= 1 else 0)
    if len(chosen := context.selection.of(side)):
        starts = np.unique(np.round(axis.middles[np.isin(axis.order, chosen)] - axis.step / 2, 1))[:2000]
        few = len(chosen) <= _MOST_BANDS
        bands = _bands(side, starts, max(axis.step, 1), far.start - 3, far.end - far.start + 3 if few else 3)
        color = translucent(subplot.render.theme.accent, 0.2 if few and axis.step > 3 else 0.8)
        subplot.add(bands.trace({"color": color, "line": {"width": 0}}))


def _bands(side: Side, starts: Floats, thickness: float, base: float, lengths: Floats | float) -> Rectangles:
    along, across, thick, long = np.broadcast_arrays(starts, base, thickness, lengths)
    return Rectangles(across, along, long, thick) if side == "row" else Rectangles(along, across, thick, long)

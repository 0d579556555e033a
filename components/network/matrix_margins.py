"""The margins of the matrix: a side's names on one edge, and its totals as bars on the opposite one."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ...data.about import singular
from ...data.arrays import Array, Floats, Ints, Side, other
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ...data.weights import strength
from ..context import Context
from ..figure.axis_names import LEADER, fewer_names, print_names
from ..figure.box import Box
from ..figure.figure_style import TEXT_PIXELS
from ..figure.keys import LengthKey
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape, shorten, text_width
from ..statistics.sorted_table import Axis
from ..summary.marks import Rectangles
from ..widgets.node_tables import value_text
from .web_layout import fitting_size

_SMALLEST_NAME, _LARGEST_NAME = 7.0, 11.5
_FIGURE = 9.5
_UNNAMED = 20
_MOST_BARS = 700
_MOST_BANDS = 5
_SHARE = {"row": 0.42, "column": 0.34}  # The most of a panel that printed names take.
_THINNEST_NAMED, _STUB = 6.5, 80


def name_room(context: Context, side: Side, box: Box) -> float:
    """Return the room for a side's names if all fit, and else for its noun."""
    names = context.dataset.names(side)
    along, across = (box.height, box.width) if side == "row" else (box.width, box.height)
    size = min(0.78 * along / len(names), _LARGEST_NAME)
    if context.render.style:
        wanted = names[np.union1d(_printed(context, side, box), np.flatnonzero(context.added_names(side)))]
        return max(min(_widest(wanted), _SHARE[side] * across), _UNNAMED + bool(len(wanted)))
    if size < _SMALLEST_NAME or context.names not in ("auto", f"{side}s"):
        return _UNNAMED
    return max(min(max(text_width(name, size) for name in names) + 8, 0.3 * across), _UNNAMED + 1)


def _widest(names: Array) -> float:
    return max((text_width(name, TEXT_PIXELS) + 8 + LEADER for name in names), default=0)


def _printed(context: Context, side: Side, box: Box) -> Ints:
    """Return the nodes to name in print, the selected first."""
    selected, names = context.selection.mask(context.dataset, side), context.dataset.names(side)
    order = np.lexsort((-strength(context.dataset.links_of(side)), ~selected))
    along, across = (box.height, box.width) if side == "row" else (box.width, box.height)
    if context.names not in ("auto", f"{side}s"):
        return order[:0]
    # Stubs, or a few names among very many, would say little and take the table's room.
    if 0.78 * along < _THINNEST_NAMED * len(names) or _SHARE[side] * across < min(_widest(names), _STUB):
        return order[: selected.sum() * (selected.sum() <= _MOST_BANDS)]
    return order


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
    _names(subplot, context, side, axis, far.start - 4)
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


def _names(subplot: Subplot, context: Context, side: Side, axis: Axis, edge: float) -> None:
    theme, room, names = (
        subplot.render.theme,
        name_room(context, side, subplot.box),
        context.dataset.names(side),
    )

    def write(place: float, text: str, turned: bool, node: int | None, **font: object) -> None:
        x, y = (edge, place) if side == "row" else (place, edge)
        style = {"xanchor": "right"} if side == "row" else {"yanchor": "bottom"}
        click = None if node is None else partial(Selection.on, side, np.array([node]))
        kind = "" if context.render.style else "label"
        subplot.text(x, y, escape(text), click=click, textangle=-90 * turned, name=kind, font=font, **style)

    chosen = context.selection.mask(context.dataset, side)
    if style := context.render.style:
        places, ranked = axis.middles[np.argsort(axis.order)], _printed(context, side, subplot.box)
        named = print_names(subplot, side, names, places, edge, ranked, chosen)
        wanted = len(names) - np.isin(names, style.unnamed).sum()
        if named < wanted and context.names in ("auto", f"{side}s") and not style.only_named:
            subplot.canvas.contents.notes.append(fewer_names(context.whole.about, side, named, len(names)))
        if named:
            return None
        room = 0
    size = fitting_size(names, min(axis.step / 1.04, _LARGEST_NAME), edge) if room > _UNNAMED else 0
    if size < _SMALLEST_NAME - 1:
        about = context.dataset.about
        words = about.noun(side) if context.faceted else about.count(side, len(names))
        words = shorten(words, axis.end - axis.start + 40, 11)
        return write((axis.start + axis.end) / 2, words, side == "row", None, size=11, color=theme.muted)
    for node, place in zip(axis.order, axis.middles, strict=True):
        text = shorten(names[node], edge, size, bold=chosen[node], among=names)
        write(place, text, side == "column", node, size=size, weight=700 if chosen[node] else 400)
    return None

"""The names on the edges of the matrix."""

from functools import partial

import numpy as np

from ...data.arrays import Array, Ints, Side
from ...data.query.selection import Selection
from ...data.weights import strength
from ..context import Context
from ..figure.axis_names import LEADER, fewer_names, print_names
from ..figure.box import Box
from ..figure.figure_style import TEXT_PIXELS
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import escape, shorten, text_width
from ..statistics.sorted_table import Axis
from .web_layout import fitting_size

_SMALLEST_NAME, _LARGEST_NAME = 7.0, 11.5
_UNNAMED = 20
_FEW = 5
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
    if size < _SMALLEST_NAME or not context.shows_names(side):
        return _UNNAMED
    return max(min(max(text_width(name, size) for name in names) + 8, 0.3 * across), _UNNAMED + 1)


def _widest(names: Array) -> float:
    return max((text_width(name, TEXT_PIXELS) + 8 + LEADER for name in names), default=0)


def _printed(context: Context, side: Side, box: Box) -> Ints:
    """Return the nodes to name in print, the selected first."""
    selected, names = context.selection.mask(context.dataset, side), context.dataset.names(side)
    order = np.lexsort((-strength(context.dataset.links_of(side)), ~selected))
    along, across = (box.height, box.width) if side == "row" else (box.width, box.height)
    if not context.shows_names(side):
        return order[:0]
    # Stubs, or a few names among very many, would say little and take the table's room.
    if 0.78 * along < _THINNEST_NAMED * len(names) or _SHARE[side] * across < min(_widest(names), _STUB):
        return order[: selected.sum() * (selected.sum() <= _FEW)]
    return order


def draw_names(subplot: Subplot, context: Context, side: Side, axis: Axis, edge: float) -> None:
    """Write a side's names, which end at `edge`, or else its noun."""
    if (_print if context.render.style else _show)(subplot, context, side, axis, edge):
        return
    about = context.dataset.about
    words = about.noun(side) if context.faceted else about.count(side, len(axis.order))
    words, font = (
        shorten(words, axis.end - axis.start + 40, 11),
        {"size": 11, "color": subplot.render.theme.muted},
    )
    place = _place(side, (axis.start + axis.end) / 2, edge)
    subplot.text(markup=escape(words), textangle=-90 * (side == "row"), font=font, **place)


def _place(side: Side, along: float, edge: float) -> Json:
    return (
        {"x": edge, "y": along, "xanchor": "right"}
        if side == "row"
        else {"x": along, "y": edge, "yanchor": "bottom"}
    )


def _print(subplot: Subplot, context: Context, side: Side, axis: Axis, edge: float) -> bool:
    """Write as many names as fit in the size asked, and return whether any do."""
    style, names = context.render.style, context.dataset.names(side)
    places, selected = axis.middles[np.argsort(axis.order)], context.selection.mask(context.dataset, side)
    named = print_names(subplot, side, names, places, edge, _printed(context, side, subplot.box), selected)
    if style and context.shows_names(side) and named < sum(map(style.shows, names)):
        subplot.canvas.contents.notes.append(fewer_names(context.whole.about, side, named, len(names)))
    return named > 0


def _show(subplot: Subplot, context: Context, side: Side, axis: Axis, edge: float) -> bool:
    """Write all the names in a size that fits, and return whether there is one."""
    names, selected = context.dataset.names(side), context.selection.mask(context.dataset, side)
    roomy = name_room(context, side, subplot.box) > _UNNAMED
    size = fitting_size(names, min(axis.step / 1.04, _LARGEST_NAME), edge) if roomy else 0
    if size < _SMALLEST_NAME - 1:
        return False
    for node, along in zip(axis.order, axis.middles, strict=True):
        text = escape(shorten(names[node], edge, size, bold=selected[node], among=names))
        style: Json = {"font": {"size": size, "weight": 700 if selected[node] else 400}} | _place(
            side, along, edge
        )
        click = partial(Selection.on, side, np.array([node]))
        subplot.text(markup=text, click=click, textangle=-90 * (side == "column"), name="label", **style)
    return True

"""The web: two rows of boxes joined by ribbons. Panels are strips that share the names, so a node keeps its place."""

from dataclasses import replace

import numpy as np

from ...data.about import counted
from ...data.arrays import SIDES, Side
from ..context import Context
from ..figure.axis_names import fewer_names
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.figure_style import TooSmall
from ..figure.keys import LengthKey, weight_title
from ..figure.legend import Entry, LegendGroup
from ..figure.surface import Surface
from ..figure.text import text_width
from .legends import legend_of_drawn
from .orders import Ordering
from .strips import Strip, draw_strip
from .web_labels import TITLE_SIZE, draw_names, draw_panel, title_room
from .web_layout import Frame, largest_scale, lay_out_line
from .web_room import most_boxes, name_rooms
from .web_table import WebTable, web_table

_THINNEST_PRINTED = 20


def draw_web(context: Context, ordering: Ordering, upright: bool) -> tuple[Canvas, WebTable]:
    """Draw the web, and return it with what it shows."""
    # Only the length decides who is named, and on its side that depends a little on the legend.
    weights = context.dataset.biadjacency.data
    key = LengthKey(
        context.render, f"{weight_title(context.whole)}, as width", max(weights.sum() / 4, weights.max())
    )
    roughly = Canvas(context.render, [*(context.coloring(side).legend for side in SIDES), key]).area
    rough = _frame(context, roughly, upright)
    table, longest = web_table(context, ordering, most_boxes(context, rough)), name_rooms(context, rough)
    canvas = Canvas(context.render, [*_legend(context, table), key])
    subplot = canvas.subplot()
    frame, places = (
        _frame(context, subplot.box, upright),
        canvas.places([one.value for one in context.panels]),
    )
    in_order = sorted(zip(places, context.panels, strict=True))
    headings = [canvas.heading(panel.value) for _, panel in in_order if context.faceted]
    widest = {side: table.totals(side).max(axis=0) for side in SIDES}
    scale = min(largest_scale(totals, frame.length, context.render) for totals in widest.values())
    lines = {
        side: lay_out_line(
            widest[side] * scale,
            table.boxes[side].names(context),
            frame.length,
            longest[side],
            context.render,
        )
        for side in SIDES
    }
    first, last = (lines[side].margin if _named(context, side) else 2 for side in SIDES)
    gap = min(4.5, 0.08 * (frame.depth - first - last) / len(context.panels))
    edges = np.linspace(first - gap, frame.depth - last + gap, len(context.panels) + 1)
    spans = list(zip(edges[:-1] + gap, edges[1:] - gap, strict=True))[:: -1 if upright else 1]
    strips = [Strip(number, frame, table, lines, scale, *spans[place]) for number, place in enumerate(places)]
    if context.render.style and edges[1] - edges[0] < _THINNEST_PRINTED:
        raise TooSmall(f"a web of {counted(len(strips), 'panels')}", "filter some out")
    for strip in strips:
        draw_strip(subplot, context, strip)
        if context.faceted:
            draw_panel(subplot, [headings[place] for place in places], strip)
    for side, edge in zip(SIDES, (first, frame.depth - last), strict=True):
        if _named(context, side):
            draw_names(subplot, context, strips[0], side, edge)
    key.fit(lambda weight: weight * scale, weights.min())
    canvas.contents.notes += [
        fewer_names(context.whole.about, side, len(boxes.named), len(boxes.named) + len(boxes.pooled))
        for side, boxes in table.boxes.items()
        if len(boxes.pooled)
    ]
    return canvas, table


def _legend(context: Context, table: WebTable) -> list[LegendGroup]:
    """Return the keys of the sides that are coloured, or else of both, with a box for a symbol."""
    colored = [side for side in SIDES if not context.coloring(side).plain]
    groups = {}
    for side in colored or SIDES:
        coloring, named = context.coloring(side), table.boxes[side].named
        group = legend_of_drawn((coloring.within(panel, side), named) for panel in context.panels)
        # Modules have one key for both sides.
        groups[group.title or side] = group
    return [
        replace(
            group, entries=[replace(e, symbol="square") if isinstance(e, Entry) else e for e in group.entries]
        )
        for group in groups.values()
    ]


def _named(context: Context, side: Side) -> bool:
    return context.shows_names(side) or bool(context.added_names(side).any())


def _frame(context: Context, box: Box, upright: bool) -> Frame:
    shown = Surface(context.render).lettered
    titles = [text_width(shown(panel.value), TITLE_SIZE, bold=True) for panel in context.panels]
    start = 0 if not context.faceted else title_room(context.render, max(titles), box, len(titles), upright)
    length, depth = (box.width, box.height) if upright else (box.height, box.width)
    return Frame(upright, start, length - start, depth)

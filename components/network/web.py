"""The web: two rows of boxes joined by ribbons. Panels are strips that share the names, so a node keeps its place."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...data.arrays import SIDES, Floats, Side
from ...data.query.selection import Selection
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup, lay_out_legend
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import escape, shorten, text_width
from ..node_map.links import highlighted_nodes
from .orders import Ordering
from .strips import Strip, draw_strip
from .web_layout import LEADING, SMALLEST_NAME, Frame, largest_scale, lay_out_line
from .web_table import WebTable, web_table

_TITLE_SIZE = 11.5
_POOLED_PITCH = 16  # Once most nodes are pooled anyway, fewer and larger names serve better.
_KEY_WIDTH = 150


def draw_web(context: Context, ordering: Ordering, upright: bool) -> tuple[Canvas, WebTable]:
    """Draw the web, and return it with what it shows."""
    legend = _legend(context)
    canvas = Canvas(context.render, legend)
    beside = 0 < lay_out_legend(legend, context.render.width).width < context.render.width - _KEY_WIDTH - 20
    subplot = canvas.subplot(canvas.area.inset(bottom=0 if beside else 16))
    frame = _frame(context, subplot.box, upright)
    table = web_table(context, ordering, _most_boxes(context, frame.length))
    widest = {side: table.totals(side).max(axis=0) for side in SIDES}
    scale = min(largest_scale(totals, frame.length) for totals in widest.values())
    longest = frame.depth * (0.2 if context.faceted else 0.29)
    lines = {
        side: lay_out_line(widest[side] * scale, table.boxes[side].names(context), frame.length, longest)
        for side in SIDES
    }
    first, last = (lines[side].margin if _named(context, side) else 2 for side in SIDES)
    edges = np.linspace(first, frame.depth - last, len(context.panels) + 1)
    gap = min(4.5, 0.08 * (edges[1] - edges[0]))
    edges[[0, -1]] += -gap, gap
    spans = list(zip(edges[:-1] + gap, edges[1:] - gap, strict=True))[:: -1 if upright else 1]
    strips = [Strip(number, frame, table, lines, scale, *span) for number, span in enumerate(spans)]
    for strip in strips:
        draw_strip(subplot, context, strip)
        if context.faceted:
            _panel(subplot, context, strip)
    for side, edge in zip(SIDES, (first, frame.depth - last), strict=True):
        if _named(context, side):
            _names(subplot, context, strips[0], side, edge)
    bottom = context.render.height - 13.5 if beside else subplot.box.top + subplot.box.height + 12
    _key(canvas, context, scale, bottom)
    return canvas, table


def _legend(context: Context) -> list[LegendGroup]:
    """Return the keys of the sides that are coloured, or else of both, with a box for a symbol."""
    colorings = [context.coloring(side) for side in SIDES]
    groups = {one.legend.title + repr(one.labels): one.legend for one in colorings if not one.plain}
    return [
        replace(
            group, entries=[replace(e, symbol="square") if isinstance(e, Entry) else e for e in group.entries]
        )
        for group in groups.values() or [one.legend for one in colorings]
    ]


def _named(context: Context, side: Side) -> bool:
    return context.names in ("auto", f"{side}s")


def _frame(context: Context, box: Box, upright: bool) -> Frame:
    titles = [text_width(panel.value, _TITLE_SIZE, bold=True) for panel in context.panels]
    start = 0 if not context.faceted else min(max(titles), 0.16 * box.width) + 8 if upright else 20
    length, depth = (box.width, box.height) if upright else (box.height, box.width)
    return Frame(upright, start, length - start, depth)


def _most_boxes(context: Context, length: float) -> int:
    fit = int(length / (SMALLEST_NAME * LEADING))
    most = max(np.count_nonzero(context.dataset.degrees(side)) for side in SIDES)
    return max(fit if most <= fit else int(length / _POOLED_PITCH), 3)


def _segments(subplot: Subplot, frame: Frame, along: Floats, across: Floats, color: str) -> None:
    """Draw a thin line through the points in each row of `along`."""
    x, y = frame.xy(
        np.column_stack([along, np.full(len(along), np.nan)]), np.tile([*across, np.nan], len(along))
    )
    subplot.add({"x": x.ravel(), "y": y.ravel(), "mode": "lines", "line": {"width": 0.6, "color": color}})


def _panel(subplot: Subplot, context: Context, strip: Strip) -> None:
    """Tint a panel's strip, and write its title at the start."""
    frame, values, theme = strip.frame, [panel.value for panel in context.panels], context.render.theme
    (x0, x1), (y0, y1) = frame.xy(np.array([0, frame.length]), np.array([strip.low, strip.high]))
    tint = {"fillcolor": translucent(theme.faint, 0.35), "line": {"width": 0}, "layer": "below"}
    subplot.shape({"type": "rect", "x0": x0, "x1": x1, "y0": y0, "y1": y1} | tint)
    room = frame.start - 7 if frame.upright else (strip.high - strip.low) * 1.15
    size = float(np.clip(room / max(text_width(value, 1.01, bold=True) for value in values), 9, _TITLE_SIZE))
    title = escape(shorten(values[strip.panel], room, size, bold=True, among=values))
    x, y = frame.xy(np.array(-7.0 if frame.upright else -11.0), np.array((strip.low + strip.high) / 2))
    anchor = "right" if frame.upright else "center"
    subplot.text(float(x), float(y), f"<b>{title}</b>", name="facet", font={"size": size}, xanchor=anchor)


def _names(subplot: Subplot, context: Context, strip: Strip, side: Side, edge: float) -> None:
    frame, line, boxes, theme = strip.frame, strip.lines[side], strip.table.boxes[side], context.render.theme
    outward, lit = -1 if side == "row" else 1, highlighted_nodes(context)
    if line.leader > 4:
        steps = edge + outward * np.array([1, 4, line.leader - 5, line.leader - 2])
        along = np.column_stack([line.middles, line.middles, line.name_places, line.name_places])
        _segments(subplot, frame, along, steps, theme.neutral)
    xs, ys = frame.xy(line.name_places, np.full(len(boxes), edge + outward * line.leader))
    upright = {"textangle": -90, "yanchor": "top" if side == "row" else "bottom"}
    style = upright if frame.upright else {"xanchor": "right" if side == "row" else "left"}
    for box, (x, y, name) in enumerate(zip(xs, ys, line.names, strict=True)):
        members: Selection = boxes.members(box)
        bright = box < len(boxes.named) and (lit is None or lit[side][members.of(side)].any())
        font = {"size": line.size, "color": theme.text if bright else theme.muted}
        font["weight"] = 700 if lit is not None and bright else 400
        subplot.text(x, y, escape(name), click=partial(boxes.members, box), name="label", font=font, **style)


def _key(canvas: Canvas, context: Context, scale: float, y: float) -> None:
    """Draw a bar as long as a round total."""
    power = 10 ** np.floor(np.log10(60 / scale))
    total = max(step * power for step in (1, 2, 5) if step * power * scale <= 60.001)
    if total < context.dataset.biadjacency.data.min():
        return
    key = canvas.subplot(Box(context.render.width - 8 - _KEY_WIDTH, y - 8, _KEY_WIDTH, 16))
    left, theme = _KEY_WIDTH - total * scale, context.render.theme
    key.add(
        {"x": [left, _KEY_WIDTH], "y": [8, 8], "mode": "lines", "line": {"width": 5, "color": theme.muted}}
    )
    key.text(left - 5, 8, f"Total of {total:,.10g}", xanchor="right", font={"size": 11, "color": theme.muted})

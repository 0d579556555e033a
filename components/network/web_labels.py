"""What is written around a web: the names and the panels' titles."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...data.arrays import Floats, Side
from ...data.query.selection import Selection
from ..context import Context
from ..figure.box import Box
from ..figure.picture import Json
from ..figure.render_options import RenderOptions
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import bold_lines, escape, shorten, text_width
from ..node_map.links import highlighted_nodes
from .strips import Strip
from .web_layout import Frame

TITLE_SIZE = 11.5
_LEVEL = 20


def _segments(subplot: Subplot, frame: Frame, along: Floats, across: Floats, color: str) -> None:
    """Draw a thin line through the points in each row of `along`."""
    x, y = frame.xy(
        np.column_stack([along, np.full(len(along), np.nan)]), np.tile([*across, np.nan], len(along))
    )
    subplot.add({"x": x.ravel(), "y": y.ravel(), "mode": "lines", "line": {"width": 0.6, "color": color}})


def draw_panel(subplot: Subplot, values: Sequence[str], strip: Strip) -> None:
    """Tint a panel's strip, and write its title at the start."""
    frame, theme = strip.frame, subplot.render.theme
    (x0, x1), (y0, y1) = frame.xy(np.array([0, frame.length]), np.array([strip.low, strip.high]))
    tint = {"fillcolor": translucent(theme.faint, 0.35), "line": {"width": 0}, "layer": "below"}
    subplot.shape({"type": "rect", "x0": x0, "x1": x1, "y0": y0, "y1": y1} | tint)
    turned = not frame.upright and frame.start > _LEVEL
    room = frame.start - 7 if frame.upright or turned else (strip.high - strip.low) * 1.1
    size = np.clip(room / max(text_width(value, 1.01, bold=True) for value in values), 8, TITLE_SIZE)
    size = subplot.render.legible(float(size))
    lines = int(np.clip((strip.high - strip.low) // (1.2 * size), 1, 3)) if frame.upright or turned else 1
    title = shorten(values[strip.panel], room, size, bold=True, among=values, lines=lines)
    x, y = frame.xy(np.array(-7.0 if frame.upright else -4.0), np.array((strip.low + strip.high) / 2))
    place: Json = {"xanchor": "right"} if frame.upright else {"yanchor": "bottom", "textangle": -90 * turned}
    subplot.text(float(x), float(y), bold_lines(title), name="facet", font={"size": size}, **place)


def title_room(render: RenderOptions, longest: float, box: Box, panels: int, upright: bool) -> float:
    """Return the room for the panels' titles. In print they are turned if their strips are too narrow."""
    if upright:
        return min(longest, (0.22 if render.style else 0.16) * box.width) + 8
    turned = render.style and longest > 0.46 * box.width / panels
    return max(min(longest, 0.22 * box.height) + 8, _LEVEL + 1) if turned else _LEVEL


def draw_names(subplot: Subplot, context: Context, strip: Strip, side: Side, edge: float) -> None:
    """Write a side's names outward from `edge`. A click on one selects it."""
    frame, line, boxes, theme = strip.frame, strip.lines[side], strip.table.boxes[side], context.render.theme
    outward, lit = -1 if side == "row" else 1, highlighted_nodes(context)
    names, chosen = boxes.names(context), context.render.style
    shown = np.array([not chosen or chosen.shows(name) for name in names])
    shown[: len(boxes.named)] &= context.added_names(side)[boxes.named] | context.shows_names(side)
    shown[len(boxes.named) :] = True
    subplot.crowded_out(
        set(context.dataset.names(side)[boxes.pooled[context.added_names(side)[boxes.pooled]]])
    )
    if line.leader > 4:
        steps = edge + outward * np.array([1, 4, line.leader - 5, line.leader - 2])
        along = np.column_stack([line.middles, line.middles, line.name_places, line.name_places])
        _segments(subplot, frame, along[shown], steps, theme.neutral)
    xs, ys = frame.xy(line.name_places, np.full(len(boxes), edge + outward * line.leader))
    upright = {"textangle": -90, "yanchor": "top" if side == "row" else "bottom"}
    style = upright if frame.upright else {"xanchor": "right" if side == "row" else "left"}
    for box in np.flatnonzero(shown).tolist():
        members: Selection = boxes.members(box)
        bright = box < len(boxes.named) and (lit is None or lit[side][members.of(side)].any())
        font = {"size": line.size, "color": theme.text if bright else theme.muted}
        font["weight"] = 700 if lit is not None and bright else 400
        font |= {"name": names[box]} if chosen else {}
        # The pool's name is no node's, and stays whichever the user chooses.
        kind = "" if chosen and box == len(boxes.named) else "label"
        click = partial(boxes.members, box)
        subplot.text(xs[box], ys[box], escape(line.names[box]), click=click, name=kind, font=font, **style)

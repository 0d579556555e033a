"""The boxes and ribbons of one panel of a web."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...data.arrays import SIDES, Array, Floats, Ints, Mask, Side
from ...data.query.selection import Selection
from ..color.palette import OTHER
from ..context import Context
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..node_map.links import highlighted_nodes
from ..summary.marks import CLEAR, Rectangles
from ..widgets.node_tables import value_text
from .web_layout import Frame, Line
from .web_table import WebTable

_THINNEST_BOX, _THINNEST_RIBBON = 1.4, 0.6
_MOST_HOVERED = 1500


@dataclass(frozen=True, eq=False)
class Strip:
    """A panel's web, which reaches across from `low` to `high`. `scale` is the pixels of a unit of weight."""

    panel: int
    frame: Frame
    table: WebTable
    lines: Mapping[Side, Line]
    scale: float
    low: float
    high: float

    @property
    def thickness(self) -> float:
        return float(np.clip((self.high - self.low) / 14, 3, 14))

    def rectangles(self, side: Side, widths: Floats, thickness: float) -> Rectangles:
        along = self.lines[side].middles + np.outer([-0.5, 0.5], widths)
        across = (self.low, self.low + thickness) if side == "row" else (self.high - thickness, self.high)
        x, y = self.frame.xy(along, np.outer(across, np.ones(len(widths))))
        return Rectangles(x.min(axis=0), y.min(axis=0), np.ptp(x, axis=0), np.ptp(y, axis=0))


def draw_strip(subplot: Subplot, context: Context, strip: Strip) -> None:
    """Draw a panel's ribbons, and its boxes over them."""
    colors = {side: _colors(context, strip, side) for side in SIDES}
    _ribbons(subplot, context, strip, colors)
    for side in SIDES:
        _boxes(subplot, context, strip, side, colors[side])


def _colors(context: Context, strip: Strip, side: Side) -> Array:
    boxes, coloring = (
        strip.table.boxes[side],
        context.coloring(side).within(context.panels[strip.panel], side),
    )
    return np.array([*coloring.colors[boxes.named], OTHER][: len(boxes)])


def _any(strip: Strip, side: Side, nodes: Mask) -> Mask:
    boxes = strip.table.boxes[side]
    return np.append(nodes[boxes.named], nodes[boxes.pooled].all())[: len(boxes)]


def _boxes(subplot: Subplot, context: Context, strip: Strip, side: Side, colors: Array) -> None:
    boxes, totals, lit = (
        strip.table.boxes[side],
        strip.table.totals(side)[strip.panel],
        highlighted_nodes(context),
    )
    bright, here = _any(strip, side, lit[side]) if lit else np.ones(len(boxes), bool), np.flatnonzero(totals)
    marker = {
        "color": colors[here].tolist(),
        "opacity": np.where(bright, 1, 0.25)[here],
        "line": {"width": 0},
    }
    widths = np.maximum(totals * strip.scale, _THINNEST_BOX)
    subplot.add(strip.rectangles(side, widths, strip.thickness).where(here).trace(marker))
    names = boxes.names(context)
    tips = [f"<b>{escape(names[box][:120])}</b><br>total: {value_text(totals[box])}" for box in here]
    targets = strip.rectangles(side, strip.lines[side].slots, strip.thickness + 2).where(here).trace(CLEAR)
    hover = {"name": side, "hovertext": tips, "hovertemplate": "%{hovertext}<extra></extra>"}

    def pick(points: Ints) -> Selection:
        return Selection.on(side, np.concatenate([boxes.members(box).of(side) for box in here[points]]))

    subplot.add(targets | hover, pick=pick)


def _ribbons(subplot: Subplot, context: Context, strip: Strip, colors: Mapping[Side, Array]) -> None:
    weights = strip.table.weights[strip.panel]
    rows, columns = np.nonzero(weights)
    ends: dict[Side, Ints] = {"row": rows, "column": columns}
    starts = (
        _middles(strip, "row", weights)[rows, columns],
        _middles(strip, "column", weights.T)[columns, rows],
    )
    widths = weights[rows, columns] * strip.scale
    x, y = _outlines(strip, *starts, widths)
    colored = [side for side in SIDES if not context.coloring(side).plain]
    by = colored[0] if colored else min(SIDES, key=lambda side: len(colors[side]))
    picked = [_any(strip, s, context.selection.mask(context.dataset, s))[ends[s]] for s in SIDES]
    both = len(context.selection.rows) and len(context.selection.columns)
    lit = picked[0] & picked[1] if both else picked[0] | picked[1]
    opacity = float(np.clip(8.5 / np.sqrt(len(rows) + 1), 0.2, 0.55))
    for bright in (False, True):
        # A trace for each box, since ribbons in one trace would not darken where they cross.
        for box in np.unique(ends[by][lit == bright]):
            own = (ends[by] == box) & (lit == bright)
            # A ribbon that had to be widened to show is paler for it.
            true = np.clip(np.mean((widths[own] / _THINNEST_RIBBON).clip(max=1)) * 2, 0.35, 1)
            strength = 0.75 if bright else 0.1 if context.selection else opacity * true
            grey = colors[by][box] == OTHER or not (colored or bright)
            fill = translucent(subplot.render.theme.muted if grey else str(colors[by][box]), strength)
            outline = {"x": x[own].ravel(), "y": y[own].ravel(), "mode": "none", "fill": "toself"}
            subplot.add(outline | {"fillcolor": fill, "name": "ribbons"})
    _ribbon_tips(subplot, context, strip, ends, (starts[0] + starts[1]) / 2)


def _middles(strip: Strip, side: Side, weights: Floats) -> Floats:
    """Return where each ribbon meets its box. They leave it in the order of their far ends."""
    offsets = np.cumsum(weights, axis=1) - weights / 2 - weights.sum(axis=1, keepdims=True) / 2
    return np.asarray(strip.lines[side].middles[:, None] + offsets * strip.scale)


def _outlines(strip: Strip, starts: Floats, ends: Floats, widths: Floats) -> tuple[Floats, Floats]:
    """Return the x and y of each ribbon's outline, a row for each, closed by a gap."""
    time = np.linspace(0, 1, 25 if len(widths) < 500 else 17)
    near, far = strip.low + strip.thickness + 0.5, strip.high - strip.thickness - 0.5
    along = starts[:, None] + np.outer(ends - starts, time * time * (3 - 2 * time))
    across = np.broadcast_to(near + (far - near) * time, along.shape)
    # A slanting ribbon is thinner than it is wide, and a hairline would vanish.
    slope = np.gradient(along, axis=1) / np.gradient(across, axis=1)
    half = np.maximum(widths[:, None], _THINNEST_RIBBON * np.hypot(1, slope)) / 2
    gap = np.full((len(widths), 1), np.nan)
    x, y = strip.frame.xy(
        np.hstack([along - half, (along + half)[:, ::-1], gap]), np.hstack([across, across[:, ::-1], gap])
    )
    return x.astype(np.float32), y.astype(np.float32)


def _ribbon_tips(
    subplot: Subplot, context: Context, strip: Strip, ends: Mapping[Side, Ints], middles: Floats
) -> None:
    weights, boxes = strip.table.weights[strip.panel][ends["row"], ends["column"]], strip.table.boxes
    kept = np.argsort(-weights, kind="stable")[: _MOST_HOVERED // len(context.panels)]
    rows, columns = ends["row"][kept], ends["column"][kept]
    of_rows, of_columns = ([escape(name[:120]) for name in boxes[side].names(context)] for side in SIDES)
    tips = [
        f"<b>{of_rows[row]}</b><br><b>{of_columns[column]}</b><br>{value_text(weight)}"
        for row, column, weight in zip(rows, columns, weights[kept], strict=True)
    ]
    x, y = strip.frame.xy(middles[kept], np.full(len(kept), (strip.low + strip.high) / 2))
    marker = CLEAR | {"size": np.clip(weights[kept] * strip.scale, 4, (strip.high - strip.low) / 2)}
    trace = {"x": x, "y": y, "mode": "markers", "marker": marker, "name": "link", "text": tips}
    subplot.add(
        trace | {"hovertemplate": "%{text}<extra></extra>"},
        click=lambda point: boxes["row"].members(rows[point]) | boxes["column"].members(columns[point]),
    )

"""Who moved: the leaders of every step, and one step's ranking with whom each left and joined."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from ...algorithms.change.movers import JOINED, LEFT
from ...data.arrays import Floats, Side
from ...data.query.selection import Selection
from ...data.query.series import Series
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.labels import Label
from ..figure.picture import Changes
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import escape, shorten, text_width
from .axes import TICK, TITLE, name_axis, names_width, time_axis, titled

_LINE, _TWO_LINES = 21, 28


def draw_movers(
    context: Context,
    series: Series,
    side: Side,
    steps: pd.DataFrame,
    ranking: pd.DataFrame,
    opens: Callable[[int, int], Changes],
) -> Canvas:
    """Draw the `ranking` of one pair of panels, under the scores of all `steps` if there are several."""
    canvas = Canvas(context.render, [context.coloring(side).legend])
    area = canvas.area
    if series.ordered and steps.a.nunique() > 1 and area.height > 300:
        _timeline(
            canvas, area._replace(height=area.height * 0.42), context, series, side, steps, ranking, opens
        )
        area = area.inset(top=area.height * 0.42 + 6)
    if len(ranking):
        _ranking(canvas, area, context, series, side, ranking)
    else:
        noun = context.dataset.about.noun(side)
        canvas.subplot(area).message(
            f"These two panels share too few {noun} to tell who moved. Choose two others."
        )
    return canvas


def _timeline(
    canvas: Canvas,
    box: Box,
    context: Context,
    series: Series,
    side: Side,
    steps: pd.DataFrame,
    ranking: pd.DataFrame,
    opens: Callable[[int, int], Changes],
) -> None:
    theme, names = canvas.render.theme, context.dataset.names(side)
    added = np.flatnonzero(context.added_names(side))
    chosen = steps.node.isin(context.selection.of(side))
    shown = steps[
        chosen | steps.node.isin(added) | (steps.groupby("a").cumcount() < max(3, 60 // steps.a.nunique()))
    ]
    subplot = canvas.subplot(titled(canvas, box, "The highest scores at each step", left=38))
    scale = {"range": [0, float(shown.score.max() * 1.15) or 1], "nticks": 5}
    subplot.as_chart(time_axis(series, box.width - 50), scale, left=38, bottom=24)
    size = float(np.clip(0.7 * subplot.box.width / len(series.panels), 4, 8))
    shown = shown.assign(x=_swarmed(subplot, series, shown, size))
    a, b, nodes, x, y = (shown[name].to_numpy() for name in ("a", "b", "node", "x", "score"))
    picked = chosen[shown.index].to_numpy()
    if len(ranking):
        ends = {
            "x0": series.times[ranking.a.iloc[0]],
            "x1": series.times[ranking.b.iloc[0]],
            "y0": 0,
            "y1": y.max() * 1.15,
        }
        subplot.shape(
            ends
            | {
                "type": "rect",
                "fillcolor": translucent(theme.accent, 0.1),
                "line": {"width": 0},
                "layer": "below",
            }
        )
    coloring, colors = context.coloring(side), np.empty(len(shown), object)
    for panel in np.unique(b):
        colors[b == panel] = coloring.within(series.panels[panel], side).colors[nodes[b == panel]]
    marker = {"color": colors.tolist(), "size": size, "opacity": np.where(picked | ~picked.any(), 0.9, 0.25)}
    periods = series.names
    texts = [escape(f"{names[n]}, {periods[i]} to {periods[j]}") for n, i, j in zip(nodes, a, b, strict=True)]
    dots = {
        "x": x,
        "y": y,
        "mode": "markers",
        "marker": marker,
        "text": texts,
        "name": "steps",
        "cliponaxis": False,
    }
    subplot.add(
        dots | {"hovertemplate": "%{text}: %{y:.2f}<extra></extra>"},
        click=lambda at: opens(int(a[at]), int(b[at])),
    )
    subplot.avoid_markers(x, y, np.full(len(x), size / 2))
    wanted = picked | np.isin(nodes, added)
    best = [at for at in np.lexsort((-y, ~wanted))[:40] if y[at] > y.max() / 4 or wanted[at]]
    subplot.labels(
        [Label(x[at], y[at], str(names[nodes[at]]), size / 2, bold=picked[at]) for at in best], most=14
    )


def _swarmed(subplot: Subplot, series: Series, steps: pd.DataFrame, size: float) -> Floats:
    """Return an x for each score, within its step, at which its dot keeps as clear of the others as it can."""
    starts, ends = series.times[steps.a], series.times[steps.b]
    middles, heights = subplot.to_pixels((starts + ends) / 2, steps.score.to_numpy())
    rooms, x = np.abs(ends - starts) / 2 * subplot.pixels_per_unit, middles.copy()
    for at, room in enumerate((0.8 * rooms).astype(int)):
        places = middles[at] + np.array(sorted(range(-room, room + 1), key=abs))
        gaps = np.hypot(places[:, None] - x[:at], heights[at] - heights[:at]).min(axis=1, initial=size)
        x[at] = places[gaps.argmax()]
    return np.asarray((starts + ends) / 2 + (x - middles) / subplot.pixels_per_unit)


def _ranking(
    canvas: Canvas, box: Box, context: Context, series: Series, side: Side, ranking: pd.DataFrame
) -> None:
    a, b = (series.panels[ranking[end].iloc[0]] for end in "ab")
    theme, all_names = canvas.render.theme, context.dataset.names(side)
    words = box.width * 0.54 * (box.width > 420)
    most = box.width * (0.22 if words else 0.45)
    longest = names_width(list(map(str, all_names[ranking.node[:12]])), np.inf)
    # Lines stand further apart where names must wrap.
    pitch = _TWO_LINES if longest > most and canvas.render.style else _LINE
    count, chosen = (
        max(int((box.height - TITLE - 30) / pitch), 1),
        ranking.node.isin(context.selection.of(side)),
    )
    first = chosen.to_numpy() | context.added_names(side)[ranking.node]
    shown = ranking.iloc[np.sort(np.argsort(~first, kind="stable")[:count])]
    nodes = shown.node.to_numpy()
    names = list(map(str, all_names[nodes]))
    room = names_width(names, most)
    plot = titled(
        canvas,
        box.inset(right=words),
        f"{a.value} to {b.value}",
        "score",
        left=room if box.width > 700 else 0,
    )
    subplot = canvas.subplot(plot._replace(height=min(plot.height, len(shown) * pitch * 1.3 + 30)))
    down = name_axis(names, room, subplot.box.height) | {"showgrid": False}
    subplot.as_chart({"rangemode": "tozero", "nticks": 5, "tickangle": 0}, down, left=room, bottom=24)
    picked = chosen[shown.index].to_numpy()
    marker = {"color": context.coloring(side).within(b, side).colors[nodes].tolist(), "line": {"width": 0}}
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": shown.score.to_numpy(),
        "y": np.arange(len(shown)),
        "width": 0.68,
    }
    bars |= {"marker": marker | {"opacity": np.where(picked | ~picked.any(), 1, 0.35)}, "name": "movers"}
    tips = {"hovertext": list(map(escape, names)), "hovertemplate": "%{hovertext}: %{x:.3f}<extra></extra>"}
    subplot.add(bars | tips, click=lambda at: Selection.on(side, nodes[[at]]))
    for column, (title, fields) in enumerate(
        (("Moved away from", LEFT), ("Moved towards", JOINED)) if words else ()
    ):
        head = Box(box.left + box.width - words * (1 - column / 2), box.top, words / 2 - 10, TITLE)
        titled(canvas, head, title, panel=False)
        for line, others in enumerate(shown[fields].to_numpy()):
            y = subplot.box.top + (line + 0.5) * subplot.box.height / len(shown)
            text = _fitting(
                [str(all_names[other]) for other in others if other >= 0], head.width, pitch // 14
            )
            canvas.text(head.left, y, escape(text), xanchor="left", font={"size": TICK, "color": theme.muted})


def _fitting(names: list[str], width: float, lines: int) -> str:
    """Join as many of the names as fit."""
    texts = (" · ".join(names[:count]) for count in range(len(names), 0, -1))
    first = shorten("".join(names[:1]), width, TICK, lines=lines)
    return next((text for text in texts if text_width(text, TICK) <= width), first)

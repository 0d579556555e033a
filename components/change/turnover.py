"""How much the panels differ: every pair as a heat map, and each step as a bar."""

from collections.abc import Callable, Sequence

import numpy as np

from ...data.arrays import Floats
from ...data.query.series import Series
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup, Ramp
from ..figure.picture import Changes, Json
from ..figure.render_options import RenderOptions
from ..figure.text import escape
from .axes import TITLE, name_axis, names_width, time_axis, titled
from .trends import Curve

SHADES = ("#f3f6fb", "#a9c6e4", "#4a8cc4", "#173f73")
_MOST_CLICKABLE = 80


def draw_turnover(
    render: RenderOptions,
    series: Series,
    whole: Curve,
    parts: Sequence[Curve],
    opens: Callable[[int, int], Changes],
) -> Canvas:
    """Draw `whole`, a matrix of panels × panels, beside its stacked `parts`. A click `opens` a pair.

    A small figure has the matrix alone.
    """
    pairs = whole.values[np.triu_indices(len(whole.values), 1)]
    low, high = np.floor(pairs.min() * 10) / 10, np.ceil(pairs.max() * 10) / 10
    low, high = (low, high) if low < high else (0.0, 1.0)
    small = render.width < 500 and render.height < 520
    legend = [LegendGroup(whole.label, [Ramp(SHADES, f"{low:g}", f"{high:g}")])]
    legend += [LegendGroup("", [Entry(part.label, part.color, "square") for part in parts])] * (
        len(parts) > 1 and not small
    )
    canvas = Canvas(render, legend)
    area = canvas.area
    if small:
        _heat_map(canvas, area, series, whole.values, (low, high), opens)
        return canvas
    if area.width > area.height:
        size = min(area.width * 0.55, area.height)
        first, second = area._replace(width=size), area.inset(left=size + 12)
    else:
        first, second = area._replace(height=area.height * 0.62), area.inset(top=area.height * 0.62 + 6)
    used = _heat_map(canvas, first, series, whole.values, (low, high), opens)
    _bars(canvas, second._replace(height=min(second.height, used)), series, parts, opens)
    return canvas


def _heat_map(
    canvas: Canvas,
    box: Box,
    series: Series,
    values: Floats,
    span: tuple[float, float],
    opens: Callable[[int, int], Changes],
) -> float:
    """Draw the square, and return the height that it took."""
    count, room = len(values), names_width(series.names, box.width / 3.5)
    side = max(min(box.width - room - 12, box.height - room - TITLE), 20)
    box = titled(canvas, box, "Every pair", left=room)._replace(
        width=side + room + 12, height=side + room + 6
    )
    subplot, places = canvas.subplot(box), np.arange(count, dtype=float)
    ticks = time_axis(series, side, places, upright=room - 10) | {"showline": False, "ticks": ""}
    across, down = (
        {"tickangle": -90 if side / count < room else 0, "range": [-0.5, count - 0.5]},
        {"range": [count - 0.5, -0.5]},
    )
    subplot.as_chart(ticks | across, ticks | down, left=room, bottom=room)
    scale = [[at / (len(SHADES) - 1), color] for at, color in enumerate(SHADES)]
    cells = {
        "type": "heatmap",
        "z": np.where(np.eye(count), np.nan, values),
        "zmin": span[0],
        "zmax": span[1],
    }
    gap = int(side / count > 14)
    subplot.add(cells | {"colorscale": scale, "showscale": False, "xgap": gap, "ygap": gap})
    if count <= _MOST_CLICKABLE and (side / count > 28 or not canvas.render.vector):
        y, x = np.nonzero(~np.eye(count, dtype=bool))
        names = np.array([escape(name) for name in series.names], object)
        dots = {
            "x": x,
            "y": y,
            "customdata": values[y, x],
            "hovertext": (names[y] + " and " + names[x]).tolist(),
        }
        dots |= {
            "mode": "markers",
            "marker": {"opacity": 0, "size": side / count},
            "name": "pairs",
            "webgl": False,
        }
        if side / count > 28:
            ink = np.where(values[y, x] > np.mean(span) + 0.05 * np.ptp(span), "#ffffff", "#1c2430").tolist()
            dots |= {
                "mode": "text",
                "text": [f"{v:.2f}" for v in values[y, x]],
                "textfont": {"color": ink, "size": 11},
            }
        dots["hovertemplate"] = "%{hovertext}: %{customdata:.3f}<extra></extra>"
        subplot.add(dots, click=lambda at: opens(*sorted((int(y[at]), int(x[at])))))
    return box.height + TITLE


def _bars(
    canvas: Canvas, box: Box, series: Series, parts: Sequence[Curve], opens: Callable[[int, int], Changes]
) -> None:
    names, scale = series.names, {"rangemode": "tozero", "nticks": 6}
    steps = np.flatnonzero(series.joined)
    if series.ordered:
        subplot = canvas.subplot(
            titled(canvas, box, "From step to step", "none across a gap" * (not series.joined.all()), left=38)
        )
        subplot.as_chart(time_axis(series, box.width - 50), scale, left=38, bottom=24)
        texts = [escape(f"{names[at]} to {names[at + 1]}") for at in steps]
        bars: list[Json] = [
            {"x": (series.times[steps] + series.times[steps + 1]) / 2, "y": p.values[steps, steps + 1]}
            for p in parts
        ]
    else:
        room = names_width(names, box.width / 3)
        subplot = canvas.subplot(titled(canvas, box, "Mean against the others", left=room))
        subplot.as_chart(
            scale, name_axis(names, room, box.height - 54) | {"showgrid": False}, left=room, bottom=24
        )
        texts = list(map(escape, names))
        bars = [
            {"y": series.times, "x": p.values.sum(axis=1) / (len(names) - 1), "orientation": "h"}
            for p in parts
        ]
    for part, bar in zip(parts, bars, strict=True):
        tip = f"%{{hovertext}}<br>{escape(part.label)}: %{{value:.3f}}<extra></extra>"
        style = {"type": "bar", "width": 0.75, "marker": {"color": part.color, "line": {"width": 0}}}
        click = (lambda at: opens(int(steps[at]), int(steps[at]) + 1)) if series.ordered else None
        subplot.add(bar | style | {"hovertext": texts, "hovertemplate": tip}, click=click)

"""Measures across the panels: lines through time, or a dot for each site."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats
from ...data.query.series import FEW_LINKS, Series
from ..color.palette import OTHER
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Json
from ..figure.render_options import RenderOptions
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape
from .axes import broken, name_axis, names_width, time_axis, titled, value_axis


class Curve(NamedTuple):
    """A value for each panel. `label` goes into the legend, and `interval` has the ends of the whiskers."""

    values: Floats
    color: str
    label: str = ""
    interval: tuple[Floats, Floats] | None = None


class Trend(NamedTuple):
    """One plot. `chance` is the lower and the upper end of the null model's middle 95%."""

    title: str
    meaning: str
    curves: Sequence[Curve]
    chance: tuple[Floats, Floats] | None = None


def draw_trends(render: RenderOptions, series: Series, trends: Sequence[Trend], *, lines: bool) -> Canvas:
    """Draw a plot for each trend."""
    entries = [Entry(c.label, c.color) for trend in trends for c in trend.curves if c.label]
    if any(trend.chance for trend in trends):
        entries.append(Entry("95% of shuffled tables", OTHER, "square"))
    if series.thin.any():
        entries.append(Entry(f"○ under {FEW_LINKS} {series.thin_noun}", symbol=""))
    canvas = Canvas(render, [LegendGroup("", entries)] if entries else [])
    names = 0 if series.ordered else names_width(series.names, render.width / 4)
    aspect = 2.2 if series.ordered else 9 / max(len(series.panels), 6)
    grid = canvas.arrange(canvas.area.inset(left=names), len(trends), aspect)
    places = canvas.places([trend.title for trend in trends])
    # A year or a date explains itself, but 110 does not.
    bare = all(name.isdecimal() and len(name) < 4 for name in series.names)
    unit = {"title": escape(capitalised(series.name))} if bare else {}
    for number, trend in sorted(zip(places, trends, strict=True)):
        subplot = canvas.subplot(titled(canvas, grid.box(number), trend.title, trend.meaning, left=8))
        if series.ordered:
            subplot.as_chart(
                time_axis(series, subplot.box.width - 54) | unit,
                value_axis(subplot.box.height - 30) | least_range(trend),
                left=42,
                bottom=40 if unit else 24,
            )
        else:
            down = name_axis(series.names, names, subplot.box.height - 30)
            subplot.as_chart(
                value_axis(subplot.box.width - 20, across=True) | least_range(trend),
                down | {"showticklabels": not number % grid.across},
                left=8,
                bottom=24,
            )
        _draw_trend(subplot, series, trend, lines and series.ordered)
    return canvas


def least_range(trend: Trend) -> Json:
    """Return a range for values so close that a trifle, or part of a count, would fill the axis."""
    parts = [*(trend.chance or ()), *(each for c in trend.curves for each in (c.values, *(c.interval or ())))]
    values = np.concatenate(parts)[np.isfinite(np.concatenate(parts))]
    if not len(values):
        return {}
    counts = not (values % 1).any() and values.max() > 1
    span, middle = max(0.1 * values.max(), 3.4 * counts), (values.min() + values.max()) / 2
    return (
        {"range": [float(middle - span / 2), float(middle + span / 2)]}
        if np.ptp(values) < 0.85 * span
        else {}
    )


def _draw_trend(subplot: Subplot, series: Series, trend: Trend, lines: bool) -> None:
    along, up = ("x", "y") if series.ordered else ("y", "x")
    pitch = (subplot.box.width if series.ordered else subplot.box.height) / (series.times[-1] + 1)
    if trend.chance:
        ends = np.column_stack([*trend.chance, series.times * np.nan]).ravel()
        line = {"color": translucent(OTHER, 0.6), "width": float(np.clip(pitch * 0.85, 1.5, 10))}
        subplot.add({along: np.repeat(series.times, 3), up: ends, "mode": "lines", "line": line})
    for curve in trend.curves:
        if curve.interval:
            ends = np.column_stack([*curve.interval, series.times * np.nan]).ravel()
            line = {"color": translucent(curve.color, 0.6), "width": 1.2}
            subplot.add(
                {
                    along: np.repeat(series.times, 3),
                    up: ends,
                    "mode": "lines",
                    "line": line,
                    "name": "whiskers",
                }
            )
        if lines:
            path = broken(series.times, curve.values, series.joined)
            subplot.add(path | {"mode": "lines", "line": {"color": curve.color, "width": 1.6}})
        fill = np.where(series.thin, subplot.render.theme.paper, curve.color).tolist()
        marker = {
            "color": fill,
            "size": float(np.clip(pitch * 0.6, 3, 8)),
            "line": {"color": curve.color, "width": 1},
        }
        tip = f"%{{text}}<br>{escape(curve.label or trend.title)}: %{{{up}:.4~g}}<extra></extra>"
        texts = [escape(panel.title) for panel in series.panels]
        dots = {along: series.times, up: curve.values, "mode": "markers", "marker": marker}
        subplot.add(dots | {"text": texts, "hovertemplate": tip, "name": "trend", "cliponaxis": False})
    if not any(np.isfinite(curve.values).any() for curve in trend.curves):
        subplot.message("No panel has this measure.")

"""The cumulative degree distribution of each side."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import cycle

import numpy as np

from ...data.arrays import SIDES, Array, Ints, Side
from ...data.query.selection import Selection
from ..color.palette import CATEGORIES, OTHER, PLAIN
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape

_FEW = 4


def degree_curves(context: Context, known: Mapping[str, str]) -> Canvas:
    """The share of nodes with at least so many links: a curve for each panel, and one for the selection.

    `known` has the colours that the panels' values have elsewhere.
    """
    panels, about, text_color = context.panels, context.whole.about, context.render.theme.text
    colors = _colors([known.get(panel.value, OTHER) for panel in panels], context.render.theme.muted)
    entries = [
        Entry(panel.value or "All", color, "line") for panel, color in zip(panels, colors, strict=True)
    ]
    entries += (
        [Entry("Selected", text_color, "line" if len(context.selection) > _FEW else "circle")]
        if context.selection
        else []
    )
    # A lone curve has its side's colour, and its title names it.
    named = entries if len(panels) > 1 else entries[1:]
    canvas = Canvas(context.render, [LegendGroup("", named)] if named else [])
    of = "in all: " if len(panels) > 1 else ""
    titles = [(capitalised(about.noun(side)), of + _summary(context.dataset.degrees(side))) for side in SIDES]
    for side, subplot in zip(SIDES, canvas.grid(titles, across=2), strict=True):
        degrees, noun = context.dataset.degrees(side), about.noun(side)
        subplot.as_chart(*_axes(degrees, escape(noun), escape(about.link_noun)), left=62)
        curves = [(panel.dataset.degrees(side), panel.positions(side)) for panel in panels]
        chosen = context.selection.of(side)
        curves += [(degrees[chosen], chosen)] if len(chosen) > _FEW else []
        for entry, (values, nodes) in zip(entries, curves, strict=False):
            alone = len(panels) == 1 and entry is entries[0]
            _draw_curve(subplot, side, values, nodes, replace(entry, color=PLAIN[side]) if alone else entry)
        if 0 < len(chosen) <= _FEW:
            _mark_few(subplot, degrees, chosen, context.dataset.names(side)[chosen])
    return canvas


def _colors(known: list[str], dark_grey: str) -> list[str]:
    """Return a colour for each curve, replacing greys with unused colours."""
    spare = [
        color for color in (*CATEGORIES["row"], OTHER, dark_grey) if color == OTHER or color not in known
    ]
    greys = known.count(OTHER)
    others = cycle(spare if greys == len(known) else spare[-greys:])
    return [next(others) if color == OTHER else color for color in known]


def _summary(degrees: Ints) -> str:
    return f"{degrees.min():,} to {degrees.max():,}, median {np.median(degrees):,.10g}"


def _axes(degrees: Ints, noun: str, links: str) -> tuple[Json, Json]:
    x: Json = {"title": f"Number of {links}"}
    y: Json = {"title": f"{capitalised(noun)} with at least so many", "tickformat": "~%"}
    if degrees.max() < 20 * max(np.median(degrees), 1):
        return x | {"rangemode": "tozero"}, y | {"range": [0, 1.03]}
    log = {"type": "log", "dtick": 1}
    return x | log | {"tickformat": ",", "title": f"{x['title']} (log scale)"}, y | log | {
        "title": f"{y['title']} (log scale)"
    }


def _draw_curve(subplot: Subplot, side: Side, degrees: Ints, nodes: Ints, entry: Entry) -> None:
    values, counts = np.unique(degrees, return_counts=True)
    at_least = np.cumsum(counts[::-1])[::-1]
    trace = {
        "x": values,
        "y": at_least / max(len(degrees), 1),
        "mode": "lines+markers",
        "line": {"color": entry.color, "width": 1.6, "shape": "vh"},
        "marker": {"color": entry.color, "size": 4},
        "customdata": at_least,
        "meta": [escape(entry.label)],
        "hovertemplate": "%{meta[0]}: %{customdata:,} (%{y:.2p}) have %{x:,} or more<extra></extra>",
    }
    subplot.add(trace, pick=partial(_with_degrees, side, degrees, nodes, values))


def _mark_few(subplot: Subplot, degrees: Ints, nodes: Ints, names: Array) -> None:
    """Mark a few selected nodes on the curve of all."""
    points = {"x": degrees[nodes], "y": [(degrees >= degree).mean() for degree in degrees[nodes]]}
    marker = {
        "color": subplot.render.theme.text,
        "size": 10,
        "line": {"width": 1.5, "color": subplot.canvas.background},
    }
    tips = {"text": list(map(escape, names)), "hovertemplate": "%{text}: %{x:,}<extra></extra>"}
    subplot.add(points | tips | {"name": "selected", "mode": "markers", "marker": marker})


def _with_degrees(side: Side, degrees: Ints, nodes: Ints, values: Ints, points: Ints) -> Selection:
    return Selection.on(side, nodes[np.isin(degrees, values[points])])

"""The degree histogram of one side."""

import math

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...data.about import counted, singular
from ...data.arrays import Ints
from ...data.query.binning import round_edges
from ..figure.text import capitalised
from ..widgets import controls

_BARS = 24
_MOST_TICKS = 8


def degree_bins(degrees: Ints) -> tuple[Ints, bool]:
    """Return the bin edges of a degree histogram, and whether they double, as they do for a long tail."""
    low, high = int(degrees.min()), int(degrees.max())
    if high > _BARS and high > 10 * max(np.median(degrees), 1):
        edges = np.array([0, *(2**power for power in range(high.bit_length() + 1))])
        return edges[low.bit_length() :], True
    return round_edges(low, high, _BARS, whole=True).astype(np.int64), False


def degree_plot(degrees: Ints, noun: str, link_noun: str) -> Component:
    """Build the degree histogram, in HTML."""
    edges, doubling = degree_bins(degrees)
    counts = np.histogram(degrees, edges)[0]
    every = math.ceil(len(counts) / (2 * _MOST_TICKS if doubling and edges[-1] < 10_000 else _MOST_TICKS))
    bars = []
    for position, (count, start, end) in enumerate(zip(counts, edges[:-1], edges[1:] - 1, strict=True)):
        span = counted(int(end), link_noun) if start == end else f"{start:,} to {end:,} {link_noun}"
        share = max(100 * count / counts.max(), 2) if count else 0
        tick = html.Small(f"{start:,}") if position % every == 0 else None
        title = f"{counted(int(count), noun)} with {span}"
        bars.append(html.Div(tick, title=title, style={"--share": f"{share:.0f}%"}))
    caption = (
        f"{capitalised(link_noun)} per {singular(noun)}{', in steps that double' if doubling else ''}: "
        f"from {degrees.min():,} to {degrees.max():,}, median {np.median(degrees):,.10g}"
    )
    ranged = "ranged" if (np.diff(edges) > 1).any() else ""
    plot = html.Div(bars, className=f"tm-degree-bars {ranged}", role="img", **controls.aria(label=caption))
    scale = html.Div(
        [html.Span(f"{counts.max():,}"), html.Span("0")], className="tm-degree-scale", title=noun
    )
    return html.Figure([scale, plot, html.Figcaption(caption, className="tm-hint")], className="tm-degrees")

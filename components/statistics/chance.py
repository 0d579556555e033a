"""A statistic of the real table, over the histogram of the shuffled ones."""

from typing import TYPE_CHECKING

import numpy as np

from ..color.palette import OTHER, PLAIN
from ..contrast.lists import p_text
from ..figure.legend import Entry, LegendGroup
from ..figure.subplot import Subplot
from ..figure.text import escape

if TYPE_CHECKING:
    from ...algorithms.statistics.null_model import NullComparison


def chance_legend(samples: int) -> list[LegendGroup]:
    """Return the legend of the null model's histograms, or none without samples."""
    entries = [
        Entry("Your data", PLAIN["row"], "line"),
        Entry(f"{samples:,} shuffled tables", OTHER, "square"),
    ]
    return [LegendGroup("", entries)] if samples else []


def z_text(null: "NullComparison") -> str:
    """Format a z-score, or say that the statistic cannot vary."""
    if null.z is None:
        return "cannot vary"
    return f"z = {null.z:+.{1 if abs(null.z) < 100 else 0}f}".replace("-", "−")


def draw_chance(subplot: Subplot, null: "NullComparison", title: str = "") -> None:
    """Draw the null distribution as a histogram, with a line at the observed value.

    Without a title it has no ticks.
    """
    low, high = min(null.values.min(), null.observed), max(null.values.max(), null.observed)
    spare = max(high - low, abs(high) / 1000, 1e-3) * 0.06
    span = float(low - spare), float(high + spare)
    # As many bins as the shuffled values can fill, however far off the real one lies.
    bins = int(
        np.clip(
            np.sqrt(len(null.values)) * 1.5 * (high - low) / max(np.ptp(null.values), 1e-9),
            12,
            90 if title else 40,
        )
    )
    counts, edges = np.histogram(null.values, bins, span)
    top = float(counts.max() * 1.08)
    if title:
        y = {"title": "Shuffled tables", "range": [0, top]}
        subplot.as_chart({"title": title, "range": span, "showgrid": False}, y)
    else:
        subplot.as_chart(
            {"range": span, "showgrid": False, "showticklabels": False, "ticks": ""},
            {"range": [0, top], "visible": False},
            left=0,
            bottom=2,
        )
    tip = f"{null.observed:.4g} here, {null.mean:.4g} shuffled<br>{z_text(null)}, {escape(p_text(null.p))}"
    tip += "<extra></extra>"
    bars = {
        "type": "bar",
        "x": (edges[:-1] + edges[1:]) / 2,
        "y": counts,
        "width": float(edges[1] - edges[0]),
    }
    subplot.add(bars | {"marker": {"color": OTHER, "line": {"width": 0}}, "hovertemplate": tip})
    line = {
        "x": [null.observed] * 2,
        "y": [0, top],
        "mode": "lines",
        "line": {"color": PLAIN["row"], "width": 2.5},
    }
    subplot.add(line | {"hovertemplate": tip})

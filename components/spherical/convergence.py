"""The convergence chart: the objective J at each step of each start."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from ...algorithms.spherical import SphericalResult
from ...data.arrays import Floats
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Picture
from ..figure.render_options import RenderOptions
from ..figure.rgb import translucent

_MOST_LINES = 64
_SAME = 1e-4


def convergence(result: SphericalResult, render: RenderOptions) -> Picture:
    """Draw the objective at each step, with a line for each start."""
    kept, *others = result.histories
    theme = render.theme
    entries = [
        Entry("The start that was kept", theme.accent, "line"),
        Entry("Other starts", theme.neutral, "line"),
    ]
    canvas = Canvas(render, [LegendGroup("", entries)])
    subplot = canvas.subplot()
    subplot.as_chart(
        {"title": "Step", "rangemode": "tozero"},
        {"title": "Score J (higher is better)", "tickformat": ",~r"},
        left=76,
    )
    shown = np.unique(np.linspace(0, len(others) - 1, _MOST_LINES).round().astype(int))
    for history in (others[index] for index in shown):
        line = {"width": 1, "color": translucent(theme.neutral, 0.5)}
        subplot.add({"x": np.arange(1.0, len(history) + 1), "y": history, "mode": "lines", "line": line})
    subplot.add(
        {
            "x": np.arange(1.0, len(kept) + 1),
            "y": kept,
            "name": "kept",
            "mode": "lines+markers",
            "line": {"width": 2.5, "color": theme.accent},
            "marker": {"size": 5},
            "hovertemplate": "Step %{x}<br><b>J = %{y:,.8~r}</b><extra></extra>",
        }
    )
    subplot.shows(partial(_table, [kept, *(others[index] for index in shown)]))
    reading = (
        "Each line is one random start, improved step by step. The score says how well linked nodes point "
        "the same way. If many starts end at the top, a better picture is unlikely."
    )
    return canvas.picture(reading=reading, fit=_outcome(result), notes=result.notes)


def _table(histories: Sequence[Floats]) -> pd.DataFrame:
    """Return a line for each step of each start, of which the first was kept."""
    lines = [
        (start, not start, step + 1, score)
        for start, own in enumerate(histories)
        for step, score in enumerate(own)
    ]
    return pd.DataFrame(lines, columns=["start", "kept", "step", "score"])


def objective_text(result: SphericalResult) -> str:
    """Format the objective, as "J = 58.25"."""
    return f"J = {result.objective:,.7g}" if result.objective >= 1000 else f"J = {result.objective:.4g}"


def _outcome(result: SphericalResult) -> str:
    ends = np.array([history[-1] for history in result.histories]) / result.objective
    reached = int((ends > 1 - _SAME).sum())
    if reached == len(ends):
        return f"All {reached} starts reached {objective_text(result)}."
    poorest = f"the poorest ended {1 - ends.min():.2%} lower"
    return f"{reached} of {len(ends)} starts reached {objective_text(result)}; {poorest}."

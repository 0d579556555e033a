"""How far a neighbour map can be trusted: the likeness of its nodes, and how much nearer linked pairs lie."""

import numpy as np
import pandas as pd

from ...algorithms.faithfulness import Faithfulness, Likeness, link_distances
from ...data.arrays import SIDES, Floats, Side
from ..color.palette import PLAIN
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import capitalised, text_width
from ..node_map.figure import Placement

_BINS = 20
_LINKED = "#009e73"


def checks_chart(context: Context, measured: Faithfulness, placed: Placement) -> Canvas:
    """Draw a histogram of likeness for each side, and one of the distances of linked and of unlinked pairs."""
    neutral, about = context.render.theme.neutral, context.whole.about
    pairs = [Entry("linked pairs", _LINKED, "square"), Entry("unlinked pairs", neutral, "square")]
    canvas = Canvas(context.render, [LegendGroup("", pairs)])
    titles = [*((capitalised(about.noun(side)), "") for side in SIDES), ("Links", "")]
    room = canvas.area
    height = min(room.height, 400)
    area = room._replace(top=room.top + (room.height - height) / 2, height=height)
    *of_sides, of_links = canvas.grid(titles, across=3, area=area)
    for subplot, side in zip(of_sides, SIDES, strict=True):
        if likeness := measured.of(side):
            _draw_likeness(subplot, side, likeness)
        else:
            subplot.message(f"No two different {about.noun(side)} share a link.")
    near, far = link_distances(context.dataset, *placed)
    longest = max(near.max(initial=0), far.max(initial=0)) or 1
    _histograms(
        of_links, "Distance, as a share of the longest", {neutral: far / longest, _LINKED: near / longest}
    )
    return canvas


def _draw_likeness(subplot: Subplot, side: Side, likeness: Likeness) -> None:
    top = _histograms(
        subplot, "Likeness to its ten nearest", {PLAIN[side]: likeness.nodes[np.isfinite(likeness.nodes)]}
    )
    line = {"width": 1.2, "dash": "4px,3px", "color": subplot.render.theme.text}
    subplot.shape(
        {"type": "line", "x0": likeness.chance, "x1": likeness.chance, "y0": 0, "y1": top, "line": line}
    )
    anchor = "left" if likeness.chance < 0.5 else "right"
    room = subplot.box.width * max(likeness.chance, 1 - likeness.chance)
    words = " a random map " if text_width(" a random map ", 11) < room + 12 else " random "
    subplot.text(likeness.chance, top, words, xanchor=anchor, yanchor="top", font={"size": 11})


def _histograms(subplot: Subplot, title: str, by_color: dict[str, Floats]) -> float:
    """Draw the shares of values from 0 to 1, and return the top of the axis."""
    shares = {
        color: np.histogram(values, _BINS, (0, 1))[0] / max(len(values), 1)
        for color, values in by_color.items()
    }
    top = 1.15 * float(np.max(list(shares.values())))
    subplot.as_chart(
        {"title": title, "range": [0, 1], "showgrid": False}, {"range": [0, top], "tickformat": ".0%"}
    )
    bins = {"axis": title, "from": np.arange(_BINS) / _BINS, "to": np.arange(1, _BINS + 1) / _BINS}
    names = ("share_unlinked", "share_linked") if len(shares) > 1 else ("share",)
    subplot.shows(lambda: pd.DataFrame(bins | dict(zip(names, shares.values(), strict=True))))
    edges = np.repeat(np.linspace(0, 1, _BINS + 1), 2).tolist()
    for color, heights in shares.items():
        outline = {
            "x": edges,
            "y": [0, *np.repeat(heights, 2).tolist(), 0],
            "mode": "lines",
            "fill": "toself",
            "fillcolor": translucent(color, 0.5),
        }
        subplot.add(outline | {"line": {"width": 1.5, "color": color}})
    return top

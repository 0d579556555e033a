"""Groups over time: a stack of groups for each panel, and ribbons for the nodes that go from one to the next."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.query.selection import Selection
from ...data.query.series import Series
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.keys import LengthKey, counting
from ..figure.legend import Entry, LegendGroup
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import escape
from .axes import broken, time_axis

_ALONG = np.linspace(0, 1, 13)
_EASED = _ALONG**2 * (3 - 2 * _ALONG)


def draw_alluvial(
    context: Context, series: Series, lineages: Ints, entries: Sequence[Entry], noun: str
) -> Canvas:
    """Draw panels × nodes of `lineages`, which index `entries`. Nodes are the rows, then any columns."""
    used = np.unique(lineages[lineages >= 0])
    sizes = np.array([np.bincount(line[line >= 0], minlength=len(entries)) for line in lineages])
    key, rows = LengthKey(context.render, "Height", sizes.max(), counting(noun)), len(context.dataset.rows)
    canvas = Canvas(context.render, [LegendGroup("", [entries[at] for at in used]), key])
    padded = sizes + (sizes > 0) * 0.025 * sizes.sum(axis=1).max()
    order = _order(lineages, len(entries))
    tops = np.empty(sizes.shape)
    tops[:, order] = np.cumsum(padded[:, order], axis=1) - padded[:, order]
    subplot = canvas.subplot()
    down = {"range": [float((tops + sizes).max() * 1.01), 0], "visible": False}
    subplot.as_chart(time_axis(series, subplot.box.width - 32), down, left=20, bottom=24)
    key.fit(lambda count: count * subplot.box.height / subplot.view.bottom, 1)
    half = min(0.18, 9 / subplot.pixels_per_unit)
    _ribbons(subplot, series, lineages, tops, order, half, entries)
    panels, groups = np.nonzero(sizes)

    def members(at: int) -> Selection:
        nodes = np.flatnonzero(lineages[panels[at]] == groups[at])
        return Selection(nodes[nodes < rows], nodes[nodes >= rows] - rows)

    names = series.names
    texts = [
        escape(f"{names[p]}: {sizes[p, g]:,} {noun} in “{entries[int(g)].label}”")
        for p, g in zip(panels, groups, strict=True)
    ]
    bars = {
        "type": "bar",
        "x": series.times[panels],
        "y": sizes[panels, groups],
        "base": tops[panels, groups],
        "width": 2 * half,
    }
    marker = {"color": [entries[int(group)].color for group in groups], "line": {"width": 0}}
    subplot.add(
        bars
        | {
            "marker": marker,
            "hovertext": texts,
            "hovertemplate": "%{hovertext}<extra></extra>",
            "name": "groups",
        },
        click=members,
    )
    chosen = np.concatenate([context.selection.rows, context.selection.columns + rows])
    for node in chosen[chosen < lineages.shape[1]][:12] if len(chosen) <= 12 else ():
        own, every = lineages[:, node], np.arange(len(lineages))
        y = np.where(own >= 0, (tops + sizes / 2)[every, own], np.nan)
        style = {
            "mode": "lines+markers",
            "line": {"color": context.render.theme.text, "width": 1.5},
            "marker": {"size": 4},
        }
        subplot.add(
            broken(series.times[every], y, series.joined[: len(y) - 1] | (not series.ordered)) | style
        )
    return canvas


def _order(lineages: Ints, count: int) -> Ints:
    """Return the lineages from top to bottom, with those that trade the most nodes side by side."""
    trade = np.zeros((count + 1, count + 1))
    np.add.at(trade, (lineages[:-1], lineages[1:]), 1)
    trade = (trade + trade.T)[: count - 1, : count - 1]
    order, rest = [0], list(range(1, count - 1))
    while rest:
        best, end = max(((at, end) for at in rest for end in (-1, 0)), key=lambda p: trade[p[0], order[p[1]]])
        order.insert(len(order) if end else 0, best)
        rest.remove(best)
    return np.array([*order, count - 1])


def _ribbons(
    subplot: Subplot,
    series: Series,
    lineages: Ints,
    tops: Floats,
    order: Ints,
    half: float,
    entries: Sequence[Entry],
) -> None:
    outlines: dict[int, list[Floats]] = {}
    for step in np.flatnonzero((series.joined | (not series.ordered))[: len(lineages) - 1]):
        flows = np.zeros((len(entries) + 1, len(entries) + 1))
        np.add.at(flows, (lineages[step], lineages[step + 1]), 1)
        flows = flows[order][:, order]
        starts = tops[step, order, None] + np.cumsum(flows, axis=1) - flows
        ends = tops[step + 1, order] + np.cumsum(flows, axis=0) - flows
        x = series.times[step] + half + _ALONG * (series.times[step + 1] - series.times[step] - 2 * half)
        for a, b in zip(*np.nonzero(flows), strict=True):
            y = starts[a, b] + _EASED * (ends[a, b] - starts[a, b])
            outline = [np.r_[x, x[::-1], np.nan], np.r_[y, y[::-1] + flows[a, b], np.nan]]
            outlines.setdefault(int(order[a]), []).append(np.array(outline, np.float32))
    for lineage, pieces in outlines.items():
        x, y = np.hstack(pieces)
        subplot.add(
            {
                "x": x,
                "y": y,
                "mode": "none",
                "fill": "toself",
                "fillcolor": translucent(entries[lineage].color, 0.42),
            }
        )

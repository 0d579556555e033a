"""Pictures of how well a map fits: by node, by pair (Shepard) and by dimension (the paper's Fig. 6)."""

from collections.abc import Mapping

import numpy as np

from ...algorithms.bifold.diagnostics import ShepardPairs
from ...data.about import About, singular
from ...data.arrays import Floats, Ints, Side
from ...data.query.selection import Selection
from ..color.coloring import Coloring, ramp_coloring
from ..color.palette import PLAIN
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape
from ..node_map.trust import FAULT_STOPS

_KINDS: dict[str, tuple[Side, Side]] = {
    "row": ("row", "row"),
    "column": ("column", "column"),
    "across": ("row", "column"),
}
_PAIR_COLORS = {"row": PLAIN["row"], "column": PLAIN["column"], "across": "#009e73"}


def stress_coloring(about: About, side: Side, shares: Floats) -> Coloring:
    """Colour nodes by their share of the stress.

    The scale ends at the 98th percentile, so outliers do not flatten it.
    """
    shares = 100 * shares
    known = shares[np.isfinite(shares)] if np.isfinite(shares).any() else np.zeros(1)
    low, high = float(known.min()), float(np.quantile(known, 0.98, method="higher"))
    ends = _percent(low), f"{_percent(high)}{' or more' * bool(high < known.max())}"
    title = f"{capitalised(about.noun(side))} by share of the stress"
    return ramp_coloring(side, title, shares, span=(low, high), ends=ends, stops=FAULT_STOPS)


def shepard_chart(context: Context, found: Mapping[str, ShepardPairs]) -> Canvas:
    """Draw Shepard diagrams: distance on the map against distance in the data, for each kind of pair."""
    canvas, about = Canvas(context.render), context.whole.about
    kinds = [kind for kind in _KINDS if len(found[kind].target)]
    if not kinds:
        canvas.subplot().message("There are no two different nodes to compare.")
        return canvas
    nouns = [[singular(about.noun(side)) for side in _KINDS[kind]] for kind in kinds]
    titles = [(f"{capitalised(first)} to {second}", "") for first, second in nouns]
    top = 1.08 * max(float(np.max([found[kind].target, found[kind].distance])) for kind in kinds) or 1.0
    right = max(float(found[kind].target.max()) for kind in kinds) + 0.06 * top
    # No taller than it takes for the line of true distances to run about diagonally.
    room = canvas.area
    height = min(room.height, 70 + (room.width / len(kinds) - 70) * max(top / right, 1.6))
    area = room._replace(top=room.top + (room.height - height) / 2, height=height)
    for subplot, kind in zip(canvas.grid(titles, across=len(kinds), area=area), kinds, strict=True):
        x = {"title": "Distance in the data", "range": [-0.05 * top, right]}
        subplot.as_chart(x, {"title": "Distance on the map", "range": [-0.02 * top, top]})
        _draw_pairs(subplot, context, kind, found[kind], top)
        line = {"width": 1.2, "color": context.render.theme.text}
        subplot.shape({"type": "line", "x0": 0, "y0": 0, "x1": top, "y1": top, "line": line})
    return canvas


def dimension_chart(context: Context, stress: Floats, *, estimated: bool) -> Canvas:
    """Draw the stress against the number of dimensions."""
    canvas, counts = Canvas(context.render), list(range(1, len(stress) + 1))
    area = canvas.area
    width, height = min(area.width, 720), min(area.height, 480)
    subplot = canvas.subplot(
        Box(area.left + (area.width - width) / 2, area.top + (area.height - height) / 2, width, height)
    )
    subplot.as_chart(
        {"title": "Dimensions", "range": [0.6, len(stress) + 0.6], "tickvals": counts, "showgrid": False},
        {"title": "Estimated stress" if estimated else "Stress", "range": [0, 1.12 * float(stress[0]) or 1]},
        left=64,
    )
    style = {"mode": "lines+markers", "marker": {"size": 9}, "line": {"width": 2, "color": PLAIN["row"]}}
    hover = "%{x}-D: stress %{y:.4f}<extra></extra>"
    subplot.add({"name": "stress", "x": counts, "y": stress.tolist(), "hovertemplate": hover} | style)
    for count, value in zip(counts, stress.tolist(), strict=True):
        subplot.text(count, value, f"{value:.3g}", xanchor="left", xshift=6, yshift=11, name="label")
    return canvas


def _draw_pairs(subplot: Subplot, context: Context, kind: str, pairs: ShepardPairs, top: float) -> None:
    dataset, (one, two) = context.dataset, _KINDS[kind]
    # Targets take few values, so the dots are shaken a little to show how many there are.
    shake = np.random.default_rng(0).uniform(-1, 1, len(pairs.target))
    shake *= top * (0.025 if len(np.unique(pairs.target)) < 4 else 0.004)
    names = zip(dataset.names(one)[pairs.first], dataset.names(two)[pairs.second], strict=True)
    size = 4 if len(shake) > 400 else 6
    trace = {
        "mode": "markers",
        "name": kind,
        "x": (pairs.target + shake).astype(np.float32),
        "y": pairs.distance.astype(np.float32),
        "text": [f"<b>{escape(first[:80])}</b> and <b>{escape(second[:80])}</b>" for first, second in names],
        "customdata": pairs.target,
        "hovertemplate": "%{text}<br>in the data: %{customdata:.2f}<br>on the map: %{y:.2f}<extra></extra>",
        "marker": {"size": size, "color": _PAIR_COLORS[kind], "opacity": 0.45, "line": {"width": 0}},
        "selected": {"marker": {"opacity": 1, "size": 7}},
        "unselected": {"marker": {"opacity": 0.08}},
    }
    if selection := context.selection:
        lit = selection.mask(dataset, one)[pairs.first] | selection.mask(dataset, two)[pairs.second]
        trace["selectedpoints"] = np.flatnonzero(lit).astype(np.int32)

    def both_ends(picked: Ints) -> Selection:
        return Selection.on(one, pairs.first[picked]) | Selection.on(two, pairs.second[picked])

    subplot.add(trace, pick=both_ends)
    if kind == "across":
        _name_strips(subplot, context, pairs, top)


def _name_strips(subplot: Subplot, context: Context, pairs: ShepardPairs, top: float) -> None:
    """Label the strips of linked and of unlinked pairs, where each has a single target distance."""
    linked = context.dataset.biadjacency[pairs.first, pairs.second] > 0
    for words, targets in (("linked", pairs.target[linked]), ("not linked", pairs.target[~linked])):
        if len(np.unique(targets)) == 1:
            anchor = ("left", "center", "right")[
                np.searchsorted([0.15, 0.8], targets[0] / subplot.view.right)
            ]
            subplot.text(
                float(targets[0]), top, words, xanchor=anchor, yanchor="top", font={"size": 11}, name="label"
            )


def _percent(value: float) -> str:
    return f"{np.format_float_positional(value, 2, fractional=False, trim='-') if value > 1e-6 else 0}%"

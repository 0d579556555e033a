"""Extinction curves, and the accumulation of links with sampling."""

from collections.abc import Mapping, Sequence

from ...algorithms.statistics.counts.completeness import accumulation, chao1
from ...algorithms.statistics.nodes.robustness import Extinction, extinction_curves
from ...data.arrays import Side, other
from ...data.weights import are_counts, has_weights
from ..color.palette import CATEGORIES, PLAIN
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape, percent
from .tables import REMOVALS

_COLORS = dict(zip(REMOVALS, (CATEGORIES["row"][at] for at in (0, 1, 3)), strict=True))
_DASHES = {"rarest": "solid", "random": "dot", "commonest": "solid"}


def robustness_figure(context: Context, sides: Sequence[Side], weighted: bool) -> Canvas:
    """Draw the extinction curves of each panel, for the removal of each of those sides."""
    entries = [Entry(words, _COLORS[order], "line") for order, words in REMOVALS.items()]
    canvas, about = Canvas(context.render, [LegendGroup("Removed", entries)]), context.whole.about
    cases = [(panel, side) for panel in context.panels for side in sides]
    titles = [(panel.value or f"Losing {about.noun(side)}", "") for panel, side in cases]
    for subplot, (panel, side) in zip(canvas.grid(titles, across=context.facets.across), cases, strict=True):
        if not panel.dataset.biadjacency.nnz:
            subplot.message("There are no links to lose.")
            continue
        axis: Json = {
            "range": [0, 1.02],
            "tickformat": ".0%",
            "dtick": 0.25 if subplot.box.width > 300 else 0.5,
        }
        x = axis | {"title": escape(f"{capitalised(about.noun(side))} removed")}
        subplot.as_chart(x, axis | {"title": escape(f"{capitalised(about.noun(other(side)))} left")}, left=58)
        _draw_extinctions(subplot, extinction_curves(panel.dataset.links_of(side), weighted))
    return canvas


def _draw_extinctions(subplot: Subplot, curves: Mapping[str, Extinction]) -> None:
    for order, curve in curves.items():
        tip = f"%{{x:.0%}} removed, {REMOVALS[order]}: %{{y:.0%}} left<extra></extra>"
        line = {"color": _COLORS[order], "width": 2, "dash": _DASHES[order]}
        subplot.add(
            {"x": curve.removed, "y": curve.left, "mode": "lines", "line": line, "hovertemplate": tip}
        )
    areas = [
        f'<span style="color:{_COLORS[order]}">■</span> {curve.area:.2f}' for order, curve in curves.items()
    ]
    place: Json = {"xanchor": "left", "yanchor": "bottom", "align": "left", "font": {"size": 11}}
    subplot.text(0.02, 0.01, "<br>".join(["Area" * (subplot.box.height > 130), *areas]), **place)


def accumulation_figure(context: Context) -> Canvas:
    """Draw for each panel the links expected among so many of its observations, below the Chao1 estimate."""
    muted = context.render.theme.muted
    entries = [
        Entry("Links seen", PLAIN["row"], "line"),
        Entry("Estimate of all links (Chao1)", muted, "line"),
    ]
    canvas = Canvas(context.render, [LegendGroup("", entries)])
    counted = [has_weights(links := one.dataset.biadjacency) and are_counts(links) for one in context.panels]
    weights = [panel.dataset.biadjacency.data for panel in context.panels]
    titles = [
        (panel.value or "Whole table", f"{percent(len(counts) / chao1(counts))} complete" if usable else "")
        for panel, counts, usable in zip(context.panels, weights, counted, strict=True)
    ]
    subplots = canvas.grid(titles, aspect=1.3, across=context.facets.across)
    for subplot, counts, usable in zip(subplots, weights, counted, strict=True):
        if not usable:
            subplot.message(
                "This needs whole counts, such as how often each link was seen. These links have none."
            )
            continue
        (visits, seen), estimate = accumulation(counts), chao1(counts)
        x = {"title": "Observations", "range": [0, float(visits[-1]) * 1.03]}
        subplot.as_chart(x, {"title": "Links", "range": [0, estimate * 1.08]})
        for xs, ys, line, tip in (
            (
                visits[[0, -1]],
                [estimate] * 2,
                {"color": muted, "dash": "dash"},
                "About %{y:,.0f} links in all",
            ),
            (visits, seen, {"color": PLAIN["row"]}, "%{y:,.0f} links in %{x:,} observations"),
        ):
            subplot.add(
                {"x": xs, "y": ys, "mode": "lines", "line": line, "hovertemplate": f"{tip}<extra></extra>"}
            )
    return canvas

"""Trends, and the test between two groups of panels."""

import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...algorithms.change.permutation import GroupTest, permutation_test
from ...components.change.panel_groups import draw_panel_groups
from ...components.change.trends import Curve, Trend, draw_trends
from ...components.contrast.lists import p_text
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.arrays import SIDES, Mask
from ...data.attributes import attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.series import Series
from ..core.scene import Scene
from ..core.settings import Choice, Custom, Toggle
from .measures import MEASURE, trends
from .panels import comparing, names_of, on, series_of

LINES = Toggle(
    "lines", "Join the dots", True, group="Advanced", when=lambda s: on("trends")(s) and series_of(s).ordered
)


@comparing
def trends_chart(scene: Scene, series: Series) -> Picture:
    found = trends(scene, MEASURE.of(scene))
    if scene.selection:
        chosen = [(side, scene.selection.mask(scene.dataset, side)) for side in SIDES]
        links = [
            sum(p.dataset.degrees(s)[mask[p.positions(s)]].sum() for s, mask in chosen) for p in series.panels
        ]
        meaning = f"its {scene.dataset.about.link_noun}"
        found.append(
            Trend("The selection", meaning, [Curve(np.array(links, float), scene.render.theme.accent)])
        )
    reading = f"Each dot is one {series.name}, measured on its own data."
    reading += " No line crosses a gap." * (series.ordered and not series.joined.all())
    fit = (
        "Nestedness and modularity follow a panel’s size and fill: compare with chance before you judge them."
    )
    if any(trend.chance for trend in found):
        fit = "A dot outside its grey bar is unlikely to be chance, though one in twenty falls there anyway."
    return draw_trends(scene.render, series, found, lines=LINES.of(scene)).picture(reading=reading, fit=fit)


@memoize
def _groupings(dataset: Dataset, series: Series) -> dict[str, tuple[Mask, str, str]]:
    """Return the first group and both names, for each attribute that has one value in each panel."""
    found = {}
    for key, attribute in attributes(dataset).items():
        if ":" in key or not 1 < attribute.values.nunique() <= min(len(series.panels) - 1, 12):
            continue
        own = [attribute.within(panel).values.unique() for panel in series.panels]
        if all(len(values) == 1 and pd.notna(values[0]) for values in own):
            values = np.array([str(each[0]) for each in own])
            kinds = sorted(set(values.tolist()))
            for kind in kinds[: 1 if len(kinds) == 2 else None]:
                found[f"{key}={kind}"] = values == kind, kind, kinds[1] if len(kinds) == 2 else "the rest"
    return found


def _grouping_options(scene: Scene) -> dict[str, str]:
    found = _groupings(scene.dataset, series_of(scene))
    return {key: f"{one} against {two}" for key, (_, one, two) in found.items()} | {
        "chosen": "those that I tick"
    }


def _ticks(scene: Scene) -> Component:
    param = scene.param("first")
    switches = [
        controls.switch(n, n in scene.view.all(param), controls.toggles(param, n)) for n in names_of(scene)
    ]
    return html.Div([controls.hint("The first group:"), *switches], className="change-ticks")


GROUPING = Choice("grouping", "Groups to compare", _grouping_options, when=on("panels"))
FIRST = Custom("first", "First group", _ticks, when=lambda s: on("panels")(s) and GROUPING.of(s) == "chosen")


def grouping(scene: Scene) -> tuple[Mask, str, str]:
    """Return which panels are in the first group, and the names of both groups."""
    ticked = np.isin(names_of(scene), scene.view.all(scene.param("first"))), "ticked", "the rest"
    return _groupings(scene.dataset, series_of(scene)).get(GROUPING.of(scene), ticked)


def _tests(scene: Scene, which: str) -> list[tuple[Trend, GroupTest | None]]:
    first, found = grouping(scene)[0], []
    for trend in trends(scene, which):
        for curve in trend.curves:
            title = (
                trend.title
                if not curve.label
                else curve.label
                if trend.title == "Nodes"
                else f"{trend.title}: {curve.label}"
            )
            one, two = (curve.values[group & np.isfinite(curve.values)] for group in (first, ~first))
            found.append(
                (
                    Trend(title, trend.meaning, [curve]),
                    permutation_test(one, two) if len(one) and len(two) else None,
                )
            )
    return found


def tests_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each measure that could be tested."""
    first, one, two = grouping(scene)
    lines = [
        {"measure": trend.title, "first": one, "second": two}
        | {
            "first_mean": np.nanmean(trend.curves[0].values[first]),
            "second_mean": np.nanmean(trend.curves[0].values[~first]),
        }
        | test._asdict()
        for trend, test in _tests(scene, "all")
        if test
    ]
    if not lines:
        raise InputError("Choose two groups under Groups of panels first.")
    return pd.DataFrame(lines)


@comparing
def panel_groups_chart(scene: Scene, series: Series) -> Picture:
    first, *labels = grouping(scene)
    if first.all() or not first.any():
        words = (
            "Under Settings, tick the panels of one group, such as the grazed sites. The rest are the other."
        )
        return Picture(body=controls.notice("Which panels belong together?", words))
    found = _tests(scene, MEASURE.of(scene))
    verdicts = [p_text(test.p) if test else "too few values" for _, test in found]
    canvas = draw_panel_groups(scene.render, series, [trend for trend, _ in found], first, labels, verdicts)
    reading = (
        f"Each dot is one {series.name}, and a line is a group’s mean. p is from a permutation test "
        "of the panels."
    )
    notes = [
        "Periods that follow each other are not independent, so these p-values are too small."
    ] * series.ordered
    notes += [f"The {len(found)} p-values are not corrected for testing several measures."] * (len(found) > 1)
    return canvas.picture(reading=reading, fit=_power(first), notes=notes)


def _power(first: Mask) -> str:
    """Say how much two groups of these sizes can show."""
    one, two = int(first.sum()), int((~first).sum())
    test = permutation_test(np.zeros(one), np.zeros(two))
    start = f"{one} against {two} can be split in only {test.splits:,} ways, so p cannot fall below {test.least_p:.2g}"
    if test.least_p > 0.05:
        return f"{start}: no difference can be significant."
    if test.least_p > 0.005:
        return f"{start}. Only groups that hardly overlap can show, and a large p is no sign that they are alike."
    return f"The test has {one} against {two} panels. A large p is no sign that the groups are alike."

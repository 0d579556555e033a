"""Change: what differs between sites, and who moved over time."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import pandas as pd

from ...algorithms.change import Comparison, bifold_series, compare
from ...algorithms.change.turnover import turnover_table
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from . import groups, maps, measures, movers, panels, trends, turnover
from .methods_text import CITATION, paragraph


def _call(scene: Scene) -> tuple[Callable[..., Any], Mapping[str, Any]]:
    keys = scene.facet_keys
    split = {"by": keys[0] if len(keys) == 1 else list(keys), "periods": panels.periods_of(scene)}
    if scene.chart.name == "map":
        return bifold_series, split | maps.map_options(scene)
    return compare, split | {"null_samples": measures.measure_options(scene)["null_samples"]}


def _measures_table(scene: Scene) -> pd.DataFrame:
    voting = [trend for trend in measures.trends(scene, "all") if trend.title in ("Polarisation", "Cohesion")]
    more = {
        f"{t.title.lower()} {curve.label or t.meaning}": curve.values for t in voting for curve in t.curves
    }
    return measures.measured(scene).table.assign(**more).reset_index()


def _turnover_table(scene: Scene) -> pd.DataFrame:
    series = panels.series_of(scene)
    return turnover_table(turnover.turnover_of(scene.dataset, series), series.names)


_chart = partial(Chart[Comparison], recompute=False, colors=(), names=False)


PAGE: Page[Comparison] = Page(
    help=(
        "The attribute under Compare by splits the data into panels, such as sites or years. Each is measured alone.",
        "Trends follows each measure across the panels. Turnover says how much two panels differ, and how much of "
        "that is rewiring among nodes that both have. Difference shows the links behind it.",
        "Movers ranks those whose relations to the others changed most. It needs no map, and works where every "
        "period has new votes. Map and Groups show the same movement as positions and as blocs.",
        "Groups of panels sets two groups of panels against each other, such as grazed and ungrazed sites.",
    ),
    citation=CITATION,
    method=compare,
    options=lambda scene, part: {"by": panels.series_of(scene).bare, "weighted": False},
    call=_call,
    own_facets=panels.proposed,
    settings=(
        *(panels.PERIODS, panels.STARTS, measures.MEASURE, measures.GROUPS, measures.ONE, measures.TWO),
        *(measures.CHANCE, measures.SAMPLES, trends.LINES, trends.GROUPING, trends.FIRST),
        *(turnover.KIND, turnover.SHARES, movers.SIDE, maps.MULTIPLES, maps.BOTH, maps.SMOOTH, maps.MODEL),
    ),
    charts=(
        _chart("trends", "Trends", trends.trends_chart),
        _chart("turnover", "Turnover", turnover.turnover_chart),
        _chart("difference", "Difference", turnover.difference_chart),
        _chart("movers", "Movers", movers.movers_chart, colors=movers.sides_shown),
        _chart("map", "Map over time", maps.map_chart, colors=maps.sides_shown, names=True),
        _chart("groups", "Groups over time", groups.groups_chart),
        _chart("panels", "Groups of panels", trends.panel_groups_chart),
    ),
    tables={
        "measures": Table("Measures", "A line for each panel.", _measures_table),
        "turnover": Table("Turnover", "A line for each pair of panels.", _turnover_table),
        "difference": Table("Difference", "The two panels’ links, gained and lost.", turnover.changes_table),
        "movers": Table("Movers", "Each step’s scores, with whom each left and joined.", movers.scores_table),
        "maps": Table("Map over time", "Each node’s position in each panel.", maps.maps_table),
        "groups": Table("Groups over time", "Each node’s group in each panel.", groups.groups_table),
        "tests": Table("Groups of panels", "Each measure’s difference and p.", trends.tests_table),
    },
    paragraph=paragraph,
)

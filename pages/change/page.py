"""Change: what differs between sites, and who moved over time."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from ...algorithms.change import Comparison, bifold_series, compare
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from . import design, difference, group_test, groups, maps, measures, movers, panels, trends, turnover
from .methods_text import CITATION, paragraph


def _call(scene: Scene) -> tuple[Callable[..., Any], Mapping[str, Any]]:
    keys = scene.facet_keys
    split = {"by": keys[0] if len(keys) == 1 else list(keys), "periods": panels.periods_of(scene)}
    if scene.chart.name == "map":
        return bifold_series, split | maps.map_options(scene)
    return compare, split | {"null_samples": measures.measure_options(scene)["null_samples"]}


def _comparable(scene: Scene) -> bool:
    return len(panels.names_of(scene)) > 1


def _grouped(scene: Scene) -> bool:
    return design.design_of(scene) is not None


_chart = partial(Chart[Comparison], recompute=False, colors=(), names=False)


PAGE: Page[Comparison] = Page(
    help=(
        "The attribute under Compare by splits the data into panels, such as sites or years. Each is measured alone.",
        "Trends follows each measure across the panels. Turnover says how much two panels differ, and how much of "
        "that is rewiring among nodes that both have. Difference shows the links behind it.",
        "Movers ranks those whose relations to the others changed most. It needs no map, and works where every "
        "period has new votes. Map and Groups show the same movement as positions and as blocs.",
        "Group test sets two groups of panels against each other, such as grazed and ungrazed sites.",
    ),
    citation=CITATION,
    method=compare,
    options=lambda scene, part: {"by": panels.series_of(scene).bare, "weighted": False},
    call=_call,
    own_facets=panels.proposed,
    settings=(
        *(panels.PERIODS, panels.STARTS, measures.MEASURE, measures.GROUPS, measures.ONE, measures.TWO),
        *(measures.CHANCE, measures.SAMPLES, trends.LINES, design.GROUPING, design.FIRST, design.PAIRING),
        *(turnover.KIND, difference.SHARES, movers.SIDE, maps.MULTIPLES, maps.BOTH, maps.SMOOTH, maps.MODEL),
    ),
    charts=(
        _chart("trends", "Trends", trends.trends_chart),
        _chart("turnover", "Turnover", turnover.turnover_chart),
        _chart("difference", "Difference", difference.difference_chart),
        _chart("movers", "Movers", movers.movers_chart, colors=movers.sides_shown),
        _chart("map", "Map over time", maps.map_chart, colors=maps.sides_shown, names=True),
        _chart("groups", "Groups over time", groups.groups_chart),
        _chart("panels", "Group test", group_test.group_test_chart),
    ),
    # A table that is named as a chart is that figure's data.
    tables={
        "measures": Table("Measures", "A line for each panel.", trends.measures_table),
        "tests": Table(
            "Group test", "Each measure’s means, difference and p.", group_test.tests_table, _grouped
        ),
        "panels": Table(
            "Tested values",
            "Each panel’s group and measures.",
            group_test.values_table,
            lambda scene: scene.chart.name == "panels" and _grouped(scene),
        ),
        "turnover": Table("Turnover", "A line for each pair of panels.", turnover.pairs_table, _comparable),
        "difference": Table(
            "Difference", "What differs between the two panels.", difference.changes_table, _comparable
        ),
        "movers": Table(
            "Movers", "Each step’s scores, with whom each left and joined.", movers.scores_table, _comparable
        ),
        "map": Table("Map over time", "Each node’s position in each panel.", maps.maps_table, _comparable),
        "groups": Table(
            "Groups over time", "Each node’s group in each panel.", groups.groups_table, _comparable
        ),
    },
    paragraph=paragraph,
)

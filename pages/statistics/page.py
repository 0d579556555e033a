"""Statistics: the measures of the whole, of each panel and of each node."""

from ...algorithms.statistics import Description, NodeMeasures, describe
from ...components.color.color_by import attribute_colors
from ...components.figure.picture import Picture
from ...components.statistics.curves import accumulation_figure, robustness_figure
from ...components.statistics.degrees import degree_curves
from ...components.statistics.references import REFERENCES
from ...data.arrays import SIDES, Side
from ...data.attributes import attributes
from ...data.query.binning import Binning, numbered
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from .methods_text import paragraph
from .nodes import node_table, nodes_chart, panel_measures, roles_chart
from .overview import overview
from .results import options, seconds
from .settings import SETTINGS, changed_defaults, chosen_side, null_options, weighted
from .tidy_table import table_chart, tidy_table


def _robustness(scene: Scene[Description]) -> Picture:
    sides = [chosen_side(scene)] if scene.faceted else SIDES
    return robustness_figure(scene, sides, weighted(scene)).picture(
        reading="As one side’s nodes are removed, a node of the other is lost with its last partner. "
        "The area under a curve is its robustness: near 1, the losses come late.",
        fit=f"Rare and common go by {'total weight' if weighted(scene) else 'number of links'}. "
        "No node finds a new partner, and one seen with few may have had more.",
    )


def _sampling(scene: Scene[Description]) -> Picture:
    return accumulation_figure(scene).picture(
        reading="A curve that has levelled off near the dashed line means that more sampling would find few new links.",
        fit="Each unit of weight is taken as one independent observation. The estimate is a lower bound.",
    )


def _degrees(scene: Scene[Description]) -> Picture:
    by = attributes(scene.whole).get(scene.view.get("facet"))
    colors = dict(zip(by.binning.labels, attribute_colors(scene.whole, by), strict=True)) if by else {}
    reading = (
        "Degree is the number of links. One steep drop means that all have about as many; "
        "a long tail to the right means that a few have far more than the rest."
    )
    return degree_curves(scene, colors).picture(reading=reading)


def _modules(scene: Scene[Description]) -> dict[Side, Binning]:
    found = scene.result()
    return {"row": numbered(found.row_labels, "Module"), "column": numbered(found.column_labels, "Module")}


def _paragraph(scene: Scene[Description]) -> str:
    nodes = panel_measures(scene) if scene.chart.name in ("nodes", "roles") else []
    return paragraph(scene, [found for found in nodes if isinstance(found, NodeMeasures)])


PAGE: Page[Description] = Page(
    help=(
        "Measures has the few that most studies report, and Table has all, each with its meaning. Where the links "
        "have weights, such as visits, the measures use them. Choose Compare by to get them for each site or period.",
        "Compare with chance shuffles the table many times. The z-score says how many standard deviations the real "
        "table lies from the shuffled ones.",
        "Nodes and Roles measure each node. On any page, those measures can also colour and filter.",
    ),
    citation="\n".join(REFERENCES),
    method=describe,
    options=options,
    more_options=null_options,
    seconds=seconds,
    settings=SETTINGS,
    charts=(
        Chart("measures", "Measures", overview, recompute=False, colors=(), names=False),
        Chart("table", "Table", table_chart, recompute=False, colors=(), names=False),
        Chart("nodes", "Nodes", nodes_chart, recompute=False, colors=(), names=False),
        Chart("roles", "Roles", roles_chart, recompute=False),
        Chart("robustness", "Robustness", _robustness, recompute=False, colors=(), names=False),
        Chart("sampling", "Sampling", _sampling, recompute=False, colors=(), names=False),
        Chart("degrees", "Degrees", _degrees, recompute=False, colors=(), names=False),
    ),
    per_panel=True,
    groups=_modules,
    group_name="Module",
    tables={
        "measures": Table(
            "Measures", "Every measure of the whole and of each panel, with any z-scores.", tidy_table
        ),
        "nodes": Table(
            "Node measures", "Strength, specialisation, role and centrality, in each panel.", node_table
        ),
    },
    changed_defaults=changed_defaults,
    paragraph=_paragraph,
)

"""Network: the web, the matrix, nodes and links, and the ties within one side."""

from dataclasses import replace
from typing import Any

import pandas as pd

from ...algorithms.network import project
from ...algorithms.network.pairs import binary_links, path_counts
from ...algorithms.statistics import describe
from ...components.color.color_by import suggested_color
from ...data.arrays import SIDES, Side, entry_rows
from ...data.attributes import SCOPE_OF
from ...data.dataset import Dataset
from ...data.query.part import is_sparse
from ..core.build_scene import PLAIN, with_all_panels
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from ..core.tie_settings import TIE_SETTINGS, tie_options, tie_seconds, usual_side
from .graph import MOST_LINKS, STEPS, nodes_and_links, position_table
from .groups import BY_MODULE, BY_NODE, module_groups, module_options, module_seconds
from .methods_text import CITATION, network_paragraph, ties_paragraph
from .sorted_charts import ORDERS, SIDEWAYS, matrix, order_of, web
from .ties import BY_COMMUNITY, communities, tie_table, ties

_WEB_NODES, _WEB_LINKS = 130, 700
_MATRIX_NODES = 100
_QUICK_PATHS = 100_000_000


def _suited_chart(dataset: Dataset) -> str:
    links = dataset.biadjacency.nnz
    if max(dataset.shape) <= _WEB_NODES and links <= _WEB_LINKS and (is_sparse(dataset) or links < 400):
        return "web"
    if max(dataset.shape) <= _MATRIX_NODES:
        return "matrix"
    if links <= min(MOST_LINKS, 4 * sum(dataset.shape)):
        return "graph"
    return (
        "ties" if path_counts(binary_links(dataset, usual_side(dataset))).sum() < _QUICK_PATHS else "matrix"
    )


def _tied(scene: Scene, side: Side) -> bool:
    return bool(tie_options(scene, scene.part)["side"] == SCOPE_OF[side])


def _tie_color(scene: Scene, side: Side) -> str | None:
    """Colour by community, except in panels, whose communities do not correspond."""
    return BY_COMMUNITY if _tied(scene, side) and not scene.faceted else None


def _web_color(scene: Scene, side: Side) -> str | None:
    """Colour the smaller side's nodes one each, unless something else is coloured."""
    if order_of(scene) == "module":
        return BY_MODULE
    whole, (rows, columns) = scene.whole, scene.whole.shape
    chosen = any(
        scene.view.get(f"color.{SCOPE_OF[s]}", PLAIN) != PLAIN or suggested_color(whole, s) for s in SIDES
    )
    return BY_NODE if not chosen and (side == "row") == (rows <= columns) else None


def _link_table(scene: Scene) -> pd.DataFrame:
    tables = {}
    for panel in with_all_panels(scene).panels:
        links, (rows, columns) = (
            panel.dataset.biadjacency,
            (panel.dataset.nodes(side).index for side in SIDES),
        )
        ends = {"row": rows[entry_rows(links)], "column": columns[links.indices]}
        tables[panel.value] = pd.DataFrame(ends | {"weight": links.data})
    return pd.concat(tables, names=["panel"]).reset_index("panel", drop=not scene.faceted)


_TIES: Page[Any] = Page(
    help=(
        "Web, Matrix, and Nodes and links show the data itself. The web suits up to about a hundred nodes a side, "
        "the matrix a full table, and nodes and links a sparse one.",
        "Ties joins the nodes of one side by the partners that they share. Nearly all share something, so only the "
        "pairs that share more than chance are kept. SDSM allows for how active each node is, and how popular each "
        "partner.",
        "Jaccard is the share of two nodes’ partners that both have. Lift is how many times more they share than if "
        "they were unrelated. Communities are groups with many ties inside, and can be kept as groups.",
    ),
    citation=CITATION,
    charts=(
        Chart("web", "Web", web, recompute=False),
        Chart("matrix", "Matrix", matrix, recompute=False),
        Chart("graph", "Nodes and links", nodes_and_links, recompute=False),
        Chart(
            "ties", "Ties", ties, recompute=False, colors=lambda scene: [s for s in SIDES if _tied(scene, s)]
        ),
    ),
    method=project,
    options=tie_options,
    seconds=tie_seconds,
    per_panel=True,
    settings=TIE_SETTINGS,
    colors=lambda scene, side: {BY_COMMUNITY: "community"} if _tied(scene, side) else {},
    default_color=_tie_color,
    groups=communities,
    group_name="Community",
    tables={"ties": Table("Ties", "Every kept tie, with the number shared, Jaccard, lift and p.", tie_table)},
    paragraph=ties_paragraph,
)
_LINKS = Table("Links", "A line for each link, with its weight.", _link_table)
# These charts draw the data itself, and ask for the modules only to sort or colour by them.
_WHOLE = replace(
    _TIES,
    method=describe,
    options=module_options,
    seconds=module_seconds,
    per_panel=False,
    settings=(*ORDERS.values(), SIDEWAYS, STEPS),
    colors=lambda scene, side: {BY_MODULE: "module"},
    default_color=lambda scene, side: None,
    groups=module_groups,
    group_name="Module",
    tables={"matrix": _LINKS},
    paragraph=network_paragraph,
)
_WEB = replace(
    _WHOLE,
    colors=lambda scene, side: {BY_NODE: "one each", BY_MODULE: "module"},
    default_color=_web_color,
    tables={"web": _LINKS},
)
_POSITIONS = Table("Positions", "Where each node of this picture lies.", position_table)
_GRAPH = replace(_WHOLE, tables={"links": _LINKS, "graph": _POSITIONS})

PAGE = replace(_TIES, opens_on=_suited_chart, variants={"web": _WEB, "matrix": _WHOLE, "graph": _GRAPH})

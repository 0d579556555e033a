"""The Summary page: groups by minimum description length, drawn as blocks."""

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import TypeAlias

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.summary import SummaryResult, summarize
from ...algorithms.summary.counts import has_weights
from ...components.figure.canvas import Canvas
from ...components.figure.picture import Picture
from ...components.summary.adjacency import adjacency_list, is_lopsided
from ...components.summary.captions import explained, methods_paragraph
from ...components.summary.flow import flow_map
from ...components.summary.group_list import GroupLegend
from ...components.summary.groups import groups_of
from ...components.summary.matrix import block_matrix
from ...components.summary.overview import Overview
from ...components.summary.swatches import GREY
from ...components.widgets import controls
from ...data.arrays import Side
from ...data.query.binning import Binning
from ...data.query.selection import Selection
from ..core.page import Page
from ..core.scene import Chart, Scene
from ..core.selecting import search
from . import settings
from .drill_down import CELLS, draw_cells, open_button, opens

Figure: TypeAlias = Callable[[Scene, Overview], Picture]


def _overview(figure: Figure, scene: Scene[SummaryResult]) -> Picture:
    overview = Overview(
        context=scene,
        result=scene.result(),
        own=scene.results(),
        least=settings.block_filter(scene),
        same_heights=_same_heights(scene),
        opens=partial(opens, scene),
    )
    if _found_no_groups(overview):
        return _no_groups(scene, overview)
    picture = figure(scene, overview)
    bar = [open_button(scene), *_scale_switch(scene), *_coarser(scene, overview), *picture.controls]
    if not scene.selection and len(bar) == 1:
        mark = "ribbon" if scene.chart.name == "flow" else "block"
        bar.append(html.Span(f"Click a {mark} to list its members; double-click to open it."))
    picture.controls, picture.details = [*_weights_switch(scene), *bar], [_legend(scene)]
    return picture


def _found_no_groups(overview: Overview) -> bool:
    """Return whether there is only one faint block and no panel. On a scale of its own it would look like a finding."""
    faint = overview.weighted or overview.fullest < 1
    return overview.result.block_links.shape == (1, 1) and not overview.context.faceted and faint


def _no_groups(scene: Scene[SummaryResult], overview: Overview) -> Picture:
    canvas = Canvas(scene.render)
    canvas.subplot().message(explained(overview.result, overview.whole), size=16)
    detail = settings.DETAIL.of(scene)
    more = controls.button(
        "Try more detail", controls.sets({scene.param("detail"): f"{detail + 1:g}"}), kind="primary"
    )
    return canvas.picture(
        reading="Summary looks for sizeable groups that link alike. Multilevel also shows small groups and chains.",
        notes=overview.result.notes,
        controls=[*_weights_switch(scene), *([more] if settings.has_more_detail(scene) else [])],
    )


def _weights_switch(scene: Scene[SummaryResult]) -> list[Component]:
    if not (has_weights(scene.whole) and settings.OBJECTIVE.when(scene)):
        return []
    on = settings.uses_counts(scene)
    flip = controls.sets({scene.param("objective"): "auto" if on else "counts", scene.param("density"): None})
    hint = "On, groups are alike in where their weight goes. Off, every link counts as one."
    return [controls.switch("Use the weights", on, flip, hint=hint)]


def _banded(figure: Callable[..., Picture], scene: Scene[SummaryResult], overview: Overview) -> Picture:
    lopsided = is_lopsided(overview)
    roots = lopsided and scene.setting("widths") != "true"
    picture = figure(overview, roots=roots)
    flip = controls.sets({scene.param("widths"): "true" if roots else None})
    hint = "A few very wide blocks would squeeze the rest, so widths follow the square root of size unless this is on."
    picture.controls = [controls.switch("Widths to scale", not roots, flip, hint=hint)] if lopsided else []
    return picture


def _panel_heights(scene: Scene[SummaryResult]) -> list[float]:
    """Return what each panel's height stands for: its links or weight on the flow map, else its rows."""
    if scene.chart.name != "flow":
        return [len(panel.rows) for panel in scene.panels]
    tables = [panel.dataset.biadjacency for panel in scene.panels]
    return [float(table.sum()) if settings.uses_counts(scene) else table.nnz for table in tables]


def _same_heights(scene: Scene[SummaryResult]) -> bool:
    """Return whether one scale serves all panels: by default yes, unless most would then be too small to read."""
    sizes = _panel_heights(scene) or [0]
    return scene.setting("heights") == "same" or (
        scene.setting("heights") != "fill" and 3 * median(sizes) >= max(sizes)
    )


def _scale_switch(scene: Scene[SummaryResult]) -> list[Component]:
    if len(set(_panel_heights(scene))) < 2:
        return []
    same = _same_heights(scene)
    flip = controls.sets({scene.param("heights"): "fill" if same else "same"})
    hint = "On, heights are numbers and compare across panels. Off, they are shares of each panel."
    return [controls.switch("One height scale", same, flip, hint=hint)]


def _coarser(scene: Scene[SummaryResult], overview: Overview) -> list[Component]:
    """Return a button for fewer groups, where panels leave a block too few pixels for its texture."""
    crowded = scene.faceted and len(overview.whole.stripes) > GREY / 2
    if not (crowded and settings.DETAIL.when(scene) and settings.DETAIL.of(scene) > 1):
        return []
    lowest = controls.sets({scene.param("detail"): "1"})
    return [controls.button("Fewer groups", lowest, hint="The lowest level of detail suits small panels")]


def _legend(scene: Scene[SummaryResult]) -> Component:
    """Return the list of groups. It folds away for a selection's tables, unless the user is working in it."""
    words = scene.ui.get("legend", "").strip()
    found = search(scene.dataset, words) if words else Selection()
    idle = bool(scene.selection) and not (words or scene.ui.get("legend.open"))
    folded = {"yes": False, "no": True}.get(scene.ui.get("legend.shown", ""), idle)
    return GroupLegend(scene.result(), scene.ui, found, scene.encode).build(folded=folded)


def _groups(scene: Scene[SummaryResult]) -> dict[Side, Binning]:
    found = groups_of(scene.result())
    return {side: Binning(groups.labels.astype(np.int64), groups.names) for side, groups in found.items()}


def _chart(name: str, title: str, figure: Figure) -> Chart[SummaryResult]:
    return Chart(name, title, partial(_overview, figure), colors=(), names=False)


PAGE: Page[SummaryResult] = Page(
    help=(
        "Rows that link alike form a group, and so do columns. The groups are those that describe the table "
        "most briefly, so you need not say how many there are. Level of detail asks for more or for fewer.",
        "A block is one group of rows with one group of columns. Its height and width are their sizes, and it "
        "is filled as far as its cells are linked. Each group of columns keeps its colour and texture in every "
        "band, chart and panel. The three sliders hide faint blocks and small groups.",
        "A summary calls each block full or empty. The cells for which that is wrong are its corrections: hover "
        "over a block to count them. Cells that were not recorded are left out, unless you say otherwise.",
        "Where links hold counts, the groups are alike in where their weight goes, however much they have. A "
        "block is then filled as far as its share of its band’s weight. Turn off Use the weights to count each "
        "link as one.",
        "Double-click a block to see its cells, grouped again. Drag across them to select a part, go deeper, "
        "and come back. Groups, on the right, lists the members and finds a name among them.",
    ),
    citation=(
        "Chan, G. Y.-Y., Xu, P., Dai, Z. and Ren, L. (2019). ViBR: Visualizing bipartite relations at scale with "
        "the minimum description length principle. IEEE Transactions on Visualization and Computer Graphics.\n"
        "Chakrabarti, D., Papadimitriou, S., Modha, D. S. and Faloutsos, C. (2004). Fully automatic "
        "cross-associations. Proceedings of the Tenth ACM SIGKDD International Conference on Knowledge "
        "Discovery and Data Mining, 79–88.\n"
        "Karrer, B. and Newman, M. E. J. (2011). Stochastic blockmodels and community structure in networks. "
        "Physical Review E, 83, 016107."
    ),
    method=summarize,
    options=settings.options,
    seconds=settings.seconds,
    settings=settings.SETTINGS,
    charts=(
        _chart("list", "Adjacency list", partial(_banded, adjacency_list)),
        _chart("matrix", "Block matrix", partial(_banded, block_matrix)),
        _chart("flow", "Flow map", lambda scene, overview: flow_map(overview)),
        Chart(CELLS, "Cells", draw_cells, recompute=False, colors=(), names=False),
    ),
    paragraph=lambda scene: methods_paragraph(scene.result()),
    groups=_groups,
    changed_defaults=settings.changed_defaults,
)

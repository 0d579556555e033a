"""The Multilevel page: an overview of supernodes, which open on demand."""

from functools import partial
from typing import TypeAlias

from ...algorithms.multilevel import CoarsenResult, coarsen
from ...algorithms.registry import compile_kernels
from ...components.figure.picture import Picture
from ...components.multilevel import choices
from ...components.multilevel.arrangement import MOVED, OPEN
from ...components.multilevel.exploration import Exploration
from ...components.multilevel.figure import network_picture
from ...components.multilevel.levels_chart import levels_picture
from ...components.multilevel.methods_text import methods_paragraph
from ...components.multilevel.overview import Overview, aligned, overview_of, supernode_names
from ...components.multilevel.snapshot import Snapshot
from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ...data.query.binning import Binning
from ...data.query.facets import Panel
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from .appearance import LAYOUT, LINKS, LOOK, RANK, network_style
from .coarsening import FOLDED, SIZES, WITHIN, coarsen_options
from .levels import FOCUS, START, STEP, start_level

_SECONDS_A_LINK, _SECONDS_A_NODE = 4e-7, 1e-5


MultilevelScene: TypeAlias = Scene[CoarsenResult, Overview]


def _lay_out(scene: MultilevelScene, result: CoarsenResult) -> Overview:
    return overview_of(scene.dataset, result, start_level(scene, result), LAYOUT.of(scene))


def _align(scene: MultilevelScene, panel: Panel, result: CoarsenResult, whole: Overview) -> Overview:
    return aligned(overview_of(panel.dataset, result, start_level(scene, result), whole.layout), panel, whole)


def _snapshot(scene: MultilevelScene, panel: Panel, overview: Overview) -> Snapshot:
    exploration = Exploration(overview, int(STEP.of(scene)), scene.view.all(OPEN), scene.view.all(MOVED))
    exploration.reveal(panel.inward(scene.selection) if scene.recompute else scene.selection)
    return Snapshot(exploration, panel, scene.selection, own=scene.recompute)


def _network(scene: MultilevelScene) -> Picture:
    (whole, own), result = scene.layouts(), scene.result()
    panels = [
        overview if isinstance(overview, InputError) else _snapshot(scene, panel, overview)
        for panel, overview in zip(scene.panels, own or [whole] * len(scene.panels), strict=True)
    ]
    style = network_style(scene, len(result.levels))
    return network_picture(scene, panels, style, result.notes, scene.view.all(OPEN))


def _hierarchy(scene: MultilevelScene) -> Picture:
    return levels_picture(scene, scene.result(), start_level(scene, scene.result()))


def _groups(scene: MultilevelScene) -> dict[Side, Binning]:
    level = scene.result().levels[start_level(scene, scene.result())]
    return {
        side: Binning(level.labels(side), supernode_names(scene.dataset, side, level.labels(side)))
        for side in SIDES
    }


def _paragraph(scene: MultilevelScene) -> str:
    within_names = {
        side: within.of(scene).partition(".")[2] for side, within in zip(SIDES, WITHIN, strict=True)
    }
    return methods_paragraph(
        scene.result(), scene.whole.about, within_names, choices.LAYOUT_WORDS[LAYOUT.of(scene)]
    )


PAGE: Page[CoarsenResult, Overview] = Page(
    help=choices.HELP,
    citation=(
        "Fabbri, R., Valejo, A. and de Oliveira, M. C. F. "
        "Visual analytics of large bipartite networks assisted by multilevel strategies. Manuscript. See also "
        "Valejo, A. D. B., Fabbri, R., Lopes, A. de A., Zhao, L. and de Oliveira, M. C. F. (2022). "
        "Multilevel coarsening for interactive visualization of large bipartite networks. "
        "Frontiers in Research Metrics and Analytics 7, 855165."
    ),
    method=coarsen,
    options=coarsen_options,
    lay_out=_lay_out,
    align=_align,
    charts=[
        Chart("network", "Network", _network),
        Chart("levels", "Levels", _hierarchy, facets=False, colors=(), names=False),
    ],
    paragraph=_paragraph,
    settings=[*SIZES, LAYOUT, LINKS, START, FOCUS, STEP, RANK, LOOK, *FOLDED],
    seconds=lambda scene, part: (
        part.dataset.biadjacency.nnz * _SECONDS_A_LINK + sum(part.dataset.shape) * _SECONDS_A_NODE
    ),
    groups=_groups,
    tables={
        "levels": Table(
            "Levels",
            "The size of each level, and how much it keeps.",
            lambda scene: scene.result().level_table().reset_index(),
        )
    },
    # The overview's few hundred nodes are laid out in the app's own process.
    preload=partial(compile_kernels, "layouts"),
)

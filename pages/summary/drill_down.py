"""Opening a block as a matrix of cells, going deeper, and coming back.

The address holds the way down as a list of selections, so it outlasts any change to the summary.
"""

from functools import partial

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.summary import SummaryResult, summarize
from ...algorithms.summary.defaults import default_beta
from ...components.figure.picture import Changes, Picture
from ...components.figure.text import percent
from ...components.summary.cells import cell_matrix
from ...components.widgets import controls
from ...data.about import counted
from ...data.arrays import SIDES, Ints
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..core.scene import Scene
from .settings import detail_steps, missing_option, uses_counts

CELLS = "cells"


def opens(scene: Scene, block: Selection) -> Changes:
    """Return the changes that open a block: inside the open one, or afresh from an overview. Empty if it is open."""
    text, inside = scene.encode(block), scene.chart.name == CELLS
    path = scene.view.all(scene.param("open")) if inside else ()
    if path[-1:] == (text,):
        return {}
    origin = {} if inside else {scene.param("from"): scene.view.get(scene.param("chart")) or None}
    return {scene.param("chart"): CELLS, scene.param("open"): [*path, text], "select": text} | origin


def open_button(scene: Scene) -> Component:
    """Return the button that opens the selection as a matrix of cells."""
    chosen, about = scene.selection, scene.whole.about
    block = Selection(
        *(
            chosen.of(side) if len(chosen.of(side)) else shown
            for side, shown in zip(SIDES, _shown_nodes(scene), strict=True)
        )
    )
    changes = opens(scene, block) if chosen else {}
    label = "Go deeper" if scene.chart.name == CELLS else "Open as matrix"
    hint = (
        f"Show each cell of the selected {about.row_noun} and {about.column_noun}. Or double-click a block."
    )
    return controls.button(label, controls.sets(changes), symbol="grid-3x3", hint=hint, disabled=not changes)


def draw_cells(scene: Scene) -> Picture:
    """Draw the opened block, cell by cell."""
    block = _opened(scene)
    bar = [*_back(scene), open_button(scene)]
    if not block.dataset.biadjacency.nnz:
        words = f"What is open has no {scene.whole.about.link_noun}. Go back, or loosen the filters."
        return Picture(body=controls.notice("Nothing to draw here", words, *_back(scene)), controls=bar)
    result = _summary(scene, block.dataset)
    picture = cell_matrix(scene, block, result, partial(opens, scene))
    picture.controls, picture.fit = [*bar, html.Span(_sizes(block.dataset))], _density(result)
    return picture


def _summary(scene: Scene[SummaryResult], dataset: Dataset) -> SummaryResult:
    """Return an opened block's own summary. It is nearly even, so only a measure in bits finds any order in it."""
    if dataset is scene.dataset:
        return scene.result()
    prices = {
        "alpha": 1.5 + 0.25 * detail_steps(scene),
        "beta": default_beta(dataset, 1 + detail_steps(scene)),
    }
    objective = "counts" if uses_counts(scene) else "entropy"
    return scene.compute(summarize, dataset, objective=objective, **missing_option(scene), **prices)


def _shown_nodes(scene: Scene) -> tuple[Ints, Ints]:
    block = _opened(scene) if scene.chart.name == CELLS else _everything(scene.dataset)
    return block.rows, block.columns


def _opened(scene: Scene) -> Part:
    chosen = scene.decode(scene.param("open"))
    if scene.view.get(scene.param("open")) and scene.param("open") not in _refused(scene):
        return _block(
            scene.dataset, chosen.rows.astype(np.int64).tobytes(), chosen.columns.astype(np.int64).tobytes()
        )
    return _everything(scene.dataset)


def _refused(scene: Scene) -> set[str]:
    return {param for cure in scene.problems.values() for param in cure}


@memoize
def _block(dataset: Dataset, rows: bytes, columns: bytes) -> Part:
    """Return the block between those positions. As bytes they are a cache key, so all drawn from it is reused."""
    nodes = np.frombuffer(rows, np.int64), np.frombuffer(columns, np.int64)
    return Part(dataset.take(*nodes), *nodes)


@memoize
def _everything(dataset: Dataset) -> Part:
    return Part(dataset, *map(np.arange, dataset.shape))


def _back(scene: Scene) -> list[Component]:
    path = scene.view.all(scene.param("open"))
    if not path:
        return []
    origin = {scene.param("chart"): scene.view.get(scene.param("from")) or None, scene.param("from"): None}
    changes = {scene.param("open"): path[:-1], "select": path[-1]} | (origin if len(path) == 1 else {})
    return [controls.button("Back", controls.sets(changes), symbol="arrow-left", hint="One level up")]


def _sizes(dataset: Dataset) -> str:
    return " × ".join(
        dataset.about.count(side, nodes) for side, nodes in zip(SIDES, dataset.shape, strict=True)
    )


def _density(result: SummaryResult) -> str:
    dataset = result.dataset
    skipped = dataset.missing.nnz * (result.missing == "skip")
    links, cells = dataset.biadjacency.nnz, dataset.shape[0] * dataset.shape[1] - skipped
    within = counted(cells, "known cells" if skipped else "cells")
    return f"Density {percent(links / cells)}: {counted(links, dataset.about.link_noun)} in {within}."

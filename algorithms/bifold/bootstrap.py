"""Bootstrap of a map: refit it to resampled data, and measure how far each node moves.

A row is known only through its columns, so rows are judged by resampling the columns, and vice versa.
"""

from typing import Any

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side, other
from ...data.dataset import Dataset
from ...data.progress import Progress, portion, silent
from ..alignment import align
from ..options import check_whole
from .connected_components import FITTED_SEPARATELY, find_components
from .dissimilarity import model_parameters
from .embedding import embed
from .options import Settings, resolve_settings
from .points import collapse


def bootstrap_spread(
    dataset: Dataset,
    *,
    rows: Floats,
    columns: Floats,
    resamples: int = 30,
    progress: Progress | None = None,
    **options: Any,
) -> dict[Side, Floats]:
    """Return, by side, each node's mean square displacement over the resamples: nodes × axes × axes.

    `rows` and `columns` are the positions of the map, and `options` those of `bifold`.
    """
    check_whole("resamples", resamples, 2)
    settings, report = resolve_settings(dataset, Settings(**options))[0], portion(progress)
    random, positions = np.random.default_rng(settings.seed), dict(zip(SIDES, (rows, columns), strict=True))
    spread: dict[Side, Floats] = {}
    for turn, side in enumerate(SIDES):
        squares = np.zeros((*positions[side].shape, settings.dimensions))
        placed, others = np.zeros(len(squares)), len(positions[other(side)])
        for done in range(resamples):
            report((turn + done / resamples) / 2, f"Resampling the {dataset.about.noun(other(side))}")
            shifts = _shifts(dataset, settings, positions, side, random.integers(others, size=others), random)
            placed += ~np.isnan(shifts[:, 0])
            squares += np.nan_to_num(shifts[:, :, None] * shifts[:, None, :])
        spread[side] = squares / np.maximum(placed, 1)[:, None, None]
    report(1, "Done")
    return spread


def _shifts(
    dataset: Dataset,
    settings: Settings,
    positions: dict[Side, Floats],
    side: Side,
    drawn: Ints,
    random: np.random.Generator,
) -> Floats:
    """How far each node of `side` moves when the other side is `drawn`; NaN where nothing places it."""
    resampled = dataset.take(None, drawn) if side == "row" else dataset.take(drawn, None)
    if not resampled.biadjacency.nnz:
        return np.full(positions[side].shape, np.nan)
    table = collapse(resampled, settings.values)
    parameters, before = (
        model_parameters(resampled, settings, table.sides),
        positions | {other(side): positions[other(side)][drawn]},
    )
    start = table.per_point(before["row"], before["column"])
    after = embed(table.points, parameters, start.T.copy(), settings.exact, random, silent).positions.T
    components = find_components(table.points, parameters)
    for component in range(min(components.max() + 1, FITTED_SEPARATELY)):
        own, mass = components == component, table.points.mass[components == component].astype(int)
        anchors, targets = np.repeat(after[own], mass, axis=0), np.repeat(start[own], mass, axis=0)
        after[own] = align(after[own], anchors[:0], anchors, targets)[0]
    after[np.bincount(components)[components] == 1] = np.nan
    return after[table.point_of[side]] - positions[side]

"""Goodness of fit of a map: link accuracy, the Shepard diagram, and stress by number of dimensions."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...data.arrays import Array, Floats, Ints, entry_rows
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from .dissimilarity import model_parameters
from .method import fit_map
from .options import Settings, resolve_settings
from .pairs import owners
from .points import collapse
from .result import BifoldResult
from .sampling import sample_pairs, stratify

AUC_SAMPLES = 20_000
SHEPARD_PAIRS = 1200
MOST_DIMENSIONS = 6


@dataclass(frozen=True)
class ShepardPairs:
    """Pairs of nodes of one kind, with the distance that the data asks for and the one on the map."""

    first: Ints
    second: Ints
    target: Floats
    distance: Floats


def link_accuracy(result: BifoldResult) -> float | None:
    """Estimate how often a node is nearer to a neighbour than to a non-neighbour (AUC).

    None without such cases.
    """
    dataset, random = result.dataset, np.random.default_rng(0)
    chosen = random.integers(dataset.biadjacency.nnz, size=AUC_SAMPLES)
    rows, columns = entry_rows(dataset.biadjacency)[chosen], dataset.biadjacency.indices[chosen]
    # Half the samples swap the link's row for another, and half its column.
    swap_row = np.arange(AUC_SAMPLES) % 2 == 0
    rival_rows = np.where(swap_row, random.integers(dataset.shape[0], size=AUC_SAMPLES), rows)
    rival_columns = np.where(swap_row, columns, random.integers(dataset.shape[1], size=AUC_SAMPLES))
    rivals = rival_rows, rival_columns
    fair = (dataset.biadjacency[rivals] == 0) & (dataset.missing[rivals] == 0)
    fair &= result.row_parts[rival_rows] == result.column_parts[rival_columns]
    linked, blank = (
        np.linalg.norm(result.row_positions[row] - result.column_positions[column], axis=1)
        for row, column in ((rows, columns), rivals)
    )
    return float((np.sign(blank - linked)[fair].mean() + 1) / 2) if fair.any() else None


def shepard_pairs(
    dataset: Dataset, *, rows: Floats, columns: Floats, progress: Progress | None = None, **options: Any
) -> dict[str, ShepardPairs]:
    """Sample pairs for a Shepard diagram, by weight.

    The keys are "row", "column" and "across", whose first node is the row.
    """
    settings, report = resolve_settings(dataset, Settings(**options))[0], portion(progress)
    report(0, "Comparing the nodes")
    table, random = collapse(dataset, settings.values), np.random.default_rng(settings.seed)
    points, positions = table.points, table.per_point(rows, columns)
    pairs = sample_pairs(stratify(points, model_parameters(dataset, settings, table.sides)), 100_000, random)
    is_row = points.side == table.sides.index("row")
    ends = np.sort([owners(pairs), pairs.partners], axis=0)
    first, second = ends if table.sides[0] == "row" else ends[::-1]
    kinds = np.where((pairs.weight > 0) & (first != second), is_row[first].astype(int) + is_row[second], -1)
    found = {}
    for kind, name in enumerate(("column", "across", "row")):
        slots = _by_weight(
            np.flatnonzero(kinds == kind), first * np.int64(len(points)) + second, pairs.weight, random
        )
        one, other = first[slots], second[slots]
        distance = np.linalg.norm(positions[one] - positions[other], axis=1)
        found[name] = ShepardPairs(points.node[one], points.node[other], pairs.delta[slots], distance)
    report(1, "Done")
    return found


def stress_by_dimension(dataset: Dataset, *, progress: Progress | None = None, **options: Any) -> Floats:
    """The stress in 1, 2, 3 … dimensions (the paper's Fig. 6)."""
    settings, stresses = Settings(**options), []
    for done in range(MOST_DIMENSIONS):
        report = portion(progress, done / MOST_DIMENSIONS, (done + 1) / MOST_DIMENSIONS)
        stresses.append(
            fit_map(dataset, replace(settings, dimensions=done + 1), _staged(report, done + 1)).stress
        )
    # A map is also a map in one more dimension, so a worse local minimum there is never the answer.
    return np.minimum.accumulate(stresses)


def _staged(progress: Progress, dimensions: int) -> Progress:
    return lambda share, _: progress(share, f"Fitting a {dimensions}-D map")


def _by_weight(slots: Ints, identity: Array, weight: Floats, random: np.random.Generator) -> Ints:
    """Sample distinct pairs among `slots`, in proportion to their weights."""
    slots = slots[np.argsort(random.exponential(size=len(slots)) / weight[slots])]
    distinct = np.sort(np.unique(identity[slots], return_index=True)[1])
    return slots[distinct[:SHEPARD_PAIRS]]

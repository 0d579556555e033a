"""Goodness of fit of a map: the Shepard diagram, and stress by number of dimensions."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...data.arrays import Array, Floats, Ints
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from .dissimilarity import model_parameters
from .method import fit_map
from .options import Settings, resolve_settings
from .pairs import owners
from .points import collapse
from .sampling import sample_pairs, stratify

SHEPARD_PAIRS = 1200
MOST_DIMENSIONS = 6


@dataclass(frozen=True)
class ShepardPairs:
    """Pairs of nodes of one kind, with the distance that the data asks for and the one on the map."""

    first: Ints
    second: Ints
    target: Floats
    distance: Floats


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

"""The usual statistics of a two-mode network."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...data.arrays import SIDES, Array, Ints, entry_rows
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion
from ..options import check_whole
from ..result import Result
from .modularity import find_modules
from .nestedness import nodf
from .null_model import NullComparison, null_statistics


@dataclass(frozen=True, eq=False, kw_only=True)
class Description(Result):
    """Links count as 0 or 1, whatever their weights.

    Attributes:
        connectance: the share of known cells that are links.
        nodf: nestedness, from 0 to 100.
        modularity: Barber's Q for the best modules found.
        row_labels, column_labels: each node's module, 0 for the largest; -1 for a node without links.
        nodf_null, modularity_null: the comparison with random tables, where `null_samples` asked for one.
    """

    connectance: float
    row_degrees: Ints = field(repr=False)
    column_degrees: Ints = field(repr=False)
    nodf: float
    modularity: float
    row_labels: Ints = field(repr=False)
    column_labels: Ints = field(repr=False)
    nodf_null: NullComparison | None
    modularity_null: NullComparison | None
    null_samples: int
    seed: int

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return {
            "degree": (self.row_degrees, self.column_degrees),
            "module": (self.row_labels, self.column_labels),
        }


def describe(
    dataset: Dataset, *, null_samples: int = 0, seed: int = 0, progress: Progress | None = None
) -> Description:
    """Connectance, degrees, NODF and Barber's modularity.

    Args:
        null_samples: how many random tables with the same degrees to set NODF and modularity against.
    """
    require_dataset(dataset)
    check_whole("null_samples", null_samples, 0, 100_000)
    check_whole("seed", seed, 0)
    if null_samples == 1:
        raise InputError("null_samples cannot be 1: a z-score needs at least 2 random tables. Try 100.")
    links, shape = dataset.biadjacency, dataset.shape
    rows, first = entry_rows(links), 1 / (1 + null_samples)
    random = np.random.default_rng(seed)
    quality, labels = find_modules(rows, links.indices, shape, random, portion(progress, 0, first))
    nestedness = nodf(rows, links.indices, shape)
    nulls = null_statistics(dataset, null_samples, seed, portion(progress, first)) if null_samples else None
    portion(progress)(1.0, "Done")
    return Description(
        dataset=dataset,
        notes=_notes(dataset),
        connectance=links.nnz / max(shape[0] * shape[1] - dataset.missing.nnz, 1),
        row_degrees=dataset.degrees("row"),
        column_degrees=dataset.degrees("column"),
        nodf=nestedness,
        modularity=quality,
        row_labels=labels[: shape[0]],
        column_labels=labels[shape[0] :],
        nodf_null=None if nulls is None else NullComparison(observed=nestedness, values=nulls[:, 0]),
        modularity_null=None if nulls is None else NullComparison(observed=quality, values=nulls[:, 1]),
        null_samples=null_samples,
        seed=seed,
    )


def _notes(dataset: Dataset) -> tuple[str, ...]:
    notes = []
    if (dataset.biadjacency.data != 1).any():
        notes.append("Every link counts as 1, whatever its weight.")
    if dataset.missing.nnz:
        notes.append("Missing cells are left out of connectance, and are no link for NODF and modularity.")
    unlinked = {side: int(np.count_nonzero(dataset.degrees(side) == 0)) for side in SIDES}
    if any(unlinked.values()):
        counts = " and ".join(dataset.about.count(side, count) for side, count in unlinked.items() if count)
        notes.append(f"Connectance and NODF include {counts} without any link.")
    return tuple(notes)


def warm_up() -> None:
    describe(Dataset.from_matrix(np.tri(3)), null_samples=2)

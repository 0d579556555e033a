"""The usual statistics of a two-mode network."""

import numpy as np

from ...data.arrays import entry_rows
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion
from ..options import check_whole
from .caveats import list_caveats
from .modularity import find_modules
from .nestedness import nodf
from .null_model import NullComparison, null_statistics
from .result import Description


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
        notes=list_caveats(dataset),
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


def warm_up() -> None:
    describe(Dataset.from_matrix(np.tri(3)), null_samples=2)

"""`describe`: the usual statistics of a two-mode network."""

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
    """Compute connectance, degrees, nestedness (NODF) and Barber's modularity. Every link counts as 1.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        null_samples: how many random tables with the same degrees (curveball) to set NODF and modularity
            against: 0 for none, or from 2 to 100,000.
        seed: of the search for modules and of the random tables. The same seed gives the same result.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `Description`, with `connectance`, `nodf`, `modularity` and each node's degree and module.

    Raises:
        InputError: if an option is out of range.

    Example:
        >>> import twomode as tm
        >>> result = tm.describe(tm.load("southern-women"))
        >>> print(f"{result.connectance:.2f} {result.nodf:.1f} {result.modularity:.2f}")
        0.35 48.6 0.35

    Reference:
        Almeida-Neto, M. et al. (2008). A consistent metric for nestedness analysis in ecological systems:
        reconciling concept and measurement. Oikos 117, 1227–1239.
        Barber, M. J. (2007). Modularity and community detection in bipartite networks. Physical Review E 76,
        066102.
        Strona, G. et al. (2014). A fast and unbiased procedure to randomize ecological binary matrices with
        fixed row and column totals. Nature Communications 5, 4114.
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
    """Compile every kernel."""
    describe(Dataset.from_matrix(np.tri(3)), null_samples=2)

"""`describe`: the usual statistics of a two-mode network."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...data.arrays import Floats, entry_rows
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion
from ...data.weights import has_weights, without_unlinked
from ..options import check_choice, check_flag, check_whole
from .caveats import list_caveats, null_caveats
from .counts.measures import weighted_measures
from .modularity import table_modules
from .nestedness import nodf
from .nodes.method import node_measures
from .null_model import TESTED, NullComparison, default_null, null_values, why_unfit
from .result import Description


def describe(
    dataset: Dataset,
    *,
    weighted: bool = False,
    null: str | None = None,
    null_samples: int = 0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Description:
    """Compute connectance, degrees, nestedness (NODF) and Barber's modularity, and on request the weighted measures.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        weighted: also compute H2′, weighted NODF, weighted modularity and the other measures that use the
            weights, on the nodes that have links. Otherwise every link counts as 1.
        null: how random tables are drawn. "curveball" keeps the degrees, and tests NODF and modularity.
            "patefield" keeps each node's total, and "vaznull" the number of links; they need `weighted` and
            whole counts, and test H2′, weighted NODF and weighted modularity. By default "patefield" where
            it can be used, but "vaznull" if cells are missing.
        null_samples: how many random tables: 0 for none, or from 2 to 100,000.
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
        Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring specialization in species interaction
        networks. BMC Ecology 6, 9.
        Strona, G. et al. (2014). A fast and unbiased procedure to randomize ecological binary matrices with
        fixed row and column totals. Nature Communications 5, 4114.
    """
    require_dataset(dataset)
    _check(weighted, null, null_samples, seed)
    null, first = default_null(dataset, weighted) if null is None else null, 1 / (1 + null_samples)
    found = _measure(dataset, weighted, null, seed, portion(progress, 0, first))
    if null_samples:
        names, values = testable(found, null), {}
        if names:
            rest = portion(progress, first)
            values = null_values(
                dataset, null=null, names=names, samples=null_samples, seed=seed, progress=rest
            )
        found = with_null(found, null, null_samples, values)
    portion(progress)(1.0, "Done")
    return found


def testable(found: Description, null: str) -> tuple[str, ...]:
    """Return the measures of a description that a null model can test."""
    names = () if why_unfit(found.dataset, null) else TESTED[null]
    return tuple(name for name in names if getattr(found, name) is not None)


def with_null(found: Description, null: str, samples: int, values: Mapping[str, Floats]) -> Description:
    """Return the description with its measures set against their `null_values`."""
    comparisons: dict[str, Any] = {
        f"{name}_null": NullComparison(observed=getattr(found, name), values=drawn)
        for name, drawn in values.items()
        if len(drawn) > 1
    }
    notes = found.notes + null_caveats(found.dataset, null, found.weighted)
    return replace(found, notes=notes, null=null, null_samples=samples, **comparisons)


def _check(weighted: bool, null: str | None, null_samples: int, seed: int) -> None:
    check_flag("weighted", weighted)
    check_whole("null_samples", null_samples, 0, 100_000)
    check_whole("seed", seed, 0)
    if null_samples == 1:
        raise InputError("null_samples cannot be 1: a z-score needs at least 2 random tables. Try 100.")
    if null is not None:
        check_choice("null", null, TESTED)
        if null != "curveball" and not weighted:
            raise InputError(
                f"The null model {null!r} shuffles counts. Add weighted=True, or use 'curveball'."
            )


def _measure(dataset: Dataset, weighted: bool, null: str, seed: int, progress: Progress) -> Description:
    links, (rows, columns) = dataset.biadjacency, dataset.shape
    half = 0.5 if weighted and has_weights(links) else 1
    quality, labels = table_modules(links, False, np.random.default_rng(seed), portion(progress, 0, half))
    by_weight = quality
    if half < 1:
        by_weight, labels = table_modules(links, True, np.random.default_rng(seed), portion(progress, half))
    measures: Mapping[str, Any]
    measures, left_out = weighted_measures(without_unlinked(links), by_weight) if weighted else ({}, {})
    return Description(
        dataset=dataset,
        notes=list_caveats(dataset, weighted, left_out),
        connectance=links.nnz / max(rows * columns - dataset.missing.nnz, 1),
        row_degrees=dataset.degrees("row"),
        column_degrees=dataset.degrees("column"),
        nodf=nodf(entry_rows(links), links.indices, dataset.shape),
        modularity=quality,
        row_labels=labels[:rows],
        column_labels=labels[rows:],
        nodf_null=None,
        modularity_null=None,
        null_samples=0,
        seed=seed,
        weighted=weighted,
        null=null,
        _left_out=left_out,
        **measures,
    )


def warm_up() -> None:
    """Compile every kernel."""
    tiny = Dataset.from_matrix(np.tri(3) + np.eye(3))
    describe(tiny, weighted=True, null="curveball", null_samples=2)
    node_measures(tiny)

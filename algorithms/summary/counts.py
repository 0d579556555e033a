"""The weights as the degree-corrected Poisson block model sees them: what it expects, and how far they scatter."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, canonical, entry_rows
from ...data.cache import memoize
from ...data.dataset import Dataset

_SWEEPS = 100


def has_weights(dataset: Dataset) -> bool:
    """Whether the links differ in weight."""
    return bool(dataset.biadjacency.nnz and np.ptp(dataset.biadjacency.data))


@memoize
def has_counts(dataset: Dataset) -> bool:
    """Whether the links differ in weight, and all weights are whole numbers."""
    return has_weights(dataset) and bool(
        (np.rint(dataset.biadjacency.data) == dataset.biadjacency.data).all()
    )


def imputed(weights: Sparse, missing: Sparse) -> Sparse:
    """Return what each missing cell would hold without groups, by proportional fitting to the known cells."""
    row_totals, column_totals = (weights.sum(axis=axis).astype(float) for axis in (1, 0))
    gaps, rows, columns = missing.astype(float), row_totals, column_totals / column_totals.sum()
    for _ in range(_SWEEPS if missing.nnz else 0):
        rows = _ratio(row_totals, columns.sum() - gaps @ columns)
        columns = _ratio(column_totals, rows.sum() - gaps.T @ rows)
    values = rows[entry_rows(gaps)] * columns[gaps.indices]
    return canonical(sparse.csr_array((values, gaps.indices, gaps.indptr), gaps.shape), float)


def expected(weights: Sparse, gaps: Sparse) -> Floats:
    """Return what each stored cell's row and column totals predict for it, less what `gaps` puts in it.

    The cells are those of a table, with `gaps` from `imputed`, or they are the sums of both over blocks.
    """
    rows, columns = (weights.sum(axis=axis) + gaps.sum(axis=axis) for axis in (1, 0))
    products = rows[entry_rows(weights)] * columns[weights.indices] / rows.sum()
    return np.asarray(np.maximum(products - values_at(gaps, weights), weights.data**2 / rows.sum()))


def log_ratio(weights: Sparse, gaps: Sparse) -> float:
    """Return Σ w ln(w / expected): half the Poisson deviance from the model without groups."""
    return float(weights.data @ np.log(weights.data / expected(weights, gaps)))


def values_at(table: Sparse, stored: Sparse) -> Floats:
    """Return the table's values in the cells that `stored` holds."""
    if not (table.nnz and stored.nnz):
        return np.zeros(stored.nnz, table.dtype)
    # SciPy refuses to index with an array that came read-only out of a pickle.
    return np.asarray(table[entry_rows(stored), stored.indices.copy()])


def block_sums(table: Sparse, rows: Ints, columns: Ints, shape: tuple[int, int] | None = None) -> Sparse:
    """Row groups × column groups: the sum of the table's values in each block."""
    shape = shape or (int(rows.max()) + 1, int(columns.max()) + 1)
    return sparse.csr_array((table.data, (rows[entry_rows(table)], columns[table.indices])), shape=shape)


def dispersion(weights: Sparse, gaps: Sparse, rows: Ints, columns: Ints) -> float | None:
    """Return the variance of the weights around the block model over their mean, or None if it fits any table.

    It is about 1 for Poisson counts, and grows with their clumping and with the unit that they are given in.
    Pearson's estimate gives each cell one vote, and is too low for the heavy cells, where false groups arise.
    The ratio of the sums goes by those alone. This is the geometric mean of the two, and never below Pearson's.
    """
    blocks = block_sums(weights, rows, columns)
    rates = blocks.copy()
    rates.data /= expected(blocks, block_sums(gaps, rows, columns))
    means = expected(weights, gaps) * rates[rows[entry_rows(weights)], columns[weights.indices]]
    # Nodes without links and empty blocks are fitted exactly, and say nothing of the scatter.
    heights = np.bincount(rows, weights.sum(axis=1) > 0)
    widths = np.bincount(columns, weights.sum(axis=0) > 0)
    unknown = values_at(block_sums(gaps.astype(bool).astype(float), rows, columns), blocks).sum()
    cells = heights[entry_rows(blocks)] @ widths[blocks.indices] - unknown
    free = cells - blocks.nnz - sum(np.maximum(sizes - 1, 0).sum() for sizes in (heights, widths))
    if free <= 0:
        return None
    pearson = (weights.data @ (weights.data / means) - weights.sum()) / free
    squares = _squared_means(weights, gaps, rates, rows, columns) + weights.data @ (weights.data - 2 * means)
    heavy = max(squares / weights.sum() * cells / free, pearson)
    return float(np.sqrt(max(pearson, 0) * max(heavy, 0)))


def _squared_means(weights: Sparse, gaps: Sparse, rates: Sparse, rows: Ints, columns: Ints) -> float:
    """Return the sum of the squared fitted values over all known cells."""
    down, across = (weights.sum(axis=axis) + gaps.sum(axis=axis) for axis in (1, 0))
    heights, widths = np.bincount(rows, down**2), np.bincount(columns, across**2)
    squares = heights[entry_rows(rates)] * widths[rates.indices] / down.sum() ** 2
    return float(rates.data**2 @ (squares - values_at(block_sums(gaps.power(2), rows, columns), rates)))


def _ratio(above: Floats, below: Floats) -> Floats:
    return np.asarray(np.divide(above, below, out=np.zeros(len(above)), where=below > 0))

"""The null models for counts. Each takes a table without empty rows or columns, and draws others like it."""

import numpy as np
from scipy import sparse

from ....data.arrays import Floats, Ints, Sparse, canonical
from ....data.weights import partner_strength, strength

MOST_CELLS = 10_000_000
"""The largest table that is drawn cell by cell, and the most visits that are shuffled one by one."""


def patefield(links: Sparse, random: np.random.Generator) -> Sparse:
    """Return a random table with the same row and column totals (Patefield 1981)."""
    totals = strength(links).astype(np.int64), partner_strength(links).astype(np.int64)
    if links.data.sum() > min(MOST_CELLS, 4 * links.shape[0] * links.shape[1]):
        return canonical(_row_by_row(*totals, random), float)
    # Pairing the visits' ends at random gives the same distribution, and is quicker where most cells are empty.
    rows, columns = (np.repeat(np.arange(len(total)), total) for total in totals)
    visits = sparse.coo_array((np.ones(len(rows)), (rows, random.permutation(columns))), shape=links.shape)
    return canonical(visits, float)


def _row_by_row(rows: Ints, columns: Ints, random: np.random.Generator) -> Ints:
    """Deal each row its visits from those that the columns have left. SciPy's own fails near a billion."""
    if len(rows) > len(columns):
        return _row_by_row(columns, rows, random).T
    table, left = np.zeros((len(rows), len(columns)), np.int64), columns.copy()
    for taken, total in zip(table, rows, strict=True):
        if left.sum() < 10**9:
            taken += random.multivariate_hypergeometric(left, total)
        # Past NumPy's limit, take or put back visits by coin flips until the total is met: as fair, but slower.
        while gap := total - taken.sum():
            pool = left - taken if gap > 0 else taken
            taken += np.sign(gap) * random.binomial(pool, abs(gap) / pool.sum())
        left -= taken
    return table


def vaznull(links: Sparse, missing: Sparse, random: np.random.Generator) -> Sparse:
    """Return a random table with as many links and visits, none in a missing cell (Vázquez et al. 2007).

    Cells are drawn in proportion to row total × column total: each waits an exponential time at that rate.
    Giving every node a link can take more links than a very sparse table has.
    """
    rates = np.outer(strength(links), partner_strength(links))
    rates[missing.nonzero()] = 0
    waits, linked = _waits(rates, random), np.zeros(links.shape, bool)
    linked[np.arange(len(waits)), waits.argmin(axis=1)] = True
    linked[waits.argmin(axis=0), np.arange(waits.shape[1])] = True
    if (lacking := links.nnz - np.count_nonzero(linked)) > 0:
        waits = _waits(rates, random)
        waits[linked] = np.inf
        linked.flat[np.argpartition(waits, lacking - 1, axis=None)[:lacking]] = True
    shares, left = rates[linked], max(int(links.data.sum() - linked.sum()), 0)
    counts = 1.0 + random.multinomial(left, shares / shares.sum())
    starts = np.append(0, np.cumsum(linked.sum(axis=1))).astype(np.int32)
    return sparse.csr_array((counts, linked.nonzero()[1].astype(np.int32), starts), shape=links.shape)


def _waits(rates: Floats, random: np.random.Generator) -> Floats:
    waits = random.standard_exponential(rates.shape)
    with np.errstate(divide="ignore"):
        waits /= rates
    return waits

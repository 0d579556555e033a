"""Made-up tables of any size, for showing how time and memory grow."""

import numpy as np
from scipy import sparse

import twomode as tm


def planted(links, groups=8):
    """Ten links a row, most of them within its group, to columns of very unequal popularity."""
    rng = np.random.default_rng(0)
    rows, per_group = links // 10, max(links // 500 // groups, 20)
    row = np.repeat(np.arange(rows), 11)
    group = np.where(rng.random(len(row)) < 0.8, row % groups, rng.integers(groups, size=len(row)))
    column = group * per_group + (per_group * rng.random(len(row)) ** 2).astype(int)
    table = sparse.csr_array((np.ones(len(row), bool), (row, column)), shape=(rows, groups * per_group))
    kept = np.searchsorted(table.indptr, links)
    return tm.Dataset.from_matrix(table[:kept])

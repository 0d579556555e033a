"""A node's role among modules: c and z (Guimerà and Amaral 2005; Olesen et al. 2007). Links count as 1."""

import numpy as np
from scipy import sparse

from ....data.arrays import Floats, Ints, Sparse, entry_rows

HUB_Z, CONNECTOR_C = 2.5, 0.62


def participation(links: Sparse, partner_labels: Ints) -> Floats:
    """Return each row's c: 1 − Σ (the share of its links that go to a module)². Every row must have a link."""
    by_module = sparse.csr_array((np.ones(links.nnz), (entry_rows(links), partner_labels[links.indices])))
    return np.asarray(1 - by_module.power(2).sum(axis=1) / np.diff(links.indptr).astype(float) ** 2)


def within_module_z(links: Sparse, labels: Ints, partner_labels: Ints) -> Floats:
    """Return each row's links within its module, standardised among the module's rows; NaN if they are all equal."""
    rows = entry_rows(links)
    inside = np.bincount(rows, labels[rows] == partner_labels[links.indices])
    sizes = np.bincount(labels)[labels]
    deviation = inside - np.bincount(labels, inside)[labels] / sizes
    with np.errstate(invalid="ignore"):
        return np.asarray(deviation / np.sqrt(np.bincount(labels, deviation**2)[labels] / (sizes - 1)))

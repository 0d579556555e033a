"""What the links' weights are like, and the measures of a node that take one pass over them."""

import numpy as np
from scipy import sparse
from scipy.special import entr

from .arrays import Floats, Sparse

_LARGEST_EXACT = 2.0**53


def has_weights(links: Sparse) -> bool:
    """Return whether any link has a weight other than 1."""
    return bool((links.data != 1).any())


def are_counts(links: Sparse) -> bool:
    """Return whether all weights are whole numbers, with a sum that a float holds exactly."""
    return bool((links.data == np.rint(links.data)).all() and links.data.sum() < _LARGEST_EXACT)


def without_unlinked(links: Sparse) -> Sparse:
    """Return the table without its empty rows and columns. The links keep their order."""
    rows, columns = np.diff(links.indptr) > 0, np.bincount(links.indices, minlength=links.shape[1]) > 0
    return links if rows.all() and columns.all() else links[rows][:, columns]


def strength(links: Sparse) -> Floats:
    """Return each row's total weight."""
    return _row_sums(links, links.data)


def partner_strength(links: Sparse) -> Floats:
    """Return each column's total weight."""
    return np.bincount(links.indices, links.data, links.shape[1]).astype(float)


def species_strength(links: Sparse) -> Floats:
    """Return for each row the sum of its shares of its partners' totals (Bascompte et al. 2006)."""
    return _row_sums(links, links.data / partner_strength(links)[links.indices])


def effective_partners(links: Sparse) -> Floats:
    """Return for each row exp of the entropy of its weights, or NaN if it has no link."""
    degrees = np.diff(links.indptr)
    entropies = _row_sums(links, entr(links.data / np.repeat(strength(links), degrees)))
    return np.where(degrees > 0, np.exp(entropies), np.nan)


def _row_sums(links: Sparse, values: Floats) -> Floats:
    table = sparse.csr_array((values, links.indices, links.indptr), shape=links.shape)
    return np.asarray(table @ np.ones(links.shape[1]))

"""Weighted NODF (Almeida-Neto and Ulrich 2011), without visiting any pair of nodes."""

import numpy as np
from scipy import sparse

from ....data.arrays import Ints, Sparse, entry_rows
from ...kernels import kernel


def weighted_nodf(links: Sparse) -> float:
    """Return weighted NODF, from 0 to 100, of a table without empty rows or columns."""
    weights = np.unique(links.data)
    ranks = len(weights) - np.searchsorted(weights, links.data)
    ranked = sparse.csr_array((ranks, links.indices, links.indptr), shape=links.shape)
    pairs = sum(size * (size - 1) / 2 for size in links.shape)
    return 100 * (_paired_overlap(ranked) + _paired_overlap(ranked.T.tocsr())) / pairs


def _paired_overlap(ranked: Sparse) -> float:
    degrees = np.diff(ranked.indptr).astype(np.int64)
    order = np.argsort(-degrees)
    by_partner = ranked[order].T.tocsr()
    partners = entry_rows(by_partner).astype(np.int32, copy=False)
    tree = np.zeros(ranked.data.max() + 1, np.int64)
    return _outweighed(partners, degrees[order][by_partner.indices], by_partner.data, tree)


@kernel
def _outweighed(partners: Ints, degrees: Ints, ranks: Ints, tree: Ints) -> float:
    """Σ over links of (the partner's heavier links from nodes of higher degree) / the node's own degree.

    Links come by partner, highest degree first, and rank 1 is the heaviest. A Fenwick `tree` counts those passed.
    """
    total, first, counted = 0.0, 0, 0
    for link in range(len(partners)):
        if partners[link] != partners[first]:
            for passed in range(first, counted):
                _add(tree, ranks[passed], -1)
            first = counted = link
        while degrees[counted] > degrees[link]:
            _add(tree, ranks[counted], 1)
            counted += 1
        place, heavier = ranks[link] - 1, 0
        while place:
            heavier += tree[place]
            place &= place - 1
        total += heavier / degrees[link]
    return total


@kernel
def _add(tree: Ints, place: int, change: int) -> None:
    while place < len(tree):
        tree[place] += change
        place += place & -place

"""Which links of a coarse network are worth drawing. Nearly all pairs of supernodes have one."""

import numpy as np

from ...data.arrays import Floats, Ints, Sparse, entry_rows


def surprise(links: Sparse) -> Floats:
    """How far each link exceeds what the strengths of its ends predict (its Pearson residual)."""
    shares = links.data / links.data.max(initial=1e-300)
    rows, columns = entry_rows(links), links.indices
    expected = np.bincount(rows, shares)[rows] * np.bincount(columns, shares)[columns] / shares.sum()
    return np.asarray((shares - expected) / np.sqrt(np.maximum(expected, 1e-300)))


def link_ranks(links: Sparse, scores: Floats) -> Ints:
    """For each link, its best place among the links of either end, counting from 1."""
    return np.minimum(_places(entry_rows(links), scores), _places(links.indices, scores))


def _places(ends: Ints, scores: Floats) -> Ints:
    order = np.lexsort((-scores, ends))
    places = np.empty(len(order), np.int64)
    places[order] = np.arange(len(order)) - np.searchsorted(ends[order], ends[order]) + 1
    return places

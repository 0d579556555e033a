"""The backbone of a coarse network: its links ranked for drawing, since nearly all supernodes are linked."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from ...data.arrays import Floats, Ints, Sparse, entry_rows


def pearson_residuals(links: Sparse, whole: Sparse) -> Floats:
    """Return how far each link's share of the weight exceeds what its ends' strengths in `whole` predict."""
    shares, usual = (table.data / table.data.max() for table in (links, whole))
    shares, usual = shares / shares.sum(), usual / usual.sum()
    rows = np.bincount(entry_rows(whole), usual, whole.shape[0])
    columns = np.bincount(whole.indices, usual, whole.shape[1])
    expected = rows[entry_rows(links)] * columns[links.indices]
    return np.asarray((shares - expected) / np.sqrt(np.maximum(expected, 1e-300)))


def link_ranks(links: Sparse, scores: Floats) -> Ints:
    """Return each link's best rank by score among the links of either end, counting from 1.

    The links of the best spanning forest all rank first, so that no cut-off makes islands of a connected network.
    """
    ranks = np.minimum(_places(entry_rows(links), scores), _places(links.indices, scores))
    order = np.lexsort((-scores, ranks))
    ends = entry_rows(links)[order], links.shape[0] + links.indices[order]
    graph = sparse.csr_array((np.arange(1.0, len(order) + 1), ends), shape=(sum(links.shape),) * 2)
    ranks[order[minimum_spanning_tree(graph).data.astype(int) - 1]] = 1
    return np.asarray(ranks)


def _places(ends: Ints, scores: Floats) -> Ints:
    order = np.lexsort((-scores, ends))
    places = np.empty(len(order), np.int64)
    places[order] = np.arange(len(order)) - np.searchsorted(ends[order], ends[order]) + 1
    return places

"""Connected components of a bipartite graph."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .arrays import Ints, Sparse


def component_labels(links: Sparse) -> Ints:
    """Return the connected component of each node, rows first. An isolated node has its own."""
    rows, columns = links.shape
    starts = np.append(links.indptr, np.full(columns, links.nnz, links.indptr.dtype))
    one_way = sparse.csr_array((links.data, links.indices + rows, starts), shape=(rows + columns,) * 2)
    return connected_components(one_way, directed=False)[1]

"""Which nodes of a table are joined by a path of links."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .arrays import Ints, Sparse


def component_labels(links: Sparse) -> Ints:
    """The connected component of each node, rows first. A node without links has one to itself."""
    rows, columns = links.shape
    starts = np.append(links.indptr, np.full(columns, links.nnz, links.indptr.dtype))
    one_way = sparse.csr_array((links.data, links.indices + rows, starts), shape=(rows + columns,) * 2)
    return connected_components(one_way, directed=False)[1]

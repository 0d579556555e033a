"""A two-mode table as an ordinary graph, whose nodes are the rows and then the columns."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...data.arrays import Floats, Sparse, canonical
from ...data.progress import Progress, portion
from ..component_packing import pack

Method = Callable[[Sparse, int, Progress], Floats]
"""Links, a seed and progress in; a line of x and y for each node out."""


def adjacency(links: Sparse) -> Sparse:
    """Return the square adjacency matrix of a biadjacency matrix."""
    return canonical(sparse.block_array([[None, links], [links.T.tocsr(), None]]), float)


def by_component(method: Method) -> Method:
    """Turn a `method` for the adjacency matrix of a connected graph into one for any table."""
    return lambda links, seed, progress: each_component(method, adjacency(links), seed, progress)


def each_component(method: Method, graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Lay out each component of an adjacency matrix with `method`, and set them side by side."""
    labels = connected_components(graph, directed=False)[1]
    order, sizes = np.argsort(labels, kind="stable"), np.bincount(labels)
    graph = canonical(graph[order][:, order], float)
    shares = np.append(0, np.cumsum(sizes**2.0) / np.sum(sizes**2.0))
    positions = np.zeros((len(labels), 2))
    # Small components come in a few shapes, many times over.
    solved: dict[tuple[bytes, ...], Floats] = {}
    for label, (first, end) in enumerate(pairwise([0, *np.cumsum(sizes).tolist()])):
        if end - first == 1:
            continue
        starts = graph.indptr[first : end + 1] - graph.indptr[first]
        own = slice(graph.indptr[first], graph.indptr[end])
        partners, weights = graph.indices[own] - first, graph.data[own]
        key = starts.tobytes(), partners.tobytes(), weights.tobytes()
        if key not in solved:
            component = sparse.csr_array((weights, partners, starts), shape=(end - first,) * 2)
            solved[key] = method(component, seed, portion(progress, shares[label], shares[label + 1]))
        positions[order[first:end]] = solved[key]
    return pack(positions, labels)


def signed(vectors: Floats) -> Floats:
    """Flip each eigenvector so that its largest entry is positive."""
    largest = vectors[np.abs(vectors).argmax(axis=0), np.arange(vectors.shape[1])]
    return np.asarray(vectors * np.where(largest < 0, -1, 1))

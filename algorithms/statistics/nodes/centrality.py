"""Closeness, betweenness and eigenvector centrality, with Borgatti and Halgin's (2011) two-mode scaling.

Links count as 1, every node must have one, and values come rows first.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh

from ....data.arrays import Floats, Ints, Sparse, canonical
from ....data.connectivity import component_labels
from ....data.progress import Progress
from ...kernels import in_parallel, kernel, serial_blas

_LINK_VISITS = 200_000_000
_FEWEST_SOURCES = 100
_STEPS, _BATCHES = 8, 8


def path_sources(links: Sparse) -> int:
    """Return the most nodes of one component from which paths are followed."""
    return max(_LINK_VISITS // max(links.nnz, 1), _FEWEST_SOURCES)


def path_centralities(
    links: Sparse, random: np.random.Generator, progress: Progress
) -> tuple[Floats, Floats]:
    """Return closeness and betweenness. In a large component they are estimated (Brandes and Pich 2007)."""
    graph, components, most = _adjacency(links), component_labels(links), path_sources(links)
    sizes = np.bincount(components)
    order = np.lexsort((random.random(len(components)), components))
    sources = order[np.arange(len(order)) - (np.cumsum(sizes) - sizes)[components[order]] < most]
    sums = np.zeros((2, len(order)))
    for step, some in enumerate(np.array_split(sources, _STEPS)):
        progress(step / _STEPS, "Following shortest paths")
        batches = np.array_split(some, _BATCHES)
        sums += sum(in_parallel(lambda batch: _brandes(graph.indptr, graph.indices, batch), batches))
    size, sampled = sizes[components], np.minimum(sizes[components], most)
    distances = sums[0] * (size - 1) / (sampled - np.isin(np.arange(len(order)), sources))
    own, opposite = np.repeat(links.shape, links.shape), np.repeat(links.shape[::-1], links.shape)
    closeness = (opposite + 2 * (own - 1)) / distances * (size - 1) / (len(order) - 1)
    highest = np.repeat([_most_between(*links.shape), _most_between(*links.shape[::-1])], links.shape)
    return closeness, sums[1] / 2 * size / sampled / highest


def eigenvector(links: Sparse) -> Floats:
    """Return the leading eigenvector of the graph, of unit length."""
    graph = _adjacency(links)
    with serial_blas():
        leading = eigsh(graph, k=1, which="LA", v0=np.ones(graph.shape[0]))[1][:, 0]
    return np.asarray(np.abs(leading).round(12))


def _adjacency(links: Sparse) -> Sparse:
    return canonical(sparse.block_array([[None, links > 0], [links.T > 0, None]]), float)


def _most_between(own: int, opposite: int) -> float:
    """The highest betweenness that a node can have on a side of `own` nodes; NaN if it can be on no path."""
    s, t = divmod(own - 1, opposite)
    return (
        opposite**2 * (s + 1) ** 2 + opposite * (s + 1) * (2 * t - s - 1) - t * (2 * s - t + 3)
    ) / 2 or np.nan


@kernel
def _brandes(indptr: Ints, indices: Ints, sources: Ints) -> Floats:
    """Return each node's summed distance from the sources, and their summed dependency on it (Brandes 2001)."""
    size = len(indptr) - 1
    sums, paths, onward = np.zeros((2, size)), np.zeros(size), np.zeros(size)
    depth, queue = np.zeros(size, np.int32), np.zeros(size, np.uint32)
    for source in sources:
        queue[0], depth[source], paths[source], head, reached = source, 1, 1.0, 0, 1
        while head < reached:
            node, head = queue[head], head + 1
            for entry in range(np.uint32(indptr[node]), np.uint32(indptr[node + 1])):
                near = np.uint32(indices[entry])
                if not depth[near]:
                    queue[reached], depth[near], reached = near, depth[node] + 1, reached + 1
                paths[near] += paths[node] * (depth[near] > depth[node])
        for place in range(reached - 1, 0, -1):
            # A neighbour is a step nearer or farther, and the nearer ones' `onward` is still 0.
            node, beyond = queue[place], 0.0
            for entry in range(np.uint32(indptr[node]), np.uint32(indptr[node + 1])):
                beyond += onward[np.uint32(indices[entry])]
            onward[node] = 1 / paths[node] + beyond
            sums[0, node] += depth[node] - 1
            sums[1, node] += paths[node] * beyond
        for place in range(reached):
            depth[queue[place]], paths[queue[place]], onward[queue[place]] = 0, 0.0, 0.0
    return sums

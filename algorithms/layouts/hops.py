"""The length of the shortest path between every two nodes of a connected graph."""

import numpy as np

from ...data.arrays import Ints, Sparse
from ...data.progress import Progress
from ..kernels import in_parallel, kernel

SOURCES = 64  # One bit of a word for each.
SOURCES_A_REPORT = 16 * SOURCES


def count_hops(graph: Sparse, progress: Progress) -> Ints:
    """Return the nodes × nodes matrix of shortest path lengths."""
    nodes = graph.shape[0]
    hops = np.zeros((nodes, nodes), np.uint16)
    for done in range(0, nodes, SOURCES_A_REPORT):
        progress(done / nodes, "Measuring paths")
        firsts = range(done, min(done + SOURCES_A_REPORT, nodes), SOURCES)
        in_parallel(lambda first: _search(graph.indptr, graph.indices, first, hops), firsts)
    return hops


@kernel
def _search(starts: Ints, partners: Ints, first: int, hops: Ints) -> None:
    """Breadth first, from 64 sources at once."""
    nodes = len(hops)
    sources = min(SOURCES, nodes - first)
    seen, frontier, reached = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    active, touched = np.empty(nodes, np.int64), np.empty(nodes, np.int64)
    for source in range(sources):
        active[source] = first + source
        seen[first + source] = frontier[first + source] = 1 << source
    count, depth = sources, 0
    while count:
        depth += 1
        found = 0
        for node in active[:count]:
            for partner in partners[starts[node] : starts[node + 1]]:
                fresh = frontier[node] & ~seen[partner]
                if fresh and not reached[partner]:
                    touched[found] = partner
                    found += 1
                reached[partner] |= fresh
        for node in touched[:found]:
            fresh, line = reached[node], hops[node, first : first + sources]
            seen[node], frontier[node], reached[node] = seen[node] | fresh, fresh, 0
            for source in range(sources):
                line[source] += depth * (fresh >> source & 1)
        active, touched, count = touched, active, found

"""Finding the two sides of a network from its links alone."""

from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Ints, Mask
from ..errors import InputError


class NotTwoMode(InputError):
    """The graph is not bipartite. The message shows an odd cycle, and the caller adds the cure."""


def two_colouring(sources: Ints, targets: Ints, names: Any) -> Mask:
    """Return which nodes are columns, or raise NotTwoMode.

    In each component, the rows are the side where most links start.
    """
    from scipy.sparse.csgraph import connected_components

    count = len(names)
    is_target = np.zeros(count, bool)
    is_target[targets] = True
    if not is_target[sources].any():
        return is_target
    # Each node has two copies, and links cross between them: the copies meet only along an odd cycle.
    ends = np.r_[sources, sources + count], np.r_[targets + count, targets]
    cover = sparse.coo_array((np.ones(len(ends[0]), bool), ends), shape=(2 * count, 2 * count))
    labels = connected_components(cover, directed=False)[1]
    own, copy = labels[:count], labels[count:]
    if (own == copy).any():
        raise NotTwoMode(_odd_cycle_message(sources, targets, int((own == copy).argmax()), names))
    starts = np.bincount(own[sources], minlength=2 * count)
    first = np.full(2 * count, len(sources))
    np.minimum.at(first, own[sources], np.arange(len(sources)))
    return np.asarray(
        (starts[own] < starts[copy]) | ((starts[own] == starts[copy]) & (first[own] > first[copy]))
    )


def _odd_cycle_message(sources: Ints, targets: Ints, start: int, names: Any) -> str:
    from scipy.sparse.csgraph import dijkstra

    graph = sparse.csr_array((np.ones(len(sources)), (sources, targets)), shape=(len(names), len(names)))
    depths, parents = dijkstra(
        graph, directed=False, indices=[start], return_predecessors=True, unweighted=True
    )
    depths, parents = depths[0], parents[0]
    level = np.where(depths[sources] == depths[targets], depths[sources], np.inf).argmin()
    left, right = [int(sources[level])], [int(targets[level])]
    while left[-1] != right[-1]:
        left.append(int(parents[left[-1]]))
        right.append(int(parents[right[-1]]))
    ring = [repr(str(names[node])[:40]) for node in left[::-1] + right[:-1]]
    if len(ring) == 1:
        return f"The network is not two-mode: {ring[0]} is linked to itself."
    shown = " – ".join([*ring[:7], *["…"] * (len(ring) > 7), ring[0]])
    return f"The network is not two-mode: the ring {shown} has {len(ring)} links, so its nodes cannot take turns."

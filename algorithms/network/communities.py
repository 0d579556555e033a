"""Communities among the ties, by a Leiden search for Newman's modularity. A tie weighs what its ends share."""

import numpy as np
from scipy import sparse

from ...data.arrays import Ints, canonical
from ..statistics.leiden import leiden_pass
from ..statistics.modularity import NO_MODULE, largest_first
from .pairs import Pairs

_PASSES = 3


def find_communities(ties: Pairs, size: int, seed: int) -> Ints:
    """Return each node's community, the largest first, or −1 for a node without ties."""
    if not len(ties.shared):
        return np.full(size, NO_MODULE, np.int32)
    # The kernels add weights as 32-bit integers.
    units = np.ceil(ties.shared / ties.shared.sum(dtype=float) * 2**28).astype(np.int32)
    half = sparse.csr_array((units, (ties.sources, ties.targets)), shape=(size, size))
    graph = canonical(half + half.T, np.int32)
    strengths = graph.sum(axis=1).astype(float)
    # With two equal masses, two nodes expect k k′ / 2m, which is Newman's null model.
    mass = np.column_stack([strengths, strengths]) / np.sqrt(2 * strengths.sum())
    labels: Ints = np.arange(size, dtype=np.int32)
    random = np.random.default_rng(seed)
    for _ in range(_PASSES):
        labels = leiden_pass(graph.indptr, graph.indices, graph.data, mass, labels, random)
    return largest_first(labels, strengths > 0)

"""Spring force embedding (Kamada and Kawai): Σ (g − d)² / 2g² over all pairs, g being their path length."""

import numpy as np

from ...data.arrays import Floats, Sparse
from ...data.progress import Progress, portion
from ..bifold.pairs import triangle
from ..bifold.solver import lbfgs
from .hops import count_hops
from .mds import jittered_start

TOLERANCE = 1e-5
MOST_STEPS = 400


def spring(graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Return nodes × 2 Kamada–Kawai positions, for the adjacency matrix of a connected graph."""
    hops = count_hops(graph, portion(progress, 0, 0.1))
    pairs = triangle(len(hops))
    for node, first in enumerate(pairs.starts[:-1]):
        pairs.delta[first : first + node + 1] = hops[node, : node + 1]
    np.square(pairs.delta, out=pairs.weight)
    np.divide(0.5, pairs.weight, out=pairs.weight, where=pairs.weight > 0)
    start = np.ascontiguousarray(jittered_start(hops, seed).T)
    return lbfgs(pairs, start, TOLERANCE, MOST_STEPS, portion(progress, 0.2, 1)).T

"""Classical multidimensional scaling of path lengths. The paper's formula leaves out their squaring."""

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from ...data.arrays import Floats, Ints, Sparse
from ...data.progress import Progress, portion
from ..kernels import simd_kernel
from .graph import signed
from .hops import count_hops

DENSE_NODES = 200
JITTER = 0.05  # In hops.


def mds(graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Return nodes × 2 positions by classical MDS, for the adjacency matrix of a connected graph."""
    return _scale(count_hops(graph, portion(progress, 0, 0.6)), seed)


def jittered_start(hops: Ints, seed: int) -> Floats:
    """Return classical MDS with noise, to start a force layout.

    Only noise separates nodes with the same links.
    """
    return _scale(hops, seed) + np.random.default_rng(seed).normal(0, JITTER, (len(hops), 2))


def _scale(hops: Ints, seed: int) -> Floats:
    nodes = len(hops)
    if nodes <= DENSE_NODES:
        centring = np.eye(nodes) - 1 / nodes
        values, vectors = np.linalg.eigh(-0.5 * centring @ np.square(hops, dtype=float) @ centring)
    else:

        def products(vector: Floats) -> Floats:
            sums = _times_squares(hops, vector.ravel() - vector.mean())
            return np.asarray(-0.5 * (sums - sums.mean()))

        operator = LinearOperator(shape=hops.shape, matvec=products, dtype=np.float64)
        values, vectors = eigsh(operator, k=2, which="LA", tol=1e-6, rng=np.random.default_rng(seed))
    largest = np.argsort(-values)[:2]
    return np.asarray(signed(vectors[:, largest]) * np.sqrt(values[largest].clip(0)))


@simd_kernel
def _times_squares(hops: Ints, vector: Floats) -> Floats:
    sums = np.empty(len(vector))
    for node in range(len(vector)):
        total = 0.0
        for other in range(len(vector)):
            total += np.float64(hops[node, other]) ** 2 * vector[other]
        sums[node] = total
    return sums

"""Spectral embedding as the paper has it: the lowest eigenvectors of D − A, past the constant one."""

import warnings
from itertools import count

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import lobpcg

from ...data.arrays import Floats, Sparse
from ...data.progress import Progress
from .graph import signed

DENSE_NODES = 600
MOST_STEPS = 300
SPARE_VECTORS = 1  # They speed up the two that are wanted when the next eigenvalue is close.


def spectral(graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Return nodes × 2 positions from the Laplacian of a connected graph."""
    nodes = graph.shape[0]
    if nodes == 2:
        return np.array([[-1.0, 0.0], [1.0, 0.0]])
    laplacian = sparse.csr_array(sparse.diags_array(graph.sum(axis=1)) - graph)
    # So scaled, a component's area goes with its number of nodes.
    return signed(_lowest(laplacian, seed, progress)) * nodes / 2


def _lowest(laplacian: Sparse, seed: int, progress: Progress) -> Floats:
    if laplacian.shape[0] <= DENSE_NODES:
        return linalg.eigh(laplacian.toarray(), subset_by_index=(1, 2))[1]
    degrees, steps = laplacian.diagonal()[:, None], count()

    def precondition(residuals: Floats) -> Floats:
        progress(next(steps) / MOST_STEPS, "Finding the axes")
        return np.asarray(residuals / degrees)

    start = np.random.default_rng(seed).standard_normal((len(degrees), 2 + SPARE_VECTORS))
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # The last iterate is near enough.
        values, vectors = lobpcg(
            laplacian,
            start,
            M=precondition,
            Y=np.ones_like(degrees),
            tol=1e-4,
            maxiter=MOST_STEPS,
            largest=False,
        )
    return np.asarray(vectors[:, np.argsort(values)[:2]])

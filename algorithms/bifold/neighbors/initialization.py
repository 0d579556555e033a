"""The start of a neighbour map: the leading axes of a regularised correspondence analysis."""

import numpy as np

from ....data.arrays import Floats, Sparse

AXES = 8
ROUNDS = 10
STEPS_A_ROUND = 4
REGULARIZATION = 0.1
"""The share of the mean degree that is added to each. Without it, the axes single out dangling chains."""


def spectral_axes(links: Sparse, random: np.random.Generator) -> Floats:
    """Return points × axes by subspace iteration on the symmetric `links`, the most telling axis first."""
    degrees = np.asarray(links.sum(axis=1), np.float32)
    damping = 1 / np.sqrt(degrees + REGULARIZATION * degrees.mean())[:, None]
    trivial = np.sqrt(degrees / degrees.sum())

    def spread(vectors: Floats) -> Floats:
        return np.asarray(damping * (links @ (damping * vectors)))

    vectors = random.standard_normal((len(degrees), AXES), np.float32)
    for _ in range(ROUNDS):
        for _ in range(STEPS_A_ROUND):
            vectors += spread(vectors)
        vectors = np.linalg.qr(vectors - np.outer(trivial, trivial @ vectors))[0]
    turn = np.linalg.eigh(vectors.T @ spread(vectors))[1][:, ::-1]
    return np.asarray(vectors @ turn * damping)

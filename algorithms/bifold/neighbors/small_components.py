"""Laying out small components, all of one size at once, so that distances follow the number of links between."""

import numpy as np

from ....data.arrays import Floats, Ints, Sparse

STEPS = 30


def by_hops(links: Sparse, members: Ints, dimensions: int, random: np.random.Generator) -> Floats:
    """Return components × points × dimensions by SMACOF. `members` is components × points."""
    count, size = members.shape
    hops = _hops(links[members.ravel()][:, members.ravel()], count, size)
    # Classical MDS gives the start.
    squares = hops**2 - (hops**2).mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(-0.5 * (squares - squares.mean(axis=2, keepdims=True)))
    start = (vectors * np.sqrt(np.maximum(values, 0))[:, None])[:, :, ::-1][:, :, :dimensions]
    positions = 0.05 * random.standard_normal((count, size, dimensions))
    positions[:, :, : start.shape[2]] += start
    for _ in range(STEPS):
        distances = np.linalg.norm(positions[:, :, None] - positions[:, None], axis=3)
        ratios = hops / np.maximum(distances, 1e-9)
        positions = (ratios.sum(axis=2, keepdims=True) * positions - ratios @ positions) / size
    return positions


def _hops(blocks: Sparse, count: int, size: int) -> Floats:
    """Floyd–Warshall on each diagonal block."""
    one, other = blocks.nonzero()
    hops = np.tile(size * (1.0 - np.eye(size)), (count, 1, 1))
    hops[one // size, one % size, other % size] = 1
    for via in range(size):
        np.minimum(hops, hops[:, :, via, None] + hops[:, None, via], out=hops)
    return hops

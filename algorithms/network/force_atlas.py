"""The forces of ForceAtlas2 (Jacomy et al. 2014), with strong gravity.

A link pulls by its length. Two nodes repel by the product of their masses, a degree plus one, over their distance.
"""

import numpy as np

from ...data.arrays import Floats, Sparse
from ...data.progress import Progress, portion
from ..kernels import simd_kernel
from ..layouts.graph import each_component
from ..layouts.hops import count_hops
from ..layouts.mds import jittered_start

_STEPS = 300
_GRAVITY = np.array([[0.1], [0.14]])  # Stronger downwards, since pages are wider than high.
_MOMENTUM = 0.8


def force_atlas(graph: Sparse, progress: Progress) -> Floats:
    """Return nodes × 2 positions for an adjacency matrix. Its components start side by side, each by MDS."""
    start = each_component(
        lambda part, seed, report: jittered_start(count_hops(part, report), seed),
        graph,
        0,
        portion(progress, 0, 0.1),
    )
    degrees = np.diff(graph.indptr)
    masses, radius = (degrees + 1).astype(np.float32), np.sqrt((degrees + 1).sum() / _GRAVITY.mean())
    at = np.ascontiguousarray((start - start.mean(axis=0)).T * radius / 3 / start.std())
    speed, pushes = np.zeros_like(at), np.zeros((3, len(masses)), np.float32)
    for step in range(_STEPS):
        progress(0.1 + 0.9 * step / _STEPS, "Balancing the forces")
        _repel(at[0].astype(np.float32), at[1].astype(np.float32), masses, pushes)
        force = (pushes[:2] - _GRAVITY * at) * masses + (graph @ at.T).T - degrees * at
        # Dividing by how fast the force changes keeps hubs and crowded nodes from overshooting.
        speed = (
            _MOMENTUM * speed
            + force / (degrees + masses * (_GRAVITY + pushes[2])) * (1 - step / _STEPS) * 0.7
        )
        at += speed
    return at.T


@simd_kernel
def _repel(x: Floats, y: Floats, masses: Floats, pushes: Floats) -> None:
    """For each node, Σ m (p − q) / d² along x and along y, and Σ m / d². A softening of 1 keeps them finite."""
    for node in range(len(x)):
        along_x, along_y, stiffness = np.float32(0), np.float32(0), np.float32(0)
        for other in range(len(x)):
            dx, dy = x[node] - x[other], y[node] - y[other]
            push = masses[other] / (dx * dx + dy * dy + np.float32(1))
            along_x, along_y, stiffness = along_x + push * dx, along_y + push * dy, stiffness + push
        pushes[0, node], pushes[1, node], pushes[2, node] = along_x, along_y, max(stiffness - masses[node], 0)

"""Orthogonal Procrustes alignment of one map to another, which changes no distance."""

import numpy as np

from ..data.arrays import Floats


def align(
    rows: Floats, columns: Floats, anchors: Floats, targets: Floats, *, shift: bool = True
) -> tuple[Floats, Floats]:
    """Rotate and reflect a map, and move it if `shift`, so that `anchors` come nearest to `targets`."""
    if not len(anchors):
        return rows, columns
    source = anchors.mean(axis=0) if shift else 0.0
    goal = targets.mean(axis=0) if shift else 0.0
    left, _, right = np.linalg.svd((anchors - source).T @ (targets - goal))
    rotation = left @ right
    return (rows - source) @ rotation + goal, (columns - source) @ rotation + goal

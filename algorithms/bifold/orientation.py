"""Rotation and reflection of a map, which stress leaves free: to principal axes, or to another map."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from ..alignment import align
from ..component_packing import pack
from .connected_components import FITTED_SEPARATELY


def principal_axes(positions: Floats, mass: Floats) -> Floats:
    """Centre points × dimensions, turn the widest spread to the first axis, and point each long tail up."""
    share = mass / mass.sum(dtype=float)
    centred = positions - share @ positions
    turned: Floats = centred @ np.linalg.eigh((centred.T * share) @ centred)[1][:, ::-1]
    return turned * np.where(share @ turned**3 < 0, -1, 1)


def align_components(
    positions: Floats, components: Ints, targets: Floats, target_components: Ints, preferred: Mask
) -> Floats:
    """Align each component to another map of the same nodes (Procrustes), by `preferred` nodes if enough."""
    turned = positions.copy()
    targets = np.pad(targets, ((0, 0), (0, positions.shape[1] - targets.shape[1])))
    for component in range(min(components.max() + 1, FITTED_SEPARATELY)):
        own = components == component
        anchors = own & (target_components == np.bincount(target_components[own]).argmax())
        if (anchors & preferred).sum() > positions.shape[1]:
            anchors &= preferred
        turned[own] = align(positions[own], positions[:0], positions[anchors], targets[anchors])[0]
    packed = pack(turned, components)
    return np.asarray(packed + (turned - packed)[components.argmin()])

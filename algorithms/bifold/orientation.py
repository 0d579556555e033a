"""A fixed way round for a map, which stress alone leaves free to turn and flip."""

import numpy as np

from ...data.arrays import Floats


def principal_axes(positions: Floats, mass: Floats) -> Floats:
    """Centre points × dimensions, turn the widest spread to the first axis, and point each long tail up."""
    share = mass / mass.sum(dtype=float)
    centred = positions - share @ positions
    turned: Floats = centred @ np.linalg.eigh((centred.T * share) @ centred)[1][:, ::-1]
    return turned * np.where(share @ turned**3 < 0, -1, 1)

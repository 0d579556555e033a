"""What `spherical` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...data.arrays import Array, Floats
from ..result import Result, coordinates


@dataclass(frozen=True, eq=False, kw_only=True)
class SphericalResult(Result):
    """The smaller side lies at radius 1, and the other at radius 2.

    Attributes:
        objective: the paper's J, over unit vectors.
        histories: for each start, J after each step. It never falls. The first start is the one kept.
    """

    row_positions: Floats = field(repr=False)
    column_positions: Floats = field(repr=False)
    objective: float
    histories: tuple[Floats, ...] = field(repr=False)
    dimensions: int
    weighted: bool
    seed: int

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        table = coordinates(self.row_positions, self.column_positions)
        if self.dimensions == 2:
            table["angle"] = (_degrees(self.row_positions), _degrees(self.column_positions))
        return table


def _degrees(positions: Floats) -> Floats:
    return np.asarray(np.degrees(np.arctan2(positions[:, 1], positions[:, 0])) % 360)

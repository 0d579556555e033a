"""What `spherical` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...data.arrays import Array, Floats
from ..result import Result, coordinates


@dataclass(frozen=True, eq=False, kw_only=True)
class SphericalResult(Result):
    """Both sides on circles, from `spherical`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        row_positions, column_positions: nodes × dimensions. The smaller side has radius 1, and the other 2.
        objective: the paper's J, over unit vectors. Higher is better. Where components have sectors, it is
            the largest one's, before it was narrowed.
        histories: for each start, J after each step. It never falls. The first start is the one kept.
        dimensions, weighted, correct_degrees, sectors, seed: the options used.
    """

    row_positions: Floats = field(repr=False)
    column_positions: Floats = field(repr=False)
    objective: float
    histories: tuple[Floats, ...] = field(repr=False)
    dimensions: int
    weighted: bool
    seed: int
    correct_degrees: bool = False
    sectors: bool = False

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        table = coordinates(self.row_positions, self.column_positions)
        if self.dimensions == 2:
            table["angle"] = (_degrees(self.row_positions), _degrees(self.column_positions))
        return table


def _degrees(positions: Floats) -> Floats:
    return np.asarray(np.degrees(np.arctan2(positions[:, 1], positions[:, 0])) % 360)

"""What every method's result has."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..data.arrays import SIDES, Array, Floats
from ..data.dataset import Dataset


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """Arrays follow the order of `dataset`. `notes` are sentences on what was assumed or estimated."""

    dataset: Dataset = field(repr=False)
    notes: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """A line for each node, rows first: `side`, `id`, then the result."""
        ids = [self.dataset.nodes(side).index.to_numpy() for side in SIDES]
        table = {"side": np.repeat(SIDES, self.dataset.shape), "id": np.concatenate(ids)}
        return pd.DataFrame(table | {name: np.concatenate(pair) for name, pair in self._per_node().items()})

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        """Column name → the rows' values and the columns' values."""
        raise NotImplementedError


def coordinates(rows: Floats, columns: Floats) -> dict[str, tuple[Array, Array]]:
    """Positions as the table columns x, y, z, x4, x5 …"""
    names = ["xyz"[axis] if axis < 3 else f"x{axis + 1}" for axis in range(rows.shape[1])]
    return {name: (rows[:, axis], columns[:, axis]) for axis, name in enumerate(names)}

"""The base class of every method's result."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..data.arrays import SIDES, Array, Floats
from ..data.dataset import Dataset


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """What every method returns. It is frozen, and its arrays follow the order of the nodes in `dataset`.

    Attributes:
        dataset: the dataset that the method ran on.
        notes: sentences for the reader on what was assumed, left out or estimated.
    """

    dataset: Dataset = field(repr=False)
    notes: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Return a table with a line for each node, rows first: `side`, `id`, then the method's columns."""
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

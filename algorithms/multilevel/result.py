"""What `coarsen` returns: nested levels, from the input to the overview."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...data.arrays import Array, Ints, Side, Sparse
from ..result import Result
from .network import contract, count


@dataclass(frozen=True, eq=False, kw_only=True)
class Level:
    """One network of the hierarchy.

    Attributes:
        row_labels, column_labels: each original node's supernode, numbered from 0.
        links: how many pairs of supernodes are linked.
        information: bits of mutual information between a link's row and column supernodes.
    """

    row_labels: Ints = field(repr=False)
    column_labels: Ints = field(repr=False)
    links: int
    information: float
    _input: Sparse = field(repr=False)

    @cached_property
    def biadjacency(self) -> Sparse:
        """The summed link weights between supernodes."""
        return contract(self._input, self.row_labels, self.column_labels)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of row and of column supernodes."""
        return count(self.row_labels), count(self.column_labels)

    @property
    def row_weights(self) -> Ints:
        """How many original rows each row supernode holds."""
        return np.bincount(self.row_labels)

    @property
    def column_weights(self) -> Ints:
        """How many original columns each column supernode holds."""
        return np.bincount(self.column_labels)

    def labels(self, side: Side) -> Ints:
        """Return `row_labels` or `column_labels`, for the side "row" or "column"."""
        return self.row_labels if side == "row" else self.column_labels


@dataclass(frozen=True, eq=False, kw_only=True)
class CoarsenResult(Result):
    """A hierarchy of networks, from `coarsen`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        levels: a `Level` for each network. The first is the input, and the last the overview.
        options: the arguments of the run by name, with the matching that was used.
    """

    levels: tuple[Level, ...]
    options: Mapping[str, Any] = field(repr=False)

    def level_table(self) -> pd.DataFrame:
        """A line for each level: its nodes and links, its bits, and their share of the input's."""
        whole = self.levels[0].information
        lines = [
            (*level.shape, level.links, level.information, level.information / whole if whole > 1e-9 else 1.0)
            for level in self.levels
        ]
        names = ["rows", "columns", "links", "information", "information_kept"]
        return pd.DataFrame(lines, columns=names).rename_axis("level")

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        top = self.levels[-1]
        between = {
            f"level_{n}": (one.row_labels, one.column_labels) for n, one in enumerate(self.levels) if n
        }
        return {"supernode": (top.row_labels, top.column_labels)} | between

"""The lines of an edge list that carry attributes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse

from .arrays import Floats, Ints, Mask, Sparse, canonical
from .value_lists import separators, with_separators


@dataclass(frozen=True, eq=False)
class Records:
    """An edge list with attributes. Lines of the same pair, say in different months, add up to one link."""

    rows: Ints
    columns: Ints
    weights: Floats
    attributes: pd.DataFrame

    def biadjacency(self, shape: tuple[int, int]) -> Sparse:
        """Return the matrix of each pair's summed weights."""
        return canonical(sparse.coo_array((self.weights, (self.rows, self.columns)), shape=shape), float)

    @cached_property
    def separators(self) -> dict[str, str]:
        return separators(self.attributes)

    def where(self, keep: Mask) -> "Records":
        """Return the lines that the mask keeps."""
        attributes = with_separators(self.attributes[keep].reset_index(drop=True), self.separators)
        return Records(self.rows[keep], self.columns[keep], self.weights[keep], attributes)

    def among(self, rows: Ints, columns: Ints, shape: tuple[int, int]) -> "Records":
        """Return the lines between those nodes, renumbered to match."""
        new_row, new_column = np.full(shape[0], -1, np.int32), np.full(shape[1], -1, np.int32)
        new_row[rows], new_column[columns] = np.arange(len(rows)), np.arange(len(columns))
        moved = Records(new_row[self.rows], new_column[self.columns], self.weights, self.attributes)
        return moved.where((moved.rows >= 0) & (moved.columns >= 0))

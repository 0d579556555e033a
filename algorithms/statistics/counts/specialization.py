"""H2′ (Blüthgen et al. 2006): where a table's entropy lies between the extremes that its totals allow."""

import heapq
import math
from typing import NamedTuple

import numpy as np
from scipy.special import entr

from ....data.arrays import Floats, Sparse
from ....data.weights import are_counts, partner_strength, strength
from ...kernels import kernel
from .even_table import highest_entropy

_MOST_CLASS_PAIRS = 1_000_000
_ROUNDING = 1e-12


def entropy(weights: Floats) -> float:
    """Return the Shannon entropy of the weights' shares, in nats."""
    return float(entr(weights / weights.sum()).sum())


class EntropyRange(NamedTuple):
    """The lowest and the highest entropy of tables with the same totals."""

    lowest: float
    highest: float

    def h2(self, weights: Floats) -> float | None:
        """Return H2′ of a table with these totals, or None if they leave it no choice."""
        span = self.highest - self.lowest
        return min(max((self.highest - entropy(weights)) / span, 0.0), 1.0) if span > _ROUNDING else None


def entropy_range(links: Sparse) -> EntropyRange:
    """Return the range of a table without empty rows or columns."""
    rows, columns = strength(links), partner_strength(links)
    highest = highest_entropy(rows, columns) if in_whole_numbers(links) else entropy(rows) + entropy(columns)
    return EntropyRange(entropy(np.array(_most_uneven_cells(np.sort(-rows), np.sort(-columns)))), highest)


def in_whole_numbers(links: Sparse) -> bool:
    """Return whether the most even table is sought in whole numbers: for counts, unless that takes too long."""
    classes = (len(np.unique(totals(links))) for totals in (strength, partner_strength))
    return are_counts(links) and math.prod(classes) <= _MOST_CLASS_PAIRS


@kernel
def _most_uneven_cells(row_heap: Floats, column_heap: Floats) -> list[float]:
    """Again and again, the largest row and column left share all that they can. Heaps hold negated totals."""
    rows, columns, cells = list(row_heap), list(column_heap), []
    while len(rows) and len(columns):
        smaller, larger = (rows, columns) if rows[0] > columns[0] else (columns, rows)
        cells.append(heapq.heappop(smaller))
        heapq.heapreplace(larger, larger[0] - cells[-1])
    return cells

"""Pairs of nodes, classed by their two degrees. Under every null model here, a class has one distribution."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...data.arrays import Ints, Sparse
from ...data.errors import InputError
from .pairs import Pairs

_MOST_OUTCOMES = 40_000_000


@dataclass(frozen=True, eq=False)
class DegreePairs:
    """The pairs of degrees that occur, each with a slot for every outcome from 0 shared to the most observed.

    Attributes:
        degrees, kinds: the distinct degrees, ascending, and the position among them of each node's.
        low, high: each class's two degrees, as such positions.
        starts: each class's first slot, and at the end the number of slots.
        number: the class of any two positions, in either order, or −1.
    """

    degrees: Ints
    kinds: Ints
    low: Ints
    high: Ints
    starts: Ints
    number: Ints

    def slots(self, pairs: Pairs) -> Ints:
        """Return the slot of each pair's outcome."""
        classes = self.number[self.kinds[pairs.sources], self.kinds[pairs.targets]]
        return np.asarray(self.starts[classes] + pairs.shared)


def degree_pairs(links: Sparse, blocks: Iterable[Pairs]) -> DegreePairs:
    """Class the pairs of a table's rows."""
    degrees, kinds = np.unique(np.diff(links.indptr).astype(np.int64), return_inverse=True)
    most = np.zeros((len(degrees),) * 2, np.int32)
    for pairs in blocks:
        np.maximum.at(most.ravel(), kinds[pairs.sources] * len(degrees) + kinds[pairs.targets], pairs.shared)
    most = np.triu(np.maximum(most, most.T))
    low, high = map(np.ascontiguousarray, np.nonzero(most))
    starts = np.append(0, np.cumsum(most[low, high] + 1, dtype=np.int64))
    if starts[-1] > _MOST_OUTCOMES:
        raise InputError(
            f"The test needs {starts[-1]:,} probabilities, and the limit is {_MOST_OUTCOMES:,}. "
            "Use a threshold in its place, or filter first."
        )
    number = np.full(most.shape, -1, np.int32)
    number[low, high] = number[high, low] = np.arange(len(low))
    return DegreePairs(degrees, kinds, low, high, starts, number)

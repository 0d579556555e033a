"""The gradient and the value of one term of the loss."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from ....data.arrays import Floats, entry_rows
from .affinities import Term
from .forces import Tree, attract, repel

POINTS_A_BATCH = 2000


class Forces:
    """A term's attraction and repulsion. Run its `batches` in any order, and then read the results."""

    def __init__(self, term: Term, positions: Floats) -> None:
        self.term, self.positions = term, positions
        self.pull, self.push = (np.zeros((rows, positions.shape[1]), np.float32) for rows in (3, 4))
        # Within a side, the sums include each point's closeness to itself, which is 1.
        self.own = np.zeros(positions.shape[1], np.float32)
        self.own[term.groups[0]] = len(term.groups) == 1
        self.rebuild()

    def rebuild(self) -> None:
        """Sort the points into new trees."""
        self.trees = [Tree(self.positions, members, self.term.charges) for members in self.term.groups]

    def batches(self) -> list[Callable[[], None]]:
        """Return the calls that compute the forces at the present positions."""
        term, count = self.term, 1 + self.positions.shape[1] // POINTS_A_BATCH
        for tree in self.trees:
            tree.update(self.positions)
        calls: list[Callable[[], None]] = [
            partial(repel, pushed, by, term.width, *span, self.push)
            for pushed, by in zip(self.trees, self.trees[::-1], strict=True)
            for span in _spans(pushed.leaves, min(count, 8))
        ]
        spans = _spans(self.positions.shape[1], min(count, 4))
        return calls + [
            partial(attract, term.affinities, self.positions, term.width, *s, self.pull) for s in spans
        ]

    def gradient(self, exaggeration: float) -> Floats:
        """Return the gradient, up to a factor of 4, with the attraction multiplied by `exaggeration`."""
        repulsion = np.float32(self.term.weight / (self._closeness().sum() * self.term.width**2))
        return np.float32(self.term.weight * exaggeration) * self.pull - repulsion * self.push[:3]

    def divergences(self) -> Floats:
        """Return each point's Σ p log(p / q) − p + q. They are positive, and add up to the term's divergence."""
        term, closeness = self.term, self._closeness()
        one, other, p = entry_rows(term.affinities), term.affinities.indices, term.affinities.data
        squares = sum(np.square(axis[one] - axis[other]) for axis in self.positions)
        q = term.charges[one] * term.charges[other] / (1 + squares / term.width**2) / closeness.sum()
        listed = np.bincount(one, p * (np.log(p / q) - 1), len(closeness))
        return np.asarray(np.maximum(listed + closeness / closeness.sum(), 0))

    def _closeness(self) -> Floats:
        return np.asarray(np.maximum(self.push[3] - self.own, np.float32(1e-9)))


def _spans(size: int, count: int) -> list[tuple[int, int]]:
    return list(pairwise(size * part // count for part in range(count + 1)))

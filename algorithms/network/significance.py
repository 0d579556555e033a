"""Which pairs share more than chance, decided without holding the pairs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Sparse
from ...data.progress import Progress, portion
from .degree_pairs import DegreePairs, degree_pairs
from .pairs import Pairs, pair_blocks

NullModel = Callable[[Sparse, DegreePairs, Progress], Floats]
_ROUNDING = 1e-9  # A p that equals α must not pass by its last digits.


@dataclass(frozen=True, eq=False)
class Verdicts:
    """For each slot of `classes`: its p, how many pairs have that outcome, and whether it is significant."""

    classes: DegreePairs
    p: Floats
    counts: Ints
    passes: Mask

    def significant(self, pairs: Pairs) -> Pairs:
        return pairs.where(self.passes[self.classes.slots(pairs)])


def judge_pairs(links: Sparse, null: NullModel, alpha: float, fdr: bool, progress: Progress) -> Verdicts:
    """Test every pair of rows that shares a column, with Benjamini and Hochberg's correction if `fdr`."""
    classes = degree_pairs(links, pair_blocks(links, portion(progress, 0, 0.15), "Counting what pairs share"))
    counts = np.zeros(classes.starts[-1], np.int64)
    p = null(links, classes, portion(progress, 0.15, 0.85)).clip(0, 1) if len(counts) else np.zeros(0)
    for pairs in pair_blocks(links, portion(progress, 0.85, 1), "Testing the pairs"):
        np.add.at(counts, classes.slots(pairs), 1)
    passes = p < alpha * (1 - _ROUNDING)
    if fdr:
        order = np.flatnonzero(passes & (counts > 0))
        order = order[np.argsort(p[order])]
        below = p[order] <= alpha * np.cumsum(counts[order]) / max(counts.sum(), 1)
        passes = p <= p[order][below].max(initial=-1)
    return Verdicts(classes, p, counts, passes)

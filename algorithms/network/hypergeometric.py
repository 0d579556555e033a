"""The hypergeometric test: two nodes keep their degrees, and all partners are equally likely."""

import numpy as np
from scipy.special import gammaln

from ...data.arrays import Floats, Ints, Sparse
from ...data.progress import Progress
from ..kernels import kernel
from .degree_pairs import DegreePairs


def hypergeometric_tails(links: Sparse, classes: DegreePairs, progress: Progress) -> Floats:
    """Return P(at least so many shared) for each slot of `classes`."""
    progress(0, "Working out what chance gives")
    tails, log_factorials = np.zeros(classes.starts[-1]), gammaln(np.arange(links.shape[1] + 1) + 1.0)
    _fill(classes.degrees[classes.low], classes.degrees[classes.high], classes.starts, log_factorials, tails)
    return tails


@kernel
def _fill(lows: Ints, highs: Ints, starts: Ints, logs: Floats, tails: Floats) -> None:
    """Sum C(high, s) C(size − high, low − s) / C(size, low) from the largest s down."""
    size = len(logs) - 1
    for number in range(len(lows)):
        low, high, tail = lows[number], highs[number], 0.0
        fixed = logs[low] + logs[size - low] + logs[high] + logs[size - high] - logs[size]
        for shared in range(low, -1, -1):
            neither = size - low - high + shared
            if neither >= 0:
                tail += np.exp(
                    fixed - logs[shared] - logs[low - shared] - logs[high - shared] - logs[neither]
                )
            if starts[number] + shared < starts[number + 1]:
                tails[starts[number] + shared] = tail

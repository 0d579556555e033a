"""Whether sampling was enough: how many links there may be, and how they mounted up with the visits."""

import numpy as np
from scipy.special import gammaln

from ....data.arrays import Floats

_POINTS = 120
_MOST_VISITS_FOR_GAMMA = 1e8


def chao1(counts: Floats) -> float:
    """Return the bias-corrected Chao1 estimate of the number of links, seen or not."""
    once, twice = (int(np.count_nonzero(counts == times)) for times in (1, 2))
    return len(counts) + once * (once - 1) / (2 * (twice + 1))


def accumulation(counts: Floats) -> tuple[Floats, Floats]:
    """Return numbers of visits, and the links expected among so many drawn from the real ones (Hurlbert 1971)."""
    total = counts.sum()
    visits = np.unique(np.rint(np.linspace(0, 1, _POINTS) ** 2 * total))
    sizes, links = np.unique(counts, return_counts=True)
    return visits, np.array([(1 - all_missed(sizes, drawn, total)) @ links for drawn in visits])


def all_missed(sizes: Floats, drawn: float, total: float) -> Floats:
    """Return the chance that none of `sizes` marked items is among `drawn` of `total`, without replacement."""
    if total > _MOST_VISITS_FOR_GAMMA:
        # Differences of such large log-factorials lose their digits, and replacement hardly matters.
        return np.asarray((1 - np.maximum(sizes, drawn) / total) ** np.minimum(sizes, drawn))
    left = total - sizes - drawn
    ways = gammaln(total - sizes + 1) - gammaln(np.maximum(left, 0) + 1)
    return np.where(left < 0, 0.0, np.exp(ways - (gammaln(total + 1) - gammaln(total - drawn + 1))))

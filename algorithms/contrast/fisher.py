"""Fisher's exact test for thousands of tables at once, and the correction for making so many."""

import numpy as np
from scipy.special import gammaln

from ...data.arrays import Floats, Ints

_TIE = 1e-7
_NEGLIGIBLE = 1e-14


def fisher_log_p(hits: Ints, size: Ints, other_hits: Ints, other_size: Ints) -> Floats:
    """Return log p of two-sided Fisher tests, as R's fisher.test. On large data p itself would underflow."""
    if not len(hits):
        return np.empty(0)
    # Large data repeats a few tables many times.
    tables = np.stack([hits, size, hits + other_hits, size + other_size])
    order = np.lexsort(tables)
    first = np.append(True, np.diff(tables[:, order]).any(axis=0))
    log_p = np.empty(len(hits))
    log_p[order] = _two_sided(*tables[:, order[first]].astype(float))[np.cumsum(first) - 1]
    return log_p


def benjamini_hochberg(log_p: Floats) -> Floats:
    """The logarithms of p-values adjusted for the false discovery rate."""
    order = np.argsort(-log_p)
    adjusted = np.empty(len(log_p))
    adjusted[order] = np.minimum.accumulate(log_p[order] + np.log(len(order) / np.arange(len(order), 0, -1)))
    return np.minimum(adjusted, 0)


def _two_sided(hits: Floats, draws: Floats, marked: Floats, total: Floats) -> Floats:
    # Count the unmarked instead, where that puts the observed value in the upper tail.
    low = hits < np.floor((draws + 1) * (marked + 1) / (total + 2))
    hits, marked = np.where(low, draws - hits, hits), np.where(low, total - marked, marked)
    observed = _log_chance(hits, draws, marked, total)
    far = _last_as_rare(observed, hits, draws, marked, total)
    tails = _upper_tail(hits, draws, marked, total)
    has = far >= np.maximum(0, draws + marked - total)
    far, draws, marked, total = far[has], draws[has], marked[has], total[has]
    scale = np.exp(_log_chance(far, draws, marked, total) - observed[has])
    tails[has] += scale * _upper_tail(draws - far, draws, total - marked, total)
    return np.minimum(observed + np.log(tails), 0)


def _last_as_rare(observed: Floats, hits: Floats, draws: Floats, marked: Floats, total: Floats) -> Floats:
    """By bisection, the largest count of the lower tail that is no likelier than the observed one."""
    rare = np.maximum(0, draws + marked - total) - 1
    common = np.minimum(np.floor((draws + 1) * (marked + 1) / (total + 2)) + 1, hits)
    while (open_ := np.flatnonzero(common - rare > 1)).size:
        middle = np.floor((rare[open_] + common[open_]) / 2)
        as_rare = _log_chance(middle, draws[open_], marked[open_], total[open_]) <= observed[open_] + _TIE
        rare[open_[as_rare]], common[open_[~as_rare]] = middle[as_rare], middle[~as_rare]
    return rare


def _upper_tail(hits: Floats, draws: Floats, marked: Floats, total: Floats) -> Floats:
    """P(X ≥ hits) / P(X = hits), by the ratio of one term to the next."""
    sums, term = np.ones(len(hits)), np.ones(len(hits))
    open_, done, width = np.arange(len(hits)), 0, 8
    while len(open_):
        count = hits[open_] + np.arange(done, done + width)[:, None]
        gained = np.maximum(marked[open_] - count, 0) * np.maximum(draws[open_] - count, 0)
        ratios = gained / ((count + 1) * (total[open_] - marked[open_] - draws[open_] + count + 1))
        terms = term[open_] * np.cumprod(ratios, axis=0)
        sums[open_] += terms.sum(axis=0)
        term[open_] = terms[-1]
        open_, done, width = open_[terms[-1] > _NEGLIGIBLE], done + width, min(2 * width, 128)
    return sums


def _log_chance(hits: Floats, draws: Floats, marked: Floats, total: Floats) -> Floats:
    return _log_choose(marked, hits) + _log_choose(total - marked, draws - hits) - _log_choose(total, draws)


def _log_choose(many: Floats, few: Floats) -> Floats:
    return np.asarray(gammaln(many + 1) - gammaln(few + 1) - gammaln(many - few + 1))

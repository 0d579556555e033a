"""A test of shares of weight that allows for clumping: a G-test with the Rao–Scott correction."""

import numpy as np
from scipy import special

from ...data.arrays import Floats, Mask, Sparse


def design_effects(amounts: Sparse, totals: Floats, unknown: Sparse, inside: Mask, outside: Mask) -> Floats:
    """Return, for each label, how much weight is worth one independent observation.

    `amounts` is units × labels, where a unit is a node or a link, whose whole weight is in `totals`. The
    cells of `unknown` are left out. The effect is the scatter of the units around the two sets' common share,
    over the binomial one. It is raised where the lighter set has the heavier units, which scatter more.
    """
    ours, theirs = (_over_known(totals * chosen, unknown) for chosen in (inside, outside))
    our_squares, their_squares = (_over_known(totals**2 * chosen, unknown) for chosen in (inside, outside))
    both, whole = (inside | outside).astype(float), ours + theirs
    # A heavy unit pulls the common share towards its own, which hides part of its deviation.
    factor = both / np.maximum(1 - totals / (totals @ both), 1e-9)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = amounts.T @ both / whole
        squares = amounts.power(2).T @ factor - 2 * share * (amounts.T @ (factor * totals))
        squares += share**2 * _over_known(factor * totals**2, unknown)
        uneven = (our_squares * theirs / ours + their_squares * ours / theirs) / (our_squares + their_squares)
        return np.asarray(np.maximum(uneven, 1) * squares / (whole * share * (1 - share)))


def g_test_log_p(hits: Floats, size: Floats, other_hits: Floats, other_size: Floats) -> Floats:
    """Return log p of G-tests of 2 × 2 tables, with Williams' correction. The counts need not be whole."""
    total, marked = size + other_size, hits + other_hits
    cells = np.maximum([hits, size - hits, other_hits, other_size - other_hits], 0)
    expected = np.array([part * kind for part in (size, other_size) for kind in (marked, total - marked)])
    g = 2 * special.kl_div(cells, expected / total).sum(axis=0)
    margins = (total / size + total / other_size - 1) * (total / marked + total / (total - marked) - 1)
    return np.asarray(np.log(2) + special.log_ndtr(-np.sqrt(np.maximum(g, 0) / (1 + margins / (6 * total)))))


def _over_known(values: Floats, unknown: Sparse) -> Floats:
    """For each label, the sum of the units' values where its cell is known."""
    return np.asarray(values.sum() - unknown.T @ values)

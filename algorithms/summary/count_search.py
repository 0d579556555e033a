"""The search under the "counts" objective, which also has to find out how much weight is one observation."""

import numpy as np

from ...data.progress import Progress, portion
from .blocks import length_with, ungrouped
from .counts import dispersion
from .descent import Labels, Problem, descend
from .search import refine

ROUNDS = 5
SETTLED = 0.1
FEW_LINKS = 2_000
# Past this many observations, single precision would find groups in its own rounding.
MOST_OBSERVATIONS = 1e7


def refine_counts(problem: Problem, least: float, progress: Progress) -> tuple[Problem, Labels]:
    """Return the problem with its dispersion, which is `least` or more, and the groups found under it.

    Real counts are clumped, and a plain Poisson model would take each clump for a group. So the groups and
    the dispersion around them are fitted in turn (quasi-likelihood).
    """
    weights, gaps, nothing = problem.links[0], problem.gaps[0], ungrouped(problem)
    overall = dispersion(weights, gaps, *nothing) or 0.0
    least = max(least, overall / 100, weights.sum() / MOST_OBSERVATIONS)
    # In a small table the groups themselves make most of the scatter, and would hide behind it.
    problem = problem.with_costs(unit=max(least, overall / 4 if weights.nnz < FEW_LINKS else overall))
    labels = refine(problem, portion(progress, 0, 0.7))
    for done in range(ROUNDS):
        around = dispersion(weights, gaps, *labels)
        unit = max(least, overall if around is None else around)
        if abs(np.log(unit / problem.costs[0].unit)) < SETTLED:
            break
        problem = problem.with_costs(unit=unit)
        share = portion(progress, 0.7 + 0.3 * done / ROUNDS, 0.7 + 0.3 * (done + 1) / ROUNDS)
        labels = descend(problem, labels, done % 2, share).labels
    if length_with(problem, labels) < length_with(problem):
        return problem, labels
    return problem.with_costs(unit=max(least, overall)), nothing

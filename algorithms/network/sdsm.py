"""The stochastic degree sequence model (Neal et al. 2021), with the exact Poisson-binomial distribution."""

import numpy as np
from scipy.special import expit

from ...data.arrays import Floats, Ints, Sparse
from ...data.progress import Progress
from ..kernels import in_parallel, serial_blas, simd_kernel
from .degree_pairs import DegreePairs

_TOLERANCE = 1e-10
_MOST_STEPS = 200
_CLASSES_A_TASK, _TASKS_A_REPORT = 250, 8
_LOG_NEGLIGIBLE = -150.0  # Rarer outcomes are left out, so a p below about 1e-60 is not exact.


def sdsm_tails(links: Sparse, classes: DegreePairs, progress: Progress) -> Floats:
    """Return P(at least so many shared) for each slot of `classes`."""
    partner_degrees, counts = np.unique(np.bincount(links.indices), return_counts=True)
    with serial_blas():
        chances = link_chances(classes.degrees, np.bincount(classes.kinds), partner_degrees, counts)
    tails, total = np.zeros(classes.starts[-1]), len(classes.low)

    def fill(first: int) -> None:
        some = slice(first, first + _CLASSES_A_TASK)
        _fill(chances[classes.low[some]] * chances[classes.high[some]], counts, classes.starts[first:], tails)

    firsts = range(0, total, _CLASSES_A_TASK)
    for done in range(0, len(firsts), _TASKS_A_REPORT):
        progress(done / len(firsts), "Working out what chance gives")
        in_parallel(fill, firsts[done : done + _TASKS_A_REPORT])
    return tails


def link_chances(rows: Ints, row_counts: Ints, columns: Ints, column_counts: Ints) -> Floats:
    """Fit the bipartite configuration model (Saracco et al. 2015) by Newton's method.

    Given each side's distinct degrees and how many nodes have each, return the chance of a link for each two.
    """
    cells = np.outer(row_counts, column_counts).astype(float)
    counts, degrees = np.append(row_counts, column_counts), np.append(rows, columns)

    def chances_at(logs: Floats) -> tuple[Floats, Floats]:
        """Return the chances, and by how much each expected degree is too high."""
        chances = expit(logs[: len(rows), None] + logs[len(rows) :])
        return chances, np.append(chances @ column_counts, row_counts @ chances) - degrees

    logs = np.log(np.maximum(degrees, 1e-12) / np.sqrt(rows @ row_counts))
    chances, excess = chances_at(logs)
    for _ in range(_MOST_STEPS):
        if np.abs(excess).max() < _TOLERANCE * degrees.max():
            break
        spread = cells * chances * (1 - chances)
        curvature = np.block([[np.diag(spread.sum(axis=1)), spread], [spread.T, np.diag(spread.sum(axis=0))]])
        # The ridge fixes the scale that the sides can trade, and damps steps while the fit is far off.
        ridge = np.diag(counts * (0.1 * np.abs(excess) + 1e-11) + 1e-12 * curvature.diagonal())
        step = np.linalg.solve(curvature + ridge, excess * counts)
        logs -= step / max(np.abs(step).max(), 1)
        chances, excess = chances_at(logs)
    return chances


@simd_kernel
def _fill(chances: Floats, counts: Ints, starts: Ints, tails: Floats) -> None:
    """Each class shares a sum of binomials, one for each degree of partner: T′(s) = Σ P(t more) T(s − t)."""
    for number in range(len(chances)):
        size = starts[number + 1] - starts[number]
        tail, fresh = np.zeros(size), np.zeros(size)
        tail[0] = 1
        for kind in range(len(counts)):
            chance, count = min(max(chances[number, kind], 1e-100), 1 - 1e-15), counts[kind]
            log_mass, log_odds = count * np.log1p(-chance), np.log(chance / (1 - chance))
            for shared in range(size):
                fresh[shared] = 0
            for more in range(count + 1):
                if log_mass > _LOG_NEGLIGIBLE:
                    mass, reached = np.exp(log_mass), min(more, size)
                    for shared in range(reached):
                        fresh[shared] += mass
                    rest = fresh[reached:]
                    for shared in range(size - reached):
                        rest[shared] += mass * tail[shared]
                elif more > count * chance:
                    break
                if more < count:
                    log_mass += log_odds + np.log((count - more) / (more + 1))
            tail, fresh = fresh, tail
        for shared in range(size):
            tails[starts[number] + shared] = tail[shared]

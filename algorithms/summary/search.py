"""The default search: descend from several starts, then shake the best outcome and descend again."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..progress import Progress, portion, silent
from .descent import Labels, Problem, Solution, descend, improve_side, room_beside
from .greedy import merge_greedily
from .starts import hub_start, largest_groups, spectral_start

HUBS = 256
# Effort is counted in links, never in seconds, so that a busy machine gives the same result.
LINKS_TO_SPEND = 2_500_000
MAX_SHAKES = 14
SMALL = 250_000


def refine(problem: Problem, progress: Progress) -> Labels:
    links = problem.links[0]
    long = int(links.shape[1] > links.shape[0])
    starts = _starts(problem, long)
    work = links.nnz + 60 * sum(links.shape)
    steps = max(len(starts), min(LINKS_TO_SPEND // work, len(starts) + MAX_SHAKES))
    best = improve_side(problem, hub_start(problem, long, 0), long, 0, silent)
    for step in range(steps):
        share = portion(progress, step / steps, (step + 1) / steps)
        if step < len(starts):
            found = descend(problem, starts[step](), long, share)
        else:
            found = _shaken(problem, best, step % 2, share)
        if found.length < best.length:
            best = found
    return best.labels


def _starts(problem: Problem, long: int) -> list[Callable[[], Labels]]:
    links = problem.links[0]
    small = links.nnz + sum(links.shape) < SMALL
    if problem.costs[0].entropy:
        faint = [partial(spectral_start, problem, 24), partial(hub_start, problem, long, 0)]
        if links.nnz < 4 * min(links.shape):
            faint.append(partial(spectral_start, problem, 96))
        return [*faint, partial(_from_full_blocks, problem, long)] if small else faint
    starts = [partial(hub_start, problem, 1 - long, HUBS), partial(spectral_start, problem, 48)]
    # Bottom-up merging finds the many small full blocks of a sparse network, and is quick there.
    if small or links.nnz < 4 * min(links.shape):
        return [*starts, partial(_from_merges, problem)]
    return starts if min(links.shape) > 2 * HUBS or links.nnz > 0.1 * np.prod(links.shape) else starts[:1]


def _from_merges(problem: Problem) -> Labels:
    rows, columns = merge_greedily(problem, True, silent)
    columns = largest_groups(columns, 1_999)
    return largest_groups(rows, room_beside(int(columns.max()) + 1) - 1), columns


def _from_full_blocks(problem: Problem, long: int) -> Labels:
    counted = problem.repriced(entropy=False, alpha=1.0, beta=3.0)
    rows, columns = descend(counted, hub_start(counted, 1 - long, HUBS), long).labels
    return largest_groups(rows, 128), largest_groups(columns, 128)


def _shaken(problem: Problem, best: Solution, side: int, progress: Progress) -> Solution:
    """Let groups be cheap for a moment, so that pairs of cuts appear which would not pay one by one."""
    costs = problem.costs[side]
    loose = (
        problem.repriced(alpha=2 * costs.alpha) if costs.entropy else problem.repriced(beta=costs.beta / 8)
    )
    labels = best.labels
    for turn in (side, 1 - side, side):
        labels = improve_side(loose, labels, turn, 1, silent).labels
    return descend(problem, labels, side, progress)

"""The default search: local search from several starts, then from perturbations of the best outcome."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from ...data.arrays import entry_rows
from ...data.progress import Progress, portion, silent
from .descent import Labels, Problem, Solution, descend, improve_side, max_groups
from .greedy import merge_greedily
from .initialization import hub_start, largest_groups, spectral_start
from .splits import split_labels

Start: TypeAlias = Callable[[Progress], Labels]

HUBS = 256
# Effort is counted in links, never in seconds, so that a busy machine gives the same result.
LINKS_TO_SPEND = 2_500_000
MAX_PERTURBATIONS = 14
MAX_FORCED_SPLITS = 20
WORTH_REPEATING = 0.002
SMALL = 250_000
MOST_MERGED = 50_000


def refine(problem: Problem, progress: Progress) -> Labels:
    """Return the labels with the shortest description that the iterated local search finds."""
    links = problem.links[0]
    long = int(links.shape[1] > links.shape[0])
    starts = _starts(problem, long)
    work = links.nnz + 60 * sum(links.shape)
    steps = max(len(starts), min(LINKS_TO_SPEND // work, len(starts) + MAX_PERTURBATIONS))
    # Corrections on a large table start from many groups, where forced splits double the time for little.
    force_splits = problem.costs[0].entropy or links.nnz < SMALL
    best = improve_side(problem, hub_start(problem, long, 0), long, 0, silent)
    for step in range(steps):
        share = portion(progress, step / (steps + force_splits), (step + 1) / (steps + force_splits))
        if step < len(starts):
            found = descend(problem, starts[step](portion(share, 0, 0.4)), long, portion(share, 0.4))
        else:
            found = _perturbed(problem, best, step % 2, share)
        best = min(best, found, key=_length)
    if force_splits:
        best = _repeat_forced_splits(problem, best, long, portion(progress, steps / (steps + 1)))
    return best.labels


def _length(solution: Solution) -> float:
    return solution.length


def _repeat_forced_splits(problem: Problem, best: Solution, side: int, progress: Progress) -> Solution:
    for done in range(MAX_FORCED_SPLITS):
        share = portion(progress, 1 - 0.6**done, 1 - 0.6 ** (done + 1))
        found = descend(problem, _force_split(problem, best.labels, side), 1 - side, share)
        if found.length > (1 - WORTH_REPEATING) * best.length:
            return min(best, found, key=_length)
        best = found
    return best


def _starts(problem: Problem, long: int) -> list[Start]:
    links = problem.links[0]
    small, thin = links.nnz + sum(links.shape) < SMALL, links.nnz < 4 * min(links.shape)
    if problem.costs[0].entropy:
        faint: list[Start] = [
            lambda _: spectral_start(problem, 96 if thin else 24),
            lambda _: hub_start(problem, long, 0),
        ]
        return (
            [*faint, partial(_from_full_blocks, problem, long)]
            if small and not problem.costs[0].unit
            else faint
        )
    starts: list[Start] = [
        lambda _: hub_start(problem, 1 - long, HUBS),
        lambda _: spectral_start(problem, 48),
    ]
    # Bottom-up merging finds the many small full blocks of a thin network, and is quick there.
    if sum(links.shape) < MOST_MERGED and (small or thin):
        return [*starts, partial(_from_merges, problem)]
    return (
        starts
        if min(links.shape) > 2 * HUBS or 10 * links.nnz > links.shape[0] * links.shape[1]
        else starts[:1]
    )


def _from_merges(problem: Problem, progress: Progress) -> Labels:
    rows, columns = merge_greedily(problem, True, progress)
    columns = largest_groups(columns, 1_999)
    return largest_groups(rows, max_groups(int(columns.max()) + 1) - 1), columns


def _from_full_blocks(problem: Problem, long: int, progress: Progress) -> Labels:
    counted = problem.with_costs(entropy=False, alpha=1.0, beta=3.0)
    rows, columns = descend(counted, hub_start(counted, 1 - long, HUBS), long, progress).labels
    return largest_groups(rows, 128), largest_groups(columns, 128)


def _perturbed(problem: Problem, best: Solution, side: int, progress: Progress) -> Solution:
    """Lower the cost of groups for a few steps, then descend.

    Pairs of splits appear that would not pay singly.
    """
    costs = problem.costs[side]
    loose = (
        problem.with_costs(alpha=2 * costs.alpha)
        if costs.entropy
        else problem.with_costs(beta=costs.beta / 8)
    )
    labels = best.labels
    for turn in (side, 1 - side, side):
        labels = improve_side(loose, labels, turn, 1, silent).labels
    return descend(problem, labels, side, progress)


def _force_split(problem: Problem, labels: Labels, side: int) -> Labels:
    """Split from each group the nodes most like a random member, whatever that costs.

    Two communities that share a block gain nothing from a cut on one side alone, so no descent parts them.
    """
    links, own = problem.links[side], labels[side]
    groups, nodes = int(own.max()) + 1, entry_rows(links)
    if 2 * groups > max_groups(int(labels[1 - side].max()) + 1):
        return labels
    shuffled = problem.random.permutation(len(own))
    is_pivot = np.zeros(len(own), bool)
    is_pivot[shuffled[np.unique(own[shuffled], return_index=True)[1]]] = True
    cells = own[nodes].astype(np.int64) * links.shape[1] + links.indices
    shared = np.bincount(nodes, np.isin(cells, cells[is_pivot[nodes]]), len(own))
    usual = np.bincount(own, shared) / np.bincount(own)
    cut = split_labels(own, shared > usual[own], links.nnz)
    return (cut, labels[1]) if side == 0 else (labels[0], cut)

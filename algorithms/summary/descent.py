"""Local search from any pair of groupings down to a local minimum, one side at a time."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, canonical
from ...data.progress import Progress, silent
from .alternatives import alternatives_of
from .counts import log_ratio
from .description_length import BITS, Costs, shared_length
from .grouping import grouping_of, profiles_of, renumbered
from .moves import drop_groups, move_nodes
from .splits import split_groups

Labels: TypeAlias = tuple[Ints, Ints]

# The search holds a dense table of blocks, so it bounds their number.
MAX_GROUPS = 8_000
MAX_BLOCKS = 4_000_000
MAX_TURNS = 24


@dataclass(frozen=True)
class Problem:
    """A table and the objective to minimise.

    Pairs hold the rows' entry first. A step that saves a smaller share than `tolerance` is the last. `gaps`
    holds the missing cells that are skipped: as 1, or for counts as their imputed weights.
    """

    links: tuple[Sparse, Sparse]
    gaps: tuple[Sparse, Sparse]
    costs: tuple[Costs, Costs]
    random: np.random.Generator
    tolerance: float

    @cached_property
    def cells(self) -> tuple[Sparse, ...]:
        """Each side's links, with its gaps beside them if there are any."""
        if not self.costs[0].skip:
            return self.links
        return tuple(
            canonical(sparse.hstack(pair), float) for pair in zip(self.links, self.gaps, strict=True)
        )

    @cached_property
    def masses(self) -> tuple[Floats | None, ...]:
        """Each side's nodes' total weights, if they count."""
        return tuple(cells.sum(axis=1).astype(float) if self.costs[0].unit else None for cells in self.cells)

    @cached_property
    def baseline(self) -> float:
        """What the counts cost without groups. Their blocks' terms are savings on this."""
        costs = self.costs[0]
        return BITS * costs.alpha * log_ratio(self.links[0], self.gaps[0]) / costs.unit if costs.unit else 0.0

    def with_costs(self, **changes: float) -> "Problem":
        """Return the problem with those fields of `Costs` changed on both sides."""
        rows, columns = (costs._replace(**changes) for costs in self.costs)  # type: ignore[arg-type]
        return replace(self, costs=(rows, columns))


@dataclass(frozen=True)
class Solution:
    """Each side's group labels, and their description length."""

    labels: Labels
    length: float


def max_groups(other_groups: int) -> int:
    """How many groups a side may have."""
    return min(MAX_GROUPS, MAX_BLOCKS // other_groups)


def descend(problem: Problem, labels: Labels, side: int, progress: Progress = silent) -> Solution:
    """Improve `side` first, and then each side in turn."""
    solution = improve_side(problem, (renumbered(labels[0]), renumbered(labels[1])), side, 40, progress)
    earlier = [np.inf, solution.length]
    for turn in range(1, MAX_TURNS):
        solution = improve_side(problem, solution.labels, (side + turn) % 2, 2, silent)
        progress(1 - 0.5 * 0.8**turn, "Refining the groups")
        if earlier[-2] - solution.length <= 2 * problem.tolerance * solution.length:
            break
        earlier.append(solution.length)
    return solution


def improve_side(problem: Problem, labels: Labels, side: int, rounds: int, progress: Progress) -> Solution:
    """Split, move and merge one side's groups for up to `rounds` rounds, with the other side fixed."""
    costs, others = problem.costs[side], np.bincount(labels[1 - side]).astype(float)
    profiles = profiles_of(problem.cells[side], labels[1 - side], problem.masses[1 - side], costs)
    fixed = shared_length(others, problem.costs[1 - side]) + problem.baseline
    grouping = grouping_of(profiles, labels[side], costs)
    for done in range(rounds):
        before = grouping.lengths.sum()
        room = max_groups(len(others)) - int(np.count_nonzero(grouping.sizes))
        grouping = grouping_of(profiles, split_groups(profiles, grouping, costs, room, problem.random), costs)
        found = alternatives_of(profiles, grouping, costs, problem.random)
        move_nodes(profiles, grouping, costs, found)
        drop_groups(profiles, grouping, costs, found)
        progress(0.5 * (1 - 0.9**done), "Forming groups")
        if before - grouping.lengths.sum() <= problem.tolerance * (before + fixed):
            break
    found_labels = renumbered(grouping.labels)
    pair = (found_labels, labels[1]) if side == 0 else (labels[0], found_labels)
    return Solution(pair, float(grouping.lengths.sum() + fixed))

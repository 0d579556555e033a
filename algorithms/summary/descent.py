"""Local search from any pair of groupings down to a local minimum, one side at a time."""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from ...data.arrays import Ints, Sparse
from ...data.progress import Progress, silent
from .alternatives import alternatives_of
from .description_length import Costs, shared_length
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

    Pairs hold the rows' entry first. A step that saves a smaller share than `tolerance` is the last.
    """

    links: tuple[Sparse, Sparse]
    costs: tuple[Costs, Costs]
    random: np.random.Generator
    tolerance: float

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
    profiles, costs = profiles_of(problem.links[side], labels[1 - side]), problem.costs[side]
    fixed = shared_length(profiles.widths, problem.costs[1 - side])
    grouping = grouping_of(profiles, labels[side], costs)
    for done in range(rounds):
        before = grouping.lengths.sum()
        room = max_groups(len(profiles.widths)) - int(np.count_nonzero(grouping.sizes))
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

"""A summary's groups as the screen knows them: their names and their order."""

from dataclasses import dataclass

import numpy as np

from ...algorithms.group_names import name_groups
from ...algorithms.summary.order import group_ranks
from ...algorithms.summary.result import SummaryResult, labels_of
from ...data.arrays import SIDES, Ints, Side
from ...data.cache import memoize


@dataclass(frozen=True, eq=False)
class Groups:
    """The groups of one side. `labels` has an entry for each node, and the rest have one for each group."""

    labels: Ints
    sizes: Ints
    ranks: Ints
    names: list[str]

    def members(self, group: int) -> Ints:
        return np.flatnonzero(self.labels == group)


@memoize
def groups_of(result: SummaryResult) -> dict[Side, Groups]:
    """Return each side's groups, with their sizes, order and names."""
    found = {}
    for side, ranks in zip(SIDES, group_ranks(result.block_links), strict=True):
        labels = labels_of(result, side)
        found[side] = Groups(labels, np.bincount(labels), ranks, name_groups(result.dataset, side, labels))
    return found

"""A summary's groups as the screen knows them: their names and their order."""

from dataclasses import dataclass

import numpy as np

from ...algorithms.group_names import name_groups
from ...algorithms.summary.counts import block_sums
from ...algorithms.summary.order import group_ranks
from ...algorithms.summary.result import SummaryResult, labels_of
from ...data.arrays import SIDES, Ints, Side, Sparse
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
    for side, ranks in zip(SIDES, group_ranks(block_amounts(result)), strict=True):
        labels = labels_of(result, side)
        names = name_groups(result.dataset, side, labels, weighted=result.objective == "counts")
        found[side] = Groups(labels, np.bincount(labels), ranks, names)
    return found


def block_amounts(result: SummaryResult) -> Sparse:
    """Row groups × column groups: each block's links, or its weight in a summary of counts."""
    if result.objective != "counts":
        return result.block_links
    return block_sums(result.dataset.biadjacency, result.row_labels, result.column_labels)

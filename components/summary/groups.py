"""A summary's groups as the screen knows them: their names, their order and their swatches."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...algorithms.naming import name_groups
from ...algorithms.summary.order import group_ranks
from ...algorithms.summary.result import SummaryResult, labels_of
from ...data.arrays import SIDES, Ints, Side
from .swatches import GREY


@dataclass(frozen=True, eq=False)
class Groups:
    """One side's. `labels` has an entry for each node, and the rest have one for each group."""

    labels: Ints
    sizes: Ints
    ranks: Ints
    names: list[str]

    def members(self, group: int) -> Ints:
        return np.flatnonzero(self.labels == group)


@lru_cache(maxsize=32)
def groups_of(result: SummaryResult) -> dict[Side, Groups]:
    found = {}
    for side, ranks in zip(SIDES, group_ranks(result.block_links), strict=True):
        labels = labels_of(result, side)
        found[side] = Groups(labels, np.bincount(labels), ranks, name_groups(result.dataset, side, labels))
    return found


@lru_cache(maxsize=32)
def swatches_of(result: SummaryResult) -> Ints:
    """Each column group's index in SWATCHES. Those with the most ink come first, whatever the block filters."""
    groups, blocks = groups_of(result), result.block_links.tocoo()
    density = blocks.data / (groups["row"].sizes[blocks.row] * groups["column"].sizes[blocks.col])
    ink = np.bincount(blocks.col, blocks.data * density, blocks.shape[1])
    return np.minimum(np.argsort(np.argsort(-ink, kind="stable")), GREY)

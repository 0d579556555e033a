"""Following groups from panel to panel, so that one that lives on keeps its number."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from ...data.arrays import Ints

MOST_LINEAGES = 10


def follow_groups(nodes: Sequence[Ints], groups: Sequence[Ints], count: int) -> Ints:
    """Return panels × `count` nodes of lineages: -1 for none, and MOST_LINEAGES for a panel's smallest groups.

    Each group takes the lineage in which most of its members were last seen, and no two take the same. A group
    without one takes the lineage that has been out of use for longest.
    """
    found, last, used = (
        np.full((len(groups), count), -1, np.int8),
        np.full(count, -1),
        np.full(MOST_LINEAGES, -1),
    )
    for number, (own, labels) in enumerate(zip(nodes, groups, strict=False)):
        own, labels = own[labels >= 0], labels[labels >= 0]
        sizes = np.bincount(labels)
        ranks = np.argsort(np.argsort(-sizes, kind="stable"))[labels].clip(max=MOST_LINEAGES)
        overlap = np.zeros((MOST_LINEAGES + 1, MOST_LINEAGES + 1))
        np.add.at(overlap, (ranks, last[own]), 1)
        large = min(int(np.count_nonzero(sizes)), MOST_LINEAGES)
        preference = 1e-4 * used + 1e-6 * np.abs(
            np.subtract.outer(np.arange(large), np.arange(MOST_LINEAGES))
        )
        taken = linear_sum_assignment(overlap[:large, :-1] - preference, maximize=True)[1]
        found[number, own] = last[own] = np.append(taken, MOST_LINEAGES)[ranks]
        used[taken] = number
    return found

"""Seriation of the groups, so that similar ones are adjacent."""

import numpy as np
from scipy import sparse

from ...data.arrays import Ints, Sparse

MOST_SERIATED = 250


def group_ranks(blocks: Sparse) -> tuple[Ints, Ints]:
    """Each row group's and each column group's place. Heavy blocks come to lie near the diagonal."""
    rows = np.argsort(_chain(blocks))
    totals = np.maximum(blocks.sum(axis=0), 1)
    centres = (blocks.T @ rows.astype(float)) / totals
    return rows, np.argsort(np.argsort(centres, kind="stable"))


def _chain(blocks: Sparse) -> Ints:
    """Return the row groups in order.

    The largest, which come first, are seriated; each other joins its nearest.
    """
    from scipy.cluster import hierarchy

    count = min(blocks.shape[0], MOST_SERIATED)
    if count < 3:
        return np.arange(count)
    # Roots of shares, so that a group is known by where its links go and not by how many it has.
    shapes = sparse.csr_array(sparse.diags_array(1 / np.maximum(blocks.sum(axis=1), 1)) @ blocks).sqrt()
    likeness = (shapes @ shapes[:count].T).toarray()
    distances = np.sqrt(np.maximum(1 - likeness[np.triu_indices(count, 1)], 0))
    leaves = hierarchy.leaves_list(hierarchy.linkage(distances, "average", optimal_ordering=True))
    places = np.argsort(leaves if leaves.argmin() < count / 2 else leaves[::-1])
    return np.argsort(np.concatenate([places, places[likeness[count:].argmax(axis=1)]]), kind="stable")

"""The blocks that a pair of groupings makes, and their description length."""

import numpy as np
from scipy import sparse, special

from ...data.arrays import Ints, Sparse, entry_rows
from .descent import Labels, Problem
from .description_length import BITS, Costs, shared_length


def block_links(
    links: Sparse, row_labels: Ints, column_labels: Ints, shape: tuple[int, int] | None = None
) -> Sparse:
    """Row groups × column groups: the number of stored cells in each block."""
    shape = shape or (int(row_labels.max()) + 1, int(column_labels.max()) + 1)
    rows, columns = row_labels[entry_rows(links)], column_labels[links.indices]
    if shape[0] * shape[1] <= 4 * links.nnz:
        flat = np.bincount(rows.astype(np.int64) * shape[1] + columns, minlength=shape[0] * shape[1])
        return sparse.csr_array(flat.reshape(shape))
    return sparse.csr_array((np.ones(links.nnz, np.int64), (rows, columns)), shape=shape)


def length_of(blocks: Sparse, heights: Ints, widths: Ints, costs: tuple[Costs, Costs]) -> float:
    """Return the description length, from the blocks' link counts and the groups' sizes."""
    links, alpha = blocks.data, costs[0].alpha
    cells = heights[entry_rows(blocks)].astype(float) * widths[blocks.indices]
    groups = shared_length(heights.astype(float), costs[0]) + shared_length(widths.astype(float), costs[1])
    if not costs[0].entropy:
        return groups + float(np.minimum(1 + alpha * (cells - links), alpha * links).sum())
    places = cells @ (special.entr(links / cells) + special.entr(1 - links / cells))
    numbers = np.log2((links + 1.0) * (links + 2)).sum() + len(heights) * len(widths) - len(links)
    return groups + float(BITS * alpha * places + numbers)


def length_with(problem: Problem, labels: Labels | None = None) -> float:
    """Return the description length of a pair of groupings. Without labels, each side is one group."""
    links = problem.links[0]
    rows, columns = labels or (np.zeros(nodes, np.int32) for nodes in links.shape)
    blocks = block_links(links, rows, columns)
    return length_of(blocks, np.bincount(rows), np.bincount(columns), problem.costs)

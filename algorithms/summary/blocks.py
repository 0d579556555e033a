"""The blocks that a pair of groupings makes, and their description length."""

import math

import numpy as np
from scipy import sparse, special

from ...data.arrays import Ints, Sparse, entry_rows
from .counts import block_sums, log_ratio, values_at
from .descent import Labels, Problem
from .description_length import BITS, shared_length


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


def known_cells(blocks: Sparse, missing: Sparse, rows: Ints, columns: Ints) -> Ints:
    """Return the number of cells that are not `missing` in each block that `blocks` stores."""
    cells = np.bincount(rows)[entry_rows(blocks)] * np.bincount(columns)[blocks.indices]
    return np.asarray(cells - values_at(block_links(missing, rows, columns, blocks.shape), blocks), np.int64)


def ungrouped(problem: Problem) -> Labels:
    """Return the labels that make each side one group."""
    rows, columns = problem.links[0].shape
    return np.zeros(rows, np.int32), np.zeros(columns, np.int32)


def length_with(problem: Problem, labels: Labels | None = None) -> float:
    """Return the description length of a pair of groupings. Without labels, each side is one group."""
    labels = labels or ungrouped(problem)
    sizes = (np.bincount(side).astype(float) for side in labels)
    blocks = _count_length if problem.costs[0].unit else _link_length
    return sum(map(shared_length, sizes, problem.costs)) + blocks(problem, labels)


def _link_length(problem: Problem, labels: Labels) -> float:
    blocks, alpha = block_links(problem.links[0], *labels), problem.costs[0].alpha
    links, cells = blocks.data, known_cells(blocks, problem.gaps[0], *labels).astype(float)
    if not problem.costs[0].entropy:
        return float(np.minimum(1 + alpha * (cells - links), alpha * links).sum())
    places = cells @ (special.entr(links / cells) + special.entr(1 - links / cells))
    numbers = np.log2((links + 1.0) * (links + 2)).sum() + math.prod(blocks.shape) - len(links)
    return float(BITS * alpha * places + numbers)


def _count_length(problem: Problem, labels: Labels) -> float:
    blocks, costs = block_sums(problem.links[0], *labels), problem.costs[0]
    saved = BITS * costs.alpha * log_ratio(blocks, block_sums(problem.gaps[0], *labels)) / costs.unit
    numbers = np.log2(1 + blocks.data / costs.unit).sum() + math.prod(blocks.shape)
    return float(problem.baseline - saved + numbers)

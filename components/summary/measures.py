"""What is measured of each block, which depends on how its summary treats weights and missing cells."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...algorithms.summary.blocks import block_links
from ...algorithms.summary.counts import block_sums, expected, imputed, values_at
from ...algorithms.summary.result import SummaryResult
from ...data.arrays import Floats, Ints, Mask, entry_rows
from ...data.dataset import Dataset


class Measures(NamedTuple):
    """Arrays with an entry for each block that has links.

    Attributes:
        links: their number, or in a summary of counts their weight.
        cells: those that count, which missing ones do not if they are skipped.
        density: links over cells, or in a summary of counts the block's share of its rows' weight.
        lift: in a summary of counts, the weight over what its rows' and columns' totals predict.
    """

    row: Ints
    column: Ints
    links: Ints | Floats
    cells: Ints
    missing: Ints
    full: Mask
    density: Floats
    lift: Floats


def measure(result: SummaryResult, dataset: Dataset, rows: Ints, columns: Ints) -> Measures:
    """Measure the blocks of `dataset`, which is all or part of the result's, and whose nodes have those groups."""
    shape, counts, skip = result.block_links.shape, result.objective == "counts", result.missing == "skip"
    blocks = (block_sums if counts else block_links)(dataset.biadjacency, rows, columns, shape)
    row, column = entry_rows(blocks), blocks.indices.copy()
    missing = values_at(block_links(dataset.missing, rows, columns, shape), blocks).astype(np.int64)
    cells = np.bincount(rows)[row] * np.bincount(columns)[column] - missing * skip
    density, lift = blocks.data / (blocks.sum(axis=1)[row] if counts else cells), np.ones(blocks.nnz)
    if counts and blocks.nnz:
        gaps = imputed(dataset.biadjacency, dataset.missing if skip else sparse.csr_array(dataset.shape))
        lift = blocks.data / expected(blocks, block_sums(gaps, rows, columns, shape))
    full = values_at(result.meta_edges, blocks).astype(bool)
    return Measures(row, column, blocks.data, cells, missing, full, density, lift)

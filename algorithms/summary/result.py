"""A summary: the groups, the meta-edges between them, and the corrections that restore the links."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...data.arrays import Array, Ints, Side, Sparse, canonical
from ..result import Result


@dataclass(frozen=True, eq=False, kw_only=True)
class SummaryResult(Result):
    """Groups of both sides, from `summarize`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        row_labels, column_labels: each node's group, numbered from 0 for the largest.
        description_length: the paper's L, or bits if `objective` is "entropy" or "counts".
        ungrouped_length: the same measure with each side as one group.
        block_links: row groups × column groups, the number of links in each block.
        meta_edges: row groups × column groups, true where a block is stated as full.
        objective: the one that was minimised, also when "auto" was asked for.
        dispersion: for "counts", how much weight was taken as one observation. Otherwise None.
        missing, search, alpha, row_beta, column_beta, seed: the options used.
    """

    row_labels: Ints
    column_labels: Ints
    description_length: float
    ungrouped_length: float
    block_links: Sparse
    meta_edges: Sparse
    objective: str
    search: str
    alpha: float
    row_beta: float
    column_beta: float
    seed: int
    missing: str = "zero"
    dispersion: float | None = None

    @property
    def corrections(self) -> Sparse:
        """Rows × columns: 1 for a link outside the meta-edges, −1 for a cell inside one that has no link.

        A missing cell that was skipped needs no correction.
        """
        stated = _membership(self.row_labels) @ self.meta_edges.astype(np.int8)
        links = self.dataset.biadjacency.astype(bool).astype(np.int8)
        wrong = links - stated @ _membership(self.column_labels).T
        return canonical(wrong - wrong * self.dataset.missing if self.missing == "skip" else wrong, np.int8)

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return {"group": (self.row_labels, self.column_labels)}


def labels_of(result: SummaryResult, side: Side) -> Ints:
    """Return one side's group labels."""
    return result.row_labels if side == "row" else result.column_labels


def _membership(labels: Ints) -> Sparse:
    return sparse.csr_array((np.ones(len(labels), np.int8), labels, np.arange(len(labels) + 1)))

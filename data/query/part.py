"""A subgraph of a dataset, with the positions that its nodes have in the parent."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Ints, Mask, Side
from ..dataset import Dataset
from .presence import present
from .selection import Selection

# Above this density a node without links says something (a bill that no one backed), so it stays.
_SPARSE_DENSITY = 0.2


@dataclass(frozen=True, eq=False)
class Part:
    """A subgraph. `rows`, `columns` and `records` are ascending positions in the parent dataset."""

    dataset: Dataset
    rows: Ints
    columns: Ints
    records: Ints | None = None

    def positions(self, side: Side) -> Ints:
        """Return the positions that a side's nodes have in the parent."""
        return self.rows if side == "row" else self.columns

    def outward(self, selection: Selection) -> Selection:
        """Convert a selection from this part's positions to the parent's."""
        return Selection(self.rows[selection.rows], self.columns[selection.columns])

    def inward(self, selection: Selection) -> Selection:
        """Convert a selection from the parent's positions to this part's, dropping nodes outside it."""
        return Selection(
            np.flatnonzero(np.isin(self.rows, selection.rows)),
            np.flatnonzero(np.isin(self.columns, selection.columns)),
        )


def is_sparse(dataset: Dataset) -> bool:
    """Return whether under a fifth of the known cells are links."""
    rows, columns = dataset.shape
    return dataset.biadjacency.nnz < _SPARSE_DENSITY * (rows * columns - dataset.missing.nnz)


def records_noes(dataset: Dataset) -> bool:
    """Return whether a known cell without a link is a recorded no, and not a pair that is merely unlisted.

    It is where missing cells outnumber the links, and in a dense table of yes and no, such as votes.
    Counts, sparse tables and lists of events say only what did happen.
    """
    weights, missing = dataset.biadjacency.data, dataset.missing.nnz
    if missing > len(weights):
        return True
    yes_or_no = not len(weights) or weights.min() == weights.max()
    return not is_sparse(dataset) and bool(yes_or_no) and (missing > 0 or dataset.records is None)


def cut(
    dataset: Dataset, keep: dict[str, Mask], *, drop_unlinked: bool = False, drop_absent: bool = False
) -> Part:
    """Return the part that the masks "rows", "columns" and "links" keep. A scope without one stays whole.

    `drop_unlinked` also drops the nodes that lose their last link, except on a side that has a mask: those
    were asked for. `drop_absent` keeps, on both sides, only those with a link or (unless `drop_unlinked`) a no.
    """
    filtered = _with_links(dataset, keep["links"]) if "links" in keep else dataset
    rows = keep.get("rows", np.ones(len(dataset.rows), bool))
    columns = keep.get("columns", np.ones(len(dataset.columns), bool))
    if drop_absent and keep:
        found = present(dataset, filtered, {"row": rows, "column": columns}, noes=not drop_unlinked)
        rows, columns = found["row"], found["column"]
    elif drop_unlinked and keep:
        links = filtered.biadjacency
        if "rows" not in keep:
            rows = (links @ columns.astype(float) > 0) | (dataset.degrees("row") == 0)
        if "columns" not in keep:
            columns = (links.T @ rows.astype(float) > 0) | (dataset.degrees("column") == 0)
    records = None
    if dataset.records is not None:
        records = np.flatnonzero(
            rows[dataset.records.rows] & columns[dataset.records.columns] & keep.get("links", True)
        )
    kept_rows, kept_columns = np.flatnonzero(rows), np.flatnonzero(columns)
    piece = filtered if rows.all() and columns.all() else filtered.take(kept_rows, kept_columns)
    return Part(piece, kept_rows, kept_columns, records)


def _with_links(dataset: Dataset, keep: Mask) -> Dataset:
    return dataset if keep.all() else dataset.keep_records(keep)

"""Checking and converting a matrix in memory, for `Dataset.from_matrix`."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from .arrays import Sparse, canonical, entry_rows
from .errors import InputError
from .limits import check_size


class ParsedMatrix(NamedTuple):
    """The fields of a Dataset that a bare matrix gives."""

    biadjacency: Sparse
    missing: Sparse
    rows: pd.DataFrame
    columns: pd.DataFrame
    notes: list[str]


def parse_matrix(matrix: Any) -> ParsedMatrix:
    """Split a matrix into links, missing cells and node tables, or raise InputError."""
    cells: Any = matrix if sparse.issparse(matrix) else _numbers(matrix)
    if cells.ndim != 2 or 0 in cells.shape:
        raise InputError(f"The matrix has the shape {cells.shape}. It needs at least one row and one column.")
    check_size(nodes=sum(cells.shape))
    labelled = isinstance(matrix, pd.DataFrame)
    notes: list[str] = []
    rows = empty_node_table(matrix.index if labelled else range(cells.shape[0]), "row", notes)
    columns = empty_node_table(matrix.columns if labelled else range(cells.shape[1]), "column", notes)

    links = canonical(cells, float)
    unknown = np.isnan(links.data)
    missing = canonical(sparse.csr_array((unknown, links.indices, links.indptr), shape=links.shape), bool)
    links.data[unknown] = 0
    wrong = np.flatnonzero((links.data < 0) | np.isinf(links.data))
    if len(wrong):
        row, column = rows.index[entry_rows(links)[wrong[0]]], columns.index[links.indices[wrong[0]]]
        raise InputError(
            f"The cell of {row!r} and {column!r} is {links.data[wrong[0]]:g}. "
            "Use a finite weight above 0 for a link, 0 for no link and NaN for a missing cell."
        )
    links.eliminate_zeros()
    return ParsedMatrix(links, missing, rows, columns, notes)


def empty_node_table(labels: Iterable[object], side: str, notes: list[str]) -> pd.DataFrame:
    """Return a table indexed by the labels, without attributes. Duplicates are numbered, with a note."""
    ids = [str(label) for label in labels]
    taken = set(ids)
    if len(taken) < len(ids):
        copies: dict[str, int] = {}
        renamed = []
        for position, name in enumerate(ids):
            copies[name] = copies.get(name, 0) + 1
            if copies[name] > 1:
                while f"{name} ({copies[name]})" in taken:
                    copies[name] += 1
                ids[position] = f"{name} ({copies[name]})"
                taken.add(ids[position])
                renamed.append(ids[position])
        notes.append(f"Repeated {side} names were numbered, as in {renamed[0]!r} ({len(renamed):,} in all).")
    return pd.DataFrame(index=pd.Index(ids, dtype="str"))


def _numbers(matrix: Any) -> Any:
    try:
        if isinstance(matrix, pd.DataFrame):
            return matrix.to_numpy(dtype=float, na_value=np.nan)
        return np.ma.asarray(matrix, dtype=float).filled(np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"The matrix is not a table of numbers ({error}). Put names in the index, or use twomode.read."
        ) from error

"""A two-mode table with everything known about its rows, columns and links."""

import hashlib
import zlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .about import About
from .arrays import Array, Ints, Mask, Side, Sparse, canonical
from .errors import InputError
from .history import History
from .limits import check_size
from .matrices import parse_matrix
from .records import Records
from .value_lists import separators, with_separators

NAME_ATTRIBUTES = ("name", "label", "title")
SAVED_GROUPS = "saved groups"
"""The key, in a node table's `attrs`, of the attributes that the user made in the app."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Dataset:
    """A bipartite graph: its biadjacency matrix, its missing cells and its nodes' attributes.

    Make one with `twomode.read`, `twomode.load` or `Dataset.from_matrix`, and treat it as read-only.

    Attributes:
        biadjacency: the links' weights, all above zero, as a SciPy CSR array of rows × columns.
        missing: a boolean CSR array of the same shape, true where a cell is unknown.
        rows, columns: a DataFrame of each side's attributes, indexed by id (text), in the matrix's order.
        notes: what reading skipped, merged or assumed, as sentences.
        about: the title, the source, and what the rows, columns and links are called.
        records: the lines of an edge list whose links have attributes, or else None.
        history: the attributes that change between periods. `rows` and `columns` hold their latest values.
        shape: the numbers of rows and columns.

    Raises:
        InputError: the data is over the limit of nodes or links.
        ValueError: the matrices and the node tables differ in size.

    Example:
        >>> import twomode as tm
        >>> dataset = tm.load("southern-women")
        >>> dataset.shape, dataset.biadjacency.nnz, dataset.missing.nnz
        ((18, 14), 89, 0)
    """

    biadjacency: Sparse
    missing: Sparse
    rows: pd.DataFrame
    columns: pd.DataFrame
    notes: list[str] = field(default_factory=list)
    about: About = field(default_factory=About)
    records: Records | None = None
    history: tuple[History, ...] = ()

    def __post_init__(self) -> None:
        check_size(nodes=sum(self.biadjacency.shape), links=self.biadjacency.nnz)
        if not self.biadjacency.shape == self.missing.shape == (len(self.rows), len(self.columns)):
            raise ValueError("The links, the missing cells and the node tables differ in size.")

    @classmethod
    def from_matrix(cls, matrix: Any) -> "Dataset":
        """Make a Dataset from a biadjacency matrix in memory.

        Args:
            matrix: an ndarray, nested lists, a SciPy sparse array or a DataFrame. A cell above 0 is a link's
                weight, 0 is no link, and NaN is missing. A DataFrame's labels become the ids; other nodes are
                numbered from "0".

        Returns:
            The Dataset, which holds a copy of the values.

        Raises:
            InputError: the matrix is empty, too large or not a table of numbers, or a cell is negative or
                infinite.

        Example:
            >>> import twomode as tm
            >>> tm.Dataset.from_matrix([[1, 0, 2], [0, float("nan"), 1]])
            <Dataset: 2 rows × 3 columns, 3 links, 1 missing>
        """
        return Dataset(**parse_matrix(matrix)._asdict())

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self.rows), len(self.columns)

    def __repr__(self) -> str:
        sides = f"{self.about.count('row', len(self.rows))} × {self.about.count('column', len(self.columns))}"
        return f"<Dataset: {sides}, {self.biadjacency.nnz:,} links, {self.missing.nnz:,} missing>"

    # What follows serves the app, and is no part of the public interface.

    def nodes(self, side: Side) -> pd.DataFrame:
        """Return a side's attribute table, indexed by id."""
        return self.rows if side == "row" else self.columns

    def links_of(self, side: Side) -> Sparse:
        """Return the biadjacency matrix with that side's nodes as its rows."""
        return self.biadjacency if side == "row" else self._transposed

    def degrees(self, side: Side) -> Ints:
        """Return the number of links of each node of a side."""
        if side == "row":
            return np.diff(self.biadjacency.indptr).astype(np.int64)
        return self._column_degrees

    def names(self, side: Side) -> Array:
        """Return each node's name on screen: its name attribute, or else its id."""
        return self._names[side]

    def take(self, rows: Ints | None = None, columns: Ints | None = None) -> "Dataset":
        """Return the subgraph induced by the nodes at those positions. None keeps a whole side."""
        if rows is None and columns is None:
            return self
        rows = np.arange(len(self.rows)) if rows is None else rows
        columns = np.arange(len(self.columns)) if columns is None else columns
        return replace(
            self,
            biadjacency=canonical(self.biadjacency[rows][:, columns], float),
            missing=canonical(self.missing[rows][:, columns], bool),
            rows=with_separators(self.rows.iloc[rows], self._separators["row"]),
            columns=with_separators(self.columns.iloc[columns], self._separators["column"]),
            records=self.records and self.records.among(rows, columns, self.shape),
        ).in_own_periods()

    @cached_property
    def _separators(self) -> dict[Side, dict[str, str]]:
        return {"row": separators(self.rows), "column": separators(self.columns)}

    def keep_records(self, keep: Mask) -> "Dataset":
        """Return the same nodes with fewer links. `keep` masks `records`, or without any, the links."""
        if self.records is None:
            links = self.biadjacency.copy()
            links.data *= keep
            return replace(self, biadjacency=canonical(links, float))
        records = self.records.where(keep)
        return replace(self, biadjacency=records.biadjacency(self.shape), records=records).in_own_periods()

    def values_of(self, key: str) -> "pd.Series[Any] | None":
        """Return the values of a given attribute, such as "columns.congress", if the dataset has it."""
        scope, _, name = key.partition(".")
        if scope == "links":
            return None if self.records is None else self.records.attributes.get(name)
        return (self.rows if scope == "rows" else self.columns).get(name)

    def in_own_periods(self) -> "Dataset":
        """Return the dataset with each changing attribute at its last value in the periods that are left."""
        if not self.history:
            return self
        nodes, left = {"row": self.rows, "column": self.columns}, []
        for history in self.history:
            periods = self.values_of(history.by)
            if periods is not None and history.name in nodes[history.side]:
                left.append(history.where(history.table["period"].isin(map(str, periods.unique()))))
                nodes[history.side] = left[-1].latest(nodes[history.side])
        return replace(self, rows=nodes["row"], columns=nodes["column"], history=tuple(left))

    def with_nodes(self, side: Side, nodes: pd.DataFrame) -> "Dataset":
        """Return the dataset with another attribute table for a side."""
        return replace(self, rows=nodes) if side == "row" else replace(self, columns=nodes)

    def transposed(self) -> "Dataset":
        """Return the dataset with its rows and columns swapped."""
        about, records = self.about, self.records
        row_noun = "rows" if about.column_noun == "columns" else about.column_noun
        column_noun = "columns" if about.row_noun == "rows" else about.row_noun
        return replace(
            self,
            biadjacency=self._transposed,
            missing=canonical(self.missing.T, bool),
            rows=self.columns,
            columns=self.rows,
            about=replace(about, row_noun=row_noun, column_noun=column_noun),
            records=records and replace(records, rows=records.columns, columns=records.rows),
            history=tuple(history.transposed() for history in self.history),
        )

    def bare(self) -> "Dataset":
        """Return a copy without attributes or records, which is all that a job needs."""
        return replace(self, rows=self.rows[[]], columns=self.columns[[]], records=None, history=())

    @cached_property
    def fingerprint(self) -> str:
        """A hash of the ids, links, missing cells and nouns, but not of the attributes."""
        about = self.about
        digest = hashlib.sha256(
            repr((self.shape, about.row_noun, about.column_noun, about.link_noun)).encode()
        )
        links, missing = self.biadjacency, self.missing
        for array in (links.indptr, links.indices, links.data, missing.indptr, missing.indices):
            digest.update(np.ascontiguousarray(array).data)
        digest.update(self._id_bytes())
        return digest.hexdigest()[:32]

    @cached_property
    def computed(self) -> dict[str, Any]:
        """The attributes that a job has measured, by key. It is no field, so that a changed copy has none."""
        return {}

    @cached_property
    def id_checksum(self) -> int:
        """A CRC-32 of the ids. Saved selections hold it, so its recipe must never change."""
        return zlib.crc32(self._id_bytes())

    def _id_bytes(self) -> bytes:
        sides = ("\0".join(nodes.index.tolist()) for nodes in (self.rows, self.columns))
        return "\1".join(sides).encode(errors="replace")

    @cached_property
    def _transposed(self) -> Sparse:
        return canonical(self.biadjacency.T, float)

    @cached_property
    def _column_degrees(self) -> Ints:
        return np.bincount(self.biadjacency.indices, minlength=len(self.columns))

    @cached_property
    def _names(self) -> dict[Side, Array]:
        return {"row": _display_names(self.rows), "column": _display_names(self.columns)}


def name_attribute(nodes: pd.DataFrame) -> str | None:
    """Return the attribute that holds the nodes' names, if there is one."""
    texts = {name.casefold(): name for name in nodes.columns if nodes[name].dtype.kind == "O"}
    return next((texts[name] for name in NAME_ATTRIBUTES if name in texts), None)


def without_saved_groups(dataset: Dataset) -> Dataset:
    """Return the dataset without the attributes that the user made, which must sway no name or default."""
    if not any(SAVED_GROUPS in nodes.attrs for nodes in (dataset.rows, dataset.columns)):
        return dataset
    rows, columns = (
        nodes.drop(columns=list(nodes.attrs.get(SAVED_GROUPS, ())), errors="ignore")
        for nodes in (dataset.rows, dataset.columns)
    )
    return replace(dataset, rows=rows, columns=columns)


def _display_names(nodes: pd.DataFrame) -> Array:
    ids = nodes.index.to_numpy(dtype=object)
    attribute = name_attribute(nodes)
    if attribute is None:
        return ids
    return np.where(nodes[attribute].isna(), ids, nodes[attribute].astype(str).to_numpy(dtype=object))


def require_dataset(value: object) -> Dataset:
    """Return the value if it is a Dataset, or raise an InputError that says how to make one."""
    if not isinstance(value, Dataset):
        raise InputError(
            f"Expected a Dataset, not a {type(value).__name__}. "
            "Make one with twomode.read, twomode.load or twomode.Dataset.from_matrix."
        )
    return value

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
from .limits import check_size
from .records import Records

NAME_ATTRIBUTES = ("name", "label", "title")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Dataset:
    """Make one with `twomode.read`, `twomode.load` or `Dataset.from_matrix`, and treat it as read-only.

    Attributes:
        biadjacency: link weights, rows × columns, all above zero.
        missing: true where a cell is unknown.
        rows, columns: attributes, indexed by id (text), in file order.
        notes: what reading skipped, merged or assumed.
    """

    biadjacency: Sparse
    missing: Sparse
    rows: pd.DataFrame
    columns: pd.DataFrame
    notes: list[str] = field(default_factory=list)
    about: About = field(default_factory=About)
    records: Records | None = None

    def __post_init__(self) -> None:
        check_size(nodes=sum(self.biadjacency.shape), links=self.biadjacency.nnz)
        if not self.biadjacency.shape == self.missing.shape == (len(self.rows), len(self.columns)):
            raise ValueError("The links, the missing cells and the node tables differ in size.")

    @classmethod
    def from_matrix(cls, matrix: Any) -> "Dataset":
        """From an ndarray, a DataFrame or a SciPy sparse array. NaN is a missing cell."""
        from .matrices import dataset_from_matrix

        return dataset_from_matrix(matrix)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    def __repr__(self) -> str:
        sides = f"{self.about.count('row', len(self.rows))} × {self.about.count('column', len(self.columns))}"
        return f"<Dataset: {sides}, {self.biadjacency.nnz:,} links, {self.missing.nnz:,} missing>"

    # What follows serves the app, and is no part of the public interface.

    def nodes(self, side: Side) -> pd.DataFrame:
        return self.rows if side == "row" else self.columns

    def links_of(self, side: Side) -> Sparse:
        """The links with that side's nodes as rows."""
        return self.biadjacency if side == "row" else self._transposed

    def degrees(self, side: Side) -> Ints:
        if side == "row":
            return np.diff(self.biadjacency.indptr).astype(np.int64)
        return self._column_degrees

    def names(self, side: Side) -> Array:
        """What to call each node on screen: its name attribute, or else its id."""
        return self._names[side]

    def take(self, rows: Ints | None = None, columns: Ints | None = None) -> "Dataset":
        """The table between the nodes at those positions; None keeps a whole side."""
        if rows is None and columns is None:
            return self
        rows = np.arange(len(self.rows)) if rows is None else rows
        columns = np.arange(len(self.columns)) if columns is None else columns
        return replace(
            self,
            biadjacency=canonical(self.biadjacency[rows][:, columns], float),
            missing=canonical(self.missing[rows][:, columns], bool),
            rows=self.rows.iloc[rows],
            columns=self.columns.iloc[columns],
            records=self.records and self.records.among(rows, columns, self.shape),
        )

    def keep_records(self, keep: Mask) -> "Dataset":
        """The same nodes, with the links that those lines of `records` make, or else those links."""
        if self.records is None:
            links = self.biadjacency.copy()
            links.data *= keep
            return replace(self, biadjacency=canonical(links, float))
        records = self.records.where(keep)
        return replace(self, biadjacency=records.biadjacency(self.shape), records=records)

    def bare(self) -> "Dataset":
        """Without attributes: all that `fingerprint` covers."""
        return replace(self, rows=self.rows[[]], columns=self.columns[[]], records=None)

    @cached_property
    def fingerprint(self) -> str:
        """Changes with any id, link, missing cell or noun, and with no attribute."""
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
    def id_checksum(self) -> int:
        """Saved selections hold this to name their dataset, so its recipe must never change."""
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
    """The attribute that holds the nodes' names, if there is one."""
    texts = {name.casefold(): name for name in nodes.columns if nodes[name].dtype.kind == "O"}
    return next((texts[name] for name in NAME_ATTRIBUTES if name in texts), None)


def _display_names(nodes: pd.DataFrame) -> Array:
    ids = nodes.index.to_numpy(dtype=object)
    attribute = name_attribute(nodes)
    if attribute is None:
        return ids
    return np.where(nodes[attribute].isna(), ids, nodes[attribute].astype(str).to_numpy(dtype=object))


def require_dataset(value: object) -> Dataset:
    if not isinstance(value, Dataset):
        raise InputError(
            f"Expected a Dataset, not a {type(value).__name__}. "
            "Make one with twomode.read, twomode.load or twomode.Dataset.from_matrix."
        )
    return value

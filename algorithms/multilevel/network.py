"""A network in the middle of coarsening, and the contraction that takes it one step further."""

from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, entry_rows

Item = TypeVar("Item")
Table: TypeAlias = tuple[Ints, Ints, Floats]


@dataclass(frozen=True)
class Layer:
    """One side's supernodes. Two may merge if they share a `fence` and their sizes add to at most `cap`."""

    labels: Ints
    """Each original node's supernode."""
    sizes: Ints
    fence: Ints
    cap: int

    @classmethod
    def of_singles(cls, fence: Ints, cap: int) -> "Layer":
        return cls(np.arange(len(fence), dtype=np.int32), np.ones_like(fence, np.int64), fence, cap)

    def __len__(self) -> int:
        return len(self.sizes)

    def merged(self, parents: Ints) -> "Layer":
        sizes = np.bincount(parents, self.sizes).astype(np.int64)
        return Layer(parents[self.labels], sizes, lifted(self.fence, parents), self.cap)


@dataclass(frozen=True)
class Network:
    """An axis is 0 for the rows and 1 for the columns."""

    links: Sparse
    """With a line for each supernode of `axis`, which saves turning it while one side shrinks."""
    layers: tuple[Layer, Layer]
    axis: int = 0

    def facing(self, axis: int) -> "Network":
        return self if axis == self.axis else Network(self.links.T.tocsr(), self.layers, axis)

    def merged(self, axis: int, parents: Ints) -> "Network":
        links = _membership(parents).T.tocsr() @ self.facing(axis).links
        layers = with_item(self.layers, axis, self.layers[axis].merged(parents))
        return Network(links, layers, axis)


def as_table(links: Sparse) -> Table:
    return links.indptr.astype(np.int32, copy=False), links.indices.astype(np.int32, copy=False), links.data


def with_item(pair: tuple[Item, Item], axis: int, item: Item) -> tuple[Item, Item]:
    return (pair[0], item) if axis else (item, pair[1])


def contract(links: Sparse, row_labels: Ints, column_labels: Ints) -> Sparse:
    """The links between supernodes; weights add."""
    result: Sparse = _membership(row_labels).T.tocsr() @ links @ _membership(column_labels)
    result.sort_indices()
    return result


def lifted(values: Ints, labels: Ints) -> Ints:
    """Each supernode's value, where all its members have the same."""
    result = np.empty(count(labels), values.dtype)
    result[labels] = values
    return result


def count(labels: Ints) -> int:
    return int(labels.max(initial=-1)) + 1


def renumbered(labels: Ints) -> Ints:
    """The same groups, numbered from 0 without gaps."""
    used = np.zeros(count(labels), bool)
    used[labels] = True
    return (np.cumsum(used, dtype=np.int32) - 1)[labels]


def information(links: Sparse) -> float:
    """Mutual information, in bits, between the two ends of a link drawn by weight."""
    if not links.nnz:
        return 0.0
    shares = links.data / links.data.max()
    shares /= shares.sum()
    ends = (np.bincount(entry_rows(links), shares), np.bincount(links.indices, shares), shares)
    rows, columns, joint = (-(p[p > 0] * np.log2(p[p > 0])).sum() for p in ends)
    return max(float(rows + columns - joint), 0.0)


def _membership(labels: Ints) -> Sparse:
    starts = np.arange(len(labels) + 1, dtype=np.int32)
    parts = (np.ones(len(labels)), labels.astype(np.int32, copy=False), starts)
    return sparse.csr_array(parts, shape=(len(labels), count(labels)))

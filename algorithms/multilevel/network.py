"""A network in the middle of coarsening, and the contraction that takes it one step further."""

from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, entry_rows
from ..kernels import bare_kernel, kernel, prefetch

Item = TypeVar("Item")
Table: TypeAlias = tuple[Ints, Ints, Floats]
AHEAD = 8


@dataclass(frozen=True)
class Layer:
    """One side's supernodes. Two may merge if they share a `merge_class` and their sizes add to at most `cap`."""

    labels: Ints
    """Each original node's supernode."""
    sizes: Ints
    merge_class: Ints
    cap: int

    @classmethod
    def of_singles(cls, merge_class: Ints, cap: int) -> "Layer":
        return cls(
            np.arange(len(merge_class), dtype=np.int32), np.ones_like(merge_class, np.int64), merge_class, cap
        )

    def __len__(self) -> int:
        return len(self.sizes)

    def merged(self, parents: Ints) -> "Layer":
        sizes = np.bincount(parents, self.sizes).astype(np.int64)
        return Layer(parents[self.labels], sizes, per_supernode(self.merge_class, parents), self.cap)


@dataclass(frozen=True)
class Network:
    """A level's links and its two layers of supernodes. An axis is 0 for the rows and 1 for the columns."""

    links: Sparse
    """With a line for each supernode of `axis`, which saves turning it while one side shrinks."""
    layers: tuple[Layer, Layer]
    axis: int = 0

    def oriented(self, axis: int) -> "Network":
        """Return the network with `axis` as the rows of `links`."""
        return self if axis == self.axis else Network(self.links.T.tocsr(), self.layers, axis)

    def merged(self, axis: int, parents: Ints) -> "Network":
        """Contract one side: nodes with the same parent become one, and their weights add."""
        turned, groups = self.oriented(axis).links, _membership(parents).tocsc()
        room = blank_table(groups.shape[1], turned.nnz)
        starts, ends, weights = _summed_rows(
            as_table(turned), turned.shape[1], groups.indptr, groups.indices, room
        )
        links = sparse.csr_array((weights, ends, starts), shape=(groups.shape[1], turned.shape[1]))
        layers = with_item(self.layers, axis, self.layers[axis].merged(parents))
        return Network(links, layers, axis)


def as_table(links: Sparse) -> Table:
    """Return the CSR arrays that kernels read: indptr, indices and data."""
    return links.indptr.astype(np.int32, copy=False), links.indices.astype(np.int32, copy=False), links.data


def blank_table(lines: int, links: int) -> Table:
    """Allocate CSR arrays for a kernel to fill.

    NumPy asks for large pages, and a kernel's own arrays would fault in small ones.
    """
    return np.zeros(lines + 1, np.int32), np.empty(links, np.int32), np.empty(links)


@kernel
def reordered_rows(table: Table, order: Ints, room: Table) -> Table:
    """Return the CSR rows in `order`, written into `room`."""
    starts, ends, weights = table
    new_starts, new_ends, new_weights = room
    for place, node in enumerate(order):
        _prefetch_rows(table, order, place)
        new_starts[place + 1] = new_starts[place] + starts[node + 1] - starts[node]
        old, new = np.uint64(starts[node]), np.uint64(new_starts[place])
        for link in range(np.uint64(starts[node + 1]) - old):
            new_ends[new + link], new_weights[new + link] = ends[old + link], weights[old + link]
    return new_starts, new_ends[: new_starts[-1]], new_weights[: new_starts[-1]]


@kernel
def _summed_rows(table: Table, width: int, group_starts: Ints, members: Ints, room: Table) -> Table:
    """Return the sum of each group's CSR rows. Entries are ordered as in SciPy's product, the last met first."""
    starts, ends, weights = table
    new_starts, new_ends, new_weights = room
    sums, met, filled = np.zeros(width), np.empty(width + 1, np.uint32), np.uint64(0)
    for group in range(len(group_starts) - 1):
        count = 0
        for place in range(group_starts[group], group_starts[group + 1]):
            _prefetch_rows(table, members, place)
            for link in range(np.uint32(starts[members[place]]), np.uint32(starts[members[place] + 1])):
                end = met[np.uint32(count)] = np.uint32(ends[link])
                count += 1 if sums[end] == 0 else 0
                sums[end] += weights[link]
        for slot in range(count - 1, -1, -1):
            new_ends[filled], new_weights[filled], sums[met[slot]] = met[slot], sums[met[slot]], 0
            filled += np.uint64(1)
        new_starts[group + 1] = filled
    return new_starts, new_ends[: new_starts[-1]], new_weights[: new_starts[-1]]


@bare_kernel
def _prefetch_rows(table: Table, order: Ints, place: int) -> None:
    """Prefetch the rows that follow `place` in `order`."""
    starts, ends, weights = table
    prefetch(starts, order[min(place + 2 * AHEAD, len(order) - 1)])
    first = starts[order[min(place + AHEAD, len(order) - 1)]]
    prefetch(ends, first)
    prefetch(weights, first)
    prefetch(weights, first + 8)


def with_item(pair: tuple[Item, Item], axis: int, item: Item) -> tuple[Item, Item]:
    return (pair[0], item) if axis else (item, pair[1])


def contract(links: Sparse, row_labels: Ints, column_labels: Ints) -> Sparse:
    """Return the biadjacency matrix of the supernodes, in which link weights add."""
    result: Sparse = _membership(row_labels).T.tocsr() @ links @ _membership(column_labels)
    result.sort_indices()
    return result


def per_supernode(values: Ints, labels: Ints) -> Ints:
    """Each supernode's value, where all its members have the same."""
    result = np.empty(count(labels), values.dtype)
    result[labels] = values
    return result


def count(labels: Ints) -> int:
    """Return the number of groups, for labels from 0 without gaps."""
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
    rows, columns, joint = (-(p * np.log2(p, where=p > 0, out=np.zeros(len(p)))).sum() for p in ends)
    return max(float(rows + columns - joint), 0.0)


def _membership(labels: Ints) -> Sparse:
    starts = np.arange(len(labels) + 1, dtype=np.int32)
    parts = (np.ones(len(labels)), labels.astype(np.int32, copy=False), starts)
    return sparse.csr_array(parts, shape=(len(labels), count(labels)))

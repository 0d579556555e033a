"""Collapsing identical nodes into weighted points, in a canonical order.

Every later step sees only these points, which is why a transposed or reordered table gives the same map.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ...data.arrays import SIDES, Array, Floats, Ints, Side, Sparse, canonical
from ...data.dataset import Dataset
from ..kernels import in_parallel, kernel
from .profiles import UNKNOWN, Profiles, profiles_of

REFINEMENTS = 6


@dataclass(frozen=True, eq=False)
class Points:
    """The points of side 0, then those of side 1. Side 0 is the rows or the columns: see `Collapsed`."""

    cells: Sparse
    """Points × the other side's nodes: a strength in (0, 1], or UNKNOWN."""
    between: Sparse
    """The same cells as points × points, which is symmetric."""
    side: Ints
    node: Ints
    """One of the point's nodes, numbered within its side."""
    mass: Floats
    """How many nodes the point stands for."""
    side_sizes: tuple[int, int]

    def __len__(self) -> int:
        return len(self.side)

    def take(self, members: Ints) -> "Points":
        if len(members) == len(self):
            return self
        cells, between = self.cells[members], self.between[members][:, members]
        chosen = self.side[members], self.node[members], self.mass[members]
        return Points(canonical(cells, np.float32), canonical(between, np.float32), *chosen, self.side_sizes)

    @cached_property
    def links(self) -> Sparse:
        return canonical(self.between.maximum(0), np.float32)

    @cached_property
    def profiles(self) -> Profiles:
        return profiles_of(self.cells, self.side, self.node, self.mass, self.side_sizes)


@dataclass(frozen=True, eq=False)
class Collapsed:
    """A table's points, which of its sides are their side 0 and side 1, and each node's point."""

    points: Points
    sides: tuple[Side, Side]
    point_of: dict[Side, Ints]

    def per_node(self, values: Array) -> tuple[Array, Array]:
        """The points' values, for the rows and for the columns."""
        return values[self.point_of["row"]], values[self.point_of["column"]]

    def per_point(self, rows: Floats, columns: Floats) -> Floats:
        """The positions of each point's own node."""
        first, second = (rows, columns) if self.sides[0] == "row" else (columns, rows)
        return np.vstack([first, second]).take(self.points.node + len(first) * self.points.side, axis=0)


def collapse(dataset: Dataset, values: str) -> Collapsed:
    """Merge nodes with identical cells into one point each, and sort the points canonically."""
    by_row = _cells(dataset, values)
    cells = {"row": by_row, "column": canonical(by_row.T, np.float32)}
    colours = dict(zip(SIDES, _colours(cells["row"], cells["column"]), strict=True))
    names = {
        side: pd.util.hash_array(dataset.nodes(side).index.to_numpy(object), categorize=False)
        for side in SIDES
    }
    first, second = sorted(
        SIDES, key=lambda side: (-len(names[side]), colours[side].sum(), names[side].sum())
    )
    (nodes_0, group_0), (nodes_1, group_1) = (
        _groups(cells[side], colours[side], names[side]) for side in (first, second)
    )
    blocks: list[Any] = [cells[first][nodes_0], cells[second][nodes_1]]
    across = blocks[0][:, nodes_1]
    for block in blocks:
        block.resize((block.shape[0], max(dataset.shape)))
    points = Points(
        cells=canonical(sparse.vstack(blocks), np.float32),
        between=canonical(sparse.block_array([[None, across], [across.T, None]]), np.float32),
        side=np.repeat(np.arange(2, dtype=np.int32), [len(nodes_0), len(nodes_1)]),
        node=np.concatenate([nodes_0, nodes_1]).astype(np.int32),
        mass=np.concatenate([np.bincount(group_0), np.bincount(group_1)]).astype(np.float32),
        side_sizes=(len(group_0), len(group_1)),
    )
    return Collapsed(points, (first, second), {first: group_0, second: group_1 + len(nodes_0)})


def strengths(weights: Floats, values: str) -> Floats:
    """Link weights on the scale of b, where the strongest is 1."""
    if values == "links":
        return np.ones(len(weights))
    scaled = np.log1p(weights) if values == "counts" else weights
    # The floor keeps the faintest link a link in float32.
    return np.asarray(np.maximum(scaled / scaled.max(initial=0), 1e-6))


def _cells(dataset: Dataset, values: str) -> Sparse:
    links = dataset.biadjacency
    scaled = sparse.csr_array((strengths(links.data, values), links.indices, links.indptr), shape=links.shape)
    return canonical(scaled + UNKNOWN * dataset.missing.astype(float), np.float32)


def _colours(rows: Sparse, columns: Sparse) -> tuple[Array, Array]:
    """A hash of each node's place in the network, from its neighbours' hashes (colour refinement)."""
    of_rows, of_columns = np.zeros(rows.shape[0], np.uint64), np.zeros(columns.shape[0], np.uint64)
    for _ in range(REFINEMENTS):
        of_rows, of_columns = in_parallel(
            lambda side: _digests(*side), [(rows, of_columns), (columns, of_rows)]
        )
    return of_rows, of_columns


def _groups(cells: Sparse, colours: Array, names: Array) -> tuple[Ints, Ints]:
    """One node of each group of identical nodes, and each node's group. Names order only true look-alikes."""
    contents = _digests(cells, np.arange(cells.shape[1], dtype=np.uint64))
    _, nodes, groups = np.unique(contents, return_index=True, return_inverse=True)
    group_names = np.zeros(len(nodes), np.uint64)
    np.add.at(group_names, groups, names)
    order = np.lexsort((group_names, colours[nodes]))
    return nodes[order], np.argsort(order)[groups]


def _digests(cells: Sparse, keys: Array) -> Array:
    digests = np.zeros(cells.shape[0], np.uint64)
    _add_hashes(cells.indptr, cells.indices, cells.data.view(np.uint32), keys, digests)
    return digests


@kernel
def _add_hashes(starts: Ints, others: Ints, cells: Array, keys: Array, digests: Array) -> None:
    for node in range(len(digests)):
        digest = np.uint64(0)
        for entry in range(np.uint32(starts[node]), np.uint32(starts[node + 1])):
            # The mixing steps of SplitMix64.
            mixed = keys[np.uint32(others[entry])] + np.uint64(cells[entry]) * np.uint64(0x9E3779B97F4A7C15)
            mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
            mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
            digest += mixed ^ (mixed >> np.uint64(31))
        digests[node] = digest

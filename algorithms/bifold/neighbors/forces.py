"""The two forces of t-SNE: attraction along listed pairs, and repulsion of all pairs by Barnes–Hut.

Positions are 3 × points in float32, whatever the map's dimensions, so that each kernel compiles once. At distance
d a pair has the closeness q = 1 / (1 + d² / width²).
"""

import numpy as np
from scipy.spatial import KDTree

from ....data.arrays import Floats, Ints, Sparse
from ...kernels import bare_kernel

LEAF_SIZE = 24
OPENING = 0.3
"""A cell acts as one point where its squared radius is under this share of its squared distance plus width²."""


class Tree:
    """A balanced k-d tree of some points, as a heap: cell c has the children 2c and 2c + 1.

    `update` follows the points as they move. Only the tree's speed suffers when they have moved far.
    """

    def __init__(self, positions: Floats, members: Ints, charges: Floats) -> None:
        self.members = members[KDTree(positions[:, members].T, LEAF_SIZE // 2, compact_nodes=False).indices]
        self.cuts = np.array([0, len(members)])
        while np.diff(self.cuts).max() > LEAF_SIZE:
            self.cuts = np.sort(np.concatenate([self.cuts, (self.cuts[:-1] + self.cuts[1:]) // 2]))
        self.leaves = len(self.cuts) - 1
        self.points = np.empty((4, len(members)), np.float32)
        self.points[3] = charges[self.members]
        self.cells = np.zeros((2 * self.leaves, 5), np.float32)

    def update(self, positions: Floats) -> None:
        _summarise(positions, self.members, self.cuts, self.points, self.cells)


def repel(pushed: Tree, by: Tree, width: float, first: int, last: int, sums: Floats) -> None:
    """Write Σ c c′ q² (x − x′) and Σ c c′ q into `sums` (4 × points), for the leaves `first` to `last` of `pushed`."""
    sources = np.empty((4, by.points.shape[1] + 32), np.float32)
    targets = pushed.points, pushed.cells, pushed.cuts, pushed.members
    _repel(*targets, by.points, by.cells, by.cuts, np.float32(width**2), first, last, sources, sums)


def attract(pairs: Sparse, positions: Floats, width: float, first: int, last: int, sums: Floats) -> None:
    """Write Σ p q (x − x′) / width² into `sums` (3 × points), for the points `first` to `last`."""
    _attract(pairs.indptr, pairs.indices, pairs.data, positions, np.float32(width**2), first, last, sums)


@bare_kernel
def _attract(
    starts: Ints, others: Ints, p: Floats, at: Floats, square: np.float32, first: int, last: int, sums: Floats
) -> None:
    for point in range(first, last):
        x = y = z = np.float32(0)
        for entry in range(np.uint32(starts[point]), np.uint32(starts[point + 1])):
            other = np.uint32(others[entry])
            dx, dy, dz = at[0, point] - at[0, other], at[1, point] - at[1, other], at[2, point] - at[2, other]
            pull = p[entry] / (square + dx * dx + dy * dy + dz * dz)
            x, y, z = x + pull * dx, y + pull * dy, z + pull * dz
        sums[0, point], sums[1, point], sums[2, point] = x, y, z


@bare_kernel
def _summarise(positions: Floats, members: Ints, cuts: Ints, points: Floats, cells: Floats) -> None:
    """Give each cell its centre of charge, its charge and its radius."""
    leaves = len(cuts) - 1
    for cell in range(2 * leaves - 1, 0, -1):
        left, right = cell, cell
        while left < leaves:
            left, right = 2 * left, 2 * right + 1
        x = y = z = charge = reach = np.float32(0)
        start, end = np.uint32(cuts[left - leaves]), np.uint32(cuts[right - leaves + 1])
        if cell >= leaves:
            for slot in range(start, end):
                for axis in range(3):
                    points[axis, slot] = positions[axis, members[slot]]
        for slot in range(start, end):
            own = points[3, slot]
            x, y, z = x + own * points[0, slot], y + own * points[1, slot], z + own * points[2, slot]
            charge += own
        x, y, z = x / charge, y / charge, z / charge
        for slot in range(start, end):
            dx, dy, dz = points[0, slot] - x, points[1, slot] - y, points[2, slot] - z
            reach += points[3, slot] * (dx * dx + dy * dy + dz * dz)
        cells[cell, 0], cells[cell, 1], cells[cell, 2], cells[cell, 3] = x, y, z, charge
        # That of an even disc with the same spread, so that one stray point does not open the cell.
        cells[cell, 4] = np.sqrt(2 * reach / charge)


@bare_kernel
def _repel(
    points: Floats,
    cells: Floats,
    cuts: Ints,
    members: Ints,
    by_points: Floats,
    by_cells: Floats,
    by_cuts: Ints,
    square: np.float32,
    first: int,
    last: int,
    sources: Floats,
    sums: Floats,
) -> None:
    leaves = len(by_cuts) - 1
    for leaf in range(first, last):
        # One walk of the tree lists the sources for a whole leaf, whose points then read them by SIMD.
        own, cell, count = len(cuts) - 1 + leaf, 1, 0
        while cell:
            dx, dy = by_cells[cell, 0] - cells[own, 0], by_cells[cell, 1] - cells[own, 1]
            dz = by_cells[cell, 2] - cells[own, 2]
            gap = max(np.sqrt(dx * dx + dy * dy + dz * dz) - cells[own, 4], np.float32(0))
            if by_cells[cell, 4] * by_cells[cell, 4] < OPENING * (gap * gap + np.float32(0.25) * square):
                for axis in range(4):
                    sources[axis, count] = by_cells[cell, axis]
                count += 1
            elif cell < leaves:
                cell *= 2
                continue
            else:
                for slot in range(by_cuts[cell - leaves], by_cuts[cell - leaves + 1]):
                    for axis in range(4):
                        sources[axis, count] = by_points[axis, slot]
                    count += 1
            while cell & 1:
                cell >>= 1
            cell += cell > 0
        while count & 31:
            for axis in range(4):
                sources[axis, count] = 0
            count += 1
        for slot in range(cuts[leaf], cuts[leaf + 1]):
            x = y = z = total = np.float32(0)
            px, py, pz = points[0, slot], points[1, slot], points[2, slot]
            for source in range(np.uint32(count)):
                dx, dy, dz = px - sources[0, source], py - sources[1, source], pz - sources[2, source]
                q = square / (square + dx * dx + dy * dy + dz * dz)
                push = q * sources[3, source]
                x, y, z, total = x + push * q * dx, y + push * q * dy, z + push * q * dz, total + push
            point, charge = members[slot], points[3, slot]
            sums[0, point], sums[1, point], sums[2, point] = charge * x, charge * y, charge * z
            sums[3, point] = charge * total

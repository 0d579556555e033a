"""Counting the cells that two points of one side share: by bitsets where those are shorter, else one by one."""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from scipy import sparse

from ...data.arrays import Array, Floats, Ints, Sparse, canonical, entry_rows
from ..kernels import bare_kernel, kernel, prefetch

UNKNOWN = -1.0
LINE_COST = 8
"""Turning to a partner's line takes as long as this many steps of tallying."""
AHEAD = 12
DENSE_SHARE = 1 / 8


class Profiles(NamedTuple):
    """The points' cells, as kernels read them."""

    starts: Ints
    others: Ints
    cells: Floats
    side: Ints
    node: Ints
    mass: Floats
    total: Floats
    """Each point's sum of strengths."""
    known: Floats
    """Each point's number of known cells."""
    split: int
    """The first point of side 1."""
    link_bits: tuple[Array, Array]
    """For each side, words × points. No words means that the side is compared cell by cell."""
    unknown_bits: tuple[Array, Array]
    lengths: Floats
    """For each side, how many cells a node has."""
    width: int
    by_feature: tuple[Ints, Ints, Floats]
    """The cells by `side * width + other node`, for plain cells and for sides without bitsets."""
    reach: Floats
    """How many entries of `by_feature` it takes to meet all of a point's partners."""
    plain: bool
    """Every cell is 0 or 1."""
    dense: bool
    """Both sides have bitsets, and so many cells are filled that nothing beats those."""


def profiles_of(cells: Sparse, side: Ints, node: Ints, mass: Floats, side_sizes: tuple[int, int]) -> Profiles:
    """Build the totals, bitsets and inverted index that `compare` reads."""
    owners, unknown = entry_rows(cells), cells.data < 0
    total = np.bincount(owners, np.maximum(cells.data, 0), len(side)).astype(np.float32)
    known = np.array(side_sizes)[1 - side] - np.bincount(owners[unknown], minlength=len(side))
    split = int(np.searchsorted(side, 1))
    first, second = _bitsets(cells[:split], side_sizes[1]), _bitsets(cells[split:], side_sizes[0])
    arrays = cells.indptr, cells.indices, cells.data, side, node, mass, total, known.astype(np.float32)
    lengths = np.array(side_sizes[::-1], np.float32)
    bits = (first[0], second[0]), (first[1], second[1])
    plain = bool((cells.data == 1).all())
    listed = np.array([plain or not len(words) for words in bits[0]])[side][owners]
    by_feature = _by_feature(cells, side, owners, listed)
    dense = all(map(len, bits[0])) and cells.nnz >= DENSE_SHARE * lengths[side].sum(dtype=float)
    return Profiles(*arrays, split, *bits, lengths, cells.shape[1], *by_feature, plain, bool(dense))


def _by_feature(
    cells: Sparse, side: Ints, owners: Ints, listed: Array
) -> tuple[tuple[Ints, Ints, Floats], Floats]:
    owners, shape = owners[listed], (2 * cells.shape[1], len(side))
    features = side[owners] * cells.shape[1] + cells.indices[listed]
    table = canonical(sparse.coo_array((cells.data[listed], (features, owners)), shape=shape), np.float32)
    reach = np.bincount(owners, np.diff(table.indptr)[features], len(side)).astype(float)
    return (table.indptr, table.indices, table.data), reach


def _bitsets(cells: Sparse, length: int) -> tuple[Array, Array]:
    words = -(-length // 64)
    if words * cells.shape[0] > 1.5 * cells.nnz or (np.abs(cells.data) != 1).any():
        words = 0
    links = np.zeros((words, cells.shape[0]), np.uint64)
    unknown = np.zeros((words if (cells.data < 0).any() else 0, cells.shape[0]), np.uint64)
    if words:
        _set_bits(cells.indptr.astype(np.int32), cells.indices.astype(np.int32), cells.data, links, unknown)
    return links, unknown


@kernel
def _set_bits(starts: Ints, others: Ints, cells: Floats, links: Array, unknown: Array) -> None:
    for point in range(len(starts) - 1):
        for entry in range(starts[point], starts[point + 1]):
            bits = links if cells[entry] > 0 else unknown
            bits[others[entry] >> 6, point] |= np.uint64(1) << np.uint64(others[entry] & 63)


@intrinsic  # type: ignore[untyped-decorator]
def _popcount(context: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, signature, words: builder.ctpop(words[0])


@bare_kernel
def _count_bits(own: Array, theirs: Array, partners: Ints, offset: int, counts: Floats) -> None:
    """Add to `counts` the bits that each partner shares with `own`. No partners means 0, 1, 2 …"""
    for word in range(min(len(own), len(theirs))):
        mine, line = own[word], theirs[word]
        if mine and len(partners):
            for slot in range(len(counts)):
                counts[slot] += np.float32(_popcount(mine & line[np.uint32(partners[slot] - offset)]))
        elif mine:
            for slot in range(len(counts)):
                counts[slot] += np.float32(np.int32(_popcount(mine & line[slot])))


@bare_kernel
def compare(
    profiles: Profiles,
    point: int,
    dense_cells: Floats,
    tallies: Floats | None,
    partners: Ints,
    shared: Floats,
    hidden: Floats,
    lost: Floats,
) -> None:
    """Count the overlap of `point` with partners on its side (none means that side's points in order).

    `dense_cells` holds the point's cells at full length, and `tallies` is points × 3 zeros. For each partner
    this fills in the strength that both share, the strength of either that faces an unknown cell, and the
    number of cells unknown to both. For dense profiles `tallies` is None, so that only their branch is compiled.
    """
    side = profiles.side[point]
    offset = profiles.split * side
    links, unknown = profiles.link_bits[side], profiles.unknown_bits[side]
    for slot in range(len(shared)):
        shared[slot] = hidden[slot] = lost[slot] = 0
    sampled = profiles.plain and len(partners) > 0
    if profiles.dense or (
        len(links) and not (sampled and profiles.reach[point] < len(links) * len(partners))
    ):
        own_links, own_unknown = links[:, point - offset], unknown[:, point - offset]
        _count_bits(own_links, links, partners, offset, shared)
        _count_bits(own_links, unknown, partners, offset, hidden)
        _count_bits(own_unknown, links, partners, offset, hidden)
        _count_bits(own_unknown, unknown, partners, offset, lost)
    elif tallies is None:
        return
    elif sampled:
        _count_shared(profiles, point, dense_cells, tallies.reshape(-1), partners, shared)
    elif 4 * profiles.reach[point] < _cells_of(profiles, partners, offset, len(shared)):
        _tally_by_feature(profiles, point, tallies, 1)
        for slot in range(len(shared)):
            partner = partners[slot] if len(partners) else offset + slot
            shared[slot], hidden[slot], lost[slot] = (
                tallies[partner, 0],
                tallies[partner, 1],
                tallies[partner, 2],
            )
        _tally_by_feature(profiles, point, tallies, 0)
    else:
        starts, others, cells = profiles.starts, profiles.others, profiles.cells
        for slot in range(len(shared)):
            partner = partners[slot] if len(partners) else offset + slot
            both, facing, neither = 0.0, 0.0, 0.0
            for entry in range(np.uint32(starts[partner]), np.uint32(starts[partner + 1])):
                overlap = _compare_cells(dense_cells[np.uint32(others[entry])], cells[entry])
                both, facing, neither = both + overlap[0], facing + overlap[1], neither + overlap[2]
            shared[slot], hidden[slot], lost[slot] = both, facing, neither


@bare_kernel
def _count_shared(
    profiles: Profiles, point: int, dense_cells: Floats, tally: Floats, partners: Ints, shared: Floats
) -> None:
    """`compare` for plain cells."""
    starts, others = profiles.starts, profiles.others
    first, last = starts[point], starts[point + 1]
    if profiles.reach[point] > LINE_COST * len(partners) + _cells_of(profiles, partners, 0, 0) // 3:
        for slot in range(len(partners)):
            coming = np.uint32(partners[min(slot + AHEAD, len(partners) - 1)])
            prefetch(others, starts[coming])
            prefetch(others, starts[coming + 1] - 1)
            partner, both = np.uint32(partners[slot]), np.float32(0)
            cell, end = np.uint64(starts[partner]), np.uint64(starts[partner + 1])
            while cell < end:
                both += dense_cells[np.uint32(others[cell])]
                cell += np.uint64(1)
            shared[slot] = both
        return
    lines, holders, offset = (
        profiles.by_feature[0],
        profiles.by_feature[1],
        profiles.side[point] * profiles.width,
    )
    for own in range(first, last):
        for entry in range(
            np.uint32(lines[offset + others[own]]), np.uint32(lines[offset + others[own] + 1])
        ):
            tally[np.uint32(holders[entry])] += np.float32(1)
    for slot, partner in enumerate(partners):
        shared[slot] = tally[partner]
    for own in range(first, last):
        for entry in range(
            np.uint32(lines[offset + others[own]]), np.uint32(lines[offset + others[own] + 1])
        ):
            tally[np.uint32(holders[entry])] = 0


@bare_kernel
def _compare_cells(one: float, two: float) -> tuple[float, float, float]:
    """Return what two cells add to `shared`, `hidden` and `lost` of `compare`."""
    low, high = min(one, two), max(one, two)
    return max(low, 0.0), max(high, 0.0) if low < 0 else 0.0, 1.0 if high < 0 else 0.0


@bare_kernel
def _cells_of(profiles: Profiles, partners: Ints, offset: int, count: int) -> int:
    total = 0 if len(partners) else int(profiles.starts[offset + count] - profiles.starts[offset])
    for partner in partners:
        total += profiles.starts[np.uint32(partner) + 1] - profiles.starts[np.uint32(partner)]
    return total


@bare_kernel
def _tally_by_feature(profiles: Profiles, point: int, tallies: Floats, keep: int) -> None:
    """Tally everyone who has a cell where `point` has one, which spares reading hubs. `keep=0` wipes that."""
    starts, holders, cells = profiles.by_feature
    for entry in range(profiles.starts[point], profiles.starts[point + 1]):
        feature, own = profiles.side[point] * profiles.width + profiles.others[entry], profiles.cells[entry]
        for slot in range(starts[feature], starts[feature + 1]):
            overlap = _compare_cells(own, cells[slot])
            for kind in range(3):
                tallies[holders[slot], kind] = keep * (tallies[holders[slot], kind] + overlap[kind])

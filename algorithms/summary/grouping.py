"""One side's groups while the other side's stand still: the state that every step of the search edits."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import kernel
from .lengths import Costs, group_length


class Profiles(NamedTuple):
    """Each node's number of links to each group of the other side, as CSR, and those groups' sizes."""

    starts: Ints
    blocks: Ints
    counts: Floats
    widths: Floats


class Grouping(NamedTuple):
    """`links` is groups × blocks. A group of size 0 is free."""

    labels: Ints
    links: Floats
    sizes: Floats
    lengths: Floats


def renumbered(labels: Ints) -> Ints:
    """A copy whose labels have no gaps."""
    return (np.cumsum(np.bincount(labels) > 0, dtype=np.int32) - np.int32(1))[labels]


def profiles_of(links: Sparse, other_labels: Ints) -> Profiles:
    widths = np.bincount(other_labels).astype(float)
    starts = np.zeros(links.shape[0] + 1, np.int32)
    blocks, counts = np.empty(links.nnz, np.int32), np.empty(links.nnz, np.float32)
    _count_links(links.indptr, links.indices, other_labels, np.full(len(widths), -1), starts, blocks, counts)
    return Profiles(starts, blocks, counts, widths)


def grouping_of(profiles: Profiles, labels: Ints, costs: Costs) -> Grouping:
    labels = renumbered(labels)
    sizes = np.bincount(labels).astype(float)
    grouping = Grouping(labels, np.zeros((len(sizes), len(profiles.widths))), sizes, np.zeros(len(sizes)))
    _fill(profiles, grouping, costs)
    return grouping


def recount(profiles: Profiles, grouping: Grouping, costs: Costs) -> None:
    """Bring the rest up to date with the labels."""
    grouping.links[:] = 0
    grouping.sizes[:] = np.bincount(grouping.labels, minlength=len(grouping.sizes))
    _fill(profiles, grouping, costs)


def members_of(grouping: Grouping) -> tuple[Ints, Ints]:
    """The nodes group by group, and where each group starts among them."""
    starts = np.concatenate([[0], np.cumsum(grouping.sizes)]).astype(np.int64)
    # NumPy sorts 16-bit integers by radix, in linear time.
    return np.argsort(grouping.labels.astype(np.uint16), kind="stable"), starts


@kernel
def _count_links(
    indptr: Ints, indices: Ints, labels: Ints, slots: Ints, starts: Ints, blocks: Ints, counts: Floats
) -> None:
    end = 0
    for node in range(len(indptr) - 1):
        for link in range(indptr[node], indptr[node + 1]):
            block = labels[indices[link]]
            if slots[block] < starts[node]:
                slots[block], blocks[end], counts[end] = end, block, 0
                end += 1
            counts[slots[block]] += 1
        starts[node + 1] = end


@kernel
def _fill(profiles: Profiles, grouping: Grouping, costs: Costs) -> None:
    starts, blocks, counts, widths = profiles
    labels, links, sizes, lengths = grouping
    for node in range(len(labels)):
        for entry in range(starts[node], starts[node + 1]):
            links[labels[node], blocks[entry]] += counts[entry]
    for group in range(len(sizes)):
        lengths[group] = group_length(links[group], sizes[group], widths, costs)

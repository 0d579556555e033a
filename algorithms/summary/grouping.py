"""The state of the local search: one side's groups, with the other side's held fixed."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import kernel
from .description_length import Costs, group_length


class Profiles(NamedTuple):
    """Each node's number of links to each group of the other side, as CSR, and those groups' sizes.

    The indices are unsigned, which spares the kernels a test for negative ones at every step.
    """

    starts: Ints
    blocks: Ints
    counts: Floats
    widths: Floats


class Grouping(NamedTuple):
    """Each node's group, and each group's links by block, size and description length.

    Size 0 marks a free one.
    """

    labels: Ints
    links: Floats
    sizes: Floats
    lengths: Floats


def renumbered(labels: Ints) -> Ints:
    """A copy whose labels have no gaps."""
    return _without_gaps(labels.astype(np.int32, copy=False))[0]


def profiles_of(cells: Sparse, other_labels: Ints, masses: Floats | None, costs: Costs) -> Profiles:
    """Sum each node's links to each group of the other side. `masses` are that side's weights, for counts."""
    widths = np.bincount(other_labels, masses).astype(float)
    if costs.skip:
        other_labels, widths = np.append(other_labels, other_labels + len(widths)), np.tile(widths, 2)
    starts = np.zeros(cells.shape[0] + 1, np.uint32)
    blocks, counts = np.empty(cells.nnz + 1, np.uint32), np.empty(cells.nnz, np.float32)
    weights, tally = cells.data if costs.unit else np.empty(0), np.zeros(len(widths))
    _count_links(cells.indptr, cells.indices, weights, other_labels, tally, starts, blocks, counts)
    return Profiles(starts, blocks[:-1], counts, widths)


def grouping_of(profiles: Profiles, labels: Ints, costs: Costs) -> Grouping:
    """Build the state for these labels, renumbered without gaps."""
    labels, sizes = _without_gaps(labels.astype(np.int32, copy=False))
    grouping = Grouping(labels, np.zeros((len(sizes), len(profiles.widths))), sizes, np.zeros(len(sizes)))
    _fill(profiles, grouping, costs)
    return grouping


def recount(profiles: Profiles, grouping: Grouping, costs: Costs) -> None:
    """Recompute the groups' links, sizes and lengths from the labels, in place."""
    grouping.links[:] = 0
    grouping.sizes[:] = np.bincount(grouping.labels, minlength=len(grouping.sizes))
    _fill(profiles, grouping, costs)


@kernel
def members_of(grouping: Grouping) -> tuple[Ints, Ints]:
    """The nodes group by group, and where each group starts among them."""
    members, starts = np.empty(len(grouping.labels), np.uint32), np.zeros(len(grouping.sizes) + 2, np.int64)
    for group, size in enumerate(grouping.sizes):
        starts[group + 2] = starts[group + 1] + int(size)
    for node, group in enumerate(grouping.labels):
        members[starts[group + 1]] = node
        starts[group + 1] += 1
    return members, starts[:-1]


@kernel
def _without_gaps(labels: Ints) -> tuple[Ints, Floats]:
    """The new labels, and the size of each group."""
    highest = 0
    for node in range(len(labels)):
        highest = max(highest, labels[node])
    numbers, sizes, groups = np.zeros(highest + 1, np.int32), np.empty(highest + 1), 0
    for label in labels:
        numbers[np.uint32(label)] += 1
    for label, size in enumerate(numbers):
        numbers[label], sizes[groups] = groups, size
        groups += 1 if size else 0
    new_labels = np.empty(len(labels), np.int32)
    for node, label in enumerate(labels):
        new_labels[node] = numbers[np.uint32(label)]
    return new_labels, sizes[:groups]


@kernel
def _count_links(
    indptr: Ints,
    indices: Ints,
    weights: Floats,
    labels: Ints,
    tally: Floats,
    starts: Ints,
    blocks: Ints,
    counts: Floats,
) -> None:
    """Every block is written and only a new one is kept, which needs one spare place but no branch."""
    end = np.uint64(0)
    for node in range(len(indptr) - 1):
        for link in range(np.uint32(indptr[node]), np.uint32(indptr[node + 1])):
            block = blocks[end] = np.uint32(labels[np.uint32(indices[link])])
            end += np.uint64(tally[block] == 0)
            tally[block] += weights[link] if len(weights) else 1.0
        starts[node + 1] = end
        for entry in range(starts[node], starts[node + 1]):
            counts[entry], tally[blocks[entry]] = tally[blocks[entry]], 0


@kernel
def _fill(profiles: Profiles, grouping: Grouping, costs: Costs) -> None:
    starts, blocks, counts, widths = profiles
    labels, links, sizes, lengths = grouping
    for node in range(len(labels)):
        own = np.uint32(labels[node])
        for entry in range(starts[node], starts[node + 1]):
            links[own, blocks[entry]] += counts[entry]
    for group in range(len(sizes)):
        lengths[group] = group_length(links[group], sizes[group], widths, costs)

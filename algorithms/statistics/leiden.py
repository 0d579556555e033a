"""The steps of the Leiden search (Traag et al. 2019), for Barber's modularity.

A node may stand for many rows and columns. `mass[node]` holds the links of its rows and of its columns, each
divided by the root of all links, so two nodes expect mass[a, 0] mass[b, 1] + mass[a, 1] mass[b, 0] links.
"""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel, prefetch
from .shuffling import arange, shuffled

AHEAD = 6
"""Nodes come in no order, so what the next few will need is fetched early."""


@kernel
def leiden_pass(
    indptr: Ints, indices: Ints, weights: Ints, mass: Floats, labels: Ints, random: np.random.Generator
) -> Ints:
    """Return better labels: move nodes, refine each module into connected pieces, aggregate those, and repeat."""
    place = arange(len(labels))
    while True:
        order, refined = shuffled(len(labels), random), arange(len(labels))
        for merge_only in (False, True):
            moved, bounds = (refined, labels) if merge_only else (labels, np.zeros(len(labels), np.int32))
            _move_nodes(indptr, indices, weights, mass, moved, bounds, order, merge_only)
        count = renumber(refined)
        if count == len(labels):
            break
        indptr, indices, weights, mass = _contract(indptr, indices, weights, mass, refined, count)
        coarse = np.zeros(count, np.int32)
        for node in range(len(refined)):
            coarse[refined[node]] = labels[node]
        for node in range(len(place)):
            place[node] = refined[place[node]]
        labels = coarse
        renumber(labels)
    for node in range(len(place)):
        place[node] = labels[place[node]]
    return place


@kernel
def _move_nodes(
    indptr: Ints,
    indices: Ints,
    weights: Ints,
    mass: Floats,
    labels: Ints,
    bounds: Ints,
    order: Ints,
    merge_only: bool,
) -> None:
    """Move nodes to the module that suits them best, among those within their own `bounds`.

    With `merge_only`, a node moves once and only while it is alone, so every module is connected.
    """
    size = len(labels)
    totals, members = np.zeros((size, 2)), np.zeros(size, np.int32)
    for node in range(size):
        totals[labels[node], 0] += mass[node, 0]
        totals[labels[node], 1] += mass[node, 1]
        members[labels[node]] += 1
    unused, spare = np.zeros(size, np.int32), 0
    for module in range(size):
        if not members[module]:
            unused[spare] = module
            spare += 1
    pull, touched = np.zeros(size, np.int32), np.zeros(size + 1, np.uint32)
    queue, waiting = order.copy(), np.ones(size, np.bool_)
    head, left = 0, size
    while left:
        node = queue[head]
        head, left = _wrapped(head + 1, size), left - 1
        if size > 2 * AHEAD:
            later, soon = queue[_wrapped(head + 2 * AHEAD, size)], queue[_wrapped(head + AHEAD, size)]
            prefetch(indptr, later)
            prefetch(labels, later)
            prefetch(mass, 2 * later)
            prefetch(indices, indptr[soon])
            prefetch(weights, indptr[soon])
            prefetch(totals, 2 * labels[soon])
            prefetch(members, labels[soon])
        waiting[node] = False
        own = labels[node]
        if merge_only and members[own] > 1:
            continue
        count, bound = 0, bounds[node]
        entries = range(np.uint32(indptr[node]), np.uint32(indptr[node + 1]))
        # Without branches, the fetches from memory overlap.
        for entry in entries:
            neighbour = np.uint32(indices[entry])
            near = touched[count] = np.uint32(labels[neighbour])
            within = bounds[neighbour] == bound if merge_only else True
            count += within & (pull[near] == 0)
            pull[near] += weights[entry] * within
        as_row, as_column = mass[node, 0], mass[node, 1]
        rounding = 1e-9 * max(1.0, as_row + as_column)
        totals[own, 0] -= as_row
        totals[own, 1] -= as_column
        best, most = own, pull[own] - as_row * totals[own, 1] - as_column * totals[own, 0]
        for place in range(count):
            module = int(np.int64(touched[place]))
            gain = pull[module] - as_row * totals[module, 1] - as_column * totals[module, 0]
            pull[module] = 0
            if gain > most + rounding:
                best, most = module, gain
        if most < -rounding and members[own] > 1:
            spare -= 1
            best = unused[spare]
        totals[best, 0] += as_row
        totals[best, 1] += as_column
        members[own] -= 1
        members[best] += 1
        labels[node] = best
        if not members[own]:
            unused[spare] = own
            spare += 1
        if best != own and not merge_only:
            for entry in entries:
                neighbour = np.uint32(indices[entry])
                if not waiting[neighbour] and labels[neighbour] != best:
                    queue[_wrapped(head + left, size)] = neighbour
                    waiting[neighbour] = True
                    left += 1


@kernel
def _wrapped(place: int, size: int) -> int:
    return place - size if place >= size else place


@kernel
def renumber(labels: Ints) -> int:
    """Number the labels from 0 without gaps, in place, and count them."""
    numbers = np.zeros(max(labels) + 1, np.int32)
    count = 0
    for node in range(len(labels)):
        if not numbers[labels[node]]:
            count += 1
            numbers[labels[node]] = count
        labels[node] = numbers[labels[node]] - 1
    return count


@kernel
def _contract(
    indptr: Ints, indices: Ints, weights: Ints, mass: Floats, refined: Ints, count: int
) -> tuple[Ints, Ints, Ints, Floats]:
    """Return the aggregate network of the refined communities.

    Links inside one are dropped: no move changes them.
    """
    starts, members = np.zeros(count + 2, np.int32), np.zeros(len(refined), np.int32)
    new_mass = np.zeros((count, 2))
    for node, community in enumerate(refined):
        starts[community + 2] += 1
        new_mass[community, 0] += mass[node, 0]
        new_mass[community, 1] += mass[node, 1]
    for community in range(count):
        starts[community + 2] += starts[community + 1]
    for node in range(len(refined) - 1, -1, -1):
        members[starts[refined[node] + 1]] = node
        starts[refined[node] + 1] += 1
    new_indptr, sums = np.zeros(count + 1, np.int32), np.zeros(count, np.int32)
    new_indices, new_weights = np.empty(len(indices) + 1, np.int32), np.empty(len(indices), np.int32)
    filled, last = 0, len(members) - 1
    for community in range(count):
        for place in range(starts[community], starts[community + 1]):
            prefetch(indptr, members[min(place + 2 * AHEAD, last)])
            prefetch(indices, indptr[members[min(place + AHEAD, last)]])
            prefetch(weights, indptr[members[min(place + AHEAD, last)]])
            for entry in range(np.uint32(indptr[members[place]]), np.uint32(indptr[members[place] + 1])):
                target = new_indices[filled] = refined[np.uint32(indices[entry])]
                filled += (sums[np.uint32(target)] == 0) & (target != community)
                sums[np.uint32(target)] += weights[entry]
        sums[community], new_indptr[community + 1] = 0, filled
        for entry in range(new_indptr[community], filled):
            new_weights[entry], sums[new_indices[entry]] = sums[new_indices[entry]], 0
    return new_indptr, new_indices[:filled], new_weights[:filled], new_mass

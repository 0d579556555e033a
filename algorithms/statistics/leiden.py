"""The steps of the Leiden search (Traag et al. 2019), for Barber's modularity.

A node may stand for many rows and columns. `mass[node]` holds the links of its rows and of its columns, each
divided by the root of all links, so two nodes expect mass[a, 0] mass[b, 1] + mass[a, 1] mass[b, 0] links.
"""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel
from .shuffling import counting, shuffled


@kernel
def improve(
    indptr: Ints, indices: Ints, weights: Floats, mass: Floats, labels: Ints, random: np.random.Generator
) -> Ints:
    """Move nodes, split each module into well-knit parts, and go on with the parts as nodes."""
    place = counting(len(labels))
    while True:
        order, parts = shuffled(len(labels), random), counting(len(labels))
        for merge_only in (False, True):
            moved, bounds = (parts, labels) if merge_only else (labels, np.zeros(len(labels), np.int32))
            _move_nodes(indptr, indices, weights, mass, moved, bounds, order, merge_only)
        count = renumber(parts)
        if count == len(labels):
            break
        indptr, indices, weights, mass = _contract(indptr, indices, weights, mass, parts, count)
        coarse = np.zeros(count, np.int32)
        for node in range(len(parts)):
            coarse[parts[node]] = labels[node]
        for node in range(len(place)):
            place[node] = parts[place[node]]
        labels = coarse
        renumber(labels)
    for node in range(len(place)):
        place[node] = labels[place[node]]
    return place


@kernel
def _move_nodes(
    indptr: Ints,
    indices: Ints,
    weights: Floats,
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
    pull, touched = np.zeros(size), np.zeros(size, np.int32)
    queue, waiting = order.copy(), np.ones(size, np.bool_)
    head, left = 0, size
    while left:
        node = queue[head]
        head, left = (head + 1) % size, left - 1
        waiting[node] = False
        own = labels[node]
        if merge_only and members[own] > 1:
            continue
        count = 0
        for entry in range(indptr[node], indptr[node + 1]):
            if bounds[indices[entry]] == bounds[node]:
                module = labels[indices[entry]]
                if pull[module] == 0:
                    touched[count] = module
                    count += 1
                pull[module] += weights[entry]
        as_row, as_column = mass[node, 0], mass[node, 1]
        totals[own, 0] -= as_row
        totals[own, 1] -= as_column
        best, most = own, pull[own] - as_row * totals[own, 1] - as_column * totals[own, 0]
        for place in range(count):
            module = touched[place]
            gain = pull[module] - as_row * totals[module, 1] - as_column * totals[module, 0]
            pull[module] = 0
            if gain > most + 1e-9:
                best, most = module, gain
        if most < -1e-9 and members[own] > 1:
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
            for entry in range(indptr[node], indptr[node + 1]):
                neighbour = indices[entry]
                if not waiting[neighbour] and labels[neighbour] != best:
                    queue[(head + left) % size] = neighbour
                    waiting[neighbour] = True
                    left += 1


@kernel
def renumber(labels: Ints) -> int:
    """Number the labels from 0 without gaps, in place, and count them."""
    numbers = np.zeros(labels.max() + 1, np.int32)
    count = 0
    for node in range(len(labels)):
        if not numbers[labels[node]]:
            count += 1
            numbers[labels[node]] = count
        labels[node] = numbers[labels[node]] - 1
    return count


@kernel
def _contract(
    indptr: Ints, indices: Ints, weights: Floats, mass: Floats, parts: Ints, count: int
) -> tuple[Ints, Ints, Floats, Floats]:
    """The network between the parts. Links inside a part are dropped: no move can change them."""
    first, following = np.zeros(count, np.int32), np.zeros(len(parts), np.int32)
    new_mass = np.zeros((count, 2))
    for node in range(len(parts)):
        following[node], first[parts[node]] = first[parts[node]], node + 1
        new_mass[parts[node], 0] += mass[node, 0]
        new_mass[parts[node], 1] += mass[node, 1]
    new_indptr, slot = np.zeros(count + 1, np.int32), np.zeros(count, np.int32)
    new_indices, new_weights = np.zeros(len(indices), np.int32), np.zeros(len(indices))
    filled = 0
    for part in range(count):
        member = first[part]
        while member:
            for entry in range(indptr[member - 1], indptr[member]):
                target = parts[indices[entry]]
                if target != part:
                    if slot[target] <= new_indptr[part]:
                        new_indices[filled] = target
                        filled += 1
                        slot[target] = filled
                    new_weights[slot[target] - 1] += weights[entry]
            member = following[member - 1]
        new_indptr[part + 1] = filled
    return new_indptr, new_indices[:filled], new_weights[:filled], new_mass

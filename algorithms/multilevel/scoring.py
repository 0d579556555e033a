"""The kernels that score a node's two-hop neighbours. The work is cut into loops without branches, for SIMD."""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel, prefetch, simd_kernel
from .network import Table
from .similarity import INFORMATION, rough_mixing, scaled, term
from .top_k import BARRED, FIRST, highest_below, key_of, offset_of

AHEAD = 12


@kernel
def search(
    span: tuple[int, int],
    table: Table,
    lists: Table,
    occurrences: tuple[Ints, Ints, Ints],
    reach: int,
    kind: int,
    worth: Floats,
    nodes: tuple[Floats, Ints, Ints, int],
    found: tuple[Ints, Floats],
) -> None:
    """Fill `found` with the best partners of a span of nodes.

    `nodes` are their masses, merge classes and sizes, and the size cap.
    """
    starts, ends, weights = table
    list_starts, listed, list_weights = lists
    occurrence_starts, vias, entries = occurrences
    mass, merge_class, sizes, cap = nodes
    partners, scores = found
    most = len(listed) + 1
    met, terms, others, worths = np.empty(most, np.uint32), np.empty(most), np.empty(most), np.empty(most)
    rough, keys = np.empty(most, np.float32), np.empty(most, np.int64)
    bits, shared, own = rough.view(np.int32), np.zeros(len(mass)), np.zeros(len(worth))
    best = np.empty(partners.shape[1], np.int64)
    for node in range(*span):
        degree, visited, sampled = starts[node + 1] - starts[node], 0, 0.0
        complete = occurrence_starts[node + 1] - occurrence_starts[node] == degree
        for occurrence in range(occurrence_starts[node], occurrence_starts[node + 1]):
            via, place, coming = (
                vias[occurrence],
                entries[occurrence],
                entries[min(occurrence + AHEAD, len(entries) - 1)],
            )
            prefetch(listed, coming)
            prefetch(list_weights, coming)
            low, high = max(list_starts[via], place - reach), min(list_starts[via + 1], place + reach + 1)
            complete &= high - low == list_starts[via + 1] - list_starts[via]
            weight, value, entry = list_weights[place], worth[via], np.uint64(low)
            sampled += weight
            while entry < np.uint64(high):
                last = np.uint64(visited)
                met[last], terms[last], others[last] = listed[entry], weight, list_weights[entry]
                worths[last] = value
                prefetch(shared, listed[entry])
                prefetch(mass, listed[entry])
                visited += entry != np.uint64(place)
                entry += np.uint64(1)
        _weigh(kind, terms, others, worths, visited)
        peers = 0
        for slot in range(visited):
            peer = met[np.uint64(peers)] = met[slot]
            peers += shared[peer] == 0
            prefetch(merge_class, peer)
            prefetch(sizes, peer)
            prefetch(starts, peer)
            shared[peer] += terms[slot]
        # What a sample of the links shares stands for that much more.
        boost = mass[node] / sampled if kind == INFORMATION and sampled > 0 else 1.0
        for slot in range(peers):
            terms[slot], others[slot] = boost * shared[met[slot]], mass[met[slot]]
        _scale(kind, terms, mass[node], others, rough, peers)
        for slot in range(peers):
            peer = met[slot]
            allowed = (merge_class[peer] == merge_class[node]) & (sizes[peer] + sizes[node] <= cap)
            # Ties go to the nearer peer, or twins would all want the same one.
            key = key_of(bits[slot], peer - node)
            keys[slot] = key if allowed else BARRED
        for link in range(starts[node], starts[node + 1]):
            own[np.uint32(ends[link])] = weights[link]
        key, chosen = FIRST, 0
        while chosen < len(best):
            key = highest_below(keys, peers, key)
            if key == BARRED:
                break
            best[chosen] = node + offset_of(key)
            prefetch(ends, starts[best[chosen]])
            prefetch(weights, starts[best[chosen]])
            chosen += 1
        for rank in range(chosen):
            partner = best[rank]
            if complete:
                total = shared[partner]
            elif starts[partner + 1] - starts[partner] > 16 * degree:
                total = _shared_with_hub(
                    ends[starts[node] : starts[node + 1]], lists, own, partner, kind, worth
                )
            else:
                total = _shared(ends, weights, starts[partner], starts[partner + 1], own, kind, worth)
            score, place = scaled(kind, total, mass[node], mass[partner]), rank
            while place and score > scores[node, place - 1]:
                partners[node, place], scores[node, place] = (
                    partners[node, place - 1],
                    scores[node, place - 1],
                )
                place -= 1
            partners[node, place], scores[node, place] = partner, score
        for link in range(starts[node], starts[node + 1]):
            own[np.uint32(ends[link])] = 0.0
        for slot in range(peers):
            shared[met[slot]] = 0.0


@kernel
def _weigh(kind: int, weights: Floats, others: Floats, worths: Floats, count: int) -> None:
    """`weights` become the terms of the similarity."""
    for slot in range(count):
        weights[slot] = term(kind, weights[slot], others[slot], worths[slot])


@kernel
def _scale(kind: int, totals: Floats, mass: float, masses: Floats, scores: Floats, count: int) -> None:
    if kind == INFORMATION:  # Known in the loop, the default's formula is compiled to SIMD.
        for slot in range(count):
            scores[slot] = scaled(INFORMATION, totals[slot], mass, masses[slot])
    else:
        for slot in range(count):
            scores[slot] = scaled(kind, totals[slot], mass, masses[slot])


@simd_kernel
def _shared(ends: Ints, weights: Floats, low: int, high: int, own: Floats, kind: int, worth: Floats) -> float:
    """The exact sum over a peer's links from `low` to `high`, for the node whose weights are `own`."""
    total = 0.0
    if kind == INFORMATION:
        for link in range(np.uint32(low), np.uint32(high)):
            total += rough_mixing(own[np.uint32(ends[link])], weights[link])
    else:
        for link in range(np.uint32(low), np.uint32(high)):
            if own[ends[link]] > 0:
                total += term(kind, own[ends[link]], weights[link], worth[ends[link]])
    return total


@kernel
def _shared_with_hub(vias: Ints, lists: Table, own: Floats, hub: int, kind: int, worth: Floats) -> float:
    """`_shared` over the hub's sampled links, at a cost bounded by the node's degree and not the hub's."""
    starts, listed, weights = lists
    total = 0.0
    for via in vias:
        place = _place(listed, starts[via], starts[via + 1], hub)
        if place < starts[via + 1] and listed[place] == hub:
            total += term(kind, own[via], weights[place], worth[via])
    return total


@kernel
def _place(values: Ints, low: int, high: int, wanted: int) -> int:
    """The last place from `low` to before `high` whose value is at most `wanted`, or else `low`."""
    while high - low > 1:
        middle = (low + high) >> 1
        if values[middle] <= wanted:
            low = middle
        else:
            high = middle
    return low

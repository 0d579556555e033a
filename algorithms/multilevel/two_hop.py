"""An index of two-hop neighbours, which bounds the pairs that a matching compares.

A hub makes the pairs that share a neighbour quadratic. So nodes are sorted by MinHash, which puts similar
ones together, and through a hub a node is compared only with those nearest in that order. A node with many
links uses a sample of them, so that the work falls with the number of nodes from level to level.
"""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import kernel
from .network import Table, as_table, blank_table, reordered_rows

SKETCHES = 2**38


@dataclass(frozen=True)
class SearchBudget:
    """Limits on a search: partners kept and links sampled for a node, pairs for a link, and pairs on top."""

    partners: int
    links_per_node: float
    pairs_per_link: int
    extra_pairs: int


@dataclass(frozen=True)
class TwoHopIndex:
    """The sampled links, by node and by neighbour. Nodes are numbered by their place in `order`."""

    order: Ints
    table: Table
    lists: Table
    """For each neighbour, the nodes that use their link to it, in order."""
    occurrences: tuple[Ints, Ints, Ints]
    """For each node, the neighbours that it uses, and its entry in the list of each."""
    reach: int


def build_index(
    links: Sparse, merge_class: Ints, nodes: Ints, limits: SearchBudget, random: np.random.Generator
) -> TwoHopIndex:
    """Sort `nodes` by merge class and MinHash, sample their links, and index those by neighbour."""
    exponentials = random.exponential(size=(links.shape[1], 2))
    keys, projections = _minhash(as_table(links), exponentials)
    # The projection breaks ties, which puts twins side by side where many nodes share a sketch.
    nodes = nodes[np.argsort(projections[nodes], kind="stable")]
    order = nodes[np.argsort(merge_class[nodes].astype(np.int64) * SKETCHES + keys[nodes], kind="stable")]
    table = reordered_rows(as_table(links), order, blank_table(len(order), links.nnz))
    most = limits.links_per_node + limits.extra_pairs / max(len(nodes), 1)
    used = _sample(table, exponentials, most, blank_table(len(order), len(table[1])))
    entries = np.empty_like(used[1])
    lists = _transposed(used, blank_table(len(exponentials) + 1, len(entries)), entries)
    return TwoHopIndex(order, table, lists, (used[0], used[1], entries), _reach(np.diff(lists[0]), limits))


def _reach(lengths: Ints, limits: SearchBudget) -> int:
    """Return how far to look each way along a neighbour's list, so that the pairs stay within the limits."""
    lengths = lengths.astype(np.int64)
    budget = limits.pairs_per_link * lengths.sum() + limits.extra_pairs
    reach, longest = limits.pairs_per_link // 2, lengths.max(initial=0)
    while reach < longest and (lengths * np.minimum(lengths, 4 * reach)).sum() <= budget:
        reach *= 2
    return reach


@kernel
def _minhash(table: Table, exponentials: Floats) -> tuple[Ints, Floats]:
    """Return a key of two weighted MinHashes for each node, and a random projection of its links."""
    starts, ends, weights = table
    keys, projections = np.zeros(len(starts) - 1, np.int64), np.zeros(len(starts) - 1)
    for node in range(len(keys)):
        best, other_best, winner, other_winner, projection = np.inf, np.inf, 0, 0, 0.0
        for link in range(np.uint32(starts[node]), np.uint32(starts[node + 1])):
            via, slowness = np.uint32(ends[link]), 1 / weights[link]
            time, other_time = exponentials[via, 0] * slowness, exponentials[via, 1] * slowness
            winner = ends[link] if time < best else winner
            other_winner = ends[link] if other_time < other_best else other_winner
            best, other_best = min(best, time), min(other_best, other_time)
            projection += weights[link] * exponentials[via, 1]
        keys[node], projections[node] = (winner * len(exponentials) + other_winner) % SKETCHES, projection
    return keys, projections


@kernel
def _sample(table: Table, exponentials: Floats, most: float, room: Table) -> Table:
    """Sample about `most` links of each node, by weight.

    With shared random numbers, similar nodes choose alike.
    """
    starts, ends, weights = table
    new_starts, new_ends, new_weights = room
    filled = np.uint64(0)
    for node in range(len(starts) - 1):
        links, deadline = range(np.uint32(starts[node]), np.uint32(starts[node + 1])), np.inf
        if starts[node + 1] - starts[node] > most:
            strength = 0.0
            for link in links:
                strength += weights[link]
            deadline = most / strength
        for link in links:
            via, weight = np.uint32(ends[link]), weights[link]
            new_ends[filled], new_weights[filled] = via, weight
            filled += np.uint64(exponentials[via, 0] < deadline * weight)
        new_starts[node + 1] = filled
    return new_starts, new_ends[: new_starts[-1]], new_weights[: new_starts[-1]]


@kernel
def _transposed(table: Table, room: Table, entries: Ints) -> Table:
    """The transpose, in `room` for one line more. `entries` is filled with where each link is in it."""
    starts, ends, weights = table
    new_starts, new_ends, new_weights = room
    for via in ends:
        new_starts[via + 2] += 1
    for via in range(len(new_starts) - 2):
        new_starts[via + 2] += new_starts[via + 1]
    for node in range(len(starts) - 1):
        for link in range(starts[node], starts[node + 1]):
            entry = entries[link] = new_starts[ends[link] + 1]
            new_starts[ends[link] + 1] += 1
            new_ends[entry], new_weights[entry] = node, weights[link]
    return new_starts[:-1], new_ends, new_weights

"""Each node's best few partners, in time that grows with the links.

A hub makes the pairs that share a neighbour quadratic. So nodes are put in an order in which look-alikes
stand together (MinHash), and through a hub a node meets only those nearest to it in that order. The most
promising of them are then scored exactly.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import in_parallel, kernel
from .network import Layer
from .similarity import INFORMATION, neighbor_worth, scaled, term

LINKS_PER_TASK = 25_000
MOST_TASKS = 8
SKETCHES = 2**38

Table: TypeAlias = tuple[Ints, Ints, Floats]


@dataclass(frozen=True)
class Effort:
    partners: int
    meetings_per_link: int
    free_meetings: int


THOROUGH = Effort(partners=10, meetings_per_link=16, free_meetings=1_000_000)
BRISK = Effort(partners=3, meetings_per_link=6, free_meetings=40_000)
"""For the default matching, which searches often and is corrected by moves."""


@dataclass(frozen=True)
class Candidates:
    """A line for each node, best first. −1 fills the places that are left."""

    partners: Ints
    scores: Floats


def find_candidates(
    links: Sparse, layer: Layer, kind: int, random: np.random.Generator, among: Ints | None = None
) -> Candidates:
    """`among` leaves all other nodes out."""
    effort = BRISK if kind == INFORMATION else THOROUGH
    nodes = np.arange(len(layer)) if among is None else among
    keys = _sketch(as_table(links), random.exponential(size=(links.shape[1], 2)))
    order = nodes[np.argsort(layer.fence[nodes].astype(np.int64) * SKETCHES + keys[nodes], kind="stable")]
    ordered = links[order]
    back = ordered.T.tocsr()
    worth = neighbor_worth(kind, np.bincount(links.indices, minlength=links.shape[1]))
    mass = ordered @ worth if kind == INFORMATION else np.diff(ordered.indptr).astype(float)
    limits = (layer.fence[order].astype(np.int64), layer.sizes[order], layer.cap, _reach(back, effort))
    shape = (len(order), effort.partners)
    found = (np.full(shape, -1, np.int32), np.full(shape, -np.inf))
    table, back_table = as_table(ordered), as_table(back)
    spans = _spans(ordered)
    run = in_parallel if len(spans) > 1 else map
    list(run(lambda span: _search(span, table, back_table, kind, worth, mass, limits, found), spans))
    partners, scores = np.full((len(layer), shape[1]), -1, np.int32), np.zeros((len(layer), shape[1]))
    partners[order], scores[order] = np.append(order, -1)[found[0]], found[1]
    return Candidates(partners, scores)


def as_table(links: Sparse) -> Table:
    return links.indptr.astype(np.int32, copy=False), links.indices.astype(np.int32, copy=False), links.data


def _spans(links: Sparse) -> list[tuple[int, int]]:
    tasks = min(MOST_TASKS, 1 + links.nnz // LINKS_PER_TASK)
    cuts = np.searchsorted(links.indptr, np.linspace(0, links.nnz, tasks + 1)[1:-1])
    return list(pairwise([0, *cuts.tolist(), links.shape[0]]))


def _reach(back: Sparse, effort: Effort) -> int:
    """How far to look each way along a neighbour's list, so that the meetings stay within budget."""
    degrees = np.diff(back.indptr).astype(np.int64)
    budget = effort.meetings_per_link * back.nnz + effort.free_meetings
    reach, longest = effort.meetings_per_link // 2, degrees.max(initial=0)
    while reach < longest and (degrees * np.minimum(degrees, 4 * reach)).sum() <= budget:
        reach *= 2
    return reach


@kernel
def _sketch(table: Table, clocks: Floats) -> Ints:
    """The winners of two weighted races among a node's neighbours. Look-alikes tend to share both."""
    starts, ends, weights = table
    keys = np.zeros(len(starts) - 1, np.int64)
    for node in range(len(keys)):
        for race in range(2):
            best, winner = np.inf, 0
            for link in range(starts[node], starts[node + 1]):
                time = clocks[ends[link], race] / weights[link]
                if time < best:
                    best, winner = time, ends[link]
            keys[node] = (keys[node] * len(clocks) + winner) % SKETCHES
    return keys


@kernel
def _search(
    span: tuple[int, int],
    table: Table,
    back: Table,
    kind: int,
    worth: Floats,
    mass: Floats,
    limits: tuple[Ints, Ints, int, int],
    found: tuple[Ints, Floats],
) -> None:
    starts, ends, weights = table
    back_starts, back_ends, back_weights = back
    fence, sizes, cap, reach = limits
    partners, scores = found
    shared, met = np.full(len(mass), -1.0), np.empty(len(mass), np.int32)
    own, places = np.zeros(len(worth)), partners.shape[1]
    for node in range(*span):
        meetings, complete = 0, True
        for link in range(starts[node], starts[node + 1]):
            via = ends[link]
            own[via] = weights[link]
            low, high = back_starts[via], back_starts[via + 1]
            if high - low > reach + 1:
                place = _place(back_ends, low, high, node)
                low, high, complete = max(low, place - reach), min(high, place + reach + 1), False
            for entry in range(low, high):
                peer = back_ends[entry]
                if peer != node and fence[peer] == fence[node] and sizes[peer] + sizes[node] <= cap:
                    if shared[peer] < 0:
                        shared[peer], met[meetings] = 0.0, peer
                        meetings += 1
                    shared[peer] += term(kind, weights[link], back_weights[entry], worth[via])
        for peer in met[:meetings]:
            score = scaled(kind, shared[peer], mass[node], mass[peer])
            if score >= scores[node, places - 1]:
                _offer(partners, scores, node, peer, score, places)
            shared[peer] = -1.0
        for rank in range(0 if complete else min(meetings, places)):
            peer = partners[node, rank]
            score = scaled(kind, _shared(table, back, own, node, peer, kind, worth), mass[node], mass[peer])
            scores[node, rank] = -np.inf
            _offer(partners, scores, node, peer, score, rank + 1)
        for link in range(starts[node], starts[node + 1]):
            own[ends[link]] = 0.0


@kernel
def _offer(partners: Ints, scores: Floats, node: int, peer: int, score: float, places: int) -> None:
    """Insert into a node's ranking. Ties go to the nearer peer, or twins would all want the same one."""
    rank = places
    while rank and (
        score > scores[node, rank - 1]
        or (score == scores[node, rank - 1] and abs(peer - node) < abs(partners[node, rank - 1] - node))
    ):
        rank -= 1
        if rank + 1 < places:
            partners[node, rank + 1], scores[node, rank + 1] = partners[node, rank], scores[node, rank]
    if rank < places:
        partners[node, rank], scores[node, rank] = peer, score


@kernel
def _shared(table: Table, back: Table, own: Floats, node: int, peer: int, kind: int, worth: Floats) -> float:
    """The exact sum over shared neighbours, at a cost bounded by the node's degree and not a hub's."""
    starts, ends, weights = table
    back_starts, back_ends, back_weights = back
    total = 0.0
    if starts[peer + 1] - starts[peer] <= 16 * (starts[node + 1] - starts[node]):
        for link in range(starts[peer], starts[peer + 1]):
            if own[ends[link]] > 0:
                total += term(kind, own[ends[link]], weights[link], worth[ends[link]])
        return total
    for link in range(starts[node], starts[node + 1]):
        via = ends[link]
        place = _place(back_ends, back_starts[via], back_starts[via + 1], peer)
        if back_ends[place] == peer:
            total += term(kind, weights[link], back_weights[place], worth[via])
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

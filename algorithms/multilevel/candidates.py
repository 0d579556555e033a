"""Each node's best few partners: the most promising of those that it meets, scored in full."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import in_parallel
from .network import Layer
from .scoring import search
from .similarity import INFORMATION, neighbor_worth
from .two_hop import Effort, arrange

LINKS_PER_TASK = 25_000
MOST_TASKS = 8

THOROUGH = Effort(partners=10, links_per_node=math.inf, meetings_per_link=16, free_meetings=1_000_000)
BRISK = Effort(partners=3, links_per_node=10, meetings_per_link=2, free_meetings=40_000)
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
    meetings = arrange(links, layer.fence, np.arange(len(layer)) if among is None else among, effort, random)
    order, worth = meetings.order, neighbor_worth(kind, links)
    mass = links @ worth if kind == INFORMATION else np.diff(links.indptr).astype(float)
    nodes = (mass[order], layer.fence[order].astype(np.int64), layer.sizes[order], layer.cap)
    shape = (len(order), effort.partners)
    found = (np.full(shape, -1, np.int32), np.full(shape, -np.inf))
    places = (meetings.table, meetings.lists, meetings.stands, meetings.reach)
    in_parallel(lambda span: search(span, *places, kind, worth, nodes, found), _spans(meetings.stands[0]))
    partners, scores = np.full((len(layer), shape[1]), -1, np.int32), np.zeros((len(layer), shape[1]))
    partners[order], scores[order] = np.append(order, -1)[found[0]], found[1]
    return Candidates(partners, scores)


def _spans(starts: Ints) -> list[tuple[int, int]]:
    tasks = min(MOST_TASKS, 1 + starts[-1] // LINKS_PER_TASK)
    cuts = np.searchsorted(starts, np.linspace(0, starts[-1], tasks + 1)[1:-1])
    return list(pairwise([0, *cuts.tolist(), len(starts) - 1]))

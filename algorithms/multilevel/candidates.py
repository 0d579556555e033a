"""Candidate partners for a matching: each node's most similar nodes among those two hops away."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ..kernels import in_parallel
from .network import Layer
from .scoring import search
from .similarity import INFORMATION, neighbor_weights
from .two_hop import SearchBudget, build_index

LINKS_PER_TASK = 25_000
MOST_TASKS = 8

THOROUGH = SearchBudget(partners=10, links_per_node=math.inf, pairs_per_link=16, extra_pairs=1_000_000)
FAST = SearchBudget(partners=3, links_per_node=10, pairs_per_link=2, extra_pairs=40_000)
"""For the default matching, which searches often and is corrected by moves."""


@dataclass(frozen=True)
class Candidates:
    """Each node's partners and their similarities, best first. −1 fills the places that are left."""

    partners: Ints
    scores: Floats


def find_candidates(
    links: Sparse, layer: Layer, kind: int, random: np.random.Generator, among: Ints | None = None
) -> Candidates:
    """Return each node's best partners by the similarity `kind`. `among` restricts the search to those nodes."""
    budget = FAST if kind == INFORMATION else THOROUGH
    index = build_index(
        links, layer.merge_class, np.arange(len(layer)) if among is None else among, budget, random
    )
    order, worth = index.order, neighbor_weights(kind, links)
    mass = links @ worth if kind == INFORMATION else np.diff(links.indptr).astype(float)
    nodes = (mass[order], layer.merge_class[order].astype(np.int64), layer.sizes[order], layer.cap)
    shape = (len(order), budget.partners)
    found = (np.full(shape, -1, np.int32), np.full(shape, -np.inf))
    places = (index.table, index.lists, index.occurrences, index.reach)
    in_parallel(lambda span: search(span, *places, kind, worth, nodes, found), _spans(index.occurrences[0]))
    partners, scores = np.full((len(layer), shape[1]), -1, np.int32), np.zeros((len(layer), shape[1]))
    partners[order], scores[order] = np.append(order, -1)[found[0]], found[1]
    return Candidates(partners, scores)


def _spans(starts: Ints) -> list[tuple[int, int]]:
    tasks = min(MOST_TASKS, 1 + starts[-1] // LINKS_PER_TASK)
    cuts = np.searchsorted(starts, np.linspace(0, starts[-1], tasks + 1)[1:-1])
    return list(pairwise([0, *cuts.tolist(), len(starts) - 1]))

"""The matchings, which choose the nodes of one side that merge next."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np
from scipy.special import xlogy

from ...data.arrays import Floats, Ints, Mask, Sparse
from ..kernels import kernel
from .candidates import Candidates, find_candidates
from .network import Layer, renumbered

Matching: TypeAlias = Literal["information", "greedy", "random_greedy", "heavy_edge", "label_propagation"]
MATCHINGS: tuple[Matching, ...] = get_args(Matching)
Order: TypeAlias = Literal["random", "degree"]
ORDERS: tuple[Order, ...] = get_args(Order)
SWEEPS = 10
EVEN = 1.5
"""Label propagation first caps a group at this many times the level's average."""
SEARCHES = 8
"""Nodes whose candidates were all taken search again among those still free, up to this often."""


@dataclass(frozen=True)
class Matcher:
    """A matching with its similarity, visiting order and random numbers."""

    matching: str
    kind: int
    """The similarity."""
    order: str
    random: np.random.Generator

    def parents(self, links: Sparse, layer: Layer, quota: int) -> Ints:
        """Return each node's supernode on the next level, removing at most `quota` nodes."""
        leaders = np.arange(len(layer), dtype=np.int32)
        found = find_candidates(links, layer, self.kind, self.random)
        partnerless = _partnerless_pairs(layer, found)
        if self.matching == "information":
            free = np.ones(len(layer), bool)
            quota -= _take(*self._cheapest(links, found, partnerless), leaders, free, quota)
            _take(*_same_choice_pairs(layer, found, free), leaders, free, quota)
            return renumbered(leaders)
        if self.matching == "label_propagation":
            quota -= self._gather(links, layer, found, leaders, quota)
        else:
            quota -= self._pair(links, layer, found, leaders, quota)
        _take(*partnerless, leaders, np.bincount(leaders, minlength=len(layer))[leaders] == 1, quota)
        return renumbered(leaders)

    def _gather(self, links: Sparse, layer: Layer, found: Candidates, leaders: Ints, quota: int) -> int:
        """Merge by label propagation, and count the merges.

        The size cap starts low, or large groups would attract all others and leave giants among singles.
        """
        visits, merged = self._visits(links), 0
        cap = math.ceil(EVEN * layer.sizes.sum() / max(len(layer) - quota, 1))
        while True:
            room = min(cap, layer.cap)
            merged += _propagate(
                visits, found.partners, found.scores, layer.sizes, room, leaders, quota - merged
            )
            if merged == quota or room == layer.cap:
                return merged
            cap *= 2

    def _pair(self, links: Sparse, layer: Layer, found: Candidates, leaders: Ints, quota: int) -> int:
        """Merge pairs greedily, by similarity or in visiting order, and count the merges."""
        free, merged = np.ones(len(layer), bool), 0
        for _ in range(SEARCHES):
            nodes, peers, scores = _pairs(found)
            if self.matching == "greedy":
                order = _descending(scores)
            else:
                order = np.argsort(np.argsort(self._visits(links))[nodes], kind="stable")
            merged += _take(nodes[order], peers[order], leaders, free, quota - merged)
            if merged == quota or not len(nodes):
                break
            found = find_candidates(links, layer, self.kind, self.random, np.flatnonzero(free))
        return merged

    def _cheapest(
        self, links: Sparse, found: Candidates, partnerless: tuple[Ints, Ints]
    ) -> tuple[Ints, Ints]:
        """Return all candidate pairs, also those that share nothing, sorted by the information that they lose."""
        nodes, peers, scores = _pairs(found)
        strengths = links @ np.ones(links.shape[1])
        a, b = strengths[partnerless[0]], strengths[partnerless[1]]
        scores = np.append(scores, xlogy(a, a) + xlogy(b, b) - xlogy(a + b, a + b))
        order = _descending(scores)
        return np.append(nodes, partnerless[0])[order], np.append(peers, partnerless[1])[order]

    def _visits(self, links: Sparse) -> Ints:
        visits = self.random.permutation(links.shape[0])
        if self.order == "degree":
            return visits[np.argsort(-np.diff(links.indptr)[visits], kind="stable")]
        return visits


def _descending(scores: Floats) -> Ints:
    """Return a stable descending argsort. With its index packed behind each score, a plain SIMD sort gives it."""
    bits = scores.astype(np.float32).view(np.int32).astype(np.int64)
    ranks = np.where(bits < 0, bits & 0x7FFFFFFF, -bits)
    return np.sort(ranks << 32 | np.arange(len(scores))) & 0xFFFFFFFF


def _pairs(found: Candidates) -> tuple[Ints, Ints, Floats]:
    places = np.flatnonzero(found.partners >= 0)
    return (
        (places // found.partners.shape[1]).astype(np.int32),
        found.partners.ravel()[places],
        found.scores.ravel()[places],
    )


def _partnerless_pairs(layer: Layer, found: Candidates) -> tuple[Ints, Ints]:
    """Pairs of nodes that have no partner two links away, smallest with smallest."""
    lonely = np.flatnonzero(found.partners[:, 0] < 0).astype(np.int32)
    lonely = lonely[np.lexsort((layer.sizes[lonely], layer.merge_class[lonely]))]
    a, b = lonely[:-1], lonely[1:]
    allowed = np.flatnonzero(
        (layer.merge_class[a] == layer.merge_class[b]) & (layer.sizes[a] + layer.sizes[b] <= layer.cap)
    )
    allowed = allowed[np.argsort(layer.sizes[b[allowed]], kind="stable")]
    return a[allowed], b[allowed]


def _same_choice_pairs(layer: Layer, found: Candidates, free: Mask) -> tuple[Ints, Ints]:
    """Pairs of free nodes that wanted the same partner. Around hubs, that saves many searches."""
    left = np.flatnonzero(free & (found.partners[:, 0] >= 0)).astype(np.int32)
    left = left[np.lexsort((-found.scores[left, 0], found.partners[left, 0]))]
    a, b = left[:-1], left[1:]
    same = found.partners[a, 0] == found.partners[b, 0]
    allowed = np.flatnonzero(same & (layer.sizes[a] + layer.sizes[b] <= layer.cap))
    allowed = allowed[_descending(found.scores[b[allowed], 0])]
    return a[allowed], b[allowed]


@kernel
def _take(nodes: Ints, peers: Ints, leaders: Ints, free: Mask, quota: int) -> int:
    """Merge the pairs in turn whose nodes are both still free; how many."""
    merged = 0
    for pair in range(len(nodes)):
        node, peer = nodes[pair], peers[pair]
        if merged < quota and free[node] and free[peer]:
            free[node] = free[peer] = False
            leaders[peer] = leaders[node]
            merged += 1
    return merged


@kernel
def _propagate(
    visits: Ints, partners: Ints, scores: Floats, sizes: Ints, cap: int, groups: Ints, quota: int
) -> int:
    """Each node joins the group with room that its partners' scores add up highest for; groups emptied."""
    filled, pull = np.zeros_like(sizes), np.zeros(len(sizes))
    for node, group in enumerate(groups):
        filled[group] += sizes[node]
    emptied = 0
    for _ in range(SWEEPS):
        for node in visits:
            home = best = groups[node]
            alone = filled[home] == sizes[node]
            if alone and emptied == quota:
                continue
            for rank in range(partners.shape[1]):
                if partners[node, rank] >= 0:
                    pull[groups[partners[node, rank]]] += scores[node, rank]
            for peer in partners[node]:
                if (
                    peer >= 0
                    and pull[groups[peer]] > pull[best]
                    and filled[groups[peer]] + sizes[node] <= cap
                ):
                    best = groups[peer]
            for peer in partners[node]:
                pull[groups[peer]] = 0.0
            if best != home:
                groups[node] = best
                filled[home] -= sizes[node]
                filled[best] += sizes[node]
                emptied += alone
    return emptied

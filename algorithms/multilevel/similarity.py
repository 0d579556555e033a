"""How alike two nodes of one side are: a term for each shared neighbour, summed, then scaled."""

import math
from typing import Literal, TypeAlias, get_args

import numpy as np

from ...data.arrays import Floats, Sparse
from ..kernels import kernel

Similarity: TypeAlias = Literal[
    "common_neighbors",
    "weighted_common_neighbors",
    "jaccard",
    "salton",
    "adamic_adar",
    "resource_allocation",
    "hub_promoted",
    "hub_depressed",
    "leicht_holme_newman",
    "preferential_attachment",
]
SIMILARITIES: tuple[Similarity, ...] = get_args(Similarity)
COMMON, WEIGHTED, JACCARD, SALTON, ADAMIC, RESOURCE, PROMOTED, DEPRESSED, LEICHT, PREFERENTIAL = range(10)
PROJECTION = 10
"""The weight of the pair's link in the one-mode projection."""
INFORMATION = 11
"""Roughly, minus the information that the merge loses, in nats times the total weight."""


def neighbor_weights(kind: int, links: Sparse) -> Floats:
    """Return each shared neighbour's weight: 1 / log degree (Adamic–Adar), 1 / degree (resource allocation) or 1."""
    if kind not in (ADAMIC, RESOURCE):
        return np.ones(links.shape[1])
    degrees = np.maximum(np.bincount(links.indices, minlength=links.shape[1]), 2)
    return np.asarray(1 / (np.log(degrees) if kind == ADAMIC else degrees))


@kernel
def rough_mixing(a: float, b: float) -> float:
    """(a + b) log (a + b) − a log a − b log b, with the entropy of (p, q) taken as (4pq)^¾ log 2.

    That is close enough to rank merges, and takes no logarithm. One of the two must be above 0.
    """
    root = math.sqrt(a * b)
    return 1.9605 * root * math.sqrt(root / (a + b))


@kernel
def term(kind: int, a: float, b: float, worth: float) -> float:
    """Return one shared neighbour's term of the similarity. `a` and `b` weigh the pair's links to it."""
    if kind == INFORMATION:
        return rough_mixing(a, b)
    if kind == PROJECTION:
        return a * b
    return (a + b) / 2 if kind == WEIGHTED else worth


@kernel
def scaled(kind: int, shared: float, a: float, b: float) -> float:
    """Return the similarity from the summed terms.

    `a` and `b` are the degrees, or for INFORMATION the strengths.
    """
    if kind == INFORMATION:
        return shared - rough_mixing(a, b)
    if kind == JACCARD:
        return shared / (a + b - shared)
    if kind == SALTON:
        return shared / math.sqrt(a * b)
    if kind == PROMOTED:
        return shared / min(a, b)
    if kind == DEPRESSED:
        return shared / max(a, b)
    if kind == LEICHT:
        return shared / (a * b)
    return a * b if kind == PREFERENTIAL else shared

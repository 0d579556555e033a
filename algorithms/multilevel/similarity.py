"""How alike two nodes of one side are: a term for each shared neighbour, summed, then scaled."""

import math

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel

SIMILARITIES = (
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
)
COMMON, WEIGHTED, JACCARD, SALTON, ADAMIC, RESOURCE, PROMOTED, DEPRESSED, LEICHT, PREFERENTIAL = range(10)
PROJECTION = 10
"""The weight of the pair's link in the one-mode projection."""
INFORMATION = 11
"""Minus the information that the merge loses, in nats times the total weight."""


def neighbor_worth(kind: int, degrees: Ints) -> Floats:
    """What sharing each node of the other side counts for. A shared node has at least two links."""
    if kind == ADAMIC:
        return np.asarray(1 / np.log(np.maximum(degrees, 2)))
    return np.asarray(1 / np.maximum(degrees, 2)) if kind == RESOURCE else np.ones(len(degrees))


@kernel
def mixing(a: float, b: float) -> float:
    """(a + b) log (a + b) − a log a − b log b."""
    if a <= 0.0 or b <= 0.0:
        return 0.0
    if a == b:
        return a * math.log(4.0)
    return a * math.log((a + b) / a) + b * math.log((a + b) / b)


@kernel
def term(kind: int, a: float, b: float, worth: float) -> float:
    """`a` and `b` are the weights of the pair's links to one shared neighbour."""
    if kind == INFORMATION:
        return mixing(a, b)
    if kind == PROJECTION:
        return a * b
    return (a + b) / 2 if kind == WEIGHTED else worth


@kernel
def scaled(kind: int, shared: float, a: float, b: float) -> float:
    """`a` and `b` are the pair's degrees, or for INFORMATION their strengths."""
    if kind == INFORMATION:
        return shared - mixing(a, b)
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

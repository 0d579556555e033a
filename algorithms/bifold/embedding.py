"""Fitting one part: which pairs to use, a coarse map first, then the fine one."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, canonical
from ...data.errors import InputError
from ..progress import Progress, portion
from .dissimilarity import MEMBERSHIP, Rule, measure
from .pairs import Pairs, blank_pairs, triangle
from .points import Points
from .sampling import sample_pairs
from .solver import descend
from .stress import point_sums

EXACT_PAIRS = 32_000_000
MAX_EXACT_PAIRS = 200_000_000
LISTED_COST = 5
"""A listed pair takes about this many times as long as one in the full triangle."""
COARSE_FROM_PAIRS = 1_000_000
COARSE_DRAWS = 24
FINE_DRAWS = 160
SAMPLED_PAIRS = (200_000, 12_000_000)


@dataclass(frozen=True)
class Embedding:
    positions: Floats
    """Dimensions × points."""
    misfit: Floats
    """Each point's Σ w (d − δ)²."""
    scale: float
    """Σ w δ², counted like `misfit` at both ends of a pair."""
    estimated: bool


def embed(
    points: Points,
    rule: Rule,
    start: Floats,
    exact: bool | None,
    random: np.random.Generator,
    progress: Progress,
    *,
    rough_start: bool = True,
) -> Embedding:
    listed, cost = _exact_cost(points, rule)
    if exact and cost > MAX_EXACT_PAIRS:
        raise InputError(
            f"{len(points):,} distinct nodes are too many to compare in all pairs. Leave out exact."
        )
    estimated = cost > EXACT_PAIRS if exact is None else not exact
    positions = start
    if rough_start and cost > COARSE_FROM_PAIRS:
        coarse = sample_pairs(points, rule, _budget(points, COARSE_DRAWS), random)
        positions = descend(coarse, positions, 1e-5, 300, portion(progress, 0, 0.25))
        progress = portion(progress, 0.25, 1)
    progress(0, "Comparing the nodes")
    if estimated:
        pairs = sample_pairs(points, rule, _budget(points, FINE_DRAWS), random)
    else:
        pairs = measure(points, rule, _linked_pairs(points) if listed else triangle(len(points)))
    tolerance = 1e-5 if cost > COARSE_FROM_PAIRS else 1e-7
    positions = descend(pairs, positions, tolerance, 600, portion(progress, 0.1, 0.9 if estimated else 1))
    if estimated:
        # The pairs that were fitted would flatter the fit.
        progress(0.9, "Checking the fit")
        del pairs
        pairs = sample_pairs(points, rule, _budget(points, FINE_DRAWS), random)
    _, scale, misfit = point_sums(pairs, positions)
    return Embedding(positions, misfit.astype(float), float(scale.sum(dtype=float)), estimated)


def _exact_cost(points: Points, rule: Rule) -> tuple[bool, float]:
    """Whether a list of the pairs with any weight beats the full triangle, and the work of the better one."""
    full = len(points) ** 2 / 2
    if rule.model != MEMBERSHIP or not rule.link_weight:
        return False, full
    listed = LISTED_COST * float(np.square(np.diff(points.links.indptr) + 1, dtype=float).sum()) / 2
    return listed < full, min(listed, full)


def _linked_pairs(points: Points) -> Pairs:
    links = points.links.astype(bool)
    near = canonical(sparse.tril(links @ links + links), bool)
    return blank_pairs(np.arange(len(points)), np.diff(near.indptr), near.indices)


def _budget(points: Points, draws: int) -> int:
    return int(np.clip(len(points) * FINE_DRAWS, *SAMPLED_PAIRS)) * draws // FINE_DRAWS

"""Fitting one component: on all its pairs where they fit in memory, else coarse to fine on samples of them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, canonical
from ...data.errors import InputError
from ...data.progress import Progress, portion
from .dissimilarity import MEMBERSHIP, ModelParameters, fill_dissimilarities
from .initialization import refined_start
from .pairs import Pairs, blank_pairs, triangle
from .points import Points
from .refinement import refine_points, refit_short_side
from .sampling import sample_pairs, sorted_by_position, stratify
from .solver import lbfgs
from .stress import point_sums

EXACT_PAIRS = 32_000_000
MAX_EXACT_PAIRS = 200_000_000
LISTED_COST = 5
"""A listed pair takes about this many times as long as one in the full triangle."""
FEW_PAIRS = 1_000_000

# Draws for each point, within the least and the most pairs in all, but never under a twelfth of them.
COARSE_DRAWS = (48, 200_000, 2_500_000)
COARSE_VISITS = 100_000_000
"""Pairs times steps. The sweeps undo most of what later steps gain, so only a small table takes them all."""
SWEEP_DRAWS = ((200, 600_000, 10_000_000), (500, 1_500_000, 25_000_000), (1000, 3_000_000, 50_000_000))
FEWEST_SWEEP_DRAWS = 150
CHECK_DRAWS = (100, 500_000, 5_000_000)


@dataclass(frozen=True)
class Embedding:
    """The fitted positions of some points, with the terms of their stress."""

    positions: Floats
    """Dimensions × points."""
    raw_stress: Floats
    """Each point's Σ w (d − δ)²."""
    scale: float
    """Σ w δ², counted like `raw_stress` at both ends of a pair."""
    estimated: bool


def embed(
    points: Points,
    parameters: ModelParameters,
    start: Floats,
    exact: bool | None,
    random: np.random.Generator,
    progress: Progress,
    *,
    refine_start: bool = False,
) -> Embedding:
    """Minimise the stress from `start` (dimensions × points). With `exact=None`, only many pairs are sampled."""
    listed, cost = _exact_cost(points, parameters)
    if exact and cost > MAX_EXACT_PAIRS:
        raise InputError(
            f"{len(points):,} distinct nodes are too many to compare in all pairs. Leave out exact."
        )
    estimated = cost > EXACT_PAIRS if exact is None else not exact
    progress(0, "Comparing the nodes")
    if estimated:
        positions, pairs = _fit_to_samples(points, parameters, start, random, progress)
    else:
        pairs = fill_dissimilarities(
            points, parameters, _linked_pairs(points) if listed else triangle(len(points))
        )
        if refine_start and not listed:
            start = refined_start(pairs, points.mass, start)
        positions = lbfgs(pairs, start, 1e-5 if cost > FEW_PAIRS else 1e-7, 600, portion(progress, 0.1, 1))
    _, scale, raw_stress = point_sums(pairs, positions)
    return Embedding(positions, raw_stress, float(scale.sum()), estimated)


def pairs_within(
    points: Points, parameters: ModelParameters, positions: Floats, most: int, random: np.random.Generator
) -> Pairs:
    """Return all pairs with their δ and w, or a sample that suits `positions` if they cost more than `most`."""
    listed, cost = _exact_cost(points, parameters)
    if cost > max(most, FEW_PAIRS):
        strata = sorted_by_position(stratify(points, parameters), positions)
        return sample_pairs(strata, max(most // 2, FEWEST_SWEEP_DRAWS * len(points)), random)
    return fill_dissimilarities(
        points, parameters, _linked_pairs(points) if listed else triangle(len(points))
    )


def _fit_to_samples(
    points: Points,
    parameters: ModelParameters,
    start: Floats,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[Floats, Pairs]:
    """Return positions fitted to sampled pairs, and a fresh sample that estimates their stress without bias."""
    strata = stratify(points, parameters)
    coarse = sample_pairs(sorted_by_position(strata, start), _budget(points, *COARSE_DRAWS), random)
    steps = int(np.clip(COARSE_VISITS // max(len(coarse.delta), 1), 40, 100))
    positions = lbfgs(coarse, start, 1e-4, steps, portion(progress, 0.05, 0.2))
    del coarse
    budgets = _sweep_budgets(points)
    spans = pairwise(0.2 + 0.75 * np.cumsum([0, *budgets]) / sum(budgets))
    for budget, span in zip(budgets, spans, strict=True):
        positions = refine_points(
            sorted_by_position(strata, positions), positions, budget, random, portion(progress, *span)
        )
    progress(0.95, "Checking the fit")
    positions = refit_short_side(strata, positions, random)
    return positions, sample_pairs(
        sorted_by_position(strata, positions), _budget(points, *CHECK_DRAWS), random
    )


def _sweep_budgets(points: Points) -> list[int]:
    """Return the number of pairs for each sweep.

    With too few draws for each point a sweep adds more noise than it removes, so there is one large sweep.
    """
    budgets = [_budget(points, *draws) for draws in SWEEP_DRAWS]
    return budgets if budgets[0] >= FEWEST_SWEEP_DRAWS * len(points) else [sum(budgets[1:])]


def _exact_cost(points: Points, parameters: ModelParameters) -> tuple[bool, float]:
    """Whether a list of the pairs with any weight beats the full triangle, and the work of the better one."""
    full = len(points) ** 2 / 2
    if parameters.model != MEMBERSHIP or not parameters.link_weight:
        return False, full
    listed = LISTED_COST * float(np.square(np.diff(points.links.indptr) + 1, dtype=float).sum()) / 2
    return listed < full, min(listed, full)


def _linked_pairs(points: Points) -> Pairs:
    links = points.links.astype(bool)
    near = canonical(sparse.tril(links @ links + links), bool)
    return blank_pairs(np.arange(len(points)), np.diff(near.indptr), near.indices)


def _budget(points: Points, draws: int, least: int, most: int) -> int:
    return max(min(len(points) * draws, most), least, len(points) * draws // 12)

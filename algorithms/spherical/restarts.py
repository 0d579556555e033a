"""Restarts of the power iteration, to escape local optima.

Groups on a circle cannot pass one another without losing J, but in sixteen dimensions they can. So the
problem is solved there first (Burer and Monteiro's relaxation), and the starts are random projections of that.
"""

from itertools import pairwise

import numpy as np

from ...data.arrays import Floats, Sparse
from ...data.progress import Progress, portion
from .power_iteration import Objective, maximize
from .simd import STARTS, WIDTH

BUDGET = 1_000_000  # Batches of starts, times what one step of a batch visits.
MOST_BATCHES = 32
AGREEMENT = 16  # The search ends once this many starts have reached the best J,
SAME = 1e-5  # to within this share of it.


def search(
    links: Sparse, dimensions: int, seed: int, progress: Progress, correct_degrees: bool
) -> tuple[Floats, list[Floats]]:
    """The best directions found for the columns, and each start's J by step, the best start first."""
    random = np.random.default_rng(seed)
    objective = Objective(links, (dimensions + 1) // 2, correct_degrees)
    batches = int(np.clip(BUDGET // (links.nnz + 5 * sum(links.shape)), 1, MOST_BATCHES))
    share = 0.3 / batches
    relaxed = _relax(objective, random, portion(progress, 0, share))
    histories: list[Floats] = []
    best, record = relaxed[:, :dimensions], -np.inf
    for batch, (low, high) in enumerate(pairwise(np.linspace(share, 1, batches + 1))):
        # On small tables the projections can all fall into one basin, so every second batch starts anywhere.
        source = random.standard_normal(relaxed.shape, np.float32) if batch % 2 else relaxed
        start = _random_projections(source, dimensions, random)
        optima, history = maximize(
            objective,
            start,
            relaxed_problem=False,
            tolerance=1e-7,
            steps=300,
            progress=portion(progress, low, high),
        )
        histories.extend(history.T)
        lane = int(history[-1].argmax())
        if history[-1, lane] > record:
            best, record = _flat(optima[:, :, lane::STARTS])[:, :dimensions], history[-1, lane]
        if sum(history[-1] >= record * (1 - SAME) for history in histories) >= AGREEMENT:
            break
    return best.astype(float), sorted(histories, key=lambda history: -history[-1])


def _relax(objective: Objective, random: np.random.Generator, progress: Progress) -> Floats:
    start = random.standard_normal(objective.pulls.shape, np.float32)
    return _flat(
        maximize(objective, start, relaxed_problem=True, tolerance=1e-3, steps=40, progress=progress)[0]
    )


def _random_projections(points: Floats, dimensions: int, random: np.random.Generator) -> Floats:
    """Return eight random projections of `points`, as SIMD vectors."""
    planes = points.shape[1] // WIDTH
    projections = random.standard_normal((planes, points.shape[1], WIDTH), np.float32)
    if dimensions % 2:
        projections[-1, :, STARTS:] = 0
    return np.asarray(points @ projections)


def _flat(planes: Floats) -> Floats:
    """A line of coordinates for each node."""
    return np.hstack(list(planes))

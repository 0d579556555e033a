"""Minimising Σ stress + λ Σ the mean length of a node's step. With lengths, not squares, a real move stays whole."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import minimize

from ...data.arrays import Floats, Ints, Sparse
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from ...data.query.series import Series
from ..bifold.dissimilarity import model_parameters
from ..bifold.embedding import pairs_within
from ..bifold.options import Settings
from ..bifold.pairs import Pairs
from ..bifold.points import collapse
from ..bifold.stress import point_sums, stress_and_gradient

EXTRA_STRESS = 0.03
_CALM = 0.4
_ROUNDING = 0.01
"""A step much shorter than this counts by its square, which keeps the gradient continuous."""
_PAIRS_IN_ALL = 40_000_000
_ITERATIONS, _TRIES = 45, 4


class _Frame(NamedTuple):
    """One panel's pairs of points, with Σ w δ², each node's point, and the points' start and stiffness."""

    pairs: Pairs
    scale: float
    point_of: Ints
    start: Floats
    stiffness: Floats


def smooth(
    series: Series,
    settings: Settings,
    nodes: Sequence[Ints],
    maps: Sequence[Floats],
    strength: float | None,
    progress: Progress,
) -> tuple[list[Floats], list[float], float] | None:
    """Return the smoothed maps, their stresses and λ, or None if no node takes a step.

    Without a `strength`, λ is adjusted to calm the steps for no more than EXTRA_STRESS.
    """
    most, frames = _PAIRS_IN_ALL // len(maps), []
    for panel, positions in zip(series.panels, maps, strict=True):
        progress(0, "Smoothing the series")
        frames.append(_frame(panel.dataset, settings, positions, most))
    ends = np.cumsum([0, *(len(frame.start) for frame in frames)])
    points = [frame.point_of + first for frame, first in zip(frames, ends, strict=False)]
    steps, shares = _steps(nodes, points, ends[-1])
    positions = np.vstack([frame.start for frame in frames])
    lengths, separate = np.linalg.norm(steps @ positions, axis=1), _stresses(frames, positions)[0].sum()
    if not lengths.any():
        return None
    # The stress can grow by no more than λ times the steps' lengths, and mostly grows by far less.
    weight, found = strength or (0.05 if series.votes else 0.4) * separate / (shares @ lengths), None
    for attempt in range(_TRIES):
        report = portion(progress, 1 - 0.4**attempt, 1 - 0.4 ** (attempt + 1))
        positions = _descend(frames, steps, weight * shares, positions, report)
        stresses = _stresses(frames, positions)[0]
        extra = stresses.sum() / (separate or 1) - 1
        if strength or extra <= EXTRA_STRESS:
            found = [positions[own] for own in points], stresses.tolist(), float(weight)
        calm = np.median(np.linalg.norm(steps @ positions, axis=1)) < _CALM * np.median(lengths)
        if found and (strength or calm or attempt > 1 or extra > EXTRA_STRESS / 2):
            break
        weight *= (0.7 * EXTRA_STRESS / max(extra, EXTRA_STRESS / 8)) ** (0.6 if found else 1)
    return found


def _frame(panel: Dataset, settings: Settings, positions: Floats, most_pairs: int) -> _Frame:
    table = collapse(panel, settings.values)
    start, parameters = (
        table.per_point(*np.split(positions, [len(panel.rows)])),
        model_parameters(panel, settings, table.sides),
    )
    pairs = pairs_within(table.points, parameters, start.T, most_pairs, np.random.default_rng(settings.seed))
    weight, scales, _ = point_sums(pairs, start.T)
    # Both sums count a pair at each of its ends.
    scale = float(scales.sum() / 2) if scales.any() and panel.biadjacency.nnz else np.inf
    return _Frame(pairs, scale, np.concatenate(table.per_node(np.arange(len(start)))), start, weight / scale)


def _steps(nodes: Sequence[Ints], points: Sequence[Ints], count: int) -> tuple[Sparse, Floats]:
    """Return the matrix that turns the points' positions into the nodes' steps, and each step's share of its mean."""
    ends, shares = [np.empty((0, 2), int)], [np.empty(0)]
    for (a, b), (before, after) in zip(pairwise(nodes), pairwise(points), strict=True):
        _, in_a, in_b = np.intersect1d(a, b, True, True)
        ends.append(np.column_stack([before[in_a], after[in_b]]))
        shares.append(np.ones(len(in_a)) / max(len(in_a), 1))
    both = np.vstack(ends)
    entries = np.tile([-1.0, 1.0], len(both)), both.ravel(), 2 * np.arange(len(both) + 1)
    return sparse.csr_array(entries, (len(both), count)), np.concatenate(shares)


def _stresses(frames: Sequence[_Frame], positions: Floats) -> tuple[Floats, Floats]:
    """Return each panel's normalised stress, and the gradient of their sum."""
    stresses, gradient, first = np.empty(len(frames)), np.empty_like(positions), 0
    for number, frame in enumerate(frames):
        own = slice(first, first := first + len(frame.start))
        stress, half = stress_and_gradient(frame.pairs, positions[own].T)
        stresses[number], gradient[own] = stress / frame.scale, half.T * (2 / frame.scale)
    return stresses, gradient


def _descend(
    frames: Sequence[_Frame], steps: Sparse, costs: Floats, start: Floats, progress: Progress
) -> Floats:
    back, done = steps.T.tocsr(), [0]
    stiffness = np.concatenate([frame.stiffness for frame in frames]) + abs(back) @ costs / (3 * _ROUNDING)
    unit = 1 / np.sqrt(stiffness.clip(1e-12))[:, None]

    def objective(moves: Floats) -> tuple[float, Floats]:
        progress(done[0] / _ITERATIONS, "Smoothing the series")
        done[0] += 1
        positions = start + moves.reshape(-1, 2) * unit
        (stresses, gradient), offsets = _stresses(frames, positions), steps @ positions
        lengths = np.sqrt(np.einsum("ij,ij->i", offsets, offsets) + _ROUNDING**2)
        gradient += back @ (offsets * (costs / lengths)[:, None])
        return float(stresses.sum() + costs @ lengths), (gradient * unit).ravel()

    limits: dict[str, float] = {"maxiter": _ITERATIONS, "maxcor": 5, "gtol": 0, "ftol": 1e-8}
    found = minimize(objective, np.zeros(start.size), jac=True, method="L-BFGS-B", options=limits)  # type: ignore[call-overload]
    return np.asarray(start + found.x.reshape(-1, 2) * unit)

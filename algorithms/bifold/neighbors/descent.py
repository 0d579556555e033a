"""Fitting one component: gradient descent with momentum, from exaggerated attraction to the true loss."""

from collections.abc import Callable

import numpy as np

from ....data.arrays import Floats, Ints
from ....data.progress import Progress, portion
from ...kernels import in_parallel
from ..points import Points
from .affinities import loss_terms
from .gradient import POINTS_A_BATCH, Forces
from .initialization import spectral_axes

STEPS = (400, 300, 200)
SIZES = (1000, 20_000, 50_000)
"""The steps for maps of those numbers of points, and in proportion between."""
EXAGGERATION = 12.0
EASING = (0.25, 0.5)
"""The shares of the steps between which the exaggeration falls to 1."""
MOMENTUM = 0.85
STEPS_A_TREE = 10
HUBS = 30
HUB_GAP = 0.14
"""The least distance between a side's most linked nodes, as a share of the map's root mean square radius."""


def fit_component(
    points: Points,
    dimensions: int,
    aspect: float,
    random: np.random.Generator,
    progress: Progress,
    watch: Callable[[Floats], None],
) -> tuple[Floats, Floats]:
    """Return points × dimensions, and each point's part of the loss.

    A flat map is kept `aspect` times as wide as high, or wider. `watch` gets the positions after each step.
    """
    axes = spectral_axes(points.links, random)
    terms = loss_terms(points, axes, portion(progress, 0.02, 0.2))
    positions = np.zeros((3, len(points)), np.float32)
    start = axes[:, :dimensions] / axes[:, :dimensions].std(axis=0)
    positions[:dimensions] = 0.1 * start.T + 1e-3 * random.standard_normal(start.T.shape)
    forces, hubs = [Forces(term, positions) for term in terms], _hubs(points)
    # Each point's step is divided by the stiffness of its springs, so hubs and leaves settle alike.
    stiffness = np.sum([t.weight / t.width**2 * t.affinities.sum(axis=1) for t in terms], 0, np.float32)
    velocity, gains = np.zeros_like(positions), np.ones_like(positions)
    steps = int(np.interp(len(points), SIZES, STEPS))
    for step in range(steps):
        progress(0.2 + 0.8 * step / steps, "Drawing neighbours together")
        exaggeration = float(EXAGGERATION ** np.interp(step / steps, EASING, (1, 0)))
        _compute(forces, rebuild=step % STEPS_A_TREE == 0)
        gradient = sum(each.gradient(exaggeration) for each in forces)
        # Jacobs' rule: a coordinate that keeps going downhill speeds up.
        gains = np.where(gradient * velocity < 0, gains + 0.2, np.maximum(0.8 * gains, 0.05))
        velocity = MOMENTUM * velocity - gains * gradient / (exaggeration * stiffness)
        positions += velocity
        if dimensions == 2 and step / steps > EASING[0]:
            _widen(positions[:2], aspect)
        if exaggeration == 1:
            _keep_apart(positions, hubs)
        watch(positions[:dimensions].T)
    _compute(forces, rebuild=False)
    loss = np.average([each.divergences() for each in forces], axis=0, weights=[t.weight for t in terms])
    return positions[:dimensions].T.astype(float), loss


def _compute(forces: list[Forces], *, rebuild: bool) -> None:
    def run(calls: list[Callable[[], object]]) -> list[object]:
        if forces[0].positions.shape[1] < POINTS_A_BATCH:
            return [call() for call in calls]
        return in_parallel(lambda call: call(), calls)

    run([each.rebuild for each in forces if rebuild])
    run([call for each in forces for call in each.batches()])


def _widen(positions: Floats, aspect: float) -> None:
    """Stretch a map a little along its longer axis, so that it comes to fill a screen. The next steps relax it."""
    variances, axes = np.linalg.eigh(np.cov(positions))
    stretch = np.clip(aspect * np.sqrt(abs(variances[0] / variances[1])), 1, 1.04) ** 0.5
    positions[:] = (axes * [1 / stretch, stretch] @ axes.T).astype(np.float32) @ positions


def _hubs(points: Points) -> list[Ints]:
    """The most linked points of each side."""
    ranked = np.argsort(-(points.links.astype(bool) @ points.mass), kind="stable")
    return [ranked[points.side[ranked] == side][:HUBS] for side in (0, 1)]


def _keep_apart(positions: Floats, hubs: list[Ints]) -> None:
    """Push apart hubs that are nearer than the gap. They are the map's landmarks, and need room for their names."""
    gap = HUB_GAP * np.sqrt(positions.var(axis=1).sum())
    for members in hubs:
        offsets = positions[:, members, None] - positions[:, None, members]
        overlap = np.maximum(gap / (np.linalg.norm(offsets, axis=0) + 1e-6 * gap) - 1, 0)
        positions[:, members] += 0.5 * (offsets * overlap).sum(axis=2)

"""The whole neighbour map: each component fitted apart, and given an area in proportion to its points."""

from collections.abc import Callable

import numpy as np

from ....data.arrays import Floats, Ints
from ....data.progress import Progress, portion
from ...component_packing import ASPECT
from ..orientation import principal_axes
from ..points import Points
from .descent import fit_component
from .small_components import by_hops

FEWEST_POINTS = (10, 30, 120)
"""For a descent of its own, as the largest component, as one of the next `NEXT_LARGEST`, and as any other."""
NEXT_LARGEST = 8
PAIRS_AT_ONCE = 1_000_000
RIM = 0.96


def neighbor_layout(
    points: Points,
    components: Ints,
    dimensions: int,
    random: np.random.Generator,
    progress: Progress,
    watch: Callable[[Callable[[], Floats]], None],
) -> tuple[Floats, Floats]:
    """Return points × dimensions, with each component round the origin, and each point's part of the loss.

    At each step on the largest component, `watch` gets a function that returns the positions so far.
    """
    sizes, order = np.bincount(components), np.argsort(components, kind="stable")
    starts, ranks = np.cumsum(sizes) - sizes, np.argsort(np.argsort(-sizes, kind="stable"))
    large = sizes >= np.select([ranks == 0, ranks <= NEXT_LARGEST], FEWEST_POINTS[:2], FEWEST_POINTS[2])
    positions, loss = np.zeros((len(points), dimensions)), np.zeros(len(points))
    for size in np.unique(sizes[~large & (sizes > 1)]):
        progress(0, "Placing the small parts")
        alike = starts[~large & (sizes == size), None] + np.arange(size)
        for members in np.array_split(order[alike], 1 + alike.size * size // PAIRS_AT_ONCE):
            positions[members] = _scaled(by_hops(points.links, members, dimensions, random), len(points))
    done = 0.0
    for component in sorted(np.flatnonzero(large), key=lambda component: -ranks[component]):
        members = order[starts[component] :][: sizes[component]]
        share = len(members) / sizes[large].sum()

        def place(fitted: Floats, members: Ints = members) -> Floats:
            positions[members] = _scaled(
                _tucked_in(principal_axes(fitted, np.ones(len(members)))), len(points)
            )
            return positions

        def step(fitted: Floats, largest: bool = ranks[component] == 0) -> None:
            if largest:
                watch(lambda: place(fitted))

        report = portion(progress, done, done + share)
        aspect = ASPECT * len(members) / len(points)
        fitted, own_loss = fit_component(points.take(members), dimensions, aspect, random, report, step)
        place(fitted)
        loss[members], done = share * own_loss, done + share
    return positions, loss


def _scaled(positions: Floats, total: int) -> Floats:
    """Scale centred components, so that one with all `total` points has a root mean square radius of 1."""
    squares = np.square(positions).sum(axis=-1, keepdims=True).mean(axis=-2, keepdims=True)
    return np.asarray(positions * np.sqrt(positions.shape[-2] / total / squares))


def _tucked_in(positions: Floats) -> Floats:
    """Draw the farthest points in towards the rim, in order. A stray would otherwise shrink the whole picture."""
    radii = np.maximum(np.linalg.norm(positions / (positions.std(axis=0) + 1e-12), axis=1), 1e-12)
    rim = np.quantile(radii, RIM, method="higher")
    beyond = np.maximum(radii - rim, 0)
    return np.asarray(positions * ((radii - beyond + beyond / (1 + 6 * beyond / rim)) / radii)[:, None])

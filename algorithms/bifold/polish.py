"""Finishing a sampled map: each point settles against more partners than memory holds for all at once."""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import in_parallel, simd_kernel
from ..progress import Progress, silent
from .pairs import Pairs, joined
from .sampling import Stratum
from .solver import descend
from .stress import TINY, stress_and_gradient

PAIRS_AT_ONCE = 1_500_000
MIN_SLICES = 32
"""Points that all move at once overshoot together."""
STEPS = 20
TRIAL_SPOTS = 16
MOMENTUM = 0.8
THREADS = 8
SHORT_SIDE_BUDGET = 4_000_000


def polish(
    strata: list[Stratum], positions: Floats, budget: float, random: np.random.Generator, progress: Progress
) -> Floats:
    """One sweep over the points, a slice at a time, on about `budget` fresh pairs in all."""
    single, count = positions.astype(np.float32), positions.shape[1]
    rates, one_way = [stratum.rates(budget) for stratum in strata], np.zeros(count)
    slices = min(max(int(budget // PAIRS_AT_ONCE), MIN_SLICES), count)
    for done in range(slices):
        progress(done / slices, "Placing each node")
        sources = np.arange(done, count, slices)
        lists = [
            stratum.draw(sources, own, one_way, random) for stratum, own in zip(strata, rates, strict=True)
        ]
        single[:, sources] = _settled(joined(lists), single, sources)
    return single.astype(float)


def settle_short_side(strata: list[Stratum], positions: Floats, random: np.random.Generator) -> Floats:
    """A much shorter side weighs too little to have converged, yet its nodes are the ones that get named.

    It is fitted again from where it is and from the middle of each node's links, and the better fit stays.
    """
    points = strata[0].points
    short = points.side == 1
    if not 0 < short.mean() < 0.25:
        return positions
    rates = (stratum.rates(SHORT_SIDE_BUDGET) for stratum in strata)
    lists = [
        one.draw(np.flatnonzero(short), own, own * short, random)
        for one, own in zip(strata, rates, strict=True)
    ]
    pairs, links = joined(lists), points.links[short]
    among_links = positions.copy()
    among_links[:, short] = (links @ (positions * points.mass).T).T / np.maximum(links @ points.mass, 1e-9)
    fitted = (
        descend(pairs, start, 1e-6, 150, silent, fixed=points.profiles.split)
        for start in (positions, among_links)
    )
    return min(fitted, key=lambda found: stress_and_gradient(pairs, found)[0])


def _settled(pairs: Pairs, positions: Floats, sources: Ints) -> Floats:
    runs = np.argsort(pairs.sources, kind="stable")
    bounds = np.append(np.searchsorted(pairs.sources[runs], sources), len(runs))
    moved = positions.copy()
    in_parallel(lambda first: _settle(pairs, runs, bounds, positions, moved, first), range(THREADS))
    return moved[:, sources]


@simd_kernel
def _settle(pairs: Pairs, runs: Ints, bounds: Ints, positions: Floats, moved: Floats, first: int) -> None:
    """Source s has the runs `runs[bounds[s]:bounds[s + 1]]`. This call takes every THREADS-th source."""
    for source in range(first, len(bounds) - 1, THREADS):
        size = 0
        for run in runs[bounds[source] : bounds[source + 1]]:
            size += pairs.starts[run + 1] - pairs.starts[run]
        others = np.empty((len(positions), size), np.float32)
        delta, weight, filled, point = np.empty(size, np.float32), np.empty(size, np.float32), 0, 0
        for run in runs[bounds[source] : bounds[source + 1]]:
            point = pairs.sources[run]
            for slot in range(pairs.starts[run], pairs.starts[run + 1]):
                partner = pairs.partners[slot]
                for axis in range(len(positions)):
                    others[axis, filled] = positions[axis, partner]
                delta[filled], weight[filled] = pairs.delta[slot], pairs.weight[slot] * (partner != point)
                filled += 1
        if size:
            moved[:, point] = _best_spot(positions[:, point].copy(), others, delta, weight)


@simd_kernel
def _best_spot(spot: Floats, others: Floats, delta: Floats, weight: Floats) -> Floats:
    """Descend from here, and from the best of some partners' spots, in case this valley is the wrong one."""
    squares = np.empty(len(delta), np.float32)
    rival, least = spot, np.float32(1e38)
    for slot in range(0, len(delta), 1 + len(delta) // TRIAL_SPOTS):
        trial = others[:, slot].copy()
        stress = _stress_at(trial, others, delta, weight, squares)
        if stress < least:
            rival, least = trial, stress
    _descend(spot, others, delta, weight, squares)
    _descend(rival, others, delta, weight, squares)
    better = _stress_at(rival, others, delta, weight, squares) < _stress_at(
        spot, others, delta, weight, squares
    )
    return rival if better else spot


@simd_kernel
def _descend(spot: Floats, others: Floats, delta: Floats, weight: Floats, factors: Floats) -> None:
    """SMACOF's step for one point, with momentum."""
    total, speed = weight.sum() + np.float32(1e-30), np.zeros(len(spot), np.float32)
    for _ in range(STEPS):
        _square_distances(spot, others, factors)
        for slot in range(len(delta)):
            factors[slot] = weight[slot] - weight[slot] * delta[slot] / np.sqrt(factors[slot])
        for axis in range(len(spot)):
            own, pull = spot[axis], np.float32(0)
            for slot in range(len(delta)):
                pull += factors[slot] * (own - others[axis, slot])
            speed[axis] = MOMENTUM * speed[axis] - pull / total
            spot[axis] += MOMENTUM * speed[axis] - pull / total


@simd_kernel
def _stress_at(spot: Floats, others: Floats, delta: Floats, weight: Floats, squares: Floats) -> np.float32:
    _square_distances(spot, others, squares)
    stress = np.float32(0)
    for slot in range(len(delta)):
        gap = np.sqrt(squares[slot]) - delta[slot]
        stress += weight[slot] * gap * gap
    return stress


@simd_kernel
def _square_distances(spot: Floats, others: Floats, squares: Floats) -> None:
    for slot in range(len(squares)):
        squares[slot] = TINY
    for axis in range(len(spot)):
        own = spot[axis]
        for slot in range(len(squares)):
            squares[slot] += (own - others[axis, slot]) * (own - others[axis, slot])

"""Refinement of a sampled map, point by point, against more partners than memory holds for all at once."""

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.progress import Progress, silent
from ..kernels import bare_kernel, in_parallel, simd_kernel
from .pairs import Pairs, joined
from .sampling import ONE_WAY, Stratum
from .solver import lbfgs
from .stress import TINY, stress_and_gradient

PAIRS_AT_ONCE = 1_500_000
MIN_SLICES = 32
"""Points that all move at once overshoot together."""
STEPS = 20
TRIAL_SPOTS = 16
MOMENTUM = 0.8
PAIRS_A_TASK = 150_000
STEP_TOLERANCE = 0.004
"""A step this short, beside the distances that a point should keep, is lost in the noise of its sample."""
SHORT_SIDE_BUDGET = 4_000_000


def refine_points(
    strata: list[Stratum], positions: Floats, budget: float, random: np.random.Generator, progress: Progress
) -> Floats:
    """Return positions after one sweep that re-fits each point, on about `budget` fresh pairs in all."""
    single, count = np.ascontiguousarray(positions.T, np.float32), positions.shape[1]
    rates = [stratum.rates(budget) for stratum in strata]
    slices = min(max(int(budget // PAIRS_AT_ONCE), MIN_SLICES), count)
    tasks = 2 * max(int(budget // slices // (2 * PAIRS_A_TASK)), 1)

    def refine_task(task: tuple[Ints, np.random.Generator]) -> Floats:
        sources, own_random = task
        lists = [one.draw(sources, own, ONE_WAY, own_random) for one, own in zip(strata, rates, strict=True)]
        return _refined_positions(lists, single, sources)

    for done in range(slices):
        progress(done / slices, "Placing each node")
        shares = [np.arange(done + task * slices, count, tasks * slices) for task in range(tasks)]
        moved = in_parallel(refine_task, zip(shares, random.spawn(tasks), strict=True))
        single[np.concatenate(shares)] = np.concatenate(moved)
    return np.ascontiguousarray(single.T, float)


def refit_short_side(strata: list[Stratum], positions: Floats, random: np.random.Generator) -> Floats:
    """Return positions with a much shorter side re-fitted, since it weighs too little to have converged.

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
        lbfgs(pairs, start, 1e-5, 60, silent, fixed=points.profiles.split)
        for start in (positions, among_links)
    )
    return min(fitted, key=lambda found: stress_and_gradient(pairs, found)[0])


def _refined_positions(lists: list[Pairs], positions: Floats, sources: Ints) -> Floats:
    """Return new positions for `sources`.

    They are points × dimensions, so that coordinates are fetched together.
    """
    pairs, spots = joined(lists), positions[sources]
    runs = np.argsort(pairs.sources, kind="stable")
    bounds = np.append(np.searchsorted(pairs.sources[runs], sources), len(runs))
    _refine_each(pairs, runs, bounds, positions, spots)
    return spots


@simd_kernel
def _refine_each(pairs: Pairs, runs: Ints, bounds: Ints, positions: Floats, spots: Floats) -> None:
    """Move each source in `spots` to its best position. Source s has the runs `runs[bounds[s]:bounds[s + 1]]`."""
    axes = positions.shape[1]
    work = np.empty((3, axes), np.float32)
    for source in range(len(spots)):
        own_runs, size = runs[bounds[source] : bounds[source + 1]], 0
        for run in own_runs:
            size += pairs.starts[run + 1] - pairs.starts[run]
        # The partners' coordinates, δ, w, and a line to work in.
        table, filled = np.empty((axes + 3, size), np.float32), np.uint64(0)
        for run in own_runs:
            point, start = pairs.sources[run], np.uint64(pairs.starts[run])
            count = np.uint64(pairs.starts[run + 1]) - start
            for axis in range(axes):
                for slot in range(count):
                    table[axis, filled + slot] = positions[np.uint32(pairs.partners[start + slot]), axis]
            for slot in range(count):
                table[axes, filled + slot] = pairs.delta[start + slot]
                table[axes + 1, filled + slot] = pairs.weight[start + slot] * (
                    pairs.partners[start + slot] != point
                )
            filled += count
        if size:
            _best_position(spots[source], table, work[0], work[1], work[2])


@bare_kernel
def _best_position(spot: Floats, table: Floats, rival: Floats, speed: Floats, pull: Floats) -> None:
    """Minimise one point's stress from `spot`, and from the best of some partners' positions. Keep the lower."""
    axes, size = len(spot), table.shape[1]
    total = scale = 1e-30
    for slot in range(size):
        total += table[axes + 1, slot]
        scale += table[axes + 1, slot] * table[axes, slot] * table[axes, slot]
    enough = STEP_TOLERANCE * STEP_TOLERANCE * scale / total
    stress, least, best = _descend(spot, table, total, enough, speed, pull), 1e38, 0
    for slot in range(0, size, 1 + size // TRIAL_SPOTS):
        for axis in range(axes):
            rival[axis] = table[axis, slot]
        trial = _point_gradient(rival, table, pull)
        if trial < least:
            best, least = slot, trial
    for axis in range(axes):
        rival[axis] = table[axis, best]
    if _descend(rival, table, total, enough, speed, pull) < stress:
        for axis in range(axes):
            spot[axis] = rival[axis]


@bare_kernel
def _descend(spot: Floats, table: Floats, total: float, enough: float, speed: Floats, pull: Floats) -> float:
    """Take SMACOF steps with momentum for one point, until their square is under `enough`. Return its stress."""
    stress = 0.0
    for axis in range(len(spot)):
        speed[axis] = 0
    for _ in range(STEPS):
        stress, square = _point_gradient(spot, table, pull), np.float32(0)
        for axis in range(len(spot)):
            force = pull[axis] / total
            speed[axis] = MOMENTUM * speed[axis] - force
            spot[axis] += MOMENTUM * speed[axis] - force
            square += speed[axis] * speed[axis] + force * force
        if square < enough:
            break
    return stress


@bare_kernel
def _point_gradient(spot: Floats, table: Floats, pull: Floats) -> float:
    """Return one point's Σ w (d − δ)² at `spot`, and put the gradient of its half in `pull`."""
    axes, stress = len(spot), np.float32(0)
    delta, weight, factors = table[axes], table[axes + 1], table[axes + 2]
    if axes == 2:
        x, y, xs, ys = spot[0], spot[1], table[0], table[1]
        pull_x = pull_y = np.float32(0)
        for slot in range(len(delta)):
            dx, dy = x - xs[slot], y - ys[slot]
            distance = np.sqrt(dx * dx + dy * dy + TINY)
            force = weight[slot] * (distance - delta[slot])
            stress += force * (distance - delta[slot])
            pull_x += force / distance * dx
            pull_y += force / distance * dy
        pull[0], pull[1] = pull_x, pull_y
        return float(stress)
    for slot in range(len(delta)):
        factors[slot] = TINY
    for axis in range(axes):
        own = spot[axis]
        for slot in range(len(delta)):
            factors[slot] += (own - table[axis, slot]) * (own - table[axis, slot])
    for slot in range(len(delta)):
        distance = np.sqrt(factors[slot])
        force = weight[slot] * (distance - delta[slot])
        stress += force * (distance - delta[slot])
        factors[slot] = force / distance
    for axis in range(axes):
        own, along = spot[axis], np.float32(0)
        for slot in range(len(delta)):
            along += factors[slot] * (own - table[axis, slot])
        pull[axis] = along
    return float(stress)

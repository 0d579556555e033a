"""Σ w (d − δ)² and its gradient: float32 along each run of pairs, with SIMD where they are in order."""

import numpy as np

from ...data.arrays import Floats
from ..kernels import bare_kernel, in_parallel, simd_kernel
from .pairs import Pairs, batches

# Added under the root, so that points on one spot get a finite push of length zero.
TINY = np.float32(1e-18)


def stress_and_gradient(pairs: Pairs, positions: Floats) -> tuple[float, Floats]:
    """Return Σ w (d − δ)² and the gradient of its half. Positions and gradient are dimensions × points."""
    single, work = positions.astype(np.float32, order="C"), batches(pairs)
    pull = _gradient_listed if len(pairs.partners) else _gradient_2d if len(single) == 2 else _gradient_nd

    def of_batch(runs: tuple[int, int]) -> tuple[float, Floats]:
        gradient = np.zeros(single.shape, np.float32)
        return pull(pairs, single, gradient, *runs), gradient

    stresses, gradients = zip(*in_parallel(of_batch, work), strict=True)
    return sum(stresses), sum(gradients[1:], gradients[0])


def point_sums(pairs: Pairs, positions: Floats) -> tuple[Floats, Floats, Floats]:
    """For each point, Σ w, Σ w δ² and Σ w (d − δ)² over its pairs. Every pair counts at both ends."""
    single = positions.astype(np.float32, order="C")

    def of_batch(runs: tuple[int, int]) -> Floats:
        sums = np.zeros((3, single.shape[1]), np.float32)
        if len(pairs.partners):
            _add_listed_sums(pairs, single, sums, *runs)
        else:
            _add_sums(pairs, single, sums, np.empty_like(single[0]), *runs)
        return sums

    weight, scale, raw_stress = np.sum(in_parallel(of_batch, batches(pairs)), axis=0, dtype=float)
    return weight, scale, raw_stress


@bare_kernel
def _gradient_2d(pairs: Pairs, positions: Floats, gradient: Floats, first_run: int, last_run: int) -> float:
    """`_gradient_nd` in a single pass, for the usual two dimensions."""
    xs, ys, push_x, push_y = positions[0], positions[1], gradient[0], gradient[1]
    total = 0.0
    for run in range(first_run, last_run):
        point, start = pairs.sources[run], np.uint64(pairs.starts[run])
        x, y = xs[point], ys[point]
        stress = pull_x = pull_y = np.float32(0)
        for slot in range(np.uint64(pairs.starts[run + 1]) - start):
            dx, dy = x - xs[slot], y - ys[slot]
            distance = np.sqrt(dx * dx + dy * dy + TINY)
            gap = distance - pairs.delta[start + slot]
            force = pairs.weight[start + slot] * gap
            stress += force * gap
            factor = force / distance
            pull_x += factor * dx
            pull_y += factor * dy
            push_x[slot] -= factor * dx
            push_y[slot] -= factor * dy
        push_x[point] += pull_x
        push_y[point] += pull_y
        total += float(stress)
    return total


@simd_kernel
def _gradient_nd(pairs: Pairs, positions: Floats, gradient: Floats, first_run: int, last_run: int) -> float:
    """Return Σ w (d − δ)² over runs whose partners are in order, and add Σ w (d − δ) (x − y) / d to `gradient`."""
    total, factors = 0.0, np.empty(positions.shape[1], np.float32)
    for run in range(first_run, last_run):
        point, start = pairs.sources[run], np.uint64(pairs.starts[run])
        count, stress = np.uint64(pairs.starts[run + 1]) - start, np.float32(0)
        for slot in range(count):
            factors[slot] = TINY
        for axis in range(len(positions)):
            own = positions[axis, point]
            for slot in range(count):
                factors[slot] += (own - positions[axis, slot]) * (own - positions[axis, slot])
        for slot in range(count):
            distance = np.sqrt(factors[slot])
            gap = distance - pairs.delta[start + slot]
            stress += pairs.weight[start + slot] * gap * gap
            factors[slot] = pairs.weight[start + slot] * gap / distance
        for axis in range(len(positions)):
            own, pull = positions[axis, point], np.float32(0)
            for slot in range(count):
                force = factors[slot] * (own - positions[axis, slot])
                pull += force
                gradient[axis, slot] -= force
            gradient[axis, point] += pull
        total += float(stress)
    return total


@simd_kernel
def _gradient_listed(
    pairs: Pairs, positions: Floats, gradient: Floats, first_run: int, last_run: int
) -> float:
    """`_gradient_nd` for listed partners.

    The first two axes stay in registers. A map of one dimension reads its axis twice and uses it once.
    """
    total, second = 0.0, min(1, len(positions) - 1)
    xs, ys, push_x, push_y = positions[0], positions[second], gradient[0], gradient[second]
    for run in range(first_run, last_run):
        point = pairs.sources[run]
        x, y = xs[point], ys[point]
        stress = pull_x = pull_y = np.float32(0)
        for slot in range(np.uint64(pairs.starts[run]), np.uint64(pairs.starts[run + 1])):
            partner = np.uint32(pairs.partners[slot])
            dx, dy = x - xs[partner], (y - ys[partner]) * np.float32(second)
            square = dx * dx + dy * dy + TINY
            for axis in range(2, len(positions)):
                square += (positions[axis, point] - positions[axis, partner]) ** 2
            distance = np.sqrt(square)
            gap = distance - pairs.delta[slot]
            stress += pairs.weight[slot] * gap * gap
            factor = pairs.weight[slot] * gap / distance
            pull_x += factor * dx
            pull_y += factor * dy
            push_x[partner] -= factor * dx
            push_y[partner] -= factor * dy
            for axis in range(2, len(positions)):
                force = factor * (positions[axis, point] - positions[axis, partner])
                gradient[axis, point] += force
                gradient[axis, partner] -= force
        push_x[point] += pull_x
        push_y[point] += pull_y
        total += float(stress)
    return total


@bare_kernel
def _add_sums(
    pairs: Pairs, positions: Floats, sums: Floats, squares: Floats, first_run: int, last_run: int
) -> None:
    """Add to `sums` the terms of `point_sums`, for runs whose partners are in order. `squares` is work space."""
    for run in range(first_run, last_run):
        point, start = pairs.sources[run], np.uint64(pairs.starts[run])
        count = np.uint64(pairs.starts[run + 1]) - start
        for slot in range(count):
            squares[slot] = 0
        for axis in range(len(positions)):
            own = positions[axis, point]
            for slot in range(count):
                squares[slot] += (own - positions[axis, slot]) * (own - positions[axis, slot])
        weights, scales, misfits = sums[0], sums[1], sums[2]
        own_weight = own_scale = own_misfit = np.float32(0)
        for slot in range(count):
            weight, delta = pairs.weight[start + slot], pairs.delta[start + slot]
            gap = np.sqrt(squares[slot]) - delta
            scale, raw_stress = weight * delta * delta, weight * gap * gap
            weights[slot] += weight
            scales[slot] += scale
            misfits[slot] += raw_stress
            own_weight, own_scale, own_misfit = (
                own_weight + weight,
                own_scale + scale,
                own_misfit + raw_stress,
            )
        weights[point] += own_weight
        scales[point] += own_scale
        misfits[point] += own_misfit


@simd_kernel
def _add_listed_sums(pairs: Pairs, positions: Floats, sums: Floats, first_run: int, last_run: int) -> None:
    """`_add_sums` for listed partners."""
    for run in range(first_run, last_run):
        point = pairs.sources[run]
        own_weight = own_scale = own_misfit = 0.0
        for slot in range(np.uint64(pairs.starts[run]), np.uint64(pairs.starts[run + 1])):
            partner, square = np.uint32(pairs.partners[slot]), np.float32(0)
            for axis in range(len(positions)):
                square += (positions[axis, point] - positions[axis, partner]) ** 2
            weight, delta = pairs.weight[slot], pairs.delta[slot]
            scale, raw_stress = weight * delta * delta, weight * (np.sqrt(square) - delta) ** 2
            sums[0, partner] += weight
            sums[1, partner] += scale
            sums[2, partner] += raw_stress
            own_weight, own_scale, own_misfit = (
                own_weight + weight,
                own_scale + scale,
                own_misfit + raw_stress,
            )
        sums[0, point] += own_weight
        sums[1, point] += own_scale
        sums[2, point] += own_misfit

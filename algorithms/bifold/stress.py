"""Σ w (d − δ)² and its gradient: float32 SIMD along each run of pairs, float64 across runs."""

import numpy as np

from ...data.arrays import Floats
from ..kernels import in_parallel, kernel, simd_kernel
from .pairs import Pairs, batches

# Added under the root, so that points on one spot get a finite push of length zero.
TINY = np.float32(1e-18)


def stress_and_gradient(pairs: Pairs, positions: Floats) -> tuple[float, Floats]:
    """Positions and gradient are dimensions × points. The gradient is that of half the stress."""
    single, work = positions.astype(np.float32, order="C"), batches(pairs)
    if len(work) == 1:
        return _batch_gradient(pairs, single, *work[0])
    stresses, gradients = zip(
        *in_parallel(lambda runs: _batch_gradient(pairs, single, *runs), work), strict=True
    )
    return sum(stresses), sum(gradients[1:], gradients[0])


def point_sums(pairs: Pairs, positions: Floats) -> tuple[Floats, Floats, Floats]:
    """For each point, Σ w, Σ w δ² and Σ w (d − δ)² over its pairs. Every pair counts at both ends."""
    single = positions.astype(np.float32, order="C")
    weight, scale, misfit = np.sum(
        in_parallel(lambda runs: _batch_sums(pairs, single, *runs), batches(pairs)), axis=0
    )
    return weight, scale, misfit


@kernel
def _batch_gradient(pairs: Pairs, positions: Floats, first_run: int, last_run: int) -> tuple[float, Floats]:
    gradient = np.zeros_like(positions)
    gathered, pushes, factors = _buffers(pairs, len(positions), len(positions), first_run, last_run)
    listed = len(pairs.partners) > 0
    others, their_gradient = (gathered, pushes) if listed else (positions, gradient)
    stress = 0.0
    for run in range(first_run, last_run):
        point, start, end = np.int64(pairs.sources[run]), pairs.starts[run], pairs.starts[run + 1]
        delta, weight = pairs.delta[start:end], pairs.weight[start:end]
        if listed:
            _gather(positions, pairs, start, end, gathered)
        if len(positions) == 2:
            stress += _pull_in_plane(positions, gradient, point, others, their_gradient, delta, weight)
        else:
            _square_distances(positions, point, others, factors[: end - start])
            stress += _pull(positions, gradient, point, others, their_gradient, delta, weight, factors)
        if listed:
            _scatter(pushes, pairs, start, end, gradient)
    return stress, gradient


@kernel
def _batch_sums(pairs: Pairs, positions: Floats, first_run: int, last_run: int) -> Floats:
    sums = np.zeros((3, positions.shape[1]), np.float32)
    gathered, terms, squares = _buffers(pairs, len(positions), 3, first_run, last_run)
    listed = len(pairs.partners) > 0
    others, their_sums = (gathered, terms) if listed else (positions, sums)
    for run in range(first_run, last_run):
        point, start, end = np.int64(pairs.sources[run]), pairs.starts[run], pairs.starts[run + 1]
        if listed:
            _gather(positions, pairs, start, end, gathered)
        _square_distances(positions, point, others, squares[: end - start])
        _add_terms(sums, point, their_sums, pairs.delta[start:end], pairs.weight[start:end], squares)
        if listed:
            _scatter(terms, pairs, start, end, sums)
    return sums


@kernel
def _buffers(
    pairs: Pairs, reads: int, writes: int, first_run: int, last_run: int
) -> tuple[Floats, Floats, Floats]:
    longest = 0
    for run in range(first_run, last_run):
        longest = max(longest, pairs.starts[run + 1] - pairs.starts[run])
    single = np.float32
    return np.zeros((reads, longest), single), np.zeros((writes, longest), single), np.zeros(longest, single)


@kernel
def _gather(values: Floats, pairs: Pairs, start: int, end: int, gathered: Floats) -> None:
    partners = pairs.partners[start:end]
    for axis in range(len(values)):
        for slot in range(len(partners)):
            gathered[axis, slot] = values[axis, np.uint32(partners[slot])]


@kernel
def _scatter(changes: Floats, pairs: Pairs, start: int, end: int, values: Floats) -> None:
    """Add each partner's change to its value, and clear the changes."""
    partners = pairs.partners[start:end]
    for axis in range(len(values)):
        for slot in range(len(partners)):
            values[axis, np.uint32(partners[slot])] += changes[axis, slot]
            changes[axis, slot] = 0


@simd_kernel
def _pull_in_plane(
    positions: Floats,
    gradient: Floats,
    point: int,
    others: Floats,
    theirs: Floats,
    delta: Floats,
    weight: Floats,
) -> float:
    """`_square_distances` and `_pull` in a single pass, for the usual two dimensions."""
    x, y, xs, ys, push_x, push_y = (
        positions[0, point],
        positions[1, point],
        others[0],
        others[1],
        theirs[0],
        theirs[1],
    )
    stress = pull_x = pull_y = np.float32(0)
    for slot in range(len(delta)):
        dx, dy = x - xs[slot], y - ys[slot]
        distance = np.sqrt(dx * dx + dy * dy + TINY)
        gap = distance - delta[slot]
        stress += weight[slot] * gap * gap
        factor = weight[slot] * gap / distance
        pull_x += factor * dx
        pull_y += factor * dy
        push_x[slot] -= factor * dx
        push_y[slot] -= factor * dy
    gradient[0, point] += pull_x
    gradient[1, point] += pull_y
    return float(stress)


@simd_kernel
def _square_distances(positions: Floats, point: int, others: Floats, squares: Floats) -> None:
    squares[:] = TINY
    for axis in range(len(positions)):
        own, line = positions[axis, point], others[axis]
        for slot in range(len(squares)):
            squares[slot] += (own - line[slot]) * (own - line[slot])


@simd_kernel
def _pull(
    positions: Floats,
    gradient: Floats,
    point: int,
    others: Floats,
    theirs: Floats,
    delta: Floats,
    weight: Floats,
    factors: Floats,
) -> float:
    """`factors` arrives holding the squared distances."""
    stress = np.float32(0)
    for slot in range(len(delta)):
        distance = np.sqrt(factors[slot])
        gap = distance - delta[slot]
        stress += weight[slot] * gap * gap
        factors[slot] = weight[slot] * gap / distance
    for axis in range(len(positions)):
        own, line, pushes, pull = positions[axis, point], others[axis], theirs[axis], np.float32(0)
        for slot in range(len(delta)):
            force = factors[slot] * (own - line[slot])
            pull += force
            pushes[slot] -= force
        gradient[axis, point] += pull
    return float(stress)


@simd_kernel
def _add_terms(
    sums: Floats, point: int, theirs: Floats, delta: Floats, weight: Floats, squares: Floats
) -> None:
    weights, scales, misfits = theirs[0], theirs[1], theirs[2]
    own_weight = own_scale = own_misfit = np.float32(0)
    for slot in range(len(delta)):
        gap = np.sqrt(squares[slot]) - delta[slot]
        trust, scale, misfit = (
            weight[slot],
            weight[slot] * delta[slot] * delta[slot],
            weight[slot] * gap * gap,
        )
        weights[slot] += trust
        scales[slot] += scale
        misfits[slot] += misfit
        own_weight += trust
        own_scale += scale
        own_misfit += misfit
    sums[0, point] += own_weight
    sums[1, point] += own_scale
    sums[2, point] += own_misfit

"""Moving nodes between the coarsest supernodes wherever that raises the information."""

import math
from collections.abc import Sequence

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel, simd_kernel
from ..progress import Progress
from .candidates import Table, as_table
from .network import Network, contract, lifted

MOST_SWEEPS = 8
ENOUGH = 0.01
"""A sweep that gains fewer nats a link than this is the last on its level."""
MOST_CELLS = 20_000_000
MOST_SUPERNODES = 2_000


def can_refine(top: Network) -> bool:
    """The moves keep the coarsest network as a dense table."""
    return 0 < top.links.shape[0] * top.links.shape[1] <= MOST_CELLS and top.links.nnz > 0


def refine(steps: Sequence[Network], random: np.random.Generator, progress: Progress) -> tuple[Ints, Ints]:
    """Better labels for the last of `steps`: whole supernodes move first, and single nodes last."""
    top = steps[-1]
    labels = [layer.labels for layer in top.layers]
    axes = [axis for axis in (0, 1) if len(top.layers[axis]) <= MOST_SUPERNODES]
    work = np.cumsum([0] + [step.links.nnz for step in steps[-2::-1]])
    for done, step in enumerate(steps[-2::-1]):
        homes = [lifted(labels[axis], step.layers[axis].labels) for axis in (0, 1)]
        tables = {
            axis: as_table(step.links_of(axis)) for axis in axes if len(homes[axis]) > len(top.layers[axis])
        }
        blocks = contract(step.links, *homes).toarray()
        for sweep in range(MOST_SWEEPS):
            share = (work[done] + step.links.nnz * sweep / MOST_SWEEPS) / work[-1]
            progress(share, "Moving nodes to the supernodes that suit them")
            gain = 0.0
            for axis, table in tables.items():
                layer, goal = step.layers[axis], top.layers[axis]
                facing = np.ascontiguousarray(blocks if axis else blocks.T)
                limits = (layer.sizes, goal.fence.astype(np.int64), goal.cap)
                gain += _sweep(
                    random.permutation(len(layer)), table, homes[axis], homes[1 - axis], facing, limits
                )
                blocks = facing if axis else facing.T
            if gain < ENOUGH * blocks.sum():
                break
        labels = [homes[axis][step.layers[axis].labels] for axis in (0, 1)]
    return labels[0], labels[1]


@kernel
def _sweep(
    visits: Ints, table: Table, homes: Ints, far_homes: Ints, blocks: Floats, limits: tuple[Ints, Ints, int]
) -> float:
    """Offer every node a move; the gain. `blocks` has a line for each supernode of the other side."""
    starts, ends, weights = table
    sizes, fence, cap = limits
    far, near = blocks.shape
    totals, filled = np.zeros(near), np.zeros(near, np.int64)
    logs, total_logs = np.empty((far, near), np.float32), np.empty(near, np.float32)
    for group in range(near):
        for end in range(far):
            totals[group] += blocks[end, group]
            logs[end, group] = _slope(blocks[end, group])
        total_logs[group] = _slope(totals[group])
    for node in range(len(homes)):
        filled[homes[node]] += sizes[node]
    profile, touched, fits = np.zeros(far), np.empty(far, np.int32), np.empty(near, np.float32)
    gained = 0.0
    for node in visits:
        home = homes[node]
        if filled[home] == sizes[node]:
            continue
        reached, strength = 0, 0.0
        for link in range(starts[node], starts[node + 1]):
            end = far_homes[ends[link]]
            if profile[end] == 0:
                touched[reached] = end
                reached += 1
            profile[end] += weights[link]
            strength += weights[link]
        _estimate(fits, logs, total_logs, profile, touched, reached, strength)
        fits[home] = -np.inf
        finalists = _two_best(fits, fence, fence[home], filled, cap - sizes[node])
        stay = -_mixing(strength, totals[home] - strength)
        for end in touched[:reached]:
            stay += _mixing(profile[end], blocks[end, home] - profile[end])
        best, best_fit = home, stay + 1e-9 * strength
        for group in finalists:
            if group >= 0:
                fit = -_mixing(strength, totals[group])
                for end in touched[:reached]:
                    fit += _mixing(profile[end], blocks[end, group])
                if fit > best_fit:
                    best, best_fit = group, fit
        if best != home:
            gained += best_fit - stay
            homes[node] = best
            for sign in (-1, 1):
                group = best if sign > 0 else home
                filled[group] += sign * sizes[node]
                totals[group] += sign * strength
                total_logs[group] = _slope(totals[group])
                for end in touched[:reached]:
                    blocks[end, group] += sign * profile[end]
                    logs[end, group] = _slope(blocks[end, group])
        for end in touched[:reached]:
            profile[end] = 0.0
    return gained


@kernel
def _two_best(fits: Floats, fence: Ints, wanted: int, filled: Ints, room: int) -> tuple[int, int]:
    """Of the supernodes that may take the node; −1 where there is none."""
    first, second, highest, next_highest = -1, -1, np.float32(-np.inf), np.float32(-np.inf)
    for group in range(len(fits)):
        if fits[group] > next_highest and fence[group] == wanted and filled[group] <= room:
            if fits[group] > highest:
                first, second, highest, next_highest = group, first, fits[group], highest
            else:
                second, next_highest = group, fits[group]
    return first, second


@kernel
def _mixing(a: float, b: float) -> float:
    """(a + b) log (a + b) − a log a − b log b."""
    if a <= 0.0 or b <= 0.0:
        return 0.0
    return a * math.log((a + b) / a) + b * math.log((a + b) / b)


@kernel
def _slope(weight: float) -> float:
    """About how x log x rises when one link of average weight is added, less 1."""
    return math.log(weight + 0.37) if weight > 0 else -1.0


@simd_kernel
def _estimate(
    fits: Floats,
    logs: Floats,
    total_logs: Floats,
    profile: Floats,
    touched: Ints,
    reached: int,
    strength: float,
) -> None:
    """A first-order fit of a node to every supernode, which takes no logarithm."""
    for group in range(len(fits)):
        fits[group] = -np.float32(strength) * total_logs[group]
    for end in touched[:reached]:
        weight = np.float32(profile[end])
        for group in range(len(fits)):
            fits[group] += weight * logs[end, group]

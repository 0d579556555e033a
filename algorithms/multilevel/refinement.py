"""Moving nodes between the coarsest supernodes wherever that raises the information."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.progress import Progress
from ..kernels import kernel, simd_kernel
from .network import Network, Table, as_table, count, per_supernode
from .top_k import BARRED, FIRST, highest_below, key_of, offset_of

MOST_SWEEPS = 8
ENOUGH = 0.01
"""A sweep that gains fewer nats a link than this is the last on its level."""
MOST_CELLS = 20_000_000
MOST_SUPERNODES = 2_000
FEW_LINKS = 50_000
STRIDE = 16
MOST_RUNS = 4_096


def can_refine(top: Network) -> bool:
    """Whether the coarsest network has links, and is small enough for the dense table that `refine` keeps."""
    return 0 < top.links.shape[0] * top.links.shape[1] <= MOST_CELLS and top.links.nnz > 0


def worth_refining(networks: Iterable[Network]) -> list[Network]:
    """Select the levels to refine: the first, the last, all small ones, and one per `STRIDE`-fold fall in cells.

    Links fall far more slowly than nodes, so moves on every level would cost the links times the levels.
    """
    steps: list[Network] = []
    for network in networks:
        if len(steps) > 1 and steps[-1].links.nnz > FEW_LINKS:
            before, last = (math.prod(step.links.shape) for step in steps[-2:])
            if last * STRIDE > before:
                steps.pop()
        steps.append(network)
    return steps


def refine(steps: Sequence[Network], random: np.random.Generator, progress: Progress) -> tuple[Ints, Ints]:
    """Better labels for the last of `steps`: whole supernodes move first, and single nodes last."""
    top = steps[-1]
    labels = [layer.labels for layer in top.layers]
    axes = [axis for axis in (0, 1) if len(top.layers[axis]) <= MOST_SUPERNODES]
    work = np.cumsum([0] + [step.links.nnz for step in steps[-2::-1]])
    for done, step in enumerate(steps[-2::-1]):
        homes = [per_supernode(labels[axis], step.layers[axis].labels) for axis in (0, 1)]
        tables = {
            axis: as_table(step.oriented(axis).links)
            for axis in axes
            if len(homes[axis]) > len(top.layers[axis])
        }
        blocks = _blocks(step, homes)
        for sweep in range(MOST_SWEEPS):
            share = (work[done] + step.links.nnz * sweep / MOST_SWEEPS) / work[-1]
            progress(share, "Moving nodes to the supernodes that suit them")
            gain = 0.0
            for axis, table in tables.items():
                layer, goal = step.layers[axis], top.layers[axis]
                oriented = np.ascontiguousarray(blocks if axis else blocks.T)
                limits = (layer.sizes, goal.merge_class.astype(np.int64), goal.cap)
                gain += _sweep(
                    _visits(len(layer), random), table, homes[axis], homes[1 - axis], oriented, limits
                )
                blocks = oriented if axis else oriented.T
            if gain < ENOUGH * blocks.sum():
                break
        labels = [homes[axis][step.layers[axis].labels] for axis in (0, 1)]
    return labels[0], labels[1]


def _visits(nodes: int, random: np.random.Generator) -> Ints:
    """A random order. Many nodes are taken in runs, whose links stand together in memory."""
    run = 1 + nodes // MOST_RUNS
    visits = (random.permutation(-(-nodes // run))[:, None] * run + np.arange(run)).ravel()
    return np.asarray(visits[visits < nodes])


def _blocks(step: Network, homes: Sequence[Ints]) -> Floats:
    """The weight between each top supernode of the rows and each of the columns."""
    near, far = homes[step.axis], homes[1 - step.axis]
    blocks = np.zeros((count(near), count(far)))
    _add_links(as_table(step.links), near, far, blocks)
    return blocks.T if step.axis else blocks


@kernel
def _add_links(table: Table, homes: Ints, far_homes: Ints, blocks: Floats) -> None:
    starts, ends, weights = table
    for node, home in enumerate(homes):
        for link in range(starts[node], starts[node + 1]):
            blocks[home, far_homes[ends[link]]] += weights[link]


@kernel
def _sweep(
    visits: Ints, table: Table, homes: Ints, far_homes: Ints, blocks: Floats, limits: tuple[Ints, Ints, int]
) -> float:
    """Move each node where that raises the mutual information, and return the gain.

    `blocks` has a line for each supernode of the other side.
    """
    starts, ends, weights = table
    sizes, merge_class, cap = limits
    far, near = blocks.shape
    totals, filled = np.zeros(near), np.zeros(near, np.int64)
    logs, total_logs = np.empty((far, near), np.float32), np.empty(near, np.float32)
    terms = np.empty((far, near))
    for group in range(near):
        for end in range(far):
            totals[group] += blocks[end, group]
            logs[end, group], terms[end, group] = _slope(blocks[end, group]), _x_log_x(blocks[end, group])
        total_logs[group] = _slope(totals[group])
    for node in range(len(homes)):
        filled[homes[node]] += sizes[node]
    profile, touched, fits = np.zeros(far), np.empty(far, np.int32), np.empty(near, np.float32)
    bits, keys, gained = fits.view(np.int32), np.empty(near, np.int64), 0.0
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
        finalists = _two_best(bits, keys, merge_class, home, filled, cap - sizes[node])
        stay = _x_log_x(totals[home] - strength) - _x_log_x(totals[home])
        for end in touched[:reached]:
            stay += terms[end, home] - _x_log_x(blocks[end, home] - profile[end])
        best, best_fit = home, stay + 1e-9 * strength + 1e-13 * totals[home]
        for group in finalists:
            if group >= 0:
                fit = _x_log_x(totals[group]) - _x_log_x(totals[group] + strength)
                for end in touched[:reached]:
                    fit += _x_log_x(blocks[end, group] + profile[end]) - terms[end, group]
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
                    terms[end, group] = _x_log_x(blocks[end, group])
        for end in touched[:reached]:
            profile[end] = 0.0
    return gained


@kernel
def _two_best(
    bits: Ints, keys: Ints, merge_class: Ints, home: int, filled: Ints, room: int
) -> tuple[int, int]:
    """Return the two other supernodes that may take the node and fit best, by `bits`; −1 where there is none."""
    wanted = merge_class[home]
    for group in range(len(bits)):
        key = key_of(bits[group], group)
        keys[group] = key if (merge_class[group] == wanted) & (filled[group] <= room) else BARRED
    keys[home] = BARRED
    first = highest_below(keys, len(keys), FIRST)
    second = highest_below(keys, len(keys), first)
    return -1 if first == BARRED else offset_of(first), -1 if second == BARRED else offset_of(second)


@kernel
def _x_log_x(weight: float) -> float:
    return weight * math.log(weight) if weight > 0 else 0.0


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

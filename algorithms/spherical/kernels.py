"""The kernels of the power iteration (Fushimi et al. 2011, eqs. 3 and 4), on the SIMD vectors of `simd`.

Arrays are planes × nodes: plane p holds coordinates 2p and 2p + 1 of eight starts, or with `relaxed_problem`
sixteen coordinates of one start. The larger side is never stored. One pass over the links places each of its
nodes, and at once hands that node's pull on to the smaller side.
"""

from typing import Any

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel
from .simd import WIDTH, broadcast, load, prefetch, root, store, sum_all, sum_by_start

TINY = 1e-30  # Added under a root, so that a zero vector divides by no zero.
INERTIA = 1e-12  # A node that nothing pulls stays where it is.
AHEAD = 32  # Links by which fetching runs ahead, for tables whose vectors outgrow the cache.
CACHED = 8000  # Vectors that, with their pulls, fill a megabyte of it.
BLOCK = 64  # Nodes that are summed in float32 before the sum goes on in float64.


@kernel
def by_degree(starts: Ints, partners: Ints, weights: Floats, order: Ints) -> tuple[Ints, Ints, Floats]:
    """CSR arrays with the rows in that order. Runs of one degree let the processor foresee a loop's end."""
    new_starts = np.zeros(len(starts), np.uint32)
    new_partners = np.zeros(len(partners) + AHEAD, np.uint32)
    new_weights = np.empty(len(partners), np.float32)
    filled = np.uint64(0)  # Unsigned indices need no check for wrapping round, so the copy runs on SIMD.
    for position, node in enumerate(order):
        for link in range(np.uint64(starts[node]), np.uint64(starts[node + 1])):
            new_partners[filled], new_weights[filled] = partners[link], weights[link]
            filled += np.uint64(1)
        new_starts[position + 1] = filled
    return new_starts, new_partners, new_weights


@kernel
def centre(vectors: Floats, masses: Floats, shares: Floats, centred: Floats, offset: Floats) -> None:
    """`centred` = H `vectors`, and `offset` = the mean of B `centred`.

    H takes away the mean by `masses`, which add up to 1. `shares` are B's column means.
    """
    planes, nodes, _ = vectors.shape
    for plane in range(planes):
        mean = _total(vectors, plane, masses)
        for line in range(plane * nodes, (plane + 1) * nodes):
            store(centred, line, load(vectors, line) - mean)
        store(offset, plane, _total(centred, plane, shares))


@kernel
def pull(
    starts: Ints,
    partners: Ints,
    weights: Floats,
    centred: Floats,
    offset: Floats,
    relaxed_problem: bool,
    pulls: Floats,
    sums: Floats,
) -> None:
    """With x = Λ(B `centred` − `offset`): `pulls` = Bᵀ x, and `sums` = Σ x, then Σ lengths before Λ."""
    planes, others, _ = centred.shape
    own = np.empty((planes, WIDTH), np.float32)
    partial = np.zeros((planes + 1, WIDTH), np.float32)
    for line in range(planes * others):
        store(pulls, line, broadcast(0))
    nodes = len(starts) - 1
    for node in range(nodes):
        links = range(starts[node], starts[node + 1])
        squares = broadcast(TINY)
        for plane in range(planes):
            total = broadcast(0)
            for link in links:
                if planes * others > CACHED:
                    coming = plane * others + partners[link + np.uint32(AHEAD)]
                    prefetch(centred, coming)
                    prefetch(pulls, coming)
                total = total + broadcast(weights[link]) * load(centred, plane * others + partners[link])
            total = total - load(offset, plane)
            store(own, plane, total)
            squares = squares + total * total
        length = _length(squares, relaxed_problem)
        store(partial, planes, load(partial, planes) + length)
        for plane in range(planes):
            unit = load(own, plane) / length
            store(partial, plane, load(partial, plane) + unit)
            for link in links:
                line = plane * others + partners[link]
                store(pulls, line, load(pulls, line) + broadcast(weights[link]) * unit)
        if node % BLOCK == BLOCK - 1 or node == nodes - 1:
            for line in range(planes + 1):
                for lane in range(WIDTH):
                    sums[line, lane] += partial[line, lane]
                store(partial, line, broadcast(0))


@kernel
def gather(task_pulls: Floats, sums: Floats, masses: Floats, shares: Floats, pulls: Floats) -> None:
    """`pulls` = Hᵀ Bᵀ H x, from the tasks' shares of Bᵀ x and from `sums` = Σ x."""
    planes, nodes, _ = pulls.shape
    for plane in range(planes):
        lines = range(plane * nodes, (plane + 1) * nodes)
        for node, line in enumerate(lines):
            total = broadcast(-shares[node]) * load(sums, plane)
            for task in range(len(task_pulls)):
                total = total + load(task_pulls, task * planes * nodes + line)
            store(pulls, line, total)
        whole = _total(pulls, plane, shares[:0])
        for node, line in enumerate(lines):
            store(pulls, line, load(pulls, line) - broadcast(masses[node]) * whole)


@kernel
def advance(
    pulls: Floats, accepted: Floats, momentum: Floats, relaxed_problem: bool, current: Floats, trial: Floats
) -> None:
    """Starts that are `accepted` (1, not 0) go to Λ(`pulls`). The next `trial` lies beyond, by `momentum`."""
    planes, nodes, _ = pulls.shape
    taken, carried = load(accepted, 0), load(momentum, 0)
    for node in range(nodes):
        lines = range(node, planes * nodes, nodes)
        squares = broadcast(TINY)
        for line in lines:
            total = load(pulls, line) + broadcast(INERTIA) * load(current, line)
            store(trial, line, total)
            squares = squares + total * total
        length, squares = _length(squares, relaxed_problem), broadcast(TINY)
        for line in lines:
            move = taken * (load(trial, line) / length - load(current, line))
            store(current, line, load(current, line) + move)
            beyond = load(current, line) + carried * move
            store(trial, line, beyond)
            squares = squares + beyond * beyond
        length = _length(squares, relaxed_problem)
        for line in lines:
            store(trial, line, load(trial, line) / length)


@kernel
def _length(squares: Any, relaxed_problem: bool) -> Any:
    return root(sum_all(squares) if relaxed_problem else sum_by_start(squares))


@kernel
def _total(vectors: Floats, plane: int, factors: Floats) -> Any:
    """The sum of a plane's vectors, each times its factor if there are any. Blocks keep rounding small."""
    nodes = vectors.shape[1]
    total = broadcast(0)
    for first in range(0, nodes, 8 * BLOCK):
        block = broadcast(0)
        for node in range(first, min(first + 8 * BLOCK, nodes)):
            factor = factors[node] if len(factors) else np.float32(1)
            block = block + broadcast(factor) * load(vectors, plane * nodes + node)
        total = total + block
    return total

"""Cross-entropy embedding: ρ = exp(−d² / 2) is read as the chance of a link."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse
from ...data.progress import Progress, portion
from ..kernels import in_parallel, simd_kernel
from .descent import minimize_cost
from .hops import count_hops
from .mds import jittered_start

SOFTENING = 1e-4  # Added to d² / 2, so that two nodes on one spot have a finite cost.
OUT_OF_REACH = 30.0  # At this d² / 2, ρ is below any rounding error.
FACTORS = 64  # So many factors of up to 1 / SOFTENING fit in a float64.
NODES_PER_TASK = 500


def cross_entropy(graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Return nodes × 2 positions that minimise `cost`, for the adjacency matrix of a connected graph."""
    start = jittered_start(count_hops(graph, portion(progress, 0, 0.05)), seed).T
    lower = sparse.tril(graph, format="csr")
    curvature = np.diff(graph.indptr) + 5.0
    return minimize_cost(lambda at: cost(lower, at), start, curvature, 1e-6, portion(progress, 0.1, 1)).T


def cost(lower: Sparse, positions: Floats) -> tuple[float, Floats]:
    """−Σ log ρ over links − Σ log(1 − ρ) over all other pairs, and its gradient. Positions are 2 × nodes."""
    nodes = positions.shape[1]
    x, y = np.ascontiguousarray(positions, np.float32)
    tasks = min(nodes // NODES_PER_TASK + 1, 8)
    forces = np.zeros((tasks, 2, nodes), np.float32)

    def add(task: int) -> float:
        return _add_pairs(lower.indptr, lower.indices, x, y, task, tasks, forces[task, 0], forces[task, 1])

    return sum(in_parallel(add, range(tasks))) if tasks > 1 else add(0), forces.sum(axis=0, dtype=float)


@simd_kernel
def _add_pairs(
    starts: Ints,
    partners: Ints,
    x: Floats,
    y: Floats,
    task: int,
    tasks: int,
    along_x: Floats,
    along_y: Floats,
) -> float:
    """Return `cost` over the pairs of every `tasks`-th node with those before it, and add up its gradient.

    A logarithm is slow, so one serves many pairs.
    """
    one, total = np.float32(1), 0.0
    linked, products = np.zeros(len(x), np.float32), np.ones(len(x))
    for node in range(task, len(x), tasks):
        for link in range(starts[node], starts[node + 1]):
            other = partners[link]
            linked[other] = 1
            total += ((x[node] - x[other]) ** 2 + (y[node] - y[other]) ** 2) / 2
        own_x, own_y, sum_x, sum_y = x[node], y[node], np.float32(0), np.float32(0)
        for other in range(node):
            dx, dy = own_x - x[other], own_y - y[other]
            half_square = np.float32(0.5) * (dx * dx + dy * dy) + np.float32(SOFTENING)
            odds = (one - linked[other]) / _expm1(min(half_square, np.float32(OUT_OF_REACH)))
            products[other] *= 1.0 + odds
            force = linked[other] - odds
            sum_x, sum_y = sum_x + force * dx, sum_y + force * dy
            along_x[other] -= force * dx
            along_y[other] -= force * dy
        along_x[node] += sum_x
        along_y[node] += sum_y
        for link in range(starts[node], starts[node + 1]):
            linked[partners[link]] = 0
        if node // tasks % FACTORS == FACTORS - 1 or node + tasks >= len(x):
            for other in range(node):
                total += np.log(products[other])
                products[other] = 1
    return total


@simd_kernel
def _expm1(value: np.float32) -> np.float32:
    """exp(value) − 1 by a series at value / 32 and five doublings. The library's own would stop SIMD."""
    small, two = value * np.float32(1 / 32), np.float32(2)
    series = np.float32(1 / 6) + small * (np.float32(1 / 24) + small * np.float32(1 / 120))
    result = small + small * small * (np.float32(1 / 2) + small * series)
    for _ in range(5):
        result = result * (result + two)
    return result

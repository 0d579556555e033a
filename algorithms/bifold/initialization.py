"""Initial positions by classical MDS of the joint matrix, or by landmark MDS where that matrix is large."""

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from ...data.arrays import Floats, Ints
from ..kernels import bare_kernel, in_parallel
from .dissimilarity import ModelParameters, fill_dissimilarities
from .pairs import Pairs, batches, blank_pairs
from .points import Points

ALL_POINTS = 400
LANDMARKS = 200
MOST_REFINED_AXES = 20
PAIRS_AT_ONCE = 8_000_000
JITTER = 1e-3


def classical_start(
    points: Points, parameters: ModelParameters, dimensions: int, random: np.random.Generator
) -> Floats:
    """Return dimensions × points by landmark MDS. A little noise separates points that would coincide."""
    landmarks, mass = _landmarks(points)
    among = blank_pairs(
        landmarks, np.full(len(landmarks), len(landmarks)), np.tile(landmarks, len(landmarks))
    )
    squares = _square_targets(points, parameters, among).astype(float)
    np.fill_diagonal(squares, 0)
    projection, centre = _projection(squares, mass, dimensions), mass @ squares
    if len(landmarks) == len(points):
        positions = (squares - centre) @ projection
    else:
        positions = np.tile(-centre @ projection, (len(points), 1))
        slices = min(1 + len(points) * len(landmarks) // PAIRS_AT_ONCE, len(landmarks))
        for some in np.array_split(np.arange(len(landmarks)), slices):
            to_all = blank_pairs(landmarks[some], np.full(len(some), len(points)))
            positions += _square_targets(points, parameters, to_all).T @ projection[some].astype(np.float32)
    noise = random.standard_normal((dimensions, len(points)))
    return np.ascontiguousarray(positions.T + JITTER * np.sqrt(centre @ mass) * noise)


def refined_start(triangle: Pairs, mass: Floats, rough: Floats) -> Floats:
    """Return classical MDS of all pairs, by Lanczos steps from `rough`. It leads to better minima."""
    count, share = len(mass), mass / mass.sum(dtype=float)
    if count <= ALL_POINTS or len(rough) > MOST_REFINED_AXES:
        return rough
    root = np.sqrt(share)

    def centred_product(vector: Floats) -> Floats:
        single = (root * (vector - root * (root @ vector))).astype(np.float32)
        sums = np.sum(
            in_parallel(lambda runs: _square_product(triangle, single, runs), batches(triangle)), axis=0
        )
        return np.asarray(-0.5 * root * (sums - share @ sums))

    operator = LinearOperator((count, count), matvec=centred_product, dtype=np.dtype(float))
    try:
        values, vectors = eigsh(operator, len(rough), which="LA", v0=root * rough.sum(axis=0), tol=1e-2)
    except ArpackError:
        return rough
    return np.asarray(
        (vectors * np.sqrt(np.maximum(values, 0)) / root[:, None]).T[::-1] + JITTER * rough[::-1]
    )


def _square_product(triangle: Pairs, vector: Floats, runs: tuple[int, int]) -> Floats:
    """Return those runs' part of δ² @ vector."""
    product = np.zeros_like(vector)
    _add_squares(triangle, vector, product, *runs)
    return product


@bare_kernel
def _add_squares(triangle: Pairs, vector: Floats, product: Floats, first_run: int, last_run: int) -> None:
    for point in range(first_run, last_run):
        start, own, total = np.uint64(triangle.starts[point]), vector[point], np.float32(0)
        for slot in range(np.uint64(point)):
            square = triangle.delta[start + slot] * triangle.delta[start + slot]
            total += square * vector[slot]
            product[slot] += square * own
        product[point] += total


def _landmarks(points: Points) -> tuple[Ints, Floats]:
    """Some points of each side, and the share of all nodes that each stands for."""
    chosen, mass = [], []
    for side in np.unique(points.side):
        members = np.flatnonzero(points.side == side)
        # The points come in the order of their hashes, so the first few are a random sample.
        chosen.append(members if len(points) <= ALL_POINTS else members[: LANDMARKS // 2])
        own = points.mass[chosen[-1]].astype(float)
        mass.append(own / own.sum() * points.mass[members].sum(dtype=float))
    return np.concatenate(chosen), np.concatenate(mass) / points.mass.sum(dtype=float)


def _square_targets(points: Points, parameters: ModelParameters, pairs: Pairs) -> Floats:
    """Return δ² as a matrix, with a line for each source."""
    return np.square(fill_dissimilarities(points, parameters, pairs).delta).reshape(len(pairs.sources), -1)


def _projection(squares: Floats, mass: Floats, dimensions: int) -> Floats:
    """Return the matrix that turns centred squared distances to the landmarks into coordinates."""
    means, root = squares @ mass, np.sqrt(mass)
    products = -0.5 * (squares - means - means[:, None] + means @ mass) * root * root[:, None]
    count = len(mass)
    values, vectors = linalg.eigh(products, subset_by_index=(max(count - dimensions, 0), count - 1))
    real = np.flatnonzero(values > 1e-6 * (means @ mass))[::-1]
    projection = np.zeros((count, dimensions))
    projection[:, : len(real)] = -0.5 * vectors[:, real] * root[:, None] / np.sqrt(values[real])
    return projection

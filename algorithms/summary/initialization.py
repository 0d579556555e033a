"""Groupings to start from. Each suits a kind of table, and the search keeps the best outcome."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, entry_rows
from ..kernels import serial_blas
from .descent import Labels, Problem

AXES = 16


def hub_start(problem: Problem, side: int, hubs: int) -> Labels:
    """Return labels in which that side's `hubs` nodes of highest degree each stand alone.

    It suits tables where a few popular nodes make the full blocks.
    """
    degrees = np.diff(problem.links[side].indptr)
    own = np.zeros(len(degrees), np.int32)
    chosen = np.argsort(-degrees, kind="stable")[:hubs]
    own[chosen] = np.arange(1, len(chosen) + 1)
    other = np.zeros(problem.links[1 - side].shape[0], np.int32)
    return (own, other) if side == 0 else (other, own)


def spectral_start(problem: Problem, groups: int) -> Labels:
    """k-means on the leading singular vectors. Good for broad blocks, however faint."""
    with serial_blas():
        rows, columns = _embedding(problem.links[0], bool(problem.costs[0].unit), problem.random)
        return _k_means(rows, groups, problem.random), _k_means(columns, groups, problem.random)


def largest_groups(labels: Ints, keep: int) -> Ints:
    """Pool all groups but the `keep` largest."""
    ranks = np.argsort(np.argsort(-np.bincount(labels), kind="stable"))
    return np.minimum(ranks, keep).astype(np.int32)[labels]


def _embedding(links: Sparse, weighted: bool, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Return both sides' leading singular vectors, by subspace iteration.

    Degrees are padded with their mean, or tiny components would take every axis.
    """
    weights, rows = links.data if weighted else np.ones(links.nnz), entry_rows(links)
    degrees = np.bincount(rows, weights, links.shape[0]), np.bincount(links.indices, weights, links.shape[1])
    row_scales, column_scales = ((d + d.mean()) ** -0.5 for d in degrees)
    values = (weights * row_scales[rows] * column_scales[links.indices]).astype(np.float32)
    table = sparse.csr_array((values, links.indices, links.indptr), shape=links.shape)
    wide = links.shape[0] < links.shape[1]
    tall = table.T if wide else table
    short = random.standard_normal((tall.shape[1], min(AXES, *links.shape)), np.float32)
    for _ in range(4):
        short = np.linalg.qr(tall.T @ (tall @ short))[0]
    long = tall @ short
    short = tall.T @ long
    return (short, long) if wide else (long, short)


def _k_means(points: Floats, groups: int, random: np.random.Generator) -> Ints:
    """Return labels by spherical k-means, so that nodes of low degree do not all fall into one group."""
    points = points / np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-20)
    sample = points[random.permutation(len(points))[: 100 * groups]]
    centres = sample[:groups].copy()
    for _ in range(6):
        nearest = np.argmax(sample @ centres.T, axis=1)
        centres[:] = 0
        np.add.at(centres, nearest, sample)
        centres /= np.maximum(np.linalg.norm(centres, axis=1, keepdims=True), 1e-20)
    parts = np.array_split(points, 1 + len(points) // 50_000)
    return np.concatenate([np.argmax(part @ centres.T, axis=1) for part in parts]).astype(np.int32)

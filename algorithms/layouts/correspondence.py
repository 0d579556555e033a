"""Correspondence analysis, from the leading eigenvectors of the normalised adjacency matrix."""

from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import eigsh

from ...data.arrays import Floats, Sparse
from ...data.connectivity import component_labels
from ...data.progress import Progress
from .graph import adjacency, signed

DENSE_NODES = 300
NO_INERTIA = 1e-12


class Axes(NamedTuple):
    """The first two axes: each node's standard coordinates, each axis's inertia, and the table's total."""

    standard: Floats
    inertias: Floats
    total: float


def principal_axes(graph: Sparse) -> Axes:
    """Analyse a table, given as its adjacency matrix. Every node must have a link."""
    shares = graph / graph.max()
    masses, nodes = shares.sum(axis=1), graph.shape[0]
    if nodes < 4:
        return Axes(np.zeros((nodes, 2)), np.zeros(2), 0.0)
    scale = sparse.diags_array(masses**-0.5)
    normal = sparse.csr_array(scale @ shares @ scale)
    if nodes <= DENSE_NODES:
        values, vectors = linalg.eigh(normal.toarray(), subset_by_index=(nodes - 3, nodes - 1))
    else:
        start = np.random.default_rng(0).standard_normal(nodes)
        values, vectors = eigsh(normal, 3, which="LA", v0=start, ncv=40, tol=1e-6)
    # The largest eigenvalue is 1, and belongs to the margins. The next are the table's singular values.
    kept = np.argsort(-values)[1:]
    inertias = values[kept].clip(0) ** 2
    standard = signed(vectors[:, kept]) * np.sqrt(masses.sum() / masses)[:, None]
    return Axes(standard, inertias * (inertias > NO_INERTIA), float(np.square(normal.data).sum() / 2 - 1))


def correspondence(graph: Sparse, seed: int, progress: Progress) -> Floats:
    """Return both sides of a connected graph in principal coordinates: the symmetric map."""
    axes = principal_axes(graph)
    positions = axes.standard * np.sqrt(axes.inertias)
    # So scaled, a component's area goes with its number of nodes.
    return np.asarray(positions * np.sqrt(len(positions)) / (np.ptp(positions, axis=0).max() or 1))


def inertia_shares(links: Sparse) -> tuple[float, float] | None:
    """Return each axis's share of the inertia of the largest component, or None if it has none."""
    labels = component_labels(links)
    largest = labels == np.bincount(labels).argmax()
    if largest.sum() < 2:
        return None
    axes = principal_axes(adjacency(links)[largest][:, largest])
    return (axes.inertias[0] / axes.total, axes.inertias[1] / axes.total) if axes.inertias[0] else None

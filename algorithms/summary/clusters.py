"""The paper's bottom-up state: clusters of both sides in one numbering, rows first, each with its blocks.

A cluster's list may name clusters that have since merged. `compact` brings it up to date when it is needed.
"""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Ints, Sparse
from ..kernels import kernel


class Clusters(NamedTuple):
    """Cluster c has `counts[i]` links to `others[i]`, for i from `starts[c]` up to `ends[c]`."""

    parents: Ints
    sizes: Ints
    starts: Ints
    ends: Ints
    others: Ints
    counts: Ints
    scratch: Ints
    used: Ints


def single_nodes(rows: Sparse, columns: Sparse) -> Clusters:
    """Return the state in which every node is a cluster of its own."""
    nodes, entries = sum(rows.shape), 2 * rows.nnz
    bounds = np.concatenate([rows.indptr[:-1], columns.indptr + rows.nnz]).astype(np.int64)
    # Merged lists are written behind the others, and the gaps are closed when that space runs out.
    others = np.zeros(2 * entries + 1, np.int32)
    others[:entries] = np.concatenate([rows.indices + rows.shape[0], columns.indices])
    return Clusters(
        parents=np.arange(nodes),
        sizes=np.ones(nodes, np.int64),
        starts=bounds[:-1].copy(),
        ends=bounds[1:].copy(),
        others=others,
        counts=np.ones(len(others), np.int32),
        scratch=np.zeros(nodes, np.int64),
        used=np.array([entries]),
    )


def roots_of(clusters: Clusters) -> Ints:
    """Return each node's cluster."""
    roots = clusters.parents
    while (roots != roots[roots]).any():
        roots = roots[roots]
    return roots


@kernel
def root(parents: Ints, cluster: int) -> int:
    """Return the cluster that `cluster` has merged into (union-find, with path halving)."""
    while parents[cluster] != cluster:
        parents[cluster] = parents[parents[cluster]]
        cluster = parents[cluster]
    return cluster


@kernel
def compact(clusters: Clusters, cluster: int) -> None:
    """Update a cluster's list in place: add up the entries of clusters that have merged."""
    parents, _, starts, ends, others, counts, scratch, _ = clusters
    end = starts[cluster]
    for entry in range(starts[cluster], ends[cluster]):
        other = np.int64(others[entry])
        if parents[other] != other:
            other = root(parents, other)  # type: ignore[arg-type, assignment]
        if scratch[other]:
            counts[scratch[other] - 1] += counts[entry]
        else:
            others[end], counts[end] = other, counts[entry]
            end += 1
            scratch[other] = end
    ends[cluster] = end
    for entry in range(starts[cluster], end):
        scratch[others[entry]] = 0


@kernel
def join(clusters: Clusters, kept: int, lost: int) -> None:
    """Merge the cluster `lost` into `kept`."""
    parents, sizes, starts, ends, others, counts, _, used = clusters
    if used[0] + ends[kept] - starts[kept] + ends[lost] - starts[lost] > len(others):
        _close_gaps(clusters)
    start = used[0]
    for cluster in (kept, lost):
        for entry in range(starts[cluster], ends[cluster]):
            others[used[0]], counts[used[0]] = others[entry], counts[entry]
            used[0] += 1
    starts[kept], ends[kept], ends[lost] = start, used[0], starts[lost]
    sizes[kept] += sizes[lost]
    parents[lost] = kept


@kernel
def _close_gaps(clusters: Clusters) -> None:
    _, _, starts, ends, others, counts, _, used = clusters
    old_others, old_counts = others.copy(), counts.copy()
    used[0] = 0
    for cluster in range(len(starts)):
        start = used[0]
        for entry in range(starts[cluster], ends[cluster]):
            others[used[0]], counts[used[0]] = old_others[entry], old_counts[entry]
            used[0] += 1
        starts[cluster], ends[cluster] = start, used[0]

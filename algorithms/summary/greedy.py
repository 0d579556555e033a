"""The paper's two searches. A random cluster merges with its best partner, until no cluster can.

BM-MDL (Algorithm 1) looks for partners two hops away. BM-MDL-LSH (Algorithm 2) looks in hash buckets.
"""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.progress import Progress, portion
from ..kernels import kernel
from .blocks import block_links
from .clusters import Clusters, compact, join, root, roots_of, single_nodes
from .descent import Labels, Problem
from .description_length import is_meta_edge
from .grouping import renumbered
from .minhash import lsh_buckets

THRESHOLDS = [0.99 * 0.9**step for step in range(22)]
TURNS_PER_REPORT = 256
# A hub puts thousands of clusters into one bucket, and trying all pairs of them would take hours.
MOST_IN_BUCKET = 100


class MergeQueue(NamedTuple):
    """The clusters that have not yet failed to merge in this pass: `clusters[starts[side] : ends[side]]`."""

    clusters: Ints
    starts: Ints
    ends: Ints


def merge_greedily(problem: Problem, hashed: bool, progress: Progress) -> Labels:
    """Return the groups that BM-MDL finds, or BM-MDL-LSH if `hashed` (Chan et al. 2019, Algorithms 1 and 2)."""
    clusters = single_nodes(*problem.links)
    if hashed:
        for step, threshold in enumerate(THRESHOLDS):
            rings = lsh_buckets(clusters, _alive(clusters), threshold, problem.random)
            share = portion(progress, step / len(THRESHOLDS), (step + 1) / len(THRESHOLDS))
            _merge_until_stuck(problem, clusters, rings, share)
    else:
        _merge_until_stuck(problem, clusters, np.zeros((0, 0), np.int32), progress)
    rows, columns = np.split(roots_of(clusters), [problem.links[0].shape[0]])
    return _merge_edgeless_groups(problem, (renumbered(rows), renumbered(columns)))


def _alive(clusters: Clusters) -> Ints:
    return np.flatnonzero(clusters.parents == np.arange(len(clusters.parents)))


def _merge_until_stuck(problem: Problem, clusters: Clusters, rings: Ints, progress: Progress) -> None:
    rows, columns = problem.costs
    betas = np.repeat([rows.beta, columns.beta], problem.links[0].shape)
    marks = np.zeros((3, len(betas)), np.int64)
    first = count = len(_alive(clusters))
    before = count + 1
    while count < before:
        alive, before = _alive(clusters), count
        border = np.searchsorted(alive, problem.links[0].shape[0])
        pending = MergeQueue(alive, np.array([0, border]), np.array([border, len(alive)]))
        while (pending.starts < pending.ends).any():
            draws = problem.random.random(TURNS_PER_REPORT)
            count -= _take_turns(clusters, pending, draws, rings, rows.alpha, betas, *marks)
            progress(1 - count / first, "Merging groups")


def _merge_edgeless_groups(problem: Problem, labels: Labels) -> Labels:
    """Merge each side's groups that have no meta-edge.

    They are never each other's partners, yet it saves β each.
    """
    for side in (0, 1):
        blocks = block_links(problem.links[0], *labels).tocoo()
        cells = np.bincount(labels[0])[blocks.row] * np.bincount(labels[1])[blocks.col]
        busy = np.zeros(blocks.shape[side], bool)
        busy[blocks.coords[side][is_meta_edge(blocks.data, cells, problem.costs[0].alpha)]] = True
        pooled = renumbered(np.where(busy[labels[side]], labels[side] + 1, 0))
        labels = (pooled, labels[1]) if side == 0 else (labels[0], pooled)
    return labels


@kernel
def _take_turns(
    clusters: Clusters,
    pending: MergeQueue,
    draws: Floats,
    rings: Ints,
    alpha: float,
    betas: Floats,
    seen: Ints,
    partners: Ints,
    own: Ints,
) -> int:
    """Merge random clusters with their best partners (Chan et al. 2019, Algorithm 1), and count the merges.

    Rows and columns take turns. Drawn from one list, the longer side would merge first, and merge worse.
    `seen`, `partners` and `own` are work space, and the first and last are left at zero.
    """
    parents, sizes, starts, ends, others, counts, _, _ = clusters
    merged = 0
    for turn, draw in enumerate(draws):
        cluster = _draw(pending, parents, turn % 2, draw)
        if cluster < 0:
            continue
        compact(clusters, cluster)
        found = _find_partners(clusters, cluster, rings, seen, partners)
        for entry in range(starts[cluster], ends[cluster]):
            own[others[entry]] = counts[entry]
        best, most, size = -1, 0.0, sizes[cluster]
        for partner in partners[:found]:
            seen[partner] = 0
            compact(clusters, partner)
            # The paper's cost_reduction_for_bundling, summed over the blocks of both.
            saving, both = betas[cluster], size + sizes[partner]
            for entry in range(starts[cluster], ends[cluster]):
                links, width = np.int64(counts[entry]), sizes[others[entry]]
                saving += _cost(links, size * width, alpha) - _cost(links, both * width, alpha)
            for entry in range(starts[partner], ends[partner]):
                links, width, mine = np.int64(counts[entry]), sizes[others[entry]], own[others[entry]]
                saving += _cost(links, sizes[partner] * width, alpha) + _cost(mine, both * width, alpha)
                saving -= _cost(links + mine, both * width, alpha)
            if saving > most:
                best, most = partner, saving
        for entry in range(starts[cluster], ends[cluster]):
            own[others[entry]] = 0
        if best >= 0:
            join(clusters, cluster, int(np.int64(best)))
            pending.ends[turn % 2] += 1
            merged += 1
    return merged


@kernel
def _draw(pending: MergeQueue, parents: Ints, side: int, draw: float) -> int:
    """Take out a random living cluster, or -1. It stays just past the end, from where it can be put back."""
    queue, starts, ends = pending
    while starts[side] < ends[side]:
        place = starts[side] + int(draw * (ends[side] - starts[side]))
        ends[side] -= 1
        cluster: int = queue[place]
        queue[place], queue[ends[side]] = queue[ends[side]], cluster
        if parents[cluster] == cluster:
            return cluster
    return -1


@kernel
def _cost(links: np.int64, cells: np.int64, alpha: float) -> float:
    """Return one block's cost (Chan et al. 2019, eq. 1)."""
    return min(1 + alpha * (cells - links), alpha * links)


@kernel
def _find_partners(clusters: Clusters, cluster: int, rings: Ints, seen: Ints, partners: Ints) -> int:
    parents, _, starts, ends, others, _, _, _ = clusters
    found, seen[cluster] = 0, 1
    for band in range(rings.shape[1]):
        member = rings[cluster, band]
        for _ in range(MOST_IN_BUCKET):
            if member == cluster:
                break
            partner = root(parents, np.int64(member))  # type: ignore[arg-type]
            if not seen[partner]:
                seen[partner], partners[found] = 1, partner
                found += 1
            member = rings[member, band]
    for entry in range(starts[cluster], ends[cluster] if len(rings) == 0 else 0):
        middle = np.int64(others[entry])
        compact(clusters, middle)  # type: ignore[arg-type]
        for partner in others[starts[middle] : ends[middle]]:
            if not seen[partner]:
                seen[partner], partners[found] = 1, partner
                found += 1
    seen[cluster] = 0
    return found

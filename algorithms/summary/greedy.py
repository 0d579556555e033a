"""The paper's two searches. A random cluster merges with its best partner, until no cluster can.

BM-MDL (Algorithm 1) looks for partners two hops away. BM-MDL-LSH (Algorithm 2) looks in hash buckets.
"""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel
from ..progress import Progress, portion
from .clusters import Clusters, join, root, roots_of, single_nodes, tidy
from .descent import Labels, Problem
from .grouping import renumbered
from .hashing import bucket_rings
from .lengths import is_meta_edge
from .tables import block_links

THRESHOLDS = [0.99 * 0.9**step for step in range(22)]
TURNS_PER_REPORT = 256
# A hub puts thousands of clusters into one bucket, and trying all pairs of them would take hours.
MOST_IN_BUCKET = 100


def merge_greedily(problem: Problem, hashed: bool, progress: Progress) -> Labels:
    clusters = single_nodes(*problem.links)
    if hashed:
        for step, threshold in enumerate(THRESHOLDS):
            rings = bucket_rings(clusters, _alive(clusters), threshold, problem.random)
            share = portion(progress, step / len(THRESHOLDS), (step + 1) / len(THRESHOLDS))
            _merge_until_stuck(problem, clusters, rings, share)
    else:
        _merge_until_stuck(problem, clusters, np.zeros((0, 0), np.int32), progress)
    rows, columns = np.split(roots_of(clusters), [problem.links[0].shape[0]])
    return _pool_idle(problem, (renumbered(rows), renumbered(columns)))


def _alive(clusters: Clusters) -> Ints:
    return np.flatnonzero(clusters.parents == np.arange(len(clusters.parents)))


def _merge_until_stuck(problem: Problem, clusters: Clusters, rings: Ints, progress: Progress) -> None:
    rows, columns = problem.costs
    betas = np.repeat([rows.beta, columns.beta], problem.links[0].shape)
    marks = np.zeros((3, len(betas)), np.int64)
    first = count = len(_alive(clusters))
    merged = 1
    while merged:
        queue, merged = problem.random.permutation(_alive(clusters)), 0
        for start in range(0, len(queue), TURNS_PER_REPORT):
            turns = queue[start : start + TURNS_PER_REPORT]
            merged += _take_turns(clusters, turns, rings, rows.alpha, betas, *marks)
            progress(1 - (count - merged) / first, "Merging groups")
        count -= merged


def _pool_idle(problem: Problem, labels: Labels) -> Labels:
    """Groups with no meta-edge are never each other's partners, yet pooling them saves β each."""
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
    turns: Ints,
    rings: Ints,
    alpha: float,
    betas: Floats,
    seen: Ints,
    partners: Ints,
    own: Ints,
) -> int:
    """`seen`, `partners` and `own` are work space, and the first and last are left at zero."""
    parents, sizes, starts, ends, others, counts, _, _ = clusters
    merged = 0
    for cluster in turns:
        if parents[cluster] != cluster:
            continue
        tidy(clusters, cluster)
        found = _find_partners(clusters, cluster, rings, seen, partners)
        for entry in range(starts[cluster], ends[cluster]):
            own[others[entry]] = counts[entry]
        best, most, size = -1, 0.0, sizes[cluster]
        for partner in partners[:found]:
            seen[partner] = 0
            tidy(clusters, partner)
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
            merged += 1
    return merged


@kernel
def _cost(links: np.int64, cells: np.int64, alpha: float) -> float:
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
        tidy(clusters, middle)  # type: ignore[arg-type]
        for partner in others[starts[middle] : ends[middle]]:
            if not seen[partner]:
                seen[partner], partners[found] = 1, partner
                found += 1
    seen[cluster] = 0
    return found

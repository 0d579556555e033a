"""Choosing the part of a large network that is drawn."""

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, entry_rows, other
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from .pairs import Pairs


def neighbourhood(dataset: Dataset, centre: Selection, steps: int, most: int) -> tuple[Ints, int]:
    """Return at most `most` links within so many steps of `centre`, by position, and how many there are in all.

    The first step prefers heavy links. In the second, each partner takes turns to add its link to the node
    that is most like the centre.
    """
    links = dataset.biadjacency
    ends = {"row": entry_rows(links), "column": links.indices}
    first = np.flatnonzero(
        centre.mask(dataset, "row")[ends["row"]] | centre.mask(dataset, "column")[ends["column"]]
    )
    popularity = np.sum([dataset.degrees(side)[ends[side][first]] for side in SIDES], axis=0)
    kept = first[np.lexsort((-popularity, -links.data[first]))][
        : most if steps == 1 or len(first) <= most // 2 else most // 8
    ]
    if steps == 1:
        return np.sort(kept), len(first)
    turns, reached = np.full(links.nnz, np.inf), np.zeros(links.nnz, bool)
    for side in SIDES:
        near, far, degrees = ends[side], ends[other(side)], dataset.degrees(other(side))
        onward = np.isin(near, near[first])
        shared = np.bincount(far, onward, len(degrees))
        jaccard = shared / (degrees + len(np.unique(near[first])) - shared).clip(1)
        open_to = np.flatnonzero(np.isin(near, near[kept]) & ~centre.mask(dataset, side)[near])
        open_to = open_to[np.argsort(-jaccard[far[open_to]], kind="stable")]
        turns[open_to] = np.minimum(turns[open_to], _ranks(near[open_to]))
        reached |= onward
    turns[kept] = -1
    best = np.argsort(turns, kind="stable")[:most]
    return np.sort(best[turns[best] < np.inf]), int(reached.sum())


def strongest_ties(ties: Pairs, strengths: Floats, sizes: Ints, most_nodes: int, most_ties: int) -> Ints:
    """Return the positions of the ties to draw: among the largest nodes, each one's strongest, as many as fit."""
    tied = np.union1d(ties.sources, ties.targets)
    shown = np.zeros(len(sizes), bool)
    shown[tied[np.argsort(-sizes[tied], kind="stable")[:most_nodes]]] = True
    among = np.flatnonzero(shown[ties.sources] & shown[ties.targets])
    if len(among) <= most_ties:
        return among
    among = among[np.argsort(-strengths[among], kind="stable")]
    ends = np.column_stack([ties.sources[among], ties.targets[among]]).ravel()
    return np.sort(among[np.argsort(_ranks(ends).reshape(-1, 2).min(axis=1), kind="stable")[:most_ties]])


def _ranks(nodes: Ints) -> Ints:
    """Return for each entry how many earlier ones name the same node."""
    order, ranks = np.argsort(nodes, kind="stable"), np.empty(len(nodes), int)
    ranks[order] = np.arange(len(nodes)) - np.searchsorted(nodes[order], nodes[order])
    return ranks

"""Dividing one side of a map into regions, each named by the nodes of the other side that set it apart."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from ...data.arrays import Floats, Ints, Sparse

ROUNDS = 15
MOST_FITTED = 6000
FEWEST_MEMBERS = 6
LEAST_SHARE = 0.25
LEAST_LIFT = 1.5
"""A node names a region only if that share of its members link to it, and that many times as often as others."""
MOST_NAMES = 3


class Region(NamedTuple):
    """A region's nodes, and those of the other side that are typical of it, the most typical first."""

    members: Ints
    typical: Ints


def find_regions(links: Sparse, positions: Floats, count: int) -> list[Region]:
    """Divide the rows of `links` into `count` regions by k-means. Return those with a name, the clearest first."""
    labels = _k_means(positions, count)
    sizes, totals = np.bincount(labels), np.bincount(links.indices, minlength=links.shape[1])
    membership = sparse.csr_array((np.ones(len(labels)), (labels, np.arange(len(labels)))))
    tallies, found = membership @ links.astype(bool), []
    for region in np.flatnonzero(sizes >= FEWEST_MEMBERS):
        span = slice(*tallies.indptr[region : region + 2])
        nodes, here = tallies.indices[span], tallies.data[span]
        share, elsewhere = (
            here / sizes[region],
            (totals[nodes] - here + 1) / (len(labels) - sizes[region] + 1),
        )
        # Each node's term in the Kullback–Leibler divergence of the region from the whole.
        scores = share * np.log(share * len(labels) / totals[nodes])
        scores *= (share >= LEAST_SHARE) & (share >= LEAST_LIFT * elsewhere)
        best = np.argsort(-scores, kind="stable")[:MOST_NAMES]
        if len(best := best[scores[best] > 0.3 * scores.max(initial=0)]):
            found.append(
                (sizes[region] * scores[best].sum(), Region(np.flatnonzero(labels == region), nodes[best]))
            )
    found.sort(key=lambda scored: -scored[0])
    # A name that stood twice would not say which is meant.
    named: list[Region] = []
    for _, one in found:
        if not any(set(one.typical) <= set(other.typical) for other in named):
            named.append(one)
    return named


def _k_means(positions: Floats, count: int) -> Ints:
    """Label the points by Lloyd's algorithm from a k-means++ start. Identical points count once."""
    random = np.random.default_rng(0)
    places = positions[np.unique(positions[:, 0], return_index=True)[1]]
    places = random.permutation(places)[:MOST_FITTED]
    centres, squares = places[: min(count, len(places))].copy(), np.full(len(places), np.inf)
    for number in range(1, len(centres)):
        squares = np.minimum(squares, np.square(places - centres[number - 1]).sum(axis=1))
        centres[number] = places[np.searchsorted(np.cumsum(squares), random.random() * squares.sum())]
    for _ in range(ROUNDS):
        labels = np.asarray(KDTree(centres).query(places)[1])
        sizes = np.bincount(labels)
        centres = (
            np.column_stack([np.bincount(labels, axis) for axis in places.T])[sizes > 0]
            / sizes[sizes > 0, None]
        )
    return np.asarray(KDTree(centres).query(positions)[1])

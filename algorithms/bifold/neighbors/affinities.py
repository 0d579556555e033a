"""What a neighbour map tries to keep: three sets of affinities, within each side and across the links.

Each set is normalised on its own. So the few nodes of a short side spread over the whole map, where one t-SNE of
all nodes would pile them up.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from ....data.arrays import Floats, Ints, Sparse, canonical, entry_rows
from ....data.progress import Progress, portion
from ..points import Points
from .search import most_alike

NEIGHBORS = 10
LINK_WEIGHT = 0.6
LINK_CHARGE = 0.6
"""A node repels the other side by this power of its affinity to it. At 0, rare nodes are driven to the rim."""


@dataclass(frozen=True, eq=False)
class Term:
    """One Kullback–Leibler divergence of the map's loss.

    Attributes:
        affinities: points × points, symmetric, with the sum 1.
        groups: the one side whose points repel each other, or the two that repel one another.
        charges: how strongly each point repels.
        width: the distance at which a pair's closeness has halved.
        weight: its factor in the loss.
    """

    affinities: Sparse
    groups: tuple[Ints, ...]
    charges: Floats
    width: float
    weight: float


def loss_terms(points: Points, axes: Floats, progress: Progress) -> list[Term]:
    """Return the terms for one connected component. `axes` are rough positions, which speed up the search."""
    sides = [np.flatnonzero(points.side == side) for side in (0, 1)]
    short, long = sorted(map(len, sides))
    terms, done = [], 0.0
    for members in sides:
        share = len(members) / len(points)
        if len(members) > 2:
            ordered = members[KDTree(axes[members]).indices]
            affinities = _within(points, ordered, portion(progress, done, done + share))
            # A short side's points lie wider apart, since they fill the same area.
            width = np.sqrt(long / len(members))
            terms.append(Term(affinities, (members,), np.ones(len(points)), width, 1 / width))
        done += share
    affinities = _across(points.links)
    charges = (len(points) * affinities.sum(axis=1)) ** LINK_CHARGE
    width = (long / short * len(points) / 1000) ** 0.25
    return [*terms, Term(affinities, tuple(sides), charges, width, LINK_WEIGHT)]


def _within(points: Points, members: Ints, progress: Progress) -> Sparse:
    """Each point shares out its affinity among its most alike, in proportion to Jaccard²."""
    # A point that stands for several nodes counts as often.
    links = canonical(points.links[members].multiply(points.mass), np.float32)
    nodes, similarity = most_alike(links, NEIGHBORS, progress)
    shares = np.square(similarity, dtype=float)
    shares /= shares.sum(axis=1, keepdims=True)
    ends = np.repeat(members, NEIGHBORS), members[nodes.ravel()]
    directed = sparse.csr_array((shares.ravel(), ends), shape=(len(points), len(points)))
    return canonical((directed + directed.T) / (2 * len(members)), np.float32)


def _across(links: Sparse) -> Sparse:
    """Each link's strength, over the geometric mean of its ends' totals."""
    totals = np.asarray(links.sum(axis=1), float)
    shares = links.data / np.sqrt(totals[entry_rows(links)] * totals[links.indices])
    return canonical(
        sparse.csr_array((shares / shares.sum(), links.indices, links.indptr), shape=links.shape), np.float32
    )

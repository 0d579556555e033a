"""Connected components of the pairs that have weight. They exert no force on each other, and are fitted apart."""

import numpy as np
from scipy.sparse import csgraph

from ...data.arrays import Ints
from .dissimilarity import MEMBERSHIP, ModelParameters
from .points import Points

FITTED_SEPARATELY = 40
"""So many of the largest components are fitted and rotated one by one, and the rest together."""


def find_components(points: Points, parameters: ModelParameters) -> Ints:
    """Return each point's component, numbered from 0 for the one with the most nodes."""
    labels = linked_components(points) if parameters.model == MEMBERSHIP else _joined_by_known_cells(points)
    return _by_size(points, labels if parameters.link_weight else 2 * labels + points.side)


def linked_components(points: Points) -> Ints:
    """Return the components that links join, numbered likewise."""
    return _by_size(points, csgraph.connected_components(points.links, directed=False)[1])


def _by_size(points: Points, labels: Ints) -> Ints:
    labels = np.unique(labels, return_inverse=True)[1]
    ranks = np.argsort(np.argsort(-np.bincount(labels, points.mass), kind="stable"))
    return ranks[labels]


def _joined_by_known_cells(points: Points) -> Ints:
    """Label the components that known cells join.

    The breadth-first search reads only the unknown cells, since the known ones may be billions.
    """
    unknown, labels = points.between < 0, np.full(len(points), -1)
    for origin in range(len(points)):
        if labels.min() >= 0:
            break
        front = np.array([origin] if labels[origin] < 0 else [], int)
        while len(front):
            labels[front] = origin
            reached = np.bincount(unknown[front].indices, minlength=len(points)) < len(front)
            front = np.flatnonzero(reached & (labels < 0) & (points.side != points.side[front[0]]))
    return labels

"""The parts of a table that exert no force on each other, and so are mapped one by one."""

import numpy as np
from scipy.sparse import csgraph

from ...data.arrays import Ints
from .dissimilarity import MEMBERSHIP, Rule
from .points import Points

SOLO_PARTS = 40
"""The largest parts are fitted and turned one by one, and the crumbs all in one go."""


def find_parts(points: Points, rule: Rule) -> Ints:
    """Each point's part, numbered from the part with the most nodes down."""
    labels: Ints
    if rule.model == MEMBERSHIP:
        labels = csgraph.connected_components(points.links, directed=False)[1]
    else:
        labels = _joined_by_known_cells(points)
    if not rule.link_weight:
        labels = 2 * labels + points.side
    labels = np.unique(labels, return_inverse=True)[1]
    ranks = np.argsort(np.argsort(-np.bincount(labels, points.mass), kind="stable"))
    return ranks[labels]


def _joined_by_known_cells(points: Points) -> Ints:
    """A breadth-first search that looks only at the unknown cells, since the known ones may be billions."""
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

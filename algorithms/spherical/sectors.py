"""The embedding with a sector of the circles for each connected component."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...data.arrays import Floats, Ints, Sparse
from ...data.connectivity import component_labels
from ...data.progress import Progress, portion
from .directions import Directions, find_directions, has_contrast
from .spacing import angles_of

NARROWEST = np.radians(4)  # A component with less room lies at one angle.
WIDEST_GAP = np.radians(16)


def directions_in_sectors(
    links: Sparse, dimensions: int, seed: int, progress: Progress, correct_degrees: bool
) -> Directions:
    """Embed each component alone, and narrow it to a sector in proportion to its nodes, the largest first."""
    find = partial(find_directions, dimensions=dimensions, seed=seed, correct_degrees=correct_degrees)
    labels, rows = component_labels(links), links.shape[0]
    if np.count_nonzero(np.bincount(labels) > 1) < 2:
        return find(links, progress=progress)
    labels, sizes = _by_size(labels)
    ends = np.append(0, np.cumsum(sizes) / sizes.sum())
    widths, middles = 2 * np.pi * np.diff(ends), np.pi * (ends[:-1] + ends[1:] - ends[1])
    vectors, undecided = np.zeros((len(labels), dimensions)), np.zeros(len(labels), bool)
    vectors[:, 0], solved = 1, []
    for label in np.flatnonzero(widths >= NARROWEST):
        own = labels == label
        part = links[own[:rows]][:, own[rows:]]
        if part.nnz and has_contrast(part, correct_degrees):
            report = portion(progress, ends[label], ends[label + 1])
            solved.append(found := find(part, progress=report))
            room = widths[label] - min(widths[label] / 3, WIDEST_GAP)
            vectors[own] = _narrowed(np.vstack([found.rows, found.columns]), room)
            undecided[own] = np.concatenate(found.undecided)
    vectors[:] = _at_angles(vectors, angles_of(vectors) + middles[labels])
    first = solved[0] if solved else find(links, progress=progress)
    return replace(
        first, rows=vectors[:rows], columns=vectors[rows:], undecided=(undecided[:rows], undecided[rows:])
    )


def _by_size(labels: Ints) -> tuple[Ints, Ints]:
    """Renumber the components from the largest down, and give their sizes. Nodes without links count as one node."""
    sizes = np.bincount(labels)
    ranks = np.argsort(np.argsort(-sizes, kind="stable"))
    count = np.count_nonzero(sizes > 1)
    return np.minimum(ranks, count)[labels], np.sort(sizes)[::-1][: count + 1]


def _narrowed(vectors: Floats, room: float) -> Floats:
    """Cut the circle at its widest gap, and scale the angles to lie within `room`, around 0."""
    angles = angles_of(vectors)
    ordered = np.sort(angles)
    angles = (angles - ordered[np.diff(ordered, prepend=ordered[-1] - 2 * np.pi).argmax()]) % (2 * np.pi)
    return _at_angles(vectors, (angles - angles.max() / 2) * room / (2 * np.pi))


def _at_angles(vectors: Floats, angles: Floats) -> Floats:
    lengths = np.hypot(vectors[:, 0], vectors[:, 1])
    return np.column_stack([lengths * np.cos(angles), lengths * np.sin(angles), vectors[:, 2:]])

"""Layout of a coarse network in a rectangle, without overlapping nodes."""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from ...data.arrays import Floats, Ints, Sparse, canonical, entry_rows
from ..layouts import LAYOUTS, lay_out
from .backbone import link_ranks, pearson_residuals

TWO_COLUMNS = "columns"
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
_LINKS_A_NODE = 2
_PUSHES = 80


def place_nodes(links: Sparse, radii: Floats, layout: str, size: Floats) -> Floats:
    """Return positions, rows first, in a rectangle of that size. Only the backbone's links shape the layout."""
    backbone = links.copy()
    if links.nnz:
        backbone.data = (link_ranks(links, pearson_residuals(links, links)) <= _LINKS_A_NODE).astype(float)
    backbone = canonical(backbone, float)
    if not backbone.nnz and layout != TWO_COLUMNS:
        return remove_overlaps(scale_to_fit(sunflower(len(radii)), size), radii, size)
    if layout == TWO_COLUMNS:
        return _two_columns(backbone, radii, size)
    points = np.concatenate(lay_out(backbone, layout))
    if LAYOUTS[layout].circular:
        scaled = points / max(np.abs(points).max(), 1e-9) * (size.min() / 2 - radii.max())
        return remove_overlaps(scaled + size / 2, radii, size, airiness=0)
    return remove_overlaps(scale_to_fit(_best_rotation(points), size), radii, size)


def scale_to_fit(points: Floats, size: Floats) -> Floats:
    """Stretch points to fill a rectangle of that size, less a margin."""
    spans = np.ptp(points, axis=0)
    flat = spans <= 1e-9 * spans.max()
    shares = (points - points.min(axis=0)) / np.where(flat, 1, spans)
    return np.asarray(np.where(flat, 0.5, 0.04 + 0.92 * shares) * size)


def sunflower(count: int) -> Floats:
    """Points that fill a disc evenly, about one unit apart."""
    turns = np.arange(count) * _GOLDEN_ANGLE
    distances = np.sqrt(np.arange(count) / np.pi)
    return np.column_stack([distances * np.cos(turns), distances * np.sin(turns)])


def remove_overlaps(points: Floats, radii: Floats, size: Floats, *, airiness: float = 0.36) -> Floats:
    """Push overlapping discs apart. `airiness` is the gap, as a share of the mean spacing."""
    gap = 2 + airiness * np.sqrt(size.prod() / len(points))
    margins = np.minimum(radii[:, None] + 1, size / 2)
    points = np.clip(points + 1e-3 * sunflower(len(points)), margins, size - margins)
    for _ in range(_PUSHES):
        a, b = KDTree(points).query_pairs(2 * radii.max() + gap, output_type="ndarray").T
        apart = points[a] - points[b] + 1e-6 * np.column_stack([np.cos(a + b), np.sin(a + b)])
        distances = np.hypot(*apart.T)
        overlaps = np.maximum(radii[a] + radii[b] + gap - distances, 0)
        if overlaps.max(initial=0) < 0.5:
            break
        pushes = apart * (0.5 * overlaps / distances)[:, None]
        np.add.at(points, a, pushes)
        np.subtract.at(points, b, pushes)
        points = np.clip(points, margins, size - margins)
    return points


def _best_rotation(points: Floats) -> Floats:
    """Rotate points so that they fill their bounding box best, with its long side across."""
    angles = np.linspace(0, np.pi, 36, endpoint=False)
    turns = [points @ np.array([[np.cos(a), -np.sin(a)], [np.sin(a), np.cos(a)]]) for a in angles]
    return np.asarray(min(turns, key=lambda turned: np.ptp(turned[:, 0]) * np.ptp(turned[:, 1]) ** 1.3))


def _two_columns(links: Sparse, radii: Floats, size: Floats) -> Floats:
    """Return a column for each side, ordered by the barycentre heuristic to reduce crossings."""
    graph = sparse.block_array([[None, links], [links.T, None]], format="csr")
    order = sparse.csgraph.reverse_cuthill_mckee(graph, symmetric_mode=True)
    left: Ints
    right: Ints
    left, right = (np.argsort(np.argsort(part)) for part in np.split(np.argsort(order), [links.shape[0]]))
    for _ in range(8):
        left = _barycentre_ranks(entry_rows(links), right[links.indices], len(left))
        right = _barycentre_ranks(links.indices, left[entry_rows(links)], len(right))
    heights = [
        _stacked(ranks, part, size[1])
        for ranks, part in zip((left, right), np.split(radii, [len(left)]), strict=True)
    ]
    return np.column_stack([np.repeat([0.3, 0.7], links.shape) * size[0], np.concatenate(heights)])


def _barycentre_ranks(nodes: Ints, far_ranks: Ints, count: int) -> Ints:
    degrees = np.bincount(nodes, minlength=count)
    means = np.where(degrees > 0, np.bincount(nodes, far_ranks, count) / np.maximum(degrees, 1), np.inf)
    return np.argsort(np.argsort(means, kind="stable"))


def _stacked(ranks: Ints, radii: Floats, height: float) -> Floats:
    room = 2 * np.maximum(radii, 7)[np.argsort(ranks)]
    return np.asarray(((np.cumsum(room) - room / 2) / room.sum() * height)[ranks])

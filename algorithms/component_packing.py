"""Setting the separate components of a map side by side, without changing any distance inside one."""

import numpy as np

from ..data.arrays import Floats, Ints

ASPECT = 1.5


def pack(positions: Floats, components: Ints) -> Floats:
    """Move each component (labelled 0, 1, 2 …) so that their boxes lie apart on the first two axes.

    The component with the most points comes first, at the left, and ties keep the order of their labels.
    """
    sizes = np.bincount(components)
    if len(sizes) < 2:
        return positions
    low = np.full((len(sizes), positions.shape[1]), np.inf)
    high = -low
    np.minimum.at(low, components, positions)
    np.maximum.at(high, components, positions)
    extents = (high - low)[:, :2]
    gap = (extents.max() or 1.0) * min(0.15, 0.4 / np.sqrt(len(sizes)))
    order = np.argsort(-sizes, kind="stable")
    centres = np.zeros_like(low)
    centres[order, :2] = _centres(extents[order] + gap)
    packed: Floats = positions + (centres - (low + high) / 2)[components]
    return np.asarray(packed - packed.mean(axis=0))


def _centres(boxes: Floats) -> Floats:
    """Stack the boxes in columns, from the top down and from left to right."""
    if boxes.shape[1] == 1:
        return np.cumsum(boxes, axis=0) - boxes / 2
    limit = max(boxes[:, 1].max(), np.sqrt(boxes.prod(axis=1).sum() / ASPECT))
    columns, depths = np.empty(len(boxes), np.int64), np.empty(len(boxes))
    column, depth = 0, 0.0
    for box, height in enumerate(boxes[:, 1].tolist()):
        if depth + height > limit:
            column, depth = column + 1, 0.0
        columns[box], depths[box] = column, depth + height / 2
        depth += height
    widths = np.zeros(column + 1)
    np.maximum.at(widths, columns, boxes[:, 0])
    heights = np.bincount(columns, boxes[:, 1])
    return np.column_stack([(np.cumsum(widths) - widths / 2)[columns], heights[columns] / 2 - depths])

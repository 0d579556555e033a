"""Dashed boxes round the parts of a map, which say that the gaps between them mean nothing."""

import numpy as np

from ...data.arrays import Ints
from ..cell import Cell
from ..node_map import Placement

_MOST_BOXES = 40
_PADDING = 13


def draw_part_boxes(cell: Cell, placed: Placement, parts: Ints) -> None:
    """`parts` has the rows' and then the columns'. A 3-D map gets none: they could not turn with it."""
    if placed.rows.shape[1] != 2 or not 0 < parts.max() < _MOST_BOXES:
        return
    positions, padding = np.vstack(placed), min(_PADDING, cell.box.height / 40) / cell.pixels_per_unit
    line = {"width": 1, "dash": "3px,3px", "color": cell.look.theme.neutral}
    # A part that is nearly the whole map needs no box.
    for part in range(int(np.mean(parts == 0) > 0.8), parts.max() + 1):
        own = positions[parts == part]
        (left, bottom), (right, top) = (
            (own.min(axis=0) - padding).tolist(),
            (own.max(axis=0) + padding).tolist(),
        )
        corners = {"x0": left, "x1": right, "y0": bottom, "y1": top}
        cell.shape({"type": "rect", "name": "part", "layer": "below", "opacity": 0.6, "line": line} | corners)

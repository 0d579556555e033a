"""Faint guides on a map: boxes round its parts, and a floor that shows how a 3-D map is turned."""

import numpy as np

from ...data.arrays import Ints
from ..figure.subplot import Subplot
from ..node_map.figure import Placement
from ..node_map.rotation import points, project

_MOST_BOXES = 40
_PADDING = 13
_FLOOR_LINES = 7


def draw_part_boxes(subplot: Subplot, placed: Placement, parts: Ints) -> None:
    """Draw a dashed box round each connected component. `parts` has the rows' components and then the columns'."""
    if placed.rows.shape[1] != 2 or not 0 < parts.max() < _MOST_BOXES:
        return
    positions, padding = np.vstack(placed), min(_PADDING, subplot.box.height / 40) / subplot.pixels_per_unit
    line = {"width": 1, "dash": "3px,3px", "color": subplot.render.theme.neutral}
    # A part that is nearly the whole map needs no box.
    for part in range(int(np.mean(parts == 0) > 0.8), parts.max() + 1):
        own = positions[parts == part]
        (left, bottom), (right, top) = (
            (own.min(axis=0) - padding).tolist(),
            (own.max(axis=0) + padding).tolist(),
        )
        corners = {"x0": left, "x1": right, "y0": bottom, "y1": top}
        subplot.shape(
            {"type": "rect", "name": "part", "layer": "below", "opacity": 0.6, "line": line} | corners
        )


def draw_floor(subplot: Subplot, placed: Placement) -> None:
    """Draw a round grid through the middle of a 3-D map, to show its rotation."""
    if placed.rows.shape[1] < 3:
        return
    reach = np.abs(np.vstack(placed)).max(axis=0)
    across, around = np.linspace(-1, 1, _FLOOR_LINES + 2)[1:-1], np.linspace(0, 2 * np.pi, 61)
    half, gaps = np.sqrt(1 - across**2), np.full(_FLOOR_LINES, np.nan)
    one, two = np.column_stack([across, across, gaps]).ravel(), np.column_stack([half, -half, gaps]).ravel()
    x, z = np.concatenate([one, two, np.cos(around)]), np.concatenate([two, one, np.sin(around)])
    floor = np.column_stack([x, 0 * x, z]) * min(0.9 * reach[0], 1.5 * reach[2])
    line = {"width": 0.8, "color": subplot.render.theme.faint}
    subplot.add(points(project(floor, subplot.render)) | {"mode": "lines", "name": "floor", "line": line})

"""Two concentric spheres in each panel."""

import numpy as np

from ...data.arrays import Floats, Side
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.render_options import Bounds
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..node_map.figure import MapStyle, Placement, node_map
from ..node_map.rotation import points, project
from .circles import Placed, Style
from .links import MOST_LINKS


def spheres(context: Context, placed: Placed, style: Style) -> Canvas:
    """Draw the two sides on concentric spheres."""

    def sized(one: Placement) -> Placement:
        return on_shells(one, style.inner)

    shells = (
        sized(placed)
        if isinstance(placed, Placement)
        else [sized(one) if isinstance(one, Placement) else one for one in placed]
    )
    render = MapStyle(
        style.sides, links=MOST_LINKS // 2 * style.links, bounds=Bounds(-2, 2, -2, 2), under=_wires
    )
    return node_map(context, shells, render)


def on_shells(directions: Placement, inner: Side) -> Placement:
    """Scale unit vectors to radius 1 on the inner side, and to radius 2 on the other."""
    row_radius, column_radius = (1, 2) if inner == "row" else (2, 1)
    return Placement(directions.rows * row_radius, directions.columns * column_radius)


def _wires(subplot: Subplot, panel: int) -> None:
    theme = subplot.render.theme
    for radius in (2, 1):
        disc = {"type": "circle", "x0": -radius, "x1": radius, "y0": -radius, "y1": radius, "layer": "below"}
        subplot.shape(
            disc | {"fillcolor": translucent(theme.neutral, 0.07), "line": {"width": 1, "color": theme.faint}}
        )
        wires = points(project(_great_circles() * radius, subplot.render))
        subplot.add(
            wires | {"mode": "lines", "line": {"width": 0.8, "color": translucent(theme.neutral, 0.3)}}
        )


def _great_circles() -> Floats:
    angles = np.append(np.linspace(0, 2 * np.pi, 73), np.nan)
    circle = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    return np.vstack([np.roll(circle, axis, axis=1) for axis in range(3)])

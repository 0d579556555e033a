"""Bootstrap ellipses around the nodes of a map."""

from collections.abc import Mapping

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.query.facets import Panel
from ..color.coloring import Coloring
from ..context import Context
from ..figure.indexed_array import take
from ..figure.legend import Entry, LegendGroup
from ..figure.render_options import RenderOptions
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..node_map.figure import Placement
from ..node_map.rotation import points, project

MOST_ELLIPSES = 40
_GRID = 12
ELLIPSE_LEGEND = LegendGroup("Ellipses", [Entry("95% of resampled positions", symbol="")])
_RADIUS_95 = 2.448
"""The root of χ² with two degrees of freedom."""
_ANGLES = np.append(np.linspace(0, 2 * np.pi, 33), np.nan)


def draw_ellipses(
    subplot: Subplot,
    context: Context,
    panel: Panel,
    side: Side,
    at: Floats,
    spread: Floats,
    coloring: Coloring,
) -> None:
    """Draw 95% ellipses for one side, or only for the selection.

    `at` and the covariances `spread` follow the panel's nodes.
    """
    nodes = panel.inward(context.selection).of(side) if context.selection else np.arange(len(at))
    nodes = nodes[np.argsort(-panel.dataset.degrees(side)[nodes], kind="stable")]
    nodes = nodes[_spaced(subplot, project(at[nodes], subplot.render))]
    codes, strength = coloring.codes[panel.positions(side)[nodes]], min(1.0, 4 / np.sqrt(len(nodes) + 1))
    outlines = _outlines(at[nodes], spread[nodes], subplot)
    for code in np.unique(codes):
        own, color = np.flatnonzero(np.repeat(codes == code, len(_ANGLES))), coloring.palette[code]
        style = {
            "fill": "toself",
            "fillcolor": translucent(color, 0.1 * strength),
            "mode": "lines",
            "name": "ellipses",
        }
        line = {"width": 0.9, "color": translucent(color, 0.85 * strength)}
        subplot.add(points(take(own, outlines)) | style | {"line": line})


def room_for(placed: Placement, spread: Mapping[Side, Floats], render: RenderOptions) -> list[Placement]:
    """Return 2-D placements whose bounds hold the ellipses; of many, all but the largest tenth."""

    def corners(side: Side) -> tuple[Floats, Floats]:
        reach = _RADIUS_95 * np.sqrt(np.diagonal(_as_seen(spread[side], render), axis1=1, axis2=2).clip(0))
        if len(reach) > MOST_ELLIPSES:
            reach = np.minimum(reach, np.quantile(reach, 0.9, axis=0))
        at = project(placed.of(side), render)[:, :2]
        return at - reach, at + reach

    return [Placement(*ends) for ends in zip(*map(corners, SIDES), strict=True)]


def _as_seen(spread: Floats, render: RenderOptions) -> Floats:
    view = project(np.eye(spread.shape[1]), render)[:, :2]
    return view.T @ spread @ view


def _spaced(subplot: Subplot, at: Floats) -> Ints:
    """Return the visible nodes, thinned to one for each grid square if they are many."""
    x, y = subplot.to_pixels(at[:, 0], at[:, 1])
    seen = np.flatnonzero((x >= 0) & (x < subplot.box.width) & (y >= 0) & (y < subplot.box.height))
    step = 1 if len(seen) <= MOST_ELLIPSES else max(min(subplot.box.width, subplot.box.height) / _GRID, 25)
    squares = x[seen] // step * 10_000 + y[seen] // step
    return seen[np.unique(squares, return_index=True)[1]]


def _outlines(at: Floats, spread: Floats, subplot: Subplot) -> Floats:
    """Return the ellipses' outlines; in 3-D, those of the ellipsoids as seen from the viewpoint."""
    variances, axes = np.linalg.eigh(_as_seen(spread, subplot.render))
    circle = _RADIUS_95 * np.stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    offsets = (axes * np.sqrt(np.maximum(variances, 0))[:, None]) @ circle
    outlines = np.repeat(project(at, subplot.render), len(_ANGLES), axis=0)
    outlines[:, :2] += offsets.transpose(0, 2, 1).reshape(-1, 2)
    return outlines

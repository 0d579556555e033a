"""Bootstrap ellipses around the nodes of a map."""

import numpy as np

from ...data.arrays import Floats, Side
from ...data.facets import Panel
from ..cell import Cell
from ..coloring import Coloring
from ..context import Context
from ..legend import Entry, LegendGroup
from ..palette import translucent
from ..turning import points, project

MOST_ELLIPSES = 110
ELLIPSE_LEGEND = LegendGroup("Ellipses", [Entry("95% of resampled positions", symbol="")])
_RADIUS_95 = 2.448
"""The root of χ² with two degrees of freedom."""
_ANGLES = np.append(np.linspace(0, 2 * np.pi, 33), np.nan)


def draw_ellipses(
    cell: Cell, context: Context, panel: Panel, side: Side, at: Floats, spread: Floats, coloring: Coloring
) -> None:
    """`at` and `spread` follow the panel's nodes. With a selection, only its nodes get one."""
    nodes = panel.inward(context.selection).of(side) if context.selection else np.arange(len(at))
    nodes = nodes[np.argsort(-panel.dataset.degrees(side)[nodes], kind="stable")[: 20 * MOST_ELLIPSES]]
    nodes = nodes[np.sort(np.unique(at[nodes], axis=0, return_index=True)[1])[:MOST_ELLIPSES]]
    codes, ink = coloring.codes[panel.positions(side)[nodes]], min(1.0, 4 / np.sqrt(len(nodes) + 1))
    for code in np.unique(codes):
        own, color = nodes[codes == code], coloring.palette[code]
        style = {
            "fill": "toself",
            "fillcolor": translucent(color, 0.1 * ink),
            "mode": "lines",
            "name": "ellipses",
        }
        line = {"width": 0.9, "color": translucent(color, 0.85 * ink)}
        cell.add(points(_outlines(at[own], spread[own], cell)) | style | {"line": line})


def _outlines(at: Floats, spread: Floats, cell: Cell) -> Floats:
    """In 3-D these are the outlines of ellipsoids, as seen from the viewpoint."""
    view = project(np.eye(at.shape[1]), cell.look)[:, :2]
    variances, axes = np.linalg.eigh(view.T @ spread @ view)
    circle = _RADIUS_95 * np.stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    offsets = (axes * np.sqrt(np.maximum(variances, 0))[:, None]) @ circle
    outlines = np.repeat(project(at, cell.look), len(_ANGLES), axis=0)
    outlines[:, :2] += offsets.transpose(0, 2, 1).reshape(-1, 2)
    return outlines

"""The cells of the sorted table: a heatmap on screen, and paths for export, where a heatmap would be a bitmap."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Floats, Ints
from ..figure.render_options import RenderOptions
from ..figure.rgb import ramp
from ..figure.subplot import Subplot
from .table_edges import Edge

SHADES = 8
_GAP_FROM = 9


def shades(render: RenderOptions) -> list[str]:
    """Return the colours from a blank to a full cell."""
    return ramp(("#1d2430" if render.dark else "#f1f4f8", render.theme.linked), SHADES + 1)


def draw_cells(subplot: Subplot, edges: Sequence[Edge], shares: Floats, palette: Sequence[str]) -> None:
    """Draw the table's cells, shaded by `shares`.

    `shares` run from 0 to 1, with NaN for unknown. The faintest link still gets the first shade.
    """
    codes = np.where(np.isnan(shares), SHADES + 1, np.ceil(np.minimum(shares, 1) * SHADES)).astype(np.uint8)
    colors, (y, x) = [*palette, subplot.render.theme.missing], (edge.bounds for edge in edges)
    if subplot.render.vector:
        for code in np.unique(codes):
            style = {"fillcolor": colors[code], "line": {"width": 0}, "layer": "below"}
            subplot.shape({"type": "path", "path": _path(codes == code, x, y)} | style)
        subplot.add({"x": [], "y": []})
        return
    gap = int(min(subplot.box.height / len(y), subplot.box.width / len(x)) >= _GAP_FROM)
    scale = [[code / (SHADES + 1), color] for code, color in enumerate(colors)]
    shading = {
        "colorscale": scale,
        "zmin": 0,
        "zmax": SHADES + 1,
        "showscale": False,
        "xgap": gap,
        "ygap": gap,
    }
    subplot.add({"type": "heatmap", "name": "cells", "x": x, "y": y, "z": codes.tolist()} | shading)


def _path(filled: Ints, x: Floats, y: Floats) -> str:
    """Return an SVG path with a rectangle for each run of filled cells in a row."""
    lines, steps = np.nonzero(np.diff(filled, axis=1, prepend=False, append=False))
    corners = zip(x[steps[::2]], y[lines[::2]], x[steps[1::2]], y[lines[::2] + 1], strict=True)
    return "".join(
        f"M{left:.5f},{top:.5f}H{right:.5f}V{bottom:.5f}H{left:.5f}Z" for left, top, right, bottom in corners
    )

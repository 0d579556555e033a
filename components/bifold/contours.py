"""Density contours for the density chart: one set for each colour in each panel."""

import numpy as np
from scipy import ndimage

from ...data.arrays import Floats, Ints, Side
from ..color.coloring import Coloring
from ..color.palette import PLAIN
from ..context import Context
from ..figure.legend import Entry, LegendGroup, Ramp
from ..figure.picture import Json
from ..figure.render_options import Bounds
from ..figure.rgb import ramp, translucent
from ..figure.subplot import Subplot
from ..figure.text import capitalised

_GRID = 80
_SHARES = (0.9, 0.7, 0.5, 0.3, 0.1)
"""Each band holds the densest so much of its group, so that groups of any size compare."""
FEW_GROUPS = 3  # More groups in one panel show only their inner bands.
_MOST_GROUPS = 36  # In the whole figure.
_RAMP_GROUPS = 3
_STEPS = 250
_MERGED = "#8d97a5"


class Densities:
    """Kernel density contours of one side's colour groups, with their legend."""

    def __init__(self, context: Context, side: Side, coloring: Coloring) -> None:
        most = max(_MOST_GROUPS // len(context.panels), FEW_GROUPS)
        self._groups = [
            _groups(coloring.within(panel, side), side, panel.positions(side), most)
            for panel in context.panels
        ]
        self._usual = len(coloring.codes) / max(sum(map(len, self._groups)), 1)
        self._together = max(map(len, self._groups))
        self._shares = _SHARES if self._together <= FEW_GROUPS else _SHARES[2:]
        self.legend = self._legend(context, side, coloring)

    def bounds(self, at: Floats, marks: Bounds) -> Bounds:
        """Return bounds that hold the `marks` and the contours, which reach beyond the outermost nodes."""
        reach = 1.7 * _blur(self._usual) * _square(marks)[2]
        low, high = np.quantile(at, [0.01, 0.99], axis=0) + np.array([[-reach], [reach]])
        return Bounds(
            min(marks.left, low[0]),
            max(marks.right, high[0]),
            min(marks.bottom, low[1]),
            max(marks.top, high[1]),
        )

    def draw(self, subplot: Subplot, panel: int, at: Floats, bounds: Bounds) -> None:
        """Draw the contours of the panel with that number, given all the side's positions."""
        for color, nodes in self._groups[panel].items():
            band = translucent(color, 0.24 if self._together == 1 else 0.17)
            clear, half = translucent(color, 0), 0.5 / _STEPS
            start, end = _STEPS * (1 - self._shares[0] - half), _STEPS * (1 - self._shares[-1] + half)
            style = {
                "type": "contour",
                "name": "density",
                "autocontour": False,
                "contours": {"start": start, "end": end, "size": _STEPS / len(_SHARES)},
                # Plotly lays each band over the one before, so one faint colour builds up.
                "colorscale": [[0, clear], [0.02, clear], [0.1, band], [1, band]],
                "line": {"width": 0.7 * (self._together > 1), "color": translucent(color, 0.7)},
                "showscale": False,
            }
            subplot.add(style | _heights(at[nodes], self._usual, bounds))

    def _legend(self, context: Context, side: Side, coloring: Coloring) -> list[LegendGroup]:
        colors, theme = list({color for groups in self._groups for color in groups}), context.render.theme
        shades = ramp([theme.paper, colors[0] if len(colors) == 1 else theme.muted], len(self._shares) + 2)
        key = Ramp(
            shades[1:-1], f"{self._shares[0]:.0%} lie within", f"densest {self._shares[-1]:.0%}", stepped=True
        )
        # Where each panel has one colour, its title says whose it is.
        if coloring.plain or (self._together == 1 and context.faceted and not coloring.ramp):
            return [LegendGroup(capitalised(context.whole.about.noun(side)), [key])]
        merged = [Entry("smaller groups", _MERGED, "square")] * (_MERGED in colors)
        return [coloring.legend, LegendGroup("Shading", [key, *merged])]


def _groups(coloring: Coloring, side: Side, nodes: Ints, most: int) -> dict[str, Ints]:
    """Return the nodes of each colour, largest group first. A scale is cut into low, middle and high."""
    codes = coloring.codes[nodes]
    if coloring.plain:
        return {PLAIN[side]: nodes} if len(nodes) else {}
    if coloring.ramp:
        codes = _in_ranges(coloring)[nodes]
    present, counts = np.unique(codes, return_counts=True)
    present = present[np.argsort(-counts, kind="stable")]
    own = present if len(present) <= most else present[: most - 1]
    groups = {coloring.palette[code]: nodes[codes == code] for code in own}
    return groups if len(own) == len(present) else groups | {_MERGED: nodes[~np.isin(codes, own)]}


def _in_ranges(coloring: Coloring) -> Ints:
    """Return colour codes binned into quantile ranges, each with its median colour."""
    codes, known = coloring.codes.copy(), coloring.codes < len(coloring.palette) - 1
    if known.any():
        cuts = np.quantile(codes[known], np.arange(1, _RAMP_GROUPS) / _RAMP_GROUPS)
        ranges = np.where(known, np.searchsorted(cuts, codes), -1)
        for number in np.unique(ranges[known]):
            codes[ranges == number] = np.median(codes[ranges == number])
    return codes


def _square(bounds: Bounds) -> tuple[float, float, float]:
    """Return the left, bottom and side of the square grid."""
    span = 1.35 * max(bounds.right - bounds.left, bounds.top - bounds.bottom, 1e-3)
    return (bounds.left + bounds.right - span) / 2, (bounds.bottom + bounds.top - span) / 2, span


def _blur(count: float) -> float:
    """Return the kernel's bandwidth as a share of the grid's side, after Scott's rule."""
    return float(max(0.085 * count ** (-1 / 6), 0.016))


def _heights(at: Floats, usual_count: float, bounds: Bounds) -> Json:
    """Return a contour trace's grid. Each value is the share of the group at lower density, from 0 to `_STEPS`."""
    left, bottom, span = _square(bounds)
    counts = np.histogram2d(at[:, 1], at[:, 0], _GRID, [(bottom, bottom + span), (left, left + span)])[0]
    smooth = ndimage.gaussian_filter(counts, _GRID * _blur(usual_count)).ravel()
    order, step = np.argsort(smooth), span / _GRID
    outside = np.empty(len(smooth), np.uint8)
    outside[order] = np.rint(_STEPS * np.cumsum(smooth[order]) / smooth.sum())
    grid = {"x0": left + step / 2, "dx": step, "y0": bottom + step / 2, "dy": step}
    return grid | {"z": outside.reshape(_GRID, _GRID)}

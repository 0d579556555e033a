"""A table's cells in shades, on one scale for all panels. Cells too small to see merge into patches."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Sparse, entry_rows
from ...data.dataset import Dataset
from ...data.weights import has_weights
from .box import Box
from .classes import round_classes
from .figure_style import TooSmall
from .legend import Entry, Key
from .render_options import RenderOptions
from .rgb import ramp
from .subplot import Subplot
from .text import capitalised

_PATCH_PIXELS = 1.5
_GAP_FROM = 8
# On a light and on a dark page.
_STOPS = (("#a3bedf", "#5b8fc7", "#12305e"), ("#35527c", "#5b8fc7", "#e1ecfa"))


class Patches(NamedTuple):
    """Each patch's mean, or NaN if it is unknown, between the edges `x` and `y`. A `blank` colour fills empty ones."""

    subplot: Subplot
    means: Floats
    x: Floats
    y: Floats
    merged: bool
    blank: str = ""


class CellShades(Key):
    """The key to a table's shades. It collects each panel's patches, and `draw` shades them all."""

    def __init__(
        self, render: RenderOptions, dataset: Dataset, weighted: bool, *, merged: bool = True
    ) -> None:
        """With `merged` false it leaves no room in the legend for the shades of patches."""
        self.patches: list[Patches] = []
        self._render, self._dataset = render, dataset
        self._weighted = weighted and has_weights(dataset.biadjacency)
        usual = dataset.biadjacency.data if self._weighted else np.arange(0.5, 100) if merged else np.ones(1)
        self._classify(usual, merged)

    def add(
        self, subplot: Subplot, box: Box, dataset: Dataset, rows: Ints, columns: Ints, *, merge: bool = True
    ) -> None:
        """Put a table in `box`. `rows` and `columns` are all of its nodes, in the order drawn."""
        if subplot.render.style and min(box.width, box.height) <= 0:
            raise TooSmall("its cells beside their names", "show fewer panels")
        # A few links in a large table would be specks.
        patch = _PATCH_PIXELS * (2 if dataset.biadjacency.nnz < box.width * box.height / 40 else 1)
        shape = min(len(rows), int(box.height / patch) + 1), min(len(columns), int(box.width / patch) + 1)
        shape = shape if merge else dataset.shape
        means = _means(dataset.biadjacency, rows, columns, shape, self._weighted)
        if dataset.missing.nnz:
            known = 1 - _means(dataset.missing, rows, columns, shape, False)
            means = np.where(known < 0.5, np.nan, means / np.maximum(known, 0.5))
        x, y = (
            np.linspace(start, start + length, count + 1)
            for start, length, count in ((box.left, box.width, shape[1]), (box.top, box.height, shape[0]))
        )
        self.patches.append(Patches(subplot, means, x, y, shape != dataset.shape))

    def draw(self) -> None:
        """Shade all patches, and complete the key."""
        merged = any(one.merged for one in self.patches)
        unit = 1 if self._weighted else 100
        self._classify(
            unit * np.concatenate([[], *(one.means[one.means > 0] for one in self.patches)]), merged
        )
        theme = self._render.theme
        for one in self.patches:
            codes = np.where(np.isnan(one.means), len(self._colors) + 1, 0).astype(np.uint8)
            codes[one.means > 0] = self._classes.of(unit * one.means[one.means > 0]) + 1
            _draw(one, codes, [one.blank or theme.paper, *self._colors, theme.missing])

    def color_of(self, weight: float) -> str:
        """Return the shade of a cell with that weight."""
        return self._colors[int(self._classes.of(np.array(weight)))]

    def _classify(self, values: Floats, merged: bool) -> None:
        render, noun = self._render, capitalised(self._dataset.about.link_noun)
        self._classes = round_classes(values if len(values) else np.ones(1), 7 if render.width > 600 else 5)
        self._colors = ramp(_STOPS[render.dark], len(self._classes.lows))
        self.title = "Cells linked, %" if not self._weighted else "Mean weight" if merged else "Weight"
        entries = self._classes.shades(self._colors)
        if len(entries) == 1:
            self._colors, self.title = [render.theme.linked], ""
            entries = [Entry(noun, render.theme.linked, "square")]
        missing = Entry("Not recorded", render.theme.missing, "square")
        self.entries = entries + [missing] * bool(self._dataset.missing.nnz)


def _means(table: Sparse, rows: Ints, columns: Ints, shape: tuple[int, int], weighted: bool) -> Floats:
    down, across = np.argsort(rows) * shape[0] // len(rows), np.argsort(columns) * shape[1] // len(columns)
    patches = down[entry_rows(table)] * shape[1] + across[table.indices]
    totals = np.bincount(patches, table.data if weighted else None, minlength=shape[0] * shape[1])
    return np.asarray(totals.reshape(shape) / np.outer(np.bincount(down), np.bincount(across)))


def _draw(patches: Patches, codes: Ints, colors: list[str]) -> None:
    """Draw a heatmap on screen, and paths for export, where a heatmap would be a bitmap."""
    subplot, _, x, y, _, blank = patches
    if subplot.render.vector:
        for code in np.unique(codes if blank else codes[codes > 0]):
            style = {"fillcolor": colors[code], "line": {"width": 0}, "layer": "below"}
            subplot.shape({"type": "path", "path": _path(codes == code, x, y)} | style)
        return subplot.add({"x": [], "y": []})
    across, down = (float(np.abs(np.diff(edges)).min()) for edges in subplot.to_pixels(x, y))
    scale = [[code / (len(colors) - 1), color] for code, color in enumerate(colors)]
    shading = {"colorscale": scale, "zmin": 0, "zmax": len(colors) - 1, "showscale": False}
    gaps = {"xgap": int(across >= _GAP_FROM), "ygap": int(down >= _GAP_FROM)}
    return subplot.add({"type": "heatmap", "name": "cells", "x": x, "y": y, "z": codes} | shading | gaps)


def _path(filled: Mask, x: Floats, y: Floats) -> str:
    """Return an SVG path with a rectangle for each run of filled cells in a row."""
    lines, steps = np.nonzero(np.diff(filled, axis=1, prepend=False, append=False))
    corners = zip(x[steps[::2]], y[lines[::2]], x[steps[1::2]], y[lines[::2] + 1], strict=True)
    return "".join(
        f"M{left:.6g},{top:.6g}H{right:.6g}V{bottom:.6g}H{left:.6g}Z" for left, top, right, bottom in corners
    )

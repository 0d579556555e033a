"""A matrix of cells as a heatmap. Where there are more cells than pixels, a patch shows its share of links."""

import numpy as np

from ...data.arrays import Floats, Ints, Sparse, entry_rows
from ...data.dataset import Dataset
from ..figure.box import Box
from ..figure.legend import Entry
from ..figure.render_options import RenderOptions
from ..figure.rgb import ramp
from ..figure.subplot import Subplot
from ..figure.text import capitalised

_SHADES = 8
_PATCH_PIXELS = 1.5


def cell_entries(dataset: Dataset, render: RenderOptions, weighted: bool = False) -> list[Entry]:
    """Return the legend entries for linked and for missing cells."""
    words = capitalised(dataset.about.link_noun) + " (stronger is heavier)" * weighted
    linked = Entry(words, render.theme.linked, "square")
    return (
        [linked, Entry("Not recorded", render.theme.missing, "square")] if dataset.missing.nnz else [linked]
    )


def draw_cells(
    subplot: Subplot, box: Box, dataset: Dataset, rows: Ints, columns: Ints, weighted: bool = False
) -> None:
    """Draw the biadjacency matrix in `box`.

    `rows` and `columns` are all of the dataset's nodes, in the order drawn. If `weighted`, shades follow the
    logarithm of the weight.
    """
    # A few links in a large table would be specks.
    patch = _PATCH_PIXELS * (2 if dataset.biadjacency.nnz < box.width * box.height / 40 else 1)
    shape = min(len(rows), int(box.height / patch) + 1), min(len(columns), int(box.width / patch) + 1)
    links = _shares(dataset.biadjacency, rows, columns, shape, weighted)
    # Any link at all leaves a mark, and a stronger one where marks are rare.
    palest = 2 if (links > 0).mean() < 0.2 else 0
    strength = np.ceil((_SHADES - 1 - palest) * np.sqrt(links / (links.max() or 1)))
    shades = np.where(links > 0, palest + strength, 0).astype(np.uint8)
    if dataset.missing.nnz:
        shades[_shares(dataset.missing, rows, columns, shape) > 0.5] = _SHADES
    theme = subplot.render.theme
    draw_shades(subplot, box, shades, [*ramp((theme.paper, theme.linked), _SHADES), theme.missing])


def draw_shades(subplot: Subplot, box: Box, shades: Ints, colors: list[str]) -> None:
    """Fill `box` with a grid of cells, each in the colour that `shades` numbers. The first is the background."""
    if subplot.render.vector:
        return _draw_runs(subplot, box, shades, colors)
    across, down, last = box.width / shades.shape[1], box.height / shades.shape[0], len(colors) - 1
    grid = {"x0": box.left + across / 2, "dx": across, "y0": box.top + down / 2, "dy": down}
    scale = {
        "colorscale": [[shade / last, color] for shade, color in enumerate(colors)],
        "zmin": 0,
        "zmax": last,
    }
    gaps = {"xgap": int(across >= 8), "ygap": int(down >= 8)}
    return subplot.add({"type": "heatmap", "z": shades, "showscale": False} | grid | scale | gaps)


def _shares(
    table: Sparse, rows: Ints, columns: Ints, shape: tuple[int, int], weighted: bool = False
) -> Floats:
    weights = np.log1p(table.data / table.data.min()) ** 2 if weighted and table.nnz else None
    down, across = np.argsort(rows) * shape[0] // len(rows), np.argsort(columns) * shape[1] // len(columns)
    counts = np.bincount(
        down[entry_rows(table)] * shape[1] + across[table.indices], weights, minlength=shape[0] * shape[1]
    )
    return np.asarray(counts.reshape(shape) / np.outer(np.bincount(down), np.bincount(across)))


def _draw_runs(subplot: Subplot, box: Box, shades: Ints, colors: list[str]) -> None:
    """Draw each shade as one vector outline, for export, where a heatmap would be a bitmap."""
    across, down = box.width / shades.shape[1], box.height / shades.shape[0]
    for shade in np.unique(shades[shades > 0]):
        lines, ends = np.nonzero(np.diff(np.pad(shades == shade, ((0, 0), (1, 1))), axis=1))
        left, right, top = (
            box.left + ends[::2] * across,
            box.left + ends[1::2] * across,
            box.top + lines[::2] * down,
        )
        gap = np.full(len(top), np.nan)
        x = np.column_stack([left, right, right, left, gap]).ravel()
        y = np.column_stack([top, top, top + down, top + down, gap]).ravel()
        outline = {"mode": "none", "fill": "toself"}
        subplot.add({"x": x, "y": y, "fillcolor": colors[shade]} | outline)

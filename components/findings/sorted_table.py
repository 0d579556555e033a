"""The table itself, sorted so that nestedness or modules can be seen."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side, entry_rows
from ...data.dataset import Dataset
from ...data.selection import Selection
from ..cell import Cell
from ..context import Context
from ..look import Bounds
from ..palette import PLAIN, translucent
from ..text import capitalised, escape, shorten

_MOST_BINS = 110
_SHADES = 5
_MOST_OUTLINED = 60


def draw_sorted_table(cell: Cell, context: Context, modules: Mapping[Side, Ints] | None = None) -> None:
    """Most links first, within each module if given. On a large table a square stands for many cells."""
    dataset, theme = context.dataset, cell.look.theme
    orders = {side: _order(dataset, side, modules) for side in SIDES}
    left, top = 30, 10
    width, height = cell.box.width - left - 10, cell.box.height - top - 26
    density = _density(dataset, orders)
    xs, ys = (
        np.linspace(left, left + width, density.shape[1] + 1),
        np.linspace(top, top + height, len(density) + 1),
    )
    shades = np.ceil(np.sqrt(density / (density.max() or 1)) * _SHADES)
    for shade in range(1, _SHADES + 1):
        _fill(cell, shades == shade, xs, ys, translucent(PLAIN["row"], (shade / _SHADES) ** 1.3))
    across, down = width / len(dataset.columns), height / len(dataset.rows)
    if modules:
        ends = [np.cumsum(np.bincount(modules[side] + 1)[1:]) for side in SIDES]
        for module in range(min(*map(len, ends), _MOST_OUTLINED)):
            (y0, y1), (x0, x1) = ((end[module - 1] if module else 0, end[module]) for end in ends)
            corners = {
                "x0": left + x0 * across,
                "x1": left + x1 * across,
                "y0": top + y0 * down,
                "y1": top + y1 * down,
            }
            cell.shape({"type": "rect", "line": {"width": 1, "color": theme.ink}} | corners)
    for side in SIDES:
        lit = np.zeros(density.shape[side == "column"], bool)
        lit[_bins(orders[side])[context.selection.of(side)]] = True
        if side == "row":
            _fill(cell, lit[:, None], np.array([left - 8, left - 2]), ys, theme.ink)
        else:
            _fill(cell, lit[None], xs, np.array([top - 8, top - 2]), theme.ink)
    font = {"size": 11.5, "color": theme.muted}
    nouns = [escape(shorten(capitalised(dataset.about.noun(side)), height, 11.5)) for side in SIDES]
    cell.text(12, top + height / 2, nouns[0], textangle=-90, font=font)
    cell.text(left + width / 2, top + height + 13, nouns[1], font=font)
    # Plotly lets no box be dragged over axes that have no markers.
    cell.add({"x": [left], "y": [top], "mode": "markers", "opacity": 0})
    cell.on_region(partial(_dragged, orders, (top, down), (left, across)))


def _order(dataset: Dataset, side: Side, modules: Mapping[Side, Ints] | None) -> Ints:
    degrees = dataset.degrees(side)
    return np.lexsort((-degrees, modules[side], degrees == 0) if modules else (-degrees,))


def _bins(order: Ints) -> Ints:
    """Each node's line of squares."""
    return np.argsort(order) * min(len(order), _MOST_BINS) // len(order)


def _density(dataset: Dataset, orders: Mapping[Side, Ints]) -> Floats:
    rows, columns = _bins(orders["row"]), _bins(orders["column"])
    cells = np.outer(np.bincount(rows), np.bincount(columns))
    squares = rows[entry_rows(dataset.biadjacency)] * cells.shape[1] + columns[dataset.biadjacency.indices]
    return np.bincount(squares, minlength=cells.size).reshape(cells.shape) / cells


def _fill(cell: Cell, filled: np.ndarray, xs: Floats, ys: Floats, color: str) -> None:
    """One shape for all those squares, with neighbours in a line joined."""
    change = np.diff(filled.astype(np.int8), axis=1, prepend=0, append=0)
    (lines, starts), ends = np.nonzero(change > 0), np.nonzero(change < 0)[1]
    runs = zip(xs[starts], xs[ends], ys[lines], ys[lines + 1], strict=True)
    path = "".join(f"M{x0:.1f},{y0:.1f}H{x1:.1f}V{y1:.1f}H{x0:.1f}Z" for x0, x1, y0, y1 in runs)
    if path:
        cell.shape({"type": "path", "path": path, "fillcolor": color, "line": {"width": 0}})


def _dragged(
    orders: Mapping[Side, Ints], down: tuple[float, float], across: tuple[float, float], box: Bounds
) -> Selection:
    def between(side: Side, ends: tuple[float, float], start: float, step: float) -> Ints:
        middles = start + (np.arange(len(orders[side])) + 0.5) * step
        return np.sort(orders[side][(min(ends) <= middles) & (middles <= max(ends))])

    return Selection(between("row", box[2:], *down), between("column", box[:2], *across))

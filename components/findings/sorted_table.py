"""The table itself, sorted so that nestedness or modules can be seen."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Mask, Side, entry_rows
from ...data.dataset import Dataset
from ...data.selection import Selection
from ..cell import Cell
from ..context import Context
from ..palette import translucent
from ..text import capitalised, escape, shorten, text_width

_MOST_BINS = 110
_SHADES = 5
_MOST_OUTLINED = 60
_NAME_SIZE = 10
_LONGEST_NAME = 92


@dataclass(frozen=True)
class _Axis:
    """One side's nodes in `order`, between two pixels. On a large table, neighbours share a bin."""

    order: Ints
    start: float
    end: float

    @property
    def step(self) -> float:
        return (self.end - self.start) / len(self.order)

    @cached_property
    def middles(self) -> Floats:
        return self.start + (np.arange(len(self.order)) + 0.5) * self.step

    @cached_property
    def bins(self) -> Ints:
        return np.argsort(self.order) * min(len(self.order), _MOST_BINS) // len(self.order)

    @cached_property
    def edges(self) -> Floats:
        return np.asarray(self.start + np.append(0, np.cumsum(np.bincount(self.bins))) * self.step)

    def lit(self, nodes: Ints) -> Mask:
        return np.isin(np.arange(len(self.edges) - 1), self.bins[nodes])

    def between(self, *ends: float) -> Ints:
        return np.sort(self.order[(min(ends) <= self.middles) & (self.middles <= max(ends))])


def draw_sorted_table(cell: Cell, context: Context, modules: Mapping[Side, Ints] | None = None) -> None:
    """Most links first, within each module if given."""
    dataset, ink = context.dataset, cell.look.theme.ink
    left, bottom = _margin(dataset, "row", cell.box.height), _margin(dataset, "column", cell.box.width)
    down = _Axis(_order(dataset, "row", modules), 10, cell.box.height - bottom)
    across = _Axis(_order(dataset, "column", modules), left, cell.box.width - 12)
    density = _density(dataset, down, across)
    shades = np.ceil(np.sqrt(density / (density.max() or 1)) * _SHADES)
    for shade in range(1, _SHADES + 1):
        _fill(
            cell,
            shades == shade,
            across.edges,
            down.edges,
            translucent(cell.look.theme.linked, (shade / _SHADES) ** 1.3),
        )
    _fill(cell, down.lit(context.selection.rows)[:, None], across.end + np.array([2, 8]), down.edges, ink)
    _fill(cell, across.lit(context.selection.columns)[None], across.edges, down.start - np.array([8, 2]), ink)
    if modules:
        _outline(cell, modules, down, across)
    _name(cell, context, "row", down, left - 4, left - 8)
    _name(cell, context, "column", across, down.end + 4, bottom - 8)
    # Plotly lets no box be dragged over axes that have no markers.
    cell.add({"x": [left], "y": [down.start], "mode": "markers", "opacity": 0})
    cell.on_region(lambda box: Selection(down.between(*box[2:]), across.between(*box[:2])))


def _margin(dataset: Dataset, side: Side, length: float) -> float:
    """Room for each node's name where all fit, and else for the side's noun."""
    names = dataset.names(side)
    if len(names) * (_NAME_SIZE + 1.5) > length - _LONGEST_NAME:
        return 26
    return min(max(text_width(name, _NAME_SIZE) for name in names), _LONGEST_NAME) + 27


def _name(cell: Cell, context: Context, side: Side, axis: _Axis, at: float, room: float) -> None:
    theme, named = cell.look.theme, room > 18
    words = (
        context.dataset.names(side)[axis.order] if named else [capitalised(context.dataset.about.noun(side))]
    )
    places = axis.middles if named else [(axis.start + axis.end) / 2]
    font = {"size": _NAME_SIZE, "color": theme.ink} if named else {"size": 11.5, "color": theme.muted}
    for word, place in zip(words, places, strict=True):
        text = escape(shorten(word, room if named else axis.end - axis.start, _NAME_SIZE))
        if side == "row":
            cell.text(at, place, text, xanchor="right", textangle=0 if named else -90, font=font)
        else:
            cell.text(place, at, text, yanchor="top", textangle=-90 if named else 0, font=font)


def _order(dataset: Dataset, side: Side, modules: Mapping[Side, Ints] | None) -> Ints:
    degrees = dataset.degrees(side)
    return np.lexsort((-degrees, modules[side], degrees == 0) if modules else (-degrees,))


def _density(dataset: Dataset, down: _Axis, across: _Axis) -> Floats:
    cells, links = np.outer(np.bincount(down.bins), np.bincount(across.bins)), dataset.biadjacency
    squares = down.bins[entry_rows(links)] * cells.shape[1] + across.bins[links.indices]
    return np.bincount(squares, minlength=cells.size).reshape(cells.shape) / cells


def _fill(cell: Cell, filled: Mask, xs: Floats, ys: Floats, color: str) -> None:
    """One shape for all those squares, with neighbours in a line joined."""
    change = np.diff(filled.astype(np.int8), axis=1, prepend=0, append=0)
    (lines, starts), ends = np.nonzero(change > 0), np.nonzero(change < 0)[1]
    runs = zip(xs[starts], xs[ends], ys[lines], ys[lines + 1], strict=True)
    path = "".join(f"M{x0:.1f},{y0:.1f}H{x1:.1f}V{y1:.1f}H{x0:.1f}Z" for x0, x1, y0, y1 in runs)
    if path:
        cell.shape({"type": "path", "path": path, "fillcolor": color, "line": {"width": 0}})


def _outline(cell: Cell, modules: Mapping[Side, Ints], down: _Axis, across: _Axis) -> None:
    ys, xs = (
        axis.start + np.append(0, np.cumsum(np.bincount(modules[side] + 1)[1:])) * axis.step
        for side, axis in zip(SIDES, (down, across), strict=True)
    )
    for at in range(min(len(xs) - 1, len(ys) - 1, _MOST_OUTLINED)):
        corners = {"x0": xs[at], "x1": xs[at + 1], "y0": ys[at], "y1": ys[at + 1]}
        cell.shape({"type": "rect", "line": {"width": 1, "color": cell.look.theme.ink}} | corners)

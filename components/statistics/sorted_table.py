"""The table itself, sorted so that nestedness or modules can be seen."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from ..context import Context
from ..figure.box import Box
from ..figure.cell_shades import CellShades
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape, shorten, text_width
from ..summary.marks import CLEAR, Rectangles

_MOST_OUTLINED = 60
OUTLINE = "#00b386"  # Clear of both the links and the missing cells, in both themes.
_NAME_SIZE = 10
_LONGEST_NAME = 92


@dataclass(frozen=True)
class Axis:
    """One side's nodes in `order`, between two pixels."""

    order: Ints
    start: float
    end: float

    @property
    def step(self) -> float:
        return (self.end - self.start) / len(self.order)

    @cached_property
    def middles(self) -> Floats:
        return self.start + (np.arange(len(self.order)) + 0.5) * self.step

    def between(self, *ends: float) -> Ints:
        return np.sort(self.order[(min(ends) <= self.middles) & (self.middles <= max(ends))])


def draw_sorted_table(
    subplot: Subplot, context: Context, shades: CellShades, modules: Mapping[Side, Ints] | None = None
) -> None:
    """Draw the biadjacency matrix sorted by degree, within each module if given."""
    dataset = context.dataset
    size, (*_, width, height) = subplot.render.legible(_NAME_SIZE), subplot.box
    left, bottom = _margin(dataset, "row", height, size), _margin(dataset, "column", width, size)
    down = Axis(_order(dataset, "row", modules), 10, subplot.box.height - bottom)
    across = Axis(_order(dataset, "column", modules), left, subplot.box.width - 12)
    box = Box(across.start, down.start, across.end - across.start, down.end - down.start)
    shades.add(subplot, box, dataset, down.order, across.order)
    mark_chosen(subplot, down, context.selection.rows, "row", across.end + 2)
    mark_chosen(subplot, across, context.selection.columns, "column", down.start - 8)
    if modules:
        outline_modules(subplot, modules, down, across)
    _name(subplot, context, "row", down, left - 4, left - 8)
    _name(subplot, context, "column", across, down.end + 4, bottom - 8)
    # Plotly lets no box be dragged over axes that have no markers.
    subplot.add({"x": [left], "y": [down.start], "mode": "markers", "opacity": 0})
    subplot.on_region(lambda box: Selection(down.between(*box[2:]), across.between(*box[:2])))


def _margin(dataset: Dataset, side: Side, length: float, size: float) -> float:
    """Room for each node's name where all fit, and else for the side's noun."""
    names = dataset.names(side)
    if len(names) * (size + 1.5) > length - _LONGEST_NAME:
        return 26
    return min(max(text_width(name, size) for name in names), _LONGEST_NAME) + 27


def _name(subplot: Subplot, context: Context, side: Side, axis: Axis, at: float, room: float) -> None:
    theme, named = subplot.render.theme, room > 18
    words = (
        context.dataset.names(side)[axis.order] if named else [capitalised(context.dataset.about.noun(side))]
    )
    places = axis.middles if named else [(axis.start + axis.end) / 2]
    size = subplot.render.legible(_NAME_SIZE)
    font = {"size": size, "color": theme.text} if named else {"size": 11.5, "color": theme.muted}
    for word, place in zip(words, places, strict=True):
        text = escape(shorten(word, room if named else axis.end - axis.start, size, among=words))
        if side == "row":
            subplot.text(at, place, text, xanchor="right", textangle=0 if named else -90, font=font)
        else:
            subplot.text(place, at, text, yanchor="top", textangle=-90 if named else 0, font=font)


def _order(dataset: Dataset, side: Side, modules: Mapping[Side, Ints] | None) -> Ints:
    degrees = dataset.degrees(side)
    return np.lexsort((-degrees, modules[side], degrees == 0) if modules else (-degrees,))


def mark_chosen(subplot: Subplot, axis: Axis, chosen: Ints, side: Side, at: float) -> None:
    """Ticks beside the table where the chosen nodes lie, each at least a pixel thick."""
    if not len(chosen):
        return
    starts = np.unique(np.round(axis.middles[np.isin(axis.order, chosen)] - axis.step / 2))
    along, beside = (starts, np.full(len(starts), np.ceil(axis.step))), np.tile([[at], [6]], len(starts))
    (left, width), (top, height) = (beside, along) if side == "row" else (along, beside)
    subplot.add(Rectangles(left, top, width, height).trace(CLEAR | {"color": subplot.render.theme.text}))


def outline_modules(subplot: Subplot, modules: Mapping[Side, Ints], down: Axis, across: Axis) -> None:
    """Draw a box round each module. Both sides must be in the order of their modules."""
    ys, xs = (
        axis.start + np.append(0, np.cumsum(np.bincount(modules[side] + 1)[1:])) * axis.step
        for side, axis in zip(SIDES, (down, across), strict=True)
    )
    for at in range(min(len(xs) - 1, len(ys) - 1, _MOST_OUTLINED)):
        # Just outside the module, whose first column may be no wider than the line.
        corners = {"x0": xs[at] - 1, "x1": xs[at + 1] + 0.5, "y0": ys[at] - 1, "y1": ys[at + 1] + 0.5}
        subplot.shape({"type": "rect", "line": {"width": 1.5, "color": OUTLINE}} | corners)

"""Where a web's boxes and names lie. Places are in pixels *along* the two rows, and *across* from one to the other."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats
from ..figure.name_columns import spread
from ..figure.render_options import RenderOptions
from ..figure.text import BREAK, shorten, text_width

SMALLEST_NAME, _EASY_NAME, _LARGEST_NAME = 8.0, 9.0, 11.5
LEADING = 1.15
_MOST_FOR_NAMES = 0.66  # Of the length, when the thinnest boxes are spaced out to meet their names.
_LEADER = 20


class Frame(NamedTuple):
    """The room of a web. Upright, the rows are at the bottom; on its side, they are at the left."""

    upright: bool
    start: float
    length: float
    depth: float

    def xy(self, along: Floats, across: Floats) -> tuple[Floats, Floats]:
        return (self.start + along, self.depth - across) if self.upright else (across, self.start + along)


@dataclass(frozen=True, eq=False)
class Line:
    """One of the two rows: the middle and the room of each box, and its name with the place of that."""

    middles: Floats
    slots: Floats
    names: list[str]
    name_places: Floats
    size: float

    @property
    def leader(self) -> float:
        """The room for the lines that join names to their boxes, where any name had to move aside."""
        return _LEADER if np.abs(self.name_places - self.middles).max() > 2 else 4

    @property
    def margin(self) -> float:
        return max(text_width(name, self.size, bold=True) for name in self.names) + self.leader


def largest_scale(totals: Floats, length: float, render: RenderOptions) -> float:
    """Return the most pixels for a unit of weight at which boxes with these totals fit."""
    low, high = 0.0, length / totals.sum()
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if _slots(totals * middle, length, render).sum() <= length else (low, middle)
        )
    return float(low)


def lay_out_line(
    widths: Floats, names: list[str], length: float, longest: float, render: RenderOptions
) -> Line:
    """Spread boxes of those widths over `length`, and set each name as near its box as the others allow."""
    slots = _slots(widths, length, render)
    size = render.legible(fitting_size(names, _name_size(len(widths), length), longest))
    slots += (length - slots.sum()) / len(slots)
    middles = np.cumsum(slots) - slots / 2
    shown = [shorten(name, longest, size, among=names, lines=render.lines) for name in names]
    lines = thickness(shown, size)
    return Line(middles, slots, shown, spread(middles, (lines[0] / 2, length - lines[-1] / 2), lines), size)


def thickness(names: Iterable[str], size: float) -> Floats:
    """Return the room that each name takes along its row. One of two lines stands apart, to be read as one."""
    return np.array([size * (LEADING + 2.3 * name.count(BREAK)) for name in names])


def fitting_size(names: Iterable[str], size: float, room: float) -> float:
    """Return `size`, or a smaller but legible one that spares names from being cut to fit `room`."""
    whole = 0.99 * room / max(max(text_width(name[:100], 1) for name in names), 1)
    return min(size, whole if whole >= SMALLEST_NAME else _EASY_NAME)


def _name_size(count: int, length: float) -> float:
    """Return a size at which every name stands at its box, if that is legible, or else the largest that fits."""
    fits = length / count / LEADING
    size = fits * _MOST_FOR_NAMES if fits * _MOST_FOR_NAMES >= _EASY_NAME else min(fits, _EASY_NAME)
    return float(np.clip(np.floor(2 * size) / 2, SMALLEST_NAME, _LARGEST_NAME))


def _slots(widths: Floats, length: float, render: RenderOptions) -> Floats:
    each = length / len(widths)
    least = min(render.legible(_name_size(len(widths), length)) * LEADING, _MOST_FOR_NAMES * each)
    return (widths + min(0.2 * each, 24)).clip(least)

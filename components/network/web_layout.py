"""Where a web's boxes and names lie. Places are in pixels *along* the two rows, and *across* from one to the other."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from ...data.arrays import Floats
from ..figure.text import shorten, text_width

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


def largest_scale(totals: Floats, length: float) -> float:
    """Return the most pixels for a unit of weight at which boxes with these totals fit."""
    low, high = 0.0, length / totals.sum()
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if _slots(totals * middle, length).sum() <= length else (low, middle)
    return float(low)


def lay_out_line(widths: Floats, names: list[str], length: float, longest: float) -> Line:
    """Spread boxes of those widths over `length`, and set each name as near its box as the others allow."""
    slots, size = _slots(widths, length), _name_size(len(widths), length)
    size = fitting_size(names, size, longest)
    slots += (length - slots.sum()) / len(slots)
    middles, steps = np.cumsum(slots) - slots / 2, (np.arange(len(slots)) + 0.5) * size * LEADING
    slack = max(length - len(slots) * size * LEADING, 0)
    places = isotonic_regression(middles - steps).x.clip(0, slack) + steps
    return Line(middles, slots, [shorten(name, longest, size, among=names) for name in names], places, size)


def fitting_size(names: Iterable[str], size: float, room: float) -> float:
    """Return `size`, or a smaller but legible one that spares names from being cut to fit `room`."""
    whole = 0.99 * room / max(max(text_width(name[:100], 1) for name in names), 1)
    return min(size, whole if whole >= SMALLEST_NAME else _EASY_NAME)


def _name_size(count: int, length: float) -> float:
    """Return a size at which every name stands at its box, if that is legible, or else the largest that fits."""
    fits = length / count / LEADING
    size = fits * _MOST_FOR_NAMES if fits * _MOST_FOR_NAMES >= _EASY_NAME else min(fits, _EASY_NAME)
    return float(np.clip(np.floor(2 * size) / 2, SMALLEST_NAME, _LARGEST_NAME))


def _slots(widths: Floats, length: float) -> Floats:
    each = length / len(widths)
    least = min(_name_size(len(widths), length) * LEADING, _MOST_FOR_NAMES * each)
    return (widths + min(0.2 * each, 24)).clip(least)

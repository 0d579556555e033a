"""Rectangles and sizes in the network's layout units: about a pixel in a small window, with y down."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Mask

SIZE = np.array([760.0, 540.0])
TITLE_HEIGHT = 19.0
SLOT = np.array([150.0, 17.0])
"""The room for one named child in a list."""
SMALLEST_RADIUS = 3.2
_PADDING = 4.0
_SMALLEST_BOX = (50.0, 44.0)


class Rect(NamedTuple):
    """A rectangle in layout units."""

    left: float
    top: float
    width: float
    height: float

    @classmethod
    def around(cls, centre: Floats, size: Floats) -> "Rect":
        """Return a rectangle of a usable size, with its centre inside the layout."""
        size = np.clip(size, _SMALLEST_BOX, 2 * SIZE)
        return cls(*(np.clip(centre, 0, SIZE) - size / 2).tolist(), *size.tolist())

    @property
    def corner(self) -> Floats:
        return np.array(self[:2])

    @property
    def size(self) -> Floats:
        return np.array(self[2:])

    @property
    def centre(self) -> Floats:
        return self.corner + self.size / 2

    @property
    def inside(self) -> "Rect":
        """The part of a box that holds its children."""
        top = TITLE_HEIGHT + _PADDING / 2
        return Rect(
            self.left + _PADDING, self.top + top, self.width - 2 * _PADDING, self.height - top - _PADDING
        )

    def holds(self, points: Floats) -> Mask:
        return np.asarray((np.abs(points - self.centre) <= self.size / 2).all(axis=-1))

    def overlap(self, centres: Floats, size: Floats) -> Floats:
        """The area shared with a rectangle of that size at each of the centres."""
        low = np.maximum(centres - size / 2, self.corner)
        high = np.minimum(centres + size / 2, self.corner + self.size)
        return np.asarray(np.maximum(high - low, 0).prod(axis=-1))


def box_size(inside: Floats) -> Floats:
    """Return the size of a box with that much room for its children."""
    return np.asarray(np.add(inside, (2 * _PADDING, TITLE_HEIGHT + 1.5 * _PADDING)))


def radii_for(shares: Floats, largest: Floats | float) -> Floats:
    """Return radii whose areas are in proportion to the shares, but no smaller than can be seen."""
    return np.asarray(np.maximum(largest * np.sqrt(shares), np.minimum(SMALLEST_RADIUS, largest)))


def free_place(anchor: Floats, size: Floats, nodes: Floats, worth: Floats, boxes: list[Rect]) -> Rect:
    """Place a box at or near `anchor` so that it hides as little as it can."""
    steps = np.linspace(size / 2 + 1, np.maximum(SIZE - size / 2 - 1, size / 2 + 1), 48)
    centres = np.stack(np.meshgrid(*steps.T), axis=-1).reshape(-1, 2)
    gaps = np.hypot(*np.maximum(np.abs(centres - anchor) - size / 2 + 8, 0).T)
    hidden = (np.abs(centres[:, None] - nodes) < size / 2 + 10).all(axis=2) @ worth
    overlaps = sum(box.overlap(centres, size + 14) for box in boxes)
    cost = hidden + gaps / 25 + overlaps / 60 + np.hypot(*(centres - anchor).T) / 400
    return Rect.around(centres[cost.argmin()], size)

"""A rectangle of a figure, in pixels."""

from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle, in pixels from the figure's top left corner."""

    left: float
    top: float
    width: float
    height: float

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Box":
        width, height = max(self.width - left - right, 1), max(self.height - top - bottom, 1)
        return Box(self.left + left, self.top + top, width, height)

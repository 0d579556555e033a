"""Arranging equal panels, and finding the legend a place among them."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .box import Box
from .text import shorten

_GUTTER = 10
TITLE_HEIGHT = 24
# A size and a number of lines, best first.
_TITLE_FORMS = ((13, 1), (12, 1), (11, 1), (12, 2), (11, 2), (11, 3))


class Grid(NamedTuple):
    """An area divided into equal panels, `across` of them in a row."""

    area: Box
    panels: int
    across: int

    def box(self, index: int) -> Box:
        width = (self.area.width + _GUTTER) / self.across
        height = (self.area.height + _GUTTER) / math.ceil(self.panels / self.across)
        row, column = divmod(index, self.across)
        left, top = self.area.left + column * width, self.area.top + row * height
        return Box(left, top, width - _GUTTER, height - _GUTTER)

    @property
    def empty(self) -> int:
        """How many places the last row has to spare."""
        return -self.panels % self.across

    @property
    def spare(self) -> Box:
        first = self.box(self.panels)
        return first._replace(width=self.empty * (first.width + _GUTTER) - _GUTTER)

    def content(self, aspect: float) -> float:
        """Return how large content of that aspect shows in a panel, with a penalty for slivers."""
        box = self.box(0)
        sides = max(box.width / aspect, 1), max(box.height - TITLE_HEIGHT, 1)
        return float(min(sides) * (min(sides) / max(sides)) ** 0.15)


def fitted_titles(titles: Sequence[str], width: float, most: float) -> tuple[float, list[str]]:
    """Return the size of panels' titles, and the titles on at most `most` lines of `width`."""
    for size, lines in (form for form in _TITLE_FORMS if form[1] <= max(most, 1)):
        shown = [shorten(title, width, size, bold=True, among=titles, lines=lines) for title in titles]
        if "".join(shown).count("…") <= "".join(titles).count("…"):
            break
    return size, shown


def best_grid(area: Box, panels: int, aspect: float) -> Grid:
    """Return the grid that shows content of that aspect largest."""
    grids = (Grid(area, panels, across) for across in range(1, panels + 1))
    return max(grids, key=lambda grid: grid.content(aspect) * 0.98**grid.empty)


def grid_around_legend(rival: Grid, area: Box, aspect: float, fits: Callable[[Box], bool]) -> Grid | None:
    """Return a grid whose last row has room for the legend, or None if `rival` is better.

    It wastes no space, which is worth slightly smaller panels, unless the `rival` is a full block.
    """
    needed = rival.content(aspect) * (0.87 if rival.empty or rival.across == rival.panels else 1.15)
    grids = (Grid(area, rival.panels, across) for across in range(2, rival.panels))
    good = [grid for grid in grids if grid.empty and grid.content(aspect) > needed]
    good.sort(key=lambda grid: -grid.content(aspect))
    return next((grid for grid in good if fits(grid.spare)), None)

"""The hierarchy as a tree to walk: a supernode's members and children."""

import hashlib
from typing import NamedTuple

import numpy as np

from ...data.arrays import SIDES, Ints, Side
from .result import CoarsenResult


class Unit(NamedTuple):
    """A supernode, or on level 0 an original node."""

    side: Side
    level: int
    number: int

    @property
    def key(self) -> str:
        return f"{self.side[0]}{self.level}.{self.number}"


class Tree:
    """An index of a `CoarsenResult`, for finding a supernode's members, children and ancestors."""

    def __init__(self, result: CoarsenResult) -> None:
        self.levels = result.levels
        # In this order every supernode's members stand together.
        self._order = {side: np.lexsort([level.labels(side) for level in self.levels]) for side in SIDES}
        self._spans: dict[tuple[Side, int], tuple[Ints, Ints]] = {}
        digest = hashlib.sha256()
        for level in self.levels:
            digest.update(level.row_labels.tobytes() + b"|" + level.column_labels.tobytes())
        self.checksum = digest.hexdigest()[:5]

    def members(self, unit: Unit) -> Ints:
        """Return the original nodes in a supernode."""
        starts, sizes = self._span(unit.side, unit.level)
        return self._order[unit.side][starts[unit.number] : starts[unit.number] + sizes[unit.number]]

    def children(self, unit: Unit, most: int) -> tuple[int, Ints]:
        """Return the level and numbers of its descendants: at least two, from as far down as gives at most `most`."""
        members, level, parts = self.members(unit), unit.level, np.array([unit.number])
        while level > 0:
            finer = np.unique(self.levels[level - 1].labels(unit.side)[members])
            if len(parts) > 1 and len(finer) > most:
                break
            level, parts = level - 1, finer
        return level, parts

    def supernode_of(self, side: Side, node: int, level: int) -> Unit:
        """The supernode of that level that an original node is in."""
        return Unit(side, level, int(self.levels[level].labels(side)[node]))

    def _span(self, side: Side, level: int) -> tuple[Ints, Ints]:
        if (side, level) not in self._spans:
            ordered = self.levels[level].labels(side)[self._order[side]]
            self._spans[side, level] = np.unique(ordered, return_index=True, return_counts=True)[1:]
        return self._spans[side, level]

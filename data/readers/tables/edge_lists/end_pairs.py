"""The pairs of columns that could be an edge list's ends, ranked by their clues."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from ....errors import InputError
from ...notes import Guess
from ..structure.dependence import Dependence
from ..structure.headers import Table
from .end_candidates import is_measure, likely_ends
from .end_clues import Clues

Pair = tuple[int, int]
_HEAD_START = 1.5
"""The points of the leftmost pair, where most files have their ends."""


@dataclass(frozen=True)
class Candidates:
    """The columns that are `free` to be an end, and the `row` or `column` end if the user gave one."""

    counts: Dependence
    free: list[int]
    row: int | None
    column: int | None

    @property
    def table(self) -> Table:
        return self.counts.table

    @property
    def given(self) -> list[int]:
        return [end for end in (self.row, self.column) if end is not None]

    @cached_property
    def likely(self) -> list[int]:
        return likely_ends(self.counts, self.free, 2 - len(self.given))

    @cached_property
    def leftmost(self) -> Pair:
        """The first likely column, and the next that does not restate it."""
        row = self._next(self.column) if self.row is None else self.row
        return row, self._next(row) if self.column is None else self.column

    @cached_property
    def clues(self) -> Clues:
        return Clues(self.counts, sorted({*self.likely, *self.given, *self.leftmost}))

    @cached_property
    def ranked(self) -> list[tuple[Pair, Guess[float]]]:
        """Every likely pair with its points, best first."""
        pairs = [
            (b, a) if self.row == b or self.column == a else (a, b)
            for a, b in combinations(self.clues.likely, 2)
            if {*self.given} <= {a, b}
        ]
        weighed = [(pair, self.clues.weigh(*pair)) for pair in pairs]
        return sorted(weighed, key=lambda one: -one[1].value - _HEAD_START * (one[0] == self.leftmost))

    def titles(self, pair: Pair) -> list[str]:
        return [self.table.titles[end] for end in pair]

    def _next(self, partner: int | None) -> int:
        if partner is None:
            order = self.likely if len(self.likely) > 1 else self.free
        else:
            fitting = [c for c in self.likely if c < partner or not self.counts.restates(partner, c)]
            order = fitting + self.likely + sorted(self.free, key=lambda c: is_measure(self.table, c))
        if (found := next((c for c in order if c != partner), None)) is None:
            raise too_few()
        return found


def too_few() -> InputError:
    """Return the error for a table without two columns of names."""
    return InputError("An edge list needs two different columns of names. Check rows_from and columns_from.")

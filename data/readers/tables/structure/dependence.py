"""How the columns of a long table depend on each other, judged on a random sample of its lines."""

from functools import cached_property

import numpy as np
import pandas as pd

from ....arrays import Ints
from ..cells import vocabulary
from ..cells.grid import Grid
from .headers import Table

_SAMPLE = 20_000


class Dependence:
    """Counts of a table's distinct values and pairs, and what follows from them."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._tallies: dict[tuple[int, ...], Ints] = {}

    @cached_property
    def sample(self) -> Grid:
        body = self.table.body
        if len(body) <= _SAMPLE:
            return body
        return body.take(np.sort(np.random.default_rng(0).choice(len(body), _SAMPLE, replace=False)))

    def count(self, *columns: int) -> int:
        """Count the distinct values of a column, or the distinct combinations of several."""
        return len(self._tally(*columns))

    def determines(self, first: int, second: int) -> bool:
        """Whether each value of the first column comes with one of the second, too often to be chance."""
        repeats, agreement = len(self.sample) - self.count(first), self._agreement(second)
        slips = self.count(first, second) - self.count(first)
        return slips <= 0.03 * min(self.count(first), repeats) * (1 - agreement) and agreement**repeats < 0.05

    def is_key(self, first: int, second: int) -> bool:
        """Whether no two lines have the same pair of values, although chance would have had several."""
        lines = len(self.sample)
        expected = lines * (lines - 1) / 2 * self._agreement(first) * self._agreement(second)
        return expected >= 4 and lines - self.count(first, second) <= 0.05 * min(expected, lines)

    def restates(self, first: int, second: int) -> bool:
        """Whether the second column only says the first again, as a name does for its id."""
        body, titles = self.table.body.sample, self.table.titles
        counts = len(body.distinct(first)), len(body.distinct(second))
        if combinations(body, first, second).max() + 1 != counts[0]:
            return False
        same_noun = vocabulary.noun(titles[second], "") in ("", vocabulary.noun(titles[first], ""))
        return counts[0] <= 0.7 * len(body) or (counts[0] == counts[1] and same_noun and bool(titles[second]))

    def _agreement(self, column: int) -> float:
        """The chance that two lines have the same value in the column."""
        tally, lines = self._tally(column), len(self.sample)
        return float(tally @ (tally - 1)) / max(1, lines * (lines - 1))

    def _tally(self, *columns: int) -> Ints:
        key = tuple(sorted(columns))
        if key not in self._tallies:
            self._tallies[key] = np.bincount(combinations(self.sample, *key))
        return self._tallies[key]


def combinations(grid: Grid, *columns: int) -> Ints:
    """Number the lines by their combination of values in those columns, in order of first appearance."""
    numbers = np.zeros(len(grid), np.int64)
    for column in columns:
        numbers = pd.factorize(numbers * len(grid.dictionary) + grid.codes[:, column])[0]
    return numbers

"""What each column of a table is like, judged on a sample of its lines."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....arrays import Ints, Mask
from ...options import ReadOptions
from ...reading import Reading
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..cells.grid import Grid

MOST_HEADER_ROWS = 6
_MOST_CELL_WORDS = 12


@dataclass(frozen=True, eq=False)
class ColumnProfile:
    """Masks, with an entry for each column, that say what its values look like."""

    body: Grid
    options: ReadOptions

    @property
    def sample(self) -> Grid:
        return self.body.sample

    @cached_property
    def valued(self) -> Mask:
        """Could be cells: numbers, marks, or a few words that many columns share. A typo is allowed."""
        told = (self.options.yes or ()) + (self.options.missing or ())
        named = self.body.dictionary.among(word.lower() for word in told if word)
        named[self._shared_words()] = True
        if self.body.dictionary.among("+")[self.sample.codes].any():
            named |= self.body.dictionary.among(vocabulary.COVER)
        is_value = self.sample.is_kind(*VALUES) | named[self.sample.codes]
        values, texts = is_value.sum(axis=0), (self.sample.is_kind(*LABELS) & ~is_value).sum(axis=0)
        return np.asarray(texts <= np.minimum(values, np.maximum(1, values / 4)))

    @cached_property
    def binary(self) -> Mask:
        marks = self.sample.is_kind(Kind.BLANK, Kind.MISSING, Kind.YES, Kind.NO)
        return np.asarray((marks | np.isin(self.sample.numbers, (0, 1))).all(axis=0))

    @cached_property
    def cell_like(self) -> Mask:
        """With values, and with the gaps that a matrix has."""
        gaps = ((self.sample.numbers == 0) | self.sample.is_kind(Kind.BLANK, Kind.NO)).any(axis=0)
        return np.asarray(self.valued & (gaps | self.binary) & self.holds(*VALUES))

    @cached_property
    def graded(self) -> Mask:
        """With numbers other than 1, 0 and -1."""
        return np.asarray(
            (self.sample.is_kind(Kind.NUMBER) & ~np.isin(self.sample.numbers, (-1, 0, 1))).any(axis=0)
        )

    @cached_property
    def gapless(self) -> Mask:
        """A number other than 0 wherever anything is known, which is nearly everywhere."""
        measured = self.sample.is_kind(Kind.NUMBER) & (self.sample.numbers != 0)
        return np.asarray((measured.mean(axis=0) >= 0.8) & ~(self.sample.numbers == 0).any(axis=0))

    def holds(self, *kinds: Kind) -> Mask:
        return np.asarray(self.sample.is_kind(*kinds).any(axis=0))

    def _shared_words(self) -> Ints:
        rest = self.sample.take_columns(np.s_[1:])
        lines, columns = np.nonzero(rest.is_kind(Kind.TEXT))
        width = max(1, rest.width)
        seen = np.unique(rest.codes[lines, columns].astype(np.int64) * width + columns)
        codes, spread = np.unique(seen // width, return_counts=True)
        shared: Ints = codes[spread >= min(3, max(2, width // 2))]
        return shared if len(shared) <= _MOST_CELL_WORDS else shared[:0]


def profile_below_header(grid: Grid, reading: Reading) -> ColumnProfile:
    """Profile the lines that are surely data, before the header is known."""
    count = grid.header_rows if reading.options.header_rows is None else reading.options.header_rows
    if count is None:
        top = grid.take(np.s_[:MOST_HEADER_ROWS]).take_columns(np.s_[1:])
        wordy = np.logical_and.accumulate(
            top.is_kind(*LABELS).sum(axis=1) > 4 * top.is_kind(*VALUES).sum(axis=1)
        )
        count = 1 if wordy.all() or wordy.sum() > len(grid) / 2 + 0.5 else max(1, int(wordy.sum()))
    body = grid.take(np.s_[min(count, len(grid) - 1) :])
    if len(body) < 100 and not (again := (body.codes == grid.codes[0]).all(axis=1)).all():
        body = body.take(~again)
    return ColumnProfile(body, reading.options)

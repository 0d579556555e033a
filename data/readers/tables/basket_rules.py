"""The rules that tell whether each line of a table is a set. The first that applies decides."""

import re

import numpy as np

from ...arrays import Ints, Mask
from ..notes import Guess, first_guess
from .cells.cell_texts import LABELS, Kind
from .cells.grid import Grid

Verdict = Guess[bool] | None


def holds_baskets(grid: Grid) -> bool:
    """Return whether the lines look like sets: filled from the left, with items in no fixed column."""
    # A title would hide the header of another shape.
    unheard = np.bincount(grid.sample.codes.ravel())[grid.codes[:10, 0]] <= 1
    grid = grid.take(np.s_[int(((grid.filled[:10] == 1) & unheard).argmin()) :])
    if len(grid) < 3 or grid.width < 2:
        return False
    guess = first_guess(RULES, _Lines(grid))
    return guess is not None and guess.value


class _Lines:
    """A sample of a grid's lines after the first, and how much they vary."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.sample = grid, grid.take(np.s_[1:]).sample
        self.items, self.lengths = self.sample.take_columns(np.s_[1:]), np.bincount(self.sample.filled)
        self.count, self.usual_share = max(1, self.items.filled.sum()), self.lengths.max() / len(self.sample)
        self.ragged = bool(np.count_nonzero(self.lengths) >= 3 and self.usual_share <= 0.7)
        self.unpadded = len(np.unique(self.sample.widths)) >= 3

    @property
    def roaming(self) -> float:
        """The share of the items that occur in more than one column."""
        return float(_roaming(self.grid.sample.codes)[self.items.codes].sum() / self.count)


def _marks_of_a_matrix(found: _Lines) -> Verdict:
    lines = found.sample
    ordered = np.sort(lines.codes, axis=1)
    repeating = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0)).any(axis=1)
    marks = lines.is_kind(Kind.YES, Kind.NO, Kind.MISSING, Kind.DATE)[:, 1:].sum()
    gaps = lines.filled < lines.extents
    if gaps.mean() <= 0.02 and repeating.mean() <= 0.25 and marks <= (lines.filled - 1).sum() / 3:
        return None
    return Guess(False, "the lines have gaps, repeats or marks")


def _numbered_items(found: _Lines) -> Verdict:
    grid, items = found.grid, found.items
    if items.is_kind(Kind.NUMBER).sum() <= found.count / 5:
        return None
    numbered = (items.numbers % 1 == 0).sum() == found.count
    titled = grid.filled[0] >= grid.width - 1 and grid.take(np.s_[:1]).is_kind(*LABELS)[0, 1:].any()
    sets = found.ragged and numbered and not titled and (found.unpadded or len(found.sample) >= 20)
    return Guess(bool(sets), "sets of numbers have no header and differ in length")


def _below_a_header(found: _Lines) -> Verdict:
    if not _has_record_header(found.grid):
        return None
    return Guess(found.ragged and found.roaming >= 0.5, "sets below a header differ in length and order")


def _pairs_and_singles(found: _Lines) -> Verdict:
    if found.grid.width > 2:
        return None
    sets = found.roaming >= 0.3 and found.lengths[1] >= len(found.sample) / 4
    return Guess(bool(sets), "sets of two have single items among them")


def _roaming_items(found: _Lines) -> Verdict:
    roaming = found.roaming >= (0.2 if found.usual_share <= 0.8 else 0.5)
    return Guess(True, "the items stand in no fixed column") if roaming else None


def _ragged_lines(found: _Lines) -> Verdict:
    return Guess(True, "the lines differ in length") if found.ragged and found.unpadded else None


RULES = (
    _marks_of_a_matrix,
    _numbered_items,
    _below_a_header,
    _pairs_and_singles,
    _roaming_items,
    _ragged_lines,
)


def _roaming(codes: Ints) -> Mask:
    """By code: whether the text occurs in more than one column."""
    places = np.broadcast_to(np.arange(codes.shape[1]), codes.shape)
    size = int(codes.max()) + 1
    first, last = np.full(size, codes.shape[1]), np.full(size, -1)
    np.minimum.at(first, codes, places)
    np.maximum.at(last, codes, places)
    return (last > first) & (np.arange(size) > 0)


def _has_record_header(grid: Grid) -> bool:
    """Return whether the first line is full of names that never recur, and are not item 1, item 2, …"""
    count = grid.filled[0]
    usual = count == grid.width or (count > 1 and (grid.sample.filled == count).mean() > 0.7)
    if not usual or np.isin(grid.codes[0, :count], grid.sample.codes[1:]).any():
        return False
    return not is_series(grid.line(0)[1:count])


def is_series(titles: list[str]) -> bool:
    """Return whether titles differ only in their numbers, as item 1 and item 2 do."""
    return len(titles) > 1 and len({re.sub(r"\d+", "", title) for title in titles}) == 1

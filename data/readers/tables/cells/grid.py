"""Cells as codes into the table's distinct texts, with the line and column that each came from."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa

from ....arrays import Array, Floats, Ints, Mask
from ....errors import InputError
from .cell_texts import Kind, TextDictionary, encode_texts

MAX_CELLS = 200_000_000
_RUN_CELLS = 4_000_000


@dataclass(frozen=True, eq=False)
class Grid:
    """A table's cells as codes into a dictionary of texts, with the file's line and column of each."""

    codes: Ints
    dictionary: TextDictionary
    lines: Ints
    places: Ints
    """Each column's position in the file."""
    widths: Ints
    """How many cells each line had in the file, blank ones included."""
    separator: str = ","
    unfinished: bool = False
    """The last line has no line end."""
    header_rows: int | None = None
    """Where the format itself says so."""

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def width(self) -> int:
        return len(self.places)

    @property
    def letters(self) -> list[str]:
        return [letter(place) for place in self.places.tolist()]

    def take(self, lines: Any) -> "Grid":
        """Return those lines."""
        return replace(self, codes=self.codes[lines], lines=self.lines[lines], widths=self.widths[lines])

    def take_columns(self, columns: Any) -> "Grid":
        """Return those columns."""
        return replace(self, codes=self.codes[:, columns], places=self.places[columns])

    def line(self, index: int) -> list[str]:
        return self.dictionary.of(self.codes[index])

    def column(self, index: int) -> list[str]:
        return self.dictionary.of(self.codes[:, index])

    def distinct(self, column: int) -> Ints:
        """The codes that a column uses, other than the blank."""
        used = np.zeros(len(self.dictionary), bool)
        used[self.codes[:, column]] = True
        return np.flatnonzero(used[1:]) + 1

    @cached_property
    def sample(self) -> "Grid":
        """The first lines, and as many spread over the rest."""
        half = max(20, min(1000, 500_000 // max(1, self.width)))
        if len(self) <= 2 * half:
            return self
        return self.take(np.r_[:half, np.linspace(half, len(self) - 1, half).astype(int)])

    @cached_property
    def kinds(self) -> Array:
        """The Kind of each cell. In a column that names things x, y and z, the x is no tick."""
        kinds = np.asarray(self.dictionary.kinds[self.codes])
        if self.dictionary.letters.any():
            letters = self.dictionary.letters[self.codes]
            found = np.bitwise_or.reduce(letters, axis=0)
            noes, vote, abstention = (sum(1 << (ord(c) - ord("a")) for c in cs) for cs in ("fno", "yn", "a"))
            if np.bitwise_or.reduce(found[1:]) == vote | abstention:
                found &= ~abstention
            naming = (np.bitwise_count(found & noes) > 1) | (np.bitwise_count(found & ~noes) > 1)
            kinds[(letters > 0) & naming] = Kind.TEXT
        return kinds

    @cached_property
    def numbers(self) -> Floats:
        """The value of each plainly spelled number, and NaN for any other cell."""
        return np.asarray(self.dictionary.plain[self.codes])

    def distinct_share(self, column: int) -> float:
        """Return the column's distinct texts per line: 1 where every line has its own."""
        return len(self.distinct(column)) / len(self)

    def counts_up(self, column: int) -> bool:
        return bool(
            (np.diff(self.dictionary.plain[self.codes[:, column]]) == 1).all()
            and self.sample.is_kind(Kind.NUMBER)[0, column]
        )

    def filled_down(self, column: int, written: Mask) -> "Grid":
        """Return the grid with each unwritten cell of the column repeating the last written one above it."""
        codes = self.codes.copy()
        codes[:, column] = codes[np.maximum.accumulate(written * np.arange(len(self))), column]
        return replace(self, codes=codes)

    def is_kind(self, *kinds: Kind) -> Mask:
        """Return, for each cell, whether it is of one of the kinds."""
        return np.isin(np.arange(len(Kind)), kinds)[self.kinds]

    @cached_property
    def filled(self) -> Ints:
        """The number of cells on each line that are not blank."""
        return np.asarray((self.codes > 0).sum(axis=1, dtype=np.int32))

    @cached_property
    def used(self) -> Mask:
        """Which columns hold anything."""
        return np.asarray(self.codes.any(axis=0))

    @cached_property
    def extents(self) -> Ints:
        """How far each line reaches: the number of cells up to its last filled one."""
        reaches = np.arange(1, self.width + 1, dtype=np.int32)
        return np.asarray(np.broadcast_to(reaches, self.codes.shape).max(1, where=self.codes > 0, initial=0))


SizeCheck: TypeAlias = Callable[[Grid], None]
"""Sees each run of a long table's lines before the next is parsed, and may refuse the table."""


@dataclass(frozen=True, eq=False)
class Block:
    """Some lines' cells in one Arrow array: line after line, or column after column if all are equally wide."""

    cells: Any
    lines: Ints
    widths: Ints
    by_column: bool = False
    picks: Ints | None = None
    """Where `cells` has each text only once: the place of each cell's text in it."""

    def packed(self) -> "Block":
        found = self.cells.dictionary_encode()
        return replace(self, cells=found.dictionary, picks=found.indices.to_numpy())


def check_cells(count: int) -> None:
    """Raise InputError if a table of that many cells is over the limit."""
    if count > MAX_CELLS:
        raise InputError(
            f"The table has {count:,} cells, and the limit is {MAX_CELLS:,} cells. "
            "Save it as an edge list with fewer columns, or open a part of it."
        )


def block_of(lines: Sequence[Sequence[str]], numbers: Any) -> Block:
    """Make a Block from lines of cells and their line numbers."""
    cells = pa.array(list(chain.from_iterable(lines)), pa.string())
    return Block(cells, np.asarray(numbers, np.int32), np.fromiter(map(len, lines), np.int32, len(lines)))


def grid_from_lines(lines: Sequence[Sequence[str]]) -> Grid:
    """Make a Grid from lines of cells, numbered from 1."""
    return grid_from_blocks([block_of(lines, np.arange(1, len(lines) + 1))])


def grid_from_blocks(blocks: Iterable[Block], size_check: SizeCheck | None = None) -> Grid:
    """Make a Grid from blocks, a run at a time, so that a long table is never all held as text."""
    runs: list[Grid] = []
    waiting, cells = [block_of([], [])], 0
    for block in blocks:
        # A run hashes the known texts again, so it must be long beside them.
        if cells > max(_RUN_CELLS, len(runs[-1].dictionary) if runs else 0):
            _add_run(runs, waiting)
            waiting, cells = [], 0
            if size_check:
                size_check(runs[-1])
        waiting.append(block.packed() if runs else block)
        cells += max(len(waiting[-1].cells), len(block.lines))
    _add_run(runs, waiting)
    return runs[0] if len(runs) == 1 else _stacked(runs)


def _add_run(runs: list[Grid], blocks: list[Block]) -> None:
    lines, widths = np.concatenate([b.lines for b in blocks]), np.concatenate([b.widths for b in blocks])
    width = int(widths.max(initial=1))
    check_cells((sum(map(len, runs)) + len(lines)) * max([width, *(run.width for run in runs)]))
    # Texts are numbered as they first appear, so the known ones keep their codes.
    known = runs[-1].dictionary.texts if runs else pa.array([""])
    (_, *parts), dictionary = encode_texts([known, *(block.cells for block in blocks)])
    codes, start = np.zeros((len(lines), width), np.int32, order="F"), 0
    for block, texts in zip(blocks, parts, strict=True):
        part = texts if block.picks is None else texts[block.picks]
        target = codes[start : (start := start + len(block.lines))]
        if block.by_column:
            target[:, : block.widths[0]] = part.reshape(-1, len(target)).T
        else:
            target[np.arange(width) < block.widths[:, None]] = part
    runs[:] = [
        *(replace(run, dictionary=dictionary) for run in runs),
        Grid(codes, dictionary, lines, np.arange(width), widths),
    ]


def _stacked(runs: list[Grid]) -> Grid:
    lines, widths = np.concatenate([r.lines for r in runs]), np.concatenate([r.widths for r in runs])
    width = max(run.width for run in runs)
    codes, start = np.zeros((len(lines), width), np.int32, order="F"), 0
    for run in runs:
        codes[start : (start := start + len(run)), : run.width] = run.codes
    return Grid(codes, runs[-1].dictionary, lines, np.arange(width), widths)


def factorize_codes(codes: Ints, dictionary: TextDictionary) -> tuple[Ints, Ints]:
    """Number codes by first appearance, as `pd.factorize` does: return each cell's number and each number's code."""
    numbers = np.full(len(dictionary), len(codes), np.int32)
    np.minimum.at(numbers, codes, np.arange(len(codes), dtype=np.int32))
    used = codes[np.sort(numbers[numbers < len(codes)])]
    numbers[used] = np.arange(len(used))
    return numbers[codes], used


def factorize_nodes(codes: Ints, dictionary: TextDictionary) -> tuple[Ints, pd.DataFrame]:
    """Number the texts by their first appearance, and make them the ids of a node table."""
    numbers, used = factorize_codes(codes, dictionary)
    return numbers, pd.DataFrame(index=pd.Index(dictionary.texts.take(used), dtype="str"))


def letter(place: int) -> str:
    """Return a column's spreadsheet letter: 0 is A, and 26 is AA."""
    return (letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def place_of(letters: str) -> int | None:
    """Return the position of a spreadsheet column, or None if the text is not such a letter."""
    if not re.fullmatch("[A-Za-z]{1,4}", letters):
        return None
    return int(sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters.upper())))) - 1

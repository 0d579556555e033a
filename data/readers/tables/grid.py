"""Cells as codes into the table's distinct texts, with the line and column that each came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ...arrays import Array, Floats, Ints, Mask
from ...errors import InputError
from .words import Kind, Words, encoded

MAX_CELLS = 200_000_000


@dataclass(frozen=True, eq=False)
class Grid:
    codes: Ints
    words: Words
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
        return replace(self, codes=self.codes[lines], lines=self.lines[lines], widths=self.widths[lines])

    def keep(self, columns: Any) -> "Grid":
        return replace(self, codes=self.codes[:, columns], places=self.places[columns])

    def line(self, index: int) -> list[str]:
        return self.words.of(self.codes[index])

    def column(self, index: int) -> list[str]:
        return self.words.of(self.codes[:, index])

    def distinct(self, column: int) -> Ints:
        """The codes that a column uses, other than the blank."""
        used = np.zeros(len(self.words), bool)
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
        """Of each cell. In a column that names things x, y and z, the x is no tick."""
        kinds = np.asarray(self.words.kinds[self.codes])
        if self.words.letters.any():
            letters = self.words.letters[self.codes]
            found = np.bitwise_or.reduce(letters, axis=0)
            noes = sum(1 << (ord(no) - ord("a")) for no in "fno")
            naming = (np.bitwise_count(found & noes) > 1) | (np.bitwise_count(found & ~noes) > 1)
            kinds[(letters > 0) & naming] = Kind.TEXT
        return kinds

    @cached_property
    def numbers(self) -> Floats:
        """NaN for any cell but a plainly spelled number."""
        return np.asarray(self.words.plain[self.codes])

    def variety(self, column: int) -> float:
        """1 where every line has a text of its own in the column."""
        return len(self.distinct(column)) / len(self)

    def counts_up(self, column: int) -> bool:
        return bool(
            (np.diff(self.words.plain[self.codes[:, column]]) == 1).all()
            and self.sample.are(Kind.NUMBER)[0, column]
        )

    def are(self, *kinds: Kind) -> Mask:
        return np.isin(np.arange(len(Kind)), kinds)[self.kinds]

    @cached_property
    def filled(self) -> Ints:
        return np.asarray(np.count_nonzero(self.codes, axis=1))

    @cached_property
    def used(self) -> Mask:
        """Which columns hold anything."""
        return np.asarray(self.codes.any(axis=0))

    @cached_property
    def extents(self) -> Ints:
        """How far each line reaches: the number of cells up to its last filled one."""
        return np.where(self.filled > 0, self.width - (self.codes[:, ::-1] > 0).argmax(axis=1), 0)


@dataclass(frozen=True, eq=False)
class Block:
    """Some lines' cells in one Arrow array: line after line, or column after column if all are equally wide."""

    cells: Any
    lines: Ints
    widths: Ints
    by_column: bool = False


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(
            f"The table has {count:,} cells, and the limit is {MAX_CELLS:,} cells. "
            "Save it as an edge list with fewer columns, or open a part of it."
        )


def block_of(lines: Sequence[Sequence[str]], numbers: Any) -> Block:
    cells = pa.array(list(chain.from_iterable(lines)), pa.string())
    return Block(cells, np.asarray(numbers, np.int32), np.fromiter(map(len, lines), np.int32, len(lines)))


def grid_from_lines(lines: Sequence[Sequence[str]]) -> Grid:
    return grid_from_blocks([block_of(lines, np.arange(1, len(lines) + 1))])


def grid_from_blocks(blocks: list[Block]) -> Grid:
    lines, widths = np.concatenate([b.lines for b in blocks]), np.concatenate([b.widths for b in blocks])
    width = int(widths.max(initial=1))
    check_cells(len(lines) * width)
    parts, words = encoded([block.cells for block in blocks])
    codes, start = np.zeros((len(lines), width), np.int32, order="F"), 0
    for block, part in zip(blocks, parts, strict=True):
        target = codes[start : (start := start + len(block.lines))]
        if block.by_column:
            target[:, : block.widths[0]] = part.reshape(-1, len(target)).T
        else:
            target[np.arange(width) < block.widths[:, None]] = part
    return Grid(codes, words, lines, np.arange(width), widths)


def in_order(codes: Ints, words: Words) -> tuple[Ints, pd.DataFrame]:
    """Number the texts by their first appearance, and make them the ids of a node table."""
    numbers, used = pd.factorize(codes)
    return numbers.astype(np.int32), pd.DataFrame(index=pd.Index(words.texts.take(used), dtype="str"))


def letter(place: int) -> str:
    """0 is A, and 26 is AA."""
    return (letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def place_of(letters: str) -> int | None:
    if not re.fullmatch("[A-Za-z]{1,4}", letters):
        return None
    return int(sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters.upper())))) - 1

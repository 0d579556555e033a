"""Formats that are read line by line. No list of all lines or links is made: it would take ten times the room."""

import unicodedata
from array import array
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeAlias

import numpy as np

from ... import limits
from ...arrays import Floats, Ints

Link: TypeAlias = tuple[int, int, float]
"""The positions of both ends, and the value."""

_PIECE = 1 << 20


def pieces_of(text: bytes, span: slice = slice(None)) -> Iterator[str]:
    """Yield the text in decoded chunks of whole lines, each without its last line end."""
    start, stop, _ = span.indices(len(text))
    while start <= stop:
        end = text.find(b"\n", start + _PIECE, stop)
        end = stop if end < 0 else end
        yield text[start:end].decode()
        start = end + 1


def lines_of(text: bytes, span: slice = slice(None)) -> Iterator[str]:
    """Yield the decoded lines of the text, or of a span of it."""
    for piece in pieces_of(text, span):
        yield from piece.split("\n")


def tidy_name(text: str) -> str:
    """Return a name without padding, and with its accents composed, as a table's cells are."""
    return unicodedata.normalize("NFC", text.strip())


def cell_mark(text: str) -> str | None:
    """Return what stands between the cells of a format of tabs, which a spreadsheet may have saved as CSV."""
    if "\t" in text:
        return "\t"
    lines = [line for line in text.split("\n")[:50] if line.strip()]
    return next(
        (mark for mark in ";," if '"' not in text and all(line.count(mark) > 1 for line in lines)), None
    )


def link_arrays(links: Iterable[Link]) -> tuple[Ints, Ints, Floats]:
    """Collect links into arrays of sources, targets and values, up to the limit of links."""
    sources, targets, values = array("i"), array("i"), array("d")
    for source, target, value in islice(links, limits.MAX_LINKS + 1):
        sources.append(source)
        targets.append(target)
        values.append(value)
    limits.check_size(links=len(values), partial=True)
    return np.asarray(sources), np.asarray(targets), np.asarray(values)


def matrix_links(matrix: Floats, *, one_mode: bool, first_column: int = 0) -> Iterator[Link]:
    """Yield a matrix's nonzero cells as links. A symmetric one-mode matrix gives each link once."""
    if one_mode and np.array_equal(matrix, matrix.T):
        matrix = np.triu(matrix)
    limits.check_size(links=int(np.count_nonzero(matrix)))
    for row, cells in enumerate(matrix):
        for column in np.flatnonzero(cells).tolist():
            yield row, first_column + column, cells[column]

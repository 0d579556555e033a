"""From text to a grid of cells, a block at a time so that memory follows the distinct texts."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ... import limits
from ...errors import InputError
from ..reading import Reading, on_lines
from ..tables.grid import Grid, check_cells, grid_from_lines
from ..tables.words import Words, encoded
from .separators import GAP, guess_separator

_FIRST_BLOCK = 1 << 16
_BLOCK = 1 << 24
_UNIT = "\x1f"


def text_grid(text: bytes, reading: Reading, suffix: str = "", separator: str | None = None) -> Grid:
    """`text` is UTF-8 with plain line ends."""
    if declared := re.match(rb'"?sep=([^"\n\x80-\xff])"?[,;\t]*(?=\n)', text):
        separator, text = declared[1].decode(), text[declared.end() :]
    separator = reading.settle(
        "separator", separator or reading.options.separator or guess_separator(text, suffix)
    )
    grid = split_text(text, separator, reading)
    return replace(grid, separator=separator, unfinished=not text.endswith(b"\n"))


def split_text(text: bytes, separator: str, reading: Reading) -> Grid:
    line_count = text.count(b"\n")
    if line_count > limits.MAX_LINKS + 1:
        raise InputError(
            f"The file has {line_count:,} lines, and the limit is {limits.MAX_LINKS:,} links. Open a part of it."
        )
    if separator != " ":
        check_cells(text.count(separator.encode()) + line_count)
    grids: list[Grid] = []
    first = 1
    for block in _blocks(text):
        block, mark = _with_one_mark(block, separator)
        # Titles and comments make the first block uneven, so only later ones are tried the fast way.
        grid = _even_block(block, mark, first) if grids else None
        grids.append(_uneven_block(block, mark, first, reading) if grid is None else grid)
        first += block.count(b"\n")
    return _stacked(grids) if grids else grid_from_lines([])


def _blocks(text: bytes) -> Iterator[bytes]:
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + (_BLOCK if start else _FIRST_BLOCK)) + 1 or len(text)
        inside_quotes = text.count(b'"', start, end) % 2
        while inside_quotes and (quote := text.find(b'"', end, end + _FIRST_BLOCK)) >= 0:
            end, previous = text.find(b"\n", quote) + 1 or len(text), end
            inside_quotes ^= text.count(b'"', previous, end) % 2
        yield text[start:end]
        start = end


def _with_one_mark(block: bytes, separator: str) -> tuple[bytes, str]:
    """The parsers split at one ASCII character."""
    if separator == GAP:
        return re.sub(rb" {2,}", _UNIT.encode(), re.sub(rb"(?m)^ +| +$", b"", block)), _UNIT
    if separator == " ":
        return block.replace(b"\t", b" ").replace(b" \n", b"\n"), " "
    if len(separator.encode()) > 1:
        return block.replace(separator.encode(), _UNIT.encode()), _UNIT
    return block, separator


def _even_block(block: bytes, mark: str, first: int) -> Grid | None:
    """Arrow's parser, for a block whose lines all have the same number of cells."""
    if mark == " " and (b"  " in block or b"\n " in block or block.startswith(b" ")):
        return None
    if mark != " " and b'"' in block and f'{mark} "'.encode() in block:
        return None
    width = len(_cells_of_line(block.partition(b"\n")[0].decode(), mark) or [])
    names = [str(place) for place in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(block),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block) + 1),
            pyarrow.csv.ParseOptions(delimiter=mark, newlines_in_values=True, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    count = table.num_rows
    if not width or count != block.count(b"\n") + (not block.endswith(b"\n")):
        return None
    codes, words = encoded(pa.concat_arrays([chunk for column in table.columns for chunk in column.chunks]))
    lines = np.arange(first, first + count, dtype=np.int32)
    return Grid(
        codes.reshape(width, count).T, words, lines, np.arange(width), np.full(count, width, np.int32)
    )


def _uneven_block(block: bytes, mark: str, first: int, reading: Reading) -> Grid:
    text = block.decode()
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        ends, lines = zip(*((reader.line_num, cells) for cells in reader), strict=True)
    except csv.Error:
        texts = text.removesuffix("\n").split("\n")
        numbers = list(range(first, first + len(texts)))
        return grid_from_lines(
            [_loose_cells(t, mark, n) for t, n in zip(texts, numbers, strict=True)], numbers
        )
    starts = first + np.array([0, *ends[:-1]])
    if len(long := starts[np.diff([0, *ends]) > 1]):
        reading.note(f"A cell in quotes runs over several lines, starting on {on_lines(long)}.")
    return grid_from_lines(lines, starts)


def _cells_of_line(line: str, mark: str) -> list[str] | None:
    padding = r'"[ ]+(?=$)' if mark == " " else rf'"[ ]+(?={re.escape(mark)}|$)'
    try:
        return next(
            csv.reader([re.sub(padding, '"', line)], delimiter=mark, skipinitialspace=True, strict=True)
        )
    except csv.Error:
        return None


def _loose_cells(line: str, mark: str, number: int) -> list[str]:
    """For a block that breaks the rules of quoting: stray quotes are part of the names."""
    if (cells := _cells_of_line(line, mark)) is not None:
        return cells
    if line.count('"') % 2 and mark not in ("\t", _UNIT) and '\\"' not in line:
        raise InputError(
            f"Line {number} opens a quote that is never closed, so the file may be cut off. "
            "Close the quote, or save the file again."
        )
    if '\\"' in line and (cells := _cells_of_line(line.replace('\\"', '""'), mark)) is not None:
        return cells
    return line.split() if mark == " " else line.split(mark)


def _stacked(grids: list[Grid]) -> Grid:
    if len(grids) == 1:
        return grids[0]
    width, count = max(grid.width for grid in grids), sum(map(len, grids))
    check_cells(width * count)
    merged = pc.dictionary_encode(pa.concat_arrays([grid.words.texts for grid in grids]))
    recoded = np.split(merged.indices.to_numpy(), np.cumsum([len(grid.words) for grid in grids]))
    codes, start = np.zeros((count, width), np.int32, order="F"), 0
    for grid, recode in zip(grids, recoded, strict=False):
        codes[start : start + len(grid), : grid.width] = recode[grid.codes]
        start += len(grid)
    lines, widths = np.concatenate([g.lines for g in grids]), np.concatenate([g.widths for g in grids])
    return Grid(codes, Words(merged.dictionary), lines, np.arange(width), widths)

"""From text to a grid of cells, a piece at a time so that one odd line slows only its own piece."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ...errors import InputError
from ...limits import check_lines
from ..reading import Reading, on_lines
from ..tables.cells.grid import Block, Grid, SizeCheck, block_of, check_cells, grid_from_blocks
from .separators import GAP, guess_separator

_FIRST_PIECE = 1 << 16
_PIECE = 1 << 22
_UNIT = "\x1f"


def text_grid(
    text: bytes,
    reading: Reading,
    suffix: str = "",
    separator: str | None = None,
    size_check: SizeCheck | None = None,
) -> Grid:
    """Parse delimited text (UTF-8, LF line ends) into a grid, detecting the separator unless it is given."""
    if declared := re.match(rb'"?sep=([^"\n\x80-\xff])"?[,;\t]*(?=\n)', text):
        separator, text = declared[1].decode(), text[declared.end() :]
    separator = reading.resolve(
        "separator", separator or reading.options.separator or guess_separator(text, suffix)
    )
    return replace(
        split_text(text, separator, reading, size_check),
        unfinished=not text.endswith(b"\n"),
        separator=separator,
    )


def split_text(text: bytes, separator: str, reading: Reading, size_check: SizeCheck | None = None) -> Grid:
    """Parse text into a grid, at a known separator."""
    line_count = _count(text, b"\n")
    check_lines(line_count)
    if separator != " ":
        check_cells(_count(text, separator.encode()) + line_count)
    check_run = size_check and (lambda run: size_check(replace(run, separator=separator)))
    grid = grid_from_blocks(_blocks(text, separator, reading), check_run)
    pa.default_memory_pool().release_unused()
    return grid


def _count(text: bytes, mark: bytes) -> int:
    """Return `text.count(mark)`, several times sooner for a mark of one byte."""
    if len(mark) != 1:
        return text.count(mark)
    codes = np.frombuffer(text, np.uint8)
    return sum(
        int(np.count_nonzero(codes[at : at + _PIECE] == mark[0])) for at in range(0, len(codes), _PIECE)
    )


def _blocks(text: bytes, separator: str, reading: Reading) -> Iterator[Block]:
    first, done = 1, 0
    for piece in _pieces(text):
        reading.report(0.05 + 0.6 * done / len(text), "Splitting the lines")
        done += len(piece)
        piece, mark = _with_one_mark(piece, separator)
        # Titles and comments make the first piece uneven, so only later ones are tried the fast way.
        block = _even_block(piece, mark, first) if first > 1 else None
        yield block or _uneven_block(piece, mark, first, reading)
        first += _count(piece, b"\n")


def _pieces(text: bytes) -> Iterator[bytes]:
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + (_PIECE if start else _FIRST_PIECE)) + 1 or len(text)
        inside_quotes = _count(text[start:end], b'"') % 2
        while inside_quotes and (quote := text.find(b'"', end, end + _FIRST_PIECE)) >= 0:
            end, previous = text.find(b"\n", quote) + 1 or len(text), end
            inside_quotes ^= text.count(b'"', previous, end) % 2
        yield text[start:end]
        start = end


def _with_one_mark(piece: bytes, separator: str) -> tuple[bytes, str]:
    """Replace the separator by one ASCII character, as the parsers need, and return the text and that character."""
    if separator == GAP:
        return re.sub(rb" {2,}", _UNIT.encode(), re.sub(rb"(?m)^ +| +$", b"", piece)), _UNIT
    if separator == " ":
        return piece.replace(b"\t", b" ").replace(b" \n", b"\n"), " "
    if len(separator.encode()) > 1:
        return piece.replace(separator.encode(), _UNIT.encode()), _UNIT
    return piece, separator


def _even_block(piece: bytes, mark: str, first: int) -> Block | None:
    """Parse with Arrow, or return None unless all lines have the same number of cells."""
    if mark == " " and (b"  " in piece or b"\n " in piece or piece.startswith(b" ")):
        return None
    if b'"' in piece and _has_loose_quotes(piece, mark):
        return None
    width = len(_cells_of_line(piece.partition(b"\n")[0].decode(), mark) or [])
    names = [str(place) for place in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(piece),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(piece) + 1),
            pyarrow.csv.ParseOptions(delimiter=mark, newlines_in_values=True, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    count = table.num_rows
    if not width or count != _count(piece, b"\n") + (not piece.endswith(b"\n")):
        return None
    cells = pa.concat_arrays([chunk for column in table.columns for chunk in column.chunks])
    return Block(
        cells, np.arange(first, first + count, dtype=np.int32), np.full(count, width, np.int32), True
    )


def _has_loose_quotes(piece: bytes, mark: str) -> bool:
    """Return whether a space or text stands outside a cell's quotes, which Arrow reads differently."""
    edge = rf"\x{ord(mark):02x}\n"
    loose = rf'(^|[{edge}])( +"|"([^"]|"")*"[^"{edge}])'
    return bool(pc.match_substring_regex(pa.scalar(piece), loose).as_py())


def _uneven_block(piece: bytes, mark: str, first: int, reading: Reading) -> Block:
    text = piece.decode() or "\n"
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        ends, lines = zip(*((reader.line_num, cells) for cells in reader), strict=True)
    except csv.Error:
        texts = text.removesuffix("\n").split("\n")
        numbers = list(range(first, first + len(texts)))
        return block_of([_loose_cells(t, mark, n) for t, n in zip(texts, numbers, strict=True)], numbers)
    starts = first + np.array([0, *ends[:-1]])
    if len(long := starts[np.diff([0, *ends]) > 1]):
        reading.note(f"A cell in quotes runs over several lines, starting on {on_lines(long)}.")
    return block_of(lines, starts)


def _cells_of_line(line: str, mark: str) -> list[str] | None:
    padding = r'"[ ]+(?=$)' if mark == " " else rf'"[ ]+(?={re.escape(mark)}|$)'
    try:
        return next(
            csv.reader([re.sub(padding, '"', line)], delimiter=mark, skipinitialspace=True, strict=True)
        )
    except csv.Error:
        return None


def _loose_cells(line: str, mark: str, number: int) -> list[str]:
    """Split a line that may break the rules of quoting. Stray quotes become part of the names."""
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

"""What stands above and below a table: titles, export details, remarks and further tables."""

import re

import numpy as np

from ....errors import InputError
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..cells.grid import Grid
from .margins import without_empty_columns

_DEPTH = 40
"""How many lines a title or a footer may have."""
_REMARK = re.compile(
    r"(?i)(sources?|notes?|quelle|fuente|key|legend|generated|exported|updated|data)\b[^:]{0,20}:"
    r"|\*+ ?\w|[©†]|\(\d+ rows?\b|(\S+ ){3,}\S+[.!]$"
)


def without_titles(grid: Grid, reading: Reading) -> Grid:
    """Return the first table of a grid, without the titles above it and the remarks below it."""
    if grid.width < 2 or len(grid) < 2 or grid.header_rows:
        return grid
    start = _title_length(grid)
    table = grid.take(np.s_[start:])
    table = table.take(np.s_[: _first_table_length(table) if reading.options.cells is None else None])
    end = start + len(table) - _footer_length(table)
    if end == len(grid):
        _refuse_cut_off(table, reading)
    for part, what in ((grid.take(np.s_[:start]), "above"), (grid.take(np.s_[end:]), "below")):
        if len(part):
            text = quoted([" ".join(filter(None, part.line(0)))])
            reading.note(f"Skipped {on_lines(part.lines)} {what} the table: {text}.")
    return without_empty_columns(grid.take(np.s_[start:end])) if end - start < len(grid) else grid


def _title_length(grid: Grid) -> int:
    top, usual = grid.take(np.s_[:_DEPTH]), np.median(grid.sample.extents)
    labelled = np.array([cell.endswith(":") or bool(_REMARK.match(cell)) for cell in top.column(0)])
    lone = (top.filled == 1) & ((top.extents == 1) | (grid.width > 2))
    # A few words above a wide line of numbers cannot be its header, or names of groups.
    lone[:-1] |= (
        (top.filled[:-1] <= 3)
        & ~top.is_kind(*VALUES)[:-1].any(axis=1)
        & (top.is_kind(Kind.NUMBER)[1:].sum(axis=1) >= 30)
    )
    length = int(np.logical_and.accumulate(lone | (labelled & (top.filled < max(3, usual)))).sum())
    if length == len(top):
        return 0
    if length and _starts_with_cells(grid, length):
        return 0
    return next(
        (i for i in range(length + 1, len(top) - 1) if _follows_details(grid, top, length, i)), length
    )


def _starts_with_cells(grid: Grid, length: int) -> bool:
    """Return whether a short first line is data, as in a matrix of ticks without names."""
    first = grid.take(np.s_[:1])
    return bool(first.is_kind(*VALUES).any() and grid.take(np.s_[length : length + 1]).is_kind(*VALUES).any())


def _follows_details(grid: Grid, top: Grid, start: int, index: int) -> bool:
    """Whether the line is a header below export details such as "Date, 3 May", which are narrower."""
    wider = top.extents[index] - top.extents[start:index].max()
    after_gap = top.lines[index] > top.lines[index - 1] + 1
    if wider < (1 if after_gap else 2) or top.extents[index] < np.median(grid.sample.extents):
        named = after_gap and index <= 10 and sum(map(vocabulary.is_header_word, top.line(index))) > 1
        if not named or top.filled[:index].max() > 2:
            return False
    line, others = top.take([index]), np.delete(grid.codes[: index + 1000], index, axis=0)
    recurs = np.isin(line.codes[line.codes > 0], others).any()
    return bool(line.is_kind(*LABELS).sum() >= line.extents[0] - 1 and not recurs)


def _first_table_length(grid: Grid) -> int:
    """Count the lines of the first table.

    After an empty line, a second table shows by its header: words where the first has numbers.
    """
    for gap in (np.flatnonzero(np.diff(grid.lines[2:]) > 1) + 3)[:20].tolist():
        above, below = grid.take(np.s_[1:gap]).sample, grid.take(np.s_[gap : gap + 3])
        valued = (
            above.is_kind(*VALUES).any(axis=0)
            & ~above.is_kind(*LABELS).any(axis=0)
            & (np.arange(grid.width) > 0)
        )
        header = below.take(below.filled > 1).take(np.s_[:1])
        words = header.is_kind(Kind.TEXT)[:, valued].any() and not header.is_kind(*VALUES)[:, valued].any()
        if words and not (header.codes == grid.codes[0]).all():
            return int(gap)
    return len(grid)


def _footer_length(grid: Grid) -> int:
    tail = grid.take(np.s_[-_DEPTH:])
    usual = np.median(grid.sample.filled)
    length = 0
    for count, index in enumerate(range(len(tail) - 1, 0, -1), 1):
        text = next(filter(None, tail.line(index)))
        after_gap = tail.lines[index] > tail.lines[index - 1] + 1 and np.median(np.diff(tail.lines)) < 2
        is_remark = _REMARK.match(text) is not None and (tail.filled[index] < max(2, usual) or after_gap)
        if not (is_remark or (tail.filled[index] == 1 and not tail.is_kind(*VALUES)[index].any())):
            break
        # A lone name may be a row without links, but hardly a long one in a table whose other lines are full.
        if (
            is_remark
            or after_gap
            or (usual == grid.width > 2 and text.count(" ") > 1 + _spaces_in_names(grid))
        ):
            length = count
    return length


def _spaces_in_names(grid: Grid) -> float:
    return float(np.median([name.count(" ") for name in grid.sample.column(0)]))


def _refuse_cut_off(grid: Grid, reading: Reading) -> None:
    widths = grid.widths[1:]
    if not grid.unfinished or len(widths) < 2 or reading.options.cells is not None:
        return
    if widths[-1] < min(widths[0], grid.places[-1] + 1) and (widths[:-1] == widths[0]).all():
        raise InputError(
            f"The file looks cut off: its last line ({grid.lines[-1]}) has {widths[-1]} of {widths[0]} cells. "
            f"Save or download it again, or set the option cells to 1:{grid.lines[-2]} to read the rest."
        )

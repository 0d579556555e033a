"""Names that are written once for a block of lines, as in a pivot table or in merged cells."""

import numpy as np

from ....arrays import Mask
from ...reading import Reading, on_lines
from ..cells import vocabulary
from ..cells.cell_texts import LABELS
from ..cells.grid import Grid
from .headers import Table

_MOST_COLUMNS = 8


def with_blocks_filled(table: Table, reading: Reading) -> Table:
    """Fill down the leading columns that name blocks. Each one's blocks lie within those to its left."""
    body = table.body
    for column in range(min(_MOST_COLUMNS, body.width - 1)):
        if body.sample.codes[:, column].all() or vocabulary.is_remark(table.titles[column]):
            continue
        written = body.codes[:, column] > 0
        worded = body.sample.is_kind(*LABELS)[:, column].any() or vocabulary.is_design(table.titles[column])
        outer_starts = np.r_[True, (body.codes[1:, :column] != body.codes[:-1, :column]).any(axis=1)]
        if worded and written[outer_starts].all() and is_written_once(body, column, outer_starts):
            body = filled(body, column, table.names[column], reading)
    return table if body is table.body else Table(table.header, body)


def is_written_once(body: Grid, column: int, outer_starts: Mask | None = None) -> bool:
    """Return whether a column's empty cells repeat the name above, and are not gaps in the record.

    Who writes a name once does not write it again on the next line, and seldom later.
    """
    codes = body.codes[:, column]
    written, blanks = int(np.count_nonzero(codes)), int(((codes == 0) & (body.filled > 0)).sum())
    if not codes[0] or written < 2 or blanks < max(2, 0.3 * len(body)):
        return False
    new = np.zeros(len(body), bool) if outer_starts is None else outer_starts
    doubled = ((codes[1:] == codes[:-1]) & (codes[1:] > 0) & ~new[1:]).sum()
    seldom = len(body.distinct(column)) >= written / 2 or blanks >= written or new[1:].any()
    return bool(doubled <= 0.02 * written and seldom)


def filled(body: Grid, column: int, name: str, reading: Reading) -> Grid:
    """Return the grid with the column filled down, and say so."""
    written = body.codes[:, column] > 0
    reading.note(f"An empty {name!r} on {on_lines(body.lines[~written])} repeats the one above.", "guess")
    return body.filled_down(column, written)

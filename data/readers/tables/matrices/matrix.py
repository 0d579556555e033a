"""A table with a line for each row node and a column for each column node."""

import re

import numpy as np

from .... import limits
from ....about import About, counted
from ....arrays import Floats
from ....dataset import Dataset
from ...links import Pairs, build_dataset
from ...reading import Reading, on_lines
from ..cells import vocabulary
from ..cells.grid import Grid
from ..cells.values import cell_values
from ..structure.blocks import with_blocks_filled
from ..structure.headers import split_header
from ..structure.near_duplicates import note_dates_among_names
from .matrix_header import matrix_header_rows
from .matrix_layout import layout_of
from .matrix_margins import without_pivot_blanks, without_totals, without_unused_columns
from .matrix_nodes import column_nodes, row_nodes


def read_matrix(grid: Grid, reading: Reading) -> Dataset:
    """Read a biadjacency matrix with its names and attributes, leaving out totals."""
    table = with_blocks_filled(split_header(grid, matrix_header_rows(grid, reading), reading), reading)
    table, layout = without_totals(table, layout_of(table, reading), reading)
    table, layout = without_pivot_blanks(table, layout, reading)
    layout = without_unused_columns(table, layout, reading)
    table.show_role("values", layout.cells, reading)
    rows, row_title = row_nodes(table, layout, reading)
    columns = column_nodes(table, layout, reading)
    for nodes in (rows, columns):
        note_dates_among_names(nodes.index, reading)
    if (
        len(table.header)
        and len(rows) > 1
        and rows.index.equals(columns.index)
        and not rows.index[0].isdecimal()
    ):
        reading.note("The rows and the columns have the same names. A row and its column are two nodes.")
    cells = table.body.take_columns(layout.cells)
    pairs = _pairs(cells, _cell_values(cells, [table.titles[c] for c in layout.cells], reading))
    return build_dataset(rows, columns, pairs, _about(row_title, columns.index.tolist()), reading)


def _cell_values(cells: Grid, titles: list[str], reading: Reading) -> Floats:
    found = cell_values(cells, titles, reading)
    blank = reading.resolve("blank", "missing" if found.noes_spelled else "no")
    found.values[0] = np.nan if blank == "missing" else 0
    if found.counts[0] and reading.options.blank is None:
        why = "missing, since other cells spell out a no" if found.noes_spelled else "no link"
        where = on_lines(cells.lines[cells.filled < cells.width])
        other = {"no": "They are no link"} if found.noes_spelled else {"missing": "They were not recorded"}
        sentence = f"{counted(found.counts[0], 'empty cells')} on {where}: read as {why} (option blank)."
        reading.guessed(sentence, "blank", other)
    limits.check_size(links=int(found.counts[found.values != 0].sum()))
    return found.values


def _pairs(cells: Grid, values: Floats) -> Pairs:
    rows, columns = np.nonzero((values != 0)[cells.codes])
    return Pairs(rows, columns, values[cells.codes[rows, columns]], cells.lines[rows])


def _about(corner: str, columns: list[str]) -> About:
    """Return the sides' nouns, from a corner such as "site / species" or headers such as vote 1, vote 2."""
    row_title, _, column_title = corner.replace("/", "\\").partition("\\")
    stems = {re.sub(r"[\W_]*\d+$", "", name) if name[-1].isdigit() else "" for name in columns}
    column_title = column_title or (stems.pop() if len(stems) == 1 else "")
    return About(
        row_noun=vocabulary.noun(row_title, "rows"), column_noun=vocabulary.noun(column_title, "columns")
    )

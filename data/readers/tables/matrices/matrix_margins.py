"""The lines and columns of a matrix that are no nodes: totals, blanks and unused columns."""

import re

import numpy as np

from ....arrays import Floats
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from ..structure.headers import Table
from ..structure.totals import total_lines
from .matrix_layout import Layout, layout_of


def without_totals(table: Table, layout: Layout, reading: Reading) -> tuple[Table, Layout]:
    """Drop the lines and columns that add up the others."""
    body = table.body
    numbers = np.where(body.dictionary.kinds == Kind.YES, 1.0, _rough_numbers(body))
    text_labels = [c for c in layout.labels if body.sample.is_kind(Kind.TEXT)[:, c].any()] or layout.labels
    names = body.column(text_labels[0]) if text_labels else [""] * len(body)
    if layout.labels and not names[-1]:
        names[-1] = next(filter(None, body.dictionary.of(body.codes[-1, layout.labels])), "")
    lines = total_lines(body.codes[:, layout.cells], numbers, names) & bool(layout.labels)
    if lines.any():
        reading.note(f"Left out the totals on {on_lines(body.lines[lines])}.")
        body = body.take(~lines)
        table = Table(table.header, body)
        layout = layout_of(table, reading)
    titles = [table.titles[column] for column in layout.cells]
    columns = total_lines(body.codes[:, layout.cells].T, numbers, titles) & bool(len(table.header))
    dropped = [column for column, total in zip(layout.cells, columns, strict=True) if total]
    dropped += [column for column in layout.labels[1:] if table.titles[column].lower() in ("total", "sum")]
    if dropped:
        reading.note(f"Left out the totals in the column {quoted([table.names[c] for c in dropped])}.")
    return table, Layout(*([c for c in part if c not in dropped] for part in (layout.labels, layout.cells)))


def without_pivot_blanks(table: Table, layout: Layout, reading: Reading) -> tuple[Table, Layout]:
    """Drop the empty line and column that a pivot table gets for a sheet's unused cells."""
    body = table.body
    lines = np.any(body.dictionary.among(vocabulary.PIVOT_BLANKS)[body.codes[:, layout.labels]], axis=1)
    lines[lines] = ~body.codes[lines][:, layout.cells].any(axis=1)
    titled = np.any(table.header.dictionary.among(vocabulary.PIVOT_BLANKS)[table.header.codes], axis=0)
    cells = [c for c in layout.cells if not titled[c] or body.codes[:, c].any()]
    if (not lines.any() and cells == layout.cells) or lines.all() or not cells:
        return table, layout
    reading.note("Left out the pivot table's empty “(blank)” entries.")
    return Table(table.header, body.take(~lines)), Layout(layout.labels, cells)


def _rough_numbers(grid: Grid) -> Floats:
    """Parse each text roughly as a number, to spot totals before the decimal mark is known."""
    numbers = grid.dictionary.plain.copy()
    for code in np.flatnonzero((grid.dictionary.kinds == Kind.NUMBER) & np.isnan(numbers)):
        digits = re.sub(r"[^\d.]", "", re.sub(r",(?!\d{3}\b)", ".", grid.dictionary[code]))
        numbers[code] = float(digits) if digits.count(".") <= 1 and 0 < len(digits) < 30 else np.nan
    return numbers


def without_unused_columns(table: Table, layout: Layout, reading: Reading) -> Layout:
    """Drop a last run of blank columns from a matrix that writes its zeros out."""
    used = table.body.used[layout.cells]
    unused = int(used[::-1].argmax())
    if unused < 5 or reading.options.blank or not table.body.codes[:, layout.cells[:-unused]].all():
        return layout
    if not (table.body.dictionary.plain[table.body.sample.codes] == 0).any():
        return layout
    names = [table.body.letters[column] for column in (layout.cells[-unused], layout.cells[-1])]
    reading.guessed(
        f"Left out the {unused} empty columns {names[0]} to {names[1]}. Set the option blank to 'no' to keep them.",
        "blank",
        {"no": "Keep them"},
    )
    return Layout(layout.labels, layout.cells[:-unused])

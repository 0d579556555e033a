"""A table with a line for each row node and a column for each column node."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from .... import limits
from ....about import About, counted
from ....arrays import Floats
from ....dataset import Dataset
from ....matrices import empty_node_table
from ...links import Pairs, build_dataset
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.attributes import attribute_table
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from ..cells.values import cell_values
from ..structure.blocks import with_blocks_filled
from ..structure.full_names import starts_full_name, with_full_name
from ..structure.headers import Table, split_header
from ..structure.near_duplicates import note_dates_among_names
from ..structure.surveys import is_answer_title, is_survey_metadata
from ..structure.totals import total_lines
from .matrix_header import matrix_header_rows
from .matrix_layout import Layout, layout_of


def read_matrix(grid: Grid, reading: Reading) -> Dataset:
    """Read a biadjacency matrix with its names and attributes, leaving out totals."""
    table = with_blocks_filled(split_header(grid, matrix_header_rows(grid, reading), reading), reading)
    table, layout = _without_totals(table, layout_of(table, reading), reading)
    table, layout = _without_pivot_blanks(table, layout, reading)
    layout = _without_unused_columns(table, layout, reading)
    table.show_role("values", layout.cells, reading)
    rows, row_title = _row_nodes(table, layout, reading)
    columns = _column_nodes(table, layout, reading)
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


def _without_totals(table: Table, layout: Layout, reading: Reading) -> tuple[Table, Layout]:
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


def _without_pivot_blanks(table: Table, layout: Layout, reading: Reading) -> tuple[Table, Layout]:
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


def _without_unused_columns(table: Table, layout: Layout, reading: Reading) -> Layout:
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


def _row_nodes(table: Table, layout: Layout, reading: Reading) -> tuple[pd.DataFrame, str]:
    body, labels = table.body, layout.labels
    while len(labels) > 1 and _is_line_counter(table, labels[0]) and reading.options.rows_from is None:
        reading.note(f"Left out column {body.letters[labels[0]]}, which only numbers the lines.")
        labels = labels[1:]
    leading = [column for column in labels if column < layout.cells[0]]
    leading = leading or [column for column in labels if len(body.distinct(column)) == len(body)][-1:]
    described = table.attribute_columns(reading)
    chosen = table.chosen("rows_from", reading)
    naming = _row_naming(table, [c for c in leading if c not in described]) if chosen is None else [chosen]
    others = [column for column in labels if [column] != naming]
    names = _header_names(table)
    unasked = [column for column in others if column not in described]
    numeric = body.sample.is_kind(Kind.NUMBER).mean(axis=0) > 0.5
    # Genus and species need no note, but a plot's number could have been a count.
    if shown := [names[column] for column in unasked if column not in naming or numeric[column]]:
        doubtful = [column for column in unasked if numeric[column] and column not in naming[:1]]
        _note_attributes(table, shown, others, doubtful[-1:], naming[:1], reading)
    table.show_role("attribute", others, reading)
    table.show_role("rows", naming, reading)
    reading.resolve("rows_from", table.names[naming[0]] if len(naming) == 1 else None)
    reading.resolve(
        "attributes_from", tuple(table.names[column] for column in others if column not in naming)
    )
    nodes = empty_node_table(_joined(body, naming, "row", reading), "row", reading.notes)
    attributes = attribute_table(body, others, names, reading)
    return attributes.set_axis(nodes.index), _title_above(table, naming)


def _note_attributes(
    table: Table,
    shown: list[str],
    others: list[int],
    doubtful: list[int],
    naming: list[int],
    reading: Reading,
) -> None:
    """Name the columns that were set aside, and offer the `doubtful` ones as cells."""
    names = table.names
    named = {"rows_from": names[naming[0]]} if naming else {}
    alternatives = {
        f"{names[column]} holds links": named
        | {"attributes_from": [names[c] for c in others if c not in (column, *naming)]}
        for column in doubtful
    }
    sentence = f"Read as attributes of the rows, not as columns: {quoted(shown)} (option attributes_from)."
    reading.note(sentence, "guess" if doubtful else "report", "attributes_from", alternatives)


def _title_above(table: Table, naming: list[int]) -> str:
    """The lowest header that the columns of names share, as "Pollinator" above "Genus" and "Species"."""
    lines = [set(table.header.dictionary.of(line[naming])) for line in table.header.codes[::-1]]
    return next((titles.pop() for titles in lines if len(titles) == 1 and "" not in titles), "")


def _header_names(table: Table) -> list[str]:
    """Return the columns' names, preferring the header line next to the data."""
    if len(table.header) < 2:
        return table.names
    lines = zip(table.header.line(0), table.header.line(-1), table.names, strict=True)
    return [
        top if top and is_answer_title(low) else low if low and not low.startswith("(") else name
        for top, low, name in lines
    ]


def _is_line_counter(table: Table, column: int) -> bool:
    steps = np.diff(table.body.dictionary.plain[table.body.codes[:, column]])
    unnamed = table.titles[column].lower() in vocabulary.INDEXES - {"id"}
    return (
        unnamed and bool((steps > 0).all()) and len(table.body.distinct(column + 1)) >= 0.75 * len(table.body)
    )


def _row_naming(table: Table, candidates: list[int]) -> list[int]:
    """Return the columns that name the rows. A name or an id is preferred to a form's timestamp."""
    body = table.body
    dated = body.sample.is_kind(Kind.DATE).mean(axis=0) > 0.5
    kept = [c for c in candidates if not dated[c] and not is_survey_metadata(table.titles[c])]
    naming = _naming(body, candidates)
    if len(naming) != 1:
        # A name made of a study's design starts with the place.
        placed = naming and vocabulary.is_design(table.titles[naming[-1]]) and candidates[0] not in naming
        return candidates[:1] + naming if placed else naming
    if naming[0] not in kept:
        texts = np.asarray(body.sample.is_kind(Kind.TEXT).all(axis=0))
        naming = next(([c] for c in kept if texts[c] and body.distinct_share(c) == 1), naming)
    for first in (naming[0], naming[0] - 1):
        if {first, first + 1} <= {*candidates} and starts_full_name(table, first):
            # A species that is written with its genus needs no other half.
            whole = with_full_name(body.sample, first).column(first) == body.sample.column(first + 1)
            return [first + 1] if whole else [first, first + 1]
    return naming


def _naming(grid: Grid, candidates: list[int]) -> list[int]:
    """The column that tells the lines apart, or neighbours that do so together, such as genus and species."""
    for size in range(1, 6):
        for start in range(len(candidates) - size + 1):
            columns = candidates[start : start + size]
            counter = start > 0 and size == 1 and grid.sample.is_kind(Kind.NUMBER)[:, columns[0]].all()
            needed = 0.75 if columns == candidates[:1] else 1 if size == 1 else 0.95
            blank = (grid.codes[:, columns] == 0).all(axis=1).mean() > 0.25
            if (
                not counter
                and not blank
                and len(np.unique(grid.codes[:, columns], axis=0)) >= needed * len(grid)
            ):
                return columns
    return candidates[:1]


def _joined(grid: Grid, columns: list[int], side: str, reading: Reading) -> list[str]:
    if not columns:
        return [str(number) for number in range(1, len(grid) + 1)]
    names = [" ".join(filter(None, parts)) for parts in zip(*map(grid.column, columns), strict=True)]
    if nameless := [f"{side} {index + 1}" for index, name in enumerate(names) if not name]:
        reading.note(f"{counted(len(nameless), side + 's')} had no name, and became {quoted(nameless)}.")
    return [name or f"{side} {index + 1}" for index, name in enumerate(names)]


def _column_nodes(table: Table, layout: Layout, reading: Reading) -> pd.DataFrame:
    """Return the columns' node table, from the transposed header."""
    header = table.header
    codes = header.codes[:, layout.cells].T.copy()
    lines = np.arange(len(codes))
    turned = replace(header, codes=codes, lines=lines, places=np.arange(len(header)), widths=lines)
    for index in range(len(header) - 1):
        # A group's name stands only above its first column.
        turned = turned.filled_down(index, codes[:, index] > 0)
    everything = list(range(len(header)))
    naming = next(([i] for i in everything if _all_differ(turned, i)), None) or _naming(turned, everything)
    nodes = empty_node_table(_joined(turned, naming, "column", reading), "column", reading.notes)
    corner = header.column(layout.cells[0] - 1) if layout.cells[0] else [""] * len(header)
    names = [
        name if name and not is_survey_metadata(name) else f"header {n}" for n, name in enumerate(corner, 1)
    ]
    if len(header) > 1:
        reading.note(f"The header is {on_lines(header.lines)}; it gives the columns' names and attributes.")
    others = [index for index in everything if [index] != naming]
    return attribute_table(turned, others, names, reading).dropna(axis=1, how="all").set_axis(nodes.index)


def _all_differ(grid: Grid, column: int) -> bool:
    return len(grid.distinct(column)) == len(grid) and not grid.is_kind(Kind.NUMBER)[:, column].all()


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

"""The names and attributes of a matrix's rows and columns."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ....about import counted
from ....matrices import empty_node_table
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.attributes import attribute_table
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from ..structure.full_names import starts_full_name, with_full_name
from ..structure.headers import Table
from ..structure.surveys import is_answer_title, is_survey_metadata
from .matrix_layout import Layout


def row_nodes(table: Table, layout: Layout, reading: Reading) -> tuple[pd.DataFrame, str]:
    """Return the rows' node table, and the title above their names."""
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


def column_nodes(table: Table, layout: Layout, reading: Reading) -> pd.DataFrame:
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

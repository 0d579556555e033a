"""A table with one link a line, or with a list of links in one cell of each line."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ....about import About, counted
from ....arrays import Floats, Ints
from ....dataset import Dataset
from ....limits import check_size
from ....matrices import empty_node_table
from ...links import Pairs, build_dataset
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.attributes import attribute_table
from ..cells.grid import Grid, factorize_nodes
from ..cells.values import cell_values
from ..structure.blocks import with_blocks_filled
from ..structure.dependence import combinations
from ..structure.full_names import shared_title, with_full_name
from ..structure.header_rules import list_header_rows
from ..structure.headers import Table, split_header
from ..structure.near_duplicates import note_doubtful_names
from .authors import names_works
from .edge_lines import with_both_ends, without_dittos, without_total
from .labels import with_labels
from .lists import Lists, explode_lists, list_column
from .roles import Roles, roles_of
from .shared_names import orient_edges


def read_edges(grid: Grid, reading: Reading) -> Dataset:
    """Read an edge list, or a table with a column of lists, as a dataset."""
    table = with_blocks_filled(split_header(grid, list_header_rows(grid, reading), reading), reading)
    lists = list_column(table, reading)
    roles = roles_of(table, reading, lists)
    for end in (roles.row, roles.column, *(first + 1 for first in roles.halved)):
        table = Table(table.header, without_dittos(table.body, end, reading))
    for end in roles.halved:
        table = Table(table.header, with_full_name(table.body, end))
    for end, period in roles.periods.items():
        table = Table(table.header, with_full_name(table.body, end, (period, end)))
    body = without_total(with_both_ends(table, roles, lists is not None, reading), roles, reading)
    table = Table(table.header, body)
    rows, columns, pairs = (
        _one_a_line(table, roles, reading) if lists is None else _listed(table, roles, lists, reading)
    )
    for nodes in (rows, columns):
        note_doubtful_names(nodes.index, reading)
    row_title, column_title = (
        shared_title(table.titles, end) if end in roles.halved else table.titles[end]
        for end in (roles.row, roles.column)
    )
    about = About(
        row_noun=vocabulary.noun(row_title, "rows"), column_noun=vocabulary.noun(column_title, "columns")
    )
    return build_dataset(rows, columns, pairs, about, reading)


def _one_a_line(table: Table, roles: Roles, reading: Reading) -> tuple[pd.DataFrame, pd.DataFrame, Pairs]:
    body = orient_edges(table, roles.row, roles.column, reading)
    row_numbers, rows = factorize_nodes(body.codes[:, roles.row], body.dictionary)
    column_numbers, columns = factorize_nodes(body.codes[:, roles.column], body.dictionary)
    check_size(nodes=len(rows) + len(columns))
    attributes = attribute_table(body, roles.attributes, table.names, reading)
    values, complete = _values(body, roles, table.titles, reading)
    rows = _with_own_attributes(rows, row_numbers, attributes, "rows", reading)
    columns = _with_own_attributes(columns, column_numbers, attributes, "columns", reading)
    return (
        with_labels(rows, row_numbers, body, roles.labels.get(roles.row)),
        with_labels(columns, column_numbers, body, roles.labels.get(roles.column)),
        Pairs(row_numbers, column_numbers, values, body.lines, attributes, complete),
    )


def _listed(
    table: Table, roles: Roles, lists: Lists, reading: Reading
) -> tuple[pd.DataFrame, pd.DataFrame, Pairs]:
    """Return the rows, columns and pairs of a table of lists.

    Where each row has one line, the other columns describe the rows and not the links.
    """
    body = table.body
    row_numbers, rows = factorize_nodes(body.codes[:, roles.row], body.dictionary)
    if len(body) > len(rows) and (lists.names is not None or names_works(table.titles[roles.row])):
        row_numbers, rows = _works(body, roles, lists, reading)
    lines, column_numbers, columns = explode_lists(table, lists, reading)
    attributes = attribute_table(body, roles.attributes, table.names, reading)
    values, complete = _values(body, roles, table.titles, reading)
    pairs = Pairs(
        row_numbers[lines],
        column_numbers,
        None if values is None else values[lines],
        body.lines[lines],
        complete=complete,
    )
    if len(rows) == len(body):
        return attributes.set_axis(rows.index), columns, pairs
    again = body.lines[pd.Index(row_numbers).duplicated()]
    reading.note(f"The name on {on_lines(again)} had come before, so its lists were joined.")
    first = np.unique(row_numbers, return_index=True)[1]
    if (body.codes[:, roles.attributes] == body.codes[first[row_numbers]][:, roles.attributes]).all():
        rows = attributes.iloc[first].set_axis(rows.index)
    else:
        rows = _with_own_attributes(rows, row_numbers, attributes, "rows", reading)
    return rows, columns, replace(pairs, attributes=attributes.iloc[lines].reset_index(drop=True))


def _works(body: Grid, roles: Roles, lists: Lists, reading: Reading) -> tuple[Ints, pd.DataFrame]:
    """Return each line's work, and the works. Lines with one title are different works if their details differ.

    Where most titles come again, the lines are rather a work's years or editions.
    """
    details = [*roles.attributes, *([] if lists.names is None else [lists.column])]
    numbers = combinations(body, roles.row, *(details if body.distinct_share(roles.row) > 0.5 else []))
    first = np.unique(numbers, return_index=True)[1]
    return numbers, empty_node_table(body.dictionary.of(body.codes[first, roles.row]), "row", reading.notes)


def _values(body: Grid, roles: Roles, titles: list[str], reading: Reading) -> tuple[Floats | None, bool]:
    """Each line's value, and whether a pair that is not listed is a no."""
    if roles.value is None:
        return None, reading.resolve("blank", "no") == "no"
    found = cell_values(body.take_columns([roles.value]), [titles[roles.value]], reading)
    found.values[0] = 0 if reading.options.blank == "no" else np.nan
    values = found.values[body.codes[:, roles.value]]
    if len(empty := body.lines[np.isnan(values)]) and not found.noes_in_words:
        reading.note(
            f"No value is given on {on_lines(empty)}, so those pairs are missing, not links.", "warning"
        )
    cells = len(body.distinct(roles.row)) * len(body.distinct(roles.column))
    yes_or_no = found.noes_spelled and not ((values > 0) & (values != 1)).any()
    voted = found.noes_in_words or vocabulary.is_called(titles[roles.value], vocabulary.VOTES)
    blank = reading.resolve("blank", "missing" if yes_or_no and (voted or 2 * len(body) >= cells) else "no")
    if found.noes_spelled and reading.options.blank is None and len(body) < cells:
        meaning = "missing" if blank == "missing" else "a no as well"
        noes = counted(int((values == 0).sum()), "lines")
        other = {"no": "It is a no"} if blank == "missing" else {"missing": "It was not recorded"}
        sentence = f"A no or 0 stands on {noes}. A pair that is not listed is {meaning} (option blank)."
        reading.guessed(sentence, "blank", other)
    return values, blank == "no"


def _with_own_attributes(
    nodes: pd.DataFrame, numbers: Ints, attributes: pd.DataFrame, side: str, reading: Reading
) -> pd.DataFrame:
    """Add to the nodes each link attribute that is constant within a node, such as a voter's party."""
    if attributes.empty or len(numbers) < max(6, 1.5 * len(nodes)):
        return nodes
    first = np.empty(len(nodes), np.int64)
    first[numbers[::-1]] = np.arange(len(numbers))[::-1]

    def is_constant(name: str, lines: slice) -> bool:
        column = attributes[name].array
        return bool(column[lines].equals(column.take(first[numbers[lines]])))

    own = [n for n in attributes.columns if is_constant(n, np.s_[:5000]) and is_constant(n, np.s_[:])]
    own = [name for name in own if attributes[name].iloc[first].nunique() > 1]
    if own:
        reading.note(f"Also attributes of the {side}, as each has one value throughout: {quoted(own)}.")
    return attributes[own].iloc[first].set_axis(nodes.index)

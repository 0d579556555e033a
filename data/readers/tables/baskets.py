"""A table with one set on each line, which may start with the set's name or group."""

import re

import numpy as np

from ...about import About
from ...dataset import Dataset
from ...limits import check_size
from ...matrices import empty_node_table
from ..links import Pairs, build_dataset
from ..notes import Alternatives
from ..reading import Reading, quoted
from .basket_rules import is_series
from .cells import vocabulary
from .cells.attributes import attribute_table
from .cells.grid import Grid, factorize_nodes
from .structure.headers import Table, split_header
from .structure.near_duplicates import note_doubtful_names


def read_baskets(grid: Grid, reading: Reading) -> Dataset:
    """Read a table with one set of items on each line, as sets × items."""
    if (
        len(grid) > 2
        and grid.filled[0] == 1
        and grid.lines[1] - grid.lines[0] > 1 == grid.lines[2] - grid.lines[1]
    ):
        reading.note(f"Skipped line {grid.lines[0]} above the table: {quoted(grid.line(0)[:1])}.")
        grid = grid.take(np.s_[1:])
    table = split_header(grid, int(_has_header(grid)), reading, even=False)
    body = table.body
    named, described = _leading_columns(table, reading)
    items = [column for column in range(body.width) if column != named and column not in described]
    for role, columns in (
        ("columns", items),
        ("attribute", described),
        ("rows", [] if named is None else [named]),
    ):
        table.show_role(role, columns, reading)
    codes = body.codes[:, items]
    if unknown := reading.resolve("missing"):
        codes = np.where(body.dictionary.among(word.lower() for word in unknown)[codes], 0, codes)
    check_size(links=int(np.count_nonzero(codes)))
    lines, places = np.nonzero(codes)
    item_numbers, item_nodes = factorize_nodes(codes[lines, places], body.dictionary)
    check_size(nodes=len(body) + len(item_nodes))
    note_doubtful_names(item_nodes.index, reading)
    ids = [""] * len(body) if named is None else body.column(named)
    rows = empty_node_table((name or number for number, name in enumerate(ids, 1)), "row", reading.notes)
    names = [title or "group" for title in table.titles]
    rows = attribute_table(body, described, names, reading).set_axis(rows.index)
    pairs = Pairs(lines.astype(np.int32), item_numbers, lines=body.lines[lines])
    return build_dataset(rows, item_nodes, pairs, _about(table, named, items), reading)


def _has_header(grid: Grid) -> bool:
    """Return whether the first line's names never recur, and are usual in a header or run item 1, item 2, …"""
    titles = [title for title in grid.line(0) if title]
    # Below an empty corner, pandas numbers the lines as it does the columns.
    items = grid.codes[1:, int(grid.codes[0, 0] == 0) :]
    if len(grid) < 2 or np.isin(grid.codes[0][grid.codes[0] > 0], items).any():
        return False
    return (
        is_series(titles[1:]) and len(titles) + (grid.codes[0, 0] == 0) == grid.width
    ) or vocabulary.is_header_word(titles[0])


def _leading_columns(table: Table, reading: Reading) -> tuple[int | None, list[int]]:
    """Return the column that names the sets, if any, and the attribute columns.

    A first column whose texts are never items names the sets, or groups them if its texts repeat.
    """
    named, described = table.chosen("rows_from", reading), table.attribute_columns(reading)
    body, options = table.body, reading.options
    if options.rows_from is None and options.attributes_from is None:
        elsewhere = np.zeros(len(body.dictionary), bool)
        elsewhere[body.codes[:, 1:]] = True
        apart = body.width > 1 and elsewhere[body.codes[:, 0]].mean() <= 0.02
        counter = (len(body) > 4 or (len(table.header) and not table.titles[0])) and body.counts_up(0)
        unique = body.distinct_share(0) >= 0.9
        named, described = (0, []) if counter or (apart and unique) else (None, [0] if apart else [])
        role = "name" if named == 0 else "group" if described else "first item"
        others: Alternatives = (
            {"It names the set": {"rows_from": table.names[0]}}
            if role == "first item"
            else {"It is an item": {"attributes_from": []}}
        )
        reading.note(
            f"Each line was read as a set, and its first cell as the set's {role}, such as "
            f"{quoted(body.line(0)[:1])} (options rows_from and attributes_from).",
            "guess",
            "rows_from",
            others,
        )
    reading.resolve("rows_from", None if named is None else table.names[named])
    reading.resolve("attributes_from", tuple(table.names[column] for column in described))
    return named, described


def _about(table: Table, named: int | None, items: list[int]) -> About:
    item_title = re.sub(r"\d+", "", table.titles[items[0]]) if items else ""
    row_noun = vocabulary.noun("" if named is None else table.titles[named], "sets")
    return About(row_noun=row_noun, column_noun=vocabulary.noun(item_title, "items"))

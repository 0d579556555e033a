"""Joining a table of attributes to a dataset: to one side, to both, or to the links through their site."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd

from ...arrays import Side
from ...dataset import NAME_ATTRIBUTES, Dataset
from ...derived.columns import changed_by, with_columns
from ...derived.stacking import stacked_tables
from ...errors import InputError
from ..errors import errors_naming_file
from ..formats.detection import find_data_file, with_grid
from ..formats.frames import frame_grid
from ..options import options_from
from ..reading import Reading, quoted
from ..sources import open_source
from ..tables.cells import vocabulary
from ..tables.cells.attributes import attribute_table
from ..tables.cells.grid import Grid
from ..tables.structure.header_rules import list_header_rows
from ..tables.structure.headers import Table, split_header, with_corner
from ..tables.structure.margins import without_margins
from ..tables.structure.titles import without_titles
from .key_columns import Key, counts_lines, find_key, key_of
from .matches import Match, report
from .targets import BOTH, Target, targets


class NothingMatched(InputError):
    """No line of an attribute table names a node."""


@dataclass(frozen=True)
class _Wish:
    on: str | None
    key: str | None
    labels: bool


def attach(
    dataset: Dataset, side: Side, source: Any, *, key: str | None = None, **options: Any
) -> tuple[Dataset, Match]:
    """Join a table of attributes to one side, and return the new dataset and a report.

    `key` is the column of ids; without it, the one that names most nodes. `options` are those of `read`.
    """
    return attach_anywhere(dataset, source, on=f"{side}s", key=key, labels=True, **options)


def attach_anywhere(
    dataset: Dataset,
    source: Any,
    *,
    on: str | None = None,
    key: str | None = None,
    labels: bool = False,
    **options: Any,
) -> tuple[Dataset, Match]:
    """Join a table to the one of `targets` that `on` names, or else to the one that most of its lines name.

    Its values fill or replace those already there. Only with `labels` may a column "name" label the nodes.
    """
    reading = Reading(options_from(options))
    join = partial(_joined, dataset, _Wish(on, key, labels))
    if isinstance(source, pd.Series | pd.DataFrame):
        frame = pd.DataFrame(source)
        if key is None and frame.index.names == [None] and not isinstance(frame.index, pd.RangeIndex):
            frame = frame.rename_axis("index")
        return join(f"The table of {(on or 'node').removesuffix('s')} attributes", frame_grid(frame), reading)
    file = open_source(source)
    with errors_naming_file(file.name):
        return with_grid(find_data_file(file, reading), reading, partial(join, file.name))


def _joined(dataset: Dataset, wish: _Wish, name: str, grid: Grid, reading: Reading) -> tuple[Dataset, Match]:
    known = targets(dataset)
    tried = [known[wish.on]] if wish.on in known else list(known.values())
    table = _table(grid, pd.concat([target.nodes[[]] for target in tried]), reading)
    target, key = _best(tried, table, wish.key)
    if not key.matched:
        raise NothingMatched(
            f"No line names one of the {target.noun}: they have ids such as {quoted(target.nodes.index[:2].tolist())}, "
            f"and the table has {quoted(key.ids[:2].tolist())}. Check that it is for this side and has a column of ids."
        )
    found, sides = {}, [known["rows"], known["columns"]] if target.on == BOTH else [target]
    keys = [key_of(table, key.columns, side.nodes) for side in sides]
    offered = []
    for side, own in zip(sides, keys, strict=True):
        values = _values(table, own, side, reading)
        offered += [n for n in map(str, values) if n.casefold() in NAME_ATTRIBUTES and "." not in side.on]
        values = values if wish.labels else values.rename(columns={n: f"{n} in table" for n in offered})
        found[side.on] = values.dropna(axis=1, how="all") if target.on == BOTH else values
    match = report(
        table,
        keys,
        stacked_tables(list(found.values())),
        [len(side.nodes) for side in sides],
        file=name,
        on=target.on,
        noun=target.noun,
        changed=sorted({n for on, values in found.items() for n in changed_by(dataset, on, values)}),
        label_column=next(iter(offered), ""),
    )
    for on, values in found.items():
        dataset = with_columns(dataset, on, values)
    about = dataset.about
    if target.noun == target.on and len(key.columns) == 1:
        noun = vocabulary.noun(table.titles[key.columns[0]], target.noun)
        about = replace(about, row_noun=noun) if target.on == "rows" else replace(about, column_noun=noun)
    notes = [f"{name}: {note}" for note in reading.notes] + [match.summary] * bool(match.faults)
    return replace(dataset, about=about, notes=dataset.notes + notes), match


def _best(tried: list[Target], table: Table, name: str | None) -> tuple[Target, Key]:
    """Return the target of which the table names most, and its key. Of equals, the first wins."""
    pairs = [(target, find_key(table, target.nodes, name)) for target in tried]
    plausible = [
        (t, key) for t, key in pairs if not t.needs_title or t.is_called(table.titles[key.columns[0]])
    ]
    return max(plausible or pairs, key=lambda pair: pair[1].matched)


def _values(table: Table, key: Key, target: Target, reading: Reading) -> pd.DataFrame:
    """Return the table's attributes with a line for each of the target's nodes."""
    used = (key.places >= 0) & ~pd.Index(key.places).duplicated()
    others = [c for c in range(table.body.width) if (c,) != key.columns and not counts_lines(table, c)]
    found = attribute_table(table.body.take(used), others, table.names, reading)
    return found.set_axis(key.places[used]).reindex(range(len(target.nodes))).set_axis(target.nodes.index)


def _table(grid: Grid, nodes: pd.DataFrame, reading: Reading) -> Table:
    """Split an attribute table into header and body. A first line that names no node is a header."""
    grid = without_margins(grid, reading)
    if len(grid) > 1 and grid.line(1)[0] in nodes.index:
        grid = with_corner(grid)
    grid = with_corner(without_titles(grid, reading))
    first = grid.line(0)
    headless = any(cell in nodes.index for cell in first) and not vocabulary.is_header_word(first[0])
    return split_header(
        grid, 0 if headless else max(1, list_header_rows(grid, reading.for_side_file())), reading
    )

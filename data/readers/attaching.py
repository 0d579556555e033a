"""Joining a table of attributes to one side of a dataset."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..about import counted
from ..arrays import Ints, Side
from ..dataset import Dataset, name_attribute
from ..errors import InputError
from .errors import errors_naming_file
from .formats.detection import find_data_file, with_grid
from .formats.frames import frame_grid
from .options import options_from
from .reading import Reading, on_lines, quoted
from .sources import Source, open_source
from .tables import vocabulary
from .tables.attributes import attribute_table
from .tables.grid import Grid
from .tables.headers import Table, list_header_rows, split_header, with_corner
from .tables.margins import without_margins
from .tables.titles import without_titles


class NothingMatched(InputError):
    """No line of an attribute table names a node."""


@dataclass(frozen=True, kw_only=True)
class Match:
    """A report of how an attribute table's lines matched the nodes, by its column `key`."""

    key: str
    attributes: list[str]
    matched: int
    unmatched: list[str]
    """Ids in the table that name no node. They add none."""
    without: list[str]
    """Nodes that the table has no line for."""
    repeated: list[str]
    summary: str


def attach(
    dataset: Dataset, side: Side, source: Any, *, key: str | None = None, **options: Any
) -> tuple[Dataset, Match]:
    """Join a table of attributes to one side, and return the new dataset and a report.

    `key` is the column of ids; without it, the one that names most nodes. `options` are those of `read`.
    """
    reading = Reading(options_from(options))
    join = partial(_joined, dataset, side, key)
    if isinstance(source, pd.Series | pd.DataFrame):
        frame = pd.DataFrame(source)
        if key is None and frame.index.names == [None] and not isinstance(frame.index, pd.RangeIndex):
            frame = frame.rename_axis("index")
        return join(f"The table of {side} attributes", frame_grid(frame), reading)
    file = source if isinstance(source, Source) else open_source(source)
    with errors_naming_file(file.name):
        return with_grid(find_data_file(file, reading), reading, partial(join, file.name))


def _joined(
    dataset: Dataset, side: Side, key: str | None, name: str, grid: Grid, reading: Reading
) -> tuple[Dataset, Match]:
    nodes, noun = dataset.nodes(side), dataset.about.noun(side)
    table = _table(grid, nodes, reading)
    column, places = _key_column(table, nodes, key)
    ids = pd.Series(table.body.column(column), index=table.body.lines)
    if (places < 0).all():
        raise NothingMatched(
            f"No line names one of the {noun}: they have ids such as {quoted(nodes.index[:2].tolist())}, and "
            f"the table has {quoted(ids.iloc[:2].tolist())}. Check that it is for this side and has a column of ids."
        )
    used = (places >= 0) & ~pd.Index(places).duplicated()
    others = [c for c in range(table.body.width) if c != column and not _counts_lines(table, c)]
    found = attribute_table(table.body.take(used), others, table.names, reading)
    found = found.set_axis(places[used]).reindex(range(len(nodes))).set_axis(nodes.index)

    unmatched, repeated = ids[places < 0], ids[(places >= 0) & ~used]
    without, replaced = (
        nodes.index.delete(places[used]).tolist(),
        [title for title in found if title in nodes],
    )
    faults = _mismatch_notes(unmatched, repeated, without, replaced)
    match = Match(
        key=table.names[column],
        attributes=list(map(str, found)),
        matched=int(used.sum()),
        unmatched=unmatched.tolist(),
        without=without,
        repeated=repeated.tolist(),
        summary=f"{name} matched {used.sum():,} of {counted(len(nodes), noun)} by {table.names[column]!r}.{faults}",
    )
    notes = [f"{name}: {note}" for note in reading.notes] + [match.summary] * bool(faults)
    noun = vocabulary.noun(table.titles[column], noun) if noun == f"{side}s" else noun
    return _with_side(
        dataset, side, pd.concat([nodes.drop(columns=replaced), found], axis=1), noun, notes
    ), match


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


def _mismatch_notes(
    unmatched: "pd.Series[str]", repeated: "pd.Series[str]", without: list[str], replaced: list[Any]
) -> str:
    sentences = [
        f" {why}, so left out: {quoted(ids.tolist())} on {on_lines(ids.index.to_numpy())}."
        for why, ids in (("No such node", unmatched), ("Listed again", repeated))
        if len(ids)
    ]
    sentences += [
        f" {what}: {quoted(names)}."
        for what, names in (("Without a line", without), ("Replaced", replaced))
        if names
    ]
    return "".join(sentences)


def _with_side(dataset: Dataset, side: Side, nodes: pd.DataFrame, noun: str, notes: list[str]) -> Dataset:
    dataset = replace(dataset, notes=dataset.notes + notes)
    if side == "row":
        return replace(dataset, rows=nodes, about=replace(dataset.about, row_noun=noun))
    return replace(dataset, columns=nodes, about=replace(dataset.about, column_noun=noun))


def _counts_lines(table: Table, column: int) -> bool:
    return column == 0 and len(table.header) > 0 and table.titles[0].lower() in ("", "unnamed: 0", "index")


def _key_column(table: Table, nodes: pd.DataFrame, key: str | None) -> tuple[int, Ints]:
    """The column that names most nodes, and for each line its node's position or -1."""
    candidates = [table.find(key, "key")] if key is not None else list(range(min(table.body.width, 50)))
    # A line counter matches numbered nodes by accident, so it is tried last.
    candidates.sort(key=lambda column: _counts_lines(table, column))
    best, most = (candidates[0], np.full(len(table.body), -1)), 0.0
    for column in candidates:
        places = _node_positions(
            pd.Index(
                table.body.dictionary.texts.take(np.ascontiguousarray(table.body.codes[:, column])),
                dtype="str",
            ),
            nodes,
        )
        count = len(np.unique(places[places >= 0]))
        if count > (2 * most if _counts_lines(table, column) else most):
            best, most = (column, places), count
        if count >= min(len(nodes), len(places)):
            break
    return best


def _node_positions(ids: "pd.Index[str]", nodes: pd.DataFrame) -> Ints:
    """Return each id's node, or -1: by exact id, else by normalized id or name where that is unambiguous."""
    places = nodes.index.get_indexer(ids)
    name = name_attribute(nodes)
    for known in [nodes.index, *([] if name is None else [pd.Index(nodes[name], dtype="str")])]:
        if (lost := places < 0).any():
            spelled = _normalized_ids(known)
            free = np.setdiff1d(np.flatnonzero(~spelled.duplicated(keep=False) & spelled.notna()), places)
            places[lost] = np.append(free, -1)[spelled[free].get_indexer(_normalized_ids(ids[lost]))]
    return places


def _normalized_ids(ids: "pd.Index[str]") -> "pd.Index[str]":
    return (
        ids.str.lower()
        .str.replace(r"[\s_]+", " ", regex=True)
        .str.replace(r"^0*(\d+?)(\.0)?$", r"\1", regex=True)
    )

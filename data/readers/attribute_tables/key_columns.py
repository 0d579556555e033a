"""Finding the column of an attribute table that names the nodes, and matching its lines to them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from ...arrays import Ints
from ...dataset import name_attribute
from ..tables.structure.headers import Table

AND = " + "
_MOST_TRIED = 50


@dataclass(frozen=True)
class Key:
    """The column, or two together, that name the nodes; each line's id; and its node's position or -1."""

    columns: tuple[int, ...]
    ids: "pd.Index[str]"
    places: Ints

    @property
    def matched(self) -> int:
        return len(np.unique(self.places[self.places >= 0]))


def find_key(table: Table, nodes: pd.DataFrame, name: str | None) -> Key:
    """Return the key called `name`, such as "Genus + Species", or else the one that names most nodes."""
    best = None
    for columns in _candidates(table) if name is None else [_columns_called(table, name)]:
        key = key_of(table, columns, nodes)
        # A line counter matches numbered nodes by accident.
        if best is None or key.matched > best.matched * (1 + counts_lines(table, columns[0])):
            best = key
        if key.matched >= min(len(nodes), len(key.ids)):
            break
    assert best
    return best


def key_of(table: Table, columns: tuple[int, ...], nodes: pd.DataFrame) -> Key:
    """Match the table's lines to the nodes by those columns."""
    body = table.body
    ids, *more = (
        pd.Index(body.dictionary.texts.take(np.ascontiguousarray(body.codes[:, column])), dtype="str")
        for column in columns
    )
    for part in more:
        ids = (ids + " " + part).str.strip()
    return Key(columns, ids, _node_positions(ids, nodes))


def counts_lines(table: Table, column: int) -> bool:
    """Return whether a column is the line numbers that R and pandas write."""
    return column == 0 and len(table.header) > 0 and table.titles[0].lower() in ("", "unnamed: 0", "index")


def _candidates(table: Table) -> Iterator[tuple[int, ...]]:
    columns = range(min(table.body.width, _MOST_TRIED))
    yield from ((column,) for column in sorted(columns, key=lambda column: counts_lines(table, column)))
    titles = [title.casefold() for title in table.titles]
    if "genus" in titles and "species" in titles:
        yield titles.index("genus"), titles.index("species")
    yield from pairwise(columns[:10])


def _columns_called(table: Table, name: str) -> tuple[int, ...]:
    return tuple(table.find(part, "key") for part in ([name] if name in table.names else name.split(AND)))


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

"""Laying several datasets over one another, with nodes matched by id."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..about import About
from ..arrays import Ints, Side, Sparse, canonical, entry_rows
from ..dataset import Dataset
from ..history import History, histories_of
from ..records import Records


def stacked_nodes(
    parts: Sequence[tuple[str, Dataset]], side: Side, by: str
) -> tuple[pd.DataFrame, list[History]]:
    """Return one side's nodes of all parts with their latest attributes, and the history of those that change."""
    tables = [part.nodes(side) for _, part in parts]
    lines = stacked_tables(tables)
    periods = pd.Index([period for period, _ in parts], dtype="str").repeat([len(t) for t in tables])
    nodes = lines.groupby(level=0, sort=False).last().reindex(lines.index.unique())
    return nodes, histories_of(side, lines, periods, by)


def stacked_tables(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Return the tables one below the other. An attribute whose kind differs between them becomes text."""
    lines = pd.concat(tables)
    return lines.astype({name: "str" for name in lines.columns if lines[name].dtype == object})


def is_sideways(dataset: Dataset, rows: set[str], columns: set[str]) -> bool:
    """Return whether a dataset's ids match those far better with its sides swapped."""
    down, across = set(dataset.rows.index), set(dataset.columns.index)
    return len(down & columns) + len(across & rows) > 2 * (len(down & rows) + len(across & columns))


def moved_links(part: Dataset, rows: Ints, columns: Ints) -> Records:
    """Return a part's links as records, at the positions that its nodes have in the whole."""
    links = part.biadjacency
    own = part.records or Records(
        entry_rows(links), links.indices, links.data, pd.DataFrame(index=range(links.nnz))
    )
    return replace(own, rows=rows[own.rows].astype(np.int32), columns=columns[own.columns].astype(np.int32))


def joined_records(each: Sequence[Records]) -> Records:
    """Return several edge lists as one."""
    rows, columns, weights = (
        np.concatenate([getattr(part, field) for part in each]) for field in ("rows", "columns", "weights")
    )
    return Records(
        rows, columns, weights, stacked_tables([part.attributes for part in each]).reset_index(drop=True)
    )


def moved_cells(cells: Sparse, rows: Ints, columns: Ints, shape: tuple[int, int]) -> Sparse:
    """Return a matrix with its cells at new positions. Those that meet add up."""
    at = rows[entry_rows(cells)], columns[cells.indices]
    return canonical(sparse.coo_array((cells.data.astype(float), at), shape=shape), float)


def shared_about(datasets: Sequence[Dataset]) -> About:
    """Return the metadata on which the datasets agree, and all their colours."""
    abouts, shared = [dataset.about for dataset in datasets], dict[str, Any]()
    for name in ("row_noun", "column_noun", "link_noun", "source", "terms", "defaults"):
        given = [getattr(about, name) for about in abouts if getattr(about, name) != getattr(About(), name)]
        if given and all(value == given[0] for value in given):
            shared[name] = given[0]
    colors: dict[str, Mapping[str, str]] = {}
    for about in abouts:
        colors |= {name: {**colors.get(name, {}), **values} for name, values in about.colors.items()}
    return About(colors=colors, **shared)


def labelled_notes(parts: Mapping[str, Dataset]) -> list[str]:
    """Return the parts' notes, each once, after the names of the parts that have it, unless all do."""
    owners: dict[str, list[str]] = {}
    for label, part in parts.items():
        for note in dict.fromkeys(part.notes):
            owners.setdefault(note, []).append(label)
    return [
        note if len(labels) == len(parts) else f"{', '.join(labels)}: {note}"
        for note, labels in owners.items()
    ]

"""The report of how an attribute table's lines matched."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...about import counted
from ..reading import on_lines, quoted
from ..tables.structure.headers import Table
from .key_columns import AND, Key


@dataclass(frozen=True, kw_only=True)
class Match:
    """How the lines of the table `file` matched the nodes or sites that `on` names, by its column `key`."""

    file: str
    on: str
    noun: str
    key: str
    values: pd.DataFrame
    """The attributes, with a line for each node or site."""
    matched: int
    unmatched: list[str]
    """Ids in the table that name no node. They add none."""
    without: list[str]
    """Nodes that the table has no line for."""
    repeated: list[str]
    changed: list[str]
    """The attributes in which the table replaces a value."""
    label_column: str
    """The column that could label the nodes, if any."""
    faults: str

    @property
    def attributes(self) -> list[str]:
        return list(map(str, self.values))

    @property
    def summary(self) -> str:
        among = counted(len(self.values), self.noun)
        return f"{self.file} matched {self.matched:,} of {among} by {self.key!r}.{self.faults}"


def report(table: Table, keys: list[Key], values: pd.DataFrame, sizes: list[int], **more: Any) -> Match:
    """Return the Match of a table that has a key for each run of `sizes` lines in `values`."""
    ids = pd.Series(keys[0].ids, index=table.body.lines)
    found = np.any([key.places >= 0 for key in keys], axis=0)
    used = np.any([(key.places >= 0) & ~pd.Index(key.places).duplicated() for key in keys], axis=0)
    has_line = np.concatenate([np.isin(np.arange(n), key.places) for key, n in zip(keys, sizes, strict=True)])
    unmatched, repeated, without = ids[~found], ids[found & ~used], values.index[~has_line].tolist()
    sentences = [
        f" {why}, so left out: {quoted(names.tolist())} on {on_lines(names.index.to_numpy())}."
        for why, names in (("No such node", unmatched), ("Listed again", repeated))
        if len(names)
    ]
    lists = ("Without a line", without), ("Replaced", more["changed"])
    sentences += [f" {what}: {quoted(names)}." for what, names in lists if names]
    return Match(
        key=AND.join(table.names[column] for column in keys[0].columns),
        values=values,
        matched=int(has_line.sum()),
        unmatched=unmatched.tolist(),
        without=without,
        repeated=repeated.tolist(),
        faults="".join(sentences),
        **more,
    )

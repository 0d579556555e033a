"""Attributes that change from one period or site to another, such as a senator's party."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import pandas as pd

from .arrays import Side, other


@dataclass(frozen=True, eq=False)
class History:
    """The values that the attribute `name` takes in each period, for the nodes in which it changes.

    Attributes:
        by: the key of the attribute that holds the periods, such as "columns.congress" or "links.site".
        table: the columns id, period (as text) and value, with the earliest period first.
    """

    side: Side
    name: str
    by: str
    table: pd.DataFrame

    @property
    def key(self) -> str:
        return f"{self.side}s.{self.name}"

    def where(self, keep: "pd.Series[bool]") -> "History":
        """Return the lines that the mask keeps."""
        return replace(self, table=self.table[keep].reset_index(drop=True))

    def without(self, lines: pd.DataFrame) -> "History":
        """Return the history without the nodes of `lines` in the periods of `lines`."""
        ours, theirs = (pd.MultiIndex.from_frame(table[["id", "period"]]) for table in (self.table, lines))
        return self.where(pd.Series(~ours.isin(theirs)))

    def renamed(self, names: Mapping[str, str]) -> "History":
        """Return the history with new ids."""
        return replace(self, table=self.table.assign(id=self.table["id"].replace(dict(names))))

    def transposed(self) -> "History":
        """Return the history for the dataset with its sides swapped."""
        scope, _, name = self.by.partition(".")
        scope = {"rows": "columns", "columns": "rows"}.get(scope, scope)
        return replace(self, side=other(self.side), by=f"{scope}.{name}")

    def latest(self, nodes: pd.DataFrame) -> pd.DataFrame:
        """Return the node table with each node's last value in this history."""
        last = self.table.drop_duplicates("id", keep="last").set_index("id")["value"]
        changed = nodes.index.isin(last.index)
        if not changed.any():
            return nodes
        nodes = nodes.copy(deep=False)
        nodes[self.name] = nodes[self.name].mask(changed, last.reindex(nodes.index))
        return nodes


def histories_of(side: Side, lines: pd.DataFrame, periods: "pd.Index[str]", by: str) -> list[History]:
    """Return a History for each attribute that changes. `lines` has a line for each node in each period."""
    found = []
    for name, values in lines.items():
        table = pd.DataFrame({"id": lines.index, "period": periods, "value": values.array}).dropna()
        table = table.drop_duplicates(["id", "period"], keep="last")
        changes = table.groupby("id")["value"].transform("nunique") > 1
        if changes.any():
            found.append(History(side, str(name), by, table).where(changes))
    return found

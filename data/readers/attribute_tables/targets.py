"""What a table of attributes can describe: one side, both, or the sites or periods that the links have."""

from dataclasses import dataclass

import pandas as pd

from ...about import plural, singular
from ...dataset import Dataset
from ...derived.columns import as_texts, table_of

BOTH = "both"
_MOST_VALUES = 10_000


@dataclass(frozen=True, eq=False)
class Target:
    """Things that a table's lines can name, as the index of `nodes`.

    Attributes:
        on: "rows", "columns", "both", or the key of an attribute, such as "links.site".
        needs_title: they are numbers, which any column of numbers would match by accident.
    """

    on: str
    noun: str
    nodes: pd.DataFrame
    needs_title: bool = False

    def is_called(self, title: str) -> bool:
        """Return whether a column's title names these things."""
        return title.casefold() in (self.noun.casefold(), singular(self.noun).casefold())


def targets(dataset: Dataset) -> dict[str, Target]:
    """Return all that a table could describe in a dataset, by `on`."""
    about, ids = dataset.about, dataset.rows.index.append(dataset.columns.index)
    found = [
        Target("rows", about.row_noun, dataset.rows),
        Target("columns", about.column_noun, dataset.columns),
    ]
    if not (ids.str.isdecimal().all() and ids.has_duplicates):
        found.append(
            Target(BOTH, f"{about.row_noun} and {about.column_noun}", pd.DataFrame(index=ids.unique()))
        )
    of_links = table_of(dataset, "links").columns
    for key in ["columns.congress", *(f"links.{name}" for name in of_links)]:
        values = dataset.values_of(key)
        if values is not None and 0 < len(distinct := values.dropna().drop_duplicates()) <= _MOST_VALUES:
            nodes = pd.DataFrame(index=as_texts(distinct).unique())
            found.append(Target(key, plural(key.partition(".")[2]), nodes, values.dtype.kind in "iuf"))
    return {target.on: target for target in found}

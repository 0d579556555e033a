"""Names for the nodes that a table gives only by id, since "14910" tells a reader nothing."""

import pandas as pd

from ...data.arrays import SIDES, Side
from ...data.dataset import NAME_ATTRIBUTES, Dataset, name_attribute


def with_names(table: pd.DataFrame, dataset: Dataset, ends: dict[str, Side] | None = None) -> pd.DataFrame:
    """Add `name` for the columns `side` and `id`, and COLUMN_name for the `ends`, by default `row` and `column`."""
    names = {side: pd.Series(dataset.names(side), dataset.nodes(side).index) for side in SIDES}
    named = [side for side in SIDES if name_attribute(dataset.nodes(side))]
    if "id" not in table:
        wanted = (ends or {side: side for side in SIDES}).items()
        return table.assign(
            **{f"{c}_name": table[c].map(names[s]) for c, s in wanted if c in table and s in named}
        )
    if not named or "side" not in table or any(str(c).casefold() in NAME_ATTRIBUTES for c in table):
        return table
    rows, columns = (table["id"].map(names[side]).astype(object) for side in SIDES)
    return table.assign(name=rows.where(table["side"] == "row", columns))

"""Tables of what a figure draws, which the figure editor offers as its data."""

import numpy as np
import pandas as pd

from ..data.arrays import Floats, Ints, Side, entry_rows
from ..data.dataset import Dataset
from .color.coloring import Coloring


def points_table(dataset: Dataset, side: Side, nodes: Ints, at: Floats, coloring: Coloring) -> pd.DataFrame:
    """Return a line for each of those nodes, with its place and the value that colours it."""
    names = {"side": side, "id": dataset.nodes(side).index[nodes], "name": dataset.names(side)[nodes]}
    values = "" if coloring.plain else np.array(coloring.labels, object)[coloring.codes[nodes]]
    return pd.DataFrame(names | {"x": at[:, 0], "y": at[:, 1], "colour": values})


def cells_table(dataset: Dataset, rows: Ints, columns: Ints) -> pd.DataFrame:
    """Return a line for each link or missing cell, with its place in a table whose nodes are in that order."""
    links, missing = dataset.biadjacency, dataset.missing
    down, across = (
        np.append(entry_rows(links), entry_rows(missing)),
        np.append(links.indices, missing.indices),
    )
    cells = {"row": dataset.rows.index[down], "column": dataset.columns.index[across]}
    places = {"from_top": np.argsort(rows)[down] + 1, "from_left": np.argsort(columns)[across] + 1}
    weights = np.append(links.data, np.full(missing.nnz, np.nan))
    return pd.DataFrame(cells | {"weight": weights} | places).sort_values(list(places))

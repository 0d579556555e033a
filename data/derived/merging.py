"""Merging the nodes of one side: their links add up."""

from dataclasses import replace
from itertools import accumulate

import numpy as np
import pandas as pd
from scipy import sparse

from ..arrays import Ints, Side, canonical, entry_rows
from ..attributes import attributes
from ..dataset import Dataset
from ..query.part import cut
from ..query.periods import masks_of
from .stacking import joined_records, moved_cells


def merged(dataset: Dataset, side: Side, nodes: pd.DataFrame, groups: Ints) -> Dataset:
    """Return the dataset with `nodes` as one side. `groups` gives each present node's position among them.

    A cell is missing only if it is so for all of the nodes that are merged.
    """
    if side == "column":
        return merged(dataset.transposed(), "row", nodes, groups).transposed()
    move = groups, np.arange(len(dataset.columns)), (len(nodes), len(dataset.columns))
    gaps, records = moved_cells(dataset.missing, *move), dataset.records
    gaps.data = gaps.data == np.bincount(groups)[entry_rows(gaps)]
    return replace(
        dataset,
        biadjacency=moved_cells(dataset.biadjacency, *move),
        missing=canonical(gaps, bool),
        rows=nodes,
        records=records and replace(records, rows=groups[records.rows].astype(np.int32)),
    )


def split_by_period(dataset: Dataset, key: str) -> Dataset:
    """Repeat each node whose attribute changes, once for each value, with the links of that value's periods."""
    attribute = attributes(dataset).get(key)
    if attribute is None or attribute.history is None:
        return dataset
    if attribute.scope == "columns":
        return split_by_period(dataset.transposed(), f"rows.{attribute.name}").transposed()
    changes, values = dataset.rows.index.isin(attribute.history.table["id"]), attribute.with_past.values
    parts = [dataset.take(np.flatnonzero(~changes))] + [
        cut(*masks_of(dataset, [(attribute, (values == value).to_numpy())], {"rows": changes})).dataset
        for value in attribute.history.table["value"].unique()
    ]
    starts = accumulate((len(part.rows) for part in parts), initial=0)
    lines = [
        p.records and replace(p.records, rows=p.records.rows + n) for p, n in zip(parts, starts, strict=False)
    ]
    return replace(
        dataset,
        biadjacency=canonical(sparse.vstack([part.biadjacency for part in parts]), float),
        missing=canonical(sparse.vstack([part.missing for part in parts]), bool),
        rows=pd.concat([part.rows for part in parts]),
        records=dataset.records and joined_records(list(filter(None, lines))),
    )

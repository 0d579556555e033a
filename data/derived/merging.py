"""Merging the nodes of one side: their links add up."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..arrays import Ints, Side, canonical, entry_rows
from ..dataset import Dataset
from .stacking import moved_cells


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

"""Conditions on an attribute that changes: a node meets one in some periods, and is absent in the others."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import sparse

from ..arrays import Mask, canonical, entry_rows, other
from ..attributes import Attribute
from ..dataset import Dataset
from ..history import History


def masks_of(
    dataset: Dataset, conditions: Iterable[tuple[Attribute, Mask]], keep: dict[str, Mask]
) -> tuple[Dataset, dict[str, Mask]]:
    """Return the arguments for `cut` that add conditions to `keep`. Each masks its attribute's `with_past`.

    Among Republicans, a senator who changed party stays with the votes of his Republican years alone.
    """
    keep, changing = dict(keep), dict[Attribute, Mask]()
    for attribute, mask in conditions:
        if attribute.history is None:
            keep[attribute.scope] = mask & keep.get(attribute.scope, True)
        else:
            changing[attribute] = mask & changing.get(attribute, True)
    for attribute, mask in changing.items():
        assert attribute.history
        history, (nodes, met) = attribute.history, np.split(mask.copy(), [len(attribute.values)])
        asked = _in_periods(dataset, history, keep)
        at = dataset.nodes(history.side).index.get_indexer(pd.Index(history.table["id"]))
        nodes[at[asked & (at >= 0)]] = False
        nodes[at[asked & met & (at >= 0)]] = True
        keep[attribute.scope] = nodes & keep.get(attribute.scope, True)
        dataset = _without(dataset, history, asked & ~met & (at >= 0) & nodes[at], keep)
    return dataset, keep


def _in_periods(dataset: Dataset, history: History, keep: dict[str, Mask]) -> Mask:
    periods = dataset.values_of(history.by)
    assert periods is not None
    left = periods[keep[scope]] if (scope := history.by.partition(".")[0]) in keep else periods
    return history.table["period"].isin(map(str, left.unique())).to_numpy()


def _without(dataset: Dataset, history: History, lines: Mask, keep: dict[str, Mask]) -> Dataset:
    """Take the nodes of those lines of a history out of those lines' periods. This may narrow `keep`."""
    if not lines.any():
        return dataset
    values, side, table = dataset.values_of(history.by), history.side, history.table[lines]
    assert values is not None
    codes, periods = pd.factorize(values.astype("str"), use_na_sentinel=False)
    at = (
        dataset.nodes(side).index.get_indexer(pd.Index(table["id"])),
        periods.get_indexer(pd.Index(table["period"])),
    )
    gone = sparse.csr_array((np.ones(len(table), bool), at), (len(dataset.nodes(side)), len(periods)))
    links, records = dataset.biadjacency, dataset.records
    rows, columns = (records.rows, records.columns) if records else (entry_rows(links), links.indices)
    ends, of_links = {"row": rows, "column": columns}, history.by.startswith("links.")
    stays = ~np.asarray(gone[ends[side], codes if of_links else codes[ends[other(side)]]])
    if not of_links:
        cells = gone[:, codes] if side == "row" else gone[:, codes].T
        dataset = replace(dataset, missing=canonical(dataset.missing + cells, bool))
    if records or "links" in keep:
        keep["links"] = stays & keep.get("links", True)
    else:
        dataset = dataset.keep_records(stays)
    left = tuple(each.without(table) if each.side == side else each for each in dataset.history)
    return replace(dataset, history=left).in_own_periods()

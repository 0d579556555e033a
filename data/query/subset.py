"""The app's filters, for Python."""

from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd

from ..arrays import Ints, Side
from ..attributes import find_attribute
from ..dataset import Dataset, require_dataset
from ..errors import InputError
from .filters import Filter, apply_filters
from .selection import Selection


def subset(
    dataset: Dataset,
    where: Mapping[str, object] | None = None,
    *,
    rows: Collection[str] | None = None,
    columns: Collection[str] | None = None,
    drop_unlinked: bool = False,
) -> Dataset:
    """The part of a dataset that meets every condition.

    Args:
        where: for keys such as "rows.party", "links.month" or "columns:degree", a value, a list of values,
            or `slice(low, high)` for numbers and dates. Both ends count, and None leaves one open.
        rows, columns: the ids to keep.
        drop_unlinked: also drop the nodes that lose their last link, on a side that has no condition.
    """
    require_dataset(dataset)
    if not isinstance(where, Mapping | None):
        raise InputError('where takes a dictionary, such as {"rows.party": ["D", "R"]}.')
    filters = [_filter(dataset, key, wanted) for key, wanted in (where or {}).items()]
    kept = Selection(_positions(dataset, "row", rows), _positions(dataset, "column", columns))
    part = apply_filters(dataset, filters, within=kept, drop_unlinked=drop_unlinked).dataset
    if 0 in part.shape:
        raise InputError("Nothing meets all of these conditions. Loosen one.")
    return part


def _filter(dataset: Dataset, key: str, wanted: object) -> Filter:
    if isinstance(wanted, slice):
        low, high = ("" if end is None else str(end) for end in (wanted.start, wanted.stop))
        return Filter(key, low=low, high=high)
    values, known = _texts(wanted), find_attribute(dataset, key).binning.labels
    if not values or not set(values) <= set(known):
        raise InputError(
            f"{key} has no value {next((v for v in values if v not in known), '')!r}. "
            f"Choose from {', '.join(known[:12])}, or give slice(low, high) for numbers and dates."
        )
    return Filter(key, tuple(values))


def _positions(dataset: Dataset, side: Side, ids: Collection[str] | None) -> Ints:
    if ids is None:
        return np.empty(0, np.int64)
    wanted = _texts(ids)
    positions = dataset.nodes(side).index.get_indexer(pd.Index(wanted, dtype="str"))
    if not wanted or positions.min() < 0:
        unknown = wanted[positions.argmin()] if wanted else ""
        raise InputError(
            f"None of the {dataset.about.noun(side)} has the id {unknown!r}. Give ids of {side}s."
        )
    return np.unique(positions)


def _texts(values: object) -> list[str]:
    if isinstance(values, Collection) and not isinstance(values, str):
        return [str(value) for value in values]
    return [str(values)]

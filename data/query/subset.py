"""The public function `twomode.subset`."""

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
    drop_absent: bool = False,
) -> Dataset:
    """Return the part of a dataset that meets every condition, as the app's filters do.

    Args:
        dataset: the Dataset to filter, which is left as it is.
        where: for keys such as "rows.party", "links.month" or "columns:degree", a value, a list of values,
            or `slice(low, high)` for numbers and dates. Both ends count, and None leaves one open.
            A cell that lists several values, such as "Comedy|Drama", has each of them.
        rows, columns: the ids to keep.
        drop_unlinked: also drop the nodes that lose their last link, on a side that has no condition.
        drop_absent: keep only the nodes with a link or a recorded no in the part, as a panel does. With
            `drop_unlinked`, only a link counts.

    Returns:
        A Dataset of the nodes and links that are left, in their original order.

    Raises:
        InputError: a key, value or id is not in the dataset, or no row or no column is left.

    Example:
        >>> import twomode as tm
        >>> dataset = tm.Dataset.from_matrix([[1, 1, 0], [0, 1, 0], [0, 1, 1]])
        >>> tm.subset(dataset, {"rows:degree": slice(2, None)}).rows.index.tolist()
        ['0', '2']
        >>> tm.subset(dataset, rows=["0", "1"], drop_unlinked=True).shape
        (2, 2)
    """
    require_dataset(dataset)
    if not isinstance(where, Mapping | None):
        raise InputError('where takes a dictionary, such as {"rows.party": ["D", "R"]}.')
    filters = [_filter(dataset, key, wanted) for key, wanted in (where or {}).items()]
    selection = Selection(_positions(dataset, "row", rows), _positions(dataset, "column", columns))
    part = apply_filters(
        dataset, filters, within=selection, drop_unlinked=drop_unlinked, drop_absent=drop_absent
    ).dataset
    if 0 in part.shape:
        raise InputError("Nothing meets all of these conditions. Loosen one.")
    return part


def _filter(dataset: Dataset, key: str, wanted: object) -> Filter:
    if isinstance(wanted, slice):
        low, high = ("" if end is None else str(end) for end in (wanted.start, wanted.stop))
        return Filter(key, low=low, high=high)
    values, attribute = _texts(wanted), find_attribute(dataset, key)
    if not values or not all(map(attribute.has, values)):
        raise InputError(
            f"{key} has no value {next((v for v in values if not attribute.has(v)), '')!r}. "
            f"Choose from {', '.join(attribute.binning.labels[:12])}, or give slice(low, high) for numbers and dates."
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

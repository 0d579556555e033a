"""The public function `twomode.combine`."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..about import Step, counted, plural
from ..arrays import Side
from ..dataset import Dataset, require_dataset
from ..errors import InputError
from ..limits import check_size
from ..records import Records
from .congresses import combine_congresses, is_congress, people_of
from .gaps import missing_cells
from .stacking import joined_records, labelled_notes, moved_links, shared_about, stacked_nodes

SOURCE = "source"


def combine(datasets: Mapping[Any, Dataset], *, name: str = SOURCE) -> Dataset:
    """Combine several datasets, such as sites or years, into one whose links say where they come from.

    Nodes with the same id are one node, and the weights of a pair add up. An attribute that differs between
    the datasets has its last value, and in a subset the last value among those that are left. Congresses
    from Voteview get "columns.congress" instead, a row for each person, and missing cells outside a term.

    Args:
        datasets: maps a label to each Dataset.
        name: what the labels are: "site" gives the attribute "links.site".

    Returns:
        The Dataset, with the nodes in the order in which they first appear.

    Raises:
        InputError: there is no dataset, two labels are the same, or the links already have that attribute.

    Example:
        >>> import twomode as tm
        >>> meadow, marsh = tm.Dataset.from_matrix([[1, 2]]), tm.Dataset.from_matrix([[3, 0], [0, 4]])
        >>> both = tm.combine({"meadow": meadow, "marsh": marsh}, name="site")
        >>> both.biadjacency.toarray().tolist()
        [[4.0, 2.0], [0.0, 4.0]]
        >>> tm.subset(both, {"links.site": "meadow"}).biadjacency.sum().item()
        3.0
    """
    parts = _checked(datasets, name)
    if all(map(is_congress, parts.values())):
        return combine_congresses(parts, None if name == SOURCE else name)
    (rows, row_history), (columns, column_history) = (
        stacked_nodes(list(parts.items()), side, f"links.{name}") for side in ("row", "column")
    )
    shape = len(rows), len(columns)
    places = [
        (part, rows.index.get_indexer(part.rows.index), columns.index.get_indexer(part.columns.index))
        for part in parts.values()
    ]
    records = _records([moved_links(*place) for place in places], name, list(parts))
    missing, notes = missing_cells(places, shape)
    step = Step(f"{counted(len(parts), plural(name))} were combined, matching nodes by name.")
    about = replace(shared_about(list(parts.values())), title=_title(list(parts), name))
    return Dataset(
        biadjacency=records.biadjacency(shape),
        missing=missing,
        rows=rows,
        columns=columns,
        records=records,
        history=(*row_history, *column_history),
        notes=labelled_notes(parts) + notes,
        about=replace(about, steps=(step,) * (len(parts) > 1)),
    )


def appearances(parts: Sequence[Dataset], whole: Dataset, side: Side) -> list[int]:
    """Return, for each node of a combined dataset, how many of its parts have that node."""
    if all(map(is_congress, parts)) and side == "column":
        return [1] * len(whole.columns)
    steps = [step.keywords.get(f"rename_{side}s", {}) for step in whole.about.steps]
    merged = {old: new for names in steps for old, new in names.items()}
    merged |= people_of(parts).to_dict() if all(map(is_congress, parts)) else {}
    ids = ({merged.get(name, name) for name in part.nodes(side).index} for part in parts)
    return list(Counter(name for own in ids for name in own).values())


def _checked(datasets: Mapping[Any, Dataset], name: str) -> dict[str, Dataset]:
    if not isinstance(datasets, Mapping) or not datasets:
        raise InputError('combine takes a dictionary of datasets, such as {"meadow": a, "marsh": b}.')
    if not isinstance(name, str) or not name.strip():
        raise InputError('name says what the datasets are, such as "site" or "year".')
    parts = {str(label): require_dataset(dataset) for label, dataset in datasets.items()}
    if len(parts) < len(datasets) or "" in parts:
        raise InputError("Two datasets have the same label, or one has none. Give each its own.")
    if any(part.records and name in part.records.attributes for part in parts.values()):
        raise InputError(f"The links already have an attribute called {name!r}. Choose another name.")
    check_size(links=sum(part.biadjacency.nnz for part in parts.values()))
    return parts


def _records(each: list[Records], name: str, labels: list[str]) -> Records:
    records = joined_records(each)
    codes = np.repeat(np.arange(len(each)), [len(part.rows) for part in each])
    # Numbered labels are periods, whose order matters.
    ordered = all(any(map(str.isdigit, label)) for label in labels)
    sources = pd.Categorical.from_codes(codes, pd.Index(labels, dtype="str"), ordered=ordered)
    records.attributes.insert(0, name, pd.Series(sources))
    return records


def _title(labels: list[str], name: str) -> str:
    start = os.path.commonprefix(labels).rstrip(" _-.0123456789")  # noqa: RUF071 (they are not paths)
    several = counted(len(labels), plural(name))
    return labels[0] if len(labels) == 1 else f"{start}, {several}" if len(start) > 3 else several

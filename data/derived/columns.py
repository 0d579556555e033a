"""The attribute tables of the rows, columns and links, and adding to one without wiping what is there."""

from dataclasses import replace
from typing import Any, cast, get_args

import pandas as pd

from ..attributes import Scope
from ..dataset import Dataset
from ..errors import InputError
from .stacking import stacked_tables


def as_texts(values: "pd.Series[Any]") -> "pd.Index[str]":
    """Return values as a table would spell them: 2013 without its ".0"."""
    texts = pd.Index(values.astype("str"))
    return texts.str.removesuffix(".0") if values.dtype.kind == "f" else texts


def table_of(dataset: Dataset, scope: str) -> pd.DataFrame:
    """Return the attributes of the "rows", "columns" or "links"."""
    if scope == "links":
        return pd.DataFrame() if dataset.records is None else dataset.records.attributes
    return dataset.rows if scope == "rows" else dataset.columns


def with_table(dataset: Dataset, scope: str, table: pd.DataFrame) -> Dataset:
    """Return the dataset with other attributes for the "rows", "columns" or "links"."""
    if scope == "links":
        return replace(dataset, records=dataset.records and replace(dataset.records, attributes=table))
    return dataset.with_nodes("row" if scope == "rows" else "column", table)


def with_columns(dataset: Dataset, on: str, values: pd.DataFrame) -> Dataset:
    """Add `values`, which has a line for each node of a side, or each value of an attribute such as "links.site".

    Where it is blank, an attribute of the same name keeps its value.
    """
    scope, table, values = _aligned(dataset, on, values)
    table = table.copy(deep=False)
    for name, new in values.items():
        table[name] = _filled(new, table[name]) if name in table else new
    history = tuple(
        h.where(~h.table["id"].isin(values[h.name].dropna().index))
        if f"{h.side}s" == on and h.name in values
        else h
        for h in dataset.history
    )
    return replace(with_table(dataset, scope, table), history=history)


def changed_by(dataset: Dataset, on: str, values: pd.DataFrame) -> list[str]:
    """Return the attributes in which `with_columns` would replace a value by another."""
    _, table, values = _aligned(dataset, on, values)
    return [
        str(name)
        for name, new in values.items()
        if name in table
        and ((as_texts(new) != as_texts(table[name])) & new.notna() & table[name].notna()).any()
    ]


def _aligned(dataset: Dataset, on: str, values: pd.DataFrame) -> tuple[str, pd.DataFrame, pd.DataFrame]:
    scope, _, through = on.partition(".")
    table = table_of(dataset, scope)
    if through:
        values = values.drop(columns=through, errors="ignore").reindex(as_texts(table[through]))
    return scope, table, values.set_axis(table.index)


def _filled(new: "pd.Series[Any]", old: "pd.Series[Any]") -> "pd.Series[Any]":
    if not (new.isna() & old.notna()).any():
        return new
    lines = stacked_tables([old.dropna().to_frame("value"), new.dropna().to_frame("value")])["value"]
    return lines[~lines.index.duplicated(keep="last")].reindex(old.index)


def given_keys(dataset: Dataset) -> list[str]:
    """Return the keys of the attributes that the data gives, such as "rows.party"."""
    return [f"{scope}.{name}" for scope in get_args(Scope) for name in table_of(dataset, scope).columns]


def given_attribute(dataset: Dataset, key: str) -> tuple[Scope, str]:
    """Return the scope and name of one of `given_keys`, or raise an InputError that lists them."""
    if key not in (known := given_keys(dataset)):
        raise InputError(f"This dataset has no attribute {key!r}. It has: {', '.join(known[:12]) or 'none'}.")
    scope, _, name = key.partition(".")
    return cast(Scope, scope), name

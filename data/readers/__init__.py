"""People's own files, read as they are."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..about import About, plural
from ..arrays import canonical
from ..dataset import Dataset
from ..errors import InputError
from ..records import Records


def read(source: Any, *, row_attributes: Any = None, column_attributes: Any = None) -> Dataset:
    """Read a matrix or an edge list, with the attribute tables that lie beside it."""
    if isinstance(source, pd.DataFrame):
        dataset, stem = _edges(source), None
    else:
        table = _table(source)
        numeric = table.shape[1] > 3 and all(_typed(table[n]).dtype.kind in "if" for n in table.columns[1:])
        dataset = _matrix(table) if numeric else _edges(table)
        stem = Path(source).with_name(Path(str(source).removesuffix(".gz")).stem)
    about = replace(dataset.about, title=stem.name if stem else "Untitled")
    tables = {}
    for side, given in (("row", row_attributes), ("column", column_attributes)):
        beside = [Path(f"{stem}.{side}s.csv{end}") for end in ("", ".gz")] if stem else []
        given = next((path for path in beside if path.exists()), None) if given is None else given
        tables[side] = dataset.rows if side == "row" else dataset.columns
        if given is not None:
            table = given if isinstance(given, pd.DataFrame) else _table(given)
            key = table.columns[0]
            typed = table.drop(columns=key).apply(_typed).set_index(table[key].astype(str))
            tables[side] = typed.reindex(tables[side].index)
            if side == "column":
                about = replace(about, column_noun=plural(key.lower()))
    return replace(dataset, rows=tables["row"], columns=tables["column"], about=about)


def _table(path: Any) -> pd.DataFrame:
    try:
        return pd.read_csv(path, sep="\t" if ".tsv" in str(path) else ",", dtype=str, na_filter=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Could not read {path}: {error}") from error


def _typed(column: Any) -> Any:
    if column.dtype.kind != "O":
        return column
    column = column.mask(column.isin(["", "NA"]))
    try:
        return pd.to_numeric(column)
    except ValueError:
        dates = pd.to_datetime(column, format="%Y-%m-%d", errors="coerce")
        return dates if dates.count() == column.count() else column


def _matrix(table: pd.DataFrame) -> Dataset:
    key = table.columns[0]
    dataset = Dataset.from_matrix(table.set_index(key).apply(_typed))
    return replace(dataset, about=About(row_noun=plural(key.lower())))


def _edges(table: pd.DataFrame) -> Dataset:
    (rows, row_ids), (columns, column_ids) = (pd.factorize(table.iloc[:, end].astype(str)) for end in (0, 1))
    rest = table.iloc[:, 2:].apply(_typed).reset_index(drop=True)
    weights = rest.pop("weight").to_numpy(float) if "weight" in rest else np.ones(len(table))
    records = Records(rows.astype(np.int32), columns.astype(np.int32), weights, rest)
    shape = len(row_ids), len(column_ids)
    nouns = [plural(str(name).lower()) for name in table.columns[:2]]
    return Dataset(
        biadjacency=records.biadjacency(shape),
        missing=canonical(sparse.csr_array(shape), bool),
        rows=pd.DataFrame(index=row_ids),
        columns=pd.DataFrame(index=column_ids),
        about=About(row_noun=nouns[0], column_noun=nouns[1]),
        records=records if rest.shape[1] else None,
    )

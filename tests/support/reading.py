"""What the tests of reading share."""

import io

import numpy as np

import twomode as tm


def read_text(text, name="table.csv", **options):
    file = io.BytesIO(text.encode() if isinstance(text, str) else text)
    file.name = name
    return tm.read(file, **options)


def cells(dataset):
    """Weights, with NaN for a missing cell."""
    return np.where(dataset.missing.toarray(), np.nan, dataset.biadjacency.toarray())


def spelled(dataset):
    """A dataset in one line: "ann: tea rice=2 salt=?; bob: tea". A column without entries comes last."""
    table, lines = cells(dataset), []
    for row, values in zip(dataset.rows.index, table, strict=True):
        marks = ["=?" if np.isnan(value) else "" if value == 1 else f"={value:g}" for value in values]
        entries = [
            name + mark for name, mark, v in zip(dataset.columns.index, marks, values, strict=True) if v
        ]
        lines.append(" ".join([f"{row}:", *entries]))
    unused = dataset.columns.index[~table.any(axis=0)]
    return "; ".join(lines + [f"({name})" for name in unused])

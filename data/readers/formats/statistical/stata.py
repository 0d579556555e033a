"""Stata's .dta files, through pandas."""

import io
import warnings

import pandas as pd

from .... import limits
from ...reading import Reading, damaged, refusing_damage
from ...tables.cells.grid import Grid, check_cells
from ..frames import typed_grid


def read_stata(content: bytes, reading: Reading) -> Grid:
    """Read a Stata file as a grid, with value labels in place of their codes."""
    if content.startswith(b"<") and b"</stata_dta>" not in content[-100:]:
        raise damaged("Stata file", "it ends too soon")
    with refusing_damage("Stata file"), warnings.catch_warnings(action="ignore"):
        frame = pd.read_stata(io.BytesIO(content), convert_categoricals=False)
        limits.check_size(links=len(frame))
        check_cells(frame.size)
        with pd.read_stata(io.BytesIO(content), iterator=True) as reader:
            labels = reader.value_labels()
            # pandas' own conversion fails where two codes share a label, and it has no public list of these names.
            label_names = dict(zip(frame.columns, vars(reader)["_lbllist"], strict=True))
        boxes = [name for name in frame.columns if set(frame[name].dropna().unique()) <= {0, 1}]
        for name in frame.columns:
            if frame[name].dtype == "float32":
                frame[name] = frame[name].astype("str").astype(float)
            words = labels.get(label_names[name])
            # Several columns of 0 and 1 are the cells of a matrix, whatever they call the two.
            if words and not (name in boxes and sum(labels.get(label_names[n]) == words for n in boxes) > 1):
                frame[name] = frame[name].map(words).astype(object).fillna(frame[name])
    return typed_grid(frame, reading)

"""A dataset with every kind of content, and a comparison that misses none of it."""

from dataclasses import replace

import numpy as np
import pandas as pd

import twomode as tm
from twomode.data.about import About
from twomode.data.records import Records


def every_kind():
    """tests/stored/dataset-1.zip holds this, so it must not change."""
    cells = pd.DataFrame(
        [[1, 2.5], [np.nan, 0], [0, 3]], index=["Zoë", "<b>007</b>", "東京"], columns=["x", "y"]
    )
    dataset = tm.Dataset.from_matrix(cells)
    rows = pd.DataFrame(
        {
            "text": pd.array(["", None, "a\0b\n"], dtype="str"),
            "whole": [1, -2, 2**62],
            "real": [0.1, np.nan, np.inf],
            "flag": [True, False, True],
            "gappy whole": pd.array([1, None, 3], dtype="Int64"),
            "gappy flag": pd.array([None, False, True], dtype="boolean"),
            "date": pd.to_datetime(["1500-01-02", None, "2024-02-29"]).as_unit("s"),
            "moment": pd.to_datetime(["2024-01-01 12:00"] * 3).as_unit("us").tz_localize("Europe/Paris"),
            "wait": pd.to_timedelta([1, 2, None], unit="s").as_unit("ms"),
            "size": pd.Categorical(["big", None, "small"], ["small", "unused", "big"], ordered=True),
            "coded": pd.Categorical([3, 1, 3]),
        },
        index=dataset.rows.index,
    )
    months = pd.DataFrame(
        {"month": pd.Categorical(["Mar", "Jan", "Feb", "Jan"], ["Jan", "Feb", "Mar"], True)}
    )
    records = Records(np.array([0, 0, 0, 2]), np.array([0, 1, 1, 1]), np.array([1, 2, 0.5, 3]), months)
    about = About(
        title="Every kind",
        row_noun="people",
        source="Made up",
        colors={"size": {"big": "#aa0000"}},
        defaults={"color.rows": "rows.size"},
    )
    return replace(dataset, rows=rows, records=records, about=about, notes=["One note."])


def assert_same(found, expected):
    np.testing.assert_array_equal(found.biadjacency.toarray(), expected.biadjacency.toarray())
    np.testing.assert_array_equal(found.missing.toarray(), expected.missing.toarray())
    for side in ("row", "column"):
        pd.testing.assert_frame_equal(found.nodes(side), expected.nodes(side), check_column_type=False)
    assert (found.about, found.notes, found.fingerprint) == (
        expected.about,
        expected.notes,
        expected.fingerprint,
    )
    assert (found.records is None) == (expected.records is None)
    if expected.records is not None:
        for part in ("rows", "columns", "weights"):
            np.testing.assert_array_equal(getattr(found.records, part), getattr(expected.records, part))
        pd.testing.assert_frame_equal(found.records.attributes, expected.records.attributes)

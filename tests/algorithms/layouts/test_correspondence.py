import json

import numpy as np
import pytest

import twomode as tm
from twomode.algorithms.layouts import lay_out, try_layout
from twomode.algorithms.layouts.correspondence import principal_axes
from twomode.algorithms.layouts.graph import adjacency

from support import shared


def vegan(name):
    return json.loads(shared("../reference/social.json").read_text("utf-8"))["correspondence_analysis"][name]


def test_southern_women_agree_with_vegan():
    women, expected = tm.load("southern-women"), vegan("southern_women")
    shares = np.array(expected["eigenvalues"][:2]) / expected["total_inertia"]
    assert try_layout(women, name="correspondence").inertia == pytest.approx(shares)
    axis = [
        value
        for side in ("row", "column")
        for value in expected[f"{side}_standard_coordinates_axis1"].values()
    ]
    ours = principal_axes(adjacency(women.biadjacency)).standard[:, 0]
    assert ours * np.sign(ours @ axis) == pytest.approx(axis, abs=1e-8)


def test_the_inertia_of_counts_agrees_with_vegan():
    axes = principal_axes(adjacency(tm.read(shared("webs/Safariland.csv")).biadjacency))
    expected = vegan("Safariland")
    assert [axes.total, *axes.inertias] == pytest.approx(
        [expected["total_inertia"], *expected["eigenvalues"][:2]]
    )


def test_a_large_table_of_counts_agrees_with_the_dense_decomposition():
    table = np.random.default_rng(0).poisson(2, (300, 20)) + 0.0
    rows, columns = table.sum(axis=1), table.sum(axis=0)
    left, values, _ = np.linalg.svd(table / np.sqrt(np.outer(rows, columns)), full_matrices=False)
    expected = np.abs(left[:, 1:3] * values[1:3]) / np.sqrt(rows)[:, None]
    ours = np.abs(lay_out(tm.Dataset.from_matrix(table).biadjacency, "correspondence")[0])
    np.testing.assert_allclose(ours / ours.max(), expected / expected.max(), atol=1e-4)

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import twomode as tm

CELLS = [[1, 0, np.nan], [2.5, 1, 0]]


@pytest.mark.parametrize("make", [list, np.array, pd.DataFrame, sparse.csr_array, sparse.coo_matrix])
def test_every_kind_of_matrix_gives_the_same_dataset(make):
    dataset = tm.Dataset.from_matrix(make(CELLS))
    assert dataset.biadjacency.toarray().tolist() == [[1, 0, 0], [2.5, 1, 0]]
    assert dataset.missing.toarray().tolist() == [[False, False, True], [False, False, False]]
    assert (list(dataset.rows.index), list(dataset.columns.index)) == (["0", "1"], ["0", "1", "2"])


def test_the_callers_matrix_is_left_alone():
    matrix = sparse.csr_array(CELLS)
    tm.Dataset.from_matrix(matrix)
    np.testing.assert_array_equal(matrix.toarray(), CELLS)


def test_repeated_names_are_told_apart_with_a_note():
    dataset = tm.Dataset.from_matrix(pd.DataFrame(np.eye(3), index=["a", "a", "a (2)"]))
    assert list(dataset.rows.index) == ["a", "a (3)", "a (2)"]
    assert "Repeated row names" in dataset.notes[0]


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[1, -2]], "is -2"),
        ([[np.inf]], "is inf"),
        ([1, 0], "shape"),
        (np.empty((0, 3)), "shape"),
        ([["a"]], "numbers"),
    ],
)
def test_a_bad_matrix_is_refused_with_its_cause(matrix, cause):
    with pytest.raises(tm.InputError, match=cause):
        tm.Dataset.from_matrix(matrix)


def test_the_fingerprint_follows_links_weights_and_missing_cells():
    tables = [[[1, 0]], [[0, 1]], [[2, 0]], [[1, np.nan]], [[1], [0]]]
    assert len({tm.Dataset.from_matrix(table).fingerprint for table in tables}) == len(tables)
    assert tm.Dataset.from_matrix([[1, 0]]).fingerprint == tm.Dataset.from_matrix([[1.0, 0.0]]).fingerprint

import numpy as np
import pytest
from scipy import linalg

import twomode as tm
from twomode.algorithms.faithfulness import link_auc

from support import shared
from support.spherical import more_raters, textbook, unit


def test_it_reaches_the_best_of_the_dense_iteration():
    dataset = tm.load("southern-women")
    table = dataset.biadjacency.toarray()
    table -= np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()
    ends = []
    for seed in range(10):
        columns = np.random.default_rng(seed).normal(size=(14, 2))
        for _ in range(500):
            columns = unit(table.T @ (rows := unit(table @ columns)))
        ends.append(np.sum(table * (rows @ columns.T)))
    result = tm.spherical(dataset, correct_degrees=True)
    reached = np.sum(table * (unit(result.row_positions) @ unit(result.column_positions).T))
    assert result.objective == pytest.approx(reached) == pytest.approx(max(ends), rel=1e-5)


@pytest.mark.parametrize(
    ("file", "least"), [("movielens-small/ml-latest-small.zip", 0.72), ("baskets/groceries.csv", 0.69)]
)
def test_nearness_predicts_links_where_degrees_are_uneven(file, least):
    result = tm.spherical(tm.read(shared(file)), correct_degrees=True)
    assert link_auc(result.dataset, result.row_positions, result.column_positions) >= least


@pytest.mark.parametrize("option", ["correct_degrees", "sectors"])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_each_component_has_one_stretch_of_the_circles(dimensions, option):
    women = tm.load("southern-women").biadjacency.toarray()
    blocks = [women, women[:9, :9], np.ones((1, 4)), *[np.ones((1, 1))] * 30, np.zeros((2, 2))]
    result = tm.spherical(
        tm.Dataset.from_matrix(linalg.block_diag(*blocks)), dimensions=dimensions, **{option: True}
    )
    owners = np.concatenate(
        [np.repeat(range(len(blocks)), [b.shape[axis] for b in blocks]) for axis in (0, 1)]
    )
    x, y = np.vstack([result.row_positions, result.column_positions]).T[:2]
    around = owners[np.argsort(np.arctan2(y, x))]
    assert np.count_nonzero(around != np.roll(around, 1)) == len(blocks)


def test_a_table_of_popularity_alone_is_refused():
    with pytest.raises(tm.InputError, match="favours"):
        tm.spherical(
            tm.Dataset.from_matrix(np.outer([1, 2, 5], [1, 3, 4])), weighted=True, correct_degrees=True
        )


def test_a_million_ratings_stop_early_but_reach_the_textbook():
    dataset = more_raters(tm.read(shared("movielens-small/ml-latest-small.zip")).biadjacency, 6040)
    assert tm.spherical(dataset).objective == pytest.approx(textbook(dataset.biadjacency, 0), rel=1e-6)

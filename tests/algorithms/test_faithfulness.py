import numpy as np
import pytest
from scipy.spatial.distance import cdist

import twomode as tm
from twomode.algorithms import faithfulness as module
from twomode.algorithms.faithfulness import faithfulness


def slow_likeness(matrix, positions):
    sets = [frozenset(np.flatnonzero(line > 0)) for line in matrix]
    place = {links: positions[sets.index(links)] for links in sets}
    scores = {}
    for own in place:
        jaccard = {links: len(own & links) / len(own | links) for links in place if links != own}
        nearest = sorted(jaccard, key=lambda links: np.linalg.norm(place[links] - place[own]))[:10]
        best = sum(sorted(jaccard.values())[-10:])
        scores[own] = sum(jaccard[links] for links in nearest) / best if best else np.nan
    return [scores[links] for links in sets], np.nanmean(list(scores.values()))


def along_a_line(rows, columns, seed=0):
    random = np.random.default_rng(seed)
    at = random.random((rows, 2)) * [1, 0.05], random.random((columns, 2)) * [1, 0.05]
    return (cdist(*at) < 0.1) * (random.random((rows, columns)) < 0.5) * 1.0, *at


@pytest.mark.parametrize("shape", [(70, 30), (8, 40)])
def test_likeness_matches_the_slow_formula_with_twins_blanks_weights_and_unknown_cells(shape):
    matrix, rows, columns = along_a_line(*shape)
    matrix[1], matrix[2], matrix[4, :3] = 3 * matrix[0], 0, np.nan
    measured = faithfulness(tm.Dataset.from_matrix(matrix), rows, columns)
    for found, table, at in ((measured.rows, matrix, rows), (measured.columns, matrix.T, columns)):
        nodes, mean = slow_likeness(table, at)
        assert found.nodes == pytest.approx(nodes, abs=1e-6, nan_ok=True)
        assert found.mean == pytest.approx(mean, abs=1e-6)


def test_a_shuffled_map_scores_what_chance_predicts():
    matrix, rows, columns = along_a_line(600, 200)
    dataset = tm.Dataset.from_matrix(matrix)
    shuffled = faithfulness(dataset, rows[::-1], columns[::-1])
    assert shuffled.rows.mean == pytest.approx(shuffled.rows.chance, abs=0.02)
    assert abs(shuffled.overall) < 0.05 and faithfulness(dataset, rows, columns).overall > 0.6


def test_a_sample_repeats_and_is_close_to_the_whole(monkeypatch):
    monkeypatch.setattr(module, "MOST_COMPARISONS", 1)
    matrix, *at = along_a_line(900, 200)
    one, two, whole = (
        faithfulness(tm.Dataset.from_matrix(matrix), *at, every_node=every).rows
        for every in (False, False, True)
    )
    assert np.isnan(one.nodes).sum() > 600 and not np.isnan(whole.nodes).any()
    assert one.mean == two.mean == pytest.approx(whole.mean, abs=0.03)


@pytest.mark.parametrize("matrix", [np.ones((1, 5)), np.ones((4, 3)), np.zeros((3, 3))])
def test_a_table_without_differences_has_no_measures(matrix):
    measured = faithfulness(tm.Dataset.from_matrix(matrix), *(np.zeros((n, 2)) for n in matrix.shape))
    assert (measured.rows, measured.columns, measured.auc, measured.overall) == (None, None, None, 0)

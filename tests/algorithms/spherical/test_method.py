import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import twomode as tm

from support import shared
from support.spherical import genres_by_film, planted, textbook, unit


def random_table(shape=(40, 25), seed=0, density=0.2):
    random = np.random.default_rng(seed)
    return (random.random(shape) < density) * random.integers(1, 9, shape).astype(float)


def double_centred(matrix):
    left, right = (np.eye(count) - 1 / count for count in matrix.shape)
    return left @ matrix @ right


def positions(result):
    return np.vstack([result.row_positions, result.column_positions])


@pytest.mark.parametrize("shape", [(40, 25), (25, 40)])
@pytest.mark.parametrize("dimensions", [2, 3, 5])
@pytest.mark.parametrize("weighted", [False, True])
def test_the_result_is_a_fixed_point_of_the_papers_iteration(shape, dimensions, weighted):
    matrix = random_table(shape)
    result = tm.spherical(tm.Dataset.from_matrix(matrix), dimensions=dimensions, weighted=weighted)
    table = double_centred(matrix if weighted else np.sign(matrix))
    rows, columns = unit(result.row_positions), unit(result.column_positions)
    assert rows.shape == (shape[0], dimensions)
    assert result.objective == pytest.approx(np.sum(table * (rows @ columns.T)), rel=1e-12)
    np.testing.assert_allclose(unit(table @ columns), rows, atol=0.01)
    np.testing.assert_allclose(unit(table.T @ rows), columns, atol=0.01)


@pytest.mark.parametrize(("shape", "radii"), [((9, 12), (1, 2)), ((12, 9), (2, 1)), ((9, 9), (1, 2))])
def test_the_smaller_side_is_inside(shape, radii):
    result = tm.spherical(tm.Dataset.from_matrix(random_table(shape, density=0.4)))
    np.testing.assert_allclose(np.linalg.norm(positions(result), axis=1), np.repeat(radii, shape))


def test_southern_women_reach_the_reference_value():
    assert tm.spherical(tm.load("southern-women")).objective == pytest.approx(58.25, abs=0.005)


@pytest.mark.parametrize(
    ("name", "reference"),
    [("senate-2011.csv", 5567.57), ("recipes-5000.csv.gz", 30811.6), ("recipes-all.csv.gz", 348937.7)],
)
def test_the_papers_cases_reach_their_reference_values(name, reference):
    assert tm.spherical(tm.read(shared(f"prepared/{name}"))).objective == pytest.approx(reference, rel=2e-6)


@pytest.mark.parametrize("decade", [1950, 1960, 1980])
def test_every_seed_escapes_the_local_optima_of_films_by_genre(decade):
    films = genres_by_film(shared("movielens-small/ml-latest-small.zip"), range(decade, decade + 10))
    starts = [textbook(films.biadjacency, seed) for seed in range(20)]
    assert min(starts) < 0.99 * max(starts), "this table has no local optimum to escape"
    assert min(tm.spherical(films, seed=seed).objective for seed in range(5)) > 0.9999 * max(starts)


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_sparse_tables_match_the_best_of_ten_starts(seed, dimensions):
    dataset = tm.Dataset.from_matrix(np.sign(random_table((90, 60), seed, density=0.04)))
    best = max(textbook(dataset.biadjacency, start, dimensions) for start in range(10))
    assert tm.spherical(dataset, dimensions=dimensions).objective > 0.999 * best


def test_a_table_that_is_split_among_threads_gives_the_same_answer_twice():
    dataset = planted(600_000, groups=2)
    result = tm.spherical(dataset)
    assert result.objective == pytest.approx(textbook(dataset.biadjacency, 0), rel=1e-4)
    np.testing.assert_array_equal(positions(result), positions(tm.spherical(dataset)))
    sides = np.sign(result.column_positions[:, 0])
    assert set(sides[::2]) == {sides[0]} and set(sides[1::2]) == {-sides[0]}


@pytest.mark.parametrize("name", ["southern-women", "flights", "tate"])
def test_the_orientation_depends_on_neither_seed_nor_file_order(name):
    dataset = tm.load(name)
    first = tm.spherical(dataset)
    rows, columns = (np.random.default_rng(1).permutation(count) for count in dataset.shape)
    second = tm.spherical(dataset.take(rows, columns), seed=7)
    assert np.quantile(np.abs(second.column_positions - first.column_positions[columns]), 0.9) < 0.05


def test_j_never_falls_and_the_kept_start_ends_highest():
    result = tm.spherical(tm.Dataset.from_matrix(random_table()))
    assert all((np.diff(history) >= 0).all() for history in result.histories)
    assert result.histories[0][0] < result.histories[0][-1] == result.objective
    # The exact J is appended and caps every history, so it is the step before it that must have got there.
    assert result.histories[0][-2] == pytest.approx(result.objective, rel=1e-5)
    assert result.histories[0][-2] >= max(history[-1] for history in result.histories[1:])


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_the_unit_of_the_weights_changes_only_j(scale):
    plain, scaled = (
        tm.spherical(tm.Dataset.from_matrix(random_table() * factor), weighted=True) for factor in (1, scale)
    )
    assert scaled.objective / scale == pytest.approx(plain.objective)
    np.testing.assert_allclose(positions(scaled), positions(plain), atol=0.01)


def test_one_huge_weight_leaves_the_other_nodes_their_angles():
    matrix = random_table(density=0.4)
    matrix[0, 0] = 1e9
    result = tm.spherical(tm.Dataset.from_matrix(matrix), weighted=True)
    assert not result.notes
    assert result.objective == pytest.approx(textbook(result.dataset.biadjacency, 0))


def test_progress_rises_to_one_and_can_stop_the_work():
    dataset, shares = tm.Dataset.from_matrix(random_table()), []
    tm.spherical(dataset, progress=lambda share, stage: shares.append(share))
    assert len(shares) > 10 and shares == sorted(shares) and shares[-1] == 1
    with pytest.raises(ZeroDivisionError):
        tm.spherical(dataset, progress=lambda share, stage: 1 / 0)


def test_the_table_gives_each_node_its_angle():
    table = pickle.loads(pickle.dumps(tm.spherical(tm.load("southern-women")))).to_frame()
    assert list(table) == ["side", "id", "x", "y", "angle"]
    np.testing.assert_allclose(np.hypot(table.x, table.y) * np.sin(np.radians(table.angle)), table.y)


@pytest.mark.parametrize(
    ("matrix", "note"),
    [
        ([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]], "means nothing for 1 row and 1 column without links"),
        ([[1, 0], [0, 1], [1, 1]], "pulls on 1 row cancel out"),
        (np.kron(np.eye(3), np.ones((2, 2))), "falls into 3 parts"),
        ([[1, 1, np.nan], [0, 1, 1], [1, 0, 0]], "1 missing cell counted as no link"),
    ],
)
def test_odd_nodes_get_a_place_and_a_note(matrix, note):
    result = tm.spherical(tm.Dataset.from_matrix(np.array(matrix)))
    assert any(note in sentence for sentence in result.notes), result.notes
    assert set(np.linalg.norm(positions(result), axis=1).round(9)) == {1, 2}


def test_an_ordinary_table_gets_no_note():
    assert tm.spherical(tm.load("southern-women")).notes == ()


@pytest.mark.parametrize(
    ("matrix", "options", "cause"),
    [
        ([[1, 0, 1]], {}, "1 row and 3 columns"),
        (np.zeros((3, 3)), {"weighted": True}, "no links"),
        (np.ones((3, 4)), {}, "nothing sets their angles apart"),
        ([[1, 0, 1]] * 3, {}, "nothing sets their angles apart"),
        (np.eye(3), {"dimensions": 1}, "dimensions cannot be 1"),
        (np.eye(3), {"weighted": "no"}, "weighted cannot be 'no'"),
        (np.eye(3), {"seed": -1}, "seed cannot be -1"),
    ],
)
def test_a_refusal_names_its_cause(matrix, options, cause):
    with pytest.raises(tm.InputError, match=cause):
        tm.spherical(tm.Dataset.from_matrix(np.array(matrix)), **options)


@given(
    arrays(
        float,
        array_shapes(min_dims=2, max_dims=2, max_side=7),
        elements=st.sampled_from([0, 1, 3]),
        fill=st.nothing(),
    )
)
def test_any_small_table_is_solved_or_has_nothing_to_solve(matrix):
    dataset = tm.Dataset.from_matrix(matrix)
    if np.allclose(double_centred(matrix), 0):
        with pytest.raises(tm.InputError):
            tm.spherical(dataset, weighted=True)
    else:
        result = tm.spherical(dataset, weighted=True)
        assert np.isfinite(positions(result)).all()
        assert result.objective > 0.999 * textbook(dataset.biadjacency, 0)

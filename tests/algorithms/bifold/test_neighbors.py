import numpy as np
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist, pdist

import twomode as tm
from twomode.algorithms.bifold.neighbors import search
from twomode.algorithms.bifold.neighbors.affinities import loss_terms
from twomode.algorithms.bifold.neighbors.gradient import Forces
from twomode.algorithms.bifold.points import collapse
from twomode.algorithms.faithfulness import faithfulness
from twomode.data.arrays import canonical
from twomode.data.progress import silent


def neighbors(data, **options):
    dataset = data if isinstance(data, tm.Dataset) else tm.Dataset.from_matrix(data)
    return tm.bifold(dataset, model="neighbors", **options)


def both(result):
    return np.vstack([result.row_positions, result.column_positions])


def jaccards(cells):
    low, high = (way(cells[:, None], cells[None]).sum(axis=2) for way in (np.minimum, np.maximum))
    return low / high - np.eye(len(cells))


def random_cells(rows=150, columns=40):
    random = np.random.default_rng(0)
    cells = (random.random((rows, columns)) < 0.15) * random.integers(1, 5, (rows, columns)) / 4
    return cells[cells.any(axis=1)]


def test_the_search_finds_the_most_alike_by_weighted_jaccard():
    cells = random_cells()
    nodes, found = search.most_alike(canonical(cells, np.float32), 10, silent)
    assert found == pytest.approx(-np.sort(-jaccards(cells))[:, :10], abs=1e-6)
    assert found == pytest.approx(np.take_along_axis(jaccards(cells), nodes, 1), abs=1e-6)


def test_a_search_of_windows_gives_true_similarities_and_most_of_the_best(monkeypatch):
    monkeypatch.setattr(search, "MOST_TALLIES", 1)
    cells = random_cells(400)
    nodes, found = search.most_alike(canonical(cells, np.float32), 10, silent)
    assert found == pytest.approx(np.take_along_axis(jaccards(cells), nodes, 1), abs=1e-6)
    assert 0.8 < found.sum() / np.sort(jaccards(cells))[:, -10:].sum() < 0.999


def divergence(term, positions):
    allowed = np.zeros(term.affinities.shape)
    allowed[np.ix_(term.groups[0], term.groups[-1])] = allowed[np.ix_(term.groups[-1], term.groups[0])] = 1
    np.fill_diagonal(allowed, 0)
    q = (
        allowed
        * np.outer(term.charges, term.charges)
        / (1 + (cdist(positions.T, positions.T) / term.width) ** 2)
    )
    p = term.affinities.toarray()
    return (p[p > 0] * np.log(p[p > 0] / (q / q.sum())[p > 0])).sum()


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_forces_are_the_slope_of_the_divergence(dimensions):
    points = collapse(tm.Dataset.from_matrix(random_cells(500, 120)), "links").points
    random, positions = np.random.default_rng(1), np.zeros((3, len(points)), np.float32)
    positions[:dimensions] = 8 * random.standard_normal((dimensions, len(points)))
    for term in loss_terms(points, positions.T, silent):
        found = Forces(term, positions)
        assert found.trees[0].leaves > 1
        for call in found.batches():
            call()
        assert found.divergences().sum() == pytest.approx(divergence(term, positions), rel=0.01)
        gradient = 4 * found.gradient(1) / term.weight
        step = 1e-3 * gradient / np.abs(gradient).max()
        change = divergence(term, positions + step.astype(float)) - divergence(
            term, positions - step.astype(float)
        )
        assert change / 2 == pytest.approx((gradient * step).sum(), rel=0.02)


@pytest.mark.parametrize(
    ("name", "peer"), [("languages", (0.76, 0.85, 0.916)), ("tate", (0.77, 0.58, 0.929))]
)
def test_the_map_is_as_faithful_as_opentsne_and_keeps_hubs_apart(name, peer):
    result = neighbors(tm.load(name))
    found = faithfulness(result.dataset, result.row_positions, result.column_positions)
    assert (np.array([found.rows.mean, found.columns.mean, found.auc]) > np.array(peer) - 0.02).all()
    hubs = result.column_positions[np.argsort(-result.dataset.degrees("column"))[:20]]
    assert pdist(hubs).min() > 0.015 * np.ptp(both(result), axis=0).max()


def test_the_map_is_seeded_and_ignores_order_and_twins_share_a_place():
    cells = np.vstack([random_cells(), random_cells()[:1]])
    dataset = tm.Dataset.from_matrix(cells)
    result, order = neighbors(dataset), np.random.default_rng(0).permutation(len(cells))
    assert (result.row_positions[0] == result.row_positions[-1]).all()
    assert neighbors(dataset.take(order)).row_positions == pytest.approx(result.row_positions[order])
    assert not np.allclose(both(neighbors(dataset, seed=1)), both(result))


def test_weights_count_only_on_request():
    random, kind = np.random.default_rng(0), np.arange(80) % 2
    cells = (random.random((80, 30)) < 0.7) * np.where(kind[:, None] == np.arange(30) % 2, 5, 1)

    def own_kind_nearest(result):
        return np.mean(kind[np.argsort(cdist(result.row_positions, result.row_positions))[:, 1]] == kind)

    assert (both(neighbors(cells)) == both(neighbors(cells > 0))).all()
    assert (
        own_kind_nearest(neighbors(cells)) < 0.7 < 0.95 < own_kind_nearest(neighbors(cells, values="ratings"))
    )


ODD = {
    "one cell": np.ones((1, 1)),
    "one row": np.ones((1, 40)),
    "all alike": np.ones((30, 20)),
    "a star with rays": np.hstack([np.ones((200, 1)), np.eye(200)]),
    "a path": np.eye(60) + np.eye(60, k=1),
    "blanks and unknowns": np.pad(np.where(np.eye(12), np.nan, np.tri(12)), 2),
    "thousands of parts": sparse.block_diag([np.tri(1 + n % 4) for n in range(3000)]),
    "several large parts": sparse.block_diag([random_cells(60), random_cells(40), np.tri(5)]),
}


@pytest.mark.parametrize("dimensions", [1, 2, 3])
@pytest.mark.parametrize("name", ODD)
def test_an_odd_table_gives_a_finite_map_whose_parts_lie_apart(name, dimensions):
    result = neighbors(ODD[name], dimensions=dimensions)
    at, parts = both(result), np.concatenate([result.row_parts, result.column_parts])
    assert np.isfinite(at).all() and np.isfinite(result.stress) and np.ptp(at) > 0
    for part in range(min(parts.max() + 1, 30)):
        own, rest = at[parts == part, :2], at[parts != part, :2]
        assert not ((rest >= own.min(axis=0)) & (rest <= own.max(axis=0))).all(axis=1).any()


@pytest.mark.parametrize(
    ("cells", "options", "words"),
    [
        (np.zeros((3, 3)), {}, "no links"),
        (np.eye(3), {"dimensions": 4}, "at most 3"),
        (np.eye(3), {"pairs": "within"}, "takes no pairs"),
    ],
)
def test_what_the_model_cannot_do_is_refused(cells, options, words):
    with pytest.raises(tm.InputError, match=words):
        neighbors(cells, **options)

import time

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import approx_fprime
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist, pdist, squareform
from sklearn.manifold import ClassicalMDS
from sklearn.metrics import roc_auc_score

import twomode as tm
from twomode.algorithms.faithfulness import link_auc
from twomode.algorithms.layouts import LAYOUTS, expected_seconds, lay_out, refusal, try_layout
from twomode.algorithms.layouts.circles import cosine_loss
from twomode.algorithms.layouts.cross_entropy import cost
from twomode.algorithms.layouts.hops import count_hops
from twomode.data.progress import silent


def band(rows, columns, seed=0):
    """A connected table whose links lie near the diagonal."""
    offsets = np.abs(np.linspace(0, 1, rows)[:, None] - np.linspace(0, 1, columns))
    chance = np.random.default_rng(seed).random(offsets.shape)
    return sparse.csr_array(((offsets < 1 / columns) | ((offsets < 0.2) & (chance < 0.2))) * 1.0)


def square(links):
    return sparse.block_array([[None, links], [links.T, None]], format="csr")


def placed(links, name):
    return np.vstack(lay_out(links, name))


def plain_cross_entropy(links, positions):
    linked, halves = squareform(square(links).toarray()) > 0, pdist(positions, "sqeuclidean") / 2
    return halves[linked].sum() - np.log1p(-np.exp(-halves[~linked])).sum()


def plain_misfit(links, angles):
    cosines = np.cos(angles[: links.shape[0], None] - angles[links.shape[0] :])
    return np.sum((2 * links.toarray() - 1 - cosines) ** 2) / 2


@pytest.mark.parametrize("links", [band(90, 50), sparse.csr_array(np.eye(150) + np.eye(150, k=1))])
def test_hops_match_scipy(links):
    np.testing.assert_array_equal(count_hops(square(links), silent), shortest_path(square(links)))


@pytest.mark.parametrize("shape", [(30, 20), (200, 90)])
def test_mds_matches_scikit_learn(shape):
    links = band(*shape)
    peer = ClassicalMDS(2, metric="precomputed").fit_transform(shortest_path(square(links)))
    np.testing.assert_allclose(pdist(placed(links, "mds")), pdist(peer), atol=1e-3)


@pytest.mark.parametrize("shape", [(30, 20), (500, 200)])
def test_spectral_gives_the_lowest_eigenvectors_of_the_laplacian(shape):
    links = band(*shape)
    graph = square(links).toarray()
    vectors = np.linalg.eigh(np.diag(graph.sum(axis=1)) - graph)[1][:, 1:3]
    found = placed(links, "spectral")
    np.testing.assert_allclose(
        np.abs(vectors.T @ found) / np.linalg.norm(found, axis=0), np.eye(2), atol=1e-3
    )


def test_spring_has_no_more_energy_than_networkx():
    links = band(40, 25)
    hops = squareform(shortest_path(square(links)))

    def energy(positions):
        ratios = pdist(positions) / hops
        return np.sum((1 - ratios * ratios.sum() / np.square(ratios).sum()) ** 2)

    peer = nx.kamada_kawai_layout(nx.from_scipy_sparse_array(square(links)))
    assert energy(placed(links, "spring")) < 1.02 * energy(np.array(list(peer.values())))
    assert energy(placed(links, "spring")) < 0.8 * energy(placed(links, "mds"))


@pytest.mark.parametrize("shape", [(12, 8), (400, 300)])
def test_cross_entropy_is_the_papers_sum(shape):
    links, random = band(*shape), np.random.default_rng(0)
    direction = random.normal(size=(sum(shape), 2))
    # Nodes on a grid are never so near that the softening counts.
    positions = np.column_stack(np.divmod(random.permutation(sum(shape)), 15)) * 0.7
    value, gradient = cost(sparse.tril(square(links), format="csr"), positions.T)
    ahead, behind = (plain_cross_entropy(links, positions + step * direction) for step in (1e-6, -1e-6))
    assert value == pytest.approx(plain_cross_entropy(links, positions), rel=1e-3)
    assert np.vdot(gradient.T, direction) == pytest.approx((ahead - behind) / 2e-6, rel=1e-3)


def test_cross_entropy_ends_where_its_forces_balance():
    links = band(20, 12)

    def force(name):
        point = placed(links, name).ravel()
        return np.abs(approx_fprime(point, lambda at: plain_cross_entropy(links, at.reshape(-1, 2)))).max()

    assert force("cross-entropy") < 0.1 < 1 < force("spring")


def test_earlier_spherical_minimises_its_own_sum():
    links = band(20, 12)
    start, end = (np.arctan2(*placed(links, name).T) for name in ("spherical", "earlier-spherical"))
    value, gradient = cosine_loss(links, start)
    assert value == pytest.approx(plain_misfit(links, start))
    np.testing.assert_allclose(gradient, approx_fprime(start, lambda at: plain_misfit(links, at)), atol=1e-4)
    assert plain_misfit(links, end) < 0.9 * value
    assert np.abs(approx_fprime(end, lambda at: plain_misfit(links, at))).max() < 0.02


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_trial_is_repeatable_and_puts_links_near(name):
    dataset, shares = tm.load("southern-women"), []
    start = time.perf_counter()
    trial = try_layout(dataset, name=name, progress=lambda share, stage: shares.append(share))
    assert trial.auc > 0.8 and 0 < trial.seconds <= time.perf_counter() - start
    assert shares == sorted(shares) and shares[-1] == 1
    np.testing.assert_array_equal(trial.row_positions, try_layout(dataset, name=name).row_positions)


@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize(
    "matrix",
    [[[1]], [[0]], np.zeros((3, 2)), np.ones((1, 700)), np.ones((4, 4)), np.eye(5), [[1, 1, 0], [0, 0, 0]]],
)
def test_odd_tables_get_finite_positions(name, matrix):
    links = sparse.csr_array(np.array(matrix, float))
    rows, columns = lay_out(links, name)
    assert (len(rows), len(columns)) == links.shape
    assert np.isfinite(rows).all() and np.isfinite(columns).all()
    # Without inertia, correspondence analysis rightly puts all on one spot.
    assert cdist(rows, columns).max() > 0 or name == "correspondence"


@pytest.mark.parametrize("name", ["spectral", "mds", "spring", "cross-entropy"])
def test_components_keep_their_shape_and_lie_apart(name):
    part = band(12, 8)
    rows, _ = lay_out(sparse.block_diag([part, part, [[0]]], format="csr"), name)
    first, second = rows[:12], rows[12:24]
    np.testing.assert_allclose(pdist(second), pdist(lay_out(part, name)[0]), atol=1e-9)
    assert (first.max(axis=0) < second.min(axis=0)).any() or (second.max(axis=0) < first.min(axis=0)).any()


def test_a_costly_layout_says_so_before_any_work():
    star, pairs = sparse.csr_array(np.ones((50_000, 1))), sparse.eye_array(25_000, format="csr")
    with pytest.raises(tm.InputError, match="every pair of 50,001 connected nodes"):
        lay_out(star, "spring", progress=lambda share, stage: pytest.fail("work began"))
    assert refusal(star, "spectral") is None and refusal(pairs, "spring") is None
    assert expected_seconds(pairs, "spring") < expected_seconds(star, "spring") / 10


@pytest.mark.parametrize(("shape", "tolerance"), [((30, 20), 1e-12), ((900, 600), 0.003)])
def test_the_score_matches_scikit_learn(shape, tolerance):
    random, matrix = np.random.default_rng(0), band(*shape).toarray()
    matrix[: shape[0] // 3, -shape[1] // 3 :] = np.nan
    rows, columns = (
        np.round(np.linspace(0, 4, count)[:, None] + random.random((count, 2))) for count in shape
    )
    known = ~np.isnan(matrix)
    peer = roc_auc_score(matrix[known], -cdist(rows, columns)[known])
    assert link_auc(tm.Dataset.from_matrix(matrix), rows, columns) == pytest.approx(peer, abs=tolerance)


def test_a_full_table_has_no_score():
    assert try_layout(tm.Dataset.from_matrix(np.ones((3, 3))), name="spring").auc is None

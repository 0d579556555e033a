"""The fast code against the textbook formulas."""

import inspect

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import twomode as tm
from twomode.algorithms.bifold import dissimilarity, minimize_stress, profiles
from twomode.algorithms.bifold.dissimilarity import model_parameters
from twomode.algorithms.bifold.options import Settings
from twomode.algorithms.bifold.pairs import owners
from twomode.algorithms.bifold.points import collapse
from twomode.algorithms.bifold.sampling import sample_pairs, stratify
from twomode.algorithms.component_packing import pack

from support import bifold_textbook as textbook

MODELS = [
    {"model": "hamming"},
    {"model": "membership"},
    *({"model": "bernoulli", "prior": prior} for prior in ("uniform", "jeffreys", "none", (2, 5))),
]


def table(shape=(40, 70), density=0.3, missing=0.1, top=1, seed=0):
    """Two loose groups, with some repeated rows and columns."""
    random = np.random.default_rng(seed)
    same = random.integers(2, size=shape[0])[:, None] == random.integers(2, size=shape[1])
    cells = (random.random(shape) < density * np.where(same, 1.6, 0.4)) * random.integers(1, top + 1, shape)
    cells = np.where(random.random(shape) < missing, np.nan, cells)
    cells[1:4], cells[:, 1:3] = cells[0], cells[:, :1]
    return tm.Dataset.from_matrix(cells)


def textbook_misfits(result, values="links", **options):
    problem = textbook.joint(textbook.cells_of(result.dataset, values), **options)
    return textbook.misfits(*problem, np.vstack([result.row_positions, result.column_positions]))


def assert_true_stress(result, **options):
    misfits = textbook_misfits(result, **options)
    assert result.stress == pytest.approx(misfits.sum(), rel=1e-4)
    shares = np.concatenate([result.row_stress, result.column_stress])
    np.testing.assert_allclose(shares, misfits / misfits.sum(), atol=1e-6, rtol=1e-3)


@pytest.mark.parametrize("options", MODELS, ids=str)
@pytest.mark.parametrize("missing", [0, 0.1])
@pytest.mark.parametrize("values", ["links", "ratings", "counts"])
def test_the_stress_is_the_textbook_stress_of_the_map(options, missing, values):
    result = tm.bifold(table(missing=missing, top=5), values=values, **options)
    assert_true_stress(result, values=values, **options)


@pytest.mark.parametrize("options", MODELS[:3], ids=str)
@pytest.mark.parametrize("shape", [(40, 70), (70, 40)])
def test_alpha_and_beta_act_on_their_own_pairs(options, shape):
    options = options | {"alpha_row": 0.5, "alpha_column": 2, "alpha_cross": 1.5, "beta": 0.3}
    assert_true_stress(tm.bifold(table(shape), **options), **options)


@pytest.mark.parametrize("pairs", ["across", "within"])
@pytest.mark.parametrize("model", ["hamming", "bernoulli", "membership"])
def test_unfolding_and_separate_maps(model, pairs):
    options = {"model": model, "pairs": pairs, "values": "ratings"}
    assert_true_stress(tm.bifold(table(top=5), **options), **options)


@pytest.mark.parametrize("model", ["hamming", "bernoulli", "membership"])
@pytest.mark.parametrize("dimensions", [1, 2, 4])
def test_a_sparse_table_in_many_parts(model, dimensions):
    dataset = table((400, 500), density=0.002, missing=0.001)
    assert_true_stress(tm.bifold(dataset, model=model, dimensions=dimensions), model=model)


def test_sampled_pairs_of_a_sparse_table_with_a_hub_have_the_textbook_distances():
    cells = np.random.default_rng(0).random((900, 800)) < 0.004
    cells[:800, 0] = True
    dataset = tm.Dataset.from_matrix(cells)
    collapsed = collapse(dataset, "links")
    points, rule = collapsed.points, model_parameters(dataset, Settings(model="membership"), collapsed.sides)
    delta, nodes = textbook.joint(1.0 * cells, "membership")[0], points.node + 900 * points.side
    for budget in (4000, 100_000):
        pairs = sample_pairs(stratify(points, rule), budget, np.random.default_rng(0))
        assert len(pairs.delta) > budget / 4
        np.testing.assert_allclose(pairs.delta, delta[nodes[owners(pairs)], nodes[pairs.partners]], atol=1e-6)


@pytest.mark.parametrize("options", MODELS[:3], ids=str)
@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_solver_does_as_well_as_smacof(options, dimensions):
    dataset = table()
    delta, weight = textbook.joint(textbook.cells_of(dataset), **options)
    untouched = textbook.misfits(delta, weight, textbook.classical_mds(delta, dimensions)).sum()
    reached = textbook.smacof(delta, weight, dimensions)[1]
    assert tm.bifold(dataset, dimensions=dimensions, **options).stress < 1.03 * reached < untouched


@pytest.mark.parametrize("options", MODELS[:3], ids=str)
@pytest.mark.parametrize("values", ["links", "ratings"])
def test_a_sampled_map_and_its_estimate_are_near_the_exact_ones(options, values):
    dataset = table((1100, 40), density=0.2, missing=0.02, top=3)
    exact, sampled = (tm.bifold(dataset, exact=flag, values=values, **options) for flag in (True, False))
    true_stress = textbook_misfits(sampled, values=values, **options).sum()
    assert true_stress < 1.02 * exact.stress
    assert sampled.stress == pytest.approx(true_stress, rel=0.01)
    assert sampled.estimated and "estimates" in sampled.notes[-1]
    assert not exact.estimated and not exact.notes


def test_the_plain_solver_recovers_a_flat_figure():
    random = np.random.default_rng(0)
    figure = random.random((30, 2))
    start = figure + 0.2 * random.standard_normal((30, 2))
    positions, stress = minimize_stress(squareform(pdist(figure)), np.ones((30, 30)), start)
    np.testing.assert_allclose(pdist(positions), pdist(figure), atol=1e-4)
    assert stress < 1e-8


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_packing_parts_the_boxes_and_keeps_their_shapes(dimensions):
    random = np.random.default_rng(0)
    labels = np.repeat(np.arange(25), random.integers(1, 9, 25))
    before = random.random((len(labels), dimensions))
    after = pack(before, labels)
    boxes = [after[labels == label, :2] for label in range(25)]
    for label, box in enumerate(boxes):
        np.testing.assert_allclose(pdist(after[labels == label]), pdist(before[labels == label]))
        for rival in boxes[:label]:
            assert ((box.min(axis=0) > rival.max(axis=0)) | (rival.min(axis=0) > box.max(axis=0))).any()


def test_a_node_without_links_is_compared_within_the_bounds_of_every_array(monkeypatch):
    """Compiled code checks no index, so here the kernels run as plain Python."""
    for module in (dissimilarity, profiles):
        for name, function in vars(module).items():
            if hasattr(function, "py_func"):
                monkeypatch.setattr(module, name, function.py_func)
    assert inspect.isfunction(dissimilarity._measure) and inspect.isfunction(profiles.compare)
    monkeypatch.setattr(profiles, "prefetch", lambda array, index: None)
    monkeypatch.setattr(profiles, "_popcount", np.bitwise_count)
    result = tm.bifold(tm.Dataset.from_matrix([[1, 0], [0, 0], [0, 0]]), model="membership", exact=False)
    assert np.isfinite(result.row_stress).all() and len(set(result.row_parts)) == 2

"""What holds for any table: the same map however it is written, and no surprise on odd input."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy import linalg
from scipy.spatial.distance import pdist

import twomode as tm
from twomode.algorithms.bifold import embedding
from twomode.algorithms.bifold.bootstrap import bootstrap_spread
from twomode.algorithms.bifold.diagnostics import shepard_pairs

from support import bifold_textbook as textbook

MODELS = ["hamming", "bernoulli", "membership"]


def fold(cells, **options):
    return tm.bifold(tm.Dataset.from_matrix(cells), **options)


def frame(name):
    dataset = tm.load(name)
    return pd.DataFrame(textbook.cells_of(dataset), dataset.rows.index, dataset.columns.index)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("southern-women", {}),
        ("presidents", {"dimensions": 3}),
        ("senate-109", {}),
        ("languages", {}),
        ("flights", {"exact": False}),
    ],
)
def test_transposing_and_reordering_give_the_same_map(name, options):
    cells = frame(name)
    shuffled = cells.sample(frac=1, random_state=1).T.sample(frac=1, random_state=2)
    one, other = fold(cells, **options), fold(shuffled, **options)
    assert np.array_equal(
        one.row_positions, other.column_positions[shuffled.columns.get_indexer(cells.index)]
    )
    assert np.array_equal(
        one.column_positions, other.row_positions[shuffled.index.get_indexer(cells.columns)]
    )
    assert one.stress == other.stress


def test_the_map_lies_on_its_principal_axes():
    result = tm.bifold(tm.load("senate-109"), dimensions=3)
    positions = np.vstack([result.row_positions, result.column_positions])
    spread = np.cov(positions.T)
    np.testing.assert_allclose(spread, np.diag(np.sort(np.diag(spread))[::-1]), atol=1e-9)
    assert ((positions**3).sum(axis=0) > 0).all()


@pytest.mark.parametrize(
    ("name", "model", "why"),
    [
        ("southern-women", "hamming", "small"),
        ("senate-109", "bernoulli", "unknown"),
        ("tate", "membership", "blank"),
    ],
)
def test_auto_picks_a_model_and_says_why(name, model, why):
    result = tm.bifold(tm.load(name))
    assert result.model == model and why in result.reason
    assert tm.bifold(tm.load(name), model=model).reason == ""


@pytest.mark.parametrize("exact", [True, False])
def test_progress_only_rises_and_ends_at_one(exact):
    shares = []
    tm.bifold(tm.load("languages"), exact=exact, progress=lambda share, stage: shares.append(share))
    assert len(shares) > 10 and shares[-1] == 1 and np.diff(shares).min() > -1e-12


@pytest.mark.parametrize(("model", "gap"), [("membership", 0), ("hamming", np.nan), ("bernoulli", np.nan)])
def test_separate_parts_keep_their_own_maps_side_by_side(model, gap):
    women = frame("southern-women").to_numpy()
    cells = np.where(linalg.block_diag(np.ones_like(women), np.ones_like(women)), np.tile(women, (2, 2)), gap)
    result, alone = fold(cells, model=model), fold(women, model=model)
    first, second = result.row_positions[:18], result.row_positions[18:]
    assert ((first.max(axis=0) < second.min(axis=0)) | (second.max(axis=0) < first.min(axis=0))).any()
    assert result.stress == pytest.approx(alone.stress, rel=0.01)
    assert np.corrcoef(pdist(first), pdist(alone.row_positions))[0, 1] > 0.98
    assert "2 separate parts" in result.notes[0]


@pytest.mark.parametrize(
    ("model", "cell", "lack"), [("membership", 0, "no link"), ("bernoulli", np.nan, "no known")]
)
def test_a_node_with_nothing_to_place_it_stands_apart_and_is_reported(model, cell, lack):
    result = fold(np.vstack([frame("southern-women"), np.full((2, 14), cell)]), model=model)
    assert result.row_positions[18:, 0].min() > result.row_positions[:18, 0].max()
    assert len(result.notes) == 1 and result.notes[0].startswith(f"2 rows have {lack}")


@pytest.mark.parametrize("model", ["hamming", "membership"])
def test_a_table_of_ones_is_one_spot(model):
    result = fold(np.ones((4, 3)), model=model)
    assert result.stress == 0 and not result.row_positions.any() and "one spot" in result.notes[0]


def test_equal_rows_lie_beside_their_links():
    result = fold(np.tile([1, 1, 0], (5, 1)))
    distances = np.linalg.norm(result.column_positions - result.row_positions[0], axis=1)
    np.testing.assert_allclose(distances, [0, 0, 1], atol=1e-3)


@pytest.mark.parametrize(
    ("cells", "options", "words"),
    [
        (np.zeros((3, 3)), {}, "no links"),
        (np.full((3, 3), np.nan), {}, "No cell"),
        (np.eye(3), {"model": "membership", "pairs": "across"}, "nothing holds the nodes apart"),
        (np.eye(3), {"model": "jaccard"}, "model cannot be"),
        (np.eye(3), {"prior": (1, 0)}, "Beta prior"),
        (np.eye(3), {"prior": 3}, "prior cannot be"),
        (np.eye(3), {"dimensions": 0}, "dimensions cannot be"),
        (np.eye(3), {"alpha_row": np.nan}, "alpha_row cannot be"),
        (np.eye(3), {"exact": "yes"}, "exact cannot be"),
    ],
)
def test_refusals_name_the_cause(cells, options, words):
    with pytest.raises(tm.InputError, match=words):
        fold(cells, **options)


def test_all_pairs_are_refused_where_they_cannot_fit(monkeypatch):
    monkeypatch.setattr(embedding, "MAX_EXACT_PAIRS", 10)
    with pytest.raises(tm.InputError, match="too many"):
        tm.bifold(tm.load("southern-women"), exact=True)


@settings(max_examples=60)
@given(
    arrays(
        float, array_shapes(min_dims=2, max_dims=2, max_side=6), elements=st.sampled_from([0, 1, 7, np.nan])
    ),
    st.fixed_dictionaries(
        {
            "model": st.sampled_from(MODELS),
            "prior": st.sampled_from(["uniform", "none"]),
            "pairs": st.sampled_from(["all", "across", "within"]),
            "values": st.sampled_from(["links", "counts"]),
            "dimensions": st.sampled_from([1, 2, 5]),
            "exact": st.booleans(),
        }
    ),
)
def test_any_table_gives_a_finite_map_or_a_message(cells, options):
    try:
        result = fold(cells, **options)
    except tm.InputError:
        assert not np.nansum(cells) or (options["model"], options["pairs"]) == ("membership", "across")
        return
    table = result.to_frame()
    assert len(table) == sum(cells.shape) and np.isfinite(table.iloc[:, 2:]).all(axis=None)
    assert 0 <= result.stress <= 1.0001
    at = {"rows": result.row_positions, "columns": result.column_positions} | options | {"exact": True}
    assert all(
        np.isfinite(spread).all() for spread in bootstrap_spread(result.dataset, resamples=2, **at).values()
    )
    assert all(np.isfinite(pairs.target).all() for pairs in shepard_pairs(result.dataset, **at).values())


@pytest.mark.parametrize("transposed", [False, True])
def test_the_shepard_pairs_are_true_pairs_of_the_map(transposed):
    cells = frame("southern-women").to_numpy()
    result = fold(cells.T if transposed else cells)
    delta, _ = textbook.joint(textbook.cells_of(result.dataset), "hamming")
    positions, rows = np.vstack([result.row_positions, result.column_positions]), len(result.row_positions)
    found = shepard_pairs(result.dataset, rows=result.row_positions, columns=result.column_positions)
    assert len(found["across"].target) == 17 * 13
    for kind, offsets in {"row": (0, 0), "column": (rows, rows), "across": (0, rows)}.items():
        first, second = found[kind].first + offsets[0], found[kind].second + offsets[1]
        np.testing.assert_allclose(found[kind].target, delta[first, second], atol=1e-6)
        np.testing.assert_allclose(
            found[kind].distance, np.linalg.norm(positions[first] - positions[second], axis=1)
        )


def test_a_senator_with_few_known_votes_is_placed_less_firmly():
    cells = frame("senate-109").to_numpy()[:, :120].copy()
    cells = np.vstack([cells, np.where(np.arange(120) % 10 == 0, cells[0], np.nan)])
    result = fold(cells)
    spread = bootstrap_spread(
        result.dataset, rows=result.row_positions, columns=result.column_positions, resamples=12
    )
    radius = np.sqrt(np.trace(spread["row"], axis1=1, axis2=2))
    # Sampling theory: a share of about a half among n votes has a standard error of 0.5 / √n.
    assert 0.3 < radius[0] / (0.5 / np.sqrt(120)) < 3
    assert radius[-1] > 2 * radius[0]

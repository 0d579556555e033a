"""The lengths against slow, obvious formulas, and the searches against planted truth and brute force."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from sklearn.metrics import adjusted_rand_score

import twomode as tm
from twomode.algorithms.summary import alternatives, moves, splits
from twomode.algorithms.summary.defaults import default_alpha, default_beta

from support import shared

SEARCHES = ["refine", "bm-mdl", "bm-mdl-lsh"]
TABLES = arrays(
    float, array_shapes(min_dims=2, max_dims=2, max_side=12), elements=st.sampled_from([0, 1, 2.5, np.nan])
)
TABLES = TABLES.filter(lambda table: (table > 0).any())
ONE_TO_ONE = [[1, 0], [0, 1]]
TANGLED = [[1, 0, 0, 1], [0, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0]]


def blocks_of(links, rows, columns):
    return [links[np.ix_(rows == p, columns == q)] for p in set(rows) for q in set(columns)]


def papers_length(links, rows, columns, alpha=1, row_beta=10, column_beta=10):
    blocks = sum(
        min(1 + alpha * (b.size - b.sum()), alpha * b.sum()) for b in blocks_of(links, rows, columns)
    )
    return blocks + row_beta * len(set(rows)) + column_beta * len(set(columns))


def bits(links, rows, columns, alpha, beta):
    total = beta * (len(set(rows)) + len(set(columns)))
    for block in blocks_of(links, rows, columns):
        total += math.log2((block.sum() + 1) * (block.sum() + 2))
        total -= alpha * sum(math.log2((block == cell).mean()) for cell in block.flat)
    return total - sum(math.log2((side == label).mean()) for side in (rows, columns) for label in side)


def partitions(count):
    labelings = itertools.product(range(count), repeat=count)
    return [np.array(p) for p in labelings if all(p[i] <= max(p[:i], default=-1) + 1 for i in range(count))]


def planted(pattern, noise, size=40):
    random = np.random.default_rng(0)
    rows, columns = (random.permutation(np.repeat(np.arange(count), size)) for count in np.shape(pattern))
    links = np.array(pattern, bool)[np.ix_(rows, columns)] ^ (
        random.random((len(rows), len(columns))) < noise
    )
    return tm.Dataset.from_matrix(links), rows, columns


def assert_recovered(result, rows, columns, least=0.97):
    assert adjusted_rand_score(rows, result.row_labels) > least
    assert adjusted_rand_score(columns, result.column_labels) > least


@pytest.mark.parametrize(
    ("search", "objective"), [*((s, "corrections") for s in SEARCHES), ("refine", "entropy")]
)
@given(table=TABLES, alpha=st.sampled_from([0.4, 1, 3]), beta=st.sampled_from([0, 1, 10]))
def test_meta_edges_and_corrections_rebuild_the_links(table, alpha, beta, search, objective):
    result = tm.summarize(
        tm.Dataset.from_matrix(table), alpha=alpha, beta=beta, search=search, objective=objective
    )
    links, rows, columns = table > 0, result.row_labels, result.column_labels
    stated = result.meta_edges.toarray()[np.ix_(rows, columns)]
    assert np.array_equal(stated + result.corrections.toarray(), links)
    if objective == "entropy":
        assert result.description_length == pytest.approx(bits(links, rows, columns, alpha, beta))
        return
    counted = result.meta_edges.nnz + alpha * result.corrections.nnz + beta * sum(result.meta_edges.shape)
    assert result.description_length == pytest.approx(counted)
    assert result.description_length == pytest.approx(papers_length(links, rows, columns, alpha, beta, beta))


def test_a_tie_is_no_meta_edge():
    result = tm.summarize(tm.Dataset.from_matrix([[1, 1, 0]]))
    assert result.block_links.toarray().tolist() == [[2]]
    assert result.meta_edges.nnz == 0


def test_the_default_search_finds_the_true_minimum_of_small_tables():
    random, pairs = np.random.default_rng(1), list(itertools.product(partitions(5), partitions(4)))
    for _ in range(6):
        links = random.random((5, 4)) < 0.55
        least = min(papers_length(links, rows, columns, 1, 1, 1) for rows, columns in pairs)
        assert tm.summarize(tm.Dataset.from_matrix(links), beta=1).description_length == least


def test_bm_mdl_goes_on_until_no_two_groups_with_a_common_neighbour_can_merge():
    dataset, _, _ = planted(TANGLED, 0.2, size=10)
    result, links = tm.summarize(dataset, beta=3, search="bm-mdl"), dataset.biadjacency.toarray() > 0
    rows, columns = result.row_labels, result.column_labels
    assert min(result.block_links.shape) >= 4
    for one, two in itertools.combinations(set(rows), 2):
        assert (
            papers_length(links, np.where(rows == one, two, rows), columns, 1, 3, 3)
            >= result.description_length
        )
    for one, two in itertools.combinations(set(columns), 2):
        assert (
            papers_length(links, rows, np.where(columns == one, two, columns), 1, 3, 3)
            >= result.description_length
        )


def test_bm_mdl_lets_the_two_sides_take_turns():
    # A plain NumPy version of Algorithm 1 gives about 2,700, and 2,870 if all nodes are drawn from one pool.
    dataset = tm.read(shared("prepared/senate-2011.csv"))
    lengths = [tm.summarize(dataset, search="bm-mdl", seed=seed).description_length for seed in range(8)]
    assert np.mean(lengths) == pytest.approx(2_700, rel=0.03)


@pytest.mark.parametrize("noise", [0.1, 0.3])
@pytest.mark.parametrize("pattern", [ONE_TO_ONE, TANGLED])
@pytest.mark.parametrize("options", [{"beta": 100}, {"objective": "entropy"}, {"objective": "auto"}])
def test_fig_3_planted_blocks_are_recovered(pattern, noise, options):
    dataset, rows, columns = planted(pattern, noise)
    result = tm.summarize(dataset, **options)
    assert_recovered(result, rows, columns)
    assert result.meta_edges.nnz == np.sum(pattern)


@pytest.mark.parametrize("search", SEARCHES)
def test_fig_3_every_search_recovers_lightly_noisy_blocks_at_the_default_costs(search):
    dataset, rows, columns = planted(TANGLED, 0.1)
    # A merge is final, so the paper's searches leave a few nodes astray, and BM-MDL the most.
    least = {"refine": 0.99, "bm-mdl-lsh": 0.95, "bm-mdl": 0.85}[search]
    for seed in range(3):
        assert_recovered(tm.summarize(dataset, search=search, seed=seed), rows, columns, least)


@pytest.mark.parametrize("noise", [0.1, 0.3, 0.5])
def test_fig_3_pure_noise_yields_no_structure(noise):
    dataset, _, _ = planted([[0]], noise, size=100)
    for options in ({"objective": "entropy"}, {"objective": "auto"}, {"objective": "auto", "alpha": 2}):
        assert tm.summarize(dataset, **options).block_links.shape == (1, 1)
    if noise < 0.5:
        assert tm.summarize(dataset, beta=100).block_links.shape == (1, 1)


def test_groups_that_the_papers_length_fits_to_noise_come_with_a_warning():
    noise, real = (tm.summarize(planted(pattern, 0.3, size=80)[0]) for pattern in ([[0]], ONE_TO_ONE))
    assert noise.description_length < noise.ungrouped_length
    assert "no better than chance" in " ".join(noise.notes)
    assert real.notes == ()


def test_faint_blocks_are_seen_in_bits_and_not_in_corrections():
    random, groups = np.random.default_rng(0), np.repeat(np.arange(4), 150)
    dataset = tm.Dataset.from_matrix(
        random.random((600, 600)) < np.where(groups[:, None] == groups, 0.1, 0.005)
    )
    result = tm.summarize(dataset, objective="auto")
    assert result.objective == "entropy"
    assert_recovered(result, groups, groups)
    assert adjusted_rand_score(groups, tm.summarize(dataset).row_labels) < 0.2


@pytest.mark.parametrize("objective", ["corrections", "entropy"])
def test_many_equal_communities_are_all_parted(objective):
    dataset, rows, columns = planted(np.eye(50), 0.002, size=16)
    assert_recovered(tm.summarize(dataset, objective=objective), rows, columns)


@pytest.mark.parametrize("objective", ["corrections", "entropy"])
def test_the_short_cuts_for_huge_tables_still_recover_planted_blocks(objective, monkeypatch):
    monkeypatch.setattr(alternatives, "MOST_WORK", 0)
    monkeypatch.setattr(alternatives, "FEWEST_TRIED", 16)
    monkeypatch.setattr(moves, "MOST_EVALUATED", 0)
    monkeypatch.setattr(splits, "MANY_LINKS", 0)
    dataset, rows, columns = planted(np.eye(30), 0.002, size=16)
    assert_recovered(tm.summarize(dataset, objective=objective), rows, columns)


def test_each_beta_thins_its_own_side():
    dataset = tm.load("senate-109")
    few_rows, few_columns = (tm.summarize(dataset, **{name: 1000}) for name in ("row_beta", "column_beta"))
    assert few_rows.block_links.shape[0] < few_columns.block_links.shape[0]
    assert few_rows.block_links.shape[1] > few_columns.block_links.shape[1]
    links = dataset.biadjacency.toarray() > 0
    assert few_rows.description_length == papers_length(
        links, few_rows.row_labels, few_rows.column_labels, 1, 1000, 10
    )


@pytest.mark.parametrize(
    ("file", "target"),
    [
        ("prepared/senate-2011.csv", 2_290),
        ("prepared/house-2017-yeas.csv.gz", 15_700),
        ("prepared/recipes-5000.csv.gz", 29_500),
        ("movielens-small/ml-latest-small.zip", 76_000),
        ("prepared/recipes-all.csv.gz", 290_000),
    ],
)
def test_real_tables_get_short_descriptions(file, target):
    dataset = tm.read(shared(file))
    result = tm.summarize(dataset)
    stated = result.meta_edges.toarray()[np.ix_(result.row_labels, result.column_labels)]
    wrong = np.count_nonzero(stated != dataset.biadjacency.astype(bool).toarray())
    assert result.description_length == result.meta_edges.nnz + wrong + 10 * sum(result.meta_edges.shape)
    assert result.description_length <= target


def test_the_default_search_beats_the_papers_two():
    dataset = tm.load("senate-109")
    ours, *papers = (tm.summarize(dataset, search=search) for search in SEARCHES)
    for result in papers:
        assert ours.description_length < result.description_length < result.ungrouped_length / 2


@pytest.mark.parametrize("source", ["baskets/groceries.csv", "prepared/reactome.csv.gz", "languages"])
def test_sparse_tables_show_real_structure_at_the_pages_costs(source):
    dataset = tm.read(shared(source)) if "/" in source else tm.load(source)
    result = tm.summarize(dataset, objective="auto", alpha=default_alpha(dataset), beta=default_beta(dataset))
    assert result.objective == "entropy"
    assert min(result.block_links.shape) >= 8
    assert result.description_length < 0.85 * result.ungrouped_length
    if source == "languages":
        for language in ("English", "French", "Spanish", "Arabic"):
            speak = dataset.biadjacency.toarray()[:, dataset.names("column") == language].ravel() > 0
            sizes, speakers = np.bincount(result.row_labels), np.bincount(result.row_labels, speak)
            assert ((speakers >= 0.9 * sizes) & (sizes >= 12)).any()


def test_missing_cells_count_as_no_link_and_weights_as_one_and_the_result_says_so():
    table = np.kron(np.eye(2), np.ones((8, 8)))
    odd = table * 7
    odd[0, 0], odd[0, -1] = 2, np.nan
    plain, result = (tm.summarize(tm.Dataset.from_matrix(cells)) for cells in (table, odd))
    assert result.description_length == plain.description_length == 42
    assert [note.split()[:2] for note in result.notes] == [["Missing", "cells"], ["Every", "link"]]


@pytest.mark.parametrize("search", SEARCHES)
def test_isolated_nodes_share_one_group(search):
    result = tm.summarize(tm.Dataset.from_matrix(np.pad(np.ones((9, 9)), (0, 30))), search=search)
    assert result.block_links.toarray().tolist() == [[0, 0], [0, 81]]


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ([[0, np.nan]], {}, "no links"),
        ([[1]], {"alpha": 0}, "alpha"),
        ([[1]], {"beta": -1}, "^beta"),
        ([[1]], {"column_beta": "many"}, "column_beta"),
        ([[1]], {"search": "best"}, "bm-mdl-lsh"),
        ([[1]], {"search": "bm-mdl", "objective": "entropy"}, "cannot minimise the entropy"),
    ],
)
def test_bad_input_names_its_cause(table, options, cause):
    with pytest.raises(tm.InputError, match=cause):
        tm.summarize(tm.Dataset.from_matrix(table), **options)

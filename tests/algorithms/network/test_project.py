"""`project`, against R's backbone, networkx and slow versions of its formulas."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse, stats

import twomode as tm
from twomode.algorithms.network import pairs
from twomode.algorithms.network.sdsm import link_chances
from twomode.cli import main

from support import shared


def case(name):
    if name == "southern_women":
        return tm.load("southern-women")
    return tm.Dataset.from_matrix(pd.read_csv(shared("prepared/senate-2011.csv"), index_col=0))


def every_p(dataset, **options):
    """The p of each pair that shares anything, as a matrix. No test keeps a pair whose p is 1."""
    ties = tm.project(dataset, alpha=1, correction=None, **options).ties
    links = (dataset.biadjacency > 0).astype(int)
    p = np.where((links @ links.T).toarray() > 0, 1.0, np.nan)
    p[tuple(dataset.rows.index.get_indexer(ties[end]) for end in ("source", "target"))] = ties.p
    return p[np.triu_indices(len(p), 1)]


@pytest.mark.parametrize(
    ("name", "test", "model", "tolerance"),
    [
        ("southern_women", "hypergeometric", "fixedrow", 1e-8),
        ("senate_2011", "hypergeometric", "fixedrow", 1e-8),
        # R approximates the Poisson-binomial.
        ("southern_women", "sdsm", "sdsm", 0.017),
        ("senate_2011", "sdsm", "sdsm", 0.0006),
        # R's random tables stay near the real one: pairs that must have one p differ by up to 0.04.
        ("southern_women", "fdsm", "fdsm", 0.045),
        ("senate_2011", "fdsm", "fdsm", 0.125),
    ],
)
def test_every_p_is_that_of_backbone(name, test, model, tolerance):
    theirs = pd.read_csv(shared(f"../reference/pvalues_{name}_{model}.csv.gz"), index_col=0).to_numpy()
    ours = every_p(case(name), test=test, null_samples=5000)
    theirs = theirs[np.triu_indices(len(theirs), 1)]
    np.testing.assert_allclose(ours, theirs, atol=tolerance, rtol=0)
    assert np.nanmean((ours < 0.05) != (theirs < 0.05)) < 0.004


def test_fdsm_agrees_with_a_list_of_all_tables():
    cells = np.array([[1, 1, 1, 1, 0], [1, 1, 0, 0, 0], [1, 1, 0, 0, 0], [0, 0, 1, 1, 1], [0, 0, 0, 0, 1]])
    lines = np.array(list(product([0, 1], repeat=5)))
    tables = np.array(list(product(*(lines[lines.sum(1) == degree] for degree in cells.sum(1)))))
    tables = tables[(tables.sum(1) == cells.sum(0)).all(1)]
    real = cells @ cells.T
    exact = np.where(real > 0, (tables @ tables.transpose(0, 2, 1) >= real).mean(0), np.nan)
    ours = every_p(tm.Dataset.from_matrix(cells), test="fdsm", null_samples=20_000)
    np.testing.assert_allclose(ours, exact[np.triu_indices(5, 1)], atol=0.015)


def test_the_senate_keeps_the_published_ties_in_two_communities():
    senate = case("senate_2011")
    kept = [
        len(tm.project(senate, test=test, correction=correction).ties)
        for test, correction in product(["sdsm", "hypergeometric"], [None, "fdr"])
    ]
    assert kept == [2206, 2119, 2681, 2667]
    members = pd.read_csv(shared("prepared/senate-2011.rows.csv"), index_col=0).rename(index=str)
    right, found = members.party.str.startswith("R"), tm.project(senate, correction=None)
    assert (right[found.ties.source].to_numpy() == right[found.ties.target].to_numpy()).all()
    assert len(set(zip(found.labels, right[senate.rows.index], strict=True)) - {(-1, True), (-1, False)}) == 2


@pytest.mark.parametrize("seed", range(12))
def test_sdsm_fits_the_degrees_and_is_the_exact_poisson_binomial(seed):
    random = np.random.default_rng(seed)
    cells = np.outer(random.random(14), random.random(40)) ** (seed % 4) > random.random((14, 40)) * 1.1
    cells = np.tri(14, 40, dtype=bool) if seed == 0 else cells
    chances = link_chances(cells.sum(1), np.ones(14, int), cells.sum(0), np.ones(40, int))
    np.testing.assert_allclose(
        np.r_[chances.sum(1), chances.sum(0)], np.r_[cells.sum(1), cells.sum(0)], atol=1e-6
    )
    expected = []
    for one, two in combinations(range(14), 2):
        mass, both = np.ones(1), (cells[one] & cells[two]).sum()
        for chance in chances[one] * chances[two]:
            mass = np.convolve(mass, [1 - chance, chance])
        expected.append(mass[both:].sum() if both else np.nan)
    np.testing.assert_allclose(every_p(tm.Dataset.from_matrix(cells)), expected, rtol=1e-5)


def test_the_correction_is_scipys_whatever_the_blocks_and_the_side(monkeypatch):
    dataset = tm.load("presidents")
    p = every_p(dataset, test="hypergeometric")
    expected = (stats.false_discovery_control(p[~np.isnan(p)]) < 0.05).sum()
    whole = tm.project(dataset, test="hypergeometric").ties
    monkeypatch.setattr(pairs, "_PATHS_A_BLOCK", 2000)
    turned = tm.project(dataset.transposed(), side="columns", test="hypergeometric").ties
    assert 0 < len(whole) == expected < (p < 0.05).sum()
    pd.testing.assert_frame_equal(whole, turned)


@pytest.mark.parametrize(("measure", "least"), [("shared", 1), ("shared", 3), ("jaccard", 0.25), ("lift", 2)])
def test_a_threshold_agrees_with_networkx(measure, least):
    links = sparse.random_array((40, 25), density=0.2, rng=0)
    graph, expected = nx.bipartite.from_biadjacency_matrix(links), []
    for a, b, both in sorted(nx.bipartite.weighted_projected_graph(graph, range(40)).edges(data="weight")):
        jaccard, lift = both / len({*graph[a], *graph[b]}), both * 25 / len(graph[a]) / len(graph[b])
        expected.append(
            {"source": str(a), "target": str(b), "shared": both, "jaccard": jaccard, "lift": lift}
        )
    found = tm.project(tm.Dataset.from_matrix(links), test=None, **{f"min_{measure}": least}).ties
    expected = pd.DataFrame(expected).query(f"{measure} >= {least}").reset_index(drop=True)
    pd.testing.assert_frame_equal(found.drop(columns="p"), expected, check_dtype=False)
    assert found.p.isna().all()


@pytest.mark.parametrize(("test", "words"), [(None, "limit of 5,000,000 ties"), ("sdsm", "Tie the columns")])
def test_a_huge_projection_is_refused_with_its_size_before_it_starts(test, words):
    star, stages = tm.Dataset.from_matrix(sparse.csr_array(np.ones((60_000, 1)))), []
    with pytest.raises(tm.InputError, match=f"about 1,800,000,000 .*{words}"):
        tm.project(star, test=test, progress=lambda share, stage: stages.append(stage))
    assert not stages


@pytest.mark.parametrize(
    ("cells", "words"), [(np.ones((1, 4)), "needs two rows"), (np.eye(3), "No two rows share any columns")]
)
@pytest.mark.parametrize("test", ["sdsm", "fdsm", "hypergeometric", None])
def test_nothing_to_tie_gets_a_sentence(cells, words, test):
    found = tm.project(tm.Dataset.from_matrix(cells), test=test)
    assert found.ties.empty and words in found.notes[0]


def test_fdsm_says_when_it_has_too_few_tables():
    def warned(**options):
        return "too few" in " ".join(tm.project(tm.load("southern-women"), test="fdsm", **options).notes)

    assert warned(null_samples=15, correction=None)
    assert not warned(null_samples=250, correction=None)
    assert warned(null_samples=250, correction="fdr")
    assert warned(null_samples=250, correction=None, alpha=0.001)


@pytest.mark.parametrize("option", [{"side": "row"}, {"test": "t"}, {"alpha": 0}, {"correction": "holm"}])
def test_a_bad_option_is_named(option):
    with pytest.raises(tm.InputError, match=f"{next(iter(option))} cannot be"):
        tm.project(tm.load("southern-women"), **option)


def test_the_command_writes_the_ties(tmp_path):
    flags = ["--test", "hypergeometric", "--correction", "none", "--ties", "-o", str(tmp_path / "ties.csv")]
    assert main(["project", "southern-women", *flags]) == 0
    assert len(pd.read_csv(tmp_path / "ties.csv")) == 17

"""The weighted measures and their null models, against R's bipartite and against slow, obvious versions."""

from itertools import combinations

import numpy as np
import pytest
from scipy import optimize, sparse, stats

import twomode as tm
from twomode.algorithms.statistics.counts import even_table
from twomode.algorithms.statistics.counts.completeness import accumulation
from twomode.algorithms.statistics.counts.even_table import highest_entropy
from twomode.algorithms.statistics.counts.measures import NAMES
from twomode.algorithms.statistics.counts.random_tables import patefield, vaznull
from twomode.algorithms.statistics.null_model import null_values

from support.webs import WEBS, random_counts, web

IN_R = {
    "weighted_nodf": "weighted NODF",
    "generality": "generality.HL",
    "vulnerability": "vulnerability.LL",
    "linkage_density": "linkage density",
    "shannon": "Shannon diversity",
    "evenness": "interaction evenness",
}
COUNTS = np.array([[9, 4, 1, 0, 2], [5, 1, 0, 1, 0], [0, 0, 7, 3, 0], [1, 0, 0, 0, 0]], float)


def described(cells, **options):
    return tm.describe(tm.Dataset.from_matrix(cells), weighted=True, **options)


@pytest.mark.parametrize("name", WEBS)
def test_the_measures_equal_those_of_r(name):
    dataset, known = web(name)
    found = tm.describe(dataset, weighted=True)
    for field, key in IN_R.items():
        assert getattr(found, field) == pytest.approx(known["network"][key]), field
    assert found.completeness == pytest.approx(known["chao1"]["completeness"])
    assert -1e-9 < found.h2 - known["network"]["H2"] < 0.008
    assert found.weighted_modularity > known["modularity"]["best_Q"] - 1e-9
    shares = dataset.biadjacency.toarray() / dataset.biadjacency.sum()
    surplus = shares - np.outer(shares.sum(axis=1), shares.sum(axis=0))
    within = found.row_labels[:, None] == found.column_labels
    assert surplus[within].sum() == pytest.approx(found.weighted_modularity)
    assert described(shares).h2 == pytest.approx(known["variants"]["H2fun_continuous"]["H2"], abs=1e-6)


@pytest.mark.parametrize(("null", "in_r"), [("patefield", "r2dtable"), ("vaznull", "vaznull")])
@pytest.mark.parametrize("name", WEBS[:3])
def test_null_means_agree_with_r(name, null, in_r):
    """R's H2′ has a lower Hmax, so the entropies behind it are compared."""
    dataset, known = web(name)
    links, random = dataset.biadjacency, np.random.default_rng(0)
    tables = (
        patefield(links, random) if null == "patefield" else vaznull(links, dataset.missing, random)
        for _ in range(400)
    )
    ours = null_values(dataset, null=null, names=["weighted_nodf"], samples=400, seed=0)
    pairs = {"weighted_NODF": ours["weighted_nodf"], "shannon": [stats.entropy(t.data) for t in tables]}
    for key, values in pairs.items():
        theirs = known["nulls"][in_r][key]
        assert abs(np.mean(values) - theirs["mean"]) < 4 * theirs["sd"] * (1 / 400 + 1 / theirs["n"]) ** 0.5
        assert np.std(values) == pytest.approx(theirs["sd"], rel=0.2)


@pytest.mark.parametrize("seed", range(12))
def test_the_highest_entropy_is_that_of_a_linear_programme(seed):
    cells = random_counts(seed)
    (height, width), most = cells.shape, int(cells.sum(axis=1).max())
    units = np.arange(most + 1)
    sums = np.vstack([np.kron(np.eye(height), np.ones(width)), np.kron(np.ones(height), np.eye(width))])
    best = optimize.linprog(
        np.tile(np.diff(units * np.log(units.clip(1))), cells.size),
        A_eq=sparse.kron(sums, np.ones(most)),
        b_eq=sums @ cells.ravel(),
        bounds=(0, 1),
    )
    expected = np.log(cells.sum()) - best.fun / cells.sum()
    assert highest_entropy(cells.sum(axis=1), cells.sum(axis=0)) == pytest.approx(expected)


def test_the_shortcuts_for_large_tables_keep_the_highest_entropy(monkeypatch):
    links = tm.load("flights").biadjacency[:1000]
    totals = [total[total > 0] for total in (links.sum(axis=1), links.sum(axis=0))]
    balanced = highest_entropy(*totals)
    monkeypatch.setattr(even_table, "_MOST_EXACT_PAIRS", 0)
    assert 0 < highest_entropy(*totals) - balanced < 0.002
    monkeypatch.setattr(even_table, "_MOST_EXACT_PAIRS", np.inf)
    monkeypatch.setattr(even_table, "_PAIRS_TO_BALANCE", np.inf)
    assert highest_entropy(*totals) == pytest.approx(balanced, abs=1e-10)


@pytest.mark.parametrize("seed", range(12))
def test_weighted_nodf_is_the_mean_over_pairs(seed):
    cells, scores = random_counts(seed), []
    for table in (cells, cells.T):
        for pair in combinations(table, 2):
            poor, rich = sorted(pair, key=np.count_nonzero)
            differ = np.count_nonzero(poor) < np.count_nonzero(rich)
            scores.append(differ * (rich > poor)[poor > 0].mean())
    assert described(cells).weighted_nodf == pytest.approx(100 * np.mean(scores))


@pytest.mark.parametrize("scale", [1, 100, 10**9])
def test_patefield_keeps_the_totals_and_is_hypergeometric(scale):
    cells, random = COUNTS * scale, np.random.default_rng(0)
    tables = np.array([patefield(sparse.csr_array(cells), random).toarray() for _ in range(300)])
    assert (tables.sum(axis=1) == cells.sum(axis=0)).all() and (tables.sum(axis=2) == cells.sum(axis=1)).all()
    total, row, column = cells.sum(), cells[1].sum(), cells[:, 0].sum()
    mean = row * column / total
    spread = (mean * (1 - column / total) * (total - row) / (total - 1)) ** 0.5
    assert abs(tables[:, 1, 0].mean() - mean) < spread / 4
    assert tables[:, 1, 0].std() == pytest.approx(spread, rel=0.15)


def test_vaznull_keeps_links_and_visits_and_spares_missing_cells():
    dataset = tm.Dataset.from_matrix(np.where(np.eye(4, 5, 3), np.nan, COUNTS))
    for seed in range(30):
        table = vaznull(dataset.biadjacency, dataset.missing, np.random.default_rng(seed)).toarray()
        assert (np.count_nonzero(table), table.sum(), table[0, 3], table[1, 4]) == (10, 34, 0, 0)
        assert table.any(axis=0).all() and table.any(axis=1).all()
    assert tm.describe(dataset, weighted=True, null_samples=5).null == "vaznull"
    assert (
        "also fill missing" in tm.describe(dataset, weighted=True, null="patefield", null_samples=5).notes[-1]
    )


@pytest.mark.parametrize("null", ["patefield", "vaznull"])
def test_billions_of_visits_give_the_measures_of_their_shares(null):
    found, shares = described(COUNTS * 1e8, null=null, null_samples=20), described(COUNTS / 7)
    for name in set(NAMES) - {"completeness"}:
        assert getattr(found, name) == pytest.approx(getattr(shares, name)), name
    assert 0 <= found.h2_null.mean < found.h2
    assert 0 <= found.weighted_modularity_null.mean < found.weighted_modularity


def test_empty_rows_and_missing_cells_change_no_weighted_measure():
    padded = np.pad(COUNTS, 1)
    padded[0, 2] = np.nan
    found, plain = (described(cells, null="patefield", null_samples=9) for cells in (padded, COUNTS))
    assert [getattr(found, name) for name in NAMES] == pytest.approx([getattr(plain, n) for n in NAMES])
    assert found.h2_null.mean == pytest.approx(plain.h2_null.mean)


@pytest.mark.parametrize(
    ("cells", "absent", "reason"),
    [
        (COUNTS / 2, {"completeness"}, "whole counts"),
        (COUNTS > 0, {"h2", "weighted_nodf", "completeness"}, "weight 1"),
        ([[3, 1, 2], [0, 0, 0]], {"h2", "weighted_nodf", "weighted_modularity"}, "two nodes"),
        ([[3]], {"h2", "weighted_nodf", "weighted_modularity", "evenness"}, "two nodes"),
        ([[0, np.nan]], set(NAMES), "no links"),
    ],
)
def test_what_is_undefined_is_left_out_with_the_reason(cells, absent, reason):
    found = described(cells, null="patefield", null_samples=5)
    assert {name for name in NAMES if getattr(found, name) is None} == absent
    assert all(np.isfinite(getattr(found, name)) for name in set(NAMES) - absent)
    assert any(reason in note for note in found.notes)
    assert found.h2_null is None and "Left out: the patefield" in found.notes[-1]


def test_weights_are_used_only_on_request():
    dataset = tm.Dataset.from_matrix(COUNTS)
    plain, weighted = tm.describe(dataset), tm.describe(dataset, weighted=True)
    assert plain.h2 is None and (plain.nodf, plain.modularity) == (weighted.nodf, weighted.modularity)
    for options, words in [
        ({"null": "vaznull"}, "weighted=True"),
        ({"null": "x"}, "one of"),
        ({"weighted": "no"}, "True"),
    ]:
        with pytest.raises(tm.InputError, match=words):
            tm.describe(dataset, **options)


def test_the_accumulation_curve_is_the_mean_of_random_orders():
    counts, random = COUNTS[COUNTS > 0], np.random.default_rng(0)
    visits, links = accumulation(counts)
    orders = [random.permutation(np.repeat(range(len(counts)), counts.astype(int))) for _ in range(500)]
    assert links == pytest.approx([np.mean([len(set(o[: int(n)])) for o in orders]) for n in visits], abs=0.2)
    visits, links = accumulation(np.array([1e12, 1]))
    assert links[1:] == pytest.approx(1 + visits[1:] / 1e12)

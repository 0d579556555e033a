from collections import Counter
from itertools import combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy import sparse, stats

import twomode as tm
from twomode.algorithms.statistics.curveball import Curveball

from support import shared

TABLES = arrays(
    float, array_shapes(min_dims=2, max_dims=2, max_side=7), elements=st.sampled_from([0, 1, 3, np.nan])
)


def southern_women():
    graph = nx.davis_southern_women_graph()
    # Without their order, the columns would come in that of a set, which differs from run to run.
    sides = graph.graph["top"], graph.graph["bottom"]
    return tm.Dataset.from_matrix(nx.bipartite.biadjacency_matrix(graph, *sides))


def nodf_by_pairs(links):
    overlaps = [
        0 if a.sum() == b.sum() or not min(a.sum(), b.sum()) else (a & b).sum() / min(a.sum(), b.sum())
        for table in (links, links.T)
        for a, b in combinations(table, 2)
    ]
    return 100 * np.mean(overlaps) if overlaps else 0


def barber(links, row_labels, column_labels):
    expected = np.outer(links.sum(1), links.sum(0)) / max(links.sum(), 1)
    return (links - expected)[row_labels[:, None] == column_labels].sum() / max(links.sum(), 1)


@pytest.mark.parametrize("seed", range(5))
def test_southern_women_reach_the_reference_values(seed):
    result = tm.describe(southern_women(), seed=seed)
    assert result.connectance == pytest.approx(89 / (18 * 14))
    assert result.nodf == pytest.approx(48.581, abs=5e-4)
    assert result.modularity == pytest.approx(0.34554, abs=5e-6)


@pytest.mark.parametrize(("name", "nodf"), [("M_PL_001", 14.463), ("M_PL_006", 52.269)])
def test_pollination_webs_reach_the_reference_values(name, nodf):
    table = pd.read_csv(shared(f"weboflife/{name}.csv"), index_col=0)
    assert tm.describe(tm.Dataset.from_matrix(table)).nodf == pytest.approx(nodf, abs=5e-4)


@given(TABLES)
def test_any_table_agrees_with_the_plain_formulas(cells):
    result, links = tm.describe(tm.Dataset.from_matrix(cells), null_samples=2), cells > 0
    assert result.nodf == pytest.approx(nodf_by_pairs(links))
    assert result.modularity == pytest.approx(
        barber(links, result.row_labels, result.column_labels), abs=1e-12
    )
    assert result.connectance == pytest.approx(links.sum() / max((~np.isnan(cells)).sum(), 1))
    assert result.to_frame()["degree"].tolist() == [*links.sum(1), *links.sum(0)]
    assert ((result.row_labels == -1) == ~links.any(1)).all()
    null = result.nodf_null.values
    assert len(null) == 2
    z = None if np.ptp(null) < 1e-9 else pytest.approx((result.nodf - null.mean()) / null.std(ddof=1))
    assert result.nodf_null.z == z


def test_the_search_finds_what_trying_every_partition_finds():
    for seed in range(8):
        links = np.random.default_rng(seed).random((5, 9)) < 0.35
        gains = links - np.outer(links.sum(1), links.sum(0)) / links.sum()
        # Once the rows are grouped, each column joins its best group, or none.
        best = max(
            np.maximum((np.eye(5)[list(labels)].T @ gains).max(0), 0).sum()
            for labels in product(*(range(row + 1) for row in range(5)))
        )
        assert tm.describe(tm.Dataset.from_matrix(links)).modularity == pytest.approx(best / links.sum())


def test_planted_modules_stand_out_from_the_null_and_noise_does_not():
    random = np.random.default_rng(1)
    planted = np.kron(np.eye(3), np.ones((12, 8))) > 0
    cells = random.random(planted.shape) < np.where(planted, 0.7, 0.04)
    modular = tm.describe(tm.Dataset.from_matrix(cells), null_samples=20)
    noise = tm.describe(tm.Dataset.from_matrix(random.random(planted.shape) < 0.26), null_samples=20)
    assert [len(set(block)) for block in modular.row_labels.reshape(3, 12)] == [1, 1, 1]
    assert modular.modularity_null.z > 8
    assert modular.modularity_null.p == pytest.approx(2 / 21)
    assert abs(noise.modularity_null.z) < 3
    assert abs(noise.nodf_null.z) < 3


def test_a_table_that_its_degrees_fix_has_no_z_score():
    result = tm.describe(tm.Dataset.from_matrix(np.tri(5)), null_samples=3)
    assert (result.nodf, result.nodf_null.z, result.nodf_null.p) == (100, None, 1)


def test_curveball_draws_every_possible_table_equally_often():
    links = np.array([[1, 1, 0], [1, 0, 0], [0, 1, 1], [0, 0, 1]])
    possible = {
        cells
        for cells in product((0, 1), repeat=12)
        if all((np.reshape(cells, (4, 3)).sum(axis) == links.sum(axis)).all() for axis in (0, 1))
    }
    dataset, random = tm.Dataset.from_matrix(links), np.random.default_rng(0)
    curveball, seen = Curveball(dataset.biadjacency, dataset.missing), Counter()
    for _ in range(600):
        table = sparse.coo_array((np.ones(6, int), curveball.draw(random)), shape=(4, 3))
        seen[tuple(table.toarray().ravel())] += 1
    assert set(seen) == possible
    assert stats.chisquare(list(seen.values())).pvalue > 0.01


@given(TABLES)
def test_curveball_keeps_degrees_and_leaves_missing_cells_alone(cells):
    dataset, table = tm.Dataset.from_matrix(cells), np.zeros(cells.shape, bool)
    table[Curveball(dataset.biadjacency, dataset.missing).draw(np.random.default_rng(0))] = True
    assert all((table.sum(axis) == (cells > 0).sum(axis)).all() for axis in (0, 1))
    assert not table[np.isnan(cells)].any()


def test_it_repeats_and_reports_progress():
    shares = []
    first = tm.describe(southern_women(), null_samples=4, progress=lambda share, stage: shares.append(share))
    second = tm.describe(southern_women(), null_samples=4)
    assert first.to_frame().equals(second.to_frame())
    assert first.nodf_null.values.tolist() == second.nodf_null.values.tolist()
    assert shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize("options", [{"null_samples": 1}, {"null_samples": -2}, {"seed": "a"}])
def test_bad_options_are_named(options):
    with pytest.raises(tm.InputError, match=next(iter(options))):
        tm.describe(southern_women(), **options)

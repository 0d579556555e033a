from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import twomode as tm
from twomode.algorithms.contrast.differences import contrast, contrast_links
from twomode.algorithms.contrast.fisher import benjamini_hochberg, fisher_log_p
from twomode.data.records import Records

from support import shared


@pytest.mark.parametrize("most", [4, 30, 3000])
def test_fisher_agrees_with_scipy(most):
    random = np.random.default_rng(most)
    size, other_size = random.integers(1, most, (2, 150))
    other_size[:40] = size[:40]  # Symmetric tables have ties between the tails.
    rate = random.random(150)
    hits, other_hits = random.binomial(size, rate), random.binomial(other_size, rate**1.2)
    tables = zip(hits, size - hits, other_hits, other_size - other_hits, strict=True)
    expected = [stats.fisher_exact([[a, b], [c, d]]).pvalue for a, b, c, d in tables]
    assert np.exp(fisher_log_p(hits, size, other_hits, other_size)) == pytest.approx(
        expected, rel=1e-7, abs=0
    )


def test_fisher_still_ranks_tables_whose_p_is_below_the_smallest_float():
    log_p = fisher_log_p(np.array([2000, 1900]), np.full(2, 2000), np.full(2, 0), np.full(2, 50_000))
    assert log_p == pytest.approx([stats.hypergeom.logpmf(k, 52_000, k, 2000) for k in (2000, 1900)])


def test_the_correction_agrees_with_scipy():
    p = np.random.default_rng(0).random(200).round(2) ** 3 + 1e-9
    p = np.minimum(p, 1)
    assert np.exp(benjamini_hochberg(np.log(p))) == pytest.approx(stats.false_discovery_control(p))


@pytest.mark.parametrize("side", ["row", "column"])
def test_rates_leave_missing_cells_out(side):
    cells = np.random.default_rng(0).choice([0, 2, np.nan], (30, 12), p=[0.45, 0.4, 0.15])
    inside, outside = np.arange(30) < 8, np.arange(30) >= 15
    found = contrast(tm.Dataset.from_matrix(cells if side == "row" else cells.T), side, inside, outside)
    lines = found.table[found.table["side"].notna()].sort_values("position")
    assert lines["rate"].tolist() == pytest.approx(np.nanmean(cells[inside] / 2, axis=0))
    assert lines["other_rate"].tolist() == pytest.approx(np.nanmean(cells[outside] / 2, axis=0))
    assert lines["known"].tolist() == (~np.isnan(cells[inside])).sum(0).tolist()
    assert found.table["p_adjusted"].tolist() == pytest.approx(
        stats.false_discovery_control(found.table["p"])
    )


def test_attributes_leave_out_unknown_values_identifiers_and_what_is_skipped():
    dataset = tm.Dataset.from_matrix(np.ones((8, 1)))
    rows = dataset.rows.assign(
        party=["D", "D", "D", None, "R", "R", "R", "D"], code=list("abcdefgh"), by=list("xxxxyyyy")
    )
    found = contrast(replace(dataset, rows=rows), "row", np.arange(8) < 4, skip=["rows.by"])
    assert set(found.table["attribute"]) == {"party"}
    line = found.strongest(5, more=True, nodes=False).iloc[0]
    assert line[["name", "count", "known", "other_count", "other_known"]].tolist() == ["D", 3, 3, 1, 4]


def test_link_records_are_compared_by_their_shares():
    month = pd.DataFrame({"month": ["Jan"] * 4 + ["Jul"] * 4})
    records = Records(np.array([0, 1] * 4), np.array([0, 0, 0, 1, 1, 1, 1, 1]), np.ones(8), month)
    dataset = replace(tm.Dataset.from_matrix(records.biadjacency((2, 2))), records=records)
    found = contrast_links(dataset, np.arange(8) < 4, skip=["links.month"])
    line = found.strongest(1, more=True, nodes=True).iloc[0]
    assert line[["side", "position", "rate", "other_rate"]].tolist() == ["column", 0, 0.75, 0]


def test_nothing_to_test_gives_an_empty_table():
    found = contrast(tm.Dataset.from_matrix(np.ones((3, 2))), "row", np.arange(3) < 1)
    assert found.table.empty and found.strongest(3, more=True, nodes=True).empty


@pytest.mark.parametrize(("chosen", "words"), [(0, "no rows here"), (3, "No other rows")])
def test_an_empty_set_is_refused(chosen, words):
    with pytest.raises(tm.InputError, match=words):
        contrast(tm.Dataset.from_matrix(np.eye(3)), "row", np.arange(3) < chosen)


def test_east_asian_recipes_bring_up_soy_sauce_and_sesame_oil():
    recipes = tm.read(shared("prepared/recipes-5000.csv.gz"))
    found = contrast(recipes, "row", (recipes.rows["cuisine"] == "EastAsian").to_numpy())
    more, less = (found.strongest(3, more=more, nodes=True)["name"].tolist() for more in (True, False))
    assert {"soy_sauce", "sesame_oil"} <= set(more)
    assert "butter" in less

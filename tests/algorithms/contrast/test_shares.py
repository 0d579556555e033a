"""Shares of weight: the test against SciPy and against noise, and one study in several layouts."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import twomode as tm
from twomode.algorithms.contrast.differences import contrast, contrast_links
from twomode.algorithms.contrast.shares import g_test_log_p
from twomode.pages.contrast.comparison import Comparison
from twomode.pages.contrast.methods import methods_sentence

from support import shared

ENDS = {"rows_from": "plant", "columns_from": "visitor"}


def partners(table, count):
    found = contrast(tm.Dataset.from_matrix(table), "row", np.arange(len(table)) < count).table
    return found[found["side"].notna()].sort_values("position")


def test_the_g_test_agrees_with_scipy():
    table = np.array([[30.0, 70], [20, 180]])
    g = stats.chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
    williams = 1 + (300 / 100 + 300 / 200 - 1) * (300 / 50 + 300 / 250 - 1) / (6 * 300)
    assert np.exp(g_test_log_p(*np.array([[30.0], [100], [20], [200]]))) == pytest.approx(
        stats.chi2.sf(g / williams, 1)
    )


def test_shares_leave_out_the_nodes_whose_cell_is_missing():
    table = np.array([[8, 2, np.nan], [1, 4, 5], [0, 6, 2], [3, 0, 9]])
    assert partners(table, 2)[["count", "known", "other_count", "other_known"]].to_numpy().tolist() == [
        [9, 20, 3, 20],
        [6, 20, 6, 20],
        [5, 10, 11, 20],
    ]


def test_the_design_effect_is_one_for_poisson_counts_and_the_size_of_a_clump_for_clumps():
    table = np.random.default_rng(0).poisson(4, (300, 10))
    assert partners(table, 100)["design_effect"].mean() == pytest.approx(1, abs=0.1)
    for clump in (25, 0.01, 1e9):
        assert partners(table * clump, 100)["design_effect"].mean() == pytest.approx(clump, rel=0.1)


@pytest.mark.parametrize("chosen", [10, 50])
def test_overdispersed_noise_gives_few_small_p_and_a_real_preference_is_found(chosen):
    random = np.random.default_rng(0)
    means = 10 * np.outer(random.lognormal(0, 0.5, 100), random.lognormal(0, 1, 400))
    means[:chosen, 0] *= 20
    lines = partners(random.poisson(means * random.gamma(0.5, 2, means.shape)), chosen)
    assert lines["p"].iloc[0] < 0.005 and (lines["p"] < 0.05).mean() < 0.07


def test_safarilands_main_plant_comes_first_whether_a_line_is_a_link_or_a_visit(tmp_path):
    links = pd.read_csv(shared("webs/vazquez_8_sites.csv"))
    visits = links.loc[links.index.repeat(links["visits"])].sample(frac=1, random_state=0)
    tables = []
    for name, lines in (("links.csv", links), ("visits.csv", visits.assign(visits=1))):
        lines.to_csv(tmp_path / name, index=False)
        data = tm.read(tmp_path / name, **ENDS, values_from="visits")
        found = contrast_links(
            data, (data.records.attributes["site"] == "Safariland").to_numpy(), skip=["links.site"]
        )
        tables.append(found.to_frame())
    pd.testing.assert_frame_equal(*tables)
    assert tables[0].loc[0, ["name", "count", "known"]].tolist() == ["Aristotelia chilensis", 790, 1130]
    words = methods_sentence(Comparison("one", "the rest", found))
    assert "G-tests" in words and "Fisher" not in words


def test_a_matrix_and_a_list_of_visits_give_the_same_answer(tmp_path):
    matrix = tm.read(shared("webs/Safariland.csv"))
    rows, columns = (
        np.repeat(ends, matrix.biadjacency.data.astype(int)) for ends in matrix.biadjacency.nonzero()
    )
    visits = pd.DataFrame({"plant": matrix.rows.index[rows], "visitor": matrix.columns.index[columns]})
    visits.assign(day=np.arange(1130) % 3).sample(frac=1, random_state=0).to_csv(
        tmp_path / "v.csv", index=False
    )
    chosen = ["Policana albopilosa", "Ruizantheda mutabilis", "Platycheirus1"]
    one, two = (
        contrast(data, "column", data.columns.index.isin(chosen)).to_frame()
        for data in (matrix, tm.read(tmp_path / "v.csv", **ENDS))
    )
    pd.testing.assert_frame_equal(one, two)
    assert one["name"][0] == "Aristotelia chilensis"


def test_attributes_that_restate_the_sets_are_named_and_not_tested():
    dataset = tm.Dataset.from_matrix(np.eye(8))
    rows = dataset.rows.assign(
        party=list("DDRRIIRR"), state=list("aabbccdd"), coast=list("wwwweeee"), sex=list("fm" * 4)
    )
    dataset, inside = replace(dataset, rows=rows), np.arange(8) < 2
    assert contrast(dataset, "row", inside).restated == ("party", "state")
    by_state = contrast(dataset, "row", inside, skip=["rows.state"])
    assert by_state.restated == ("party", "coast") and set(by_state.table["attribute"]) == {"", "sex"}


def test_years_are_compared_with_days_as_replicates_and_shuffled_days_are_rarely_set_apart():
    data = tm.load("rmbl")
    lines = data.records.attributes
    found = contrast_links(data, (lines["year"] == 2013).to_numpy(), skip=["links.year"])
    assert found.replicates[::2] == ("day", lines["date"][lines["year"] == 2013].nunique())
    assert "one for each day" in methods_sentence(Comparison("2013", "the rest", found))
    assert found.table.set_index("name").p_adjusted["Bombus sylvicola"] < 0.05

    days, random = pd.factorize(lines["date"])[0], np.random.default_rng(0)
    shuffled = [contrast_links(data, random.permutation(106)[days] < 35).table for _ in range(60)]
    assert 0.01 < np.mean([(table["p"] < 0.05).mean() for table in shuffled]) < 0.05
    assert np.mean([(table["p_adjusted"] < 0.05).any() for table in shuffled]) <= 0.05


def test_sites_are_the_replicates_of_a_treatment_and_one_site_has_none():
    data = tm.read(shared("webs/vazquez_8_sites.csv"))
    sites = data.records.attributes["site"]
    found = contrast_links(data, sites.isin(["vazarr", "vazcer", "vazmasc", "vazquec"]).to_numpy())
    assert (found.replicates.name, found.replicates.ours, found.replicates.theirs) == ("site", 4, 4)
    assert contrast_links(data, (sites == "Safariland").to_numpy()).unreplicated

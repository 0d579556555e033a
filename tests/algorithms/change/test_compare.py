"""`compare`, against R, a plain version of each formula, and history."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import twomode as tm
from twomode.algorithms.change.lineages import follow_groups
from twomode.algorithms.change.permutation import paired_test, permutation_test
from twomode.algorithms.change.relations import voting_measures
from twomode.data.attributes import find_attribute
from twomode.data.query.facets import split
from twomode.data.query.series import split_series

from support import shared
from support.studies import senate_files
from support.webs import reference

UN = tm.load("un-votes")


def test_the_sites_equal_r():
    found, r = tm.compare(tm.read(shared("webs/vazquez_8_sites.csv")), by="links.site"), reference("ecology")
    ours = {frozenset(line[:2]): line[2:] for line in found.turnover.itertuples(index=False)}
    assert len(ours) == len(r["betalinkr"]) == 28
    for pair in r["betalinkr"]:
        theirs = [pair["commondenom_sorensen_binary"][name] for name in ("S", "WN", "OS", "ST")]
        assert ours[frozenset((pair["a"], pair["b"]))] == pytest.approx(theirs)
    for site, line in found.measures.iterrows():
        theirs = [r["webs"][site]["network"][name] for name in ("connectance", "NODF", "weighted NODF")]
        assert [line.connectance, line.nodf, line.weighted_nodf] == pytest.approx(theirs)


def test_the_moderates_moved_in_the_senate():
    senate = tm.read(senate_files())
    found = tm.compare(senate, by="columns.congress")
    leaders = senate.rows.name[found.movers.query("a == '110'").id[:3]]
    assert [name.partition(",")[0] for name in leaders] == ["SNOWE", "SPECTER", "COLLINS"]
    assert found.measures.rows.tolist() == [102, 110, 102]


@pytest.mark.parametrize(("start", "leader"), [(1959, "Cuba"), (1979, "Nicaragua"), (1990, "Poland")])
def test_revolutions_lead_at_the_un(start, leader):
    years = tm.subset(UN, {"columns.year": slice(start - 4, start + 3)})
    first = tm.compare(years, by="columns.year", periods=4).movers.iloc[0]
    assert (first.id, first.b) == (leader, f"{start}–{start + 3}")


@pytest.mark.filterwarnings("ignore:invalid value")  # A flat profile has no correlation.
@pytest.mark.parametrize("density", [0.55, 0.15])
def test_scores_follow_the_formula(density):
    random = np.random.default_rng(1)
    cells = np.where(random.random((12, 80)) < 0.05, np.nan, random.random((12, 80)) < density)
    cells[0, :32] = np.nan
    table = tm.Dataset.from_matrix(cells)
    table = table.with_nodes("column", table.columns.assign(year=np.repeat([1, 2], 40)))

    def apart(one, two):
        counted = np.isfinite(one + two) & ((one + two > 0) | (density > 0.5))
        return np.mean(one[counted] != two[counted])

    halves = np.split(cells, 2, axis=1)
    if density < 0.5:
        halves = [half[:, np.nansum(half, axis=0) > 0] for half in halves]
    kept = [i for i in range(12) if all(np.isfinite(h[i]).mean() >= 0.25 and np.nansum(h[i]) for h in halves)]
    expected = {
        str(i): 1 - np.corrcoef([[apart(h[i], h[j]) for j in kept if j != i] for h in halves])[0, 1]
        for i in kept
    }
    expected = {name: score for name, score in expected.items() if np.isfinite(score)}
    assert "0" not in expected and len(expected) > 8
    assert tm.compare(table).movers.set_index("id").score.to_dict() == pytest.approx(expected)


def test_weeks_restart_each_year_and_gaps_are_known():
    series = split_series(tm.load("rmbl"), "links.week")
    assert len(series.panels) == 43 and series.names[:2] == ["2013 week 1", "2013 week 2"]
    assert [series.names[at] for at in np.flatnonzero(~series.joined)] == [
        "2013 week 11",
        "2013 week 13",
        "2014 week 15",
    ]
    assert len(split_series(tm.load("rmbl"), "links.week", "value").panels) == 16
    sixties = tm.compare(tm.subset(UN, {"columns.year": slice(1961, 1967)}), by="columns.year")
    assert "The series has a gap between 1963 and 1965." in sixties.notes


@pytest.mark.parametrize(
    ("by", "periods", "names"),
    [
        ("columns.year", "decade", ["1940s", "1950s"]),
        ("columns.year", [1950], ["1948–1949", "1950–1951"]),
        ("columns.year", 3, ["1948–1950", "1951"]),
        ("columns.date", "year", ["1948", "1949", "1950", "1951"]),
    ],
)
def test_periods_hold_every_column_once(by, periods, names):
    years = tm.subset(UN, {"columns.year": slice(1948, 1951)})
    series = split_series(years, by, periods)
    assert series.names == names
    assert sorted(np.concatenate([panel.columns for panel in series.panels])) == list(range(years.shape[1]))


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("rmbl", "links.year"),
        ("flights", "links.month"),
        ("senate-109", "columns.kind"),
        ("flights", "rows.maker"),
    ],
)
def test_panels_are_those_of_every_other_page(name, key):
    dataset = tm.load(name)
    usual = {panel.value: panel for panel in split(dataset, [find_attribute(dataset, key)], page=None).panels}
    for panel in split_series(dataset, key).panels:
        assert panel.dataset.fingerprint == usual[panel.value].dataset.fingerprint
        for field in ("rows", "columns", "records"):
            assert np.array_equal(getattr(panel, field), getattr(usual[panel.value], field))


def test_odd_series_get_a_true_sentence():
    a, b = (tm.Dataset.from_matrix(pd.DataFrame(np.eye(3), [*ids], [*ids.upper()])) for ids in ("abc", "xyz"))
    found = tm.compare(tm.combine({"marsh": a, "meadow": b}, name="site"))
    assert found.turnover.iloc[0, 2:].tolist() == [1, 1, 0, 1] and found.movers.empty
    assert "share no node" in " ".join(found.notes) and "under 10 links" in " ".join(found.notes)
    assert "only one panel" in tm.compare(a).notes[0]
    for options, words in [
        ({"by": "links.no"}, "no attribute"),
        ({"periods": "month"}, "cannot be cut"),
        ({"periods": ["x"]}, "cannot start"),
    ]:
        with pytest.raises(tm.InputError, match=words):
            tm.compare(UN, **options)


@pytest.mark.parametrize("size", [4, 3])
def test_the_permutation_test_equals_scipys(size):
    first, second = np.split(np.random.default_rng(2).random(8) + (np.arange(8) < size) / 3, [size])
    gap = lambda x, y: abs(np.mean(x) - np.mean(y))  # noqa: E731
    found = permutation_test(first, second)
    assert found.p == pytest.approx(
        stats.permutation_test((first, second), gap, alternative="greater").pvalue
    )
    assert found.splits == len(list(combinations(range(8), size)))
    assert permutation_test(first + 9, second).p == pytest.approx(found.least_p)


def test_polarisation_and_cohesion_of_a_known_table():
    votes = tm.Dataset.from_matrix([[1, 1], [1, 0], [0, 1], [0, np.nan], [0, 1]])
    left = np.arange(5) < 2
    assert voting_measures(votes, left, ~left)[:, 0] == pytest.approx((0.75, 0.5, 1.0))


def test_a_group_keeps_its_number_through_a_split():
    groups = [np.array([0, 0, 0, 1, 1]), np.array([2, 2, 0, 1, 1]), np.array([1, 1, 1, 0, 0])]
    assert follow_groups([np.arange(5)] * 3, groups, 5).tolist() == [
        [0, 0, 0, 1, 1],
        [0, 0, 2, 1, 1],
        [0, 0, 0, 1, 1],
    ]


@pytest.mark.parametrize("pairs", [6, 16])
def test_the_paired_test_equals_scipys(pairs):
    first, second = np.random.default_rng(1).normal([[0.4], [0]], 1, (2, pairs))
    expected = stats.permutation_test(
        (first - second,), np.mean, permutation_type="samples", n_resamples=np.inf
    ).pvalue
    assert paired_test(first, second).p == pytest.approx(expected, abs=0.01 if pairs > 14 else 1e-12)

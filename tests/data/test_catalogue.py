import networkx as nx
import pandas as pd
import pytest

import twomode as tm
from twomode.data import catalogue
from twomode.data.attributes import attributes

from support import shared


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_each_says_what_it_is_and_its_colours_and_defaults_name_what_it_has(name):
    dataset = tm.load(name)
    about = dataset.about
    assert all((about.description, about.look_for, about.source, about.terms))
    assert about.row_noun != "rows" and about.column_noun != "columns"
    assert dataset.degrees("row").min() > 0
    assert {key for param, key in about.defaults.items() if param.startswith("color.")} <= set(
        attributes(dataset)
    )
    for attribute, colors in about.colors.items():
        nodes = dataset.rows if attribute in dataset.rows else dataset.columns
        assert set(nodes[attribute]) <= set(colors)


def test_the_senate_has_party_colours_and_uses_them():
    about = tm.load("senate-109").about
    assert about.defaults["color.rows"] == "rows.party"
    assert len(set(about.colors["party"].values())) > 1


def test_southern_women_is_the_graph_of_networkx():
    dataset = tm.load("southern-women")
    links = {
        frozenset((dataset.rows.index[i], dataset.columns.index[j]))
        for i, j in zip(*dataset.biadjacency.nonzero(), strict=True)
    }
    assert links == set(map(frozenset, nx.davis_southern_women_graph().edges))


def test_presidents_agrees_with_the_election_returns():
    returns = pd.read_csv(shared("president/1976-2020-president.csv"))
    votes = returns.groupby(["year", "state", "candidate"]).candidatevotes.sum()
    winners = votes.groupby(["year", "state"]).idxmax().map(lambda key: key[2].split(",")[0].title())
    dataset = tm.load("presidents")
    expected = [
        [
            f"{winners[year, state.upper()]} {year}" == election
            for election, year in dataset.columns.year.items()
        ]
        for state in dataset.rows.index
    ]
    assert dataset.shape == (51, 12)
    assert (dataset.biadjacency.toarray() > 0).tolist() == expected


def test_the_senate_has_no_president_and_shows_a_known_vote():
    dataset = tm.load("senate-109")
    assert dataset.shape == (101, 645)
    assert dataset.rows.party.value_counts().to_dict() == {"Republican": 55, "Democrat": 45, "Independent": 1}
    rice = dataset.columns.index.get_loc("2005 #2 PN8")
    assert dataset.columns.date.iloc[rice] == pd.Timestamp("2005-01-26")
    yeas, unknown = dataset.biadjacency[:, [rice]].nnz, dataset.missing[:, [rice]].nnz
    assert (yeas, 101 - yeas - unknown) == (85, 13)


def test_flights_counts_every_flight_with_a_tail_number_by_month():
    dataset = tm.load("flights")
    assert dataset.shape == (4043, 104)
    assert dataset.biadjacency.sum() == dataset.records.weights.sum() == 336_776 - 2_512
    month = dataset.records.attributes["month"]
    assert (month.min(), month.max()) == ("January", "December")


def linked(dataset, row):
    return set(dataset.columns.index[dataset.biadjacency[[dataset.rows.index.get_loc(row)]].indices])


def test_tate_and_languages_hold_known_facts():
    tate = tm.load("tate")
    assert linked(tate, "20513") == {"oil paint", "canvas"}
    assert tate.rows.loc["20513", ["artist", "decade", "form"]].tolist() == [
        "Frank Auerbach",
        "1990s",
        "Painting",
    ]
    assert linked(tm.load("languages"), "Switzerland") >= {"German", "French", "Italian", "Romansh"}


def test_changing_a_loaded_dataset_does_not_change_the_next():
    changed = tm.load("presidents")
    changed.rows["region"] = "nowhere"
    assert tm.load("presidents").rows.region["Ohio"] == "Midwest"


@pytest.mark.parametrize("name", ["senate", "../bundled/tate", None])
def test_an_unknown_name_is_refused_with_the_choices(name):
    with pytest.raises(tm.InputError, match="southern-women, presidents"):
        tm.load(name)

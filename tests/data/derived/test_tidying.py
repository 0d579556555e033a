"""Renaming, merging and rolling up; near misses; and a corrected file."""

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.data.derived.near_misses import near_misses
from twomode.data.derived.replacing import replacement
from twomode.data.readers import attach_anywhere

from support import shared
from support.studies import site_tables


def table(cells, rows, columns):
    return tm.Dataset.from_matrix(pd.DataFrame(cells, index=list(rows), columns=list(columns)))


def cells(dataset):
    return np.where(dataset.missing.toarray(), None, dataset.biadjacency.toarray()).tolist()


def test_merged_nodes_add_up_and_fill_each_other_s_gaps():
    dataset = table([[2, np.nan, np.nan], [3, 0, np.nan], [1, 1, 1]], "abc", "xyz")
    dataset.rows["size"], dataset.rows["kind"] = [1, 2, 3], ["bee", None, "fly"]
    tidied = tm.tidy(dataset, rename_rows={"a": "b"}, rename_columns={"z": "w"})
    assert cells(tidied) == [[5, 0, None], [1, 1, 1]]
    assert (tidied.rows.loc["b"].tolist(), tidied.columns.index[2]) == ([2, "bee"], "w")
    assert tidied.about.steps[0].words == "Among the rows, “a” was merged into “b”."


def test_merging_keeps_a_table_of_yes_and_no():
    assert cells(tm.tidy(table([[1, 1], [1, 0]], "ab", "xy"), rename_rows={"a": "b"})) == [[1, 1]]


def test_rolling_visitors_up_to_family_equals_a_group_by():
    lines = pd.read_csv(shared("periods/rmbl_pollination_2013_2015.csv.gz"))
    species = shared("periods/rmbl_species.csv.gz")
    dataset = tm.read(
        lines[["plant", "visitor", "visits", "site"]], rows_from="plant", columns_from="visitor"
    )
    dataset, match = attach_anywhere(dataset, species)
    assert (match.on, match.matched, set(dataset.rows["type"])) == ("both", 139, {"plant"})
    families = tm.tidy(dataset, roll_up="columns.family")
    lines["family"] = (
        lines["visitor"].map(pd.read_csv(species, index_col=0)["family"]).fillna(lines["visitor"])
    )
    site = lines["site"][0]
    for part, own in (
        (families, lines),
        (tm.subset(families, {"links.site": site}), lines[lines["site"] == site]),
    ):
        sums = own.groupby(["plant", "family"])["visits"].sum().unstack(fill_value=0)
        assert (
            cells(part)
            == sums.reindex(part.rows.index, columns=part.columns.index, fill_value=0).values.tolist()
        )
    assert families.about.column_noun == "families"


def test_a_renamed_attribute_keeps_its_colours_and_a_removed_one_is_gone():
    senate = tm.load("senate-109")
    tidied = tm.tidy(senate, rename_attributes={"rows.party": "bloc"}, remove_attributes="rows.state")
    assert not {"party", "state"} & set(tidied.rows)
    assert tidied.about.colors["bloc"] == senate.about.colors["party"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"rename_rows": {"nobody": "x"}}, "nobody"),
        ({"rename_rows": ["a"]}, "dictionary"),
        ({"rename_columns": {"E1": " "}}, "blank"),
        ({"roll_up": "rows.age"}, "rows.circle"),
        ({"remove_attributes": "circle"}, "rows.circle"),
    ],
)
def test_a_step_that_cannot_be_taken_says_why(options, words):
    with pytest.raises(tm.InputError, match=words):
        tm.tidy(tm.load("southern-women"), **options)


def test_near_misses_are_misspellings_and_not_numbered_kinds():
    names = ["Bombus dahlbomii", "bombus_dahlbomi", "Apis mellífera", "Apis mellifera.", "Osmia sp. 1"]
    names += ["Osmia sp1", "Osmia sp. 2", "Andrena sp. A", "Andrena sp. B", "1.5", "15", "C", "C++"]
    found = near_misses(table(np.ones((len(names), 1)), names, "x"), "row")
    assert [miss[1:] for miss in found] == [(names[1], names[0]), (names[3], names[2]), (names[5], names[4])]


def test_a_corrected_file_keeps_traits_and_tidying():
    parts = {site: tm.Dataset.from_matrix(web) for site, web in site_tables().items()}
    old = attach_anywhere(tm.combine(parts, name="site"), shared("webs/vazquez_sites.csv"))[0]
    old.rows["height"] = range(14)
    old = tm.tidy(old, rename_rows={"Rosa eglanteria": "Rosa rubiginosa"})
    del parts["vazarr"]
    found = replacement(old, tm.combine(parts, name="site").transposed())
    assert found.carried == ["rows.height", "links.name", "links.cattle"]
    assert found.dataset.rows["height"]["Rosa rubiginosa"] == old.rows["height"]["Rosa rubiginosa"]
    assert set(tm.subset(found.dataset, {"links.site": "vazcer"}).records.attributes["cattle"]) == {"grazed"}


def test_a_table_keyed_by_genus_and_species_fills_the_gaps_of_another():
    dataset = table([[1], [1], [1]], ["Apis mellifera", "Bombus_terrestris", "Bombus lucorum"], "x")
    first = pd.DataFrame(
        {"Genus": ["Apis", "Bombus"], "Species": ["mellifera", "terrestris"], "mass": [1, 2]}
    )
    dataset, match = attach_anywhere(dataset, first)
    assert (match.key, match.without) == ("Genus + Species", ["Bombus lucorum"])
    second = pd.DataFrame({"id": ["Bombus lucorum"], "mass": [3], "name": ["white-tailed"]})
    dataset, match = attach_anywhere(dataset, second)
    assert (dataset.rows["mass"].tolist(), match.changed) == ([1, 2, 3], [])
    assert dataset.names("row")[2] == "Bombus lucorum"
    assert attach_anywhere(dataset, second, labels=True)[0].names("row")[2] == "white-tailed"

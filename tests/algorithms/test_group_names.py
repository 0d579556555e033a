from dataclasses import replace

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

import twomode as tm
from twomode.algorithms.group_names import name_groups
from twomode.components.figure.group_names import shorten_group


def dataset_of(cells, rows, columns, **attributes):
    dataset = tm.Dataset.from_matrix(pd.DataFrame(np.array(cells, float), index=rows, columns=columns))
    return replace(dataset, rows=dataset.rows.assign(**attributes))


def test_a_group_is_named_after_its_most_typical_members_and_a_loner_keeps_its_name():
    cells = [[1, 0, 0, 1], [1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 0], [0, 0, 0, 0]]
    dataset = dataset_of(cells, ["Odd", "Bee", "Ant", "Lone", "X", "Y"], list("abcd"))
    assert name_groups(dataset, "row", np.array([0, 0, 0, 1, 2, 2])) == ["Bee, Ant +1", "Lone", "no links"]


def test_an_attribute_names_only_the_groups_that_it_dominates():
    kinds = ["moth"] * 8 + ["fly"] * 7 + ["moth"] + ["fly", "moth", "bee", "bee"] * 2
    dataset = dataset_of(np.ones((24, 2)), list("ABCDEFGHIJKLMNOPQRSTUVWX"), ["a", "b"], kind=kinds)
    names = name_groups(dataset, "row", np.repeat([0, 1, 2], 8))
    assert names == ["moth · A +7", "mostly fly · I +7", "Q, R +6"]


def test_numbered_nodes_are_named_after_what_they_link_to():
    cells = np.repeat([[1, 1, 0, 0], [0, 0, 1, 0]], 40, axis=0)
    dataset = dataset_of(cells, [f"r{n}" for n in range(80)], ["soy", "ginger", "egg", "salt"])
    assert name_groups(dataset, "row", np.repeat([0, 1], 40)) == [
        "rows with soy, ginger",
        "rows with only egg",
    ]


def test_baskets_are_not_named_after_what_few_hold_nor_after_their_numbers():
    cells = np.vstack([np.eye(40), np.eye(40)[[0] * 80]])
    cells[80:] += np.eye(40)[np.arange(40) % 39 + 1]
    dataset = dataset_of(
        cells, [f"r{n}" for n in range(120)], ["milk", *(a + b for a in "abc" for b in "defghijklmnop")]
    )
    mixed, alone, more = name_groups(dataset, "row", np.repeat([0, 1, 2], 40))
    assert mixed.startswith("mixed rows · a few with ") and (alone, more) == (
        "rows with only milk",
        "rows with milk",
    )
    cells[40:80] = cells[80:] + np.eye(40)[(np.arange(40) + 1) % 39 + 1]
    dataset = dataset_of(cells, dataset.rows.index, dataset.columns.index)
    assert name_groups(dataset, "row", np.repeat([0, 1, 2], 40))[1:] == [
        f"rows with milk ({size}.0 columns each)" for size in (3, 2)
    ]


def test_votes_are_named_after_who_backs_them():
    cells = np.kron([[1, 1, 0], [1, 0, 1]], np.ones((5, 30)))
    cells[:2, 60:] = 1
    votes = [f"vote {n}" for n in range(90)]
    dataset = dataset_of(cells, list("ABCDEFGHIJ"), votes, party=["Whig"] * 5 + ["Tory"] * 5)
    names = name_groups(dataset, "column", np.repeat([0, 1, 2], 30))
    assert names == [
        f"backed by {blocs}"
        for blocs in ("Whig 100%, Tory 100%", "Whig 100%, Tory 0%", "Tory 100%, Whig 40%")
    ]


@given(labels=st.lists(st.integers(-1, 5), min_size=9, max_size=9), linked=st.booleans())
def test_names_are_distinct_even_where_the_nodes_names_are_not(labels, linked):
    dataset = dataset_of(np.full((9, 2), linked), range(9), ["a", "b"], name=["Kim"] * 8 + ["Kim (2)"])
    names = name_groups(dataset, "row", np.array(labels))
    assert len(set(names)) == len(names) == max(labels) + 1


def test_a_name_that_is_cut_still_counts_all_members():
    assert (
        shorten_group("Evelyn Jefferson, Laura Mandeville +998", 300, 11)
        == "Evelyn Jefferson, Laura Mandeville +998"
    )
    assert shorten_group("Evelyn Jefferson, Laura Mandeville +999", 130, 11) == "Evelyn Jefferson +1,000"
    assert shorten_group("mostly Republican · Collins +6", 70, 11) == "Collins +6"


def test_naming_reads_each_attribute_a_fixed_number_of_times(monkeypatch):
    reads, read = [], pd.DataFrame.__getitem__
    monkeypatch.setattr(pd.DataFrame, "__getitem__", lambda *args: reads.append(1) or read(*args))
    attributes = {f"trait {n}": list("xxyy") for n in range(60)}
    name_groups(dataset_of(np.eye(4), list("ABCD"), list("abcd"), **attributes), "row", np.arange(4) // 2)
    assert 60 <= len(reads) < 600

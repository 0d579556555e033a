import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.algorithms.contrast.differences import contrast
from twomode.components.color.color_by import color_by
from twomode.data.attributes import attributes
from twomode.data.query.facets import split
from twomode.data.query.part import cut
from twomode.data.value_lists import separators

from support import shared

GENRES = ["Drama", "Comedy, Drama", "Comedy", None, "Drama, War", "War", "Drama", "Comedy, War", "Drama"]


def films(genres=GENRES):
    dataset = tm.Dataset.from_matrix(np.ones((len(genres), 2)))
    return dataset.with_nodes("row", dataset.rows.assign(genres=pd.array(genres, dtype="str")))


def ids(dataset):
    return "".join(dataset.rows.index)


@pytest.mark.parametrize(
    ("cells", "mark"),
    [
        (["a|b", "b", "c"], "|"),
        (["Human rights; Colonialism", "Colonialism", "Arms control, disarmament"], ";"),
        (GENRES, ","),
        (["Smith, John", "Smith, Ann", "James, Thomas", "Thomas, James", "Cher"], ""),
        (["Portland, OR", "Salem, OR", "Portland, ME", "Portland"], ""),
        (["1,200", "200", "1", "200,1"], ""),
        (["Yes", "Yes, often", "Yes, once", "No"], ""),
        (["It rained; we left", "Sunny, warm", "Cold; windy"], ""),
        (
            [
                "Bacteria; Firmicutes; Bacilli",
                "Bacteria; Firmicutes; Clostridia",
                "Bacteria; Chlorobi; Chlorobia",
            ],
            "",
        ),
    ],
)
def test_only_lists_are_split(cells, mark):
    assert separators(pd.DataFrame({"a": cells})) == {"a": mark}


def test_a_filter_takes_any_value_or_a_whole_cell():
    assert ids(tm.subset(films(), {"rows.genres": ["Comedy", "War"]})) == "12457"
    assert ids(tm.subset(films(), {"rows.genres": "Comedy, Drama"})) == "1"


def test_a_part_too_small_to_show_the_lists_still_has_them():
    assert ids(tm.subset(tm.subset(films(), rows=["1", "5"]), {"rows.genres": "Drama"})) == "1"


def test_each_value_has_a_panel():
    dataset = films()
    panels = split(dataset, [attributes(dataset)["rows.genres"]]).panels
    found = [(panel.value, ids(panel.dataset)) for panel in panels]
    assert found == [("Drama", "01468"), ("Comedy", "127"), ("War", "457"), ("(no value)", "3")]


def test_a_node_takes_the_colour_of_its_rarest_value():
    dataset = films()
    coloring = color_by(dataset, cut(dataset, {}), "row", "rows.genres")
    assert [coloring.labels[code] for code in coloring.codes[[0, 1, 4]]] == ["Drama", "Comedy", "War"]


def test_differences_count_nodes_for_each_value():
    line = contrast(films(), "row", np.arange(9) < 4).table.set_index("name").loc["Comedy"]
    assert line[["count", "known", "other_count", "other_known"]].tolist() == [2, 3, 1, 5]


def test_the_issues_of_the_un_are_lists_and_its_titles_are_not():
    table = pd.read_csv(shared("periods/un_rollcalls.csv.gz"))
    assert {name: mark for name, mark in separators(table).items() if mark} == {"issues": ";"}
    binning = attributes(films(table["issues"].tolist()))["rows.genres"].binning
    expected = table["issues"].fillna("(no value)").str.get_dummies("; ").sum().to_dict()
    assert dict(zip(binning.labels, binning.counts, strict=True)) == expected

"""Files of R, Stata and Orange. R 4.5 wrote the samples."""

import gzip
import struct

import pandas as pd
import pytest

import twomode as tm

from support import ROOT
from support.file_formats import written
from support.reading import read_text, spelled

INPUTS = ROOT / "tests" / "inputs-field"
WEB = "Érica: bee=2 fly; sage: fly=3 moth=?"


def test_a_matrix_keeps_its_names_nouns_and_missing_cells():
    dataset = tm.read(INPUTS / "r-matrix.rds")
    assert (spelled(dataset), dataset.about.row_noun, dataset.about.column_noun) == (
        WEB,
        "plants",
        "visitors",
    )
    turned = tm.read(INPUTS / "r-matrix.rds", transpose=True, yes="3")
    assert (spelled(turned), turned.about.row_noun) == ("bee:; fly: sage; moth: sage=?; (Érica)", "visitors")


def test_objects_are_chosen_like_sheets():
    path = INPUTS / "r-workspace.RData"
    assert spelled(tm.read(path)) == WEB
    visits = tm.read(path, sheet="visits")
    assert spelled(visits) == "sage: bee=2 fly; thyme: bee=4"
    assert visits.records.attributes["day"][0] == pd.Timestamp("2024-05-01")
    with pytest.raises(tm.AmbiguousInput) as caught:
        tm.read(path, sheet="helper")
    assert list(caught.value.choices) == ["traits", "web", "visits"]


@pytest.mark.parametrize(
    ("name", "attribute", "sums"),
    [("r-webs.rds", "web", {"heath": 6, "bog": 9}), ("r-array.rds", "year", {2020: 6, 2021: 4})],
)
def test_each_link_of_a_stack_knows_its_web(name, attribute, sums):
    records = tm.read(INPUTS / name).records
    assert pd.Series(records.weights).groupby(records.attributes[attribute]).sum().to_dict() == sums


def test_a_range_that_claims_billions_is_refused_before_it_is_expanded():
    content = gzip.decompress((INPUTS / "r-workspace.RData").read_bytes())
    huge = content.replace(struct.pack(">3d", 10, 1, 1), struct.pack(">3d", 2e10, 1, 1))
    with pytest.raises(tm.InputError, match="limit is 200,000,000 cells"):
        read_text(huge, "a.rda")


def stata(frame, **options):
    return written(lambda file: pd.DataFrame(frame).to_stata(file, write_index=False, **options))


@pytest.mark.parametrize("version", [114, 117, 118])
def test_stata_s_labels_name_the_nodes(version):
    frame = {"person": [1, 1, 2], "board": [5, 6, 7], "weight": pd.array([0.1, 2, 3], "float32").to_numpy()}
    labels = {"person": {1: "ann", 2: "bob"}, "board": {5: "Acme", 6: "other", 7: "other"}}
    dataset = read_text(stata(frame, value_labels=labels, version=version), "file")
    assert (spelled(dataset), dataset.biadjacency[0, 0]) == ("ann: Acme=0.1 other=2; bob: other=3", 0.1)


def test_stata_s_labelled_boxes_are_cells_and_its_dot_is_missing():
    frame = {"name": ["ann", "bob", "cy"], "tea": [1, 0, 1], "jam": [0, 1, 1], "rice": [2, None, 0]}
    labels = {name: {0: "Not mentioned", 1: "Mentioned"} for name in ("tea", "jam")}
    assert (
        spelled(read_text(stata(frame, value_labels=labels)))
        == "ann: tea rice=2; bob: jam rice=?; cy: tea jam"
    )


def test_attributes_may_come_from_stata(tmp_path):
    (tmp_path / "plants.dta").write_bytes(stata({"plant": ["sage", "ling"], "height": [60, 30]}))
    dataset = tm.read(INPUTS / "r-sparse.rds", row_attributes=tmp_path / "plants.dta")
    assert dataset.rows["height"].to_dict() == {"ling": 30, "sage": 60}


@pytest.mark.parametrize(
    "header",
    [
        "tea\tjam\tkind\tname\tspare\n0 1\t0 1\t1 2\tstring\tcontinuous\n\t\tclass\tmeta\tignore",
        "D#tea\tD#jam\tcD#kind\tmS#name\tiC#spare",
    ],
)
def test_orange_s_roles(header):
    dataset = read_text(header + "\n1\t0\t1\tann\t5\n?\t1\t2\tbob\t6\n")
    assert (spelled(dataset), dataset.rows["kind"].tolist()) == ("ann: tea; bob: tea=? jam", [1, 2])


def test_an_orange_table_may_have_no_names_and_no_roles():
    assert spelled(read_text("tea\tjam\rd\td\r\t\r1\t\r1\t1\r\t1")) == "1: tea; 2: tea jam; 3: jam"


def test_letters_that_orange_uses_may_be_names():
    assert spelled(read_text("source,target\nc,d\nm,i\n")) == "c: d; m: i"


def test_all_objects_of_an_rds_file_are_its_one():
    assert spelled(tm.read(INPUTS / "r-matrix.rds", sheet="all")) == WEB

"""Real files as their publishers ship them, against the sizes that the publishers give."""

import shutil

import numpy as np
import pandas as pd
import pytest

import twomode as tm

from support import shared
from support.file_formats import zipped
from support.reading import read_text


@pytest.mark.parametrize(
    ("path", "options", "size"),
    [
        ("baskets/groceries.csv", {}, (9835, 169, 43367)),
        ("flavor/epic_recipes.txt.gz", {}, (13408, 350, 120125)),
        ("flavor/ingr_comp.tsv", {}, (1525, 1107, 36781)),
        ("gexf/diseasome.gexf", {}, (516, 903, 1550)),
        ("graphml/bipartite.graphml", {}, (67, 261, 1388)),
        ("house115/H115_votes.ord", {}, (450, 1207, 315129)),
        ("konect/out.moreno_crime_crime", {}, (829, 551, 1476)),
        ("konect", {}, (829, 551, 1476)),
        ("matrixmarket/divorce.mtx", {}, (50, 9, 225)),
        ("movielens-small/ml-latest-small.zip", {}, (610, 9724, 100836)),
        ("ncol/n-reactome.ncol", {}, (8788, 15433, 41087)),
        ("pajek/DeepSouth.paj", {}, (18, 14, 89)),
        ("pajek/Scotland.zip", {}, (108, 136, 358)),
        ("pajek/Scotland.zip", {"sheet": "Scotland.net"}, (108, 136, 358)),
        ("pajek/divorce.net", {}, (50, 9, 225)),
        ("prepared/house-2017-yeas.csv.gz", {}, (441, 709, 178925)),
        ("prepared/recipes-all.csv.gz", {}, (56498, 381, 464407)),
        ("prepared/senate-2011.csv", {}, (101, 235, 15322)),
        ("ucinet/DAVIS.DAT", {}, (18, 14, 93)),
        ("weboflife/M_PL_001.csv", {}, (101, 84, 361)),
        ("weboflife/M_PL_006.csv", {}, (17, 61, 146)),
    ],
)
def test_size(path, options, size):
    dataset = tm.read(shared(path), **options)
    assert (*dataset.shape, dataset.biadjacency.nnz) == size


@pytest.mark.parametrize("options", [{}, {"cells": "A1:AT94", "header_rows": 3}])
def test_the_workbook_with_three_header_rows_equals_its_bare_matrix(options):
    dataset = tm.read(shared("iwdb/inouye_1988.xls"), **options)
    assert np.array_equal(dataset.biadjacency.toarray(), np.loadtxt(shared("iwdb/ino_matr_f.txt")))
    assert dataset.rows.loc["Apis mellifera", "Order"] == "Hymenoptera"
    assert dataset.columns.loc["Kunzea muelleri", "Plant Genus"] == "Kunzea"
    assert dataset.about.row_noun == "pollinators"


def test_voteview_gives_the_senate_of_2011():
    dataset = tm.read(shared("senate112/S112_votes.csv.gz"))
    prepared = tm.read(shared("prepared/senate-2011.csv"))
    assert dataset.shape == (102, 486)
    year = dataset.take(
        dataset.rows.index.get_indexer(prepared.rows.index), np.flatnonzero(dataset.columns["session"] == 1)
    )
    assert (year.biadjacency != prepared.biadjacency).nnz == (year.missing != prepared.missing).nnz == 0
    assert year.rows["party"].tolist() == prepared.rows["party"].tolist()
    assert year.columns["date"].iloc[0] == pd.Timestamp("2011-01-26")


def test_voteview_alone_says_that_the_president_may_be_in(tmp_path):
    dataset = tm.read(shutil.copy(shared("senate112/S112_votes.csv.gz"), tmp_path))
    assert dataset.shape == (103, 486)
    assert "president" in dataset.notes[0]


def test_accents_do_not_shift_the_votes_of_an_ord_file(tmp_path):
    dataset = tm.read(shutil.copy(shared("house115/H115_votes.ord"), tmp_path))
    assert dataset.rows.loc["21309"].tolist() == ["CÁRDENAS", "Democrat", "CALIFOR"]
    assert dataset.biadjacency[:, :709].nnz == 178925


def test_attributes_come_with_their_formats():
    crime = tm.read(shared("konect/out.moreno_crime_crime"))
    assert (crime.rows["name"].iloc[0], crime.records.attributes["role"].iloc[1]) == ("AbelDennis", "Victim")
    diseases = tm.read(shared("gexf/diseasome.gexf"))
    assert (diseases.about.row_noun, diseases.rows.loc["47", "disclass"]) == ("diseases", "Cancer")
    assert "2,376 links within one side" in diseases.notes[-1]
    assert tm.read(shared("pajek/Scotland.zip")).rows["Capital"].notna().all()
    assert tm.read(shared("flavor/menu_recipes.txt")).rows["group"].iloc[0] == "chinese"


def test_movielens_as_genres_and_films():
    dataset = tm.read(shared("movielens-small/ml-latest-small.zip"), sheet="movies", transpose=True)
    assert dataset.shape == (19, 9742)
    assert dataset.columns.loc["1", ["title", "year"]].tolist() == ["Toy Story (1995)", 1995]


def test_movielens_with_double_colons():
    members = {
        "ml-1m/ratings.dat": "1::20::5::978300760\n1::10::3::978302109\n2::20::4::978301968\n",
        "ml-1m/movies.dat": '10::Misérables, Les (1995)::Drama|Musical\n20::"Up" Again (2000)::Drama\n'.encode(
            "latin-1"
        ),
        "ml-1m/users.dat": "1::F::1::10::48067\n2::M::56::16::02460\n",
        "ml-1m/README": "Ratings",
    }
    ratings = read_text(zipped(members), "ml-1m.zip")
    assert ratings.biadjacency.toarray().tolist() == [[5, 3], [4, 0]]
    assert ratings.columns["title"].tolist() == ['"Up" Again (2000)', "Misérables, Les (1995)"]
    assert ratings.rows["gender"].tolist() == ["F", "M"]
    genres = read_text(zipped(members), "ml-1m.zip", sheet="movies", transpose=True)
    assert (list(genres.rows.index), genres.biadjacency.nnz) == (["Drama", "Musical"], 3)

"""A node belongs to a panel if it has a link there, or a recorded no."""

import io
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.data.attributes import find_attribute
from twomode.data.query.facets import split
from twomode.data.records import Records

from support import shared

VOTES = """member,vote,cast,term
Ann,v1,yes,first
Bob,v1,yes,first
Cy,v1,no,first
Old,v1,yes,first
Ann,v2,no,first
Old,v2,no,first
Ann,v3,yes,second
Bob,v3,no,second
Cy,v3,yes,second
New,v3,no,second
"""


def members(dataset, *keys):
    panels = split(dataset, [find_attribute(dataset, key) for key in keys], page=None).panels
    return {p.value: {*p.dataset.rows.index, *p.dataset.columns.index} for p in panels}


@pytest.fixture(scope="module")
def votes():
    dataset = tm.read(io.StringIO(VOTES), rows_from="member", columns_from="vote", values_from="cast")
    lines = pd.read_csv(io.StringIO(VOTES))
    dataset.columns["term"] = lines.groupby("vote").term.first()
    dataset.rows["party"] = "all"
    return dataset


@pytest.mark.parametrize("keys", [["columns.term"], ["columns.term", "rows.party"], ["links.term"]])
def test_a_nay_counts_and_a_missing_cell_does_not(votes, keys):
    if keys == ["links.term"]:
        links = votes.biadjacency.tocoo()
        terms = pd.DataFrame({"term": votes.columns.term.to_numpy()[links.col]})
        votes = replace(votes, records=Records(links.row, links.col, links.data, terms))
    assert {value.partition(",")[0]: nodes for value, nodes in members(votes, *keys).items()} == {
        "first": {"Ann", "Bob", "Cy", "Old", "v1", "v2"},
        "second": {"Ann", "Bob", "Cy", "New", "v3"},
    }


def test_subset_gives_a_panel_when_asked(votes):
    assert len(tm.subset(votes, {"columns.term": "second"}).rows) == 5
    part = tm.subset(votes, {"columns.term": "second"}, drop_absent=True)
    assert set(part.rows.index) == {"Ann", "Bob", "Cy", "New"}


def test_a_zero_among_counts_is_no_vote_however_dense_they_are():
    visits = tm.Dataset.from_matrix(pd.DataFrame([[3, 1, 0, 0], [0, 2, 5, 0]], ["a", "b"], list("wxyz")))
    visits.rows["kind"] = ["herb", "tree"]
    assert members(visits, "rows.kind") == {"herb": {"a", "w", "x"}, "tree": {"b", "x", "y"}}


def test_each_vazquez_site_equals_the_reference():
    path = shared("webs/vazquez_8_sites.csv")
    webs = json.loads((path.parents[2] / "reference" / "ecology.json").read_text())["webs"]
    sites = tm.read(path, rows_from="plant", columns_from="visitor", values_from="visits")
    panels = split(sites, [find_attribute(sites, "links.site")]).panels
    assert len(panels) == 8
    for panel in panels:
        web, found = webs[panel.value], tm.describe(panel.dataset, null_samples=0)
        assert panel.dataset.shape == (web["shape"]["rows"], web["shape"]["cols"])
        np.testing.assert_allclose(
            [found.connectance, found.nodf], [web["network"]["connectance"], web["network"]["NODF"]]
        )

"""An attribute that changes is right in each period: for filters, panels and colours."""

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.color.color_by import color_by
from twomode.data.attributes import find_attribute
from twomode.data.query.facets import split
from twomode.data.query.filters import Filter, apply_filters

from support.studies import senate_files

SPECTER = "14910"


@pytest.fixture(scope="module")
def senates():
    return tm.read(senate_files("votes"))


def members(congress, code):
    """Who ended a Congress in a party, by the members file, in which a new id comes after the old."""
    lines = pd.read_csv(senate_files("members")[congress - 110]).query("chamber == 'Senate'")
    last = lines.sort_values("icpsr").drop_duplicates("bioguide_id", keep="last")
    return set(last["bioguide_id"][last["party_code"] == code])


def test_filters_and_panels_have_each_congress_s_own_parties(senates):
    by = [find_attribute(senates, key) for key in ("columns.congress", "rows.party")]
    panels = {panel.value: panel.dataset for panel in split(senates, by).panels}
    for congress in (110, 111, 112):
        for party, code in (("Democrat", 100), ("Republican", 200)):
            part = tm.subset(senates, {"rows.party": party, "columns.congress": congress}, drop_absent=True)
            for found in (part, panels[f"{congress}, {party}"]):
                assert set(found.rows["bioguide_id"]) == members(congress, code)
                assert set(found.rows["party"]) == {party}


def test_among_republicans_specter_has_the_votes_of_his_republican_congress(senates):
    own = tm.subset(tm.subset(senates, {"rows.party": "Republican"}), rows=[SPECTER])
    assert own.rows["party"].tolist() == ["Republican"]
    assert set(own.columns["congress"][~own.missing.toarray()[0]]) == {110}
    assert (
        own.biadjacency.nnz == tm.subset(senates, {"columns.congress": 110}, rows=[SPECTER]).biadjacency.nnz
    )


def test_rolling_up_by_party_counts_each_vote_for_the_party_of_its_congress(senates):
    pooled = tm.subset(tm.tidy(senates, roll_up="rows.party"), {"columns.congress": 110}, rows=["Republican"])
    alone = tm.subset(tm.read(senate_files("votes")[0]), {"rows.party": "Republican"})
    assert pooled.biadjacency.toarray()[0].tolist() == alone.biadjacency.sum(axis=0).tolist()


def test_colours_follow_the_filter_and_the_panel(senates):
    at, colors = senates.rows.index.get_loc(SPECTER), senates.about.colors["party"]
    early = apply_filters(senates, [Filter("columns.congress", ("110",))])
    assert color_by(senates, early, "row", "rows.party").colors[at] == colors["Republican"]
    whole = color_by(senates, apply_filters(senates, []), "row", "rows.party")
    panels = split(senates, [find_attribute(senates, "columns.congress")]).panels[:2]
    assert [whole.within(panel, "row").colors[at] for panel in panels] == [
        colors["Republican"],
        colors["Democrat"],
    ]


def test_a_value_that_no_node_has_any_more_still_filters_the_links_of_its_year():
    parts = {year: tm.Dataset.from_matrix(np.full((2, 1), year)) for year in (1, 2)}
    parts[1].rows["age"], parts[2].rows["age"] = ["young", "old"], ["old", "old"]
    young = tm.subset(tm.combine(parts, name="year"), {"rows.age": "young"})
    assert (young.rows["age"].to_dict(), young.biadjacency.toarray().tolist()) == ({"0": "young"}, [[1]])
    pooled = tm.tidy(tm.combine(parts, name="year").transposed(), roll_up="columns.age")
    assert dict(zip(pooled.columns.index, pooled.biadjacency.toarray()[0], strict=True)) == {
        "young": 1,
        "old": 5,
    }

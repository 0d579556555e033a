"""Several datasets, files, sheets or Congresses as one."""

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.data.storage import store

from support import shared
from support.studies import senate_files, site_files, site_tables, site_workbook

SPECTER = "14910"


@pytest.fixture(scope="module")
def senates():
    return tm.read(senate_files("votes"))


def table(cells, rows, columns):
    return tm.Dataset.from_matrix(pd.DataFrame(cells, index=list(rows), columns=list(columns)))


def lines_of(dataset, name):
    records = dataset.records
    ends = dataset.rows.index[records.rows], dataset.columns.index[records.columns]
    return sorted(zip(records.attributes[name], *ends, records.weights, strict=True))


def published_lines():
    return sorted(pd.read_csv(shared("webs/vazquez_8_sites.csv")).itertuples(index=False, name=None))


def test_sites_as_files_give_the_long_table(tmp_path):
    dataset = tm.read(site_files(tmp_path))
    assert (dataset.shape, dataset.biadjacency.nnz) == ((14, 89), 163)
    assert lines_of(dataset, "source") == published_lines()


def test_a_table_of_sites_among_the_files_describes_the_links(tmp_path):
    sites = shared("webs/vazquez_sites.csv")
    links = tm.read([sites, *site_files(tmp_path)]).records.attributes
    assert dict(zip(links["site"], links["cattle"], strict=True)) == dict(
        pd.read_csv(sites)[["site", "cattle"]].values
    )


def test_all_sheets_leave_out_the_notes_and_say_so(tmp_path):
    notes = pd.DataFrame({"Read me": ["Visits were counted in 1999."]})
    files = [site_workbook(tmp_path / "webs.xlsx", Notes=notes), shared("webs/vazquez_sites.csv")]
    dataset = tm.read(files, sheet="all")
    assert (dataset.about.title, lines_of(dataset, "site")) == ("webs", published_lines())
    assert dataset.notes[0].startswith("Notes: Left out.")


def test_tables_about_each_side_are_not_taken_for_links():
    names = "un_rollcalls", "un_votes_1946_2019", "un_countries"
    dataset = tm.read([shared(f"periods/{name}.csv.gz") for name in names])
    assert (dataset.shape, dataset.biadjacency.nnz) == ((200, 6202), 693_544)
    assert "region" in dataset.rows and "date" in dataset.columns


def test_a_site_that_was_saved_sideways_is_turned(tmp_path):
    tables = site_tables()
    dataset = tm.read(site_files(tmp_path, tables | {"vazcer": tables["vazcer"].T}))
    assert lines_of(dataset, "source") == published_lines()
    assert "vazcer.csv: Its rows and columns were swapped" in dataset.notes[0]


def test_a_file_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "map.png").write_bytes(b"\x89PNG....")
    with pytest.raises(tm.InputError, match=r"map\.png"):
        tm.read([*site_files(tmp_path), tmp_path / "map.png"])


def test_baskets_of_different_files_stay_apart(tmp_path):
    for month in ("jan", "feb"):
        (tmp_path / f"{month}.csv").write_text("milk,bread\nmilk\nbread,eggs,jam\n")
    assert tm.read([tmp_path / "jan.csv", tmp_path / "feb.csv"], shape="baskets").shape == (6, 4)


def test_a_cell_is_missing_only_if_no_source_knows_it():
    first, second = table([[np.nan, np.nan], [1, 1]], "ab", "xy"), table([[0, 2]], "a", "xz")
    assert tm.combine({1: first, 2: second}).missing.toarray().tolist() == [[0, 1, 0], [0, 0, 0]]


def test_in_any_table_of_votes_an_absent_member_did_not_say_no():
    both = tm.combine({1: table([[1, np.nan], [0, 1]], "ab", "wx"), 2: table([[1, 0], [1, 1]], "bc", "yz")})
    assert both.missing.toarray().tolist() == [[0, 1, 1, 1], [0, 0, 0, 0], [1, 1, 0, 0]]


def test_an_attribute_that_differs_is_right_in_each_source():
    parts = {year: table([[1], [1]], "ab", "x") for year in (2020, 2021)}
    parts[2020].rows["age"], parts[2021].rows["age"] = ["young", "old"], ["old", None]
    both = tm.combine(parts, name="year")
    assert both.rows["age"].tolist() == ["old", "old"]
    assert tm.subset(both, {"links.year": 2020}).rows["age"].tolist() == ["young", "old"]


@pytest.mark.parametrize(
    "given", [{}, [1], {"a": 1}, {1: table([[1]], "a", "x"), "1": table([[1]], "a", "x")}]
)
def test_what_cannot_be_combined_is_refused(given):
    with pytest.raises(tm.InputError):
        tm.combine(given)


def test_three_senates_equal_their_votes_by_person(senates):
    assert (senates.shape, senates.biadjacency.nnz) == ((138, 1839), 111_244)
    votes, members = (pd.concat(map(pd.read_csv, senate_files(kind))) for kind in ("votes", "members"))
    votes = votes.merge(members[members["chamber"] == "Senate"], on=["congress", "icpsr"])
    votes["call"] = votes["congress"].astype(str) + " " + votes["rollnumber"].astype(str)
    votes["yea"] = votes["cast_code"].map({1: 1, 2: 1, 3: 1, 4: 0, 5: 0, 6: 0})
    expected = votes.pivot_table(index="bioguide_id", columns="call", values="yea")
    expected = expected.loc[senates.rows["bioguide_id"], senates.columns.index]
    cells = np.where(senates.missing.toarray(), np.nan, senates.biadjacency.toarray())
    np.testing.assert_array_equal(cells, expected)


def test_specter_has_the_party_of_each_congress_also_once_stored(senates):
    for dataset in (senates, store.get(store.add(senates))):
        parts = [tm.subset(dataset, {"columns.congress": number}) for number in (110, 111)]
        assert [part.rows.loc[SPECTER, "party"] for part in parts] == ["Republican", "Democrat"]


def test_congresses_come_out_the_same_by_every_way(senates, tmp_path):
    for kind in ("votes", "members", "rollcalls"):
        pd.concat(map(pd.read_csv, senate_files(kind))).to_csv(tmp_path / f"Sall_{kind}.csv", index=False)
    each = {path.name: tm.read(path) for path in senate_files("votes")[::-1]}
    for other in (tm.read(tmp_path / "Sall_votes.csv"), tm.combine(each), tm.read(senate_files())):
        assert other.fingerprint == senates.fingerprint
        assert other.rows["party"].equals(senates.rows["party"])

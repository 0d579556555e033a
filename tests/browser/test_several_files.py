"""From several files to one dataset, then tidying and correcting it, by clicking alone."""

import pytest
from playwright.sync_api import expect

import twomode as tm
from twomode.data.storage import store

from support import shared
from support.axe import serious_faults
from support.data_page import choose, idle, press, says
from support.server import Server
from support.studies import senate_files, site_files, site_tables, site_workbook


@pytest.fixture(scope="module")
def own_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("several") / "home", "--port", 0) as server:
        yield server
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def app(tab, own_server, monkeypatch):
    monkeypatch.setenv("TWOMODE_HOME", str(own_server.home))
    return idle(tab(own_server).open(own_server.launch_url))


def test_sites_as_files_with_a_misspelling_a_site_table_and_a_stray_picture(app, tmp_path):
    tables = site_tables()
    tables["vazcer"] = tables["vazcer"].rename(columns={"Bombus dahlbomii": "Bombus dalbomii"})
    (tmp_path / "map.png").write_bytes(b"\x89PNG....")
    choose(app, [*site_files(tmp_path, tables), shared("webs/vazquez_sites.csv"), tmp_path / "map.png"])
    says(app, "The file is a picture")
    press(app, "Leave out map.png")
    says(app, "× 90 ")
    says(app, "Describes 8 of 8 sites")
    assert serious_faults(app, "#data-page") == []
    press(app, "Merge “Bombus dalbomii” into “Bombus dahlbomii”", "switch")
    says(app, "× 89 ")
    press(app, "Keep, and attach attributes")
    says(app, "How it was made")
    dataset = store.get(app.params["data.profile"])
    assert (dataset.shape, dataset.biadjacency.nnz) == ((14, 89), 163)
    assert set(tm.subset(dataset, {"links.site": "vazcer"}).records.attributes["cattle"]) == {"grazed"}


def test_all_sheets_then_a_table_about_them(app, tmp_path):
    choose(app, site_workbook(tmp_path / "webs.xlsx"))
    says(app, "webs.xlsx holds 8 sheets")
    press(app, "Combine all sheets")
    says(app, "163 links")
    press(app, "Check")
    says(app, "× 27 ")
    press(app, "Back to all")
    says(app, "163 links")
    app.page.fill('[name="data.source"]', "meadow")
    app.page.press('[name="data.source"]', "Tab")
    expect(app.page.locator(".tm-attributes")).to_contain_text("meadow")
    press(app, "Keep, and attach attributes")
    choose(app, shared("webs/vazquez_sites.csv"), "Attach a table")
    says(app, "8 of 8 meadows matched")
    press(app, "Add these attributes")
    says(app, "ungrazed")


def test_three_senates_are_rolled_up_by_party(app):
    choose(app, senate_files())
    says(app, "138 senators × 1,839 roll calls, 111,244 yeas")
    press(app, "Keep, and attach attributes")
    says(app, "How it was made")
    press(app, "Tidy")
    says(app, "What to change")
    app.page.fill('.rename-row [name="old"]', "SPECTER, Arlen")
    app.page.fill('.rename-row [name="new"]', "Arlen Specter")
    press(app, "Rename or merge", within=".rename-row")
    says(app, "“SPECTER, Arlen” was renamed “Arlen Specter”")
    app.page.select_option(".roll-up select", "rows.party")
    press(app, "Roll up")
    says(app, "3 parties × 1,839 roll calls")
    assert serious_faults(app, "#data-page") == []
    press(app, "Save as a new dataset")
    says(app, "US Senate 2007–2012, by party")
    assert store.get(app.params["data.profile"]).biadjacency.sum() == 111_244


def test_a_corrected_file_is_offered_the_place_of_its_first_version(app, tmp_path):
    path = tmp_path / "visits.csv"
    path.write_text("bee,rose,clover\nApis,3,0\nBombs,1,2\n")
    choose(app, path)
    says(app, "2 bees")
    app.page.fill("#import-title", "My meadow")
    press(app, "Keep, and attach attributes")
    says(app, "Connectance")
    key = app.params["data.profile"]
    press(app, "All datasets")
    path.write_text("bee,rose,clover\nApis,3,0\nBombus,1,2\n")
    choose(app, path)
    says(app, "Is this a corrected version of “My meadow”?")
    assert app.page.input_value("#import-title") == ""
    press(app, "See what would change")
    says(app, "No longer there: 1 bee ('Bombs')")
    press(app, "Replace")
    says(app, "Connectance")
    assert (store.entry(key).title, store.get(key).rows.index[1]) == ("My meadow", "Bombus")

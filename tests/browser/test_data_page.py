import re
import zipfile

import pytest
from playwright.sync_api import expect

import twomode as tm
from twomode.data import catalogue
from twomode.data.storage import store

from support import ROOT, shared
from support.axe import serious_faults
from support.publishers import RECIPES, publishers, tiny_house, trickle
from support.server import Server

VISITS = "bee,rose,clover,thistle\nApis,3,0,1\nBombus,,2,5\nOsmia,1,1,0\n<b>Xylocopa</b>,0,4,0\n"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def own_server(tmp_path_factory):
    """An app with a store and publishers of its own."""
    with publishers(tiny_house() | {RECIPES: trickle}) as mirror:
        env = {"TWOMODE_MIRROR": mirror, "no_proxy": "*"}
        with Server(tmp_path_factory.mktemp("data") / "home", "--port", 0, env=env) as server:
            yield server
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def app(tab, own_server, monkeypatch):
    """On the start screen, with an empty store that the test can see too."""
    monkeypatch.setenv("TWOMODE_HOME", str(own_server.home))
    for path in own_server.home.glob("datasets/*"):
        path.unlink()
    return idle(tab(own_server).open(own_server.launch_url))


def idle(app):
    app.page.wait_for_selector('#data-root[data-work=""] #data-screen > *', state="attached")
    return app


def press(app, name, within="#data-page"):
    app.page.locator(within).get_by_role("button", name=name).first.click()
    return idle(app)


def choose(app, name, content, button="Choose a file", within="#data-page"):
    with app.page.expect_file_chooser() as chooser:
        app.page.locator(within).get_by_role("button", name=button).click()
    content = content.encode() if isinstance(content, str) else content
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def drop(app, name, content):
    script = """([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    app.page.evaluate(script, [name, list(content)])


def correct(app, option, text):
    field = app.page.locator(f'[name="data.read.{option}"]')
    field.wait_for()
    idle(app)
    field.fill(text)
    field.press("Tab")
    idle(app)


def reads(app, words):
    expect(app.page.locator("#reading")).to_have_text(words)
    idle(app)


def says(app, words):
    expect(app.page.locator("#data-page")).to_contain_text(words)


def opened(app):
    app.page.wait_for_url(re.compile(r"/bifold\?"))
    assert not [name for name in app.params if name.startswith("data.")]
    return store.get(app.params["dataset"])


def own_titles():
    return [entry.title for entry in store.entries() if not entry.bundled]


def test_the_start_screen_fits_shows_its_pictures_and_opens_an_example(app):
    cards = app.page.locator("#examples article")
    expect(cards).to_have_count(len(catalogue.NAMES))
    for words in ("US Senate 2005–06", "101 senators × 645 roll calls", "Look for: Two party blocs"):
        expect(cards.nth(2)).to_contain_text(words)
    app.page.wait_for_function(
        "[...document.querySelectorAll('#examples img')].every((img) => img.naturalWidth)"
    )
    for part in ("#questions", ".tm-drop", "#examples"):
        expect(app.page.locator(part)).to_be_in_viewport(ratio=1)
    assert serious_faults(app, "#data-page") == []
    cards.nth(1).click()
    assert opened(app).shape == (51, 12)


def test_a_question_leads_to_its_page_on_an_example_or_on_the_open_dataset(app):
    app.page.get_by_role("button", name="Which few themes").click()
    app.page.wait_for_url("**/spherical?*dataset=tate*")
    app.page.get_by_role("link", name="Data", exact=True).click()
    says(app, "find out about “Tate artworks”")
    app.page.get_by_role("button", name="Which groups link").click()
    app.page.wait_for_url("**/summary?*dataset=tate*")


def test_a_file_is_previewed_corrected_named_and_opened(app):
    choose(app, "visits.csv", VISITS)
    reads(app, "4 bees × 3 columns, 7 links")
    expect(app.page.locator(".raw")).to_contain_text("<b>Xylocopa</b>")
    expect(app.page.locator(".reading .ag-root")).to_contain_text("<b>Xylocopa</b>")
    assert serious_faults(app, "#data-page") == []
    app.page.fill("#import-title", "My garden")
    press(app, "No link")
    says(app, "No cell is missing")
    press(app, "Not recorded")
    says(app, "1 missing cell")
    correct(app, "threshold", "2")
    correct(app, "column_noun", "flowers")
    reads(app, "4 bees × 3 flowers, 4 links")
    app.page.get_by_role("switch", name="Swap rows and columns").click()
    reads(app, "3 flowers × 4 bees, 4 links")
    press(app, "Open")
    dataset = opened(app)
    assert dataset.about.title == "My garden"
    assert (dataset.biadjacency.toarray() > 0).tolist() == [[1, 0, 0, 0], [0, 1, 0, 1], [0, 1, 0, 0]]
    assert dataset.missing.nnz == 1


def test_a_redraw_loses_neither_what_is_being_typed_nor_an_open_section(app):
    choose(app, "visits.csv", VISITS)
    app.page.get_by_text("More corrections").click()
    held = []
    app.page.route("**/_dash-update-component*", lambda route: held.append(route))
    app.page.fill('[name="data.read.row_noun"]', "insects")
    app.page.keyboard.press("Tab")
    app.page.keyboard.type("pla", delay=40)
    for route in held:
        route.continue_()
    app.page.unroute("**/_dash-update-component*")
    idle(app).page.keyboard.type("nts\n")
    reads(app, "4 insects × 3 plants, 7 links")
    expect(app.page.locator('[name="data.read.encoding"]')).to_be_visible()
    app.page.go_back()
    reads(app, "4 insects × 3 columns, 7 links")
    app.page.reload()
    reads(app, "4 insects × 3 columns, 7 links")


def test_columns_can_be_given_other_roles(app):
    choose(app, "visits.csv", VISITS)
    app.page.select_option('[name="data.read.attributes_from"]', label="thistle")
    reads(app, "4 bees × 2 columns, 5 links")
    press(app, "Remove the attribute thistle")
    reads(app, "4 bees × 3 columns, 7 links")
    press(app, "Cancel")
    choose(app, "log.csv", "site,bird,habitat\nA,wren,wood\nA,robin,wood\nB,wren,park\nC,owl,wood\n")
    app.page.select_option('[name="data.read.rows_from"]', label="habitat")
    app.page.wait_for_url("**rows_from=habitat")
    idle(app).page.select_option('[name="data.read.columns_from"]', label="bird")
    reads(app, "2 habitats × 3 birds, 4 links")


def test_a_sheet_with_three_header_rows_comes_in(app):
    choose(app, "inouye_1988.xls", shared("iwdb/inouye_1988.xls").read_bytes())
    correct(app, "cells", "A1:AT94")
    correct(app, "header_rows", "3")
    correct(app, "row_noun", "insects")
    correct(app, "column_noun", "plants")
    reads(app, "91 insects × 42 plants, 281 links")
    correct(app, "cells", "nonsense")
    says(app, "“Cells” cannot be 'nonsense'")
    expect(app.page.get_by_role("button", name="Open")).to_be_disabled()
    app.page.select_option('[name="data.read.sheet"]', "ino_matr_no_rare")
    expect(app.page.locator("#reading")).to_contain_text("insects")
    assert "data.read.cells" not in app.params


def test_an_r_workspace_offers_its_objects(app):
    choose(app, "study.RData", (ROOT / "tests/inputs-field/r-workspace.RData").read_bytes())
    reads(app, re.compile("2 plants × 3 visitors, 3 links"))
    app.page.select_option('[name="data.read.sheet"]', "visits")
    reads(app, re.compile("2 plants × 2 visitors, 3 links"))


def test_works_can_be_linked_to_another_field(app):
    choose(app, "search.ris", "TY  - JOUR\nTI  - Kilns\nAU  - Dorn, H\nKW  - clay\nKW  - salt\nER  - \n")
    reads(app, "1 work × 1 author, 1 link")
    app.page.select_option('[name="data.read.columns_from"]', "keywords")
    reads(app, "1 work × 2 keywords, 2 links")


def test_pasted_cells_are_read_and_an_ambiguity_is_asked_about(app):
    app.context.grant_permissions(["clipboard-read", "clipboard-write"])
    copy = "text => navigator.clipboard.writeText(text)"
    app.page.evaluate(copy, "just a word")
    press(app, "Paste cells")
    says(app, "The clipboard holds no table")
    app.page.evaluate(
        copy, "bee\trose\tclover\nApis\toften\tseldom\nBombus\tseldom\toften\nOsmia\toften\toften"
    )
    app.page.keyboard.press("Control+V")
    says(app, "One question first")
    press(app, "often", within=".reading")
    reads(app, "3 bees × 2 columns, 4 links")


def test_a_guess_is_corrected_in_one_click(app):
    choose(app, "visits.csv", (ROOT / "tests/inputs-field/wrong-ends.csv").read_text())
    reads(app, "5 pollinators × 4 plants, 10 links")
    press(app, "Site × Pollinator", within=".tm-guesses")
    reads(app, "3 sites × 5 pollinators, 9 links")


def test_a_path_works_only_with_the_launch_token(app, tab, own_server, tmp_path):
    (tmp_path / "visits.csv").write_text(VISITS)
    field = app.page.locator('[name="path"]')
    field.fill(str(tmp_path / "absent.csv"))
    field.press("Enter")
    says(app, "There is no file at")
    field.fill(f'"{tmp_path / "visits.csv"}"')
    field.press("Enter")
    reads(app, "4 bees × 3 columns, 7 links")

    stranger = tab(own_server).open(app.page.url)
    says(stranger, "use the full address that twomode printed")
    assert "Apis" not in stranger.text("data-page")
    press(stranger, "Back")
    expect(stranger.page.locator("#examples")).to_be_visible()
    assert stranger.page.locator('[name="path"]').count() == 0
    stranger.page.evaluate("path => twomode.data.ask('path', { path })", str(tmp_path / "visits.csv"))
    expect(stranger.page.locator("#data-failed")).to_contain_text("use the full address")


def test_bad_files_get_one_message_and_change_nothing(app):
    key = store.add(tm.Dataset.from_matrix([[1, 0], [1, 1]]))
    app.go({"dataset": key})
    cases = {"empty.csv": (b"", "is empty"), "cut.xlsx": (b"PK\3\4 and no more", "damaged or cut off")}
    for name, (content, words) in cases.items():
        drop(app, name, content)
        says(app, words)
        press(app, "Back")
    drop(app, "work.twomode", b"not a workspace")
    expect(app.page.locator("#data-failed")).to_contain_text("work.twomode")
    app.page.evaluate("document.getElementById('data-root').dataset.uploadLimit = 5")
    drop(app, "big.csv", VISITS.encode())
    says(app, "big.csv is larger than the upload limit")
    assert (app.params, own_titles()) == ({"dataset": key}, ["Untitled"])
    app.go({"dataset": "gone"})
    says(app, "There is no dataset 'gone'")
    expect(app.page.locator("#examples article")).to_have_count(len(catalogue.NAMES))


def test_a_dataset_is_profiled_given_attributes_renamed_and_deleted(app):
    choose(app, "visits.csv", VISITS)
    press(app, "Keep, and attach attributes")
    for words in ("64% of known cells", "Links per bee: from 1 to 2, median 2", "Nestedness (NODF)"):
        says(app, words)
    assert serious_faults(app, "#data-page") == []
    choose(
        app,
        "bees.csv",
        "family,bee\nApidae,Apis\nApidae,Bombus\nVespidae,Vespa\n",
        "Attach a table",
        ".side-row",
    )
    expect(app.page.locator("#matched")).to_have_text("2 of 4 bees matched")
    says(app, "Matching none of the bees, and left out: 1 lineVespa")
    press(app, "Add these attributes")
    expect(app.page.locator(".side-row")).to_contain_text("Apidae (2)")
    assert store.get(app.params["data.profile"]).rows["family"].fillna("").tolist() == [
        "Apidae",
        "Apidae",
        "",
        "",
    ]

    app.page.get_by_text("Rename").click()
    app.page.fill('[name="title"]', "<i>Bees</i>")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".tm-screen-head h2")).to_have_text("<i>Bees</i>")
    expect(app.page.locator("#picker")).to_contain_text("<i>Bees</i>")
    app.page.get_by_text("Delete", exact=True).click()
    press(app, "Delete for good")
    expect(app.page.locator("#examples")).to_be_visible()
    expect(app.page.locator("#picker")).not_to_contain_text("Bees")
    assert own_titles() == []


def test_attaching_to_an_example_makes_a_copy(app):
    press(app, "Profile", "#examples")
    choose(app, "events.csv", "event,kind\nE1,tea\nE2,cards\n", "Attach a table", ".side-column")
    press(app, "Add these attributes")
    expect(app.page.locator(".tm-screen-head h2")).to_have_text("Southern Women (my copy)")
    assert store.get(app.params["data.profile"]).columns["kind"]["E2"] == "cards"


def test_a_damaged_stored_dataset_says_so_and_can_be_deleted(app, own_server):
    key = store.add(tm.Dataset.from_matrix([[1, 0], [1, 1]]))
    zipfile.ZipFile(own_server.home / "datasets" / f"{key}.zip", "w").close()
    press(idle(app.open("/")), key)
    says(app, "is damaged")
    app.page.get_by_text("Delete", exact=True).click()
    press(app, "Delete for good")
    assert own_titles() == []


def test_a_workspace_dropped_on_the_page_opens_at_its_view(app):
    from twomode.data.storage.workspace import workspace_bytes

    drop(app, "work.twomode", workspace_bytes("/bifold?dataset=presidents&facet=rows.region"))
    assert (opened(app).shape, app.params["facet"]) == ((51, 12), "rows.region")


def test_a_download_shows_progress_can_be_cancelled_fails_in_words_and_opens(app, own_server):
    expect(app.page.locator("#offer-movielens")).to_contain_text("non-commercial")
    app.page.locator("#offer-recipes button").click()
    expect(app.page.locator("#data-stage")).to_contain_text(
        re.compile(r"Downloading .*: 0\.[1-9] of 10\.0 MB")
    )
    press(app, "Cancel", "#data-working")
    app.page.locator("#offer-movielens button").click()
    expect(app.page.locator("#data-failed")).to_contain_text("did not give ml-latest-small.zip")

    app.page.select_option("#offer-congress select", label="House")
    app.page.fill("#offer-congress input", "7")
    app.page.keyboard.press("Enter")
    assert opened(app).shape == (3, 2)
    assert own_titles() == ["US House 1801–02"]
    assert (
        list(own_server.home.glob("incoming/*/*flavor*")) == list(own_server.home.glob("incoming/*/.*")) == []
    )

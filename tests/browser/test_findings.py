import csv
import struct
import zlib
from xml.etree import ElementTree

import numpy as np
from playwright.sync_api import expect

import twomode as tm

from support import ROOT
from support.server import Server

SVG = "{http://www.w3.org/2000/svg}"
MODERATES = ("Chafee", "Snowe", "Collins", "Nelson (D-NE)")


def download(app, label, folder, within="#dialog"):
    with app.page.expect_download() as started:
        app.click(label, within=within)
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def upload(app, path):
    with app.page.expect_file_chooser() as chooser:
        app.open("/").page.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files(path)


def svg_texts(path):
    """Also checks that nothing in it is a bitmap or a link."""
    root = ElementTree.parse(path).getroot()
    assert not [part for tag in ("image", "a", "foreignObject") for part in root.iter(SVG + tag)]
    return {"".join(text.itertext()) for text in root.iter(SVG + "text")}


def lasso(app, names):
    spots = [(p["x"], p["y"]) for p in app.points("row") if any(name in p["text"] for name in names)]
    (left, top), (right, bottom) = np.min(spots, axis=0) - 6, np.max(spots, axis=0) + 6
    app.drag([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])


def figure(app):
    return app.page.evaluate("JSON.stringify([plot.data, plot.layout.shapes])")


def pin(app, note):
    app.click("Pin").page.get_by_label("Note").fill(note)
    app.click("Pin this view")


def test_from_a_lasso_to_a_finding_that_is_there_the_next_day(tab, app, tmp_path):
    with Server(tmp_path / "mine", "--port", 0) as server:
        mine = tab(server).open("/bifold?dataset=senate-109")
        jobs = mine.jobs
        lasso(mine, MODERATES)
        mine.click("Just the senators")
        assert "Roll calls: more common here" in mine.text("findings") and "p = " in mine.text("findings")
        assert mine.jobs == jobs
        chosen = mine.params["select"]
        for page in ("Spherical", "Summary", "Multilevel"):
            lit, jobs = figure(mine.visit(page)), mine.jobs
            assert mine.params["select"] == chosen
            assert figure(mine.go({"select": None})) != lit
            assert figure(mine.click("Undo").settle().go({})) == lit and mine.jobs == jobs

        mine.visit("BiFold").page.get_by_label("Name of the group").fill("Moderates")
        mine.click("Keep").click("Compare by Moderates")
        assert mine.facets() == ["Moderates", "Others"]
        pin(mine, "They cross the aisle.")
        texts = svg_texts(download(mine.click("Export"), "SVG", tmp_path))
        assert {"Moderates", "Others", "Republican", "Chafee (R-RI)"} <= texts
        methods = mine.click("Methods…").text("dialog")
        assert (
            "Panels split the data by Moderates" in methods
            and "Skufca" in methods
            and "tm.bifold(" in methods
        )
        workspace = download(mine.click("Close"), "Save", tmp_path, "#toolbar")
        mine.page.close()
        server.process.kill()

    with Server(tmp_path / "mine", "--port", 0) as server:
        again = tab(server).open("/")
        again.page.get_by_role("button", name="Continue where you left off").click()
        again.page.wait_for_url("**/bifold?**")
        assert again.settle().facets() == ["Moderates", "Others"] and again.params["select"] == chosen
        assert again.jobs == 0

    upload(app, workspace)
    app.page.wait_for_url("**/bifold?**")
    assert app.settle().facets() == ["Moderates", "Others"] and app.params["select"] == chosen
    expect(app.click("Pins (1)").page.get_by_label("Note").last).to_have_value("They cross the aisle.")
    group = tm.read(workspace).rows.query("Moderates == 'Moderates'")
    assert 4 <= len(group) <= 12 and {"Maine", "Nebraska", "Rhode Island"} <= set(group["state"])


def test_markup_stays_text_in_every_export(app, stored, tmp_path):
    app.open(f"/bifold?dataset={stored(ROOT / 'tests' / 'inputs' / 'markup.csv')}").search("<b>bold</b>")
    app.page.get_by_label("Name of the group").fill("=<i>x</i>")
    app.click("Keep").click("Colour by =<i>x</i>")
    assert "<b>bold</b>" in app.click("Grow").text("findings")
    pin(app.go({"select": None}), "<script>oops()</script> $& <!--figure 0-->")
    names = {"<b>bold</b>", "R&D", "%{x} $y$", "=1+1", "=<i>x</i>"}
    assert names <= svg_texts(download(app.click("Export"), "SVG", tmp_path))
    with download(app, "CSV", tmp_path).open(newline="") as file:
        cells = {cell for line in csv.reader(file) for cell in line}
    assert {"'=1+1", "'@home", "'=<i>x</i>"} <= cells and not any(
        cell.startswith(("=", "@")) for cell in cells
    )

    png = download(app, "PNG", tmp_path).read_bytes()
    assert struct.unpack(">I", png[16:20])[0] >= 2400
    assert png[37:54] == b"pHYs" + struct.pack(">IIBI", 11811, 11811, 1, zlib.crc32(png[37:50]))

    app.page.goto(download(app, "HTML", tmp_path).as_uri())
    assert app.page.inner_text(".note") == "<script>oops()</script> $& <!--figure 0-->"
    assert names <= set(app.page.locator("figure svg text").all_text_contents())
    assert app.page.locator("script, a, b, i, link, img").count() == 0


def test_a_figure_drawn_with_webgl_exports_as_vectors(app, tmp_path):
    app.open("/bifold?dataset=senate-109&facet=columns.date")
    assert app.page.evaluate("plot.data.some((trace) => trace.type === 'scattergl')")
    path = download(app.click("Export"), "SVG", tmp_path)
    assert svg_texts(path) and path.read_text().count('class="point"') > 2000


def test_a_damaged_workspace_is_refused_and_the_work_stays(app, tmp_path):
    app.open("/spherical?dataset=southern-women").search("Laura").click("Keep")
    broken = tmp_path / "broken.twomode"
    broken.write_bytes(download(app, "Save", tmp_path, "#toolbar").read_bytes()[:-200])
    upload(app, broken)
    expect(app.page.get_by_text("'broken.twomode' is damaged")).to_be_visible(timeout=30_000)
    app.page.get_by_role("button", name="Continue where you left off").click()
    expect(app.page.locator("#findings")).to_contain_text("Group 1", timeout=30_000)


def test_two_tabs_keep_their_own_work_and_undo_takes_a_group_back(app, tab, server):
    other = tab(server, context=app.context).open("/spherical?dataset=presidents")
    app.open("/spherical?dataset=presidents").search("Ohio").click("Keep")
    pin(other, "Before")
    other.click("Pins (1)").page.get_by_label("Note").last.fill("After")
    other.click("Close").page.reload()
    assert "Group 1" not in other.settle().text("filters") and "Group 1" in app.go({}).text("filters")
    assert "Group 1" in other.click("Bring back").text("filters")
    expect(other.click("Pins (1)").page.get_by_label("Note").last).to_have_value("After")
    app.click("Undo")
    expect(app.page.locator("#filters")).not_to_contain_text("Group 1")


def test_statistics_lead_from_the_data_page_to_the_null_model(app):
    app.open("/?data.profile=southern-women")
    expect(app.page.locator("#statistics-card")).to_contain_text("48.6 of 100", timeout=90_000)
    app.page.get_by_role("button", name="Compare with chance, or by group").click()
    app.page.wait_for_url("**/statistics?**")
    app.settle().click("Compare with chance", "switch")
    assert "no more or less nested than chance" in app.text("caption") and "more modular" in app.text(
        "caption"
    )
    assert app.overlaps() == []
    assert "Module" in app.click("Keep this result’s groups").text("filters")

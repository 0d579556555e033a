import base64

import pytest
from pypdf import PdfReader


def download(app, label, folder):
    with app.page.expect_download() as started:
        app.click(label, within="#dialog")
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def test_a_figure_is_sized_named_pinned_and_downloaded_as_previewed(app, tmp_path):
    app.open("/bifold?dataset=presidents").click("Export").click("1 column")
    app.type("figure.title", "Who won where")
    app.page.get_by_placeholder("Add a name").fill("utah")
    app.click("Add").click("Only the names added", "switch")
    name = app.page.get_by_role("button", name="Move Utah")
    app.page.wait_for_function("document.querySelectorAll('.tm-name').length === 1")
    x, y = (name.bounding_box()[way] for way in "xy")
    app.drag([(x + 5, y + 5), (x + 65, y - 75)])
    app.page.wait_for_timeout(200)
    assert [name.bounding_box()[way] for way in "xy"] == pytest.approx([x + 60, y - 80], abs=2)

    preview = base64.b64decode(app.page.locator(".tm-sheet img").get_attribute("src").partition(",")[2])
    assert download(app, "SVG", tmp_path).read_bytes() == preview
    page = PdfReader(download(app, "PDF", tmp_path)).pages[0]
    assert float(page.mediabox.width) == pytest.approx(85 / 25.4 * 72, abs=0.01)
    assert "Who won where" in page.extract_text() and "Utah" in page.extract_text()
    assert "@article{jiang2017" in download(app, "BibTeX", tmp_path).read_text(encoding="utf-8")

    edited = {name: value for name, value in app.params.items() if name.startswith("figure.")}
    app.click("Close").click("Pin").click("Pin this view")
    width = app.click("Export").page.get_by_label("Width, mm")
    width.select_text()
    app.page.keyboard.type("30,5\n")
    assert app.settle().params["figure.width"] == "30.5"
    assert "too small" in app.text("dialog")
    app.click("Start over").click("Close").click("Pins (1)").click("Open", within="#dialog")
    assert edited.items() <= app.params.items()


def test_panels_of_further_pages_are_computed_on_request_and_all_exported(app, tmp_path):
    app.open("/spherical?dataset=senate-109&facet=rows.state&facet.mode=recompute").click("Export")
    assert "Not computed yet" in app.text("dialog")
    download(app, "Figure’s data", tmp_path)
    app.page.wait_for_selector(".tm-sheet img")
    assert download(app, "SVG", tmp_path).read_text(encoding="utf-8").count(" senators</text>") >= 50


def test_titles_stay_with_their_chart_and_the_look_follows(app):
    app.open("/bifold?dataset=presidents&figure.width=85&figure.title.Stress=Loss&figure.at.|Ohio=9,9")
    edited = app.click("Export").type("figure.title", "Map").params
    for keys, title in (("Control+z", None), ("Control+y", "Map")):
        app.page.keyboard.press(keys)
        assert app.settle().params.get("figure.title") == title
    look = {"dataset": "presidents", "figure.width": "85"}
    assert app.click("Close").visit("Spherical").params == look
    assert app.visit("BiFold").params == edited
    assert app.click("Dimensions", within="#tabs").params == look | {"bifold.chart": "dimensions"}
    assert app.click("Map", within="#tabs").params == edited


def test_a_chart_that_is_only_a_message_gives_its_reason_and_its_cure(app):
    app.open("/network?dataset=southern-women&network.chart=ties").click("Export")
    assert "No tie is stronger than chance" in app.text("dialog") and "PDF" not in app.text("dialog")
    assert "PDF" in app.click("Show the strongest ties", within="#dialog").text("dialog")

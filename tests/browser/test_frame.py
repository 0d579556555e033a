"""What the method pages share, walked as a user would."""

import re

import pytest

from support import ROOT, shared

PAGES = ["BiFold", "Spherical", "Summary", "Multilevel"]


@pytest.fixture(params=["senate-109", "senate-2011"])
def senate(request, stored):
    """The dataset's key, and its numbers of Democrats and Republicans."""
    if request.param == "senate-109":
        return "senate-109", 45, 55
    return stored(shared("prepared/senate-2011.csv")), 52, 48


def test_a_filter_and_facets_stay_in_force_on_every_page(app, senate):
    key, democrats, republicans = senate
    app.open(f"/bifold?dataset={key}").click("party")
    app.click(re.compile("^Democrat"), "checkbox").click(re.compile("^Republican"), "checkbox")
    app.choose("facet", "party (senators)")
    for mode in ("One map", "Recompute"):
        app.click(mode, within="#compare")
        for title in PAGES:
            app.visit(title)
            assert app.drawn, title
            assert f"{democrats + republicans} of 101 senators" in app.text("filters")
            assert sorted(app.facets()) == ["Democrat", "Republican"]
            assert f"{democrats} senators" in [text["text"] for text in app.texts()]
            assert app.overlaps() == [], title

    before = app.texts()
    app.page.reload()
    assert app.settle().texts() == before
    assert app.jobs == 0


@pytest.mark.parametrize("source", ["languages", "prepared/recipes-5000.csv.gz"])
def test_every_page_draws_without_a_click_or_page_scroll(app, stored, source):
    app.open(f"/bifold?dataset={stored(shared(source)) if '/' in source else source}")
    for title in PAGES:
        assert app.visit(title).drawn, title
        assert app.overlaps() == [], title
        assert app.page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [1280, 720]


def test_hover_names_a_node_and_a_click_shows_its_links(app):
    app.open("/bifold?dataset=southern-women")
    jobs = app.jobs
    app.click_at(next(point for point in app.points() if "Evelyn" in point["text"]))
    assert "Evelyn Jefferson" in app.page.locator("#plot .hovertext").text_content()
    assert "Linked to 8 events" in app.text("selected")
    assert "1 woman and 8 events" in app.click("Grow").text("selected")
    assert "8 of 14 events" in app.click("Just the events").click("Keep only").text("filters")
    assert app.jobs == jobs + 1


def test_a_histogram_is_brushed_and_its_ends_are_typed(app):
    app.open("/bifold?dataset=senate-109").click("date")
    box = app.page.locator(".tm-histogram").bounding_box()
    app.drag([(box["x"] + 2, box["y"] + 30), (box["x"] + box["width"] / 2, box["y"] + 30)])
    assert re.search(r"\d+ of 645 roll calls", app.text("filters"))
    assert "366 of 645 roll calls" in app.type("to.columns.date", "2005-12-31").text("filters")


def test_undo_redo_and_a_new_dataset(app):
    app.open("/bifold?dataset=presidents").choose("facet", "region (states)").search("Ohio")
    assert "Ohio" not in app.click("Undo").text("selected")
    assert app.click("Undo").facets() == []
    assert app.page.locator("select[name=facet] option:checked").inner_text() == "nothing"
    app.click("Redo").click("Redo")
    assert len(app.facets()) == 4
    assert "Ohio" in app.text("selected")
    app.choose("dataset", "Southern Women")
    assert not {"select", "facet"} & set(app.params)
    assert "18 women" in app.text("filters")


def test_zooming_in_shows_more_names_and_starts_no_job(app):
    app.open("/bifold?dataset=senate-109")
    names, jobs = {label["text"] for label in app.texts("label")}, app.jobs
    obama = next(point for point in app.points() if "Obama" in point["text"])
    app.page.mouse.move(obama["x"], obama["y"])
    for _ in range(8):
        app.page.mouse.wheel(0, -100)
    app.page.wait_for_function("location.search.includes('zoom=')")
    assert {label["text"] for label in app.settle().texts("label")} - names
    assert app.overlaps() == []
    assert {label["text"] for label in app.click("Show everything").texts("label")} == names
    assert app.jobs == jobs


def test_many_facets_are_paged_and_two_attributes_make_a_grid(app):
    first = app.open("/bifold?dataset=senate-109&facet=rows.state").facets()
    assert "50 panels, page 1 of 5" in app.text("chart-controls")
    assert len(first) == 12
    assert not set(first) & set(app.click("Later panels").facets())
    app.choose("facet", "region (senators)").choose("facet2", "result (roll calls)")
    assert len(app.facets()) == 8


def test_bad_input_is_named_and_the_rest_keeps_working(app):
    assert "no dataset 'nothing'" in app.open("/bifold?dataset=nothing").text("notice")
    assert app.choose("dataset", "Southern Women").drawn
    assert "no page 'pie'" in app.open("/pie").text("notice")

    assert "rows.height" in app.open("/summary?dataset=senate-109&facet=rows.height").text("alerts")
    assert app.drawn
    assert app.click("Dismiss").text("alerts") == ""

    app.open("/bifold?dataset=senate-109&from.columns.date=2030-01-01")
    assert "0 of 645 roll calls" in app.text("notice")
    assert app.click("Clear the filters").drawn

    app.go({"facet": "rows.party", "facet.mode": "recompute"})
    for title in PAGES:
        assert any(re.search(r"Too\s*small.*1\s*senator", text["text"]) for text in app.visit(title).texts())


def test_names_that_look_like_markup_stay_text(app, stored):
    app.open(f"/bifold?dataset={stored(ROOT / 'tests/inputs/markup.csv')}")
    assert {"<b>bold</b>", "%{x} $y$", "R&D"} <= {label["text"] for label in app.texts("label")}
    app.click_at(next(point for point in app.points() if "href" in point["text"]))
    assert '<a href="/x">link</a>' in app.page.locator("#plot .hovertext").text_content()
    assert '<a href="/x">link</a>' in app.text("selected")
    for title in PAGES:
        app.visit(title)
        assert app.page.locator("#method-page a[href='/x'], #plot a").count() == 0

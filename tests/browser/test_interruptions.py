"""Typing, double clicks, keys and Cancel, when a redraw or a job comes between."""

import pytest

from twomode.data.storage.groups_and_pins import Pin, UserEdits, save_edits

from support import shared
from support.server import Server


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("interruptions") / "home", "--port", 0) as server:
        yield server


def freeze(server):
    for worker in (workers := server.workers):
        worker.suspend()
    return workers


def test_typing_outlasts_a_redraw_and_a_bad_end_spares_the_other(app):
    app.open("/spherical?dataset=presidents").click("year", within="#filters")
    keys, low = app.page.keyboard, app.page.locator('input[name="from.columns.year"]')
    low.fill("1984")
    app.page.evaluate(
        "() => { window.answer = twomode.received; twomode.received = (r) => (window.late = r); }"
    )
    keys.press("Tab")
    keys.type("200")
    app.page.wait_for_function("window.late")
    app.page.evaluate("() => { twomode.received = answer; answer(late); }")
    app.settle()
    keys.type("5\n")
    assert app.settle().params["to.columns.year"] == "2005"
    assert "6 of" in app.text("filters")
    assert "soon" in app.type("to.columns.year", "soon").text("alerts")
    assert low.input_value() == "1984"


def test_keys_work_after_a_search_and_a_double_click_acts_once(app):
    app.open("/spherical?dataset=southern-women").search("Evelyn")
    app.page.keyboard.press("Escape")
    assert "select" not in app.settle().params
    app.search("Evelyn").page.keyboard.press("Control+z")
    assert "select" not in app.settle().params
    app.search("Evelyn").page.get_by_role("button", name="Keep", exact=True).dblclick()
    assert app.settle().page.locator(".tm-kept").count() == 1
    app.page.get_by_role("button", name="Export").dblclick(delay=150)
    assert app.settle().page.locator("#dialog").is_visible()


def test_cancel_holds_and_takes_the_old_caption_away(tab, own):
    app = tab(own).open("/spherical?dataset=southern-women")
    assert app.text("caption")
    freeze(own)
    app.page.get_by_role("button", name="Compare layouts").click()
    app.settle("working").page.get_by_role("button", name="Cancel").click()
    jobs = app.settle("stopped").jobs
    assert not app.text("caption")
    app.page.evaluate("twomode.go({'spherical.links': 'no'})")
    assert app.settle("stopped").jobs == jobs
    assert "Quickest" in app.click("Run again").text("caption")


def test_an_export_behind_compute_starts_the_job_where_it_can_be_cancelled(app, stored):
    key = stored(shared("prepared/recipes-all.csv.gz"))
    app.open("/summary?summary.search=bm-mdl&dataset=" + key)
    assert "This will take" in app.text("notice")
    app.click("Export").page.get_by_role("button", name="SVG").click()
    app.settle("working").page.get_by_role("button", name="Cancel").click()
    app.settle("stopped")


def test_the_report_shows_progress_and_outlasts_a_redraw(tab, own, monkeypatch):
    monkeypatch.setenv("TWOMODE_HOME", str(own.home))
    work = save_edits(UserEdits(pins=(Pin(title="Other seed", view="/spherical?spherical.seed=77"),)))
    app = tab(own).open(f"/spherical?dataset=presidents&work={work}")
    workers = freeze(own)
    app.click("Export").page.get_by_role("button", name="HTML").click()
    app.settle("working").page.get_by_role("progressbar").wait_for()
    app.page.get_by_role("button", name="Close").click()
    app.page.get_by_role("button", name="Light or dark").click()
    app.settle("working")
    with app.page.expect_download() as download:
        for worker in workers:
            worker.resume()
    assert "Other seed" in download.value.path().read_text()

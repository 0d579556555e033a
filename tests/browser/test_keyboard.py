"""Journeys with no pointer at all."""

import re
from pathlib import Path

import pytest

_FOCUSED = "(({ name, ariaLabel, textContent }) => name || ariaLabel || textContent)(document.activeElement)"


class Keys:
    def __init__(self, app):
        self.app, self.page = app, app.page

    @property
    def focused(self):
        return self.page.evaluate(_FOCUSED)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.app.settle()
        return self

    def tab_to(self, name, key="Tab"):
        for _ in range(70):
            self.page.keyboard.press(key)
            if self.focused.startswith(name):
                return self
        pytest.fail(f"{key} never reaches {name}")

    def back_to(self, name):
        return self.tab_to(name, "Shift+Tab")

    def walk_to(self, pattern):
        """Goes through the picture's marks, and gives what is read out for the first that matches."""
        for _ in range(80):
            self.page.keyboard.press("PageDown")
            if re.search(pattern, said := self.page.evaluate("document.getElementById('ring').textContent")):
                return said
        pytest.fail(f"No mark says {pattern}")


def test_filter_compare_set_find_undo_and_export(app):
    keys = Keys(app.open("/bifold?dataset=presidents"))
    keys.tab_to("region").press("Enter").tab_to("South").press("Space")
    assert "17 of 51 states" in app.text("filters")
    assert keys.focused.startswith("South")
    keys.press("Control+z")
    app.page.get_by_role("heading", name="51 states", exact=True).wait_for()
    keys.tab_to("facet").press("ArrowDown")
    assert (len(app.facets()), keys.focused) == (4, "facet")
    keys.tab_to("names").press("ArrowDown")
    assert (app.params["names"], keys.focused) == ("rows", "names")

    keys.press("/", *"ohio", "Enter")
    assert "Midwest" in app.text("selected")
    keys.tab_to("Clear").press("Enter")
    assert "select" not in app.params
    assert app.page.evaluate("document.activeElement.matches('#inspector :focus-visible')")

    keys.back_to("How to read").press("Enter")
    assert "Arrows" in app.text("dialog")
    keys.press("Escape").back_to("Export").press("Enter").tab_to("SVG")
    with app.page.expect_download() as download:
        keys.press("Enter")
    assert "Ohio" in Path(download.value.path()).read_text()
    assert keys.back_to("Close").press("Enter").focused == "Export"


@pytest.mark.parametrize("page", ["bifold", "spherical"])
def test_a_map_is_walked_selected_zoomed_and_moved(app, page):
    keys = Keys(app.open(f"/{page}?dataset=southern-women")).press("Tab", "Enter", "ArrowRight")
    ring = app.page.locator("#ring")
    start = ring.bounding_box()
    assert keys.press("ArrowUp").focused == "Picture" and ring.bounding_box()["y"] < start["y"]
    keys.walk_to("Nora Fayette")
    keys.press("Enter")
    assert "Nora Fayette" in app.page.locator(".tm-selected").inner_text()

    def edges_after(key):
        before = app.page.url
        keys.press(key).page.wait_for_function("before => location.href !== before", arg=before)
        return [float(end) for end in app.settle().params["zoom"].split(",")[:2]]

    left, right = edges_after("+")
    assert edges_after("Shift+ArrowRight") == pytest.approx(
        [end + (right - left) / 4 for end in (left, right)], abs=1e-3
    )
    assert "zoom" not in keys.press("0").app.params


def test_a_summary_block_is_selected_opened_and_left(app):
    keys = Keys(app.open("/summary?dataset=presidents")).press("Tab", "Enter")
    states, elections = re.search(
        r"(\d+) states × (\d+) elections", keys.walk_to(r"states × \d+ elections")
    ).groups()
    keys.press("Enter")
    assert f"{states} states and {elections} elections" in app.text("selected")
    keys.press("o")
    assert f"{states} states × {elections} elections" in app.text("chart-controls")
    keys.back_to("Back").press("Enter")
    assert "summary.chart" not in app.params
    assert keys.focused == "Open as matrix"


def test_a_supernode_is_opened_and_closed(app):
    keys = Keys(app.open("/multilevel?dataset=presidents")).press("Tab", "Enter")
    keys.walk_to("to open")
    assert "multilevel.open" in keys.press("o").app.params
    keys.walk_to("^Close")
    assert "multilevel.open" not in keys.press("Enter").app.params
    keys.walk_to("to open")
    keys.press("Enter").back_to("Open").press("Enter")
    assert "multilevel.open" in app.params
    assert keys.focused == "Close"
    assert "multilevel.open" not in keys.press("Enter").app.params


def test_a_file_is_opened_and_measured(app):
    keys = Keys(app.open("/"))
    app.page.get_by_text("Choose a file").wait_for()
    with app.page.expect_file_chooser() as chooser:
        keys.tab_to("Choose a file").press("Enter")
    chooser.value.set_files(Path(__file__).parents[1] / "inputs" / "edges.csv")
    app.page.wait_for_selector(".tm-import :focus")
    keys.tab_to("Open").press("Enter")
    app.page.wait_for_url(re.compile("dataset="))
    assert app.settle().page.evaluate("document.activeElement !== document.body")
    keys.back_to("Statistics").press("Enter").tab_to("Compare with chance").press("Space")
    assert "than chance" in app.text("caption")
    assert keys.focused == "Compare with chance"

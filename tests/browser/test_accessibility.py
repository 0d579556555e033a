import pytest
from axe_playwright_python.sync_playwright import Axe


def serious_faults(app):
    violations = Axe().run(app.page).response["violations"]
    return [
        (fault["id"], node["html"][:200])
        for fault in violations
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_axe_finds_no_serious_fault(tab, server, dark):
    app = (
        tab(server, dark=dark)
        .open("/bifold?dataset=presidents&facet=rows.region")
        .search("Ohio")
        .click("region")
    )
    for title in ("BiFold", "Spherical", "Summary", "Multilevel", "Statistics"):
        assert serious_faults(app.visit(title)) == [], title
    for dialog in ("How to read this page", "Export"):
        assert serious_faults(app.click(dialog)) == [], dialog
        app.click("Close")
    app.visit("Data").page.get_by_text("Southern Women").last.wait_for()
    assert serious_faults(app) == []


def test_the_keyboard_is_enough_to_filter_select_and_undo(app):
    def tab_to(name):
        for _ in range(40):
            keyboard.press("Tab")
            if app.page.evaluate("document.activeElement.textContent").startswith(name):
                return
        pytest.fail(f"Tab never reaches {name}")

    def press(key):
        keyboard.press(key)
        app.settle()

    keyboard = app.open("/bifold?dataset=senate-109").page.keyboard
    tab_to("party")
    press("Enter")
    tab_to("Democrat")
    press("Space")
    assert "45 of 101 senators" in app.text("filters")
    assert app.page.evaluate("document.activeElement.textContent").startswith("Democrat")
    press("Control+z")
    app.page.get_by_role("heading", name="101 senators", exact=True).wait_for()
    press("/")
    keyboard.type("obama")
    press("Enter")
    assert "Illinois" in app.text("selected")

import pytest
from axe_playwright_python.sync_playwright import Axe


def serious_faults(app, within=None):
    violations = Axe().run(app.page, context=within).response["violations"]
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
    for steps in (["How to read this page"], ["Export"], ["Export", "Methods…"], ["Pin"], ["Full table"]):
        for step in steps:
            app.click(step)
        assert serious_faults(app, "#dialog") == [], steps
        app.click("Close")
    app.visit("Data").page.get_by_text("Southern Women").last.wait_for()
    assert serious_faults(app) == []

import pytest

from twomode.pages.core.registry import PAGE_TITLES

from support.axe import serious_faults


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_axe_finds_no_serious_fault(tab, server, dark):
    app = (
        tab(server, dark=dark)
        .open("/bifold?dataset=presidents&facet=rows.region")
        .search("Ohio")
        .click("region")
    )
    for title in PAGE_TITLES.values():
        assert serious_faults(app.visit(title)) == [], title
    for steps in (["How to read this page"], ["Export"], ["Export", "Methods…"], ["Pin"], ["Full table"]):
        for step in steps:
            app.click(step)
        if steps == ["Full table"]:
            # The grid's script loads late, and its header is empty until then.
            app.page.wait_for_selector("#dialog .ag-cell")
        assert serious_faults(app, "#dialog") == [], steps
        app.click("Close")
    app.visit("Data").page.get_by_text("Southern Women").last.wait_for()
    assert serious_faults(app) == []

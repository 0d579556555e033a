"""The statistics of counts, as a user meets them."""

import re


def test_nodes_are_sorted_selected_and_filtered_by_a_measure(app):
    app.open("/statistics?dataset=southern-women").click("Nodes").click("betweenness")
    first = app.page.locator("#chart-body tbody tr").first
    assert re.match(r"Nora Fayette\s+8\s", first.inner_text())
    app.click("Nora Fayette", within="#chart-body")
    assert first.get_attribute("class") == "selected" and "Nora Fayette" in app.text("selected")
    app.click("Roles")
    assert "Nora Fayette" in [label["text"] for label in app.texts("label")] and not app.overlaps()
    app.visit("Spherical").click("measures…").click("betweenness").type("from.rows:betweenness", 0.08)
    assert "3 of 18 women" in app.text("filters")

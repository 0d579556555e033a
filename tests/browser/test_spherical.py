import numpy as np
import pandas as pd

import twomode as tm

from support import shared


def on_screen(points):
    return np.array([(point["x"], point["y"]) for point in points])


def distances(app, side):
    centre = on_screen(app.points("arcs")).mean(axis=0)
    return np.linalg.norm(on_screen(app.points(side)) - centre, axis=1)


def test_the_senate_is_spread_out_and_swapped_without_a_new_job(app):
    app.open("/spherical?dataset=senate-109")
    jobs = app.jobs
    assert app.page.get_by_text("collapses to 2 poles").is_visible()
    app.click("Space them evenly").click("Show true angles")
    assert np.ptp(on_screen(app.points("row"))[:, 1]) < 10
    app.click("Space them evenly")
    assert np.ptp(on_screen(app.points("row"))[:, 1]) > 200
    assert distances(app, "row").max() < distances(app, "column").min()
    assert app.overlaps() == []
    app.choose("spherical.inside", "roll calls")
    assert distances(app, "row").min() > distances(app, "column").max()
    assert len(app.texts("label")) > 30 and app.overlaps() == []
    assert app.jobs == jobs


def test_an_arc_and_a_lasso_list_their_nodes(app):
    app.open("/spherical?dataset=tate")
    assert app.overlaps() == []
    arc = max(app.points("arcs"), key=lambda point: int(point["text"].split()[0].replace(",", "")))
    app.click_at(arc)
    assert arc["text"].split(" and ")[0] in app.text("inspector")
    app.choose("color.rows", "form")
    counts = app.page.evaluate("Array.from(plot.data.find((trace) => trace.name === 'row').customdata)")
    app.click_at(app.points("row")[np.argmax(counts)])
    assert f"{max(counts)} artworks" in app.text("inspector")
    (left, top), (right, bottom) = (
        on_screen(app.points("row")).min(axis=0) - 4,
        on_screen(app.points("row")).max(axis=0) + 4,
    )
    app.drag([(left, top), (right, top), (right, bottom), (left, bottom), (left, top + 5)])
    assert "4,205 artworks" in app.text("inspector")


def test_small_multiples_survive_a_reload(app):
    app.open("/spherical?dataset=tate")
    app.choose("facet", "decade (artworks)").click("Recompute")
    before = app.points("column", 1)
    app.page.reload()
    assert app.settle().facets() == ["1990s", "2000s", "2010s"]
    assert app.points("column", 1) == before and app.jobs == 0 and app.overlaps() == []


def test_the_layouts_share_a_selection_and_j_converges(app):
    app.open("/spherical?dataset=southern-women&spherical.chart=compare")
    assert app.facets() == [
        "Spherical",
        "Corrected spherical",
        "Earlier spherical",
        "Correspondence analysis",
        "Spectral",
        "Classical MDS",
        "Spring force",
        "Cross-entropy",
    ]
    assert sum("AUC 0." in text["text"] for text in app.texts()) == 8
    app.click_at(next(point for point in app.points("row", 6) if "Nora" in point["text"]))
    assert sum(label["text"].startswith("Nora") for label in app.texts("label")) == 8
    app.page.get_by_text("Did it settle?", exact=True).click()
    heights = on_screen(app.settle().points("kept"))[:, 1]
    assert heights[-1] < heights[0]
    assert (np.diff(heights) <= 0).all() and "J = 58.25" in app.text("caption")


def test_the_spheres_turn(app):
    app.open("/spherical?dataset=presidents")
    app.choose("spherical.dimensions", "Spheres (3-D)")
    before = on_screen(app.points("row"))
    app.drag([(500, 200), (600, 240)])
    assert np.abs(on_screen(app.points("row")) - before).max() > 20


def test_a_party_of_one_is_explained_beside_the_others(app, stored):
    key = stored(shared("prepared/senate-2011.csv"))
    app.open(f"/spherical?dataset={key}&facet=rows.party&facet.mode=recompute")
    assert [len(app.points("row", panel)) for panel in (0, 1)] == [52, 48]
    assert any("Too small" in text["text"] for text in app.texts())


def test_names_stay_text_and_a_table_without_contrast_says_why(app, stored):
    names = ["<b>bold</b>", "a & b", "%{x}"]
    app.open(f"/spherical?dataset={stored(tm.Dataset.from_matrix(pd.DataFrame(np.eye(3), columns=names)))}")
    assert set(names) <= {label["text"].replace("\u200b", "") for label in app.texts("label")}
    app.open(f"/spherical?dataset={stored(tm.Dataset.from_matrix(np.ones((3, 3))))}")
    assert "nothing sets their angles apart" in app.text("notice")


def test_an_arc_can_be_clicked_near_its_end(app):
    app.open("/spherical?dataset=presidents&spherical.even=yes")
    arcs = app.points("arcs")
    centre, middle = on_screen(arcs).mean(axis=0) @ [1, 1j], on_screen(arcs)[3] @ [1, 1j]
    end = centre + (middle - centre) * np.exp(1j * np.radians(6.5))
    app.click_at({"x": end.real, "y": end.imag})
    selected = app.params["select"]
    assert app.go({"select": None}).click_at(arcs[3]).params["select"] == selected

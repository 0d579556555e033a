"""Exploring a hierarchy by mouse and keyboard."""

import pytest

from support import ROOT, shared

SENATE = "/multilevel?dataset=senate-109"

_NODES = """() => {
  const plot = document.getElementById("plot"), box = plot.getBoundingClientRect();
  const { xaxis: x, yaxis: y } = plot._fullLayout;
  const [left, top] = [box.left + x._offset, box.top + y._offset];
  const at = (trace, i) => ({ x: left + x.l2p(trace.x[i]), y: top + y.l2p(trace.y[i]) });
  const own = (...names) => plot.data.filter((trace) => names.includes(trace.name) && trace.xaxis === "x");
  const nodes = own("row", "column").flatMap((trace) =>
    trace.ids.map((id, i) => [id, { ...at(trace, i), text: trace.text[i], size: trace.marker.size[i] }]));
  return [Object.fromEntries(nodes), own("box").map((trace) => [at(trace, 0), at(trace, 2)])];
}"""


def nodes(app):
    """Those that the tools act on, by id."""
    return app.page.evaluate(_NODES)[0]


def boxes(app):
    return [(low["x"], low["y"], high["x"], high["y"]) for low, high in app.page.evaluate(_NODES)[1]]


def xy(point, right=0, down=0):
    return point["x"] + right, point["y"] + down


def inside(point, box):
    return box[0] < point["x"] < box[2] and box[1] < point["y"] < box[3]


def largest(found, side="r"):
    return max((key for key in found if key.startswith(side)), key=lambda key: found[key]["size"])


def click(app, point, clicks=1):
    # Plotly looks for the point under the pointer only every 50 ms.
    app.page.mouse.move(*xy(point))
    app.page.wait_for_timeout(70)
    app.page.mouse.click(*xy(point), click_count=clicks)
    app.settle()


def title(box):
    return {"x": box[0] + 22, "y": box[1] + 9}


def test_open_down_to_single_nodes_and_close_again_with_no_job_and_no_jump(app):
    before, jobs = nodes(app.open(SENATE)), app.jobs
    assert "Weak links are hidden" in app.text("caption")
    parent = largest(before)
    click(app, before[parent])
    assert all(
        fact in app.text("details") for fact in (parent, "level", "children", "parent", "degree", "strength")
    )
    app.click("Open")
    now = nodes(app)
    children = {key: point for key, point in now.items() if key not in before}
    assert parent not in now
    assert len(children) > 1
    assert all(inside(point, boxes(app)[0]) for point in children.values())
    assert len(now.keys() & before.keys()) > 0.8 * len(before)  # The box may cover a few.
    assert all(now[key] == before[key] for key in now.keys() & before.keys())

    click(app, children[largest(children)], clicks=2)
    assert len(boxes(app)) == 2
    assert not app.overlaps()
    click(app, next(point for key, point in nodes(app).items() if key.startswith("r0.")))
    assert "(D-" in app.text("selected") or "(R-" in app.text("selected")
    assert largest(children) in app.text("details")
    assert app.jobs == jobs

    opened = boxes(app)
    app.page.reload()
    assert boxes(app.settle()) == opened
    cross = app.texts("close")[0]
    app.page.mouse.click(cross["x"] + cross["width"] / 2, cross["y"] + cross["height"] / 2)
    assert nodes(app.settle()) == before
    assert app.jobs == 0


def test_drag_a_node_a_region_and_a_box(app):
    before = nodes(app.open(SENATE))
    key = largest(before)
    app.drag([xy(before[key]), xy(before[key], 40, 25)])
    moved = nodes(app)
    assert xy(moved.pop(key)) == pytest.approx(xy(before[key], 40, 25), abs=1.5)
    assert moved == {other: point for other, point in before.items() if other != key}
    assert nodes(app.click("Tidy")) == before

    region = (250, 122, 560, 380)
    held = [key for key, point in before.items() if inside(point, region)]
    app.drag([region[:2], region[2:]]).drag([xy(before[held[0]]), xy(before[held[0]], 12, 30)])
    assert len(held) > 2
    for key, point in nodes(app).items():
        assert xy(point) == pytest.approx(xy(before[key], *(12, 30) * (key in held)), abs=1.5)

    app.open(SENATE)
    click(app, before[largest(before)], clicks=2)
    first = boxes(app)[0]
    app.drag([xy(title(first)), (420, 200)])
    left, top, right, bottom = boxes(app)[0]
    assert (left, top, right - left) == pytest.approx((398, 191, first[2] - first[0]), abs=1.5)
    app.drag([(right - 3, bottom - 3), (right + 17, bottom + 147)])
    assert boxes(app)[0] == pytest.approx((left, top, right + 20, bottom + 150), abs=1.5)
    children = [point for key, point in nodes(app).items() if key not in before]
    assert all(inside(point, boxes(app)[0]) for point in children)
    assert max(point["y"] for point in children) > bottom + 90
    app.page.keyboard.press("Control+z")
    app.page.wait_for_timeout(100)
    assert boxes(app.settle())[0] == pytest.approx((left, top, right, bottom))


def test_open_a_region_and_join_two_boxes(app):
    before = nodes(app.open(SENATE))
    app.click("Drag opens", "switch").drag([(250, 122), (540, 360)])
    children = [point for key, point in nodes(app).items() if key not in before]
    assert len(boxes(app)) == 1
    assert len(children) > 8
    assert all(inside(point, boxes(app)[0]) for point in children)

    app.click("Tidy")
    for side in "rc":
        shut = {key: point for key, point in nodes(app).items() if key in before}
        click(app, shut[largest(shut, side)], clicks=2)
    apart, (one, two) = nodes(app).keys() - before.keys(), boxes(app)
    click(app, title(one))
    app.page.keyboard.down("Shift")
    click(app, title(two))
    app.page.keyboard.up("Shift")
    app.click("Join")
    assert len(boxes(app)) == 1
    assert nodes(app).keys() - before.keys() == apart


def test_search_opens_the_path_and_tools_keep_to_the_level_in_focus(app):
    top = largest(nodes(app.open(SENATE)))[1]
    app.search("Obama")
    found = [point for point in nodes(app).values() if point["text"].startswith("<b>Obama (D-IL)</b>")]
    assert inside(found[0], boxes(app)[-1])

    app.page.click("#settings summary:text-is('Levels')")
    app.choose("multilevel.focus", "level 0")
    assert {key[1] for key in nodes(app)} == {"0"}
    app.page.click("#settings summary:text-is('Look')")
    app.type("multilevel.node-color.0", "#11aa77").type("multilevel.background", "#101010")
    app.choose("multilevel.focus", "all levels")
    fills = app.page.evaluate(
        "plot.data.filter(t => t.name === 'row').flatMap(t => t.ids.map((id, i) => [id[1], t.marker.color[i]]))"
    )
    assert {level for level, color in fills if color == "#11aa77"} == {"0"}
    assert top in {level for level, color in fills}
    assert app.page.evaluate("plot.layout.paper_bgcolor") == "#101010"


def test_filter_facet_guide_and_read_the_levels(app, stored):
    app.open(f"/multilevel?dataset={stored(shared('prepared/senate-2011.csv'))}")
    app.choose("facet", "party (senators)")
    assert len(app.facets()) == 3
    assert not app.overlaps()
    app.click("Recompute")
    assert [len(app.points("row", panel)) for panel in (0, 1)] == [15, 15]
    app.choose("facet", "nothing").go({"only.rows.party": "Republican"})
    assert "48 of 101" in app.text("filters")

    app.search("Snowe").page.click("#settings summary:text-is('Pivots and attributes')")
    app.click("Use the selection").go({"select": None})
    assert not boxes(app)
    assert [
        p for p in nodes(app).values() if "snowe" in p["text"].lower() and "Double-click" not in p["text"]
    ]

    app.click("Levels", within="#tabs")
    cells = app.texts("table")
    assert [cell["text"] for cell in cells[:2]] == ["0", "48"]
    assert not app.overlaps()
    app.page.mouse.click(cells[6]["x"] + 3, cells[6]["y"] + 6)
    assert {key[1] for key in nodes(app.settle())} == {"1"}


def test_names_stay_text(app, stored):
    key = stored(ROOT / "tests" / "inputs" / "markup.csv")
    found = nodes(app.open(f"/multilevel?dataset={key}&multilevel.rows=1&multilevel.columns=1"))
    click(app, found[largest(found)], clicks=2)
    assert any("<" in label["text"] for label in app.texts("label"))
    assert app.page.locator("#plot a, #plot img, #plot script").count() == 0


def test_a_box_cannot_be_dragged_out_of_the_picture(app):
    found = nodes(app.open(SENATE))
    click(app, found[largest(found)], 2)
    plot = app.page.locator("#plot").bounding_box()
    for corner in ((2, 2), (1278, 718)):
        before = boxes(app)[0]
        left, top, right, bottom = boxes(app.drag([xy(title(before)), corner]))[0]
        assert left != before[0]
        assert plot["x"] - 1 <= left and right <= plot["x"] + plot["width"] + 1
        assert plot["y"] - 1 <= top and bottom <= plot["y"] + plot["height"] + 1

"""The shared drawing, without a browser."""

import numpy as np
import pandas as pd
import pytest
from plotly.io.json import to_json_plotly

import twomode as tm
from twomode.components.color.coloring import category_coloring
from twomode.components.figure import transport
from twomode.components.figure.canvas import Canvas
from twomode.components.figure.indexed_array import take
from twomode.components.figure.label_placer import LabelPlacer
from twomode.components.figure.labels import Label
from twomode.components.figure.legend import Entry, LegendGroup
from twomode.components.figure.render_options import Bounds, RenderOptions
from twomode.components.figure.text import shorten, text_width
from twomode.components.node_map.bubbles import bubble_name, find_bubbles, tooltips
from twomode.components.node_map.color_rings import find_color_rings
from twomode.components.node_map.figure import Placement, node_map
from twomode.components.node_map.rotation import project
from twomode.data.query.selection import Selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View


def scene(address):
    return build_scene(View.parse(address), RenderOptions())


def test_labels_keep_clear_of_each_other_and_of_the_edges():
    x, y = np.random.default_rng(0).random((2, 400)) * [[300], [200]]
    labels = [
        Label(across, down, f"name number {n}") for n, (across, down) in enumerate(zip(x, y, strict=True))
    ]
    placed = list(LabelPlacer(300, 200).place(labels, x, y, most=400))
    assert placed[0].label is labels[0]
    assert len(placed) > 15
    centres = np.array([(one.label.x + one.right, one.label.y + one.down) for one in placed])
    halves = np.array([(text_width(one.text, 11) / 2, 5.5) for one in placed])
    touching = (np.abs(centres[:, None] - centres) < halves[:, None] + halves).all(axis=2)
    assert touching.sum() == len(placed)
    assert (centres - halves >= 0).all()
    assert (centres + halves <= [300, 200]).all()


def test_names_leave_a_crowd_visible_when_far_nodes_squeeze_it():
    rng = np.random.default_rng(0)
    dataset = tm.Dataset.from_matrix(rng.random((2000, 2000)) < 0.002)
    context = build_scene(View.parse("/bifold"), RenderOptions(), dataset=dataset)
    rows, columns = rng.random((2, 2000, 2))

    def names():
        figure = node_map(context, Placement(rows.copy(), columns)).picture().figure
        return sum(note.get("name") == "label" for note in figure["layout"]["annotations"])

    spread_out = names()
    rows[:2] = (-0.7, -0.7), (1.7, 1.7)
    assert 10 < names() < 0.75 * spread_out


def test_a_label_takes_the_side_that_no_line_crosses():
    placer, at = LabelPlacer(300, 200), np.array([100.0])
    placer.add_lines(np.array([[100, 100]]), np.array([[290, 100]]))
    (placed,) = placer.place([Label(0, 0, "robin")], at, at, most=1)
    assert placed.right < 0 and not placed.covers


def test_a_name_that_is_crowded_out_gets_to_choose_first():
    x, y = np.array([60.0, 98.0]), np.array([8.0, 8.0])
    placed = LabelPlacer(120, 16).place([Label(0, 0, "robin"), Label(0, 0, "wren")], x, y, most=5)
    assert [(one.text, one.right < 0) for one in placed] == [("robin", True), ("wren", True)]


def test_a_bubble_shows_that_its_name_is_cut():
    dataset = tm.Dataset.from_matrix(
        pd.DataFrame(np.ones((2, 1)), index=["Autographa sp1 M_PL_006 bis", "b"])
    )
    bubbles = find_bubbles(np.zeros((2, 2)), np.arange(2), 1e-3, most=100)
    assert bubble_name(dataset, "row", bubbles, 0).endswith("… +1")


def test_shortened_text_fits():
    assert shorten("robin", 100, 12) == "robin"
    assert 80 < text_width(shorten("Wide WORDS " * 9, 100, 12), 12) <= 100


def test_panels_share_one_scale_with_a_1_to_1_aspect():
    subplots = Canvas(RenderOptions(800, 500)).grid([(name, "") for name in "abcde"])
    for subplot in subplots:
        subplot.as_map(Bounds(-3, 1, 0, 1))
        (x0, x1), (y0, y1) = subplot.to_pixels(np.array([0.0, 1.0]), np.array([0.0, 1.0]))
        assert x1 - x0 == pytest.approx(y0 - y1)
        assert subplot.view == pytest.approx(subplots[0].view)
        assert subplot.view.left < -3


@pytest.mark.parametrize(("entries", "in_the_gap"), [(6, True), (90, False)])
def test_the_legend_fills_the_gap_beside_a_third_panel_if_it_fits(entries, in_the_gap):
    legend = [LegendGroup("Kind", [Entry(f"kind {n}", "#123456") for n in range(entries)])]
    canvas = Canvas(RenderOptions(800, 560), legend)
    boxes = [subplot.box for subplot in canvas.grid([(name, "") for name in "abc"])]
    texts = [text for text in canvas.picture().figure["layout"]["annotations"] if text["name"] == "legend"]
    x, y = np.array([(800 * text["x"], 560 * (1 - text["y"])) for text in texts]).T
    assert len(texts) == entries + 1 and x.max() < 750 and y.max() < 555
    assert not any(
        ((x > left) & (x < left + w) & (y > top) & (y < top + h)).any() for left, top, w, h in boxes
    )
    assert (boxes[2].top + boxes[2].height > 545) == in_the_gap


def test_each_colour_of_a_bubble_shows_its_share_of_the_area():
    codes = np.array([2] * 5 + [0] * 3 + [1] * 2 + [1, 1])
    coloring = category_coloring("row", "", codes, list("abc"), ["#000001", "#000002", "#000003"])
    bubbles = find_bubbles(np.repeat([[0.0, 0], [1, 1]], [10, 2], axis=0), np.arange(12), 1e-3, most=100)
    rings = find_color_rings(bubbles, np.array([20.0, 20.0]), coloring)
    assert rings.bubbles.tolist() == [0, 0] and rings.codes.tolist() == [0, 1]
    assert -np.diff([20**2, *rings.sizes**2, 0]) / 20**2 == pytest.approx([0.5, 0.3, 0.2])


def test_what_is_taken_twice_still_names_its_first_sources():
    one, two = np.array([10.0, 11.0]), np.array([20.0])
    taken = take(np.array([2, 0]), take(np.array([2, 1, 1]), one, two))
    assert taken.tolist() == np.concatenate(taken.sources)[taken.index].tolist() == [11, 20]
    assert taken.sources[0] is one and not (taken + 1).sources


def test_turning_keeps_distances():
    positions = np.random.default_rng(0).normal(size=(6, 3))
    turned = project(positions, RenderOptions(rotation=(70, -30)))
    assert turned @ turned.T == pytest.approx(positions @ positions.T)
    assert project(np.array([[0.0, 0, 1]]), RenderOptions(rotation=(90, 0)))[0] == pytest.approx([1, 0, 0])


def test_nodes_on_one_spot_are_one_marker_that_names_them():
    dataset = tm.Dataset.from_matrix(pd.DataFrame(np.ones((3, 1)), index=["<b>", "far", "R&D"]))
    bubbles = find_bubbles(np.array([[0, 0], [1, 1], [0, 1e-9]]), np.arange(3), 1e-3, most=100)
    assert bubbles.counts.tolist() == [2, 1]
    assert tooltips(dataset, "row", bubbles).tolist() == [
        "<b>2 rows</b><br>&lt;b&gt;<br>R&amp;D",
        "<b>far</b>",
    ]


def test_a_crowd_is_merged_down_to_the_limit_and_loses_no_node():
    bubbles = find_bubbles(
        np.random.default_rng(0).normal(size=(20_000, 2)), np.arange(20_000), 1e-4, most=500
    )
    assert 100 < len(bubbles) <= 500
    assert bubbles.counts.sum() == 20_000


def test_a_value_keeps_its_colour_under_a_filter():
    def color(address):
        coloring = scene(f"/bifold?dataset=senate-109&color.rows=rows.region{address}").coloring("row")
        return {coloring.labels[code]: coloring.palette[code] for code in coloring.codes}

    assert color("&only.rows.region=Northeast") == {"Northeast": color("")["Northeast"]}
    assert len(set(color("").values())) == 4


def test_colour_by_neighbours_gives_their_share():
    shown = scene("/bifold?dataset=presidents&color.rows=near:columns.party")
    dataset, coloring = shown.dataset, shown.coloring("row")
    high = coloring.legend.entries[1].high.removeprefix("all ")
    share = dataset.biadjacency @ (dataset.columns.party == high).to_numpy(float) / dataset.degrees("row")
    assert coloring.codes / coloring.codes.max() == pytest.approx(share, abs=0.03)


def test_a_new_colour_sends_no_position_or_name_again():
    first = transport.pack(scene("/bifold?dataset=tate").draw().figure, ())
    second = transport.pack(
        scene("/bifold?dataset=tate&color.rows=rows:degree").draw().figure, first["arrays"]
    )
    sizes = [len(to_json_plotly(sent["arrays"])) for sent in (first, second)]
    assert 0 < sizes[1] < sizes[0] / 10
    assert second["figure"]["data"][0]["x"] == first["figure"]["data"][0]["x"]


@pytest.mark.parametrize(
    "address",
    [
        "/bifold?dataset=flights",
        "/spherical?dataset=flights",
        "/spherical?dataset=tate&facet=rows.decade",
        "/spherical?dataset=senate-109",
        "/spherical?dataset=tate&spherical.dimensions=3",
    ],
)
def test_colours_names_and_selections_travel_as_indices(address):
    results = {}

    def packed(more, selection, held):
        def lookup(task):
            return results.get(task.key) or results.setdefault(task.key, task.run())

        shown = build_scene(View.parse(address + more), RenderOptions(), lookup=lookup)
        shown.selection = selection
        figure = shown.draw().figure
        marks = [
            t for t in figure["data"] if t.get("name") in ("row", "column", "bars", "links", "faint links")
        ]
        assert not selection or any(trace["name"] == "links" for trace in marks)
        return transport.pack([{key: t.get(key) for key in ("x", "y", "text", "meta")} for t in marks], held)

    held, one = packed("", Selection(), ())["arrays"], Selection.on("column", np.array([4]))
    assert {"f4", None} <= {array.get("type") for array in held.values()}
    for more, selection in [
        ("&color.rows=rows:degree&color.columns=columns:degree", Selection()),
        ("&color.rows=plain&names=none", one),
        ("", Selection.on("row", np.arange(40))),
    ]:
        assert {array.get("type") for array in packed(more, selection, held)["arrays"].values()} <= {
            "u1",
            "u2",
        }


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("facet=rows.height", "no attribute 'rows.height'"),
        ("only.rows.height=3", "no attribute 'rows.height'"),
        ("from.columns.date=soon", "'soon'"),
        ("color.rows=rows.height", "no attribute 'rows.height'"),
        ("bifold.model=best", "'best'"),
        ("bifold.chart=pie", "'pie'"),
        ("select=AWR_vf1rYGBgAAA", "does not belong"),
        ("keep=x", "does not belong"),
        ("work=0123456789abcdef0123", "not on this computer"),
    ],
)
def test_a_bad_parameter_is_reported_and_the_rest_is_drawn(query, cause):
    shown = scene(f"/bifold?dataset=senate-109&{query}")
    assert shown.draw().figure["data"]
    ((words, cure),) = shown.problems.items()
    assert cause in words
    assert shown.view.changed(cure).address == "/bifold?dataset=senate-109"

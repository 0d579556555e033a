"""Keys are true of the marks, greyscale tells all values apart, and what goes with a figure is true of it."""

import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.export.svg.colors import Colors
from twomode.components.figure.classes import round_classes
from twomode.components.figure.legend import Entry, Key
from twomode.components.figure.render_options import RenderOptions
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.figure_extras import figure_table
from twomode.pages.export.printing import printed
from twomode.pages.export.report import export_report

from support.studies import senate_files

bundled, results = cache(tm.load), {}


def remembered(task):
    if task.key not in results:
        results[task.key] = task.run()
    return results[task.key]


def scene_of(dataset, address):
    dataset = bundled(dataset) if isinstance(dataset, str) else dataset
    return build_scene(View.parse(address), RenderOptions(), dataset=dataset, lookup=remembered)


@pytest.fixture(params=["screen", "print"])
def draw(request):
    def drawn(dataset, address):
        scene = scene_of(dataset, f"{address}&figure.width=175&figure.height=150")
        return scene.draw() if request.param == "screen" else printed(scene).picture

    return drawn


def key(picture, title):
    return next(g.entries for g in picture.contents.legend if isinstance(g, Key) and g.title == title)


def numbers(label):
    return [float(text.replace(",", "")) for text in re.findall(r"\d[\d,.]*", label)]


def traces(picture, name):
    return [trace for trace in picture.figure["data"] if trace.get("name") == name]


def data(picture):
    return pd.concat([table() for _, table in picture.contents.tables])


def assert_by_area(entries, values, sizes):
    """The samples lie on the marks' own line of area against value, and so does the least size."""
    free = (sizes > sizes.min() + 0.01) & (sizes < sizes.max() + 0.01 - 0.02 * ("≥" in entries[-1].label))
    slopes = sizes[free] ** 2 / values[free]
    assert len(entries) > 1 and np.ptp(slopes) < 0.01 * slopes.mean()
    for entry in entries:
        expected = np.clip(np.sqrt(slopes.mean() * numbers(entry.label)[0]), sizes.min(), None)
        assert entry.size == pytest.approx(sizes.max() if "≥" in entry.label else expected, rel=0.01)


def test_a_bubbles_key_has_the_size_of_so_many_at_one_spot(draw):
    picture = draw("presidents", "/bifold?")
    rows = data(picture).query("side == 'row'")
    assert_by_area(key(picture, "States at one spot"), rows.at_this_spot.to_numpy(), rows.diameter.to_numpy())
    assert set(np.round(traces(picture, "row")[0]["marker"]["size"].astype(float), 1)) == set(
        rows.diameter.round(1)
    )


def test_multilevels_panels_have_one_key_and_no_marker_too_small_to_see(draw):
    picture = draw("rmbl", "/multilevel?facet=links.year")
    markers = data(picture).query("mark == 'row' and members > 0")
    sizes = np.concatenate([trace["marker"]["size"] for trace in traces(picture, "row")])
    assert_by_area(key(picture, "Weight"), markers.weight.to_numpy(), sizes)
    assert sizes.min() >= 7.99 and "sized by their weight" in picture.reading
    widths = {trace["line"]["width"] for trace in traces(picture, "links")}
    assert widths == {entry.size for entry in key(picture, "Weight on a line")}


def test_a_graph_has_as_many_lines_of_each_width_as_links_in_that_class(draw):
    picture, weights = draw("rmbl", "/network?network.chart=graph"), bundled("rmbl").biadjacency.data
    counts = {trace["line"]["width"]: len(trace["x"]) // 3 for trace in traces(picture, "links")}
    for entry in key(picture, "Weight"):
        low, high = numbers(entry.label)[0], numbers(entry.label)[-1]
        assert counts.pop(entry.size) == ((weights >= low) & (weights <= high)).sum()
    assert not counts


def test_a_summarys_scale_bars_measure_its_blocks(draw):
    picture = draw("presidents", "/summary?summary.chart=matrix")
    blocks = data(picture)
    tiles = next(t for t in picture.figure["data"] if t.get("name") == "blocks")
    for title, counts, pixels in (
        ("Height", blocks.rows, tiles["width"]),
        ("Width", blocks["columns"], tiles["x"]),
    ):
        (bar,) = key(picture, title)
        assert np.asarray(pixels) == pytest.approx(counts * bar.size / numbers(bar.label)[0], rel=1e-3)


def test_merged_cells_of_all_panels_are_shaded_as_the_key_says():
    cells = np.random.default_rng(0).random((20_000, 8)) < np.repeat([0.7, 0.1], 4)
    dataset = tm.read(pd.DataFrame(cells * 1, columns=list("abcdefgh")).rename(index="r{}".format))
    dataset = replace(dataset, columns=dataset.columns.assign(kind=list("xxxxyyyy")))
    picture = scene_of(dataset, "/network?network.chart=matrix&facet=columns.kind").draw()
    middles = {
        entry.color: np.mean(numbers(entry.label.replace("<", "0–")))
        for entry in key(picture, "Cells linked, %")
    }
    for heat, share in zip(traces(picture, "cells"), (35, 5), strict=True):
        shades = np.array([middles.get(color, 0) for _, color in heat["colorscale"]])
        assert shades[heat["z"]].mean() == pytest.approx(share, abs=5)


@pytest.mark.parametrize("seed", range(20))
def test_every_value_lies_within_its_classs_label(seed):
    rng = np.random.default_rng(seed)
    values = rng.lognormal(rng.uniform(-4, 6), rng.uniform(0.05, 3), 200)
    values = np.ceil(values) if seed % 2 else values
    classes = round_classes(values, 5)
    assert len(classes.labels) <= 5
    for value, label in zip(values, np.array(classes.labels)[classes.of(values)], strict=True):
        ends = numbers(label)
        assert ends[0] * (label[0] != "<") <= value <= (np.inf if label[0] == "≥" else ends[-1])


@pytest.mark.parametrize(
    ("dataset", "address"),
    [("rmbl", "/bifold?color.columns=columns.family"), ("presidents", "/bifold?"), ("rmbl", "/spherical?")],
)
def test_greyscale_gives_every_value_a_marker_and_a_texture_of_its_own(dataset, address):
    figure = printed(scene_of(dataset, f"{address}&figure.grey=yes"))
    colors = Colors(figure.picture.contents, figure.style)
    groups = [group.entries for group in figure.picture.contents.legend if not isinstance(group, Key)]
    entries = [entry for group in groups for entry in group if isinstance(entry, Entry) and entry.symbol]
    assert len({colors.marker(entry.symbol, entry.color, 1) for entry in entries}) == len(entries) > 5
    assert len({colors.area(entry.color) for entry in entries}) == len({entry.color for entry in entries})
    assert all(len(set(color)) == 1 for color in re.findall(r'="#(\w\w)(\w\w)(\w\w)"', figure.svg()))


senate = cache(lambda: tm.read(senate_files("votes", "members")))


def test_the_two_ends_of_a_difference_differ_in_greyscale():
    figure = printed(
        scene_of(senate(), "/change?change.chart=difference&facet=columns.congress&figure.grey=yes")
    )
    (less, *_, more), colors = (
        figure.picture.contents.legend[0].entries[0].colors,
        Colors(figure.picture.contents, figure.style),
    )
    assert "url" in colors.area(less) and "url" not in colors.area(more)


@pytest.mark.parametrize("chart", ["map", "density"])
def test_a_senator_has_the_party_of_each_panels_congress(chart):
    scene = scene_of(
        senate(),
        f"/bifold?bifold.chart={chart}&facet=columns.congress&color.rows=rows.party&figure.width=175",
    )
    specter = figure_table(scene, printed(scene)).query("name.str.startswith('SPECTER')").set_index("panel")
    assert specter.colour[["110", "111"]].tolist() == ["Republican", "Democrat"]


def test_the_data_of_a_summary_and_of_a_table_are_their_blocks_and_cells():
    scene = scene_of("presidents", "/summary?summary.density=0&figure.width=175")
    blocks = figure_table(scene, printed(scene))
    assert blocks.links.sum() == 395
    assert (blocks.density * blocks.rows * blocks["columns"]).tolist() == pytest.approx(blocks.links.tolist())
    scene = scene_of("presidents", "/bifold?bifold.chart=table&figure.width=175")
    cells = figure_table(scene, printed(scene))
    assert len(cells) == 395 and cells.groupby("row").from_top.nunique().eq(1).all()


def test_the_report_has_a_figure_as_it_was_edited_or_says_why_not():
    def report(settings):
        return export_report(scene_of("presidents", f"/summary?dataset=presidents&{settings}"), {}).script

    edited = report("figure.width=85&figure.height=90&figure.font=7&figure.title=Mine&figure.grey=yes")
    svg = ElementTree.fromstring(re.search("<svg.*</svg>", edited["page"])[0])
    assert (svg.get("width"), svg.get("height"), edited["figures"]) == ("85mm", "90mm", [])
    assert "Mine" in svg.itertext() and "<figcaption>Mine. " in edited["page"]
    assert set(re.findall(r"url\(#(.*?)\)", edited["page"])) <= set(
        re.findall(' id="(figure0-.*?)"', edited["page"])
    )
    cramped = report("figure.width=30&figure.font=20")
    assert len(cramped["figures"]) == 1 and "too small" in cramped["page"]


def test_the_editor_says_when_no_font_has_a_names_letters():
    assert (
        "No font on this computer"
        in printed(scene_of("presidents", "/summary?figure.title=\U00030000")).notes[0]
    )


def test_a_roll_call_takes_its_colour_from_the_parties_of_its_own_congress():
    address = "/bifold?facet=columns.congress&color.columns=near:rows.party&figure.width=175"
    shown = figure_table(scene := scene_of(senate(), address), printed(scene)).query(
        "panel == '110' and side == 'column'"
    )
    alone = tm.read(senate_files("votes", "members")[:2])
    democrats, republicans = (
        (alone.rows.party == party).to_numpy() @ alone.biadjacency for party in ("Democrat", "Republican")
    )
    voted = democrats + republicans > 0
    shares = np.rint(23 * republicans[voted] / (democrats + republicans)[voted]) / 23
    assert sorted(pd.to_numeric(shown.colour, errors="coerce").dropna()) == pytest.approx(
        sorted(shares), abs=0.001
    )


def test_the_editor_says_when_markers_are_too_small_for_their_shapes():
    def warns(dataset):
        notes = printed(
            scene_of(dataset, "/statistics?statistics.chart=roles&figure.width=175&figure.grey=yes")
        ).notes
        return any("shapes" in note for note in notes)

    assert warns("flights") and not warns("presidents")

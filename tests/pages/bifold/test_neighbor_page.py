"""The page with the neighbour model, drawn without a browser."""

from functools import cache

import numpy as np
import pytest

import twomode as tm
from twomode.algorithms.bifold.regions import find_regions
from twomode.algorithms.faithfulness import faithfulness
from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage import visits
from twomode.data.storage.groups_and_pins import Pin
from twomode.pages.bifold.colors import coloring_of
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph, references
from twomode.pages.export.python_code import python_lines
from twomode.pages.saved.pins import address_of, current_view
from twomode.pages.saved.resuming import record_visit, resume_address

from support import shared

RESULTS = {}
load = cache(lambda name: tm.read(shared(name)) if "/" in name else tm.load(name))


def remembered(task):
    key = task.key, task.dataset
    if key not in RESULTS:
        RESULTS[key] = task.run()
    return RESULTS[key]


def scene_at(address, dataset=None):
    """At the size that the picture has in a window of 1280 × 720."""
    return build_scene(View.parse(address), RenderOptions(792, 560), dataset=dataset, lookup=remembered)


def names(picture, clickable):
    listed = enumerate(picture.figure["layout"]["annotations"])
    clicks = picture.gestures.annotations
    return {
        one["text"]: clicks.get(number)
        for number, one in listed
        if one.get("name") == "label" and (number in clicks) == clickable
    }


@pytest.mark.parametrize(
    ("query", "model"),
    [
        ("dataset=languages", "neighbors"),
        ("dataset=languages&only.rows.region=Europe", "neighbors"),
        ("dataset=languages&bifold.model=auto", "membership"),
        ("dataset=languages&bifold.beta=0.5", "membership"),
        ("dataset=languages&bifold.beta=0.5&bifold.ellipses=yes&bifold.model=neighbors", "neighbors"),
        ("dataset=southern-women", "hamming"),
    ],
)
def test_the_picture_the_code_and_the_paragraph_are_of_one_model(query, model):
    scene, variables = scene_at(f"/bifold?{query}"), {}
    exec(python_lines(scene), variables)
    assert scene.draw().figure and scene.result().model == model and not scene.problems
    assert (variables["result"].row_positions == scene.result().row_positions).all()
    ours = model == "neighbors"
    assert ("not one of the BiFold paper's" in paragraph(scene)) == ours and len(
        references(scene)
    ) == 1 + ours


def test_a_map_near_chance_says_so_and_offers_the_one_that_the_page_opens_on():
    poor, good = (scene_at(f"/bifold?dataset=languages{more}").draw() for more in ("&bifold.model=auto", ""))
    assert "by chance" in poor.fit and "lie close" not in poor.reading and "neighbors" in str(poor.controls)
    assert "chance" not in good.fit and "far clusters mean little" in good.reading and not good.controls
    assert "neighbour map was chosen" in good.notes[0]


def test_pins_and_visits_keep_their_model():
    def model(address):
        return scene_at(address).result().model

    here = scene_at("/bifold?dataset=languages")
    assert model(resume_address("languages")) == "neighbors"
    assert model(address_of(Pin(title="From the release", view="/bifold?names=rows"), here)) == "membership"
    assert (
        "neighbors" in current_view(here).view and model(address_of(current_view(here), here)) == "neighbors"
    )
    record_visit(here)
    assert model(resume_address("languages")) == "neighbors"
    visits.remember("languages", "", "/bifold?names=rows")
    assert model(resume_address("languages")) == "membership"
    visits.remember("languages", "", "/summary")
    assert model(resume_address("languages", "/bifold")) == "neighbors"


@pytest.mark.parametrize("name", ["tate", "prepared/recipes-5000.csv.gz", "baskets/groceries.csv"])
def test_the_most_linked_columns_are_named(name):
    data = load(name)
    hubs = data.names("column")[np.argsort(-data.degrees("column"))[:20]]
    assert len(set(hubs) & names(scene_at("/bifold", data).draw(), clickable=False).keys()) >= 15


def test_a_region_is_named_by_its_cuisines_ingredients_and_a_zoom_gives_finer_ones():
    data = load("prepared/recipes-5000.csv.gz")
    scene = scene_at("/bifold", data)
    regions = names(scene.draw(), clickable=True)
    rows = next(click() for text, click in regions.items() if "sesame_oil" in text).rows
    assert (data.rows["cuisine"].iloc[rows] == "EastAsian").mean() > 0.8
    x, y = np.median(scene.result().row_positions[rows], axis=0)
    finer = names(
        scene_at(f"/bifold?zoom={x - 0.4},{x + 0.4},{y - 0.3},{y + 0.3}", data).draw(), clickable=True
    )
    assert len(finer) >= 4 and max(len(click().rows) for click in finer.values()) < len(rows) / 2


def test_regions_are_named_by_what_sets_them_apart_and_not_by_what_all_share():
    random, group = np.random.default_rng(0), np.arange(90) % 3
    links = tm.Dataset.from_matrix(np.column_stack([np.eye(3)[group], np.ones(90)])).biadjacency
    found = find_regions(links, 20 * np.eye(3)[group, :2] + random.random((90, 2)), 3)
    assert sorted((one.typical.tolist(), set(group[one.members])) for one in found) == [
        ([n], {n}) for n in range(3)
    ]


def test_a_hub_is_larger_than_any_pile_of_rows():
    traces = {trace.get("name"): trace for trace in scene_at("/bifold?dataset=tate").draw().figure["data"]}
    assert np.max(traces["column"]["marker"]["size"]) > np.max(traces["row"]["marker"]["size"])


def test_a_small_web_draws_its_links_and_sizes_both_sides_by_those_in_each_panel():
    scene = scene_at("/bifold?facet=links.site", load("webs/vazquez_8_sites.csv"))
    traces = scene.draw().figure["data"]
    assert len({trace["xaxis"] for trace in traces if trace.get("name") == "links"}) == 8
    per_link = [
        float(np.max(trace["marker"]["size"])) ** 2 / panel.dataset.degrees(side).max()
        for side in ("row", "column")
        for trace, panel in zip((one for one in traces if one.get("name") == side), scene.panels, strict=True)
    ]
    assert per_link == pytest.approx([per_link[0]] * 16, rel=1e-4)


def test_serial_numbers_take_no_room_unless_asked_for():
    data = load("konect/out.moreno_crime_crime")
    unasked, asked = (
        names(scene_at(f"/bifold{more}", data).draw(), False) for more in ("", "?names=columns")
    )
    assert len(unasked) > 20 and not any(map(str.isdigit, unasked)) and any(map(str.isdigit, asked))


@pytest.mark.parametrize(
    "name", ["webs/memmott1999.csv", "webs/vazquez_8_sites.csv", "weboflife/M_PL_001.csv"]
)
@pytest.mark.parametrize("fewest", [1, 2, 3])
def test_the_page_opens_a_web_on_a_map_at_least_as_faithful_as_the_papers(name, fewest):
    cells = load(name).biadjacency.toarray() > 0
    data = tm.Dataset.from_matrix(cells[cells.sum(axis=1) >= fewest][:, cells.sum(axis=0) >= fewest] * 1.0)
    chosen, papers = (
        faithfulness(data, one.row_positions, one.column_positions).overall
        for one in (scene_at("/bifold", data).result(), tm.bifold(data))
    )
    assert chosen > papers or data.biadjacency.mean() >= 1 / 3


def test_nodes_can_be_coloured_by_their_likeness():
    scene = scene_at("/bifold?dataset=languages&color.rows=bifold:likeness")
    result = scene.result()
    truth = faithfulness(result.dataset, result.row_positions, result.column_positions).rows.nodes
    codes, known = coloring_of(scene, "row").codes, np.isfinite(truth)
    assert codes[known] / codes[known].max() == pytest.approx(truth[known], abs=0.03)


@pytest.mark.parametrize("chart", ["map", "density", "table", "fit", "dimensions"])
@pytest.mark.parametrize("cells", [np.ones((1, 1)), np.ones((3, 3)), np.eye(40), np.pad(np.tri(9), 1)])
@pytest.mark.parametrize("more", ["color.rows=bifold:likeness", "facet=rows:degree&facet.mode=recompute"])
def test_every_chart_draws_odd_tables(chart, cells, more):
    address = f"/bifold?bifold.model=neighbors&bifold.chart={chart}&{more}"
    picture = scene_at(address, tm.Dataset.from_matrix(cells)).draw()
    ranges = [axis["range"] for name, axis in picture.figure["layout"].items() if "axis" in name]
    assert np.isfinite(ranges).all() and "nan" not in picture.fit

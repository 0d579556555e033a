"""The page's figures, drawn without a browser."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.bifold.density import signature
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.pages.bifold.alignment import aligned_maps
from twomode.pages.bifold.colors import coloring_of
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import page_of
from twomode.pages.core.view import View

from support import shared

CHARTS = ["map", "density", "table", "fit", "dimensions"]
RESULTS = {}


def remembered(task):
    key = task.key, task.dataset
    if key not in RESULTS:
        RESULTS[key] = task.run()
    return RESULTS[key]


def scene_of(dataset, address="", **render):
    dataset = tm.load(dataset) if isinstance(dataset, str) else dataset
    return build_scene(
        View.parse(f"/bifold?{address}"), RenderOptions(**render), dataset=dataset, lookup=remembered
    )


def traces(picture, name):
    return [trace for trace in picture.figure["data"] if trace.get("name") == name]


def labels(picture):
    return [text["text"] for text in picture.figure["layout"]["annotations"] if text.get("name") == "label"]


def turn_between(one, other):
    """The rotation, perhaps with a flip, that would bring two maps closest."""
    left, _, right = np.linalg.svd((one - one.mean(axis=0)).T @ (other - other.mean(axis=0)))
    return left @ right


@pytest.mark.parametrize(
    "change",
    [
        "bifold.model=bernoulli",
        "bifold.model=membership",
        "bifold.beta=0.5",
        "bifold.pairs=across",
        "bifold.dimensions=3",
    ],
)
def test_a_changed_setting_never_turns_the_map(change):
    before, after = (
        np.vstack(aligned_maps(scene_of("presidents", address))[0].at) for address in ("", change)
    )
    assert np.abs(before - after[:, :2]).max() > 0.01
    np.testing.assert_allclose(turn_between(before, after[:, :2]), np.eye(2), atol=1e-6)


def test_a_filter_never_turns_the_map_though_the_raw_result_does():
    dataset = tm.load("presidents")
    scene = scene_of(dataset)
    west = Selection(np.flatnonzero(dataset.rows["region"] == "West"), np.arange(12))
    filtered = scene_of(dataset, f"keep={scene.encode(west)}")
    whole, part = aligned_maps(scene)[0].at, aligned_maps(filtered)[0]
    before = np.vstack([whole.rows[filtered.part.rows], whole.columns[filtered.part.columns]])
    raw = np.vstack([part.result.row_positions, part.result.column_positions])
    assert np.abs(turn_between(before, raw) - np.eye(2)).max() > 0.1
    np.testing.assert_allclose(turn_between(before, np.vstack(part.at)), np.eye(2), atol=1e-6)


def test_recomputed_panels_share_a_model_and_are_turned_by_the_shared_side():
    scene = scene_of("presidents", "bifold.model=auto&facet=rows.region&facet.mode=recompute")
    whole, panels = aligned_maps(scene)
    assert len(panels) == 4
    for panel in panels:
        assert panel.result.model == whole.result.model
        np.testing.assert_allclose(turn_between(panel.at.columns, whole.at.columns), np.eye(2), atol=1e-6)


def test_recomputed_panels_are_coloured_by_their_own_stress():
    scene = scene_of("presidents", "facet=rows.region&facet.mode=recompute&color.rows=bifold:stress")
    colors = coloring_of(scene, "row").codes
    for panel, result in zip(scene.panels, scene.results(), strict=True):
        assert (np.diff(colors[panel.rows][np.argsort(result.row_stress)]) >= 0).all()
    assert np.ptp(colors) > 20


def test_every_setting_reaches_the_method_and_the_paragraph():
    address = (
        "model=bernoulli&prior=beta&prior.a=2&prior.b=5&values=counts&alpha_row=0.5&beta=0.25&dimensions=3"
    )
    dataset = tm.Dataset.from_matrix(np.random.default_rng(0).poisson(1, (12, 9)))
    scene = scene_of(dataset, "bifold." + address.replace("&", "&bifold."))
    options = {"model": "bernoulli", "prior": (2, 5), "values": "counts", "alpha_row": 0.5, "beta": 0.25}
    assert scene.result().stress == tm.bifold(dataset, dimensions=3, **options).stress
    paragraph = page_of(scene).paragraph(scene)
    assert all(
        words in paragraph for words in ("3 dimensions", "Beta(2, 5)", "α_x = 0.5", "β = 0.25", "log(1")
    )


def test_an_estimate_is_called_one():
    result = tm.bifold(tm.load("presidents"), exact=False)
    scene = build_scene(View.parse("/bifold"), RenderOptions(), dataset=result.dataset, given=result)
    assert "estimated stress" in scene.draw().fit and "sample of the pairs" in page_of(scene).paragraph(scene)


@pytest.mark.parametrize("key", ["columns:degree", "columns.year", "columns.party", "near:rows.region"])
def test_markers_can_be_sized_by_any_attribute(key):
    (plain,), (sized,) = (
        traces(scene_of("presidents", f"bifold.size.columns={by}").draw(), "column") for by in ("equal", key)
    )
    assert np.ptp(plain["marker"]["size"]) == 0 < np.ptp(sized["marker"]["size"])
    if key == "columns:degree":
        areas = sized["marker"]["size"] ** 2 / tm.load("presidents").degrees("column")
        np.testing.assert_allclose(areas, areas[0], rtol=1e-5)


def test_the_cuisines_have_the_papers_signature_ingredients():
    scene = scene_of(tm.read(shared("prepared/recipes-5000.csv.gz")), "facet=rows.cuisine")
    names = scene.dataset.names("column")
    typical = {
        panel.value: set(names[signature(scene.dataset, panel, "column")[:6]]) for panel in scene.panels
    }
    assert {"soy_sauce", "sesame_oil"} <= typical["EastAsian"]
    assert {"basil", "olive_oil"} <= typical["SouthernEuropean"]
    assert "vanilla" in typical["NorthAmerican"]


def test_the_outer_band_of_a_density_holds_most_of_its_group_and_no_other():
    scene = scene_of("senate-109", "bifold.chart=density&facet=rows.party")
    at, density = aligned_maps(scene)[0].at.rows, traces(scene.draw(), "density")[0]
    x, y = (
        np.rint((at[:, n] - density[f"{axis}0"]) / density[f"d{axis}"]).astype(int)
        for n, axis in enumerate("xy")
    )
    inside = density["z"][y, x] > density["contours"]["start"]
    assert inside[scene.panels[0].rows].mean() > 0.9 and inside[scene.panels[1].rows].mean() < 0.1


@pytest.mark.parametrize(
    ("query", "densities"),
    [
        ("", 2),
        ("color.columns=plain", 1),
        ("color.columns=columns:degree", 3),
        ("color.columns=bifold:stress", 3),
        ("facet=rows.region", 4),
        ("facet=rows.region&color.rows=rows.party", 9),
    ],
)
def test_the_shaded_side_has_a_density_for_each_colour(query, densities):
    assert len(traces(scene_of("senate-109", f"bifold.chart=density&{query}").draw(), "density")) == densities


@pytest.mark.parametrize(("rows", "asks"), [(300, False), (20_000, True)])
def test_slow_ellipses_wait_behind_the_button_over_the_bare_map(rows, asks):
    random = np.random.default_rng(0)
    result = tm.bifold(tm.load("southern-women"))
    result = replace(
        result,
        dataset=tm.Dataset.from_matrix(random.random((rows, 14)) < 0.4),
        row_positions=random.normal(size=(rows, 2)),
        row_parts=np.zeros(rows, int),
    )
    view = View.parse("/bifold?bifold.ellipses=yes")
    scene = build_scene(view, RenderOptions(), dataset=result.dataset, given=result, lookup=lambda task: None)
    assert traces(scene.draw(), "row") and len(scene.pending) == 1
    assert (scene.seconds > 10) == asks


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_ellipses_of_a_small_map_are_all_in_sight(dimensions):
    picture = scene_of("southern-women", f"bifold.ellipses=yes&bifold.dimensions={dimensions}").draw()
    for axis in "xy":
        outlines = np.concatenate([trace[axis] for trace in traces(picture, "ellipses")])
        low, high = picture.figure["layout"][f"{axis}axis"]["range"]
        assert low < np.nanmin(outlines) and np.nanmax(outlines) < high


def test_the_table_is_the_data_with_the_two_circles_apart():
    dataset = tm.load("southern-women")
    picture = scene_of(dataset, "bifold.chart=table").draw()
    rows, columns = ([text[3:-4] for text in traces(picture, side)[0]["text"]] for side in ("row", "column"))
    data = pd.DataFrame(dataset.biadjacency.toarray() > 0, dataset.rows.index, dataset.columns.index)
    assert np.array_equal(np.array(traces(picture, "cells")[0]["z"]) > 0, data.loc[rows, columns])
    assert (
        dataset.rows["circle"][rows].to_numpy()[1:] != dataset.rows["circle"][rows].to_numpy()[:-1]
    ).sum() == 1


def test_the_exported_table_is_drawn_in_vectors():
    figure = scene_of("senate-109", "bifold.chart=table", vector=True).draw().figure
    assert {trace["type"] for trace in figure["data"]} == {"scatter"}
    assert sum(shape.get("path", "").count("Z") for shape in figure["layout"]["shapes"]) > 1000


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize(
    "cells",
    [
        np.ones((3, 3)),
        np.ones((1, 1)),
        [[1, 0, 1]],
        np.eye(4),
        [[1, np.nan], [np.nan, np.nan]],
        [[1, 0], [0, 0]],
    ],
    ids=["ones", "one cell", "one row", "diagonal", "one known", "one link"],
)
@pytest.mark.parametrize(
    "more", ["bifold.ellipses=yes", "bifold.model=membership&bifold.dimensions=3&facet=rows:degree"]
)
def test_every_chart_draws_odd_tables(chart, cells, more):
    picture = scene_of(tm.Dataset.from_matrix(cells), f"bifold.chart={chart}&{more}").draw()
    ranges = [axis["range"] for name, axis in picture.figure["layout"].items() if "axis" in name]
    assert ranges and np.isfinite(ranges).all() and "nan" not in picture.fit


@pytest.mark.parametrize("chart", CHARTS[:4])
def test_names_stay_text(chart):
    names = ["<b>bold</b>", "<img src=x>", "a & b"]
    picture = scene_of(
        tm.Dataset.from_matrix(pd.DataFrame(np.tri(3), names, names)), f"bifold.chart={chart}"
    ).draw()
    texts = labels(picture) + [text for trace in picture.figure["data"] for text in trace.get("text", ())]
    assert any("&lt;img" in text for text in texts) and not any("<img" in text for text in texts)

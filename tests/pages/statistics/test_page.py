"""The Statistics page, and node measures as attributes of every page."""

import re

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage import store
from twomode.data.storage.groups_and_pins import Pin, UserEdits, save_edits
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import PAGE_TITLES, find_page
from twomode.pages.core.scene import ResultPending
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph, references
from twomode.pages.export.python_code import python_lines
from twomode.pages.export.tables import tables
from twomode.pages.saved.pins import address_of, current_view
from twomode.pages.shell.filter_panel import filter_section

from support import shared
from support.webs import random_counts, web

SHUFFLED = "statistics.weights=yes&statistics.chance=yes&statistics.samples=50"


@pytest.fixture
def key():
    return store.add(tm.Dataset.from_matrix(random_counts(1)))


def scene_at(address, **more):
    scene = build_scene(View.parse(address), RenderOptions(), **more)
    assert not scene.problems
    return scene


def texts(scene):
    return " ".join(note["text"] for note in scene.draw().figure["layout"]["annotations"])


ODD = [[[1]], [[0, 0], [0, 0]], [[np.nan, np.nan]], [[1, 1], [1, 1]], [[1, 0], [0, 0]], [[3, 2]], [[7]]]
ODD += [[[0.5, 2, 0], [0, 1, np.nan], [0, 0, 0]], [[4e9, 1, 0], [2, 3e9, 1]], [[2, 0], [0, 1]]]


@pytest.mark.parametrize("cells", ODD)
@pytest.mark.parametrize("chance", ["", SHUFFLED])
def test_every_chart_draws_any_table_without_nan(cells, chance):
    key = store.add(tm.Dataset.from_matrix(np.array(cells, float)))
    for chart in find_page("statistics").charts:
        scene = scene_at(f"/statistics?dataset={key}&statistics.chart={chart.name}&{chance}")
        picture = scene.draw()
        traces = picture.figure["data"] if picture.figure else []
        assert all(np.isfinite(trace[name]).all() for trace in traces for name in "xy" if name in trace)
        shown = texts(scene) if picture.figure else str(picture.body)
        assert shown and not re.search(r"\b(nan|inf)\b", shown + paragraph(scene))


def test_the_tidy_table_has_each_sites_own_measures():
    key = store.add(tm.read(shared("webs/vazquez_8_sites.csv")))
    scene = scene_at(f"/statistics?dataset={key}&facet=links.site&statistics.chart=table")
    table, known = tables(scene)["measures"].build(scene).set_index("panel"), web("vazarr")[1]
    line = table.loc["vazarr"]
    assert len(table) == 9 and line.total_weight == known["shape"]["total"]
    assert line.weighted_nodf == pytest.approx(known["network"]["weighted NODF"])
    assert line.completeness == pytest.approx(known["chao1"]["completeness"])
    assert f"{line.h2:.3f}" in str(scene.draw().body)
    nodes = tables(scene)["nodes"].build(scene)
    assert nodes.query("panel == 'vazarr' and side == 'row'").strength.sum() == line.total_weight


def test_the_quick_measures_meet_chance_before_modularity_does(key):
    done, shown = {}, []
    for _ in range(3):
        scene = scene_at(f"/statistics?dataset={key}&{SHUFFLED}", lookup=lambda task: done.get(task.key))
        with pytest.raises(ResultPending):
            paragraph(scene)
        shown.append(texts(scene).count("Not shuffled yet") if done else None)
        done.update({name: task.run() for name, task in scene.pending.items()})
    assert shown == [None, 3, 1] and "Not shuffled" not in texts(scene)


def test_a_long_comparison_with_chance_is_offered_once_with_all_its_time():
    done = {}
    for _ in range(2):
        address = "/statistics?dataset=senate-109&statistics.chance=yes&statistics.samples=2000"
        scene = scene_at(address, lookup=lambda task: done.get(task.key))
        with pytest.raises(ResultPending):
            paragraph(scene)
        done.update({} if done else {name: task.run() for name, task in scene.pending.items()})
    assert [task.options["names"] for task in scene.pending.values()] == [["nodf"], ["modularity"]]


@pytest.mark.parametrize(("null", "source"), [("patefield", "Patefield"), ("vaznull", "Vázquez")])
def test_the_methods_cite_their_sources_and_python_gives_the_same(key, null, source):
    scene = scene_at(f"/statistics?dataset={key}&{SHUFFLED}&statistics.null={null}")
    found, text = {"tm": tm, "data": scene.dataset}, paragraph(scene)
    exec(python_lines(scene).split("\n", 3)[3], found)
    assert f"H2′: z = {found['result'].h2_null.z:.2f}".replace("-", "−") in text
    assert "its H2′ is slightly lower" in text
    cited = {line.partition(",")[0] for line in references(scene)}
    assert {source, "Blüthgen", "Chacoff"} <= cited and not {"Strona", "Olesen"} & cited


def test_views_from_before_weights_were_used_still_ignore_them(key):
    plain = f"/statistics?dataset={key}"
    new = scene_at(plain)
    assert "H2′" in texts(new) and "use the links’ weights" in new.draw().reading
    for pin, uses_weights in ((current_view(new), True), (Pin(title="Old", view="/statistics"), False)):
        here = scene_at(f"{plain}&work={save_edits(UserEdits(pins=(pin,)))}")
        assert ("H2′" in texts(scene_at(address_of(pin, here)))) == uses_weights
    assert "curveball" in paragraph(scene_at(f"{plain}&statistics.chance=yes&statistics.samples=50"))


@pytest.mark.parametrize("page", PAGE_TITLES)
def test_a_node_measure_colours_filters_and_is_exported_on_every_page(page):
    measures = tm.node_measures(tm.load("southern-women")).to_frame().set_index(["side", "id"])
    kept = measures.loc["row"].query("betweenness >= 0.01").index.tolist()
    address = f"/{page}?dataset=southern-women&from.rows:betweenness=0.01&color.columns=columns:d_prime"
    waiting = scene_at(address, lookup=lambda task: None)
    with pytest.raises(ResultPending):
        waiting.draw()
    assert [task.function for task in waiting.pending.values()] == [tm.node_measures]
    scene, found = scene_at(address), {}
    assert scene.draw().figure and scene.dataset.rows.index.tolist() == kept and 1 < len(kept) < 18
    assert scene.coloring("column").ramp and "betweenness: from 0.01" in paragraph(scene)
    table = tables(scene)["result"].build(scene).set_index(["side", "id"])
    pd.testing.assert_series_equal(table.d_prime, measures.d_prime[table.index])
    assert len(tables(scene)["nodes"].build(scene)) == len(table)
    exec(python_lines(scene), found)
    assert found["data"].rows.index.tolist() == kept


def test_cheap_measures_need_no_job_and_hide_behind_one_chip(key):
    scene = scene_at(f"/bifold?dataset={key}&from.rows:strength=5", lookup=lambda task: None)
    assert not scene.pending and len(scene.dataset.rows) == (random_counts(1).sum(axis=1) >= 5).sum()
    assert "strength: from 5" in str(filter_section(scene)) and "closeness" not in str(filter_section(scene))
    assert "closeness" in str(filter_section(scene_at(scene.view.address, ui={"filter": "rows:measures"})))


def test_plot_draws_the_roles_of_node_measures():
    result = tm.node_measures(tm.load("southern-women"))
    rows = next(trace for trace in tm.plot(result, color="rows:closeness").data if trace.name == "row")
    assert set(np.round(np.array(rows.x, float), 3)) == set(np.round(result.row_measures["c"], 3))
    assert all(tm.plot(result, chart=chart).data for chart in ("measures", "robustness", "degrees"))

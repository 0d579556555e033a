from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from plotly.graph_objects import Figure

import twomode as tm
from twomode.algorithms import registry
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.data.records import Records
from twomode.data.storage import store
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import PAGE_TITLES, find_page, page_of
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph, references
from twomode.pages.export.python_code import python_lines
from twomode.pages.shell import actions

from support.downloads import fetched

ODD = ['say "hi"\\', "'); raise SystemExit #\n{x}", "<b>=1</b>, é"]
METHODS = {method.name: method.function for method in reversed(registry.METHODS)}


def scene_at(address, **changes):
    scene = build_scene(View.parse(address).changed(changes), RenderOptions())
    assert not scene.problems
    return scene


def sales():
    """Odd names everywhere, and attributes on the links."""
    random = np.random.default_rng(0)
    days = pd.Timestamp("2020-01-01") + pd.to_timedelta(random.integers(0, 90, 120), "D")
    ends = random.integers(0, 24, 120), random.integers(0, 12, 120)
    records = Records(*ends, random.integers(1, 4, 120).astype(float), pd.DataFrame({"day": days}))
    dataset = tm.Dataset.from_matrix(records.biadjacency((24, 12)))
    rows = pd.DataFrame(
        {ODD[0]: ODD * 8, "age": np.arange(24) / 2}, index=[f"{ODD[1]} {n}" for n in range(24)]
    )
    return replace(dataset, rows=rows, records=records, about=replace(dataset.about, title=ODD[1]))


def check_reproduces(scene, folder, monkeypatch):
    """Runs the lines where only the saved workspace lies, and gives them."""
    code, expected, panels = python_lines(scene), scene.result(), scene.panel_results()
    name, content = fetched(scene, "save")
    (folder / name).write_bytes(content)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("TWOMODE_HOME", str(folder / "elsewhere"))
    found = {}
    exec(code, found)
    assert found["result"].dataset.fingerprint == scene.dataset.fingerprint
    assert found["result"].to_frame().equals(expected.to_frame())
    assert bool(panels) == (
        scene.view.get("facet.mode") == "recompute" and (scene.chart.recompute or scene.analysis.per_panel)
    )
    for panel, result in panels:
        assert found["results"][panel.value].dataset.fingerprint == panel.dataset.fingerprint
        assert found["results"][panel.value].to_frame().equals(result.to_frame())
    return code


@pytest.mark.parametrize("page", PAGE_TITLES)
def test_each_page_gives_lines_that_reproduce_it(page, tmp_path, monkeypatch):
    settings = "bifold.model=membership&spherical.dimensions=3&network.chart=ties"
    view = "from.columns.year=1984&only.rows.region=South&only.rows.region=West&facet=rows.region&facet.mode=recompute"
    code = check_reproduces(scene_at(f"/{page}?dataset=presidents&{view}&{settings}"), tmp_path, monkeypatch)
    assert 'tm.load("presidents")' in code and f"tm.{METHODS[page]}(" in code
    assert '"columns.year": slice(1984, None)' in code and "Texas" not in code


@pytest.mark.parametrize(
    "changes",
    [
        {f"only.rows.{ODD[0]}": ODD[1:], "facet": f"rows.{ODD[0]}", "unlinked": "hide"},
        {"from.links.day": "2020-01-20", "to.rows.age": "9.5", "facet": "links.day"},
        {"from.columns:degree": "8", "facet": "rows:degree"},
        {"only.links:weight": ["1", "2"], "facet": "links:weight", "facet2": f"rows.{ODD[0]}"},
    ],
)
def test_odd_names_and_every_kind_of_filter_reproduce(changes, tmp_path, monkeypatch):
    scene = scene_at(f"/spherical?dataset={store.add(sales())}&facet.mode=recompute", **changes)
    check_reproduces(scene, tmp_path, monkeypatch)


def test_fences_and_pivots_reproduce(tmp_path, monkeypatch):
    scene = scene_at("/multilevel?dataset=senate-109&multilevel.rows-within=rows.party")
    scene = scene_at(scene.view.address, **{"multilevel.pivots": scene.encode(Selection(np.arange(2)))})
    code = check_reproduces(scene, tmp_path, monkeypatch)
    assert 'rows_within="party"' in code and "row_pivots=[" in code


def test_the_null_model_is_told_cited_and_reproduced():
    plain = scene_at("/statistics?dataset=southern-women")
    scene, found = scene_at(plain.view.address + "&statistics.chance=yes&statistics.samples=50"), {}
    exec(python_lines(scene), found)
    assert f"modularity: z = {found['result'].modularity_null.z:.2f}" in paragraph(scene)
    assert [line[:6] for line in references(scene) if line not in references(plain)] == ["Strona"]


def test_a_kept_group_and_a_kept_selection_reproduce(tmp_path, monkeypatch):
    scene = scene_at("/bifold?dataset=presidents")
    scene.selection = Selection(np.arange(20))
    changes = actions.ACTIONS["keep-group"](scene, {"name": ODD[2]}).changes
    changes |= {"facet": f"rows.{ODD[2]}", "keep": scene.encode(Selection(np.arange(5, 40)))}
    scene = scene_at("/bifold?dataset=presidents&facet.mode=recompute", **changes)
    assert f"“{ODD[2]}” was selected" in paragraph(scene)
    assert "tm.read(" in check_reproduces(scene, tmp_path, monkeypatch)


@pytest.mark.parametrize("page", PAGE_TITLES)
def test_the_paragraph_tells_the_data_the_filter_and_the_method(page):
    scene = scene_at(f"/{page}?dataset=presidents&only.rows.region=West")
    text = paragraph(scene)
    assert "51 states × 12 elections" in text and "region: West" in text and "leaving 13 states" in text
    assert page_of(scene).paragraph(scene) in text and references(scene)


@pytest.mark.parametrize("page", PAGE_TITLES)
def test_plot_draws_every_chart_of_a_result(page):
    result = getattr(tm, METHODS[page])(tm.load("presidents"))
    for chart in find_page(page).charts:
        if (page, chart.name) in {("statistics", "table"), ("statistics", "nodes"), ("change", "panels")}:
            with pytest.raises(tm.InputError, match=r"not a figure|belong together"):
                tm.plot(result, chart=chart.name)
            continue
        figure = tm.plot(result, chart=chart.name, width=700)
        assert isinstance(figure, Figure) and figure.layout.width == 700
        excuse = "No pair of states" if chart.name == "ties" else "needs whole counts"
        assert len(figure.data) or excuse in str(figure.layout.annotations)


def test_plot_shows_the_given_result_with_facets_and_colours():
    result = tm.bifold(tm.load("presidents"), model="membership")
    moved = replace(result, row_positions=result.row_positions + 100)
    figure = tm.plot(moved, color="rows.region", facet="rows.region")
    assert sum(note.name == "facet" for note in figure.layout.annotations) == 4
    assert all(min(trace.x) > 90 for trace in figure.data if trace.name == "row")
    assert sum(trace.name == "row" for trace in figure.data) == 4


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"chart": "pie"}, "no chart 'pie'"),
        ({"color": "x"}, "no attribute 'x'"),
        ({"facet": "y"}, "no attribute 'y'"),
    ],
)
def test_plot_names_what_it_cannot_use(options, words):
    with pytest.raises(tm.InputError, match=words):
        tm.plot(tm.spherical(tm.load("presidents")), **options)
    with pytest.raises(tm.InputError, match="takes a result"):
        tm.plot(tm.load("presidents"))


def test_subset_agrees_with_pandas():
    whole = tm.load("presidents")
    part = tm.subset(
        whole, {"rows.region": "West", "columns.year": slice(1980, 1992)}, rows=["Utah", "Ohio", "Hawaii"]
    )
    table = pd.DataFrame(whole.biadjacency.toarray(), whole.rows.index, whole.columns.index)
    expected = table.loc[["Hawaii", "Utah"], whole.columns["year"].between(1980, 1992)]
    assert (part.rows.index.tolist(), part.biadjacency.toarray().tolist()) == (
        ["Hawaii", "Utah"],
        expected.to_numpy().tolist(),
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"where": {"rows.region": "Wset"}}, "no value 'Wset'"),
        ({"where": {"region": "West"}}, "no attribute 'region'"),
        ({"rows": ["Atlantis"]}, "id 'Atlantis'"),
        ({"rows": []}, "Give ids"),
        ({"where": {"columns.year": slice(3000, None)}}, "Nothing meets"),
    ],
)
def test_subset_names_what_it_cannot_use(options, words):
    with pytest.raises(tm.InputError, match=words):
        tm.subset(tm.load("presidents"), **options)


def test_a_tidied_example_is_made_again_by_its_steps(tmp_path, monkeypatch):
    tidied = tm.tidy(
        tm.load("presidents"), roll_up="rows.region", rename_attributes={"columns.party": ODD[0]}
    )
    scene = scene_at(f"/bifold?dataset={store.add(tidied, 'By region')}")
    code = check_reproduces(scene, tmp_path, monkeypatch)
    assert 'tm.load("presidents")\ndata = tm.tidy(data, roll_up="rows.region")' in code
    assert "The 51 states were pooled by region" in paragraph(scene)


def test_the_steps_of_tidied_data_of_one_s_own_are_listed_and_true(tmp_path, monkeypatch):
    tidied = tm.tidy(sales(), rename_rows={f"{ODD[1]} 0": ODD[1]}, roll_up=f"rows.{ODD[0]}")
    code = check_reproduces(scene_at(f"/bifold?dataset={store.add(tidied)}"), tmp_path, monkeypatch)
    names = {"tm": tm, "data": sales()}
    exec("\n".join([line[2:] for line in code.splitlines() if line.startswith("# ")][1:]), names)
    assert names["data"].fingerprint == tidied.fingerprint


def test_the_code_gives_a_panel_for_each_of_several_values(tmp_path, monkeypatch):
    women = tm.load("southern-women")
    listed = women.with_nodes("row", women.rows.assign(clubs=["a|b", "b", "c|a"] * 6))
    scene = scene_at(f"/spherical?dataset={store.add(listed)}&facet=rows.clubs&facet.mode=recompute")
    assert [(panel.value, len(panel.rows)) for panel in scene.panels] == [("a", 12), ("b", 12), ("c", 6)]
    assert "a|b" not in check_reproduces(scene, tmp_path, monkeypatch)

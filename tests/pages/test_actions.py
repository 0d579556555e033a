import io
import shutil

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.data.storage import visits
from twomode.pages.contrast import comparison
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import PAGE_TITLES, find_page, page_of
from twomode.pages.core.view import View
from twomode.pages.saved import resuming
from twomode.pages.saved.editing import edits_of
from twomode.pages.shell import actions, regions

from support import ROOT
from support.downloads import fetched


def scene_at(address, **more):
    return build_scene(View.parse(address), RenderOptions(), **more)


def act(scene, action, **arguments):
    """The scene that the action leads to."""
    outcome = actions.ACTIONS[action](scene, arguments)
    after = scene_at(outcome.address or scene.view.changed(outcome.changes).address)
    resuming.record_visit(after)
    return after


def selecting(scene, rows=(), columns=()):
    chosen = scene.encode(Selection(np.array(rows, int), np.array(columns, int)))
    return scene_at(scene.view.changed({"select": chosen}).address)


def with_group(name="Mine", rows=(0, 1, 2), address="/spherical?dataset=presidents"):
    return act(selecting(scene_at(address), rows), "keep-group", name=name)


def downloaded(scene, action, **arguments):
    return io.BytesIO(fetched(scene, action, **arguments)[1])


def test_a_group_kept_under_a_filter_holds_the_same_nodes_without_it():
    scene = with_group(address="/spherical?dataset=presidents&only.rows.region=West")
    assert scene.whole.rows.query("Mine == 'Mine'").index.tolist() == ["Alaska", "Arizona", "California"]


@pytest.mark.parametrize("name", ["mine", "Region", "name", "Others"])
def test_a_name_in_use_is_refused(name):
    with pytest.raises(tm.InputError, match="is in use"):
        act(with_group(), "keep-group", name=name)


@pytest.mark.parametrize("page", [name for name in PAGE_TITLES if find_page(name).groups])
def test_one_methods_groups_can_split_anothers_picture(page):
    before = scene_at(f"/{page}?dataset=senate-109")
    groups, after = page_of(before).groups(before)["row"], act(before, "keep-result")
    name = edits_of(after).groups[0].name
    kept = pd.factorize(after.whole.rows[name], use_na_sentinel=False)[0]
    assert kept.tolist() == pd.factorize(groups.codes)[0].tolist()
    split = scene_at(View("/bifold", after.view.params).changed({"facet": f"rows.{name}"}).address)
    assert split.facets.total == len(groups.labels) > 1


def test_deleting_a_group_clears_its_uses_unless_a_pin_needs_it():
    uses = "&facet=rows.Mine&color.columns=near:rows.Mine&only.rows.Mine=Mine"
    scene = scene_at(with_group().view.address + uses)
    assert set(act(scene, "drop-group", name="Mine", side="row").view.params) == {"dataset", "select"}
    with pytest.raises(tm.InputError, match="Remove that pin first"):
        act(act(scene, "pin", title="", note=""), "drop-group", name="Mine", side="row")


def test_an_old_pin_opens_with_todays_work():
    scene = act(scene_at("/summary?dataset=presidents&facet=rows.region"), "pin", title="One", note="a")
    scene = with_group(address=f"/bifold?dataset=presidents&work={scene.view.get('work')}")
    scene = act(act(scene, "pin", title="Two", note=""), "raise-pin", number="1")
    scene = act(act(scene, "edit-pin", number="1", title="", note="b"), "open-pin", number="1")
    assert (scene.view.page, scene.view.get("facet"), "Mine" in scene.whole.rows) == (
        "summary",
        "rows.region",
        True,
    )
    assert [(pin.title, pin.note) for pin in edits_of(scene).pins] == [("Two", ""), ("One", "b")]


def test_work_outlives_a_plain_link_and_a_second_tab():
    first = with_group()
    resuming.record_visit(scene_at("/summary?dataset=presidents"))
    assert (
        resuming.resume_address("presidents") == f"/summary?dataset=presidents&work={first.view.get('work')}"
    )
    second = with_group(rows=(7, 8))
    assert "1 group: Mine" in str(resuming.other_work(second))
    merged = act(second, "merge-work", key=first.view.get("work"))
    assert [(merged.whole.rows[name] != "Others").sum() for name in ("Mine", "Mine′")] == [2, 3]
    assert resuming.other_work(merged) is None


def test_a_deleted_group_does_not_come_back_by_itself():
    scene = act(with_group(), "drop-group", name="Mine", side="row")
    assert "work=" not in resuming.resume_address("presidents") and resuming.other_work(scene) is None


def test_a_visit_of_version_1_is_read_and_a_damaged_one_passed_over(home):
    (home / "visits").mkdir(parents=True)
    shutil.copy(ROOT / "tests" / "stored" / "work-visit-1.json", home / "visits" / "presidents.json")
    (home / "visits" / "tate.json").write_text('{"version": 1, "vi')
    assert [visit.address for visit in visits.visits()] == ["/summary?dataset=presidents&facet=rows.region"]


@pytest.mark.parametrize(
    "facets",
    [
        "facet=rows.region&apart=West&apart.from=South",
        "facet=columns.party",
        "facet=rows.region&facet2=columns.party",
    ],
)
def test_panels_are_compared_without_a_job(facets):
    scene = scene_at(f"/bifold?dataset=presidents&{facets}", lookup=lambda task: None)
    found, first = comparison.comparison(scene).found, scene.panels[0].dataset
    sizes = {
        "rows": (13, 17),
        "columns": (6, 6),
        "links": (first.biadjacency.nnz, scene.dataset.biadjacency.nnz - first.biadjacency.nnz),
    }
    assert (found.size, found.other_size) == sizes[found.scope]
    assert not {"region", "party"} & set(found.table["attribute"])
    assert regions._findings(scene) and not scene.pending


def test_a_group_does_not_explain_the_selection_that_it_was_kept_from():
    scene = with_group()
    assert "Mine" not in set(comparison.comparison(scene).found.table["attribute"])
    assert "Mine" in set(comparison.comparison(selecting(scene, (0, 1))).found.table["attribute"])


def test_one_node_is_too_few_to_compare():
    scene = selecting(scene_at("/bifold?dataset=senate-109"), [3])
    shown = str(comparison.section(scene))
    assert "Select two or more senators" in shown and " vs " not in shown and "against" not in shown


def test_moderate_republicans_stand_out_among_republicans():
    scene = scene_at("/bifold?dataset=senate-109&apart.among=rows.party")
    moderates = pd.Series(scene.dataset.names("row")).str.contains("Chafee|Snowe|Collins|Specter|DeWine")
    compared = comparison.comparison(selecting(scene, np.flatnonzero(moderates)))
    assert compared.theirs == "the other 50 with party: Republican"
    assert compared.found.table["p_adjusted"].iloc[0] < 0.001


def test_the_workbook_and_the_network_hold_the_result_and_the_groups():
    scene = with_group(address="/summary?dataset=presidents&facet=rows.region&facet.mode=recompute")
    sheets = pd.read_excel(downloaded(scene, "export-workbook"), sheet_name=None, engine="calamine")
    assert list(sheets) == ["Result", "Panels", "Nodes", "Groups", "Differences", "Methods"]
    assert sheets["Result"]["group"].tolist() == scene.result().to_frame()["group"].tolist()
    assert sheets["Result"]["selected"].sum() == (sheets["Result"]["Mine"] == "Mine").sum() == 3
    assert sheets["Panels"]["panel"].nunique() == 4
    graph = nx.read_gexf(downloaded(scene, "export-network", format="gexf"))
    assert graph.number_of_edges() == scene.dataset.biadjacency.nnz
    assert all({"group", "viz"} <= set(node) for node in graph.nodes.values())
    assert graph.nodes["n0"]["Mine"] == "Mine"


def test_the_projection_warns_of_its_size_first():
    scene = scene_at("/spherical?dataset=flights&network.side=rows")
    assert "ties. That is" in str(regions.DIALOGS["projection"](scene))
    scene = scene_at("/spherical?dataset=southern-women&network.side=rows")
    assert "18 women and 139 ties." in str(regions.DIALOGS["projection"](scene))
    assert len(pd.read_csv(downloaded(scene, "export-projection", format="csv"))) == 139


def test_the_report_says_which_page_of_the_panels_it_holds():
    scene = scene_at("/summary?dataset=senate-109&facet=rows.state&facet.page=5")
    assert "2 of the 50 panels" in actions.ACTIONS["export-report"](scene, {}).script["page"]


def test_each_of_twelve_degree_curves_has_its_own_colour_and_keeps_the_one_it_has_on_a_map():
    scene = scene_at("/statistics?dataset=flights&statistics.chart=degrees&facet=rows.carrier")
    curves = {
        trace["meta"][0]: trace["line"]["color"] for trace in scene.draw().figure["data"] if "line" in trace
    }
    on_map = scene_at("/bifold?dataset=flights&color.rows=rows.carrier").coloring("row")
    assert len(set(curves.values())) == 12
    assert curves["United Air Lines"] == on_map.palette[list(on_map.labels).index("United Air Lines")]


def test_a_pin_that_cannot_be_drawn_leaves_the_rest_of_the_report():
    scene = act(
        scene_at("/spherical?dataset=presidents&from.columns.year=3000"), "pin", title="Empty", note=""
    )
    scene = act(
        scene_at(scene.view.changed({"from.columns.year": None}).address), "pin", title="Full", note=""
    )
    script = actions.ACTIONS["export-report"](scene, {}).script
    assert "The filters leave nothing" in script["page"] and script["markers"] == ["<!--figure 1-->"]


def test_each_panels_statistics_are_those_of_its_own_data():
    scene = scene_at("/statistics?dataset=presidents&facet=rows.region")
    table = pd.read_csv(downloaded(scene, "export-table", table="measures"), index_col="panel")
    west = tm.describe(tm.subset(tm.load("presidents"), {"rows.region": "West"}))
    assert table.loc["West", ["rows", "nodf", "modularity"]].tolist() == pytest.approx(
        [13, west.nodf, west.modularity]
    )
    assert f"<b>{west.nodf:.1f}</b>" in [
        note["text"] for note in scene.draw().figure["layout"]["annotations"]
    ]


def test_the_methods_say_when_p_is_as_low_as_the_shuffles_allow():
    scene = scene_at("/statistics?dataset=presidents&statistics.chance=yes&statistics.samples=50")
    assert "With 50 tables, p = 0.039 is the lowest possible." in page_of(scene).paragraph(scene)

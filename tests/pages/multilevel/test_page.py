"""The page without a browser: what is drawn, and where each gesture leads."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.spatial.distance import cdist, pdist

import twomode as tm
from twomode.components.figure.label_placer import LabelPlacer
from twomode.components.figure.labels import Label
from twomode.components.figure.render_options import RenderOptions
from twomode.components.multilevel.arrangement import MOVED, OPEN
from twomode.components.multilevel.captions import STALE_BOXES
from twomode.components.multilevel.choices import LAYOUT_WORDS
from twomode.components.multilevel.exploration import MOST_NODES, Exploration
from twomode.components.multilevel.overview import overview_of, positions
from twomode.components.multilevel.snapshot import Snapshot
from twomode.data.query.facets import split
from twomode.data.query.selection import Selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import page_of
from twomode.pages.core.view import View

RESULTS = {}


def remembered(task):
    if task.key not in RESULTS:
        RESULTS[task.key] = task.run()
    return RESULTS[task.key]


def scene_of(dataset, query=""):
    return build_scene(
        View.parse(f"/multilevel?{query}"), RenderOptions(792, 540), dataset=dataset, lookup=remembered
    )


def traces(picture, *names):
    return [trace for trace in picture.figure["data"] if trace.get("name") in names]


def places(picture, axis="x"):
    own = [trace for trace in traces(picture, "row", "column") if trace["xaxis"] == axis]
    return {key: (x, y) for t in own for key, x, y in zip(t["ids"], t["x"], t["y"], strict=True)}


def line_count(picture, axis="x"):
    return sum(len(trace["x"]) // 3 for trace in traces(picture, "links") if trace["xaxis"] == axis)


@pytest.mark.parametrize("name", ["presidents", "tate"])
def test_no_link_runs_through_a_marker_that_it_does_not_end_at(name):
    dataset = tm.load(name)
    picture = scene_of(dataset).draw()
    markers = traces(picture, "row", "column")
    centres = np.concatenate([np.column_stack([trace["x"], trace["y"]]) for trace in markers])
    layout = picture.figure["layout"]
    pixels = layout["height"] * np.ptp(layout["yaxis"]["domain"]) / np.ptp(layout["yaxis"]["range"])
    radii = np.concatenate([trace["marker"]["size"] / 2 / pixels for trace in markers])
    assert line_count(picture) > 40
    for trace in traces(picture, "links"):
        for start, end, _ in np.column_stack([trace["x"], trace["y"]]).reshape(-1, 3, 2):
            distances = cdist(centres, np.linspace(start, end, 400))
            own = (distances[:, [0, -1]] - radii[:, None]).argmin(axis=0)
            assert set(np.flatnonzero(distances.min(axis=1) < radii)) <= set(own)
            assert distances[own, [0, -1]] == pytest.approx(radii[own], rel=0.4, abs=2 / pixels), (
                "it ends at their edges"
            )


def test_panels_share_a_scale_unless_most_would_vanish_on_it(teams):
    def largest_markers(kinds):
        picture = scene_of(replace(teams, rows=teams.rows.assign(kind=kinds)), "facet=rows.kind").draw()
        return [trace["marker"]["size"].max() for trace in traces(picture, "row")], picture.reading

    sizes, reading = largest_markers(np.tile(list("aaaabc"), 80))
    assert sizes[0] > 1.4 * sizes[1] and "as a share" not in reading
    sizes, reading = largest_markers(np.tile(list("a" * 14 + "bc"), 30))
    assert max(sizes) < 1.5 * min(sizes) and "as a share" in reading


@pytest.fixture(scope="module")
def teams():
    chance = np.kron(np.eye(8), np.full((60, 30), 0.3)) + 0.01
    dataset = tm.Dataset.from_matrix(np.random.default_rng(0).random(chance.shape) < chance)
    return replace(dataset, rows=dataset.rows.assign(half=np.tile(["odd", "even"], 240)))


@pytest.fixture(scope="module")
def overview(teams):
    return overview_of(teams, tm.coarsen(teams, min_nodes=8), 6, "spring")


def after(overview, changes):
    return Exploration(overview, 8, changes[OPEN], changes[MOVED])


STEPS = st.lists(
    st.tuples(st.sampled_from(["open", "open", "close", "join"]), st.integers(0, 999)), max_size=8
)


@settings(max_examples=20)
@given(STEPS)
def test_any_walk_shows_each_node_once_with_its_true_links_and_moves_no_supernode(teams, overview, steps):
    view = Exploration(overview, 8)
    for action, number in steps:
        boxes = [(number + more) % len(view.boxes) for more in range(2) if view.boxes]
        unit = view.closed[-number % len(view.closed)].unit
        edit = {"open": partial(view.opening, [unit]), "join": partial(view.opening, [], boxes)}
        view = after(overview, edit.get(action, partial(view.closing, boxes[:1]))() or view.as_it_is())
    assert [view.nodes[node.unit] for node in overview.nodes] == list(overview.nodes)
    assert all(view.boxes[n.box].rect.holds(positions([n])) for n in view.closed if n.box is not None)
    members = [
        np.flatnonzero(view.tree.levels[n.unit.level].labels(n.unit.side) == n.unit.number)
        for n in view.closed
    ]
    assert sum(map(len, members)) == len(view.members(node.unit for node in view.closed)) == 720
    table = teams.biadjacency.toarray()
    rows, columns, weights = Snapshot(view, split(teams, []).panels[0], Selection(), own=False).ends
    assert weights.tolist() == [
        table[np.ix_(members[r], members[c])].sum() for r, c in zip(rows, columns, strict=True)
    ]
    assert weights.sum() == table.sum()


def test_closing_a_box_closes_what_was_opened_from_it_and_leaves_the_rest(overview):
    view = Exploration(overview, 8)
    for unit in (overview.nodes[0].unit, overview.nodes[9].unit):
        view = after(overview, view.opening([unit]))
    child = next(node.unit for node in view.closed if node.box == 0 and view.can_open(node.unit))
    view = after(overview, view.opening([child]))
    assert len(view.boxes) == 3
    assert after(overview, view.closing([0])).boxes == [view.boxes[1]]


def test_the_path_to_a_node_opens(overview):
    view = Exploration(overview, 8)
    view.reveal(Selection(rows=np.array([77])))
    assert [77] in [view.tree.members(node.unit).tolist() for node in view.closed if node.unit.side == "row"]
    assert len(view.boxes) > 1


def test_what_is_drawn_is_bounded_with_a_message(overview):
    view = Exploration(overview, 8)
    while not view.limits:
        view = after(overview, view.opening([node.unit for node in view.closed[:16]]))
    assert len(view.nodes) <= MOST_NODES
    assert f"At most {MOST_NODES} nodes" in view.limits[0]


@pytest.mark.parametrize(
    "entry", ["r6.999_0_0_9_9", "r0.1_0_0_9_9", "r6.0_nan_0_9_9", "r6.0_1e99_0_9_9", "x_1", ""]
)
def test_a_damaged_entry_is_passed_over(overview, entry):
    text = f"{overview.tree.checksum}_{entry}"
    assert Exploration(overview, 8, [text], [text]).closed == list(overview.nodes)


def test_boxes_of_another_hierarchy_are_passed_over(teams, overview):
    changes = Exploration(overview, 8).opening([overview.nodes[0].unit])
    assert after(overview, changes).boxes
    assert not after(overview_of(teams, tm.coarsen(teams, min_nodes=8, seed=1), 6, "spring"), changes).boxes


@pytest.mark.parametrize("layout", LAYOUT_WORDS)
def test_no_marker_covers_another_in_any_layout(teams, layout):
    picture = scene_of(teams, f"multilevel.layout={layout}").draw()
    radii = np.concatenate([trace["marker"]["size"] for trace in traces(picture, "row", "column")]) / 2
    first, second = np.triu_indices(len(radii), 1)
    assert len(radii) == 30 + 23
    assert (pdist(list(places(picture).values())) >= radii[first] + radii[second]).all()


def test_weak_links_are_hidden_by_a_control_and_the_page_says_so(teams):
    few, every = (scene_of(teams, f"multilevel.links={links}") for links in (1, 11))
    total = every.result().levels[-1].links
    assert line_count(every.draw()) == total
    assert line_count(few.draw()) <= 53
    assert f"({line_count(few.draw())} of {total}" in few.draw().fit


def test_facets_show_the_same_places_with_their_own_links(teams):
    scene = scene_of(teams, "facet=rows.half&multilevel.links=11&multilevel.rows=8")
    picture, top = scene.draw(), scene.result().levels[-1]
    assert places(picture, "x") == places(picture, "x2")
    for axis, panel in zip(("x", "x2"), scene.panels, strict=True):
        rows, columns = teams.biadjacency[panel.rows].nonzero()
        pairs = set(zip(top.row_labels[panel.rows[rows]], top.column_labels[columns], strict=True))
        assert line_count(picture, axis) == len(pairs)


def test_a_panel_names_a_supernode_after_the_members_that_it_has():
    dataset = tm.Dataset.from_matrix(np.kron(np.eye(3), np.ones((6, 6))) + np.eye(18, k=6))
    names = [f"{half} {letter}" for letter in "abcdefghi" for half in ("Odd", "Even")]
    dataset = replace(dataset, rows=dataset.rows.assign(name=names, half=[name[:-2] for name in names]))
    scene = scene_of(dataset, "facet=rows.half&multilevel.rows=3")
    for trace, panel in zip(traces(scene.draw(), "row"), scene.panels, strict=True):
        assert [re.findall(r"(Odd|Even) \w", tip) for tip in trace["text"]] == [[panel.value] * 2] * 3
        assert all(" +1</b><br>3 rows" in tip for tip in trace["text"])


def test_a_label_keeps_away_from_other_markers_and_is_brief_where_it_must_be():
    def placed(others):
        placer = LabelPlacer(400, 30)
        placer.add_markers(
            np.array([200.0, *others]), np.full(1 + len(others), 15.0), np.full(1 + len(others), 10.0)
        )
        label = Label(200, 15, "Ann, Bob +3", radius=11, brief="Ann +4")
        (one,) = placer.place([label], np.array([200.0]), np.array([15.0]), 1)
        return one.text, one.right > 0

    assert placed([]) == ("Ann, Bob +3", True)
    assert placed([290]) == ("Ann, Bob +3", False)
    assert placed([120, 280]) == ("Ann +4", True)


def test_two_columns_name_every_marker_in_narrow_panels():
    scene = scene_of(
        tm.load("southern-women"), "facet=rows.circle&facet.mode=recompute&multilevel.layout=columns"
    )
    picture = scene.draw()
    labels = [note for note in picture.figure["layout"]["annotations"] if note.get("name") == "label"]
    assert len(labels) == sum(len(trace["x"]) for trace in traces(picture, "row", "column"))


def test_recomputed_facets_select_only_their_own_members(teams):
    scene = scene_of(teams, "facet=rows.half&facet.mode=recompute")
    picture = scene.draw()
    for trace, panel in zip(traces(picture, "row"), scene.panels, strict=True):
        number = next(n for n, other in enumerate(picture.figure["data"]) if other is trace)
        assert picture.gestures.traces[number].pick(np.arange(30)).rows.tolist() == panel.rows.tolist()


def test_slices_show_the_make_up_and_a_fence_leaves_none(teams):
    mixed, fenced = (
        scene_of(teams, f"color.rows=rows.half&{more}") for more in ("", "multilevel.rows-within=rows.half")
    )
    assert len(traces(mixed.draw(), "make-up")) == 2
    assert not traces(fenced.draw(), "make-up")
    assert "Only rows of the same half were merged." in page_of(fenced).paragraph(fenced)


@pytest.mark.parametrize("size", ["members", "degree", "strength"])
def test_marker_area_follows_the_chosen_measure(teams, size):
    scene = scene_of(teams, f"multilevel.size={size}&multilevel.rows=12")
    top = scene.result().levels[-1]
    links = top.biadjacency.toarray()
    values = {"members": top.row_weights, "degree": (links > 0).sum(axis=1), "strength": links.sum(axis=1)}[
        size
    ]
    areas = traces(scene.draw(), "row")[0]["marker"]["size"] ** 2
    least = 8**2
    assert areas == pytest.approx(np.maximum(areas.max() * values / values.max(), least), rel=1e-4)


ODD = {
    "isolated nodes": sparse.block_diag([np.tri(40), sparse.csr_array((900, 700))]),
    "small components": sparse.eye(3000),
    "a star": np.ones((2000, 1)),
    "already small": np.tri(4),
    "one link": np.ones((1, 1)),
    "no links": np.zeros((50, 3)),
}


@pytest.mark.parametrize("name", ODD)
def test_odd_networks_give_a_usable_overview(name):
    dataset = tm.Dataset.from_matrix(ODD[name])
    for query in ("", "multilevel.layout=columns", "multilevel.layout=spectral"):
        at = np.array(list(places(scene_of(dataset, query).draw()).values()))
        assert 2 <= len(at) <= 60
        assert pdist(at).min() > 6
    assert scene_of(dataset, "multilevel.chart=levels").draw().figure["data"]


def test_pools_are_marked():
    rows = traces(scene_of(tm.Dataset.from_matrix(ODD["isolated nodes"])).draw(), "row")[0]
    pools = [
        text
        for text, symbol in zip(rows["text"], rows["marker"]["symbol"], strict=True)
        if symbol == "circle-x"
    ]
    assert len(pools) == 1
    assert "Pool: no links</b><br>900 rows" in pools[0]


def test_an_unmerged_side_is_bounded_with_a_message(teams):
    picture = scene_of(teams, "multilevel.layers=columns").draw()
    assert len(traces(picture, "row")[0]["x"]) == 200
    assert "280 are not" in picture.fit


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("rows-reduction=0.9", "from 0.01 to 0.5"),
        ("rows=0", "from 1 to 100,000"),
        ("background=pink", "#2b7bba"),
    ],
)
def test_a_setting_out_of_range_is_refused_and_the_picture_stays(teams, query, words):
    scene = scene_of(teams, f"multilevel.{query}")
    assert places(scene.draw()) == places(scene_of(teams).draw())
    assert words in " ".join(scene.problems)


def test_a_notebook_gets_the_level_that_was_computed(teams):
    result = tm.coarsen(teams, min_nodes=(12, 5))
    figure = tm.plot(result, color="rows.half")
    assert [len(trace.x) for trace in figure.data if trace.name in ("row", "column")] == [12, 5]
    assert list(tm.plot(result, chart="levels").data[0].y) == [480, 240, 120, 60, 30, 15, 12]


def test_the_export_has_the_open_boxes_and_none_of_their_handles(teams):
    scene = scene_of(teams, "")
    number = next(n for n, trace in enumerate(scene.draw().figure["data"]) if trace.get("name") == "row")
    scene.view = scene.view.changed(scene.draw().gestures.traces[number].double(0))
    screen, exported = scene.draw(), scene.draw(RenderOptions(792, 540, vector=True))
    assert len(traces(exported, "box")) == 1
    assert places(exported) == places(screen)
    crosses = [
        [text for text in one.figure["layout"]["annotations"] if text["text"] == "×"]
        for one in (screen, exported)
    ]
    assert list(map(len, crosses)) == [1, 0]


@pytest.mark.parametrize("change", ["multilevel.rows=5", "multilevel.level=1"])
def test_boxes_that_other_settings_hide_are_mentioned(change):
    dataset = tm.load("senate-109")
    result = scene_of(dataset).result()
    exploration = Exploration(overview_of(dataset, result, len(result.levels) - 1, "spring"), 8)
    unit = next(unit for unit in exploration.nodes if exploration.can_open(unit))
    query = f"{OPEN}={exploration.opening([unit])[OPEN][0]}"
    assert STALE_BOXES not in scene_of(dataset, query).draw().notes
    assert STALE_BOXES in scene_of(dataset, f"{query}&{change}").draw().notes

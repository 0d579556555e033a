import numpy as np
import pytest
from scipy import sparse

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.components.spherical.colors import main_links
from twomode.components.spherical.positions import aligned, directions
from twomode.components.spherical.schedule import schedule
from twomode.data.query.selection import Selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import page_of
from twomode.pages.core.view import View
from twomode.pages.saved.stored_views import restored_address

from support.spherical import planted


def scene_of(query, dataset=None, render=None):
    return build_scene(View.parse(f"/spherical?{query}"), render or RenderOptions(), dataset=dataset)


def traces(picture, name):
    return {index: trace for index, trace in enumerate(picture.figure["data"]) if trace.get("name") == name}


def picked(picture, name):
    """The nodes behind all points of the traces with that name, trace by trace."""
    found = traces(picture, name).items()
    return [
        picture.gestures.traces[index].pick(np.arange(len(trace["x"]))).of(name) for index, trace in found
    ]


def radii(picture, name):
    return np.concatenate([np.hypot(trace["x"], trace["y"]) for trace in traces(picture, name).values()])


def line_ends(picture, name):
    """Each line's two ends, as complex numbers. A path may return to its start after each."""
    stops = np.concatenate([trace["x"] + 1j * trace["y"] for trace in traces(picture, name).values()])
    paths = (path[np.isfinite(path)] for path in np.split(stops, np.flatnonzero(np.isnan(stops))))
    return np.array([(path[0], end) for path in paths for end in path[1::2]])


def words(picture):
    return " ".join(text["text"].replace("<br>", " ") for text in picture.figure["layout"]["annotations"])


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_sides_swap(dimensions):
    plain, swapped = (
        scene_of(f"dataset=southern-women&spherical.dimensions={dimensions}{more}").draw()
        for more in ("", "&spherical.inside=rows")
    )
    assert radii(plain, "column").max() < radii(plain, "row").mean()
    assert radii(swapped, "row").max() < radii(swapped, "column").mean()


def test_every_node_of_a_crowd_is_in_one_bar_and_one_arc():
    dataset = planted(100_000)
    picture = scene_of("", dataset).draw()
    assert sum(len(trace["x"]) for trace in picture.figure["data"]) < 20_000
    np.testing.assert_array_equal(np.sort(picked(picture, "row")[0]), np.arange(10_000))
    (handles,) = traces(picture, "arcs")
    arcs = [picture.gestures.traces[handles].click(arc) for arc in range(24)]
    np.testing.assert_array_equal(np.sort(np.concatenate([arc.rows for arc in arcs])), np.arange(10_000))
    angles = tm.spherical(dataset, correct_degrees=True).to_frame()["angle"].to_numpy()
    assert all(
        (np.cos(np.radians(angles[arc.rows] - 15 * n)) > np.cos(np.radians(9))).all()
        for n, arc in enumerate(arcs)
    )


def test_a_selection_has_all_its_links_while_the_rest_are_thinned():
    scene = scene_of("dataset=flights")
    hub = int(scene.dataset.degrees("column").argmax())
    scene.selection = Selection.on("column", np.array([hub]))
    picture = scene.draw()
    flying = scene.dataset.links_of("column")[[hub]].indices
    bar = np.radians(2)
    wanted = np.unique(np.rint(np.angle(scene.result().row_positions[flying] @ [1, 1j]) / bar) % 180)
    ends = line_ends(picture, "links")
    assert sorted(np.rint(np.angle(ends[:, 1]) / bar) % 180) == wanted.tolist()
    assert len(set(ends[:, 0])) == 1
    assert 500 < len(line_ends(picture, "faint links")) <= 1400


@pytest.mark.parametrize("vector", [False, True])
def test_each_colour_has_its_share_of_a_bar(vector):
    scene = scene_of("dataset=flights&color.rows=rows.carrier", render=RenderOptions(vector=vector))
    picture, coloring = scene.draw(), scene.coloring("row")
    bars = np.rint(np.degrees(np.angle(scene.result().row_positions @ [1, 1j])) / 2).astype(int) % 180
    wanted, drawn = np.zeros((2, 180, len(coloring.palette)))
    np.add.at(wanted, (bars, coloring.codes), 1)
    for trace in traces(picture, "bars").values():
        corners = np.asarray(trace["x"] + 1j * trace["y"]).reshape(-1, 5)[:, :4]
        at = np.rint(np.degrees(np.angle(corners.sum(axis=1))) / 2).astype(int) % 180
        drawn[at, coloring.palette.index(trace["fillcolor"])] = np.ptp(np.abs(corners), axis=1)
    assert np.array_equal(drawn.any(axis=1), wanted.any(axis=1))
    exact = wanted * (drawn.sum(axis=1) / np.maximum(wanted.sum(axis=1), 1))[:, None]
    layout = picture.figure["layout"]
    pixels = np.ptp(layout["xaxis"]["domain"]) * layout["width"] / np.ptp(layout["xaxis"]["range"])
    assert np.abs(drawn - exact).max() * pixels < (0.35 if vector else 1.7)


def test_a_piece_of_a_bar_picks_the_nodes_that_its_tooltip_counts():
    scene = scene_of("dataset=tate&color.rows=rows.form")
    picture = scene.draw()
    ((number, handles),) = traces(picture, "row").items()
    assert sum(map(int, handles["customdata"])) == len(scene.dataset.rows)
    for piece, (form, count) in enumerate(zip(handles["hovertext"], handles["customdata"], strict=True)):
        rows = picture.gestures.traces[number].pick(np.array([piece])).rows
        assert scene.dataset.rows["form"].iloc[rows].tolist() == [form] * count


def test_the_main_link_is_the_heaviest_coloured_one_and_then_the_rarest():
    table = [[1, 1, 9], [5, 1, 0], [1, 0, 0], [0, 0, 1], [0, 0, 0]]
    codes = main_links(tm.Dataset.from_matrix(np.array(table)), "row", np.array([0, 1, 2]), grey=2)
    assert codes.tolist() == [1, 0, 0, 2, 2]


@pytest.mark.parametrize("query", ["dataset=tate&facet=rows.decade", "dataset=flights&facet=links.month"])
def test_recomputed_panels_are_turned_to_agree_best(query):
    scene = scene_of(f"{query}&facet.mode=recompute")
    whole = directions(scene.result())
    for result, panel in zip(scene.results(), scene.panels, strict=True):
        goal, say = whole.columns[panel.columns] @ [1, 1j], panel.dataset.degrees("column")
        own = directions(result).columns @ [1, 1j]
        best = max(abs(say @ (one * goal.conj())) for one in (own, own.conj()))
        turned = aligned(result, panel, whole, "column", False).columns @ [1, 1j]
        assert (say @ (turned * goal.conj())).real == pytest.approx(best)


def test_one_map_gives_each_panel_its_own_nodes():
    scene = scene_of("dataset=tate&facet=rows.decade")
    shown = picked(scene.draw(), "row")
    assert [sorted(nodes) for nodes in shown] == [panel.rows.tolist() for panel in scene.panels]


def test_small_groups_are_drawn_as_shares_and_like_ones_as_counts():
    scene = scene_of("dataset=flights&facet=rows.carrier")
    picture, angles = scene.draw(), np.angle(scene.result().row_positions @ [1, 1j])
    bars = list(traces(picture, "bars").values())
    lengths, shares = [], []
    for axis, panel in zip(dict.fromkeys(trace["xaxis"] for trace in bars), scene.panels, strict=True):
        corners = np.concatenate([trace["x"] + 1j * trace["y"] for trace in bars if trace["xaxis"] == axis])
        lengths.append(np.nanmax(np.abs(corners)) - np.nanmin(np.abs(corners)))
        shares.append(
            np.bincount(np.rint(angles[panel.rows] / np.pi * 30).astype(int) % 60).max() / len(panel.rows)
        )
    np.testing.assert_allclose(
        np.divide(lengths, max(lengths)) ** 2, np.divide(shares, max(shares)), rtol=1e-3
    )
    assert "Aircraft, share of a panel" in words(picture)
    assert "of a panel" not in words(scene_of("dataset=tate&facet=rows.decade").draw())


def test_only_collapsed_data_is_offered_even_spacing():
    assert "collapses to 2 poles" in str(scene_of("dataset=senate-109").draw().controls)
    assert not scene_of("dataset=flights").draw().controls


@pytest.mark.parametrize(("query", "even"), [("senate-109", False), ("senate-109&spherical.even=yes", True)])
def test_even_spacing_comes_only_when_asked_for_and_is_declared(query, even):
    scene = scene_of(f"dataset={query}")
    assert (
        ("spaced evenly" in scene.draw().reading)
        == ("evenly spaced" in page_of(scene).paragraph(scene))
        == even
    )


def test_a_senator_who_sits_with_the_other_party_is_named():
    assert "Chafee (R-RI)" in words(scene_of("dataset=senate-109&spherical.even=yes").draw())


def test_a_costly_layout_says_so_in_its_panel():
    links = sparse.csr_array(np.arange(17_000)[:, None] % [2, 3, 5] == 0) * 1.0
    links = sparse.hstack([links, np.ones((17_000, 1))])
    picture = scene_of("spherical.chart=compare", tm.Dataset.from_matrix(links)).draw()
    assert words(picture).count("every pair of 17,004 connected nodes") == 3
    assert words(picture).count("AUC") == 5


def test_slow_layouts_wait_for_consent():
    dataset = planted(100_000)
    asked, patient = schedule(dataset, patient=False), schedule(dataset, patient=True)
    assert "would take about" in str(asked.excuses["cross-entropy"]) and asked.waiting > 10
    assert "spherical" in asked.quick
    assert len(patient.quick + patient.slow) == 8 and not patient.waiting


def test_the_paragraph_gives_the_settings():
    scene = scene_of("dataset=languages&spherical.weighted=yes&spherical.even=yes&spherical.seed=3")
    paragraph = page_of(scene).paragraph(scene)
    assert all(part in paragraph for part in ("weighted links", "seed 3", "evenly spaced"))


@pytest.mark.parametrize(
    "query",
    [
        "",
        "spherical.even=yes&names=rows",
        "spherical.dimensions=3",
        "spherical.chart=compare",
        "spherical.chart=steps",
        "facet=rows:degree&facet.mode=recompute",
        "facet=columns:degree",
    ],
)
@pytest.mark.parametrize("size", [(900, 620), (120, 90)])
def test_odd_tables_are_drawn(query, size):
    table = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [1, 1, 0, 0], [0, 0, 0, 0], [0, 0, 1, 0]])
    picture = scene_of(query, tm.Dataset.from_matrix(table), RenderOptions(*size)).draw()
    marks = [trace for trace in picture.figure["data"] if "markers" in trace["mode"]]
    assert marks and all(np.isfinite([trace["x"], trace["y"]]).all() for trace in marks)


def test_a_result_in_five_dimensions_is_plotted_on_spheres():
    figure = tm.plot(tm.spherical(tm.load("southern-women"), dimensions=5))
    assert any(trace.name == "row" and trace.meta for trace in figure.data)


def test_a_sparse_table_is_corrected_unless_it_was_pinned_before():
    old = restored_address("/spherical?dataset=languages").partition("?")[2]
    queries = "dataset=languages", "dataset=senate-109", old
    assert [scene_of(query).result().correct_degrees for query in queries] == [True, False, False]


def test_a_map_near_chance_says_so_and_offers_a_better_one():
    picture = scene_of("dataset=languages&spherical.correct_degrees=no").draw()
    assert "hardly more alike" in picture.fit and "Correct for popularity" in str(picture.controls)


@pytest.mark.parametrize("query", ["", "spherical.chart=compare", "facet=rows.circle&facet.mode=recompute"])
def test_nodes_can_be_coloured_by_how_faithful_their_place_is(query):
    picture = scene_of(f"dataset=southern-women&color.rows=spherical:likeness&{query}").draw()
    assert "Women by likeness" in words(picture)


def test_correspondence_analysis_gives_its_share_of_inertia():
    scene = scene_of("dataset=southern-women&spherical.chart=compare&spherical.layout=correspondence")
    assert all(
        "38.0% (across) and 19.3% (up)" in text
        for text in (scene.draw().reading, page_of(scene).paragraph(scene))
    )


def test_separate_parts_get_sectors_with_the_papers_method_too():
    data = tm.Dataset.from_matrix(sparse.block_diag([np.tri(6), np.tri(5), np.tri(4)]))

    result = scene_of("spherical.correct_degrees=no", data).result()
    x, y = result.row_positions.T
    around = np.repeat(range(3), [6, 5, 4])[np.argsort(np.arctan2(y, x))]
    assert result.sectors and np.count_nonzero(around != np.roll(around, 1)) == 3
    off = scene_of("spherical.correct_degrees=no&spherical.sectors=no", data).result()
    assert (off.row_positions == tm.spherical(data).row_positions).all() and not off.sectors

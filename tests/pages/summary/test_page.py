"""What the figures draw, measured against the table itself."""

import functools
import re
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import block_diag

import twomode as tm
from twomode.components.figure.group_names import shorten_group, shorten_groups
from twomode.components.figure.render_options import Bounds, RenderOptions
from twomode.components.figure.text import percent
from twomode.data.query.selection import Selection
from twomode.jobs.tasks import Task
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import page_of
from twomode.pages.core.view import View

from support import shared

CHARTS = ["list", "matrix", "flow", "cells"]
bundled = functools.cache(tm.load)
_results = {}


def remembered(task: Task):
    if (task.key, task.dataset) not in _results:
        _results[task.key, task.dataset] = task.run()
    return _results[task.key, task.dataset]


def scene_of(dataset, query="", changes=None, **render):
    view = View.parse(f"/summary?{query}").changed(changes or {})
    return build_scene(view, RenderOptions(**render), dataset=dataset, lookup=remembered)


def painted(picture, hit):
    """The rectangles in full colour, and those under a texture, in the pixels of that trace's panel."""
    layout, inks, textures = picture.figure["layout"], [], []
    left = layout[f"xaxis{hit['xaxis'][1:]}"]["domain"][0] * layout["width"]
    top = (1 - layout[f"yaxis{hit['yaxis'][1:]}"]["domain"][1]) * layout["height"]
    for trace in (trace for trace in picture.figure["data"] if trace.get("name") == "fills"):
        for x, y in zip(trace["x"].reshape(-1, 5) - left, trace["y"].reshape(-1, 5) - top, strict=True):
            area = {"left": x[0], "width": x[1] - x[0], "bottom": y[2], "height": y[2] - y[0]}
            if "fillpattern" in trace:
                textures.append(area | {"texture": trace["fillpattern"]["shape"]})
            elif float(trace["fillcolor"][:-1].split(",")[3]) == 1:
                inks.append(area | {"color": trace["fillcolor"]})
    return inks, textures


def standing_in(areas, hit, block):
    left, bottom = hit["base"][block], hit["y"][block] + hit["width"][block] / 2
    inside = (area for area in areas if -0.01 < area["left"] - left < hit["x"][block] - 0.01)
    return [area for area in inside if abs(area["bottom"] - bottom) < 0.01]


def tip(trace, point):
    """The tooltip, filled in as Plotly does it."""
    text = re.sub(r"%{(\w+)}", lambda field: trace[field[1]][point], trace["hovertemplate"][point])
    return re.sub(
        r"%{customdata\[(\d)].*?}", lambda slot: f"{trace['customdata'][point][int(slot[1])]:,g}", text
    )


def tiles(picture, panel=0):
    """Each block of a panel: its nodes, tooltip, rectangle, filled height, colour and texture."""
    traces, found = picture.figure["data"], []
    at = [index for index, trace in enumerate(traces) if trace.get("name") == "blocks"][panel]
    hit = traces[at]
    inks, textures = painted(picture, hit)
    for i in range(len(hit["x"])):
        (ink,) = standing_in(inks, hit, i)
        texture = "".join(area["texture"] for area in standing_in(textures, hit, i))
        found.append(
            {"nodes": picture.gestures.traces[at].click(i), "tip": tip(hit, i), "band": hit["y"][i]}
            | {
                "left": hit["base"][i],
                "width": ink["width"],
                "height": hit["width"][i],
                "filled": ink["height"],
            }
            | {"swatch": (ink["color"], texture), "lit": hit["marker"]["opacity"][i] == 0}
        )
    return found


def cells_of(dataset, nodes):
    return dataset.biadjacency.toarray()[np.ix_(nodes.rows, nodes.columns)] > 0


def texts_in(picture):
    return [text for trace in picture.figure["data"] if trace.get("mode") == "text" for text in trace["text"]]


def words_in(picture):
    return " ".join(note["text"] for note in picture.figure["layout"]["annotations"]).replace("<br>", " ")


@pytest.mark.parametrize("chart", ["list", "matrix"])
def test_sizes_fills_and_tooltips_follow_the_table(chart):
    dataset = bundled("senate-109")
    drawn = tiles(scene_of(dataset, f"summary.chart={chart}").draw())
    scales = [
        (tile["height"] / len(tile["nodes"].rows), tile["width"] / len(tile["nodes"].columns))
        for tile in drawn
    ]
    assert np.allclose(scales, scales[0], rtol=1e-4)
    for tile in drawn:
        cells = cells_of(dataset, tile["nodes"])
        assert "<br>{} senators × {} roll calls<br>".format(*cells.shape) in tile["tip"]
        cells = cells[~dataset.missing.toarray()[np.ix_(tile["nodes"].rows, tile["nodes"].columns)]]
        assert tile["filled"] / tile["height"] == pytest.approx(cells.mean(), rel=1e-4)
        assert f"Density {percent(cells.mean())}: {cells.sum():,} yeas in {cells.size:,} cells" in tile["tip"]
        assert f"with {min(cells.sum(), (~cells).sum()):,} correction" in tile["tip"]


def test_a_tooltip_counts_one_in_the_singular_and_tells_of_missing_cells():
    table = block_diag(np.ones((20, 20)), np.ones((20, 30)))
    table[0, 0] = np.nan
    gapped, whole = sorted(
        (
            tile["tip"]
            for tile in tiles(scene_of(tm.Dataset.from_matrix(table), "summary.missing=zero").draw())
        ),
        key=len,
    )[::-1]
    assert (
        "Density 99.8%: 399 links in 400 cells<br>Summarised as full, with 1 correction<br>1 cell not"
        in gapped
    )
    assert "with 0 corrections<extra>" in whole


@pytest.mark.parametrize("chart", ["list", "matrix"])
def test_with_counts_a_fill_is_the_blocks_share_of_its_bands_weight(chart):
    means = np.kron([[9, 3, 1], [1, 2, 8]], np.ones((12, 10)))
    table = np.random.default_rng(0).poisson(means)
    scene = scene_of(tm.Dataset.from_matrix(table), f"summary.chart={chart}")
    picture = scene.draw()
    assert len(tiles(picture)) == 6 and "share of its band’s weight" in picture.reading
    for tile in tiles(picture):
        band, stripe = table[tile["nodes"].rows], table[:, tile["nodes"].columns]
        weight = band[:, tile["nodes"].columns].sum()
        assert tile["filled"] / tile["height"] == pytest.approx(weight / band.sum(), rel=1e-4)
        assert f"Weight {weight:,}: " in tile["tip"]
        assert f"{weight * table.sum() / band.sum() / stripe.sum():g} times" in tile["tip"]
    assert "Poisson block model" in page_of(scene).paragraph(scene)


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize("mode", ["", "recompute"])
def test_fractions_with_gaps_and_an_empty_row_are_drawn_in_panels(chart, mode):
    table = np.random.default_rng(0).poisson(np.kron([[9, 1], [1, 8]], np.ones((12, 10)))) * 0.37
    table[:5, :4], table[7] = np.nan, 0
    dataset = tm.Dataset.from_matrix(table)
    dataset.rows["half"] = list("ab") * 12
    assert scene_of(dataset).result().objective != "counts"
    query = f"summary.chart={chart}&summary.objective=counts&facet=rows.half&facet.mode={mode}"
    scene = scene_of(dataset, query)
    assert scene.draw().figure["data"] and scene.result().block_links.shape == (2, 2)


@pytest.mark.parametrize("chart", ["list", "matrix"])
def test_a_lopsided_summary_narrows_its_widest_blocks_unless_told_not_to(chart):
    dataset = tm.Dataset.from_matrix(block_diag(np.ones((8, 200)), np.ones((40, 4)), np.ones((40, 9))))
    for query, power in (("", 0.5), ("summary.widths=true", 1)):
        picture = scene_of(dataset, f"summary.chart={chart}&{query}").draw()
        scales = [tile["width"] / len(tile["nodes"].columns) ** power for tile in tiles(picture)]
        assert len(scales) == 3
        assert np.allclose(scales, scales[0], rtol=1e-4)
        assert ("square root" in picture.reading) == (power < 1)


def test_a_bands_blocks_lie_side_by_side_from_densest_to_faintest():
    bands = defaultdict(list)
    for tile in sorted(tiles(scene_of(bundled("senate-109")).draw()), key=lambda tile: tile["left"]):
        bands[tile["band"]].append(tile)
    assert len(bands) > 3
    for band in bands.values():
        assert (np.diff([tile["filled"] for tile in band]) <= 0).all()
        assert (np.diff([tile["left"] for tile in band]) >= [tile["width"] for tile in band[:-1]]).all()


def test_the_three_filters_keep_the_right_blocks_in_their_colours_and_the_caption_counts_the_rest():
    dataset = bundled("senate-109")
    every = tiles(scene_of(dataset, "summary.density=0").draw())
    picture = scene_of(dataset, "summary.density=50&summary.row_size=10&summary.column_size=40").draw()
    cells = {(tile["tip"], tile["swatch"]): cells_of(dataset, tile["nodes"]) for tile in every}
    kept = {key: c for key, c in cells.items() if c.mean() >= 0.5 and c.shape[0] >= 10 and c.shape[1] >= 40}
    assert {(tile["tip"], tile["swatch"]) for tile in tiles(picture)} == set(kept)
    hidden = 1 - sum(c.sum() for c in kept.values()) / dataset.biadjacency.nnz
    assert f"Not shown: {hidden:.0%} of the yeas" in picture.fit


def test_the_caption_says_what_the_summary_explains():
    scene = scene_of(bundled("senate-109"))
    corrections, fit = scene.result().corrections, scene.draw().fit
    assert (
        f"explain {1 - (corrections > 0).sum() / 40_123:.0%} of the yeas and get {corrections.nnz:,} cells"
        in fit
    )
    assert "shorten the table’s description by" in scene_of(bundled("languages")).draw().fit


@pytest.mark.parametrize("chart", ["list", "matrix", "flow"])
@pytest.mark.parametrize("table", [np.eye(30), np.random.default_rng(0).random((200, 200)) < 0.01])
def test_a_sparse_table_without_groups_is_not_drawn_as_a_pattern(table, chart):
    picture = scene_of(tm.Dataset.from_matrix(table), f"summary.chart={chart}").draw()
    assert words_in(picture).startswith("No ") and not picture.gestures.traces
    assert "Try more detail" in str(picture.controls)


def test_column_groups_get_colours_then_textures_then_grey_and_a_note():
    picture = scene_of(tm.Dataset.from_matrix(np.kron(np.eye(45), np.ones((9, 9))))).draw()
    swatches = [tile["swatch"] for tile in tiles(picture)]
    assert len(swatches) == 45
    assert len(set(swatches)) == 41
    assert sum(not texture for _, texture in set(swatches)) == 11
    assert any("45 groups of columns" in note for note in picture.notes)


def test_the_house_by_party_looks_like_fig_8():
    """Both parties back one colour, and each backs another that is missing from the other's panel."""
    dataset = tm.read(shared("house115/H115_votes.ord"))
    picture = scene_of(dataset, "facet=rows.party").draw()
    backed, swatch_of = [defaultdict(float), defaultdict(float)], {}
    for panel, ink in enumerate(backed):
        for tile in tiles(picture, panel):
            ink[tile["swatch"]] += cells_of(dataset, tile["nodes"]).sum()
            assert swatch_of.setdefault(tuple(tile["nodes"].columns), tile["swatch"]) == tile["swatch"]
    one, two = ({s for s, links in ink.items() if links > 0.1 * sum(ink.values())} for ink in backed)
    assert one & two
    assert one - set(backed[1])
    assert two - set(backed[0])


def test_recomputed_panels_paint_each_column_in_the_colour_it_has_in_the_whole():
    """Alone, the first kind of row cannot tell columns 0–19 from 20–39, so its one block has two colours."""
    dataset = tm.Dataset.from_matrix(np.kron([[1, 1, 0], [0, 1, 1]], np.ones((20, 20))))
    dataset.rows["kind"] = ["a"] * 20 + ["b"] * 20
    whole = {tile["nodes"].columns[0]: tile["swatch"][0] for tile in tiles(scene_of(dataset).draw())}
    picture = scene_of(dataset, "facet=rows.kind&facet.mode=recompute").draw()
    hit = next(trace for trace in picture.figure["data"] if trace.get("name") == "blocks")
    stripes = standing_in(painted(picture, hit)[0], hit, 0)
    assert len(hit["x"]) == 1
    assert {stripe["color"] for stripe in stripes} == {whole[0], whole[20]}
    assert [stripe["width"] for stripe in stripes] == pytest.approx([hit["x"][0] / 2] * 2)


def test_twelve_months_share_level_named_bands_of_legible_blocks_and_count_what_is_cut():
    scene = scene_of(bundled("flights"), "facet=links.month&summary.objective=auto", width=792, height=536)
    picture, tops, links = scene.draw(), defaultdict(set), 0
    for panel in range(12):
        drawn = tiles(picture, panel)
        assert min(tile["width"] for tile in drawn) > 4.5
        for tile in drawn:
            tops[tile["tip"].partition("</b>")[0]].add(round(float(tile["band"] - tile["height"] / 2), 1))
            links += int(re.search(r": ([\d,]+) routes? in", tile["tip"])[1].replace(",", ""))
    assert {len(places) for places in tops.values()} == {1}
    names = texts_in(picture)
    assert names.count("United Air Lines · IAH, RSW") == 2
    hidden = 1 - links / sum(panel.dataset.biadjacency.nnz for panel in scene.panels)
    assert f"Not shown: {hidden:.0%} of the routes" in picture.fit
    assert "cut short" in picture.reading
    assert hidden < 0.45, "small, busy fleets are hidden"


def test_a_selection_from_another_page_lights_the_blocks_that_hold_it():
    dataset = bundled("senate-109")
    select = scene_of(dataset).encode(Selection(rows=np.array([7])))
    drawn = tiles(scene_of(dataset, changes={"select": select}).draw())
    assert [tile["lit"] for tile in drawn] == [7 in tile["nodes"].rows for tile in drawn]


def test_an_opened_block_shows_its_own_cells_and_a_brush_picks_those_under_it():
    dataset, block = bundled("southern-women"), Selection(np.arange(2, 14), np.arange(3, 12))
    changes = {"summary.open": scene_of(dataset).encode(block), "summary.chart": "cells"}
    picture = scene_of(dataset, changes=changes).draw()
    heat = next(trace for trace in picture.figure["data"] if trace["type"] == "heatmap")
    assert heat["z"].shape == (12, 9)
    for row, column in np.ndindex(12, 9):
        x, y = heat["x"][column : column + 2].mean(), heat["y"][row : row + 2].mean()
        picked = picture.gestures.regions[heat["xaxis"]](Bounds(x - 1, x + 1, y - 1, y + 1))
        assert not picked - block
        assert cells_of(dataset, picked).item() == (heat["z"][row, column] > 0)


def test_exported_cells_are_outlines_that_cover_the_links():
    dataset = bundled("southern-women")
    screen, export = (scene_of(dataset, "summary.chart=cells", vector=v).draw().figure for v in (False, True))
    heat = next(trace for trace in screen["data"] if trace["type"] == "heatmap")
    (outline,) = (shape["path"] for shape in export["layout"]["shapes"] if "path" in shape)
    assert "heatmap" not in [trace["type"] for trace in export["data"]]
    left, right = np.array(re.findall(r"M([\d.]+),[\d.]+H([\d.]+)", outline), float).T
    assert (right - left).sum() / np.diff(heat["x"]).mean() == pytest.approx(89, abs=0.01)


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize(
    "table",
    [[[1]], [[1, 0, 1]], [[1], [np.nan]], np.ones((4, 5)), np.pad(np.ones((6, 6)), (0, 9)), np.eye(3)],
)
def test_odd_tables_give_a_finite_picture(table, chart):
    picture = scene_of(tm.Dataset.from_matrix(table), f"summary.chart={chart}").draw()
    bars = [trace for trace in picture.figure["data"] if trace["type"] == "bar" and len(trace["x"])]
    assert bars
    assert all(np.isfinite(trace[name]).all() for trace in bars for name in ("base", "x", "y", "width"))


@pytest.mark.parametrize("chart", CHARTS)
@pytest.mark.parametrize(
    "facets",
    ["columns.kind", "rows.state", "rows.party&facet2=columns.result", "rows.party&facet.mode=recompute"],
)
def test_every_chart_takes_every_kind_of_facet(chart, facets):
    scene = scene_of(bundled("senate-109"), f"summary.chart={chart}&facet={facets}")
    titles = [note for note in scene.draw().figure["layout"]["annotations"] if note.get("name") == "facet"]
    assert len(titles) == len(scene.panels) > 1
    assert not scene.problems


def test_panels_of_links_hold_only_their_own_links():
    scene = scene_of(bundled("languages"), "facet=links.status&summary.density=0")
    picture = scene.draw()
    for number, panel in enumerate(scene.panels):
        counts = [int(re.search(r": (\d+) links? in", tile["tip"])[1]) for tile in tiles(picture, number)]
        assert sum(counts) == panel.dataset.biadjacency.nnz


def test_what_cannot_be_drawn_says_why():
    assert "Every cell is linked" in scene_of(tm.Dataset.from_matrix(np.ones((4, 5)))).draw().fit
    noise = tm.Dataset.from_matrix(np.random.default_rng(0).random((80, 80)) < 0.3)
    assert "better than chance" in scene_of(noise).draw().fit
    for chart in CHARTS[:3]:
        picture = scene_of(bundled("presidents"), f"summary.chart={chart}&summary.row_size=500").draw()
        assert "Lower one of them" in words_in(picture)
    with pytest.raises(tm.InputError, match="no links"):
        scene_of(tm.Dataset.from_matrix(pd.DataFrame([[0, 0]]))).draw()


def test_a_stale_opened_block_is_reported_and_the_whole_is_shown():
    scene = scene_of(bundled("southern-women"), "summary.chart=cells&summary.open=nonsense")
    assert "89" in scene.draw().fit
    assert list(scene.problems.values()) == [{"summary.open": None}]


def test_the_settings_reach_the_method():
    dataset = bundled("presidents")
    result = scene_of(dataset, "summary.search=bm-mdl-lsh&summary.alpha=2&summary.column_beta=7").result()
    assert (result.search, result.objective, result.alpha, result.column_beta) == (
        "bm-mdl-lsh",
        "corrections",
        2,
        7,
    )
    groups = [
        sum(scene_of(dataset, f"summary.detail={level}").result().block_links.shape) for level in (1, 3, 5)
    ]
    assert groups[0] < groups[1] < groups[2]


@pytest.mark.parametrize(
    ("name", "width", "expected"),
    [
        ("mostly Africa · Afrikaans +16", 90, "Afrikaans +16"),
        ("Print · aquatint, photo-etching", 110, "Print · aquatint, …"),
        ("users with Juno (2007), Eternal Sunshine", 130, "users with Juno (2007)"),
        ("users with Juno (2007), Eternal Sunshine", 100, "with Juno (2007)"),
        ("backed by Republican 94%, Democrat 38% · Passed", 120, "Rep. 94%, Dem. 38%"),
        ("backed by Republican 94%, Democrat 38% · Passed", 80, "R 94%, D 38%"),
        ("backed by Labour 94%, Liberal 38%", 110, "Lab. 94%, Lib. 38%"),
    ],
)
def test_a_name_loses_whole_parts_before_letters(name, width, expected):
    assert shorten_group(name, width, 11) == expected


def test_shortened_names_stay_apart():
    names = ["with English, Malagasy", "with English, Nyanja", "with French, Lingala"]
    assert shorten_groups(names, 92, 11) == ["English, Malagasy", "English, Nyanja", "with French"]


def uneven_groups():
    """Ten blocks, of which the first four have three rows each, and the others three hundred."""
    return tm.Dataset.from_matrix(block_diag(*[np.ones((3, 40))] * 4, *[np.ones((300, 40))] * 6))


BY_THE_PAPER = "summary.objective=corrections&summary.row_beta=10&summary.column_beta=10"


def test_thin_bands_can_be_seen_and_are_named():
    scene = scene_of(uneven_groups(), BY_THE_PAPER, width=792, height=536)
    picture = scene.draw()
    heights = sorted(tile["height"] for tile in tiles(picture))
    assert heights[:4] == pytest.approx([3] * 4) and heights[4] > 40
    assert set(page_of(scene).groups(scene)["row"].labels) <= set(texts_in(picture))


def test_the_block_matrix_has_a_legend_only_where_its_heads_cannot_all_be_named():
    wide, narrow = (
        scene_of(uneven_groups(), f"{BY_THE_PAPER}&summary.chart=matrix", width=width).draw()
        for width in (792, 120)
    )
    heads = [
        sum("textangle" in text for text in one.figure["layout"]["annotations"]) for one in (wide, narrow)
    ]
    assert heads[0] == 10 and "Columns" not in texts_in(wide)
    assert heads[1] < 10 and "Columns" in texts_in(narrow)

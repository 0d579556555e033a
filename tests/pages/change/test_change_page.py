from itertools import product

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.pages.change.page import PAGE
from twomode.pages.change.panels import series_of
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph
from twomode.pages.export.python_code import python_lines
from twomode.pages.export.tables import tables
from twomode.pages.saved.resuming import resume_address

CHARTS = [chart.name for chart in PAGE.charts]
SIXTIES = "dataset=un-votes&from.columns.year=1961&to.columns.year=1967"


def scene_at(query, dataset=None, size=(900, 620)):
    scene = build_scene(View.parse(f"/change?{query}"), RenderOptions(*size), dataset=dataset)
    assert not scene.problems
    return scene


def sites(shared=True):
    """Eight small webs with odd names. The grazed ones have half the links."""
    random, lines = np.random.default_rng(0), []
    for site in range(8):
        for link in random.permutation(48)[: 30 - 15 * (site % 2)]:
            own = "" if shared else site
            lines.append(
                (
                    f"<b>{link // 8}{own}",
                    f"%{{x}}{link % 8}{own}",
                    f"<i>{site}",
                    ["no", "yes"][site % 2],
                    "ABCD"[site // 2],
                    1 + link % 3,
                )
            )
    table = pd.DataFrame(lines, columns=["plant", "visitor", "site", "grazed", "valley", "visits"])
    return tm.read(table, rows_from="plant", columns_from="visitor", values_from="visits")


@pytest.mark.parametrize("shared", [True, False])
@pytest.mark.parametrize("chart", CHARTS)
def test_every_chart_draws_in_a_column_with_text_kept_as_text(chart, shared):
    scene = scene_at(f"change.chart={chart}", sites(shared), (340, 300))
    scene.selection = Selection(np.array([0]), np.array([1]))
    picture = scene.draw()
    assert picture.reading and "<i>" not in str(picture.figure["data"]) + str(
        picture.figure["layout"]["annotations"]
    )
    assert ("share no node" in " ".join(picture.notes)) != shared
    assert "split by site into 8 panels" in paragraph(scene)


def test_every_table_is_built_and_the_groups_are_tested():
    scene = scene_at("change.chart=panels", sites())
    built = {name: table.build(scene) for name, table in tables(scene).items()}
    assert all(len(table) for table in built.values()) and len(built["turnover"]) == 28
    assert built["tests"].set_index("measure").p["Links"] == pytest.approx(2 / 70)
    assert "only 70 ways" in scene.draw().fit
    kinds = built["difference"].change.value_counts()
    assert kinds["lost"] - kinds["gained"] == 15


def test_pairs_are_tested_as_pairs():
    scene = scene_at("change.chart=panels&change.pairs=links.valley", sites())
    values, tests = (tables(scene)[name].build(scene) for name in ("panels", "tests"))
    gaps = values.Connectance.to_numpy().reshape(4, 2) @ [1, -1]
    swapped = [abs(gaps @ signs) for signs in product((1, -1), repeat=4)]
    assert tests.set_index("measure").p["Connectance"] == np.mean(swapped >= abs(gaps.sum()) - 1e-12)
    assert tests.p.min() == 0.125 and "p = 0.125" in str(scene.draw().figure["layout"])
    assert "within each of 4 pairs" in paragraph(scene)
    assert tables(scene)["measures"].build(scene).grazed.tolist() == ["no", "yes"] * 4


def test_pooled_sites_lead_to_the_test_and_offer_no_table_of_it():
    scene = scene_at("facet=links.grazed", sites())
    picture = scene.draw()
    assert "Test site by site" in str(picture.controls) and "one value of grazed" in picture.reading
    assert "tests" not in tables(scene)
    assert "Test no against yes" in str(scene_at("", sites()).draw().controls)


def test_a_node_that_left_keeps_its_trail():
    scene = scene_at(
        "dataset=un-votes&from.columns.year=1988&to.columns.year=1991&change.chart=map&change.at=3"
    )
    scene.selection = Selection.on(
        "row", scene.dataset.rows.index.get_indexer(["German Democratic Republic"])
    )
    picture = scene.draw()
    [trail] = [trace for trace in picture.figure["data"] if trace.get("name") == "trail"]
    assert np.isfinite(trail["x"]).tolist() == [True, True, False, False]
    assert "German Democratic Republic is absent from 1991." in picture.reading


def test_no_line_crosses_1964():
    traces = scene_at(SIXTIES).draw().figure["data"]
    lines = [trace for trace in traces if trace.get("mode") == "lines" and trace.get("name") != "whiskers"]
    assert lines and all(
        np.isnan(trace["x"]).tolist() == [False] * 3 + [True] + [False] * 3 for trace in lines
    )


@pytest.mark.parametrize("chart", CHARTS)
def test_one_panel_says_so(chart):
    picture = scene_at(f"dataset=rmbl&facet=links.year&only.links.year=2014&change.chart={chart}").draw()
    assert "only one panel, 2014" in str(picture.body)


def test_any_two_periods_and_the_python_agree():
    scene, found = (
        scene_at(f"{SIXTIES}&change.chart=movers&change.periods=chosen&change.starts=1963, 1966"),
        {},
    )
    exec(python_lines(scene), found)
    pd.testing.assert_frame_equal(tables(scene)["movers"].build(scene).iloc[:, :5], found["result"].movers)
    far = scene_at(f"{SIXTIES}&change.chart=movers&change.a=1961&change.b=1967")
    ends = tm.subset(far.dataset, columns=far.dataset.columns.query("year in (1961, 1967)").index)
    expected = tm.compare(ends, by="columns.year").movers
    assert (
        tables(far)["movers"].build(far).query("a == '1961' and b == '1967'").id.tolist()
        == expected.id.tolist()
    )
    exec(python_lines(scene_at("dataset=rmbl&facet=links.year&change.chart=map")), found)
    assert found["result"].stress > 0


def test_the_bundled_series_open_here():
    assert [View.parse(resume_address(key)).page for key in ("un-votes", "rmbl", "tate")] == [
        "change",
        "change",
        "bifold",
    ]


def test_a_period_of_few_votes_is_marked_and_the_tables_hold_what_is_drawn():
    scene = scene_at("dataset=senate-109&facet=columns.date&change.periods=month&change.chart=difference")
    assert "With under 10 roll calls, little can be read into" in paragraph(scene)
    a, b = (panel.dataset for panel in series_of(scene).panels[:2])
    line = tables(scene)["difference"].build(scene).iloc[7]
    for panel, agreement in ((a, line.agreement_before), (b, line.agreement_after)):
        votes = np.where(panel.missing.toarray(), np.nan, panel.biadjacency.toarray())
        votes = pd.DataFrame(votes, panel.names("row"))
        assert agreement == pytest.approx(
            1 - (votes.loc[line.one] - votes.loc[line.other]).abs().mean(), nan_ok=True
        )
    assert np.isfinite(line.agreement_after)

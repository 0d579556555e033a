"""Exports, captions and colours say what the screen and the data say."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.algorithms.network import pairs
from twomode.components.bifold.density import signature
from twomode.components.figure.render_options import RenderOptions
from twomode.components.summary.groups import groups_of
from twomode.data.query.selection import Selection
from twomode.pages.contrast import comparison
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.gestures import select
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph
from twomode.pages.export.python_code import python_lines
from twomode.pages.shell.actions import ACTIONS

from support import shared
from support.downloads import fetched


def scene_at(address, **more):
    return build_scene(View.parse(address), RenderOptions(), **more)


def after(scene, changes):
    return scene_at(scene.view.changed(changes).address)


def act(scene, action, **arguments):
    return after(scene, ACTIONS[action](scene, arguments).changes)


def teams(count, size=3):
    dataset = tm.Dataset.from_matrix(np.random.default_rng(0).random((count * size + 1, 8)) < 0.5)
    dataset.rows["team"] = [*np.repeat([f"team {n:02}" for n in range(count)], size), "zz alone"]
    return dataset


def test_exports_code_and_the_panel_list_reach_past_the_first_page():
    scene = scene_at("/summary?facet=rows.team&facet.mode=recompute&apart=team 13", dataset=teams(14))
    table = pd.read_csv(io.BytesIO(fetched(scene, "export-table", table="panels")[1]))
    assert table.panel.nunique() == python_lines(scene).count("results[") == 14
    assert comparison.comparison(scene).ours == "team 13"
    assert "zz alone" in str(comparison.section(scene))


@pytest.mark.parametrize("page", ["bifold", "spherical", "summary", "multilevel", "statistics"])
@pytest.mark.parametrize("size", [1, 3])
def test_a_workbook_names_the_panels_that_have_no_result(page, size):
    scene = scene_at(f"/{page}?facet=rows.team&facet.mode=recompute", dataset=teams(3, size))
    sheets = pd.read_excel(io.BytesIO(fetched(scene, "export-workbook")[1]), None, engine="calamine")
    assert {"Result", "Methods"} <= set(sheets)
    assert "zz alone is left out" in " ".join(sheets["Left out"]["Left out"])


def test_exported_groups_have_their_names_on_screen():
    scene = scene_at("/summary?dataset=presidents")
    groups = groups_of(scene.result())["row"]
    table = pd.read_csv(io.BytesIO(fetched(scene, "export-table", table="result")[1]))
    assert table.query("side == 'row'").group_name.tolist() == [groups.names[n] for n in groups.labels]
    assert groups.names[0] in fetched(scene, "export-network", format="graphml")[1].decode()


def test_keeping_groups_renames_none():
    before = scene_at("/summary?dataset=southern-women")
    twice = act(act(before, "keep-result"), "keep-result")
    names = groups_of(before.result())["row"].names
    assert groups_of(twice.result())["row"].names == names
    assert [list(values.cat.categories) for _, values in twice.whole.rows.iloc[:, -2:].items()] == [names] * 2


def test_under_recompute_each_panels_own_groups_are_kept():
    scene = scene_at("/summary?dataset=presidents&facet=rows.region&facet.mode=recompute")
    kept = act(scene, "keep-result").whole
    for panel, result in scene.panel_results():
        rows, columns = groups_of(result).values()
        assert kept.rows.iloc[panel.rows, -1].tolist() == [
            f"{panel.value}: {rows.names[n]}" for n in rows.labels
        ]
        own = kept.columns[f"Summary group in {panel.value}"].iloc[panel.columns]
        assert own.tolist() == [columns.names[n] for n in columns.labels]


def test_a_saved_group_recolours_no_pin():
    scene = scene_at("/bifold?dataset=southern-women")
    chosen = after(scene, select(scene, Selection(np.arange(3))))
    assert act(chosen, "keep-group", name="Three").colors == scene.colors


def test_a_filter_changes_no_colour_that_comes_from_partners():
    dataset = tm.Dataset.from_matrix(np.eye(4))
    dataset.columns["price"], dataset.rows["age"] = [1.0, 2, 3, 40], [1, 2, 3, 4]
    whole, young = (
        scene_at(f"/bifold?color.rows=near:columns.price{rule}", dataset=dataset).coloring("row")
        for rule in ("", "&to.rows.age=3")
    )
    assert young.colors.tolist() == whole.colors[:3].tolist()


def test_shift_keeps_the_members_that_a_filter_hides():
    scene = scene_at("/bifold?dataset=presidents")
    west = after(scene, select(scene, Selection(np.array([0]))) | {"only.rows.region": "West"})
    both = after(west, select(west, Selection(np.array([0])), add=True) | {"only.rows.region": None})
    assert both.dataset.rows.index[both.selection.rows].tolist() == ["Alabama", "Alaska"]


def test_a_bad_end_leaves_the_other_in_force():
    scene = scene_at("/bifold?dataset=presidents&from.columns.year=2000&to.columns.year=soon")
    assert scene.dataset.columns.year.min() == 2000
    assert list(scene.problems.values()) == [{"to.columns.year": None}]


def test_what_is_there_every_month_is_typical_of_none():
    lines = [(f"p{n}", "bread", month) for n in range(6) for month in ("may", "june", "july")]
    lines += [("p0", "ice", "july"), *((f"p{n}", "soup", "may") for n in range(6))]
    lines += [("p1", "bread", "may"), *((f"p{n}", f"rare {n}", "june") for n in range(6))]
    text = pd.DataFrame(lines, columns=["who", "what", "month"]).to_csv(index=False)
    dataset = tm.read(io.StringIO(text), rows_from="who", columns_from="what")
    scene = scene_at("/bifold?bifold.chart=density&facet=links.month", dataset=dataset)
    (may,) = [panel for panel in scene.panels if panel.value == "may"]
    assert dataset.columns.index[signature(dataset, may, "column")].tolist() == ["soup"]
    assert "Named in bold" in scene.draw().reading
    assert "Named in bold" not in replace(scene, names="none").draw().reading


def test_a_comparison_cut_short_shows_and_credits_only_what_ran():
    def two_done(task):
        return task.run() if task.options.get("name") in ("spectral", "mds") else None

    scene = scene_at("/spherical?dataset=southern-women&spherical.chart=compare", lookup=two_done)
    assert "Only 2 of the 8" in scene.draw().fit
    assert "2 methods" in paragraph(scene) and "entropy" not in paragraph(scene).lower()


def test_a_projection_can_be_stopped_between_blocks(monkeypatch):
    monkeypatch.setattr(pairs, "_PATHS_A_BLOCK", 100)
    shares = []

    def stop_halfway(share, stage):
        shares.append(share)
        if share > 0.5:
            raise tm.InputError("stopped")

    with pytest.raises(tm.InputError, match="stopped"):
        tm.project(tm.load("southern-women"), test=None, progress=stop_halfway)
    assert len(shares) > 2


def test_the_papers_slow_search_waits_behind_compute_on_a_large_sparse_table():
    reactome = tm.read(shared("prepared/reactome.csv.gz"))
    slow, quick = (scene_at(f"/summary?summary.search={s}", dataset=reactome) for s in ("bm-mdl", "refine"))
    assert slow.analysis.seconds(slow, slow.part) > 10 > quick.analysis.seconds(quick, quick.part)


def test_a_congress_is_the_same_alone_as_a_panel_under_a_filter_and_in_the_code():
    files = [shared(f"senate{n}/S{n}_votes.csv.gz") for n in (110, 111)]
    both, alone = tm.read(files), tm.read(files[0])
    scene = scene_at("/statistics?facet=columns.congress", dataset=both)
    filtered = scene_at("/statistics?only.columns.congress=110", dataset=both)
    for part in (scene.panels[0].dataset, filtered.dataset):
        assert part.shape == alone.shape
        assert tm.describe(part, null_samples=0).nodf == pytest.approx(
            tm.describe(alone, null_samples=0).nodf
        )
    assert '{"columns.congress": ["110"]}, drop_absent=True)' in python_lines(scene)

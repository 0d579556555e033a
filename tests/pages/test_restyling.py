"""Colour, names, selection and block filters need no new result, and send little, on Summary and Multilevel."""

import numpy as np
import pytest

import twomode as tm
from twomode.components.figure import transport
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View

CHANGES = {
    "summary": [{"summary.density": "60"}, {"summary.row_size": "150"}, {"summary.column_size": "2"}],
    "multilevel": [{"color.rows": "rows.maker"}, {"color.columns": "columns.miles"}, {"names": "rows"}],
}


def length(array):
    return len(array["list"]) if "list" in array else array["shape"][0]


@pytest.mark.parametrize("page", CHANGES)
def test_a_new_look_needs_no_job_and_sends_nothing_as_long_as_the_data(page):
    dataset, results = tm.load("flights"), {}

    def scene(changes, lookup):
        return build_scene(
            View.parse(f"/{page}").changed(changes), RenderOptions(), dataset=dataset, lookup=lookup
        )

    first = scene({}, lambda task: results.get(task.key) or results.setdefault(task.key, task.run()))
    before = transport.pack(first.draw().figure, ())
    select = {"select": first.encode(Selection(rows=np.arange(40)))}
    for changes in [select, *CHANGES[page]]:
        later = scene(changes, lambda task: results.get(task.key))
        after = transport.pack(later.draw().figure, set(before["arrays"]))
        assert not later.pending and not later.problems
        assert after["figure"] != before["figure"]
        assert max(map(length, after["arrays"].values()), default=0) < len(dataset.rows) / 4
        if changes is select:
            assert not any("list" in array for array in after["arrays"].values()), "tooltips were sent again"


@pytest.mark.parametrize("chart", ["list", "matrix", "flow"])
def test_a_block_filter_sends_only_numbers(chart):
    """Three densities, so that the lower threshold brings in blocks that the browser has not seen."""
    levels = np.random.default_rng(0).choice([0.05, 0.4, 1.0], (20, 20))
    table = np.random.default_rng(1).random((600, 600)) < np.kron(levels, np.ones((30, 30)))
    dataset, results = tm.Dataset.from_matrix(table), {}

    def sent(density, held=()):
        view = View.parse(f"/summary?summary.chart={chart}&summary.density={density}")
        scene = build_scene(
            view,
            RenderOptions(),
            dataset=dataset,
            lookup=lambda task: results.get(task.key) or results.setdefault(task.key, task.run()),
        )
        return transport.pack(scene.draw().figure, held)

    before = sent(80)
    after = sent(0, set(before["arrays"]))
    assert "Summarised as" in str(before) and "Summarised as" not in str(after)
    assert after["arrays"] and not any("list" in array for array in after["arrays"].values())
    assert sum(len(array["base64"]) for array in after["arrays"].values()) < 400 * (
        350 if chart == "flow" else 150
    )

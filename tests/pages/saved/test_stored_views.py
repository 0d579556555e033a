"""A pin or a workspace shows what it showed, though a page's defaults have changed."""

import numpy as np
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage import store
from twomode.data.storage.groups_and_pins import Pin
from twomode.data.storage.workspace import workspace_bytes
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.data.actions import _workspace
from twomode.pages.saved.pins import address_of, current_view

from support.downloads import fetched

CASES = [
    ("summary", "objective", "auto", "counts"),
    ("summary", "missing", "zero", "skip"),
    ("statistics", "weighted", False, True),
    ("bifold", "model", "auto", "neighbors"),
]
pytestmark = pytest.mark.parametrize(("page", "option", "earlier", "today"), CASES)


@pytest.fixture
def scene(page):
    counts = np.kron(np.eye(8), [[5, 1], [2, 7]])
    counts[0, -1] = np.nan
    return at(f"/{page}?dataset={store.add(tm.Dataset.from_matrix(counts))}")


def at(address):
    return build_scene(View.parse(address), RenderOptions())


def used(address, option, default):
    scene = at(address)
    return scene.analysis.options(scene, scene.part).get(option, default)


def test_a_pin_keeps_the_default_of_its_time(scene, page, option, earlier, today):
    assert used(address_of(Pin(title="Old", view=f"/{page}"), scene), option, earlier) == earlier
    assert used(address_of(current_view(scene), scene), option, earlier) == today


def test_a_workspace_keeps_the_default_of_its_time(scene, tmp_path, option, earlier, today):
    path = tmp_path / "study.twomode"
    for content, expected in (
        (workspace_bytes(scene.view.address), earlier),
        (fetched(scene, "save")[1], today),
    ):
        path.write_bytes(content)
        assert used(_workspace(path).address, option, earlier) == expected

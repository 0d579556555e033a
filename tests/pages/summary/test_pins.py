"""A pin shows what it showed, though the page's defaults have changed."""

import numpy as np
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage.edits import Pin, UserEdits, save_edits
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.saved.pins import current_view

VISITS = tm.Dataset.from_matrix([[5, 1, np.nan], [0, 2, 7]])


def scene_with(*pins):
    view = View("/summary").changed({"work": save_edits(UserEdits(pins=pins))})
    return build_scene(view, RenderOptions(), dataset=VISITS)


@pytest.mark.parametrize(
    ("view", "expected"), [("/summary?summary.detail=4", ("auto", "zero")), ("/bifold", ("counts", "skip"))]
)
def test_only_an_earlier_pin_of_this_page_brings_back_the_earlier_defaults(home, view, expected):
    scene = scene_with(Pin(title="Old", view=view))
    options = scene.analysis.options(scene, scene.part)
    assert (options["objective"], options["missing"]) == expected


def test_a_new_pin_changes_no_default(home):
    result = scene_with(current_view(scene_with())).result()
    assert (result.objective, result.missing) == ("counts", "skip")

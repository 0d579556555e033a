"""Long names that start alike are cut so that they differ, wherever they are drawn."""

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.components.figure.text import shorten, text_width
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View

STEM = "Regional Committee for the Protection of Rivers and Lakes"


@pytest.mark.parametrize(
    "names",
    [
        [f"{STEM} {number}" for number in (1, 2, 10, 11)] + [STEM],
        [f"{STEM}, {side} bank, in the valley of plot {n}" for side in ("north", "south") for n in "AB"],
        [f"{'x' * 60}{letter}{'y' * 60}" for letter in "abc"],
    ],
)
@pytest.mark.parametrize("width", [70, 170])
def test_cut_names_fit_and_differ(names, width):
    cut = [shorten(name, width, 11, among=names) for name in names]
    assert len(set(cut)) == len(names)
    assert all(text_width(text, 11) <= width and text[0] == names[0][0] for text in cut)


@pytest.mark.parametrize(
    "address",
    [
        "/bifold?color.rows=rows.kind",
        "/spherical?",
        "/multilevel?",
        "/statistics?facet=rows.kind",
        "/summary?facet=rows.kind",
    ],
)
def test_no_picture_cuts_two_names_to_their_common_start(address):
    links = np.random.default_rng(0).random((12, 9)) < 0.4
    ids = [f"{STEM} {number}" for number in range(21)]
    dataset = tm.Dataset.from_matrix(pd.DataFrame(links, ids[:12], ids[12:]))
    dataset.rows["kind"] = [f"{STEM} {kind}" for kind in ("upstream", "downstream") * 6]
    figure = build_scene(View.parse(address), RenderOptions(), dataset=dataset).draw().figure
    texts = [note["text"] for note in figure["layout"]["annotations"]]
    texts += [text for trace in figure["data"] if trace.get("mode") == "text" for text in trace["text"]]
    shown = [text.replace("<b>", "").replace("</b>", "") for text in texts if "Reg" in text]
    assert shown
    assert sum(text.endswith("…") and STEM.startswith(text[:-1]) for text in shown) <= 1

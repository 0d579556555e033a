"""The editor offers only what changes the figure."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.figure_editor import figure_editor
from twomode.pages.export.figure_files import ACTIONS
from twomode.pages.export.printing import printed

load = cache(tm.load)


def scene_of(address, dataset=None):
    return build_scene(View.parse(address), RenderOptions(), dataset=dataset or load("presidents"))


def fields(address):
    parts = (part for column in figure_editor(scene_of(address)) for part in column._traverse())
    return {part.name: part for part in parts if getattr(part, "name", None)}


def test_italics_are_offered_for_the_sides_that_are_named():
    def choices(address):
        return {option["value"] for option in fields(address)["figure.italic"].options} & {"rows", "columns"}

    assert choices("/bifold") == {"rows", "columns"}
    assert choices("/change?change.chart=movers") == {"rows"}
    assert "figure.italic" not in fields("/statistics?statistics.chart=degrees")


def test_numbers_on_an_axis_are_not_taken_for_numbered_nodes():
    data = tm.read(pd.DataFrame(np.tril(np.ones((12, 12), int))))
    assert (
        "italic"
        not in printed(scene_of("/statistics?statistics.chart=degrees&figure.italic=both", data)).svg()
    )


def test_greyscale_has_no_colours_to_pick():
    assert "figure.color.South" in fields("/bifold").keys() - fields("/bifold?figure.grey=yes").keys()


def test_a_p_value_is_no_title_to_rename():
    data = load("presidents")
    scene = scene_of(
        "/change?change.chart=panels&facet=columns.year&change.grouping=columns.party=Democrat", data
    )
    figure = printed(scene)
    assert "p = " in figure.svg() and not figure.picture.contents.axis_titles


@pytest.mark.parametrize("action", ["export-figure", "export-figure-data"])
@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("/network?network.chart=ties", "No tie is stronger than chance. No pair of women"),
        ("/statistics?statistics.chart=sampling", "needs whole counts.*Choose another chart"),
        ("/statistics?statistics.chart=nodes", "is a table"),
    ],
)
def test_a_chart_with_no_marks_says_why_it_has_no_file(action, address, words):
    with pytest.raises(tm.InputError, match=words):
        ACTIONS[action](scene_of(address, load("southern-women")), {"format": "svg"})


def test_names_that_leave_a_table_no_room_ask_for_a_larger_figure():
    with pytest.raises(tm.InputError, match="too small"):
        printed(
            scene_of("/statistics?facet=columns.party&figure.width=175&figure.height=125&figure.columns=1")
        )


def test_another_page_keeps_the_look_and_leaves_the_titles():
    view = View.parse("/bifold?figure.font=7&figure.title=A&figure.title.B=C&figure.at.|D=1,1&zoom=1")
    assert view.on_page("/summary").address == "/summary?figure.font=7"


def test_a_size_may_have_a_decimal_comma_and_columns_are_whole():
    assert printed(scene_of("/bifold?figure.width=85,5")).style.width == 85.5
    with pytest.raises(tm.InputError, match="whole number"):
        printed(scene_of("/bifold?figure.columns=2.5"))


def test_italics_tell_a_row_from_a_column_of_the_same_name():
    data = tm.read(pd.DataFrame(np.tril(np.ones((4, 4), int)), index=list("abcd"), columns=list("axyz")))
    figure = printed(scene_of("/bifold?figure.italic=rows", data))
    assert sorted(text.font["style"] for text in figure.texts if text.markup == "a") == ["italic", "normal"]


def test_python_takes_names_in_any_collection_and_warns_of_a_misspelt_setting(tmp_path):
    settings = {
        "name": pd.Series(["Ohio", "Utah"]),
        "color.Suoth": "#112233",
        "title.States by region": "Region",
    }
    with pytest.warns(UserWarning, match="no value “Suoth”. It has .*“South”") as notes:
        tm.plot(scene_of("/bifold").result(), file=tmp_path / "map.svg", figure=settings)
    assert len(notes) == 1 and ">Utah<" in (tmp_path / "map.svg").read_text(encoding="utf-8")

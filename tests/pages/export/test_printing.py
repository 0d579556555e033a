import io
import re
import struct
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import twomode as tm
from twomode.cli import main
from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage.workspace import import_workspace
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.registry import PAGE_TITLES, find_page
from twomode.pages.core.view import View
from twomode.pages.export.figure_extras import caption, figure_table
from twomode.pages.export.printing import figure_of, printed

from support.downloads import fetched
from support.printed_svg import faults

COLUMN = {"width": 85, "height": 80, "font": 7}
presidents, rmbl, results = cache(lambda: tm.load("presidents")), cache(lambda: tm.load("rmbl")), {}


def remembered(task):
    if task.key not in results:
        results[task.key] = task.run()
    return results[task.key]


def scene_of(address="/bifold", dataset=None, **settings):
    changes = {f"figure.{name}": v if isinstance(v, list) else str(v) for name, v in settings.items()}
    view = View.parse(address).changed(changes)
    return build_scene(view, RenderOptions(), dataset=dataset or presidents(), lookup=remembered)


def drawn(*arguments, **settings):
    return printed(scene_of(*arguments, **settings))


def texts(figure):
    found = ElementTree.fromstring(figure.svg()).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(text.itertext()): text.attrib for text in found}


def placed(figure, role):
    return {re.sub("</?b>", "", text.markup): text for text in figure.texts if text.role == role}


def test_a_pdf_has_the_size_asked_with_embedded_fonts_and_names_in_the_points_asked():
    page = PdfReader(io.BytesIO(drawn(width=175, height=120, font=9).file("pdf"))).pages[0]
    assert np.array(page.mediabox[2:], float) * 25.4 / 72 == pytest.approx([175, 120], abs=0.01)
    assert "Carter 1976" in page.extract_text()
    fonts = re.findall(rb"/FontDescriptor\s+\d|/FontFile", drawn(**COLUMN).file("pdf"))
    assert 0 < fonts.count(b"/FontFile") == len(fonts) / 2
    figure = drawn(width=175, height=120, font=9)
    units = float(ElementTree.fromstring(figure.svg()).get("viewBox").split()[2])
    assert float(texts(figure)["Carter 1976"]["font-size"]) * 175 / units * 72 / 25.4 == pytest.approx(9)


def test_a_png_has_the_dots_and_the_resolution_asked():
    png = drawn(**COLUMN, dpi=600).file("png")
    assert struct.unpack(">II", png[16:24]) == (2008, 1890)
    assert struct.unpack_from(">I", png, png.index(b"pHYs") + 4)[0] * 0.0254 == pytest.approx(600, abs=0.1)


@pytest.mark.parametrize("page", PAGE_TITLES)
def test_every_chart_prints_with_a_caption_its_data_and_no_text_on_another(page):
    count = 0
    for chart in find_page(page).charts:
        scene = scene_of(f"/{page}?{page}.chart={chart.name}", width=175, height=125)
        try:
            figure_of(scene.draw())
        except tm.InputError:
            continue
        figure, count = printed(scene), count + 1
        assert texts(figure) and "nan" not in re.findall("[a-z]+", figure.svg())
        assert "Presidential elections" in caption(scene, figure) and len(figure_table(scene, figure))
        assert faults(figure) == []
    assert count


@pytest.mark.parametrize(
    "settings", [COLUMN, {"width": 85, "font": 7, "facet": "links.year"}, {"width": 175}]
)
@pytest.mark.parametrize(
    "chart",
    [
        "bifold.map",
        "bifold.table",
        "spherical.circles",
        "summary.list",
        "summary.cells",
        "multilevel.network",
        "network.web",
        "network.matrix",
        "network.graph",
        "statistics.roles",
        "change.movers",
        "change.map",
    ],
)
def test_crowded_names_keep_their_size_and_clear_of_texts_marks_and_leaders(chart, settings):
    (page, name), settings = chart.split("."), dict(settings)
    address = f"/{page}?{page}.chart={name}&facet={settings.pop('facet', '')}"
    figure = drawn(address, rmbl(), **settings)
    assert faults(figure) == [] and not [note for note in figure.notes if "no room" in note]


@pytest.mark.parametrize(
    "chart", ["bifold.map", "bifold.table", "spherical.circles", "network.web", "network.matrix"]
)
@pytest.mark.parametrize("size", [COLUMN, {"width": 175}])
def test_the_rarest_nodes_are_named_on_request(chart, size):
    page, name = chart.split(".")
    rare = [str(rmbl().names(side)[rmbl().degrees(side).argmin()]) for side in ("row", "column")]
    figure = drawn(f"/{page}?{page}.chart={name}", rmbl(), **size, name=[*rare, "Nobody"])
    assert set(rare) <= {text.font["name"] for text in figure.texts if text.key} and faults(figure) == []
    assert any("cannot name “Nobody”" in note for note in figure.notes)


def test_a_small_web_names_fewer_nodes_whole_in_the_order_of_the_screen_and_says_so():
    figure = drawn("/network", rmbl(), **COLUMN)
    small = [text.font["name"] for text in figure.texts if text.key]
    notes = scene_of("/network", rmbl()).draw().figure["layout"]["annotations"]
    assert small == [note["text"] for note in notes if note["text"] in small] and "…" not in figure.svg()
    plants = len(set(small) & set(rmbl().names("row")))
    assert f"room to name {plants} of the 46 plants" in figure.notes[0]


def test_long_titles_of_panels_wrap():
    title = "Pacific and Mountain states, with Alaska"
    figure = drawn("/bifold?facet=rows.region", width=85, font=7, **{"title.West": title})
    assert title in [name.replace("<br>", " ") for name in placed(figure, "facet")] and faults(figure) == []


def test_a_name_dragged_on_to_another_gives_way():
    names = placed(drawn(**COLUMN, name=["Utah", "Ohio"], **{"at.|Ohio": "10,-70"}), "label")
    right, down = np.subtract((names["Ohio"].x, names["Ohio"].y), names["Utah"].node)
    figure = drawn(**COLUMN, name=["Ohio", "Utah"], **{"at.|Ohio": "10,-70", "at.|Utah": f"{right},{down}"})
    assert {"Utah", "Ohio"} <= set(texts(figure)) and faults(figure) == []


def test_a_name_dragged_along_a_matrix_displaces_those_in_its_way_and_says_so():
    figure = drawn("/network?network.chart=matrix", width=175, height=200, **{"at.|Wyoming": "-45,-60"})
    assert "Wyoming" in texts(figure) and faults(figure) == [] and "no room for" in figure.notes[0]


def test_users_text_stays_text_in_any_script():
    names = ["Москва", "Ελλάδα", "<b>x</b> & y", "%{x}"]
    data = tm.read(pd.DataFrame(np.tril(np.ones((4, 4), int)), index=names, columns=list("abcd")))
    figure = drawn("/bifold", data, title="<script>é</script>\x01", name=names)
    assert {*names, "<script>é</script> "} <= set(texts(figure))
    found = PdfReader(io.BytesIO(figure.file("pdf"))).pages[0].extract_text()
    assert all(name in found for name in names)


def test_letters_that_no_font_has_are_refused_and_not_drawn_as_boxes():
    with pytest.raises(tm.InputError, match="No font on this computer"):
        drawn(title="\U00030000").file("pdf")


def test_panels_are_lettered_in_the_order_and_columns_asked():
    settings = {"letters": "a", "columns": 1, "order": ["West", "Midwest"], "title.West": "Pacific"}
    scene = scene_of("/bifold?facet=rows.region", width=85, height=200, **settings)
    titles = placed(figure := printed(scene), "facet")
    down = sorted(titles, key=lambda title: titles[title].y)
    assert down == ["(a) Pacific", "(b) Midwest", "(c) South", "(d) Northeast"]
    assert len({text.x for text in titles.values()}) == 1
    assert "; ".join(down) in caption(scene, figure)


@pytest.mark.parametrize("address", ["/network?facet=rows.region", "/change?facet=columns.party"])
def test_charts_that_lay_out_their_own_panels_take_letters_and_order_too(address):
    last = list(drawn(address, width=175).picture.contents.panels.values())[-1]
    titles = placed(drawn(address, width=175, letters="A", order=last, **{f"title.{last}": "Mine"}), "facet")
    assert min(titles, key=lambda title: (round(titles[title].y), titles[title].x)) == "(A) Mine"


def test_a_figure_holds_the_panels_of_every_page():
    data = tm.load("senate-109")
    figure = drawn("/spherical?facet=rows.state&facet.page=2", data, width=250)
    assert len(placed(figure, "facet")) == data.rows["state"].nunique() == 50


def test_titles_colours_and_italics_are_the_users():
    before = drawn(**COLUMN)
    figure = drawn(**COLUMN, italic="rows", **{"color.South": "#123456", "title.States by region": "Region"})
    assert figure.svg().count("#123456") > 1 and "#cc79a7" in before.svg() and "#cc79a7" not in figure.svg()
    assert "Region" in texts(figure) and "States by region" not in texts(figure)
    assert [texts(figure)[name].get("font-style") for name in ("Alaska +8", "Carter 1976")] == [
        "italic",
        None,
    ]
    assert "Loss" in texts(drawn("/bifold?bifold.chart=dimensions", **{"title.Stress": "Loss"}))


def test_greyscale_gives_each_value_a_texture_of_its_own():
    svg = drawn("/summary", grey="yes").svg()
    colors = set(re.findall(r'="#(\w\w)(\w\w)(\w\w)"', svg))
    assert all(len(set(color)) == 1 for color in colors)
    assert svg.count("<pattern") == 3 and {50, 165} <= {int(color[0], 16) for color in colors}


def test_chosen_names_are_shown_and_a_dragged_one_gets_a_leader():
    figure = drawn(**COLUMN, name=["Utah", "Ohio"], names="chosen", **{"at.|Ohio": "10,-70"})
    names = placed(figure, "label")
    assert set(names) == {"Utah", "Ohio"}
    ohio = names["Ohio"]
    assert np.subtract((ohio.x, ohio.y), ohio.node) == pytest.approx([10, -70])
    assert 'class="leader"' in figure.svg()
    assert "Carter 1976" not in texts(drawn(**COLUMN, unnamed="Carter 1976"))


def test_the_data_of_a_curve_are_its_points():
    scene = scene_of("/statistics?statistics.chart=degrees", width=175)
    table = figure_table(scene, printed(scene)).query("panel == 'States'")
    degrees = np.asarray(presidents().biadjacency.sum(axis=1)).ravel()
    assert len(table) and table.y.tolist() == pytest.approx([(degrees >= x).mean() for x in table.x])


@pytest.mark.parametrize(
    ("address", "settings", "words"),
    [
        ("/bifold", {"width": 40, "font": 12}, "too small for text of 12 points. Enlarge"),
        ("/bifold?facet=rows.region", COLUMN | {"columns": 4, "width": 70}, "too small for 4 panels"),
        ("/bifold", {"width": "wide"}, "width must be from 30 to 1,200 mm, not “wide”"),
        ("/bifold", {"color.South": '"/><a'}, "must be written like"),
        ("/bifold", {"at.|Ohio": "nan,1"}, "must be two numbers"),
    ],
)
def test_what_cannot_be_drawn_says_what_to_change(address, settings, words):
    with pytest.raises(tm.InputError, match=words):
        drawn(address, **settings)


def test_a_workspace_keeps_every_setting(tmp_path):
    settings = {"title": "a & b", "name": ["Ohio", "Utah"], "at.|Ohio": "10,-70", "color.South": "#123456"}
    scene = scene_of("/bifold?dataset=presidents", **COLUMN, **settings)
    (path := tmp_path / "saved.twomode").write_bytes(fetched(scene, "save")[1])
    address = import_workspace(path)
    assert printed(scene_of(address)).svg() == printed(scene).svg()


def test_python_and_the_command_write_the_editors_file(tmp_path, capsys):
    tm.plot(scene_of().result(), file=tmp_path / "a.svg", figure=COLUMN | {"name": ["Ohio", "Utah"]})
    settings = ["width=85", "height=80", "font=7", "name=Ohio", "name=Utah"]
    assert main(["bifold", "presidents", "-o", str(tmp_path / "b.svg"), "--figure", *settings]) == 0
    editors = drawn(**COLUMN, name=["Ohio", "Utah"]).file("svg")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes() == editors
    assert main(["bifold", "presidents", "-o", str(tmp_path / "c.pdf"), "--figure", "wdth=85"]) == 2
    assert "no setting 'wdth'" in capsys.readouterr().err

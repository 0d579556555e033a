"""The paper's figures, reached by clicking."""

import re
from collections import Counter

import numpy as np
import pytest

from support import shared


def count(app, name):
    return app.page.evaluate("name => plot.data.filter((trace) => trace.name === name).length", name)


def linked(app):
    """For each colour of lines, how many states the markers at their ends stand for."""
    states = {
        (round(point["x"]), round(point["y"])): int(re.match(r"<b>(\d*)", point["text"])[1] or 1)
        for point in app.points("row")
    }
    colors = app.page.evaluate("plot.data.filter((t) => t.name === 'links').map((t) => t.line.color)")
    totals = Counter()
    for number, color in enumerate(colors):
        ends = [point for point in app.points("links", number) if np.isfinite(point["x"])]
        totals[color.rpartition(",")[0]] += sum(
            states.get((round(end["x"]), round(end["y"])), 0) for end in ends
        )
    return list(totals.values())


def named(app, trace, name):
    return next(point for point in app.points(trace) if name in point["text"])


def test_the_presidents_are_bubbles_coloured_by_party_and_two_elections_compare(app):
    app.open("/bifold?dataset=presidents")
    assert any("9 states" in point["text"] for point in app.points("row"))
    assert "stress 0.115" in app.text("caption") and not app.overlaps()
    jobs = app.jobs
    app.choose("color.rows", "party of their elections")
    assert "all Republican" in [text["text"] for text in app.texts("legend")]
    app.click_at(named(app, "column", "Carter"))
    app.page.keyboard.down("Shift")
    app.click_at(named(app, "column", "Reagan 1984"))
    app.page.keyboard.up("Shift")
    assert linked(app) == [24, 49]
    assert app.jobs == jobs


def test_the_senate_keeps_its_way_round_through_settings_and_facets(app, stored):
    app.open(f"/bifold?dataset={stored(shared('prepared/senate-2011.csv'))}")
    assert "Bernoulli model was chosen because" in app.text("inspector")
    before = [point["x"] for point in app.points("row")]
    app.choose("bifold.model", "A no, unweighted (Hamming)")
    after = [point["x"] for point in app.points("row")]
    assert before != after and np.corrcoef(before, after)[0, 1] > 0.95
    app.choose("bifold.dimensions", "3-D")
    assert app.page.evaluate("plot.data.some((trace) => trace.meta?.depth)")
    app.choose("facet", "party (senators)").click("Recompute")
    assert app.facets() == ["Democrat", "Republican", "Independent"]
    assert "map of its own" in app.text("caption") and not app.overlaps()


def test_the_fit_can_be_inspected_in_every_way(app):
    app.open("/bifold?dataset=southern-women").click("Can I trust it?")
    assert app.facets() == ["Woman to woman", "Event to event", "Woman to event"]
    app.click("Show who fits badly")
    assert "Women by share of the stress" in [text["text"] for text in app.texts("legend")]
    app.click("Show how firmly each is placed", "switch")
    app.page.wait_for_function("plot.data.some((trace) => trace.name === 'ellipses')")
    app.settle().click("Dimensions")
    assert "0.143" in [text["text"] for text in app.texts("label")]
    app.click("Table").click_at(named(app, "row", "Nora Fayette"))
    assert "Nora Fayette" in app.text("inspector")
    rows, columns = app.points("row"), app.points("column")
    left, right, top, bottom = columns[0]["x"], columns[1]["x"], rows[0]["y"], rows[2]["y"]
    app.drag([(left, top), (right, top), (right, bottom), (left, bottom)])
    assert "3 women" in app.text("inspector") and "2 events" in app.text("inspector")


def test_each_cuisine_is_a_density_with_its_signature_named(app, stored):
    app.open(f"/bifold?dataset={stored(shared('prepared/recipes-5000.csv.gz'))}&bifold.chart=density")
    app.click("Compare by cuisine")
    assert count(app, "density") == 5 and not app.overlaps()
    assert {"soy_sauce", "sesame_oil", "basil"} <= {text["text"] for text in app.texts("label")}


_PAINTED = """() => {
  const trace = plot.data.find((trace) => trace.name === "row"), { xaxis, yaxis } = plot._fullLayout;
  const paths = [...plot.querySelectorAll(".crowd path")];
  return Array.from(trace.x, (x, at) => {
    const centre = new DOMPoint(xaxis.l2p(x), yaxis.l2p(trace.y[at]));
    const color = trace.marker.colorscale[trace.marker.color[at]][1];
    const own = paths.filter((path) => path.getAttribute("fill") === color && path.isPointInFill(centre));
    return Math.max(0, ...own.map((path) => path.getAttribute("fill-opacity")));
  });
}"""


def test_a_crowd_is_painted_where_its_nodes_are_through_a_zoom_and_a_selection(app):
    app.open("/bifold?dataset=tate&bifold.model=membership")
    assert app.page.locator("#plot .point").count() < 300 < 500 < len(app.points("row"))
    assert min(app.page.evaluate(_PAINTED)) > 0.5
    app.click("Zoom in").drag([(450, 200), (640, 200), (640, 500), (450, 500), (450, 205)])
    x, y = np.array([(point["x"], point["y"]) for point in app.points("row")]).T
    opacity, inside = np.array(app.page.evaluate(_PAINTED)), (abs(x - 545) < 90) & (abs(y - 350) < 145)
    assert inside.sum() > 50 and opacity[inside].min() > 0.9
    assert opacity[x > 680].min() > 0 and opacity[x > 680].max() < 0.3


@pytest.mark.parametrize(
    "removal",
    [
        "delete plot._fullLayout.xaxis.l2p",
        "plot.querySelectorAll('.points').forEach((group) => group.remove())",
    ],
    ids=["axis", "group"],
)
def test_without_plotlys_internals_every_dot_is_a_plain_marker(app, removal):
    app.open("/bifold?dataset=southern-women").page.evaluate(
        f"""() => {{
          const react = Plotly.react;
          Plotly.react = async (...all) => {{
            await react(...all);
            Plotly.react = react;
            {removal};
          }};
          twomode.navigate("/bifold?dataset=tate&bifold.model=membership");
        }}"""
    )
    dots = len(app.settle().points("row"))
    assert app.page.locator("#plot .point").count() >= dots > 500
    app.go({"color.rows": "plain"})
    assert app.page.locator("#plot .point").count() >= dots
    assert app.page.locator("#plot .crowd").count() == 0


def test_without_webgl_a_large_picture_is_drawn_in_the_same_colours(app):
    app.open("/bifold?dataset=southern-women").page.evaluate(
        """() => {
          const real = HTMLCanvasElement.prototype.getContext;
          HTMLCanvasElement.prototype.getContext = function (kind, ...more) {
            return kind.includes("webgl") ? null : real.call(this, kind, ...more);
          };
          twomode.navigate("/bifold?dataset=senate-109&facet=columns.date");
        }"""
    )
    assert "WebGL" not in app.settle().text("plot")
    fills = app.page.eval_on_selector_all("#plot .point", "dots => dots.map((dot) => dot.style.fill)")
    legend = app.page.eval_on_selector_all(
        "#plot .shapelayer path", "keys => keys.map((key) => key.style.fill)"
    )
    assert len(fills) > 645 and len(set(fills) & set(legend)) >= 5


def test_a_poor_map_leads_to_the_neighbour_map_whose_region_names_select(app):
    app.open("/bifold?dataset=tate&bifold.model=membership")
    assert "by chance" in app.text("caption")
    app.click("Show the neighbour map instead")
    assert "far clusters" in app.text("caption") and not app.overlaps()
    name = next(label for label in app.texts("label") if "video" in label["text"] and "," in label["text"])
    app.page.mouse.click(name["x"] + name["width"] / 2, name["y"] + name["height"] / 2)
    app.page.wait_for_function("location.search.includes('select=')")
    assert "artworks" in app.settle().text("selected")

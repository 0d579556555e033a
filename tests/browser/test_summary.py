"""The summary page, driven as a user would."""

import re

import pytest

from support import shared

SENATE = "/summary?dataset=senate-109"

_TARGETS = """(name) => {
  const plot = document.getElementById("plot"), box = plot.getBoundingClientRect();
  return plot.data.filter((trace) => trace.name === name).flatMap((trace, panel) => {
    const [x, y] = [trace.xaxis, trace.yaxis].map((id) => plot._fullLayout[id[0] + "axis" + id.slice(1)]);
    return Array.from(trace.x, (_, i) => ({
      x: box.left + x._offset + (trace.base ? trace.base[i] + trace.x[i] / 2 : trace.x[i]),
      y: box.top + y._offset + trace.y[i],
      width: trace.base ? trace.x[i] : 0, height: trace.width?.[i] ?? 0, panel,
      tip: `${trace.hovertext[i]} × ${trace.text?.[i]}`,
    }));
  });
}"""


def blocks(app, name="blocks"):
    return app.page.evaluate(_TARGETS, name)


def largest(app):
    return max(blocks(app), key=lambda block: block["width"] * block["height"])


def sizes(text):
    return tuple(map(int, re.search(r"(\d+) senators? (?:×|and) (\d+) roll calls?", text).groups()))


def slide(app, param, value):
    app.page.locator(f'input[name="summary.{param}"]').fill(str(value))
    return app.settle()


def test_a_block_is_hovered_listed_opened_brushed_and_left_again(app):
    app.open(SENATE)
    assert "Missing cells are left out" in app.text("caption")
    block = largest(app)
    app.click_at(block)
    app.page.mouse.move(block["x"] + 3, block["y"])
    app.page.wait_for_function(
        "document.querySelector('#plot .hovertext')?.textContent.includes('corrections')"
    )
    hovered = " ".join(app.page.locator("#plot .hovertext .line").all_text_contents())
    assert re.search(r"Density [\d.]+%: [\d,]+ yeas in [\d,]+ cells", hovered)
    assert sizes(app.text("selected")) == sizes(block["tip"]) == sizes(hovered)
    assert app.page.locator("#selected .tm-nodes").count() == 2

    app.page.wait_for_timeout(450)
    app.click_at(block, clicks=2)
    assert app.params["summary.chart"] == "cells"
    assert sizes(app.text("chart-controls")) == sizes(block["tip"])

    plot = app.page.locator("#plot").bounding_box()
    x, y = plot["x"] + plot["width"] / 2, plot["y"] + plot["height"] / 2
    app.drag([(x, y), (x + 120, y + 90)])
    brushed = sizes(app.text("selected"))
    assert all(0 < part < whole for part, whole in zip(brushed, sizes(block["tip"]), strict=True))
    app.click("Go deeper")
    app.page.reload()
    assert sizes(app.settle().text("chart-controls")) == brushed

    app.click(re.compile("Back"))
    assert sizes(app.text("chart-controls")) == sizes(block["tip"])
    app.click(re.compile("Back"))
    assert "summary.chart" not in app.params
    assert largest(app)["tip"] == block["tip"]


def test_block_filters_and_other_charts_start_no_job_but_more_detail_gives_more_blocks(app):
    app.open(SENATE)
    jobs, counts = app.jobs, [len(blocks(app))]
    for param, value in (("density", 60), ("row_size", 10), ("column_size", 60)):
        counts.append(len(blocks(slide(app, param, value))))
    assert counts == sorted(set(counts), reverse=True)
    assert counts[-1] > 0
    assert len(blocks(app.click("Block matrix"))) == counts[-1]
    ribbon = blocks(app.click("Flow map"), "ribbons")[0]
    assert sizes(app.click_at(ribbon).text("selected")) == sizes(ribbon["tip"])
    assert app.jobs == jobs

    app.click("Adjacency list").click("Reset")
    assert len(blocks(slide(app, "detail", 4))) > counts[0]


def test_the_legend_finds_a_name_as_it_is_typed_and_selects_its_group(app):
    app.open("/summary?dataset=languages")
    field = app.page.get_by_placeholder("Find a name in the groups")
    field.press_sequentially("mexi", delay=170)
    app.page.wait_for_function("twomode.ui.legend === 'mexi'")
    app.settle()
    assert field.input_value() == "mexi"
    assert "Mexico" in app.text("details")
    app.click(re.compile("Spanish"), within="#details")
    assert "Colombia" in app.text("details")
    app.click(re.compile(r"Select \d+ countries"), within="#details")
    assert re.search(r"\d+ countries", app.text("selected"))


def test_senate_2011_is_split_by_party_in_both_modes_and_filtered(app, stored):
    app.open(f"/summary?dataset={stored(shared('prepared/senate-2011.csv'))}&facet=rows.party")
    assert app.facets() == ["Democrat", "Republican", "Independent"]
    assert {block["panel"] for block in blocks(app)} == {0, 1, 2}
    assert app.overlaps() == []
    app.click("Recompute")
    assert "its own groups" in app.text("caption")
    app.go({"facet": None, "only.rows.party": "Republican"})
    heights = {block["y"]: int(re.search(r"(\d+) senators? ×", block["tip"])[1]) for block in blocks(app)}
    assert sum(heights.values()) == 48


@pytest.mark.parametrize("chart", ["list", "cells"])
def test_markup_in_names_stays_text(app, stored, chart):
    app.open(
        f"/summary?dataset={stored(shared('../inputs/markup.csv'))}&summary.chart={chart}&summary.detail=5"
    )
    assert "<" in app.page.locator("#plot").text_content()
    assert app.page.locator("#plot a, #plot img, #details img, #details script").count() == 0

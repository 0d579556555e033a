import io
from itertools import combinations, pairwise, permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from plotly.io.json import to_json_plotly

import twomode as tm
from twomode.algorithms.network.crossings import crossings, fewest_crossings
from twomode.algorithms.network.neighbourhood import neighbourhood
from twomode.algorithms.network.pairs import most_alike
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query.selection import Selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.methods_text import paragraph
from twomode.pages.export.printing import printed
from twomode.pages.export.python_code import python_lines
from twomode.pages.export.tables import tables

from support import shared
from support.downloads import fetched

SCREEN = RenderOptions(792, 542)


def scene_of(data, query="", render=SCREEN, **more):
    data = tm.load(data) if isinstance(data, str) else data
    return build_scene(View.parse(f"/network?{query.replace('~', 'network.')}"), render, dataset=data, **more)


def traces(picture, name):
    return [trace for trace in picture.figure["data"] if trace.get("name") == name]


def labels(picture):
    return [text["text"] for text in picture.figure["layout"]["annotations"] if text.get("name") == "label"]


@pytest.mark.parametrize(
    ("data", "chart"), [("southern-women", "web"), ("languages", "graph"), ("senate-109", "ties")]
)
def test_it_opens_on_the_chart_that_suits_the_data(data, chart):
    assert scene_of(data).chart.name == chart


@pytest.mark.parametrize(("chart", "jobs"), [("web", []), ("matrix", []), ("graph", ["force_layout"])])
def test_only_the_ties_wait_for_a_projection(chart, jobs):
    ran = []
    scene = scene_of("southern-women", f"~chart={chart}", lookup=lambda t: ran.append(t.function) or t.run())
    assert scene.draw().figure and [function.__name__ for function in ran] == jobs
    assert "project" not in python_lines(scene) + paragraph(scene)
    assert len(tables(scene)[chart].build(scene)) == (18 + 14 if chart == "graph" else 89)


@pytest.mark.parametrize("name", ["Safariland", "memmott1999"])
def test_the_web_names_every_node_in_full_and_is_to_scale(name):
    web = tm.read(shared(f"webs/{name}.csv"))
    picture = scene_of(web).draw()
    assert sorted(labels(picture)) == sorted([*web.names("row"), *web.names("column")])
    outlines = np.concatenate([trace["x"].reshape(-1, 51) for trace in traces(picture, "ribbons")])
    widths, weights = np.sort(outlines[:, -2] - outlines[:, 0]), np.sort(web.biadjacency.data)
    assert len(widths) == len(weights)
    np.testing.assert_allclose(widths[-3:] / widths[-1], weights[-3:] / weights[-1], rtol=1e-3)


def test_in_the_panels_of_a_web_a_node_keeps_its_place_and_nothing_is_lost():
    sites = tm.read(shared("webs/vazquez_8_sites.csv"))
    picture, places, total = scene_of(sites, "facet=links.site").draw(), {}, 0
    for trace in traces(picture, "column"):
        for tip, y in zip(trace["hovertext"], trace["y"], strict=True):
            name, _, amount = tip.partition("<br>total: ")
            places.setdefault(name, set()).add(round(float(y), 2))
            total += int(amount)
    assert len(traces(picture, "column")) == 8 and {len(own) for own in places.values()} == {1}
    assert total == sites.biadjacency.sum() and "of 89 visitors are named, and the rest pooled" in picture.fit


@pytest.mark.parametrize("seed", range(4))
def test_a_small_web_gets_the_fewest_crossings_possible(seed):
    table = (np.random.default_rng(seed).random((4, 5)) < 0.5) * 1.0
    pairs = combinations(np.argwhere(table), 2)
    assert crossings(table) == sum((a[0] - b[0]) * (a[1] - b[1]) < 0 for a, b in pairs)
    best = min(crossings(table[np.ix_(r, c)]) for r in permutations(range(4)) for c in permutations(range(5)))
    assert crossings(table[np.ix_(*fewest_crossings(table))]) == best


def test_an_attribute_orders_the_web():
    scene = scene_of("presidents", "~chart=web&~web_order=rows.region&names=rows")
    region = dict(zip(scene.dataset.names("row"), scene.dataset.rows.region, strict=True))
    drawn = [region[name] for name in labels(scene.draw())]
    assert sum(a != b for a, b in pairwise(drawn)) == len(set(drawn)) - 1 > 0


def test_the_matrix_shades_each_cell_as_its_key_says():
    cells = np.array([[1, 0, 40], [np.nan, 3, 900], [7, 12, 2], [0, 0, 150]])
    picture = scene_of(tm.Dataset.from_matrix(cells), "~chart=matrix").draw()
    texts = picture.figure["layout"]["annotations"]
    key = [text["text"] for text in texts if text.get("name") == "legend"]
    rows, columns = np.split(np.array(labels(picture), int), [4])
    shades = next(trace["z"] for trace in picture.figure["data"] if trace["type"] == "heatmap")
    for weight, shade in zip(cells[np.ix_(rows, columns)].ravel(), shades.ravel(), strict=True):
        if weight > 0:
            ends = key[shade].split("–")
            assert float(ends[0]) <= weight <= float(ends[-1])
        else:
            assert key[shade] == ("<b>Weight</b>" if weight == 0 else "Not recorded")


@pytest.mark.parametrize("steps", [1, 2])
def test_a_neighbourhood_is_that_of_networkx(steps):
    data = tm.load("languages")
    graph, links = nx.bipartite.from_biadjacency_matrix(data.biadjacency), data.biadjacency.tocoo()
    centre = int(data.degrees("row").argmax())
    kept, total = neighbourhood(data, Selection.on("row", np.array([centre])), steps, 10_000)
    near = nx.single_source_shortest_path_length(graph, centre, steps - 1)
    assert {(links.row[k], links.col[k] + data.shape[0]) for k in kept} == {
        tuple(sorted(e)) for e in graph.edges(near)
    }
    assert total == len(kept) > len(neighbourhood(data, Selection.on("row", np.array([centre])), steps, 8)[0])


def test_the_most_alike_have_the_highest_jaccard():
    data = tm.load("languages")
    sets = [set(np.flatnonzero(line)) for line in data.biadjacency.toarray().T]
    node = int(data.degrees("column").argmax())
    slow = sorted((len(sets[node] & one) / len(sets[node] | one) for one in sets), reverse=True)[1:7]
    assert most_alike(data, "column", node, 6).measure("jaccard", data.links_of("column")).tolist() == slow


@pytest.mark.parametrize(
    ("cells", "words"), [(np.ones((1, 4)), "A tie needs two rows"), (np.eye(3), "No two rows share any")]
)
def test_nothing_to_tie_gets_a_sentence(cells, words):
    picture = scene_of(tm.Dataset.from_matrix(cells), "~chart=ties").draw()
    assert picture.figure is None and words in str(picture.body)


@pytest.mark.parametrize("page", ["network", "spherical"])
def test_the_export_keeps_the_ties_of_the_chart(page):
    address = f"/{page}?dataset=southern-women&network.test=hypergeometric"
    scene = build_scene(View.parse(address), SCREEN)
    table = pd.read_csv(io.BytesIO(fetched(scene, "export-projection", format="csv")[1]))
    assert len(table) == 17 and table.p.max() < 0.05
    for kind, read in (("gexf", nx.read_gexf), ("graphml", nx.read_graphml)):
        graph = read(io.BytesIO(fetched(scene, "export-projection", format=kind)[1]))
        assert sorted(p for *_, p in graph.edges(data="p")) == pytest.approx(sorted(table.p))
        assert "community" in graph.nodes["n0"]


@pytest.mark.parametrize("chart", ["web", "matrix", "graph", "ties"])
@pytest.mark.parametrize("render", [SCREEN, RenderOptions(320, 420, vector=True)])
def test_names_stay_text(chart, render):
    names = ["<i>a</i>", "%{x}", "<a href=x>b"]
    data = tm.Dataset.from_matrix(pd.DataFrame(np.tri(3), index=names, columns=names))
    figure = scene_of(data, f"~chart={chart}&~test=shared", render).draw().figure
    text = to_json_plotly(figure).encode().decode("unicode_escape")
    assert "&lt;i&gt;a" in text and not any(name in text for name in names)


def test_a_printed_web_has_its_panels_lettered_in_the_order_asked():
    sites = tm.read(shared("webs/vazquez_8_sites.csv"))
    query = "facet=links.site&figure.width=180&figure.font=7&figure.letters=a&figure.order=vazcer"
    figure = printed(scene_of(sites, query))
    titles = sorted((text.x, text.markup) for text in figure.texts if text.role == "facet")
    assert len(titles) == 8 and titles[0][1] == "<b>(a) vazcer</b>" and "…" not in figure.svg()

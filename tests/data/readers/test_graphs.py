"""Graph formats, and how their two sides are found."""

import networkx as nx
import pandas as pd
import pytest

import twomode as tm
from twomode.data.writers.networks import gexf_text, graphml_text, two_mode_network

from support.file_formats import written
from support.reading import read_text, spelled

PAIRS = [("ann", "tea"), ("bob", "tea"), ("bob", "rice")]
READING = "ann: tea; bob: tea rice"


def network(**attributes):
    graph = nx.Graph(PAIRS)
    for name, values in attributes.items():
        nx.set_node_attributes(graph, dict(zip(["ann", "bob", "tea", "rice"], values, strict=True)), name)
    return graph


def test_southern_women():
    graph = nx.davis_southern_women_graph()
    expected = nx.bipartite.biadjacency_matrix(graph, graph.graph["top"], graph.graph["bottom"])
    assert (tm.read(graph).biadjacency != expected).nnz == 0


@pytest.mark.parametrize(
    "attributes",
    [{}, {"bipartite": [0, 0, 1, 1]}, {"type": [False, False, True, True]}, {"sex": "fmfm", "what": "ppdd"}],
)
def test_sides(attributes):
    assert spelled(tm.read(network(**attributes))) == READING


def test_the_rows_are_side_0_whichever_node_comes_first():
    assert spelled(tm.read(network(bipartite=[1, 1, 0, 0]))) == "tea: ann bob; rice: bob"


def test_links_within_a_side_are_left_out_with_a_note():
    graph = network(type=["person", "person", "food", "food"])
    graph.add_edge("ann", "bob")
    dataset = tm.read(graph)
    assert (spelled(dataset), dataset.about.row_noun) == (READING, "people")
    assert "1 link within one side, such as 'ann' – 'bob'" in dataset.notes[-1]


def test_a_network_that_is_not_two_mode_is_refused_with_a_ring():
    graph = nx.Graph([("x", "a"), ("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("e", "a")])
    with pytest.raises(tm.InputError, match=r"not two-mode: the ring 'a' – ('[b-e]' – ){4}'a' has 5 links"):
        tm.read(graph)


def test_the_karate_club_is_not_two_mode_unless_its_clubs_are_asked_for():
    with pytest.raises(tm.InputError, match="not two-mode"):
        tm.read(nx.karate_club_graph())
    assert tm.read(nx.karate_club_graph(), rows_from="club").biadjacency.nnz == 11


def test_parallel_edges_add_up_and_keep_their_attributes():
    graph = nx.MultiDiGraph(
        [("ann", "tea", {"weight": 2, "month": "May"}), ("tea", "ann", {"month": "June"})]
    )
    dataset = tm.read(graph)
    assert (spelled(dataset), dataset.records.attributes["month"].tolist()) == ("ann: tea=3", ["May", "June"])


@pytest.mark.parametrize("write", [nx.write_pajek, nx.write_graphml, nx.write_gexf, nx.write_edgelist])
def test_what_networkx_writes(write):
    assert spelled(read_text(written(lambda file: write(network(), file)), "graph")) == READING


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.net", '*vertices 4 2\n1 ann\n2 "bob" 0.1 0.2 box\n3 tea\n4 rice\n*Arcslist\n1 3\n2 3 4\n'),
        ("a.net", "*Vertices 4\n1 ann\n2 bob\n3 tea\n4 rice\n*Arcs\n1 3 c Red\n*Edges\n2 3\n2 4 1\n"),
        ("a.net", "*Vertices 4\n1 ann\n2 bob\n3 tea\n4 rice\n*Matrix\n0 0 1 0\n0 0 1 1\n1 1 0 0\n0 1 0 0\n"),
        ("a.dl", "dl nr=2, nc=2 format=edgelist2\nlabels embedded\ndata:\nann tea\nbob tea\nbob rice\n"),
        (
            "a.dl",
            "dl nr=2 nc=2 format=nodelist2 row labels embedded\ncol labels:\ntea,rice\ndata:\nann 1\nbob 1 2\n",
        ),
        ("a.dl", "DL NR = 2, NC = 2\nLABELS EMBEDDED\nDATA:\n tea rice\nann 1 0\nbob 1 1\n"),
        ("a.dl", "dl n=4 format=edgelist1\nlabels:\nann,bob,tea,rice\ndata:\n1 3\n2 3\n2 4\n"),
        (
            "a.dl",
            "dl nr=2 nc=2 nm=2\nrow labels:\nann bob\ncol labels:\ntea rice\ndata:\n1 0\n1 1\n0 0\n0 1\n",
        ),
        ("a.ncol", "ann tea\ntea bob\nbob rice\n"),
    ],
)
def test_layouts_of_graph_files(name, text):
    assert spelled(read_text(text, name)) == READING


@pytest.mark.parametrize("text_of", [gexf_text, graphml_text])
def test_our_own_exports_come_back(text_of):
    dataset = read_text(
        "user,item,weight\n1,1,2\n1,<2>,1\n007,1,0.5\n",
        row_attributes=pd.DataFrame({"id": ["1", "007"], "age": [3, 4]}),
    )
    again = read_text(text_of(two_mode_network(dataset)), "export")
    assert spelled(again) == spelled(dataset)
    assert (again.rows.to_dict(), again.columns.shape[1]) == (dataset.rows.to_dict(), 0)


def test_a_node_with_an_empty_label_goes_by_its_number():
    assert spelled(read_text('dl nr=2 nc=1\nrow labels:\n"" bob\ndata:\n1\n1\n')) == "1: 1; bob: 1"


def test_a_frame_of_edges_keeps_its_types():
    dates = pd.to_datetime(["2024-01-02", "2024-03-04", None])
    frame = pd.DataFrame(
        {
            "user": [1.0, None, 2.0],
            "item": pd.Categorical(["a1", "a1", "b1"]),
            "when": dates,
            "weight": [2, 1, 3],
        }
    )
    dataset = tm.read(frame)
    assert spelled(dataset) == "1: a1=2; 2: b1=3"
    assert dataset.records.attributes["when"].tolist() == [dates[0], pd.NaT]

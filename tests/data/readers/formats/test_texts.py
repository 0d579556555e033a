"""JSON, the formats of biology and literature, and the formats' own rules."""

import json

import networkx as nx
import pandas as pd
import pytest

import twomode as tm

from support.file_formats import written, zipped
from support.reading import read_text, spelled

READING = "ann: tea; bob: tea rice"
EDGES = pd.DataFrame({"person": ["ann", "bob", "bob"], "item": ["tea", "tea", "rice"]})
GRAPH = nx.DiGraph(EDGES.to_numpy().tolist())
NODES = [{"name": name} for name in ("ann", "bob", "tea", "rice")]
TEXTS = {
    **{orient: EDGES.to_json(orient=orient) for orient in ("records", "split", "columns", "table")},
    "lines": EDGES.to_json(orient="records", lines=True),
    "columns as lists": json.dumps(EDGES.to_dict("list")),
    "wrapped": json.dumps({"count": 3, "results": EDGES.to_dict("records")}),
    "named lists": '{"ann": ["tea"], "bob": ["tea", "rice"]}',
    "named counts": '{"ann": {"tea": 1}, "bob": {"tea": 1, "rice": 1}}',
    "lists in records": '[{"name": "ann", "items": ["tea"]}, {"name": "bob", "items": ["tea", "rice"]}]',
    "networkx": json.dumps(nx.node_link_data(GRAPH)),
    "Cytoscape": json.dumps(nx.cytoscape_data(GRAPH)),
    "d3": json.dumps(
        {"nodes": NODES, "links": [{"source": s, "target": t} for s, t in ((0, 2), (1, 2), (1, 3))]}
    ),
    "GML": written(lambda file: nx.write_gml(GRAPH, file)),
    "SIF": "ann pp tea\nbob pd tea rice\n",
    "SIF saved as CSV": "ann;pp;tea\nbob;pd;tea;rice\n",
    "mothur below a title": "Ponds\n\nlabel,Group,numOtus,tea,rice\n1,ann,2,1,0\n1,bob,2,1,1\n",
    "Orange below a title": "Shops\nname\ttea\trice\nstring\td\td\nmeta\t\t\nann\t1\t0\nbob\t1\t1\n",
    "DL": "dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\nann tea\nbob Tea\nBOB rice\n",
    "JSON in a zip": zipped({"README": "Hello", "a.json": EDGES.to_json(orient="records")}),
}


@pytest.mark.parametrize("kind", TEXTS)
def test_the_content_tells_the_format(kind):
    assert spelled(read_text(TEXTS[kind], "file")) == READING


def test_a_first_record_without_a_key_does_not_turn_the_sides():
    assert spelled(read_text(json.dumps([{"item": "jam"}, *EDGES.to_dict("records")]))) == READING


def test_an_author_is_one_node_however_an_accent_is_stored():
    text = "".join(f"TY  - JOUR\nAU  - {name}\nER  - \n" for name in ("Zo\u00eb", "Zoe\u0308"))
    assert spelled(read_text(text)) == "1: Zoë; 2: Zoë"


def test_gml_has_entities_comments_and_graphics():
    text = """# by hand\ngraph [ node [ id 7 label "Zo&#235; &amp; [co]" graphics [ label "no" ] age 3 ]
    node [ id 2 label "R&D" ] edge [ source 7 target 2 value 2.5 ] ]"""
    dataset = read_text(text)
    assert (spelled(dataset), dataset.rows["age"].tolist()) == ("Zoë & [co]: R&D=2.5", [3])


def test_pajek_s_relations_become_an_attribute():
    text = '*Vertices 3 1\n*Arcs :1 "buys"\n1 2\n*Arcs :2 "sells to"\n1 2\n1: 1 3\n*Edges\n3: 1 3\n'
    assert read_text(text).records.attributes["relation"].tolist() == ["buys", "sells to", "buys", "3"]


def test_movielens_1m_s_codes_are_put_in_words():
    files = {
        "ratings.dat": "1::10::5::978300760\n2::10::3::978300761\n2::11::4::978300762\n",
        "users.dat": "1::F::1::10::48067\n2::M::56::20::70072\n",
    }
    users = read_text(zipped(files), "ml-1m.zip").rows
    assert users[["age", "occupation"]].to_numpy().tolist() == [["0–17", "K-12 student"], ["56+", "writer"]]


@pytest.mark.parametrize(("kind", "data"), [("dense", [[0, 2], [3, 0]]), ("sparse", [[0, 1, 2], [1, 0, 3]])])
def test_biom_s_metadata_become_attributes(kind, data):
    rows = [{"id": "a", "metadata": {"taxonomy": ["k__Bacteria", " p__Firmicutes", "c__"]}}, {"id": "b"}]
    columns = [{"id": "pond", "metadata": {"pH": "6.5"}}, {"id": "ditch", "metadata": None}]
    dataset = read_text(json.dumps({"rows": rows, "columns": columns, "matrix_type": kind, "data": data}))
    assert spelled(dataset) == "a: ditch=2; b: pond=3"
    assert (dataset.rows["phylum"]["a"], dataset.columns["pH"]["pond"]) == ("Firmicutes", 6.5)


def test_gmt_s_second_cell_is_no_gene():
    text = "Growth\tR-HSA-1\tABX1\tABX1\t\nRepair\t\tABX1,0.5\tCDY2,1.0\n"
    assert spelled(read_text(text, "a.gmt")) == "Growth: ABX1; Repair: ABX1=0.5 CDY2"


def test_mothur_s_level_is_chosen_like_a_sheet():
    text = "label\tGroup\tnumOtus\tOtu1\tOtu2\tOtu3\nunique\t7\t3\t1\t2\t3\n0.03\t7\t2\t3\t3\t\n0.03\t9\t2\t0\t1\t\n"
    assert spelled(read_text(text, sheet="0.03")) == "7: Otu1=3 Otu2=3; 9: Otu2"


WORKS = {
    "RIS": "Provider: a library\n\n"
    "TY  - JOUR\nT1  - Bees in\n  towns\nA1  - Lee, K\nKW  - bee\ncity\nY1  - 2020///\nER  -\n"
    "TY  - BOOK\nTI  - Bees in towns\nAU  - Roy, M\nKW  - bee\nPY  - 2021\nER  - \n",
    "tagged": "\ufeffFN Web of Science\nVR 1.0\n"
    "PT J\nAU Lee, K\nTI Bees in\n   towns\nDE bee;\n   city\nPY 2020\nER\n\n"
    "PT J\nAU Roy, M\nTI Bees in towns\nDE bee\nPY 2021\nER\n\nEF",
    "tabbed": 'PT\tAU\tTI\tAB\tDE\tPY\r\nJ\tLee, K\tBees in towns\t"Wild\tbee; city\t2020\t\r\n'
    'J\tRoy, M\tBees in towns\t5" long\tbee\t2021\t\r\n'.encode("utf-16"),
}


@pytest.mark.parametrize("kind", WORKS)
def test_works_by_any_field(kind):
    dataset = read_text(WORKS[kind])
    assert spelled(dataset) == "Bees in towns: Lee, K; Bees in towns (2): Roy, M"
    assert dataset.rows["PY" if kind == "tabbed" else "year"].tolist() == [2020, 2021]
    assert (
        spelled(read_text(WORKS[kind], rows_from="AU", columns_from="keywords"))
        == "Lee, K: bee city; Roy, M: bee"
    )
    with pytest.raises(tm.AmbiguousInput, match="No work has the field 'colour'"):
        read_text(WORKS[kind], columns_from="colour")


@pytest.mark.parametrize(
    ("text", "options", "reading"),
    [
        (TEXTS["SIF"].replace(" rice", ""), {"columns_from": "B"}, "ann: pp; bob: pd"),
        ("PT\tAU\tTI\tTC\nJ\tLee\tBees\t4\n", {"rows_from": "C", "columns_from": "B"}, "Bees: Lee"),
        (
            "label,Group,numOtus,p,q\n1,x,2,3,0\n1,y,2,1,1\n",
            {"attributes_from": "A,C", "rows_from": "B", "shape": "matrix"},
            "x: p=3; y: p q",
        ),
    ],
)
def test_options_that_name_columns_read_the_file_as_a_plain_table(text, options, reading):
    assert spelled(read_text(text, **options)) == reading

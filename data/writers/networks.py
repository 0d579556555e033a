"""Networks as GEXF 1.2 and GraphML, for Gephi, Cytoscape, igraph and networkx."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

import numpy as np
import pandas as pd

from ..arrays import SIDES, Floats, Ints, Side, entry_rows
from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress, batches, portion, silent

MAX_EDGES = 5_000_000

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_TYPES = {"b": "boolean", "i": "long", "u": "long", "f": "double"}
_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>'
_GEXF = "http://www.gexf.net/1.2draft"
_VIEW_WIDTH = 1000
_OWN_NAMES = ("id", "label", "side", "bipartite", "original_id", "x", "y", "z")


@dataclass(frozen=True, eq=False)
class Network:
    """A graph to export.

    `sources` and `targets` are positions in `nodes`. That table has the column "label", and "x", "y" and
    perhaps "z" where there is a layout. `measures` has a column of numbers for each further attribute of the edges.
    """

    nodes: pd.DataFrame
    sources: Ints
    targets: Ints
    weights: Floats | Ints
    measures: pd.DataFrame = field(default_factory=pd.DataFrame)


def two_mode_network(dataset: Dataset, result: pd.DataFrame | None = None) -> Network:
    """Return a dataset as one graph, rows first.

    `result` is a result's table, with `side` and `id`, whose columns become attributes of the nodes that
    it lists.
    """
    if dataset.biadjacency.nnz > MAX_EDGES:
        raise InputError(
            f"A network file is limited to {MAX_EDGES:,} links, and this has {dataset.biadjacency.nnz:,}. Filter first."
        )
    tables = [node_table(dataset, side, result) for side in SIDES]
    nodes = pd.concat(tables, ignore_index=True)
    nodes.insert(2, "bipartite", np.repeat([0, 1], dataset.shape))
    links = dataset.biadjacency
    return Network(nodes, entry_rows(links), links.indices + len(dataset.rows), links.data)


def node_table(dataset: Dataset, side: Side, result: pd.DataFrame | None = None) -> pd.DataFrame:
    """Return a side's nodes for export: label, side, id, the result's columns, then their attributes."""
    given = dataset.nodes(side)
    table = pd.DataFrame({"label": dataset.names(side), "side": side, "original_id": given.index})
    if result is not None:
        found = result[result["side"] == side].drop_duplicates("id").set_index("id").drop(columns="side")
        for name, values in nullable(found).reindex(given.index).items():
            table[name] = values.array
    for name, values in nullable(given).items():
        while name in table or name in _OWN_NAMES:
            name = f"{name}_"
        table[name] = values.array
    return table


def gexf_text(network: Network, progress: Progress = silent) -> str:
    """Return a network as GEXF 1.2, with positions if it has a layout."""
    nodes, (of_nodes, of_edges) = network.nodes, _stages(network, progress)
    columns = [name for name in nodes.columns if name != "label"]
    values = _values(nodes[columns], '<attvalue for="{}" value="', '"/>', of_nodes)
    lines = [
        _PROLOGUE,
        f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">',
        '<meta><creator>twomode</creator></meta><graph defaultedgetype="undirected" mode="static">',
        '<attributes class="node">',
        *(f'<attribute id="{k}" title="{_xml(n)}" type="{_type(nodes[n])}"/>' for k, n in enumerate(columns)),
        '</attributes><attributes class="edge">',
        *(f'<attribute id="{name}" title="{name}" type="double"/>' for name in network.measures),
        "</attributes><nodes>",
        *(
            f'<node id="n{k}" label="{_xml(label)}"><attvalues>{cells}</attvalues>{place}</node>'
            for k, (label, cells, place) in enumerate(
                zip(nodes["label"], values, _places(nodes), strict=True)
            )
        ),
        "</nodes><edges>",
        *(
            f'<edge id="{k}" source="n{a}" target="n{b}" weight="{w}"'
            + (f"><attvalues>{more}</attvalues></edge>" if more else "/>")
            for k, (a, b, w, more) in enumerate(
                _edges(network, '<attvalue for="{}" value="{{}}"/>', of_edges)
            )
        ),
        "</edges></graph></gexf>\n",
    ]
    return "\n".join(lines)


def graphml_text(network: Network, progress: Progress = silent) -> str:
    """Return a network as GraphML."""
    nodes, (of_nodes, of_edges) = network.nodes, _stages(network, progress)
    lines = [
        _PROLOGUE,
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(
            f'<key id="d{k}" for="node" attr.name="{_xml(name)}" attr.type="{_type(values)}"/>'
            for k, (name, values) in enumerate(nodes.items())
        ),
        *(
            f'<key id="{name}" for="edge" attr.name="{name}" attr.type="double"/>'
            for name in ("weight", *network.measures)
        ),
        '<graph edgedefault="undirected">',
        *(
            f'<node id="n{k}">{cells}</node>'
            for k, cells in enumerate(_values(nodes, '<data key="d{}">', "</data>", of_nodes))
        ),
        *(
            f'<edge source="n{a}" target="n{b}"><data key="weight">{w}</data>{more}</edge>'
            for a, b, w, more in _edges(network, '<data key="{}">{{}}</data>', of_edges)
        ),
        "</graph></graphml>\n",
    ]
    return "\n".join(lines)


def nullable(table: pd.DataFrame) -> pd.DataFrame:
    """Return the table with nullable integer and boolean columns, which keep their type beside gaps."""
    kinds = {"i": "Int64", "b": "boolean"}
    return table.astype({name: kinds[t.kind] for name, t in table.dtypes.items() if t.kind in kinds})


def _stages(network: Network, progress: Progress) -> tuple[Progress, Progress]:
    """Split the progress between nodes and edges. A node's value takes about as long as an edge."""
    share = network.nodes.size / max(1, network.nodes.size + len(network.sources))
    return portion(progress, 0, share), portion(progress, share, 1)


def _edges(network: Network, element: str, progress: Progress) -> Iterator[tuple[int, int, float, str]]:
    """Yield each edge's ends and weight, and its measures, each in an `element` that takes a name, then a value."""
    elements = "".join(map(element.format, network.measures))
    for batch in batches(len(network.sources), progress, "Writing the links"):
        ends = network.sources[batch].tolist(), network.targets[batch].tolist()
        lines = network.measures.iloc[batch].to_numpy().tolist()
        more = [elements.format(*line) for line in lines] or [""] * len(ends[0])
        yield from zip(*ends, network.weights[batch].tolist(), more, strict=True)


def _values(table: pd.DataFrame, opening: str, closing: str, progress: Progress) -> list[str]:
    """Return, for each node, the XML elements that hold its known values."""
    columns = []
    for key, (_, values) in enumerate(table.items()):
        progress(key / table.shape[1], "Writing the nodes")
        kind, start = _type(values), opening.format(key)
        known = np.isfinite(values.to_numpy(float, na_value=np.nan)) if kind == "double" else values.notna()
        texts = values.astype("str").str.lower() if kind == "boolean" else values.astype("str")
        cells = zip(texts.tolist(), known.tolist(), strict=True)
        columns.append([start + _xml(text) + closing if present else "" for text, present in cells])
    return ["".join(cells) for cells in zip(*columns, strict=True)]


def _places(nodes: pd.DataFrame) -> list[str]:
    """Return each node's GEXF position element, scaled up because Gephi draws a node ten units wide."""
    if "x" not in nodes:
        return [""] * len(nodes)
    places = nodes.reindex(columns=["x", "y", "z"], fill_value=0.0).to_numpy(float, na_value=np.nan)
    places = places * _VIEW_WIDTH / 2 / (np.nanmax(np.abs(places), initial=0) or 1)
    return [
        "" if np.isnan(x) else f'<viz:position x="{x:.6g}" y="{y:.6g}" z="{z:.6g}"/>' for x, y, z in places
    ]


def _type(values: pd.Series) -> str:
    return _TYPES.get(values.dtype.kind, "string")


def _xml(text: object) -> str:
    return escape(_NOT_XML.sub("\ufffd", str(text)), _ENTITIES)

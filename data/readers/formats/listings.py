"""Graphs that list their nodes and edges, each with named values: XML files and networkx."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ... import limits
from ...about import counted
from ...arrays import Floats
from ...dataset import Dataset
from ...errors import InputError
from ..graphs import Graph, dataset_from_graph
from ..reading import Reading, damaged, quoted
from ..tables.attributes import typed_texts
from ..tables.grid import check_cells
from .frames import cell_text

NETWORKX_LINE = r"([^\s,;]+)[ \t]([^\s,;]+)[ \t]\{((?:'.*)?)\}"
_ENTRY = r"'([^']*)': (?:'([^']*)'|(?:np\.\w+\()?([^,)]*))"


@dataclass
class Listing:
    nodes: dict[Any, dict[str, str]] = field(default_factory=dict)
    ends: list[tuple[Any, Any]] = field(default_factory=list)
    edges: list[dict[str, str]] = field(default_factory=list)


def read_networkx(graph: Any, reading: Reading) -> Dataset:
    reading.format = "networkx"
    listing = Listing({node: _texts(values) for node, values in graph.nodes(data=True)})
    for source, target, values in graph.edges(data=True):
        listing.ends.append((source, target))
        listing.edges.append(_texts(values))
    return read_listing(listing, reading)


def read_networkx_edges(text: bytes, reading: Reading) -> Dataset:
    """What networkx's write_edgelist writes: two nodes and a dictionary on each line."""
    listing = Listing()
    for number, line in enumerate(text.decode().split("\n"), 1):
        if line.strip() and not line.startswith("#"):
            found = re.fullmatch(NETWORKX_LINE, line.strip())
            if not found:
                raise damaged("edge list", f"line {number} is not two names and a dictionary")
            listing.nodes |= {found[1]: {}, found[2]: {}}
            listing.ends.append((found[1], found[2]))
            listing.edges.append(
                {name: text or number for name, text, number in re.findall(_ENTRY, found[3])}
            )
    return read_listing(listing, reading)


def _texts(values: dict[Any, Any]) -> dict[str, str]:
    return {str(name): cell_text(value) for name, value in values.items()}


def read_listing(listing: Listing, reading: Reading) -> Dataset:
    nodes = listing.nodes
    if undeclared := list(dict.fromkeys(end for ends in listing.ends for end in ends if end not in nodes)):
        reading.note(f"Added {counted(len(undeclared), 'nodes')} that only links name: {quoted(undeclared)}.")
        nodes |= {node: {} for node in undeclared}
    limits.check_size(nodes=len(nodes), links=len(listing.ends))
    places = {node: place for place, node in enumerate(nodes)}
    ends = np.array([(places[source], places[target]) for source, target in listing.ends], np.int32).reshape(
        -1, 2
    )
    ids = _ids(nodes)
    link_attributes = _table(listing.edges, reading)
    weights = _weights(link_attributes, reading)
    graph = Graph(ids, _table(nodes.values(), reading), ends[:, 0], ends[:, 1], weights, link_attributes)
    return dataset_from_graph(graph, reading)


def _ids(nodes: dict[Any, dict[str, str]]) -> list[str]:
    """twomode's own exports number their nodes, and keep each id as an attribute."""
    exported = all("original_id" in values and "side" in values for values in nodes.values())
    ids = [values.pop("original_id") if exported else str(node) for node, values in nodes.items()]
    spare = ["side"] * exported
    if all(values.get("label", id_) == id_ for id_, values in zip(ids, nodes.values(), strict=True)):
        spare.append("label")
    for values in nodes.values():
        for name in spare:
            values.pop(name, None)
    return ids


def _table(records: Iterable[dict[str, str]], reading: Reading) -> pd.DataFrame:
    records = list(records)
    names = dict.fromkeys(name for record in records for name in record)
    check_cells(len(names) * len(records))
    return typed_texts(
        {name: [record.get(name) for record in records] for name in names}, len(records), reading
    )


def _weights(attributes: pd.DataFrame, reading: Reading) -> Floats | None:
    """Takes the weights out of the attributes."""
    usual = (name for word in ("weight", "value") for name in attributes if str(name).lower() == word)
    name = reading.settle("values_from", next((n for n in usual if attributes[n].dtype.kind in "if"), "none"))
    if name == "none":
        if "weight" in attributes and reading.options.values_from is None:
            reading.note("Some weights are not numbers, so each link counts once.")
        return None
    if name not in attributes or attributes[name].dtype.kind not in "if":
        raise InputError(
            f"The links have no numbers called {name!r}. Set the option values_from to another name."
        )
    return np.asarray(attributes.pop(name).fillna(1), float)

"""Graphs that list their nodes and edges, each with named values: XML files and networkx."""

import re
from array import array
from typing import Any

import numpy as np
import pandas as pd

from .... import limits
from ....about import counted
from ....arrays import Floats
from ....dataset import Dataset
from ...graphs import Graph, dataset_from_graph
from ...options import NeedsOption
from ...reading import Reading, damaged, quoted
from ...tables.cells.attributes import typed_texts
from ...tables.cells.grid import check_cells
from ..frames import cell_text
from ..streams import lines_of
from .name_count import check_names

NETWORKX_LINE = r"([^\s,;]+)[ \t]([^\s,;]+)[ \t]\{((?:'.*)?)\}"
_ENTRY = r"'([^']*)': (?:'([^']*)'|(?:np\.\w+\()?([^,)]*))"
_MOST_SHARED = 100_000
_UNDECLARED = -1


class _Columns:
    """Named values by position. A text that many lines share is held once."""

    def __init__(self) -> None:
        self.texts: dict[str, list[str | None]] = {}
        self._shared: dict[str, str] = {}

    def put(self, position: int, values: dict[str, str]) -> None:
        for name, text in values.items():
            column = self.texts.setdefault(name, [])
            if len(column) < position:
                check_cells(len(self.texts) * position)
                column += [None] * (position - len(column))
            if len(self._shared) < _MOST_SHARED:
                self._shared.setdefault(text, text)
            column[position : position + 1] = [self._shared.get(text, text)]

    def padded(self, count: int) -> dict[str, list[str | None]]:
        check_cells(len(self.texts) * count)
        for column in self.texts.values():
            column += [None] * (count - len(column))
        return self.texts


class GraphBuilder:
    """Collects nodes and edges one at a time into a Graph. Declared nodes come before those only edges name."""

    def __init__(self) -> None:
        self._numbers: dict[Any, int] = {}
        self._ranks, self._declared = array("i"), 0
        self._sources, self._targets = array("i"), array("i")
        self._node_values, self._link_values = _Columns(), _Columns()

    def add_node(self, node: Any, values: dict[str, str]) -> None:
        if self._ranks[number := self._number(node)] == _UNDECLARED:
            self._ranks[number] = self._declared
            self._declared += 1
        self._node_values.put(self._ranks[number], values)

    def declare_all(self) -> None:
        """Treat every node so far as declared, for a format that has no list of nodes."""
        self._ranks, self._declared = array("i", range(len(self._ranks))), len(self._ranks)

    def add_edge(self, source: Any, target: Any, values: dict[str, str]) -> None:
        if (count := len(self._sources)) == limits.MAX_LINKS:
            limits.check_size(links=count + 1, partial=True)
        self._sources.append(self._number(source))
        self._targets.append(self._number(target))
        self._link_values.put(count, values)

    def graph(self, reading: Reading, named_by: tuple[str, ...] = ()) -> Graph:
        """Return the Graph, and empty the builder. The first of `named_by` that all nodes have gives their ids."""
        ranks, named = np.array(self._ranks), list(self._numbers)
        self._numbers.clear()
        undeclared = ranks == _UNDECLARED
        ranks[undeclared] = np.arange(self._declared, len(ranks))
        nodes = [named[number] for number in np.argsort(ranks)]
        if added := nodes[self._declared :]:
            reading.note(f"Added {counted(len(added), 'nodes')} that only links name: {quoted(added)}.")
        sources, targets = ranks[np.asarray(self._sources)], ranks[np.asarray(self._targets)]
        del self._sources[:], self._targets[:]
        link_attributes = typed_texts(self._link_values.padded(len(sources)), len(sources), reading)
        self._link_values.texts.clear()
        weights = _weights(link_attributes, reading)
        ids = _ids(nodes, texts := self._node_values.padded(len(nodes)), named_by)
        return Graph(ids, typed_texts(texts, len(ids), reading), sources, targets, weights, link_attributes)

    def _number(self, node: Any) -> int:
        number = self._numbers.setdefault(node, len(self._ranks))
        if number == len(self._ranks):
            self._ranks.append(_UNDECLARED)
            if number == limits.MAX_NODES:
                limits.check_size(nodes=number + 1, partial=True)
        return number


def read_networkx(graph: Any, reading: Reading) -> Dataset:
    """Convert a networkx graph to a dataset."""
    reading.format = "networkx"
    limits.check_size(nodes=graph.number_of_nodes(), links=graph.number_of_edges())
    builder = GraphBuilder()
    for node, values in graph.nodes(data=True):
        builder.add_node(node, _texts(values))
    for source, target, values in graph.edges(data=True):
        builder.add_edge(source, target, _texts(values))
    return dataset_from_graph(builder.graph(reading), reading)


def read_networkx_edges(text: bytes, reading: Reading) -> Graph:
    """Parse the output of networkx's write_edgelist: two nodes and a dictionary on each line."""
    limits.check_lines(text.count(b"\n"))
    check_names(text, (rb"\n([^\s#]\S*)", rb"\n[^\s#]\S*[ \t](\S+)"), b"\n")
    builder, pattern, entry = GraphBuilder(), re.compile(NETWORKX_LINE), re.compile(_ENTRY)
    for number, line in enumerate(lines_of(text), 1):
        if line.strip() and not line.startswith("#"):
            found = pattern.fullmatch(line.strip())
            if not found:
                raise damaged("edge list", f"line {number} is not two names and a dictionary")
            values = {name: word or figure for name, word, figure in entry.findall(found[3])}
            builder.add_edge(found[1], found[2], values)
    builder.declare_all()
    return builder.graph(reading)


def _texts(values: dict[Any, Any]) -> dict[str, str]:
    return {str(name): cell_text(value) for name, value in values.items()}


def flattened(record: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Return a record with the values of its inner records under names such as "user.name"."""
    flat: dict[str, Any] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            flat |= flattened(value, f"{prefix}{name}.")
        else:
            flat[prefix + cell_text(name)] = value
    return flat


def record_table(records: list[dict[str, Any]], reading: Reading) -> pd.DataFrame:
    """Return records as a table of typed attributes."""
    columns = _Columns()
    for position, record in enumerate(records):
        columns.put(position, _texts(flattened(record)))
    return typed_texts(columns.padded(len(records)), len(records), reading).dropna(axis=1, how="all")


def _ids(nodes: list[Any], texts: dict[str, list[str | None]], named_by: tuple[str, ...]) -> list[str]:
    """Return the nodes' ids, and remove the attributes that repeat them.

    twomode's exports keep the id in `original_id`.
    """
    if all(None not in texts.get(name, [None]) for name in ("original_id", "side")):
        nodes = texts.pop("original_id")
        del texts["side"]
    elif name := next((name for name in named_by if all(texts.get(name, [None]))), None):
        nodes = texts.pop(name)
    ids = [str(node) for node in nodes]
    if all(label in (None, id_) for label, id_ in zip(texts.get("label", ()), ids, strict=False)):
        texts.pop("label", None)
    return ids


def _weights(attributes: pd.DataFrame, reading: Reading) -> Floats | None:
    """Remove the column of weights from the attributes and return it, or None."""
    usual = (name for word in ("weight", "value") for name in attributes if str(name).lower() == word)
    name = reading.resolve(
        "values_from", next((n for n in usual if attributes[n].dtype.kind in "if"), "none")
    )
    if name == "none":
        if "weight" in attributes and reading.options.values_from is None:
            reading.note("Some weights are not numbers, so each link counts once.")
        return None
    if name not in attributes or attributes[name].dtype.kind not in "if":
        raise NeedsOption(
            f"The links have no numbers called {name!r}. Set the option values_from to another name.",
            "values_from",
        )
    return np.asarray(attributes.pop(name).fillna(1), float)

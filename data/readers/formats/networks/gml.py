"""GML, as igraph, networkx, Gephi and yEd write it."""

import html
import re
from collections.abc import Iterator

from ...graphs import Graph
from ...reading import Reading, damaged
from .listings import GraphBuilder

GML_START = r"(?:\s*(?:#.*|(?i:creator|version) .*)\n)*+\s*graph\s*\["
_ENTRY = re.compile(rb'\s*+(?:#.*|(\])|([A-Za-z_][\w.-]*+)\s*+(?:(\[)|"([^"]*+)"|([^\s\]\["]++))|(\S))')
_ENTITY = re.compile(r"&#?\w+;")


def read_gml(text: bytes, reading: Reading) -> Graph:
    """Parse GML, with the attributes of its nodes and edges. Labels or names take the place of numeric ids."""
    builder = GraphBuilder()
    for kind, values in _entries(text):
        ends = [values.pop(key, "") for key in (["id"] if kind == b"node" else ["source", "target"])]
        if not all(ends):
            raise damaged("GML file", "a node has no id" if kind == b"node" else "an edge lacks an end")
        if kind == b"node":
            builder.add_node(ends[0], values)
        else:
            values.pop("key", None)
            builder.add_edge(ends[0], ends[1], values)
    return builder.graph(reading, named_by=("name", "label"))


def _entries(text: bytes) -> Iterator[tuple[bytes, dict[str, str]]]:
    """Yield each node and edge with its plain values. Those nested deeper, such as graphics, are left out."""
    path: list[bytes] = []
    values: dict[str, str] = {}
    for found in _ENTRY.finditer(text.rstrip()):
        closes, key, opens, string, number, stray = found.groups()
        if stray or (closes and not path):
            line = 1 + text.count(b"\n", 0, found.end())
            raise damaged("GML file", f"line {line} is not a key and its value")
        if opens:
            path.append(key)
        elif closes:
            if len(path) == 2:
                if path[1] in (b"node", b"edge"):
                    yield path[1], values
                values = {}
            path.pop()
        elif key and len(path) == 2:
            values[key.decode()] = _ENTITY.sub(
                lambda entity: html.unescape(entity[0]), (number or string).decode()
            )
    if path:
        raise damaged("GML file", "a bracket is never closed")

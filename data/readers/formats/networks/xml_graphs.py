"""GraphML and GEXF. A file that declares entities is refused before any is expanded."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from .... import limits
from ....errors import InputError
from ...graphs import Graph
from ...reading import Reading, damaged
from .listings import GraphBuilder
from .name_count import check_names

_VALUE = rb"""\s*=\s*["']((?<=")[^"]*|[^']*)"""
# Each starts with its word, which the search then skips to.
_NAMES = (
    rb"node(?<=[<:]node)\s(?:[^<]*?\s)??id" + _VALUE,
    rb"source(?<=\ssource)" + _VALUE,
    rb"target(?<=\starget)" + _VALUE,
)


def read_graphml(text: bytes, reading: Reading) -> Graph:
    """Parse GraphML, with the attributes of its nodes and edges."""
    builder = GraphBuilder()
    names: dict[str | None, str] = {}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    numbered = True
    for tag, element in _elements(text, "GraphML file"):
        if tag == "key" and "yfiles.type" not in element.attrib:
            name = names[element.get("id")] = element.get("attr.name") or element.get("id", "")
            for kind in defaults:
                if element.get("for", "all") in (kind, "all"):
                    defaults[kind] |= _default(element, name)
        elif tag in defaults:
            data = [child for child in element if _tag(child) == "data" and child.get("key") in names]
            values = defaults[tag] | {names[child.get("key")]: child.text or "" for child in data}
            numbered &= tag == "edge" or bool(re.fullmatch(r"n\d+", element.get("id", "")))
            # yEd keeps a node's name in its drawing.
            labels = [label.text for label in _inside(element, "NodeLabel") if label.text]
            _add(builder, tag, element, ({"label": labels[0]} if labels else {}) | values)
        elif tag == "hyperedge":
            reading.note("Left out the file's hyperedges.")
    # igraph numbers the nodes n0, n1 and so on, and keeps their names in an attribute.
    return builder.graph(reading, named_by=("name",) if numbered else ())


def read_gexf(text: bytes, reading: Reading) -> Graph:
    """Parse GEXF, with the attributes of its nodes and edges."""
    builder = GraphBuilder()
    names: dict[str, dict[str | None, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for tag, element in _elements(text, "GEXF file"):
        if tag == "attributes" and (kind := element.get("class", "node")) in names:
            for attribute in _inside(element, "attribute"):
                name = names[kind][attribute.get("id")] = attribute.get("title") or attribute.get("id", "")
                defaults[kind] |= _default(attribute, name)
        elif tag in names:
            values = defaults[tag] | {
                k: element.attrib[k] for k in ("label", "weight", "start") if element.get(k)
            }
            for child in _inside(element, "attvalue"):
                key = child.get("for", child.get("id"))
                values[names[tag].get(key) or key or "attribute"] = child.get("value", "")
            values.pop("networkx_key", None)
            _add(builder, tag, element, values)
    return builder.graph(reading)


def _add(builder: GraphBuilder, tag: str, element: Element, values: dict[str, str]) -> None:
    needed = [element.get(name) for name in (["id"] if tag == "node" else ["source", "target"])]
    if not all(needed):
        raise damaged("graph file", "a node has no id" if tag == "node" else "an edge lacks an end")
    if tag == "node":
        builder.add_node(needed[0], values)
    else:
        builder.add_edge(needed[0], needed[1], values)


def _elements(text: bytes, kind: str) -> Iterator[tuple[str, Element]]:
    """Each element as it ends. A node or an edge is then dropped from the tree."""
    limits.check_size(links=min(text.count(b"source="), text.count(b"target=")), partial=True)
    check_names(text, _NAMES, b"<")
    stream, parents = io.BytesIO(text), [Element("file")]
    # The text is UTF-8 by now, whatever its declaration says.
    if declaration := re.match(rb"\s*<\?xml[^>]*>", text):
        stream.seek(declaration.end())
    try:
        for event, element in iterparse(stream, ("start", "end")):
            if event == "start":
                parents.append(element)
                continue
            parents.pop()
            yield (tag := _tag(element)), element
            if tag in ("node", "edge") and len(parents) > 1:
                parents[-1].remove(element)
    except DefusedXmlException as error:
        raise InputError(
            f"The {kind} declares XML entities, which are never expanded. Export it again."
        ) from error
    except (ParseError, ValueError, LookupError) as error:
        raise damaged(kind, error) from error


def _default(declaration: Element, name: str) -> dict[str, str]:
    found = _inside(declaration, "default")
    return {name: found[0].text or ""} if found else {}


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _inside(element: Element, tag: str) -> list[Element]:
    return [child for child in element.iter() if _tag(child) == tag]

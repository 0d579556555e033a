"""Node-link JSON, as networkx, d3, Cytoscape and graphology write it."""

from typing import Any

from .... import limits
from ...graphs import Graph
from ...reading import Reading
from ..frames import cell_text
from ..streams import tidy_name
from .listings import GraphBuilder, flattened

_ID_KEYS = ("id", "key", "name", "label")


def node_link_graph(found: Any, reading: Reading) -> Graph | None:
    """Return the graph in parsed JSON, or None if it has no lists of nodes and links."""
    for wrapper in ("elements", "graph"):
        if isinstance(found, dict) and "nodes" not in found:
            found = found.get(wrapper, found)
    if not isinstance(found, dict) or not isinstance(nodes := found.get("nodes"), list):
        return None
    if not isinstance(links := found.get("links", found.get("edges")), list):
        return None
    limits.check_size(nodes=len(nodes), links=len(links))
    builder, ids = GraphBuilder(), list[str]()
    for node in nodes:
        values = _values(node) if isinstance(node, dict) else {"id": cell_text(node)}
        ids.append(values.pop(next((key for key in _ID_KEYS if key in values), ""), str(len(ids))))
        builder.add_node(ids[-1], values)
    ends = [_ends(link) for link in links]
    # d3's older files give each end as its position in the list of nodes.
    named = {end for source, target, _ in ends for end in (source, target)}
    by_position = {str(place): id_ for place, id_ in enumerate(ids)}
    if named <= set(ids) or not named <= by_position.keys():
        by_position = {}
    for source, target, values in ends:
        builder.add_edge(by_position.get(source, source), by_position.get(target, target), values)
    return builder.graph(reading, named_by=("name",) if all(map(str.isdecimal, ids)) else ())


def _values(entry: dict[str, Any]) -> dict[str, str]:
    inner = next((key for key in ("data", "attributes") if isinstance(entry.get(key), dict)), None)
    merged = entry if inner is None else {key: entry[key] for key in entry if key != inner} | entry[inner]
    return {name: tidy_name(cell_text(value)) for name, value in flattened(merged).items()}


def _ends(link: Any) -> tuple[str, str, dict[str, str]]:
    values = _values(
        link if isinstance(link, dict) else dict(zip(("source", "target", "weight"), link, strict=False))
    )
    values.pop("key", None)
    for source, target in (("source", "target"), ("from", "to"), ("source.id", "target.id")):
        if values.get(source) and values.get(target):
            return values.pop(source), values.pop(target), values
    raise ValueError("a link lacks its source or target")

"""Cytoscape's SIF: on each line a node, a kind of link, and the nodes that it links to."""

import re

from ...graphs import Graph
from ...reading import Reading, damaged
from ..streams import cell_mark, lines_of, tidy_name
from .listings import GraphBuilder

_KINDS = re.compile(r"pp|pd|pr|rc|cr|gl|pm|mp|binds|inhibits|activates|targets|interacts([ _-]with)?")
_HEADER = re.compile(r"(?i)(interaction|relation(ship)?|edge)([ _]?type)?|type")


def is_sif(head: str, suffix: str) -> bool:
    """Return whether all lines have one of the usual kinds of link in second place, or the file is a .sif."""
    mark = cell_mark(head)
    lines = [_cells(line, mark) for line in head.split("\n")[:200]]
    if suffix == ".sif":
        return any(len(cells) > 2 for cells in lines)
    lines = [cells for cells in lines[:-1] if len(cells) > 1]
    # A number at the end would be the weight of an ordinary edge list.
    return len(lines) > 1 and all(
        c[2:] and _KINDS.fullmatch(c[1]) and re.search(r"[^\d.,]", c[-1]) for c in lines
    )


def read_sif(text: bytes, reading: Reading) -> Graph:
    """Parse SIF. The kind of link becomes the links' attribute "interaction"."""
    builder, mark = GraphBuilder(), cell_mark(text[: 1 << 16].decode(errors="ignore"))
    for number, line in enumerate(lines_of(text), 1):
        cells = _cells(line, mark)
        if not cells or line.startswith("#") or (number == 1 and cells[2:] and _HEADER.fullmatch(cells[1])):
            continue
        if len(cells) == 2:
            raise damaged("SIF file", f"line {number} has a kind of link and no second node")
        builder.add_node(cells[0], {})
        for target in cells[2:]:
            builder.add_node(target, {})
            builder.add_edge(cells[0], target, {"interaction": cells[1]})
    return builder.graph(reading)


def _cells(line: str, mark: str | None) -> list[str]:
    """In a file with any tab, spaces are part of the names."""
    return [name for cell in line.split(mark) if (name := tidy_name(cell).strip('"'))]

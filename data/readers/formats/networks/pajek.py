"""Pajek networks (.net) and projects (.paj)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from sys import intern

import numpy as np
import pandas as pd

from .... import limits
from ....errors import InputError
from ...graphs import Graph
from ...reading import Reading, damaged
from ...tables.cells.attributes import typed_texts, unique_names
from ..parts import chosen_part
from ..streams import Link, lines_of, link_arrays, matrix_links

_TOKEN = re.compile(r'"([^"]*)"|(\S+)')
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_STYLES = (
    "ic",
    "bc",
    "lc",
    "la",
    "lr",
    "lphi",
    "fos",
    "font",
    "bw",
    "x_fact",
    "y_fact",
    "s_size",
    "phi",
    "r",
    "q",
)


@dataclass
class _Section:
    keyword: str
    title: str
    text: bytes
    """The whole file, of which the section's lines lie in `span` and start at `first_line`."""
    span: slice
    first_line: int

    @property
    def relation(self) -> tuple[str | None, str]:
        """The number and the name of the relation that the section's links belong to."""
        found = re.match(r':\s*(\d+)\s*"?([^"]*)', self.title)
        return (found[1], found[2].strip()) if found else (None, "")

    def lines(self) -> Iterator[tuple[int, str]]:
        numbered = enumerate(map(str.strip, lines_of(self.text, self.span)), self.first_line)
        return ((number, line) for number, line in numbered if line and not line.startswith("%"))


def read_pajek(text: bytes, reading: Reading) -> Graph:
    """Parse a Pajek network, or the chosen network of a project."""
    networks = _networks(_sections(text))
    return _graph(networks[chosen_part(list(networks), "network", reading)], reading)


def _sections(text: bytes) -> list[_Section]:
    heads = [found for found in re.finditer(rb"\*(.*)", text) if _starts_line(text, found.start())]
    sections, line = [], 1 + text.count(b"\n", 0, heads[0].start() if heads else 0)
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)], strict=False):
        keyword, title = re.findall(r"([^\s:]*)(.*)", head[1].decode().replace("\t", " "))[0]
        sections.append(_Section(keyword.lower(), title.strip(), text, slice(head.end(), end), line))
        line += (count := text.count(b"\n", head.end(), end))
        limits.check_lines(count)
    return sections


def _starts_line(text: bytes, place: int) -> bool:
    return not text[text.rfind(b"\n", 0, place) + 1 : place].decode().strip()


def _networks(sections: list[_Section]) -> dict[str, list[_Section]]:
    """Each network with the partitions and vectors that follow it."""
    groups: list[list[_Section]] = []
    for section in sections:
        if section.keyword == "network" or not groups:
            groups.append([])
        groups[-1].append(section)
    names = unique_names(group[0].title or "network" for group in groups)
    return dict(zip(names, groups, strict=True))


def _graph(sections: list[_Section], reading: Reading) -> Graph:
    vertices = next((section for section in sections if section.keyword == "vertices"), None)
    size = vertices and re.match(r"(\d{1,30})(?:\s+(\d{1,30}))?", vertices.title)
    if not vertices or not size:
        raise damaged("Pajek file", "it has no *Vertices line with a count")
    count, first_side = int(size[1]), int(size[2] or 0)
    limits.check_size(nodes=count)
    if first_side > count:
        raise damaged("Pajek file", "its first side is larger than the whole")
    ids, texts = _vertices(vertices, count)
    texts |= _partitions(sections, count, first_side)
    parts = [section for section in sections if re.match("arc|edge|matrix", section.keyword)]
    if not parts:
        raise damaged("Pajek file", "it has no *Edges, *Arcs or *Matrix")
    relations: list[str | None] = []
    links = chain.from_iterable(_links(section, count, first_side, relations) for section in parts)
    sources, targets, weights = link_arrays(links)
    is_column = np.arange(count) >= first_side if 0 < first_side < count else None
    attributes = typed_texts(texts, count, reading)
    return Graph(ids, attributes, sources, targets, weights, _relation_table(parts, relations), is_column)


def _relation_table(sections: list[_Section], relations: list[str | None]) -> pd.DataFrame:
    """Return each link's relation, by the name that `*Arcs :2 "advice"` gives it or else by its number."""
    if not any(relations):
        return pd.DataFrame()
    names = dict(section.relation for section in sections if section.relation[1])
    return pd.DataFrame({"relation": pd.array([names.get(number, number) for number in relations], "str")})


def _vertices(section: _Section, count: int) -> tuple[list[str], dict[str, list[str | None]]]:
    ids = [str(number) for number in range(1, count + 1)]
    texts: dict[str, list[str | None]] = {}
    for line_number, line in section.lines():
        number, *rest = [inside or bare for inside, bare in _TOKEN.findall(line)]
        if not number.isdecimal() or len(number) > 10 or not 1 <= int(number) <= count:
            raise damaged("Pajek file", f"line {line_number} names no node from 1 to {count:,}")
        position = int(number) - 1
        ids[position] = (rest and rest[0].strip()) or number
        rest = rest[1:]
        while rest and (_NUMBER.fullmatch(rest[0]) or rest[0] in _SHAPES):
            del rest[0]
        # networkx writes a node's attributes as pairs of name and value.
        for name, value in zip(rest[::2], rest[1::2], strict=False):
            if name not in texts and name not in _STYLES and len(texts) < 20:
                texts[name] = [None] * count
            if name in texts:
                texts[name][position] = value
    return ids, texts


def _partitions(sections: list[_Section], count: int, first_side: int) -> dict[str, list[str | None]]:
    """Return partitions and vectors as attributes. One shorter than the network belongs to one side."""
    texts: dict[str, list[str | None]] = {}
    for section, values in pairwise(sections):
        lines = values.lines() if section.keyword in ("partition", "vector") else ()
        found: list[str | None] = [line for _, line in islice(lines, count + 1)]
        if 0 < len(found) <= count:
            padding: list[str | None] = [None] * (count - len(found))
            name = re.sub(r"\.(clu|vec)$", "", section.title.strip('"')) or section.keyword
            texts[name] = padding + found if len(padding) == first_side != len(found) else found + padding
    return texts


def _links(section: _Section, count: int, first_side: int, relations: list[str | None]) -> Iterator[Link]:
    """Yield a section's links, and add the number of each one's relation to `relations`."""
    usual = section.relation[0]
    try:
        if section.keyword == "matrix":
            for link in _matrix_links(section, count, first_side):
                relations.append(usual)
                yield link
            return
        lists = section.keyword.endswith("list")
        for number, line in section.lines():
            own = re.match(r"(\d+) *:", line) if ":" in line else None
            source, *rest = (line[own.end() :] if own else line).split()
            weight = float(rest[1]) if not lists and len(rest) > 1 and _NUMBER.match(rest[1]) else 1.0
            for target in rest if lists else [rest[0]]:
                relations.append(intern(own[1]) if own else usual)
                yield _position(source, count, number), _position(target, count, number), weight
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise damaged(
            "Pajek file", f"the *{section.keyword} part holds something other than links"
        ) from error


def _position(token: str, count: int, line: int) -> int:
    if not (1 <= (number := float(token)) <= count and number.is_integer()):
        raise damaged("file", f"line {line} names no node from 1 to {count:,}")
    return int(number) - 1


def _matrix_links(section: _Section, count: int, first_side: int) -> Iterator[Link]:
    values = np.fromiter(chain.from_iterable(line.split() for _, line in section.lines()), float)
    two_mode = 0 < first_side < count and len(values) != count * count
    matrix = values.reshape((first_side, count - first_side) if two_mode else (count, count))
    return matrix_links(matrix, one_mode=not two_mode, first_column=first_side * two_mode)

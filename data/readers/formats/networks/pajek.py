"""Pajek networks (.net) and projects (.paj)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise

import numpy as np

from .... import limits
from ....errors import InputError
from ...graphs import Graph
from ...reading import Reading, damaged, quoted
from ...tables.attributes import typed_texts, unique_names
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

    def lines(self) -> Iterator[tuple[int, str]]:
        numbered = enumerate(map(str.strip, lines_of(self.text, self.span)), self.first_line)
        return ((number, line) for number, line in numbered if line and not line.startswith("%"))


def read_pajek(text: bytes, reading: Reading) -> Graph:
    """Parse a Pajek network, or the chosen network of a project."""
    networks = _networks(_sections(text))
    name = reading.chosen_sheet(list(networks), "network")
    if len(networks) > 1:
        if name is None:
            name, *others = networks
            reading.note(f"Read the network {name!r}, and not {quoted(others)} (option sheet).")
        reading.enter_sheet(name)
    return _graph(networks[name or next(iter(networks))], reading)


def _sections(text: bytes) -> list[_Section]:
    heads = [found for found in re.finditer(rb"\*(.*)", text) if _starts_line(text, found.start())]
    sections, line = [], 1 + text.count(b"\n", 0, heads[0].start() if heads else 0)
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)], strict=False):
        keyword, _, title = head[1].decode().rstrip().replace("\t", " ").partition(" ")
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
    links = chain.from_iterable(_links(section, count, first_side) for section in parts)
    sources, targets, weights = link_arrays(links)
    is_column = np.arange(count) >= first_side if 0 < first_side < count else None
    return Graph(ids, typed_texts(texts, count, reading), sources, targets, weights, is_column=is_column)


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


def _links(section: _Section, count: int, first_side: int) -> Iterator[Link]:
    try:
        if section.keyword == "matrix":
            yield from _matrix_links(section, count, first_side)
            return
        lists = section.keyword.endswith("list")
        for number, line in section.lines():
            source, *rest = (re.sub(r"^\d+: *", "", line) if ":" in line else line).split()
            weight = float(rest[1]) if not lists and len(rest) > 1 and _NUMBER.match(rest[1]) else 1.0
            for target in rest if lists else [rest[0]]:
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

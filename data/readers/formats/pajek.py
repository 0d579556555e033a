"""Pajek networks (.net) and projects (.paj)."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ... import limits
from ...arrays import Floats
from ...dataset import Dataset
from ..graphs import Graph, dataset_from_graph
from ..reading import Reading, damaged, quoted
from ..tables.attributes import typed_texts, unique_names
from .numbered import node_numbers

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
    lines: list[tuple[int, str]] = field(default_factory=list)


def read_pajek(text: bytes, reading: Reading) -> Dataset:
    networks = _networks(_sections(text.decode()))
    name = reading.chosen_part(list(networks), "network")
    if len(networks) > 1:
        if name is None:
            name, *others = networks
            reading.note(f"Read the network {name!r}, and not {quoted(others)} (option sheet).")
        reading.enter(name)
    return dataset_from_graph(_graph(networks[name or next(iter(networks))], reading), reading)


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            keyword, _, title = line[1:].replace("\t", " ").partition(" ")
            sections.append(_Section(keyword.lower(), title.strip()))
        elif line and not line.startswith("%") and sections:
            sections[-1].lines.append((number, line))
    return sections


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
    parts = [
        _links(section, count, first_side)
        for section in sections
        if re.match("arc|edge|matrix", section.keyword)
    ]
    if not parts:
        raise damaged("Pajek file", "it has no *Edges, *Arcs or *Matrix")
    links = np.concatenate(parts)
    sources, targets = (node_numbers(links[:, end], count, links[:, 3].astype(int)) for end in (0, 1))
    is_column = np.arange(count) >= first_side if 0 < first_side < count else None
    return Graph(ids, typed_texts(texts, count, reading), sources, targets, links[:, 2], is_column=is_column)


def _vertices(section: _Section, count: int) -> tuple[list[str], dict[str, list[str | None]]]:
    ids = [str(number) for number in range(1, count + 1)]
    texts: dict[str, list[str | None]] = {}
    for line_number, line in section.lines:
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
    """One that is shorter than the network belongs to one of its sides."""
    texts: dict[str, list[str | None]] = {}
    for section, values in pairwise(sections):
        if section.keyword in ("partition", "vector") and 0 < len(values.lines) <= count:
            found: list[str | None] = [line for _, line in values.lines]
            padding: list[str | None] = [None] * (count - len(found))
            name = re.sub(r"\.(clu|vec)$", "", section.title.strip('"')) or section.keyword
            texts[name] = padding + found if len(padding) == first_side != len(found) else found + padding
    return texts


def _links(section: _Section, count: int, first_side: int) -> Floats:
    """Lines of source, target, weight and line number."""
    try:
        if section.keyword == "matrix":
            return _matrix_links(section, count, first_side)
        links = []
        for number, line in section.lines:
            source, *rest = re.sub(r"^\d+: *", "", line).split()
            if section.keyword.endswith("list"):
                links += [(float(source), float(target), 1.0, number) for target in rest]
            else:
                weight = float(rest[1]) if len(rest) > 1 and _NUMBER.match(rest[1]) else 1.0
                links.append((float(source), float(rest[0]), weight, number))
    except (ValueError, IndexError) as error:
        raise damaged(
            "Pajek file", f"the *{section.keyword} part holds something other than links"
        ) from error
    return np.array(links, float).reshape(-1, 4)


def _matrix_links(section: _Section, count: int, first_side: int) -> Floats:
    values = np.array(" ".join(line for _, line in section.lines).split(), float)
    two_mode = 0 < first_side < count and len(values) != count * count
    matrix = values.reshape((first_side, count - first_side) if two_mode else (count, count))
    if not two_mode and np.array_equal(matrix, matrix.T):
        matrix = np.triu(matrix)
    rows, columns = np.nonzero(matrix)
    return np.column_stack([rows + 1, columns + 1 + first_side * two_mode, matrix[rows, columns], rows * 0])

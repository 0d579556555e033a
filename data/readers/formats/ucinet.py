"""UCINET's DL files: a full matrix, an edge list or a node list, with one set of nodes or two."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ... import limits
from ...about import About
from ...dataset import Dataset
from ...errors import InputError
from ...matrices import node_table
from ..graphs import Graph, dataset_from_graph
from ..links import Pairs, linked
from ..reading import Reading, damaged, quoted

_PART = re.compile(r"(?i)\b((?:(?:row|col|column|matrix|level)\s+)?labels|data)\s*:")
_TOKEN = re.compile(r'"([^"]*)"|([^\s,]+)')
_Link = tuple[int, int, float]


@dataclass
class _Side:
    """Nodes are given by number, or by a label that takes the next free place."""

    count: int
    labels: list[str]
    embedded: bool

    def __post_init__(self) -> None:
        self._places = {label: place for place, label in enumerate(self.labels)}

    def place(self, token: str) -> int:
        if not self.embedded and (token.isdecimal() or token not in self._places):
            place = int(token) - 1
        elif (place := self._places.setdefault(token, len(self.labels))) == len(self.labels):
            self.labels.append(token)
        if not 0 <= place < self.count:
            raise ValueError(f"{token!r} is not one of the {self.count:,} nodes announced")
        return place

    def ids(self) -> list[str]:
        labels = self.labels[: self.count] + [""] * (self.count - len(self.labels))
        return [label.strip() or str(number) for number, label in enumerate(labels, 1)]


def read_dl(text: bytes, reading: Reading) -> Dataset:
    head, *pieces = _PART.split(text.decode())
    parts = {
        re.sub(r"(?:umn)?\s+labels", "", name.lower()): part
        for name, part in zip(pieces[::2], pieces[1::2], strict=True)
    }
    head = " ".join(
        [head, *re.findall(r"(?im)^\s*((?:\w+ )?labels? embedded|format\b.*)", " ".join(pieces[1:-2:2]))]
    ).lower()
    sizes = {name: int(size) for name, size in re.findall(r"\b(n[rcm]?)\s*[= ,]\s*(\d{1,30})", head)}
    height, width = sizes.get("nr", sizes.get("n")), sizes.get("nc", sizes.get("n"))
    if not height or not width or "data" not in parts:
        raise damaged("DL file", "it needs N, or NR and NC, and then DATA:")
    two_mode = "nr" in sizes
    limits.check_size(nodes=height + width * two_mode)
    rows = _side(height, parts, head, "row")
    columns = _side(width, parts, head, "col") if two_mode else rows
    level = _level(sizes.get("nm", 1), parts, reading)
    try:
        links = np.array(
            _links(head, parts["data"], rows, columns, level, sizes.get("nm", 1)), float
        ).reshape(-1, 3)
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise damaged("DL file", error) from error
    sources, targets, values = links[:, 0].astype(np.int32), links[:, 1].astype(np.int32), links[:, 2]
    if not two_mode:
        graph = Graph(rows.ids(), pd.DataFrame(index=range(height)), sources, targets, values)
        return dataset_from_graph(graph, reading)
    nodes = node_table(rows.ids(), "row", reading.notes), node_table(columns.ids(), "column", reading.notes)
    return linked(*nodes, Pairs(sources, targets, values), About(), reading)


def _tokens(text: str) -> list[str]:
    return [inside or bare for inside, bare in _TOKEN.findall(text)]


def _side(count: int, parts: dict[str, str], head: str, side: str) -> _Side:
    listed = re.sub(
        r"(?im)^\s*((\w+ )?labels? embedded|format\b.*)", "", parts.get(side, parts.get("labels", ""))
    )
    labels = _tokens(listed)
    if len(labels) > count:
        # Labels with spaces and no quotes stand one a line.
        labels = [line.strip(' ",') for line in listed.split("\n") if line.strip()]
    said = re.findall(r"(row |col |column )?labels?\s*=?\s*embedded", head)
    return _Side(count, labels, any(not which or which.startswith(side) for which in said))


def _level(count: int, parts: dict[str, str], reading: Reading) -> int:
    """Which matrix of a stack to read."""
    if count <= 1:
        return 0
    names = _tokens(parts.get("matrix", parts.get("level", "")))
    names = names if len(names) == count else [str(number) for number in range(1, min(count, 1000) + 1)]
    if (name := reading.chosen_part(names, "matrix")) is None:
        name = names[0]
        reading.note(f"Read the matrix {name!r}, and not {quoted(names[1:])} (option sheet).")
    reading.enter(name)
    return names.index(name)


def _links(head: str, data: str, rows: _Side, columns: _Side, level: int, levels: int) -> list[_Link]:
    layout = found[1] if (found := re.search(r"format\s*=?\s*(\w+)", head)) else "fullmatrix"
    if layout in ("fullmatrix", "fm") and not re.search(r"diagonal\s*=?\s*absent", head):
        tokens = _tokens(data)
        size = len(tokens) // max(1, levels)
        return _matrix_links(tokens[level * size : (level + 1) * size], rows, columns)
    lines = [
        tokens for line in re.split(r"(?m)^\s*!\s*$", data)[level].split("\n") if (tokens := _tokens(line))
    ]
    if re.fullmatch(r"(edgelist|el)[12]?", layout):
        return [(rows.place(line[0]), columns.place(line[1]), _value([*line, "1"][2])) for line in lines]
    if re.fullmatch(r"(nodelist|nl)[12]?", layout):
        starts = [rows.place(line[0]) for line in lines]
        return [
            (row, columns.place(end), 1.0)
            for row, line in zip(starts, lines, strict=True)
            for end in line[1:]
        ]
    raise InputError(
        "This DL layout is not read. Export it as FULLMATRIX with its diagonal, EDGELIST2 or NODELIST2."
    )


def _matrix_links(tokens: list[str], rows: _Side, columns: _Side) -> list[_Link]:
    needed = columns.count * columns.embedded + rows.count * (columns.count + rows.embedded)
    if len(tokens) != needed:
        raise ValueError(f"its matrix has {len(tokens):,} entries where {needed:,} are announced")
    if columns.embedded:
        columns.labels, tokens = tokens[: columns.count], tokens[columns.count :]
    cells = np.array(tokens, dtype=object).reshape(rows.count, -1)
    if rows.embedded:
        rows.labels, cells = cells[:, 0].tolist(), cells[:, 1:]
    matrix = np.reshape([_value(cell) for cell in cells.flat], cells.shape)
    if rows is columns and np.array_equal(matrix, matrix.T):
        matrix = np.triu(matrix)
    return [(row, column, matrix[row, column]) for row, column in np.argwhere(matrix).tolist()]


def _value(token: str) -> float:
    """UCINET writes a missing value as a word, a full stop or 1E38."""
    value = np.nan if token.lower() in (".", "na", "n/a", "?", "missing") else float(token)
    return np.nan if value >= 1e37 else value

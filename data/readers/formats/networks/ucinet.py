"""UCINET's DL files: a full matrix, an edge list or a node list, with one set of nodes or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
import pandas as pd

from .... import limits
from ....about import About
from ....dataset import Dataset
from ....errors import InputError
from ....matrices import empty_node_table
from ...graphs import Graph, dataset_from_graph
from ...links import Pairs, build_dataset
from ...reading import Reading, damaged
from ...tables.cells.grid import check_cells
from ..parts import chosen_part
from ..streams import Link, lines_of, link_arrays, matrix_links, pieces_of

_PART = re.compile(rb"(?i)\b((?:(?:row|col|column|matrix|level)\s+)?labels|data)\s*:\Z")
_LONGEST_MARK = 200
_TOKEN = re.compile(r'"([^"]*)"|([^\s,]+)')


@dataclass
class _Side:
    """The nodes of one side, given by number or by a label, in any case, that takes the next free position."""

    count: int
    labels: list[str]
    embedded: bool

    def __post_init__(self) -> None:
        self._places = {label: place for place, label in enumerate(self.labels)}
        self._folded = {label.casefold(): place for label, place in self._places.items()}

    def place(self, token: str) -> int:
        if not self.embedded and (token.isdecimal() or token.casefold() not in self._folded):
            place = int(token) - 1
        elif token in self._places:
            place = self._places[token]
        elif (place := self._folded.setdefault(token.casefold(), len(self.labels))) == len(self.labels):
            self.labels.append(token)
        if not 0 <= place < self.count:
            raise ValueError(f"{token!r} is not one of the {self.count:,} nodes announced")
        return place

    def ids(self) -> list[str]:
        labels = self.labels[: self.count] + [""] * (self.count - len(self.labels))
        return [label.strip() or str(number) for number, label in enumerate(labels, 1)]


def read_dl(text: bytes, reading: Reading) -> Dataset:
    """Read a UCINET DL file as a dataset."""
    marks = _marks(text)
    spans = {
        re.sub(r"(?:umn)?\s+labels", "", mark[1].decode().lower()): slice(mark.end(), end)
        for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(text)], strict=False)
    }
    data = spans.pop("data", None)
    parts = {name: text[span].decode() for name, span in spans.items()}
    settings = re.findall(r"(?im)^\s*((?:\w+ )?labels? embedded|format\b.*)", " ".join(parts.values()))
    head = " ".join([text[: marks[0].start() if marks else 0].decode(), *settings]).lower()
    sizes = {name: int(size) for name, size in re.findall(r"\b(n[rcm]?)\s*[= ,]\s*(\d{1,30})", head)}
    height, width = sizes.get("nr", sizes.get("n")), sizes.get("nc", sizes.get("n"))
    if not height or not width or data is None:
        raise damaged("DL file", "it needs N, or NR and NC, and then DATA:")
    two_mode = "nr" in sizes
    limits.check_size(nodes=height + width * two_mode)
    rows = _side(height, parts, head, "row")
    columns = _side(width, parts, head, "col") if two_mode else rows
    level = _level(sizes.get("nm", 1), parts, reading)
    try:
        links = _links(head, text, data, rows, columns, level, sizes.get("nm", 1))
        sources, targets, values = link_arrays(links)
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise damaged("DL file", error) from error
    if not two_mode:
        graph = Graph(rows.ids(), pd.DataFrame(index=range(height)), sources, targets, values)
        return dataset_from_graph(graph, reading)
    nodes = (
        empty_node_table(rows.ids(), "row", reading.notes),
        empty_node_table(columns.ids(), "column", reading.notes),
    )
    return build_dataset(*nodes, Pairs(sources, targets, values), About(), reading)


def _marks(text: bytes) -> list[re.Match[bytes]]:
    """The words that open a part. Only what stands before a colon is searched, which is quick in a long file."""
    colons = (colon.end() for colon in re.finditer(rb":", text))
    return [mark for end in colons if (mark := _PART.search(text, max(end - _LONGEST_MARK, 0), end))]


def _tokens(text: str) -> list[str]:
    if '"' not in text:
        return text.replace(",", " ").split()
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
    return names.index(chosen_part(names, "matrix", reading))


def _links(
    head: str, text: bytes, data: slice, rows: _Side, columns: _Side, level: int, levels: int
) -> Iterator[Link]:
    layout = found[1] if (found := re.search(r"format\s*=?\s*(\w+)", head)) else "fullmatrix"
    if layout in ("fullmatrix", "fm") and not re.search(r"diagonal\s*=?\s*absent", head):
        size = sum(len(_tokens(piece)) for piece in pieces_of(text, data)) // max(1, levels)
        tokens = chain.from_iterable(map(_tokens, pieces_of(text, data)))
        return _matrix_links(islice(tokens, level * size, None), size, rows, columns)
    data = _level_span(text, data, level)
    if re.fullmatch(r"(edgelist|el)[12]?", layout):
        limits.check_lines(text.count(b"\n", data.start, data.stop))
        return (
            (rows.place(line[0]), columns.place(line[1]), _value(line[2]) if len(line) > 2 else 1.0)
            for line in _token_lines(text, data)
        )
    if re.fullmatch(r"(nodelist|nl)[12]?", layout):
        starts = [rows.place(line[0]) for line in _token_lines(text, data)]
        return (
            (row, columns.place(end), 1.0)
            for row, line in zip(starts, _token_lines(text, data), strict=True)
            for end in line[1:]
        )
    raise InputError(
        "This DL layout is not read. Export it as FULLMATRIX with its diagonal, EDGELIST2 or NODELIST2."
    )


def _level_span(text: bytes, data: slice, level: int) -> slice:
    """Return where one level of a stack lies in the text. A line with nothing but ! ends each level."""
    if text.find(b"!", data.start, data.stop) < 0 and not level:
        return data
    ends = re.compile(rb"(?m)^\s*!\s*$").finditer(text, data.start, data.stop)
    bounds = [data.start, *chain.from_iterable(end.span() for end in ends), data.stop]
    return slice(bounds[2 * level], bounds[2 * level + 1])


def _token_lines(text: bytes, span: slice) -> Iterator[list[str]]:
    return filter(None, map(_tokens, lines_of(text, span)))


def _matrix_links(tokens: Iterator[str], size: int, rows: _Side, columns: _Side) -> Iterator[Link]:
    needed = columns.count * columns.embedded + rows.count * (columns.count + rows.embedded)
    if size != needed:
        raise ValueError(f"its matrix has {size:,} entries where {needed:,} are announced")
    check_cells(size)
    if columns.embedded:
        columns.labels = list(islice(tokens, columns.count))
    matrix, labels = np.empty((rows.count, columns.count)), []
    for cells in matrix:
        labels += list(islice(tokens, int(rows.embedded)))
        cells[:] = [_value(token) for token in islice(tokens, columns.count)]
    if rows.embedded:
        rows.labels = labels
    return matrix_links(matrix, one_mode=rows is columns)


def _value(token: str) -> float:
    """Parse a cell. UCINET writes a missing value as a word, a full stop or 1E38."""
    value = np.nan if token.lower() in (".", "na", "n/a", "?", "missing") else float(token)
    return np.nan if value >= 1e37 else value

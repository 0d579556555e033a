"""Edge lists of numbered nodes with % comments: Matrix Market and KONECT."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from .... import limits
from ....about import About, plural
from ....arrays import Floats, Ints
from ....dataset import Dataset
from ....errors import InputError
from ...decoding import utf8_text
from ...graphs import Graph, dataset_from_graph
from ...links import Pairs, build_dataset
from ...reading import Reading, damaged
from ...sources import Source
from ...tables.cells.attributes import attribute_table, typed_texts
from ...tables.cells.grid import Grid
from ...tables.node_count import NodeCounter
from ..delimited import split_text

_COMMENTS = rb"(?:(?:%.*| *)\n)*"


def read_matrix_market(text: bytes, reading: Reading) -> Dataset:
    """Read a Matrix Market file, in coordinate or array form."""
    banner = text[:200].partition(b"\n")[0].decode(errors="ignore").lower().split()
    if (
        len(banner) < 5
        or banner[1] != "matrix"
        or banner[3] == "complex"
        or banner[4] not in ("general", "symmetric")
    ):
        raise InputError(
            f"The Matrix Market file is {' '.join(banner[1:])!r}. Save a general matrix of real numbers."
        )
    listed, mirrored = banner[2] == "coordinate", banner[4] == "symmetric"
    # The size is checked before the entries are parsed.
    head = re.match(_COMMENTS + rb"\s*.*", text)
    grid, numbers = _number_lines(head[0] if head else text, "Matrix Market file", reading, [])
    size = numbers[0, : 2 + listed]
    if len(size) < 2 + listed or not (size >= 0).all() or (mirrored and size[0] != size[1]):
        raise damaged("Matrix Market file", f"line {grid.lines[0]} should give its size")
    height, width = int(size[0]), int(size[1])
    count = int(size[2]) if listed else height * (height + 1) // 2 if mirrored else height * width
    limits.check_size(nodes=height + width, links=count)
    grid, numbers = _number_lines(text, "Matrix Market file", reading, [])
    grid, numbers = grid.take(np.s_[1:]), numbers[1:]
    if len(grid) != count:
        raise damaged("Matrix Market file", f"it announces {count:,} entries and has {len(grid):,}")
    rows: Ints
    columns: Ints
    if listed:
        rows, columns = (
            _node_numbers(numbers[:, 0], height, grid.lines),
            _node_numbers(numbers[:, 1], width, grid.lines),
        )
    else:
        columns, rows = np.triu_indices(height) if mirrored else np.divmod(np.arange(count), max(height, 1))
    values = np.ones(count) if banner[3] == "pattern" else _values(grid, numbers, 2 * listed)
    if mirrored:
        reading.note("The file holds one half of a symmetric matrix, which was mirrored.")
        off = rows != columns
        rows, columns, values = (
            np.r_[rows, columns[off]],
            np.r_[columns, rows[off]],
            np.r_[values, values[off]],
        )
    return build_dataset(
        numbered_nodes(height), numbered_nodes(width), Pairs(rows, columns, values), About(), reading
    )


def read_konect(text: bytes, source: Source, reading: Reading) -> Dataset:
    """Read a KONECT edge list, with the metadata and attribute files beside it."""
    declared = re.match(rb".*\n% *(\d{1,30}) +(\d{1,30}) +(\d{1,30})", text)
    count, height, width = map(int, declared.groups()) if declared else (0, 0, 0)
    two_mode = re.match(rb"% *bip", text) is not None
    limits.check_size(nodes=height + width * two_mode, links=count)
    grid, numbers = _number_lines(text, "KONECT file", reading, [[0], [1]] if two_mode else [[0, 1]])
    # A line may stand for several links, by its third number.
    if grid.width < 2 or (len(grid) < count and np.nansum(numbers[:, 2:3]) != count):
        raise damaged("KONECT file", f"it announces {count:,} links and has {len(grid):,} lines")
    height, width = (n or int(np.nanmax(numbers[:, end], initial=0)) for end, n in enumerate((height, width)))
    if not two_mode:
        height = width = max(height, width)
    limits.check_size(nodes=height + width * two_mode)
    rows, columns = (
        _node_numbers(numbers[:, 0], height, grid.lines),
        _node_numbers(numbers[:, 1], width, grid.lines),
    )
    values = _values(grid, numbers, 2) if grid.width > 2 else None
    attributes = attribute_table(grid, [3] * (grid.width > 3), ["time"] * 4, reading)
    network = source.name.removeprefix("out.")
    attributes = attributes.join(_beside(source, f"rel.{network}.", len(grid), reading))
    if not two_mode:
        nodes = numbered_nodes(height)
        graph = Graph(nodes.index.tolist(), nodes.reset_index(drop=True), rows, columns, values, attributes)
        return dataset_from_graph(graph, reading)
    meta = dict(re.findall(r"(?m)^([\w-]+): *(.*?) *$", _text_beside(source, f"meta.{network}")))
    kinds = [kind.strip() for kind in meta.get("entity-names", "").split(",")]
    kinds = kinds if len(kinds) == 2 and all(kinds) else ["row", "column"]
    sides = [
        _beside(source, f"ent.{network}.{kind}.", size, reading).set_axis(numbered_nodes(size).index)
        for kind, size in zip(kinds, (height, width), strict=True)
    ]
    about = About(meta.get("name", network), plural(kinds[0]), plural(kinds[1]))
    about = replace(about, description=meta.get("description", ""), source=meta.get("url", ""))
    return build_dataset(
        sides[0], sides[1], Pairs(rows, columns, values, grid.lines, attributes), about, reading
    )


def _text_beside(source: Source, name: str) -> str:
    file = source.beside().get(name)
    return "" if file is None else utf8_text(file.content, Reading()).decode()


def _beside(source: Source, prefix: str, count: int, reading: Reading) -> pd.DataFrame:
    """Read KONECT's attribute files that start with `prefix`: one for each attribute, one value a line."""
    columns = {}
    for name in (name for name in source.beside() if name.startswith(prefix)):
        lines = _text_beside(source, name).removesuffix("\n").split("\n")
        if len(lines) == count:
            columns[name.rpartition(".")[2]] = lines
        else:
            reading.note(f"Left out {name}, which has {len(lines):,} lines where {count:,} are needed.")
    return typed_texts(columns, count, reading)


def _number_lines(text: bytes, kind: str, reading: Reading, sides: list[list[int]]) -> tuple[Grid, Floats]:
    """Parse the lines after the comments as numbers. `sides` are the columns whose nodes must be counted."""
    comments = re.match(_COMMENTS, text)
    assert comments is not None
    body = b"\n" * comments[0].count(b"\n") + memoryview(text)[comments.end() :]
    grid = split_text(body, " ", reading, NodeCounter(reading, sides))
    del body
    grid = grid.take(grid.filled > 0)
    if len(grid) == 0:
        raise damaged(kind, "it has no entries")
    grid = grid.take_columns(np.s_[: min(4, grid.extents.max())])
    return grid, grid.dictionary.plain[grid.codes]


def _values(grid: Grid, numbers: Floats, column: int) -> Floats:
    wrong = np.isnan(numbers[:, column]) & ~grid.dictionary.among(["nan", "na"])[grid.codes[:, column]]
    if wrong.any():
        raise damaged("file", f"line {grid.lines[wrong.argmax()]} has no number for its value")
    return numbers[:, column]


def _node_numbers(numbers: Floats, count: int, lines: Ints) -> Ints:
    """Check node numbers that start at 1, and return them as positions."""
    if not (fitting := (numbers >= 1) & (numbers <= count) & (numbers == np.floor(numbers))).all():
        raise damaged("file", f"line {lines[fitting.argmin()]} names no node from 1 to {count:,}")
    return numbers.astype(np.int32) - 1


def numbered_nodes(count: int) -> pd.DataFrame:
    """Return a node table with the ids "1" to `count`."""
    return pd.DataFrame(
        index=pd.Index(pa.array(np.arange(1, count + 1)).cast(pa.large_string()), dtype="str")
    )

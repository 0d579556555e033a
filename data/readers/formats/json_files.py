"""JSON and JSON lines: records, tables as pandas writes them, node-link graphs and BIOM."""

import json
from typing import Any

import pandas as pd

from ...dataset import Dataset
from ...errors import InputError
from ..graphs import Graph
from ..reading import Reading, refusing_damage
from ..tables.cells.grid import Grid, check_cells, grid_from_lines
from .biology.biom import read_biom
from .frames import cell_text, frame_grid, sets_grid
from .networks.listings import flattened
from .networks.node_link import node_link_graph
from .parts import chosen_part

JSON_START = r'\s*(\{\s*"[^"]*"\s*:|\[\s*(\{\s*["}]|\[|\]\s*$))'


def read_json(text: bytes, reading: Reading) -> Dataset | Graph | Grid:
    """Parse JSON, and tell from its keys what it holds."""
    check_cells(text.count(b","))
    with refusing_damage("JSON file"):
        found = _parsed(text.decode())
        if isinstance(found, dict) and {"rows", "columns", "matrix_type"} <= found.keys():
            reading.format = "BIOM"
            return read_biom(found, reading)
        if (graph := node_link_graph(found, reading)) is not None:
            return graph
        return _object_grid(found, reading) if isinstance(found, dict) else _array_grid(found)


def _parsed(text: str) -> Any:
    """Return the one value of a JSON text, or a list of the values that follow each other, as in JSON lines."""
    decoder, values, at = json.JSONDecoder(strict=False), list[Any](), 0
    while True:
        while text[at : at + 1].isspace():
            at += 1
        if at == len(text):
            return values[0] if len(values) == 1 else values
        value, at = decoder.raw_decode(text, at)
        values.append(value)


def _array_grid(items: list[Any]) -> Grid:
    if items and all(isinstance(item, list) for item in items):
        return grid_from_lines([[cell_text(cell) for cell in line] for line in items])
    if not _holds_records(items):
        raise _no_table()
    records = [flattened(item) for item in items]
    # The first record may lack a key, so the fullest one gives the order.
    names = list(dict.fromkeys(name for record in (max(records, key=len), *records) for name in record))
    check_cells(len(records) * len(names))
    return frame_grid(pd.DataFrame(records, columns=names, dtype=object))


def _holds_records(items: Any) -> bool:
    return isinstance(items, list) and bool(items) and all(isinstance(item, dict) for item in items)


def _object_grid(found: dict[str, Any], reading: Reading) -> Grid:
    if isinstance(found.get("columns"), list) and isinstance(found.get("data"), list):
        return frame_grid(pd.DataFrame(found["data"], found.get("index"), found["columns"], dtype=object))
    if tables := [name for name, value in found.items() if _holds_records(value)]:
        longest = max(tables, key=lambda name: len(found[name]))
        return _array_grid(found[chosen_part(tables, "list", reading, longest)])
    values = list(found.values())
    if all(isinstance(value, dict) for value in values):
        return _nested_grid(found)
    if not all(isinstance(value, list) for value in values):
        raise _no_table()
    repeats = any(len(set(map(str, value))) < len(value) for value in values)
    if repeats and len(values) > 1 and len(set(map(len, values))) == 1:
        return frame_grid(pd.DataFrame(found, dtype=object))
    return sets_grid(found, reading)


def _nested_grid(found: dict[str, dict[str, Any]]) -> Grid:
    """An object of objects: pandas' columns, each by the lines' numbers; or else a row for each outer key."""
    keys = {key for inner in found.values() for key in inner}
    if not keys:
        raise _no_table()
    check_cells(len(found) * len(keys))
    if (
        all(key.isdecimal() for key in keys)
        and "0" in keys
        and all(len(v) == len(keys) for v in found.values())
    ):
        return frame_grid(pd.DataFrame(found, dtype=object).reset_index(drop=True))
    return frame_grid(pd.DataFrame([flattened(inner) for inner in found.values()], list(found), dtype=object))


def _no_table() -> InputError:
    return InputError(
        "The JSON holds no list of records, and no nodes and links. Save the data as CSV or xlsx."
    )

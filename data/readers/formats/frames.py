"""Tables whose columns have types: DataFrames and Parquet files."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ... import limits
from ...arrays import Floats, Ints
from ..archives import check_unpacked
from ..reading import Reading, damaged
from ..tables.cells.cell_texts import TextDictionary, encode_texts
from ..tables.cells.grid import Grid, SizeCheck, check_cells, grid_from_lines
from .parts import declare


def parquet_frame(content: bytes) -> pd.DataFrame:
    """Read a Parquet file as a DataFrame, after checking its size."""
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(pa.BufferReader(content))
        groups = [file.metadata.row_group(index) for index in range(file.num_row_groups)]
        count, size = sum(group.num_rows for group in groups), sum(group.total_byte_size for group in groups)
    except (pa.ArrowException, OSError, ValueError) as error:
        raise damaged("Parquet file", error) from error
    limits.check_size(links=count)
    check_cells(count * file.metadata.num_columns)
    check_unpacked(size)
    try:
        table = file.read(use_threads=False)
        table.validate(full=True)
        frame: pd.DataFrame = table.to_pandas(use_threads=False)
    except MemoryError:
        raise
    except Exception as error:  # pandas' own notes in the file fail in many ways when they are damaged
        raise damaged("Parquet file", error) from error
    return frame


def frame_grid(frame: pd.DataFrame, size_check: SizeCheck | None = None) -> Grid:
    """Convert a DataFrame to a grid, with the header as line 1. Its index is a column, unless it only counts."""
    if size_check and len(frame) > 2 * limits.MAX_NODES:
        size_check(frame_grid(frame.iloc[: limits.MAX_NODES * 6 // 5]))
    index = frame.index
    counts_lines = index.names == [None] and index.dtype.kind == "i"
    columns: list[tuple[Any, Any]] = (
        [] if counts_lines else [(name, index.get_level_values(k)) for k, name in enumerate(index.names)]
    )
    columns += [(name, frame.iloc[:, k]) for k, name in enumerate(frame.columns)]
    check_cells(len(frame) * len(columns))
    codes = np.zeros((len(frame) + 1, max(1, len(columns))), np.int32, order="F")
    texts, start = [pa.array([""], pa.large_string())], 1
    for place, (name, values) in enumerate(columns):
        numbers, distinct = _factorized(values)
        title = " ".join(map(str, name)) if isinstance(name, tuple) else cell_text(name)
        codes[0, place], codes[1:, place] = start, np.where(numbers < 0, 0, start + 1 + numbers)
        texts += [pa.array([title], pa.large_string()), distinct]
        start += 1 + len(distinct)
    (recode,), dictionary = encode_texts([pa.concat_arrays(texts)])
    return _headed(recode[codes], dictionary)


def typed_grid(frame: pd.DataFrame, reading: Reading) -> Grid:
    """Convert a table from R or Stata to a grid. A number that is missing there is unknown, and not a no."""
    limits.check_size(links=len(frame))
    if gaps := [name for name, values in frame.items() if values.dtype.kind == "f" and values.hasnans]:
        frame = frame.astype(dict.fromkeys(gaps, object)).fillna(dict.fromkeys(gaps, "NaN"))
        declare(reading, missing=("NaN",))
    return frame_grid(frame)


def matrix_grid(cells: Floats, corner: str, rows: list[str], columns: list[str]) -> Grid:
    """Convert a matrix of numbers to a grid, with its names in the first line and column."""
    numbers, distinct = pd.factorize(cells.ravel("F"), use_na_sentinel=False)
    texts = [corner, *columns], rows, [cell_text(number) or "NA" for number in distinct]
    (header, names, values), dictionary = encode_texts([pa.array(part, pa.large_string()) for part in texts])
    codes = np.empty((len(rows) + 1, len(columns) + 1), np.int32, order="F")
    codes[0], codes[1:, 0], codes[1:, 1:] = header, names, values[numbers].reshape(cells.shape, order="F")
    return _headed(codes, dictionary)


def sets_grid(sets: Mapping[str, Any], reading: Reading) -> Grid:
    """Convert named lists to a grid of baskets."""
    declare(reading, shape="baskets", rows_from="A", header_rows=0)
    return grid_from_lines([[cell_text(cell) for cell in (name, *items)] for name, items in sets.items()])


def _headed(codes: Ints, dictionary: TextDictionary) -> Grid:
    lines, places = np.arange(1, len(codes) + 1, dtype=np.int32), np.arange(codes.shape[1])
    return Grid(codes, dictionary, lines, places, np.full_like(lines, len(places)), header_rows=1)


def _factorized(values: Any) -> tuple[Ints, Any]:
    if values.dtype == object:
        values = pd.Series([cell_text(value) for value in values], dtype="str")
    numbers, distinct = pd.factorize(values)
    if distinct.dtype.kind in "iu":
        return numbers, pa.array(distinct.to_numpy()).cast(pa.large_string())
    if distinct.dtype.kind == "M" or isinstance(distinct.dtype, pd.StringDtype):
        texts = pa.array(distinct.astype("str").array, pa.large_string())
        return numbers, texts.combine_chunks() if isinstance(texts, pa.ChunkedArray) else texts
    return numbers, pa.array([cell_text(value) for value in distinct], pa.large_string())


def _record_name(item: Any) -> Any:
    """Return what a record in a list is called, as an author is in {"id": 7, "name": "Lee"}, or else the item."""
    if not isinstance(item, dict):
        return item
    inner = (_record_name(value) for value in item.values() if isinstance(value, dict))
    own = (item[key] for key in ("name", "display_name", "label", "title", "id") if item.get(key) is not None)
    if "family" in item and "given" in item:
        return f"{item['family']}, {item['given']}"
    return next(own, None) or next(inner, item)


def cell_text(value: Any) -> str:
    """Return a value as a cell's text: blank if missing, 2 for 2.0, and a list joined with bars."""
    if isinstance(value, list | tuple | np.ndarray | set | frozenset):
        items = sorted(value, key=str) if isinstance(value, set | frozenset) else value
        return "|".join(cell_text(_record_name(item)) for item in items)
    if value is None or value is pd.NA or value is pd.NaT or value != value:
        return ""
    if isinstance(value, float | np.floating) and float(value).is_integer() and abs(float(value)) < 1e16:
        return str(int(value))
    return (
        value.decode(errors="replace")
        if isinstance(value, bytes)
        else str(value).encode(errors="replace").decode()
    )

"""The two grids of the preview: the file's raw cells, and the table that was read from them."""

from collections.abc import Iterable
from typing import Any

import dash_ag_grid
import numpy as np
import pandas as pd
from dash.development.base_component import Component

from ...data.arrays import Ints
from ...data.dataset import Dataset
from ...data.readers import Preview
from ..figure.picture import Json
from ..figure.text import text_width

_MOST_ROWS, _MOST_COLUMNS = 100, 60
_LONGEST_CELL = 200
_FEW_COLUMNS = 6
_MEASURED = 12
_SPARSE_DENSITY = 0.05


def raw_grid(preview: Preview) -> Component:
    """Build the grid of raw cells, tinted by their column's role. Lines outside the table are struck out."""
    lines: list[Json] = [
        {"line": number, "part": _part(preview, number)}
        | {f"c{position}": cell[:_LONGEST_CELL] for position, cell in enumerate(cells)}
        for number, cells in zip(preview.lines, preview.cells, strict=True)
    ]
    # Long headers would push most columns out of view, so in a wide table the body sets the widths.
    wide = len(preview.letters) > _FEW_COLUMNS
    measured = [line for line in lines if not wide or line["part"] == "body"]
    widest = {1: 1400, 2: 220, 3: 170, 4: 170}.get(len(preview.letters), 112)
    columns = [_column("line", "Line", 46, "line-number", pinned="left")]
    for position, letter in enumerate(preview.letters):
        field, role = f"c{position}", preview.roles.get(letter, "unused" if preview.roles else "unknown")
        columns.append(
            _column(field, letter, _width((line[field] for line in measured), widest), f"role-{role}")
        )
    parts = {f"line-{part}": f"params.data.part == '{part}'" for part in ("header", "outside")}
    return _grid(columns, lines, rowClassRules=parts)


def reading_grid(dataset: Dataset) -> Component:
    """Build the grid of the dataset's first rows. A dot is a link, a number its weight, and "?" a missing cell."""
    shown = _columns_to_show(dataset)
    weights, unknown = (
        cells[:_MOST_ROWS][:, shown].toarray() for cells in (dataset.biadjacency, dataset.missing)
    )
    marks = np.char.mod("%g", weights) if (dataset.biadjacency.data != 1).any() else "●"
    cells = np.where(unknown, "?", np.where(weights > 0, marks, ""))
    row_names = [name[:_LONGEST_CELL] for name in dataset.names("row")[:_MOST_ROWS]]
    column_names = [name[:_LONGEST_CELL] for name in dataset.names("column")[shown]]
    lines = [
        {"name": name} | {f"c{position}": cell for position, cell in enumerate(line) if cell}
        for name, line in zip(row_names, cells.tolist(), strict=True)
    ]
    noun = dataset.about.row_noun
    columns = [_column("name", noun, _width([noun, *row_names], 150), "role-rows", pinned="left")]
    render = {"headerClass": "role-columns upright"}
    linked = {"role-values": "params.value && params.value != '?'"}
    for position, name in enumerate(column_names):
        width = _width(cells[:, position], 90, least=30)
        columns.append(_column(f"c{position}", name, width, "read-cell", cellClassRules=linked, **render))
    return _grid(columns, lines, header_height=_width(column_names, 96, least=30))


def is_sparse(dataset: Dataset) -> bool:
    """Return whether the table is too wide and empty to be previewed by its first columns."""
    rows, columns = dataset.shape
    return columns > _MOST_COLUMNS and dataset.biadjacency.nnz < _SPARSE_DENSITY * rows * columns


def _columns_to_show(dataset: Dataset) -> Ints:
    """Return the first columns, or for a sparse table those that the first rows link to."""
    if is_sparse(dataset) and len(linked := dataset.biadjacency[:_MOST_ROWS].indices):
        return np.asarray(pd.unique(linked)[:_MOST_COLUMNS])
    return np.arange(min(len(dataset.columns), _MOST_COLUMNS))


def _part(preview: Preview, line: int) -> str:
    if line in preview.header_lines:
        return "header"
    first, last = preview.body_lines or (line, line)
    return "body" if first <= line <= last else "outside"


def _width(texts: Iterable[str], most: int, least: int = 44) -> int:
    longest = sorted(dict.fromkeys(texts), key=len)[-_MEASURED:]
    widest = max((text_width(text, 12.5, bold=True) for text in longest), default=0)
    return int(np.clip(widest + 16, least, most))


def _column(field: str, title: str, width: int, style: str, **more: Any) -> Json:
    tooltips = {"tooltipField": field, "headerTooltip": title}
    return {"field": field, "headerName": title, "width": width, "cellClass": style, **tooltips, **more}


def _grid(columns: list[Json], lines: list[Json], header_height: int = 26, **more: Any) -> Component:
    grid: Component = dash_ag_grid.AgGrid(
        columnDefs=columns,
        rowData=lines,
        defaultColDef={"sortable": False, "suppressMovable": True, "cellDataType": False, "minWidth": 30},
        dashGridOptions={
            "rowHeight": 24,
            "headerHeight": header_height,
            "enableCellTextSelection": True,
            "tooltipShowDelay": 300,
            "tooltipShowMode": "whenTruncated",
            "animateRows": False,
        },
        className="tm-grid",
        style={"height": None},
        **more,
    )
    return grid

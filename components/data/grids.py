"""The two grids of the preview: the file's raw cells, and the table that was read from them."""

from typing import Any

import dash_ag_grid
import numpy as np
from dash.development.base_component import Component

from ...data.dataset import Dataset
from ...data.readers import Preview

_MOST_ROWS, _MOST_COLUMNS = 100, 60
_LONGEST_CELL = 200
_FEW_COLUMNS = 4
_PIXELS_A_LETTER = 7


def raw_grid(preview: Preview) -> Component:
    """Each cell is tinted by its column's role, and lines outside the table are struck out."""
    first, last = preview.body_lines or (0, float("inf"))
    lines = [
        {
            "line": number,
            "part": "header"
            if number in preview.header_lines
            else "body"
            if first <= number <= last
            else "outside",
            **{f"c{position}": cell[:_LONGEST_CELL] for position, cell in enumerate(cells)},
        }
        for number, cells in zip(preview.lines, preview.cells, strict=True)
    ]
    unused = "role-unused" if preview.roles else ""
    # Long headers would push most columns out of view, so in a wide table the body sets the widths.
    wide = len(preview.letters) > _FEW_COLUMNS
    numbered = zip(preview.lines, preview.cells, strict=True)
    body = [cells for number, cells in numbered if not wide or first <= number <= last]
    widest = 112 if wide else 170 if len(preview.letters) > 1 else 1400
    columns = [
        {
            "field": f"c{position}",
            "headerName": letter,
            "tooltipField": f"c{position}",
            "width": _width([cells[position] for cells in body], widest),
            "cellClass": f"role-{preview.roles[letter]}" if letter in preview.roles else unused,
        }
        for position, letter in enumerate(preview.letters)
    ]
    numbers = {
        "field": "line",
        "headerName": "Line",
        "pinned": "left",
        "width": 46,
        "cellClass": "line-number",
    }
    parts = {f"line-{part}": f"params.data.part == '{part}'" for part in ("header", "outside")}
    return _grid([numbers, *columns], lines, rowClassRules=parts)


def reading_grid(dataset: Dataset) -> Component:
    """The top-left corner. A dot is a link, a number its weight, and a question mark a missing cell."""
    corner = np.s_[:_MOST_ROWS, :_MOST_COLUMNS]
    weights, unknown = dataset.biadjacency[corner].toarray(), dataset.missing[corner].toarray()
    weighted = bool((dataset.biadjacency.data != 1).any())
    row_names = [name[:_LONGEST_CELL] for name in dataset.names("row")[:_MOST_ROWS]]
    column_names = dataset.names("column")[:_MOST_COLUMNS].tolist()
    lines: list[dict[str, Any]] = [{"name": name} for name in row_names]
    for row, column in zip(*np.nonzero(weights), strict=True):
        lines[row][f"c{column}"] = f"{weights[row, column]:g}" if weighted else "●"
    for row, column in zip(*np.nonzero(unknown), strict=True):
        lines[row][f"c{column}"] = "?"
    names = {
        "field": "name",
        "headerName": dataset.about.row_noun,
        "pinned": "left",
        "cellClass": "role-rows",
    }
    names |= {"tooltipField": "name"}
    columns = [
        {
            "field": f"c{position}",
            "headerName": name[:_LONGEST_CELL],
            "headerTooltip": name[:_LONGEST_CELL],
            "headerClass": "role-columns upright",
            "width": _width([line.get(f"c{position}", "") for line in lines], 90, least=30),
            "cellClass": "read-cell",
            "cellClassRules": {"role-values": "params.value && params.value != '?'"},
        }
        for position, name in enumerate(column_names)
    ]
    corner_column = {**names, "width": _width([*row_names, dataset.about.row_noun], 150)}
    return _grid([corner_column, *columns], lines, header_height=_width(column_names, 96, least=30))


def _width(texts: list[str], most: int, least: int = 44) -> int:
    return int(np.clip(_PIXELS_A_LETTER * max(map(len, texts), default=0) + 14, least, most))


def _grid(
    columns: list[dict[str, Any]], lines: list[dict[str, Any]], header_height: int = 26, **more: Any
) -> Component:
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

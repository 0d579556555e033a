"""Nodes in words: one node's attributes, a short table of many, and a full grid."""

from collections.abc import Sequence
from typing import Any

import dash_ag_grid
import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...data.about import singular
from ...data.arrays import Ints, Side
from ...data.dataset import Dataset, name_attribute
from ...data.query.binning import number_text
from ..figure.text import capitalised
from . import controls

MOST_IN_GRID = 20_000
_GROUPED_FROM = 100_000  # Smaller whole numbers are often years or postal codes.


def value_text(value: Any) -> str:
    """Format an attribute's value for display, with a dash if it is absent."""
    if pd.isna(value):
        return "–"
    if isinstance(value, pd.Timestamp):
        return value.strftime("%Y-%m-%d" if value == value.normalize() else "%Y-%m-%d %H:%M")
    if isinstance(value, int | np.integer) and abs(int(value)) >= _GROUPED_FROM:
        return f"{value:,}"
    return number_text(float(value)) if isinstance(value, float | np.floating) else str(value)


def node_facts(dataset: Dataset, side: Side, node: int) -> Component:
    """List one node's id, attributes and number of missing cells."""
    nodes = dataset.nodes(side)
    named = name_attribute(nodes)
    pairs = {"id": str(nodes.index[node])} if named else {}
    pairs |= {name: value_text(nodes[name].iloc[node]) for name in nodes.columns if name != named}
    unknown = (dataset.missing[[node]] if side == "row" else dataset.missing[:, [node]]).nnz
    return controls.facts(pairs | ({"not recorded": f"{unknown:,}"} if unknown else {}))


def node_list(dataset: Dataset, side: Side, nodes: Ints, remarks: Sequence[str]) -> Component:
    """List nodes by name, each with a remark. A click on a name selects that node, and with Shift adds it."""
    ids, names = dataset.nodes(side).index[nodes], dataset.names(side)[nodes]
    lines = [
        html.Button(
            [html.Span(name), html.Small(remark)],
            title=name,
            **controls.does("select-node", side=side, id=id_),
        )
        for id_, name, remark in zip(ids, names, remarks, strict=True)
    ]
    named = controls.aria(label=capitalised(dataset.about.noun(side)))
    return html.Div(lines, className=f"tm-nodes {side}s", role="group", **named)


def node_grid(dataset: Dataset, side: Side, nodes: Ints) -> Component:
    """Build a grid of nodes.

    Sortable, with every attribute. Fields are numbered, because a dot in a name would break the grid.
    """
    shown, table = nodes[:MOST_IN_GRID], dataset.nodes(side)
    columns = [(singular(dataset.about.noun(side)), pd.Series(dataset.names(side)[shown]))]
    naming = name_attribute(table)
    columns += [(name, table[name].iloc[shown]) for name in table.columns if name != naming]
    columns.append((f"number of {dataset.about.link_noun}", pd.Series(dataset.degrees(side)[shown])))
    cells = [v.tolist() if v.dtype.kind in "iuf" else list(map(value_text, v)) for _, v in columns]
    grid: Component = dash_ag_grid.AgGrid(
        columnDefs=[{"field": f"c{n}", "headerName": name} for n, (name, _) in enumerate(columns)],
        rowData=[{f"c{n}": cell for n, cell in enumerate(line)} for line in zip(*cells, strict=True)],
        defaultColDef={"filter": True, "flex": 1, "minWidth": 120},
        dashGridOptions={"enableCellTextSelection": True, "rowHeight": 30, "headerHeight": 34},
        style={"height": "58vh"},
    )
    return grid

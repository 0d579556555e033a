"""The lines of a node map, and how it shows the selection."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..data.arrays import SIDES, Floats, Ints, Mask, Side, entry_rows
from ..data.facets import Panel
from ..data.selection import Selection
from .cell import Cell
from .context import Context
from .legend import Entry, LegendGroup
from .node_layer import NodeLayer
from .palette import translucent
from .text import capitalised
from .turning import points, segments

# Up to this many selected nodes, their neighbours stay bright too.
_FEW = 5
MOST_SELECTED_LINKS = 25_000
_COMPARED = ("#7b5cc4", "#009e73")


def lit_nodes(context: Context) -> dict[Side, Mask] | None:
    """The nodes that stay bright, or None where nothing is selected."""
    selection = context.selection
    if not selection:
        return None
    if len(selection) <= _FEW:
        selection = selection | selection.neighbours(context.dataset)
    return {side: selection.mask(context.dataset, side) for side in SIDES}


def draw_all_links(cell: Cell, panel: Panel, at: Mapping[Side, Floats], most: int) -> None:
    """An even sample where there are more than `most`."""
    links = panel.dataset.biadjacency
    if most:
        _draw(cell, at, entry_rows(links), links.indices, most, cell.look.theme.neutral, 0.45)


def draw_selected_links(cell: Cell, panel: Panel, at: Mapping[Side, Floats], selection: Selection) -> None:
    """Two nodes get a colour each. A larger selection on both sides shows the links within it."""
    if not selection:
        return
    links = panel.dataset.biadjacency
    rows, columns = entry_rows(links), links.indices
    groups = _singles(selection) if len(selection) == 2 else [selection]
    for number, group in enumerate(groups):
        inside = panel.inward(group)
        by_row, by_column = (
            inside.mask(panel.dataset, "row")[rows],
            inside.mask(panel.dataset, "column")[columns],
        )
        within = len(group) > _FEW and len(group.rows) and len(group.columns)
        chosen = by_row & by_column if within else by_row | by_column
        color = _COMPARED[number] if len(groups) == 2 else cell.look.theme.muted
        _draw(
            cell,
            at,
            rows[chosen],
            columns[chosen],
            MOST_SELECTED_LINKS,
            color,
            0.7 if len(group) <= _FEW else 0.3,
        )


def ring_selected(cell: Cell, layers: Sequence[NodeLayer], context: Context) -> None:
    """Tells a few selected nodes from their bright neighbours."""
    if len(context.selection) > _FEW:
        return
    singles = _singles(context.selection)
    for number, single in enumerate(singles):
        color = _COMPARED[number] if len(singles) == 2 else cell.look.theme.ink
        for layer in layers:
            spots = layer.spots.any(single.mask(context.dataset, layer.side))
            if spots.any():
                marker = {"symbol": "circle-open", "size": layer.sizes[spots] * 1.25 + 7, "color": color}
                marker["line"] = {"width": 2, "color": color}
                cell.add(points(layer.at[spots]) | {"mode": "markers", "marker": marker, "webgl": True})


def compared_legend(context: Context) -> list[LegendGroup]:
    """Whose lines are whose, where two nodes are selected."""
    if len(context.selection) != 2:
        return []
    names = [name for side in SIDES for name in context.dataset.names(side)[context.selection.of(side)]]
    entries = [Entry(name, color, "line") for name, color in zip(names, _COMPARED, strict=True)]
    return [LegendGroup(f"{capitalised(context.whole.about.link_noun)} of", entries)]


def _singles(selection: Selection) -> list[Selection]:
    return [Selection.on(side, np.array([node])) for side in SIDES for node in selection.of(side)]


def _draw(
    cell: Cell, at: Mapping[Side, Floats], rows: Ints, columns: Ints, most: int, color: str, ink: float
) -> None:
    if len(rows) > most:
        kept = np.sort(np.random.default_rng(0).choice(len(rows), most, replace=False))
        rows, columns = rows[kept], columns[kept]
    # Plotly draws each line on its own, so many faint ones add up to a density.
    line = {
        "width": 0.8,
        "color": translucent(color, float(np.clip(ink * 6 / np.sqrt(len(rows) + 1), 0.02, ink))),
    }
    if len(rows):
        ends = segments(at["row"][rows], at["column"][columns])
        cell.add(ends | {"mode": "lines", "name": "links", "line": line, "webgl": True})

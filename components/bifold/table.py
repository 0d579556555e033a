"""The table itself, sorted by the map (the paper's Fig. 1). Cells too small to see are merged."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ...algorithms.bifold import BifoldResult
from ...data.arrays import SIDES, Floats, Ints, Side, Sparse, entry_rows
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ..color.coloring import Coloring
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.cell_shades import CellShades, Patches
from ..figure.render_options import Bounds
from ..figure.subplot import Subplot
from ..figure_data import cells_table
from ..node_map.figure import Placement
from .table_edges import STRIP, Edge, draw_edge, name_room

_PIXELS_A_BIN = 2
_LARGEST_CELL = 30
_BLANK = ("#f1f4f8", "#1d2430")  # On a light and on a dark page.


def sorted_tables(
    context: Context, result: BifoldResult, placed: Placement, colorings: Mapping[Side, Coloring]
) -> Canvas:
    """Draw the biadjacency matrix of each panel, with rows and columns sorted by the map."""
    ranks, weighted, render = _ranks(result, placed), result.settings.values != "links", context.render
    shades = CellShades(render, context.dataset, weighted)
    canvas = Canvas(render, [shades, *(colorings[side].legend for side in SIDES)])
    for outer, panel in zip(canvas.facets(context.facets, aspect=1.3), context.panels, strict=True):
        if not all(panel.dataset.shape):
            outer.message("This group is empty.")
            continue
        inner, edges = _lay_out(outer, context, panel, ranks)
        for edge in edges:
            draw_edge(
                outer,
                inner,
                context,
                edge,
                panel.positions(edge.side),
                colorings[edge.side].within(panel, edge.side),
            )
        outer.shows(partial(cells_table, panel.dataset, edges[0].order, edges[1].order))
        means, (y, x) = _means(panel, edges, weighted), (edge.bounds for edge in edges)
        merged = any((np.diff(edge.cuts) > 1).any() for edge in edges)
        shades.patches.append(Patches(inner, means, x, y, merged, _BLANK[render.dark]))
    shades.draw()
    return canvas


def _lay_out(
    outer: Subplot, context: Context, panel: Panel, ranks: Mapping[Side, Ints]
) -> tuple[Subplot, list[Edge]]:
    """Return the table's subplot and its two edges. It spans 0 to 1 both ways, so all panels zoom together."""
    view, box = context.render.zoom or Bounds(0, 1, 0, 1), outer.box
    spans = {"row": (1 - view.top, 1 - view.bottom), "column": (view.left, view.right)}
    rows, columns = panel.dataset.shape
    left = name_room(context, panel.dataset, "row", box.width) + STRIP
    top = name_room(context, panel.dataset, "column", box.height) + STRIP
    box = box.inset(left, top, 6, 6)
    width, height = min(box.width, columns * 2 * _LARGEST_CELL), min(box.height, rows * _LARGEST_CELL)
    inner = Subplot(
        outer.canvas, box._replace(left=box.left + (box.width - width) / 2, width=width, height=height)
    )
    inner.as_map(view, margin=0, equal=False)
    edges = []
    for side, pixels in zip(SIDES, (height, width), strict=True):
        order = np.argsort(ranks[side][panel.positions(side)])
        edges.append(Edge.of(side, order, spans[side], int(pixels / _PIXELS_A_BIN)))
    inner.on_region(
        lambda area: panel.outward(Selection(edges[0].between(*area[2:]), edges[1].between(*area[:2])))
    )
    return inner, edges


def _means(panel: Panel, edges: list[Edge], weighted: bool) -> Floats:
    """For each bin, the mean of its known cells, or NaN where most are unknown."""
    rows, columns = edges

    def tally(cells: Sparse, amounts: Floats | None) -> Floats:
        # Nodes out of sight have the last bin.
        bins = rows.bins[entry_rows(cells)] * (columns.count + 1) + columns.bins[cells.indices]
        totals = np.bincount(bins, amounts, (rows.count + 1) * (columns.count + 1))
        return totals.reshape(rows.count + 1, -1)[:-1, :-1].astype(float)

    links, cells = panel.dataset.biadjacency, np.outer(np.diff(rows.cuts), np.diff(columns.cuts))
    known = cells - tally(panel.dataset.missing, None)
    return np.where(
        2 * known >= cells, tally(links, links.data if weighted else None) / np.maximum(known, 1), np.nan
    )


def _ranks(result: BifoldResult, placed: Placement) -> dict[Side, Ints]:
    """Rank the nodes, within components, along the direction in which linked nodes covary most."""
    links = result.dataset.biadjacency
    rows, columns = (ends[:: 1 + links.nnz // 50_000] for ends in (entry_rows(links), links.indices))
    main = result.row_parts[rows] == result.row_parts[rows].min()
    starts, ends = placed.rows[rows[main]], placed.columns[columns[main]]
    left, _, right = np.linalg.svd((starts - starts.mean(axis=0)).T @ (ends - ends.mean(axis=0)))
    sign = 1 if left[:, 0] @ np.linspace(1, 0.3, len(left)) >= 0 else -1
    return {
        "row": np.argsort(np.lexsort((sign * placed.rows @ left[:, 0], result.row_parts))),
        "column": np.argsort(np.lexsort((sign * placed.columns @ right[0], result.column_parts))),
    }

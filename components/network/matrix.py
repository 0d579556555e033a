"""The table shaded by weight, with names and totals at its margins. In panels a node keeps its place."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from ...data.arrays import SIDES, Ints, Side, Sparse, canonical, entry_rows
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ...data.weights import has_weights, strength
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.cell_shades import CellShades
from ..figure.legend import Entry, Key, LegendGroup
from ..figure.rgb import text_color_on
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..statistics.sorted_table import OUTLINE, Axis, outline_modules
from ..summary.marks import CLEAR
from ..widgets.node_tables import value_text
from .matrix_margins import TotalBars, draw_margin
from .matrix_names import name_room
from .orders import Ordering

_LARGEST_CELL = 34
_MOST_HOVERED = 4000


def draw_matrix(
    context: Context, ordering: Ordering, modules: Mapping[Side, Ints] | None
) -> tuple[Canvas, bool]:
    """Draw the matrix, with `modules` outlined. Also return whether cells had to be merged into patches."""
    dataset, render = context.dataset, context.render
    orders = {side: _order(dataset, side, ordering) for side in SIDES}
    aspect = float(np.clip(dataset.shape[1] / dataset.shape[0], 0.5, 3))
    trial = Canvas(render).facets(context.facets, aspect=aspect)[0]
    # The legend is yet to take its share of the height.
    merged = any(
        axis.step < least
        for axis, least in zip(_axes(trial, context, orders).values(), (1.2, 1), strict=True)
    )
    tables = [_in_place(panel, dataset) for panel in context.panels]
    shades = CellShades(render, dataset, True, merged=merged)
    totals = [{side: strength(table.links_of(side)) for side in SIDES} for table in tables]
    bars = {side: TotalBars(context, side, max(each[side].max() for each in totals)) for side in SIDES}
    canvas = Canvas(render, [*_legend(context, shades, bool(modules)), *bars.values()])
    subplots = canvas.facets(context.facets, aspect=aspect)
    axes = _axes(subplots[0], context, orders)
    down, across = axes["row"], axes["column"]
    box = Box(across.start, down.start, across.end - across.start, down.end - down.start)
    for subplot, table in zip(subplots, tables, strict=True):
        shades.add(subplot, box, table, down.order, across.order, merge=merged)
    shades.draw()
    for subplot, panel, table, own in zip(subplots, context.panels, tables, totals, strict=True):
        if not merged:
            _add_values(subplot, table, axes, shades)
        corners = {"x0": across.start, "x1": across.end, "y0": down.start, "y1": down.end}
        subplot.shape({"type": "rect", "line": {"width": 1, "color": render.theme.faint}} | corners)
        for side in SIDES:
            draw_margin(subplot, context, panel, axes, own[side], bars[side])
        if modules:
            outline_modules(subplot, modules, down, across)
        # Plotly lets no box be dragged over axes that have no markers.
        subplot.add({"x": [across.start], "y": [down.start], "mode": "markers", "opacity": 0})
        subplot.on_region(partial(_within, down, across))
    return canvas, merged


def _within(down: Axis, across: Axis, box: tuple[float, float, float, float]) -> Selection:
    return Selection(down.between(*box[2:]), across.between(*box[:2]))


def _order(dataset: Dataset, side: Side, ordering: Ordering) -> Ints:
    degrees = dataset.degrees(side)
    return ordering.by_size(side, np.arange(len(degrees)), degrees, strength(dataset.links_of(side)))


def _legend(context: Context, shades: CellShades, modules: bool) -> list[LegendGroup]:
    colorings = [coloring for coloring in map(context.coloring, SIDES) if not coloring.plain]
    outline = Key("", [Entry("Module", OUTLINE, "line")] * modules)
    return [shades, outline, *(coloring.legend for coloring in colorings)]


def _in_place(panel: Panel, whole: Dataset) -> Dataset:
    """Return the panel's cells in a table of all the nodes."""

    def spread(cells: Sparse) -> Sparse:
        at = panel.rows[entry_rows(cells)], panel.columns[cells.indices]
        return canonical(sparse.csr_array((cells.data, at), shape=whole.shape), cells.dtype.type)

    if panel.dataset.shape == whole.shape:
        return panel.dataset
    return replace(
        whole, biadjacency=spread(panel.dataset.biadjacency), missing=spread(panel.dataset.missing)
    )


def _axes(subplot: Subplot, context: Context, orders: Mapping[Side, Ints]) -> dict[Side, Axis]:
    """Place the table between the names, at the left and top, and the totals, at the right and bottom."""
    box, bars = subplot.box, min(46, 0.09 * min(subplot.box.width, subplot.box.height))
    left, top = (name_room(context, side, box) for side in SIDES)
    rooms = np.maximum([box.height - top - bars - 6, box.width - left - bars - 6], 1)
    counts = np.array(context.dataset.shape)
    # Cells stay about square, unless that would crowd the names.
    steps = np.minimum(rooms / counts, np.clip(1.25 * (rooms / counts).min(), 16, _LARGEST_CELL))
    starts = np.array([top, left]) + (rooms - steps * counts) / 2
    return {s: Axis(orders[s], starts[n], starts[n] + steps[n] * counts[n]) for n, s in enumerate(SIDES)}


def _add_values(subplot: Subplot, table: Dataset, axes: Mapping[Side, Axis], shades: CellShades) -> None:
    """Give each link a tooltip, and write its weight in its cell if there is room."""
    links = table.biadjacency
    rows, columns = entry_rows(links), links.indices
    if not 0 < links.nnz <= _MOST_HOVERED:
        return
    y, x = (
        axes[s].middles[np.argsort(axes[s].order)][at] for s, at in zip(SIDES, (rows, columns), strict=True)
    )
    values, step = [value_text(weight) for weight in links.data], min(axes[side].step for side in SIDES)
    of_rows, of_columns = ([escape(name[:120]) for name in table.names(side)] for side in SIDES)
    tips = [
        f"<b>{of_rows[r]}</b><br><b>{of_columns[c]}</b><br>{v}"
        for r, c, v in zip(rows, columns, values, strict=True)
    ]
    trace = {
        "x": x,
        "y": y,
        "mode": "markers",
        "marker": CLEAR | {"size": step},
        "name": "cell",
        "hovertext": tips,
    }
    size = min(11, step - 3, (axes["column"].step - 1) / (0.56 * max(map(len, values))))
    if has_weights(links) and size >= subplot.render.legible(8):
        font = {"size": size, "color": [text_color_on(shades.color_of(weight)) for weight in links.data]}
        trace |= {"mode": "markers+text", "text": values, "textfont": font}
    subplot.add(
        trace | {"hovertemplate": "%{hovertext}<extra></extra>"},
        click=lambda link: Selection(rows[[link]], columns[[link]]),
    )

"""An opened block as a matrix of its cells, in the order of a summary of its own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ...algorithms.group_names import typical_first
from ...algorithms.summary.result import SummaryResult
from ...data.about import About, singular
from ...data.arrays import SIDES, Ints, Side
from ...data.cache import memoize
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.cell_shades import CellShades
from ..figure.picture import Picture, Reaction
from ..figure.render_options import Bounds
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..figure_data import cells_table
from .axes import Axis, draw_names, has_names, matrix_boxes
from .blocks import Blocks, blocks_of
from .groups import groups_of
from .marks import CLEAR, Rectangles, add_targets
from .tooltips import block_tips, plain_tips

_MOST_HOVERED = 2500


def cell_matrix(
    context: Context, block: Part, result: SummaryResult, opens: Callable[[Selection], Reaction]
) -> Picture:
    """Draw the cells of an opened block.

    `block` is cut from the context's dataset, and `result` is its summary.
    """
    about = context.whole.about
    shades = CellShades(context.render, block.dataset, result.objective == "counts")
    canvas = Canvas(context.render, [shades])
    pieces = _pieces(context, block)
    same_rows = context.faceted and "rows" not in context.facets.scopes
    panels = [blocks_of(result, inside, None, same_rows) for _, inside, _ in pieces]
    # Panels of a wide table stand one above another, where their columns line up.
    wide = all(len(blocks.part.columns) > 4 * len(blocks.part.rows) for blocks in panels)
    subplots = canvas.grid([title for title, _, _ in pieces], aspect=4 if wide else 1.2)
    boxes = matrix_boxes(subplots, panels)
    for subplot, box, blocks, (_, _, outside) in zip(subplots, boxes, panels, pieces, strict=True):
        _draw_panel(context, subplot, box, blocks, outside, _orders(result), opens, shades)
    shades.draw()
    if not pieces:
        canvas.subplot().message("No panel on this page has any part of the block.")
    reading = (
        f"Each line is one of the {about.row_noun} and each column one of the {about.column_noun}, grouped so that "
        "like stands beside like."
    )
    reading += (
        "" if context.render.vector else " Drag to select a part, and double-click a block to go deeper."
    )
    return canvas.picture(layout={"barmode": "overlay"}, reading=reading, notes=result.notes)


@memoize
def _orders(result: SummaryResult) -> dict[Side, Ints]:
    """Each node's place: by its group, and in a group the most typical first."""
    places: dict[Side, Ints] = {}
    for side, groups in groups_of(result).items():
        nodes = typical_first(result.dataset, side, groups.labels)
        places[side] = np.argsort(nodes[np.argsort(groups.ranks[groups.labels[nodes]], kind="stable")])
    return places


def _pieces(context: Context, block: Part) -> list[tuple[tuple[str, str], Part | None, Part]]:
    """For each panel that has some of the block: its title, and that piece within the block and within all."""
    if not context.faceted:
        return [(("", ""), None, block)]
    whole = block.dataset is context.dataset
    pieces = [
        ((panel.value, panel.size if whole else ""), *_overlap(block, panel)) for panel in context.panels
    ]
    return [piece for piece in pieces if min(piece[2].dataset.shape)]


@memoize
def _overlap(block: Part, panel: Part) -> tuple[Part, Part]:
    shared = Selection(np.intersect1d(block.rows, panel.rows), np.intersect1d(block.columns, panel.columns))
    in_block, in_panel = block.inward(shared), panel.inward(shared)
    dataset = panel.dataset.take(in_panel.rows, in_panel.columns)
    return Part(dataset, in_block.rows, in_block.columns), Part(dataset, shared.rows, shared.columns)


def _draw_panel(
    context: Context,
    subplot: Subplot,
    box: Box,
    blocks: Blocks,
    outside: Part,
    places: dict[Side, Ints],
    opens: Callable[[Selection], Reaction],
    shades: CellShades,
) -> None:
    orders = {side: np.argsort(places[side][blocks.part.positions(side)]) for side in SIDES}
    down, across = (
        Axis(orders[side], blocks.groups[side].labels[orders[side]], start, length / len(orders[side]))
        for side, start, length in zip(SIDES, (box.top, box.left), (box.height, box.width), strict=True)
    )
    # Small panels share out the tooltips, which would otherwise be most of what is sent.
    most = (
        int(
            _MOST_HOVERED
            * subplot.box.width
            * subplot.box.height
            / (context.render.width * context.render.height)
        )
        + 50
    )
    _add_hover(
        subplot, replace(blocks, part=outside).heaviest(most), context.whole.about, down, across, opens
    )
    shades.add(subplot, box, outside.dataset, down.nodes, across.nodes)
    subplot.shows(partial(cells_table, outside.dataset, down.nodes, across.nodes))
    _draw_dividers(subplot, box, down, across)
    if has_names(subplot, blocks):
        draw_names(subplot, blocks, "row", down, box.left - 5)
        draw_names(subplot, blocks, "column", across, box.top - 5)
    _veil_unselected(subplot, box, outside, down, across, context.selection)
    subplot.on_region(partial(_brushed, outside, down, across))


def _brushed(outside: Part, down: Axis, across: Axis, area: Bounds) -> Selection:
    rows, columns = down.between(*sorted((area.bottom, area.top))), across.between(area.left, area.right)
    return outside.outward(Selection(np.sort(rows), np.sort(columns)))


def _add_hover(
    subplot: Subplot,
    blocks: Blocks,
    about: About,
    down: Axis,
    across: Axis,
    opens: Callable[[Selection], Reaction],
) -> None:
    """Add tooltips and clicks.

    A small matrix names each cell, and a large one each block. A click takes the block in both.
    """
    if len(down.nodes) * len(across.nodes) > _MOST_HOVERED:
        (tops, heights), (lefts, widths) = down.spans(blocks.row), across.spans(blocks.column)
        add_targets(
            subplot, Rectangles(lefts, tops, widths, heights), block_tips(blocks, about), blocks.nodes, opens
        )
        return
    dataset, (rows, columns) = (
        blocks.part.dataset,
        np.indices((len(down.nodes), len(across.nodes))).reshape(2, -1),
    )
    at = down.nodes[rows], across.nodes[columns]
    link = singular(about.link_noun)
    weights = dataset.biadjacency.toarray()[at]
    linked = [f"weight {weight:,.10g}" for weight in weights] if blocks.weighted else link
    states = np.where(weights > 0, linked, f"no {link}")
    states = np.where(dataset.missing.toarray()[at], "not recorded", states)
    tips = [
        f"<b>{escape(row)}</b><br>× <b>{escape(column)}</b><br>{escape(state)}"
        for row, column, state in zip(
            dataset.names("row")[at[0]], dataset.names("column")[at[1]], states, strict=True
        )
    ]
    sides = np.full(len(rows), across.step), np.full(len(rows), down.step)
    areas = Rectangles(across.start + columns * across.step, down.start + rows * down.step, *sides)

    def block_at(point: int) -> Selection:
        row, column = down.labels[rows[point]], across.labels[columns[point]]
        return blocks.group_nodes("row", row) | blocks.group_nodes("column", column)

    add_targets(subplot, areas, plain_tips(tips), block_at, opens)


def _draw_dividers(subplot: Subplot, box: Box, down: Axis, across: Axis) -> None:
    right, bottom = box.left + box.width, box.top + box.height
    lines = [[(box.left, y), (right, y)] for y in (*down.edges(), bottom)]
    lines += [[(x, box.top), (x, bottom)] for x in (*across.edges(), right)]
    x, y = np.array([point for line in lines for point in (*line, (np.nan, np.nan))]).T
    subplot.add(
        {
            "x": x,
            "y": y,
            "mode": "lines",
            "line": {"width": 0.8, "color": translucent(subplot.render.theme.text, 0.4)},
        }
    )


def _veil_unselected(
    subplot: Subplot, box: Box, outside: Part, down: Axis, across: Axis, selection: Selection
) -> None:
    chosen = outside.inward(selection)
    tops, heights = down.outside_of(chosen.rows if len(selection.rows) else down.nodes)
    lefts, widths = across.outside_of(chosen.columns if len(selection.columns) else across.nodes)
    veil = CLEAR | {"color": translucent(subplot.render.theme.paper, 0.68)}
    subplot.add(
        Rectangles(np.full(len(tops), box.left), tops, np.full(len(tops), box.width), heights).trace(veil)
    )
    subplot.add(
        Rectangles(lefts, np.full(len(lefts), box.top), widths, np.full(len(lefts), box.height)).trace(veil)
    )

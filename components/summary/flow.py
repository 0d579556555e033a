"""The flow map: row groups on the left, column groups on the right, and a ribbon for each block."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side, other
from ...data.query.selection import Selection
from ..figure.canvas import Canvas
from ..figure.group_names import shorten_groups
from ..figure.indexed_array import condensed, take
from ..figure.name_columns import lines_at
from ..figure.picture import Picture
from ..figure.subplot import Subplot
from ..figure.text import text_width
from .blocks import Blocks
from .figure_legend import draw_legend
from .fills import Fills
from .keys import RIBBON_LIMITS, ribbon_keys
from .marks import NAMED_FROM, Rectangles, Text, add_targets, add_texts, gap_for, non_overlapping, spread
from .overview import Overview
from .swatches import SWATCHES
from .tooltips import block_tips, group_tips

MOST_RIBBONS = 600
_BAR = 11
_FEW_RIBBONS = 150
_MOST_TARGETS = 3000
_HOVER_REACH = 20  # Plotly's, in pixels. A point this near a bar would take its tooltip.
_OPACITIES = (0.16, 0.38, 0.62)
_SELECTED = (0.42, 0.6, 0.78)
_BOTH_NAMED_FROM = 450


class _Ends(NamedTuple):
    """One side: its groups from top to bottom, their bars, and the top of each block's ribbon."""

    groups: Ints
    tops: Floats
    heights: Floats
    ribbons: Floats


def flow_map(overview: Overview) -> Picture:
    """Draw the flow map, with a ribbon for each block."""
    overview, about = replace(overview, most=MOST_RIBBONS), overview.about
    widths, shades = ribbon_keys(overview, _SELECTED if overview.context.selection else _OPACITIES)
    fills = Fills(Canvas(overview.context.render, [widths, shades]))
    keyed = overview.context.faceted or fills.canvas.area.width < _BOTH_NAMED_FROM
    area = draw_legend(fills, overview.whole, overview.shown, about) if keyed else None
    subplots = fills.canvas.facets(
        overview.context.facets, aspect=0.9 if overview.many_panels else 1.4, area=area
    )
    drawn, room = list(overview.drawn_in(subplots)), subplots[0].box.height - 12
    counts = [max(len(blocks.present(side)) for side in SIDES) for _, blocks in drawn]
    gap = gap_for(max(counts, default=1), 1.5 * room, 6)
    scales = [
        (room - gap * (count - 1)) / blocks.links.sum()
        for count, (_, blocks) in zip(counts, drawn, strict=True)
    ]
    tables = [blocks.part.dataset.biadjacency for _, blocks in drawn]
    totals = [float(table.sum()) if overview.weighted else table.nnz for table in tables]
    least = min(overview.context.dataset.biadjacency.data.min(initial=1), 1) if overview.weighted else 1
    for (subplot, blocks), scale in zip(
        drawn, widths.shared(scales, totals, least) if drawn else (), strict=True
    ):
        _draw_panel(overview, fills, subplot, blocks, scale, gap)
    reading = f"Ribbons run from groups of {about.row_noun} to groups of {about.column_noun}. " + (
        "Wider ones hold more weight, and a stronger shade is a larger share of the left group’s."
        if overview.weighted
        else f"Wider ones hold more {about.link_noun}, and a stronger shade is denser."
    )
    return overview.picture(fills, reading)


def _draw_panel(
    overview: Overview, fills: Fills, subplot: Subplot, blocks: Blocks, scale: float, gap: float
) -> None:
    most = max(len(blocks.present(side)) for side in SIDES)
    ends = {side: _ends(blocks, side, scale, gap * (most - 1)) for side in SIDES}
    left, right = (_gutter(blocks, side, subplot.box.width) for side in SIDES)
    right = subplot.box.width - right - _BAR
    steps = np.linspace(0, 1, 49 if subplot.render.vector or len(blocks.links) <= _FEW_RIBBONS else 17)
    # The points crowd towards the ends, where a ribbon bends most.
    along = (steps + _eased(steps)) / 2
    x = left + _BAR + (right - left - _BAR) * along
    upper = ends["row"].ribbons[:, None] + np.outer(
        ends["column"].ribbons - ends["row"].ribbons, _eased(along)
    )
    _add_ribbon_targets(overview, subplot, blocks, x, upper, blocks.links * scale)
    subplot.shows(blocks.table)
    _draw_bars(overview, fills, subplot, blocks, "row", ends["row"], left)
    _draw_bars(overview, fills, subplot, blocks, "column", ends["column"], right)
    _draw_ribbons(overview, fills, subplot, blocks, x, upper, upper + blocks.links[:, None] * scale)


def _eased(shares: Floats) -> Floats:
    return shares**2 * (3 - 2 * shares)


def _gutter(blocks: Blocks, side: Side, width: float) -> float:
    names = [blocks.groups[side].names[group][:80] for group in np.unique(blocks.of(side))[:60]]
    wanted = max(text_width(name, 11) for name in names) + 8
    if width >= _BOTH_NAMED_FROM:
        return min(wanted, 0.26 * width)
    # The legend names the groups of columns.
    return min(wanted, 0.4 * width) if side == "row" and width >= NAMED_FROM else 4


def _ends(blocks: Blocks, side: Side, scale: float, spare: float) -> _Ends:
    groups, ranks = blocks.present(side), blocks.groups[side].ranks
    gap = min(spare / max(len(groups) - 1, 1), 24)
    tops, heights = spread(np.bincount(blocks.of(side), blocks.links)[groups], scale, gap)
    offset = 6 + (spare - gap * (len(groups) - 1)) / 2
    own = ranks[blocks.of(side)]
    order = np.lexsort((blocks.groups[other(side)].ranks[blocks.of(other(side))], own))
    ribbons = np.empty(len(order))
    ribbons[order] = spread(blocks.links[order], scale, 0)[0] + gap * np.searchsorted(
        ranks[groups], own[order]
    )
    return _Ends(groups, tops + offset, heights, ribbons + offset)


def _add_ribbon_targets(
    overview: Overview, subplot: Subplot, blocks: Blocks, x: Floats, upper: Floats, thickness: Floats
) -> None:
    """Invisible points along each ribbon's middle, since a filled outline cannot say which ribbon it is."""
    clear = np.minimum(x - x[0], x[-1] - x) - _HOVER_REACH
    usable = np.flatnonzero(clear >= min(0, clear.max()))
    count = min(max(_MOST_TARGETS // len(upper), 4), len(usable), 20)
    stops = usable[((np.arange(count) + 0.5) * len(usable) / count).astype(int)]
    owners, along = np.divmod(np.arange(count * len(upper)), count)
    middles = upper[:, stops] + thickness[:, None] / 2
    points = {"x": take(along, x[stops]), "y": middles.astype(np.float32).ravel()}
    tips = {field: take(owners, values) for field, values in block_tips(blocks, overview.about).items()}
    sizes = np.maximum(np.minimum(thickness[:, None], 2 * clear[stops]), 1).round().ravel()
    render = {"name": "ribbons", "mode": "markers", "marker": {"opacity": 0, "size": condensed(sizes)}}
    opens = overview.opens
    subplot.add(
        points | tips | render,
        click=lambda point: blocks.nodes(point // count),
        double=(lambda point: opens(blocks.nodes(point // count))) if opens else None,
    )


def _draw_bars(
    overview: Overview, fills: Fills, subplot: Subplot, blocks: Blocks, side: Side, ends: _Ends, x: float
) -> None:
    theme, selection, count = subplot.render.theme, overview.context.selection, len(ends.groups)
    bars = Rectangles(np.full(count, x), ends.tops, np.full(count, _BAR), ends.heights)
    chosen = blocks.chosen(selection, side)[ends.groups]
    tips = group_tips(blocks, side, ends.groups, overview.about, chosen)
    lit = np.isin(ends.groups, blocks.of(side)[blocks.lit(selection)])
    add_targets(subplot, bars, tips, partial(_bar_nodes, blocks, side, ends.groups), lit=lit)
    if side == "row":
        fills.outlines(subplot, *bars.corners(), theme.muted)
    else:
        fills.swatches(subplot, bars, np.array([blocks.stripes[group][0][0] for group in ends.groups]))
    start, room = (x - 4, x - 6) if side == "row" else (x + _BAR + 4, subplot.box.width - x - _BAR - 6)
    middles, names = ends.tops + ends.heights / 2, blocks.groups[side].names
    named = non_overlapping(middles, ends.heights + 1e4 * lit) if room > 10 else []
    lines = lines_at(middles[named], subplot.render)
    fitted = shorten_groups([names[group] for group in ends.groups[named]], room, 11, lines=lines)
    texts = [
        Text(start, middles[bar], name, theme.text if lit[bar] else theme.neutral)
        for bar, name in zip(named, fitted, strict=True)
    ]
    add_texts(subplot, texts, toward="left" if side == "row" else "right")


def _bar_nodes(blocks: Blocks, side: Side, groups: Ints, bar: int) -> Selection:
    return blocks.group_nodes(side, groups[bar])


def _draw_ribbons(
    overview: Overview,
    fills: Fills,
    subplot: Subplot,
    blocks: Blocks,
    x: Floats,
    upper: Floats,
    lower: Floats,
) -> None:
    shades = np.searchsorted(RIBBON_LIMITS, blocks.density / overview.fullest, "right")
    usual = np.array(_SELECTED if overview.context.selection else _OPACITIES)[shades]
    opacities = np.where(blocks.lit(overview.context.selection), usual, 0.06)
    colors = np.array([SWATCHES[blocks.stripes[group][0][0]].color for group in blocks.column])
    outlines, around = np.column_stack([upper, lower[:, ::-1]]), np.concatenate([x, x[::-1]])
    for opacity, color in set(zip(opacities.tolist(), colors.tolist(), strict=True)):
        some = outlines[(opacities == opacity) & (colors == color)]
        fills.outlines(subplot, np.broadcast_to(around, some.shape), some, color, opacity)

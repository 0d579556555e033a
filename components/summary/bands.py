"""Where the row groups of each panel lie, in both the adjacency list and the block matrix."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints
from ..figure.box import Box
from ..figure.group_names import shorten_groups
from ..figure.name_columns import lines_at
from ..figure.render_options import RenderOptions
from ..figure.subplot import Subplot
from ..figure.text import BREAK, shorten, text_width
from .blocks import Blocks
from .fills import Fills
from .keys import SharedScale
from .marks import (
    LINE,
    NAMED_FROM,
    Rectangles,
    Text,
    add_targets,
    add_texts,
    gap_for,
    non_overlapping,
    spread,
)
from .overview import Overview
from .panels import are_few, are_stacked, panel_subplots
from .tooltips import group_tips

_UNNAMED = 9
_SIZE = 11
_PAD = 4
_THINNEST = 3
_WIDEST_GUTTER = 260


@dataclass(frozen=True, eq=False)
class Bands:
    """A panel's row groups from top to bottom. The names stand left of `left`."""

    subplot: Subplot
    blocks: Blocks
    groups: Ints
    tops: Floats
    heights: Floats
    left: float

    @property
    def room(self) -> float:
        return self.subplot.box.width - self.left - _PAD

    def rectangles(self, lefts: Floats, widths: Floats) -> Rectangles:
        """Of all the panel's blocks, given their places along their bands."""
        band = np.zeros(len(self.blocks.groups["row"].sizes), int)
        band[self.groups] = np.arange(len(self.groups))
        at = band[self.blocks.row]
        return Rectangles(self.left + lefts, self.tops[at], widths, self.heights[at])


def lay_out_bands(
    overview: Overview, fills: Fills, key: SharedScale, area: Box, top: float = 2
) -> list[Bands]:
    """Add a subplot for each panel, and return the positions of its row groups. It fits the `key` to them."""
    if overview.shares_rows and overview.same_heights and not are_stacked(overview, area, top):
        return _level_bands(overview, fills, key, area, top)
    drawn = list(overview.drawn_in(panel_subplots(overview, fills.canvas, area, top)))
    if not drawn:
        return []
    groups = [blocks.present("row") for _, blocks in drawn]
    sizes = [blocks.groups["row"].sizes[present] for (_, blocks), present in zip(drawn, groups, strict=True)]
    rooms, counts = np.array([_room(subplot, top) for subplot, _ in drawn]), np.array([*map(len, groups)])
    gap = min(map(gap_for, counts, rooms))
    width = drawn[0][0].box.width
    left = (
        _gutter([blocks for _, blocks in drawn], widest_gutter(width, fills.canvas.render))
        if width >= NAMED_FROM
        else _UNNAMED
    )
    rooms = rooms - gap * (counts - 1)
    least = _least_slot(sizes, rooms, LINE - gap if width >= NAMED_FROM else _THINNEST)
    most = [_scale(some, room, least) for some, room in zip(sizes, rooms, strict=True)]
    scales = key.shared(most, [blocks.groups["row"].sizes.sum() for _, blocks in drawn])
    bands = []
    for (subplot, blocks), present, some, scale in zip(drawn, groups, sizes, scales, strict=True):
        heights = np.maximum(some * scale, min(least, _THINNEST))
        tops, slots = spread(np.maximum(heights, least), 1, gap)
        bands.append(Bands(subplot, blocks, present, top + tops + (slots - heights) / 2, heights, left))
    return bands


def _least_slot(sizes: list[Ints], rooms: Floats, wanted: float) -> float:
    """Return the least height of a band: enough for a name, unless the others would shrink too much."""
    for least in (wanted, _THINNEST):
        kept, pairs = 0.5 if least > _THINNEST else 0.8, zip(sizes, rooms, strict=True)
        if all(_scale(some, room, least) >= kept * room / some.sum() for some, room in pairs):
            return least
    return 0


def _scale(sizes: Ints, room: float, least: float) -> float:
    """Pixels for each row, such that the bands fill the room when none takes less than `least`."""
    if least * len(sizes) > room:
        return 0
    from_here_up = np.cumsum(np.sort(sizes)[::-1])[::-1]
    return float(((room - least * np.arange(len(sizes))) / from_here_up).min())


def _level_bands(overview: Overview, fills: Fills, key: SharedScale, area: Box, top: float) -> list[Bands]:
    """Lay out bands with each group at the same height in all panels, named once for each line of panels."""
    gutter = _gutter(overview.shown, max(0.21 * area.width, 90 * bool(fills.canvas.render.style)))
    subplots = fills.canvas.facets(
        overview.context.facets,
        aspect=0.6 if overview.many_panels or are_few(overview) else 1.3,
        area=area.inset(left=gutter),
    )
    drawn, whole = list(overview.drawn_in(subplots)), overview.whole.groups["row"]
    if not drawn:
        return []
    groups = np.unique(np.concatenate([blocks.row for _, blocks in drawn]))
    groups = groups[np.argsort(whole.ranks[groups])]
    sizes = np.array([blocks.groups["row"].sizes[groups] for _, blocks in drawn])
    gap = gap_for(len(groups), room := _room(subplots[0], top))
    (scale,) = key.shared([(room - gap * (len(groups) - 1)) / sizes.max(axis=0).sum()], [1])
    tops, heights = spread(sizes.max(axis=0), scale, gap)
    middles, text_color = top + tops + heights / 2, fills.canvas.render.theme.text
    named = non_overlapping(middles, heights, 11.5)
    lines = lines_at(middles[named], fills.canvas.render)
    fitted = shorten_groups([whole.names[group] for group in groups[named]], gutter - 8, _SIZE, lines=lines)
    names = [
        Text(area.left + gutter - 5, y + middle, name, text_color)
        for y in sorted({subplot.box.top for subplot in subplots})
        for middle, name in zip(middles[named], fitted, strict=True)
    ]
    add_texts(fills.subplot, names, toward="left")
    return [
        Bands(subplot, blocks, groups, top + tops, some * scale, _UNNAMED)
        for (subplot, blocks), some in zip(drawn, sizes, strict=True)
    ]


def _room(subplot: Subplot, top: float) -> float:
    return max(subplot.box.height - top - _PAD, 1)


def widest_gutter(width: float, render: RenderOptions) -> float:
    """Return the most pixels that row names may take in a panel of that width."""
    return min(
        max(0.25 * width + 20, min(0.45 * width, 170) if render.style else min(0.42 * width, 130)),
        _WIDEST_GUTTER,
    )


def _gutter(panels: list[Blocks], most: float) -> float:
    names = {blocks.groups["row"].names[group] for blocks in panels for group in np.unique(blocks.row)[:60]}
    return min(max((text_width(name[:80], _SIZE) for name in names), default=0) + 14, most, _WIDEST_GUTTER)


def draw_row_names(overview: Overview, bands: Bands) -> None:
    """Draw the row groups' names and sizes, and how much of each is selected."""
    blocks, theme, selection = bands.blocks, bands.subplot.render.theme, overview.context.selection
    groups, chosen = blocks.groups["row"], blocks.chosen(selection, "row")[bands.groups]
    areas = Rectangles(np.zeros(len(chosen)), bands.tops, np.full(len(chosen), bands.left - 2), bands.heights)
    tips = group_tips(blocks, "row", bands.groups, overview.about, chosen)
    add_targets(bands.subplot, areas, tips, lambda band: blocks.group_nodes("row", bands.groups[band]))
    share = chosen / np.maximum(groups.sizes[bands.groups], 1)
    marks = Rectangles(
        areas.width - 4, areas.top, np.full(len(chosen), 3), np.maximum(areas.height * share, 2)
    )
    bands.subplot.add(marks.where(chosen > 0).trace({"color": theme.accent, "line": {"width": 0}}))
    texts, middles, x = [], bands.tops + bands.heights / 2, bands.left - 9
    named = non_overlapping(middles, bands.heights + 1e4 * share) if x > 30 else []
    fitted = shorten_groups(
        [groups.names[group] for group in bands.groups[named]],
        x - 3,
        _SIZE,
        among=groups.names,
        lines=lines_at(middles[named], bands.subplot.render),
    )
    for band, name in zip(named, fitted, strict=True):
        more = 6.6 * name.count(BREAK)
        group, tall = bands.groups[band], bands.heights[band] >= 37 + 2 * more
        lit = chosen[band] or not len(selection.rows)
        texts.append(Text(x, middles[band] - 6.5 * tall, name, theme.text if lit else theme.neutral))
        if tall:
            size = shorten(overview.about.count("row", int(groups.sizes[group])), x - 3, _SIZE)
            texts.append(Text(x, middles[band] + 6.5 + more, size, theme.muted if lit else theme.neutral))
    add_texts(bands.subplot, texts, toward="left")

"""Where the row groups of each panel lie, in both the adjacency list and the block matrix."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints
from ..canvas import Canvas
from ..cell import Box, Cell
from ..group_names import shorten_group
from ..text import shorten, text_width
from .blocks import Blocks
from .marks import Rectangles, Text, add_targets, add_texts, gap_for, spread, unhindered
from .paint import Paint
from .sheet import Sheet
from .tips import group_tips

NARROW = 280
"""A panel narrower than this has no room for names."""
_UNNAMED = 9
_SIZE = 11
_PAD = 4
_MOST_STACKED = 3
_TITLED = 40


@dataclass(frozen=True, eq=False)
class Bands:
    """A panel's row groups from top to bottom. The names stand left of `left`."""

    cell: Cell
    blocks: Blocks
    groups: Ints
    tops: Floats
    heights: Floats
    left: float

    @property
    def room(self) -> float:
        return self.cell.box.width - self.left - _PAD

    def rectangles(self, lefts: Floats, widths: Floats) -> Rectangles:
        """Of all the panel's blocks, given their places along their bands."""
        band = np.zeros(len(self.blocks.groups["row"].sizes), int)
        band[self.groups] = np.arange(len(self.groups))
        at = band[self.blocks.row]
        return Rectangles(self.left + lefts, self.tops[at], widths, self.heights[at])


def lay_out_bands(sheet: Sheet, paint: Paint, area: Box, top: float = 2) -> list[Bands]:
    if sheet.shares_rows and sheet.same_heights and not _stacked(sheet):
        return _level_bands(sheet, paint, area, top)
    drawn = list(sheet.drawn_in(_cells(sheet, paint.canvas, area, top)))
    if not drawn:
        return []
    groups = [blocks.present("row") for _, blocks in drawn]
    sizes = [blocks.groups["row"].sizes[present] for (_, blocks), present in zip(drawn, groups, strict=True)]
    rooms, counts = np.array([_room(cell, top) for cell, _ in drawn]), np.array([*map(len, groups)])
    gap = min(map(gap_for, counts, rooms))
    scales = (rooms - gap * (counts - 1)) / [some.sum() for some in sizes]
    width = drawn[0][0].box.width
    left = _gutter([blocks for _, blocks in drawn], 0.25 * width + 20) if width >= NARROW else _UNNAMED
    bands = []
    for (cell, blocks), present, some, scale in zip(drawn, groups, sizes, scales, strict=True):
        tops, heights = spread(some, scales.min() if sheet.same_heights else scale, gap)
        bands.append(Bands(cell, blocks, present, top + tops, heights, left))
    return bands


def _level_bands(sheet: Sheet, paint: Paint, area: Box, top: float) -> list[Bands]:
    """A group lies at the same height in all panels, so each line of panels needs the names only once."""
    gutter = _gutter(sheet.shown, 0.21 * area.width)
    cells = paint.canvas.facets(
        sheet.context.facets, aspect=0.6 if sheet.crowded else 1.3, area=area.inset(left=gutter)
    )
    drawn, whole = list(sheet.drawn_in(cells)), sheet.whole.groups["row"]
    if not drawn:
        return []
    groups = np.unique(np.concatenate([blocks.row for _, blocks in drawn]))
    groups = groups[np.argsort(whole.ranks[groups])]
    sizes = np.array([blocks.groups["row"].sizes[groups] for _, blocks in drawn])
    gap = gap_for(len(groups), room := _room(cells[0], top))
    scale = (room - gap * (len(groups) - 1)) / sizes.max(axis=0).sum()
    tops, heights = spread(sizes.max(axis=0), scale, gap)
    middles, ink = top + tops + heights / 2, paint.canvas.look.theme.ink
    names = [
        Text(area.left + gutter - 5, y + middles[band], _fitted(whole.names[groups[band]], gutter - 8), ink)
        for y in sorted({cell.box.top for cell in cells})
        for band in unhindered(middles, heights, 11)
    ]
    add_texts(paint.cell, names, toward="left", size=_SIZE - 0.5)
    return [
        Bands(cell, blocks, groups, top + tops, some * scale, _UNNAMED)
        for (cell, blocks), some in zip(drawn, sizes, strict=True)
    ]


def _room(cell: Cell, top: float) -> float:
    return max(cell.box.height - top - _PAD, 1)


def _stacked(sheet: Sheet) -> bool:
    """Bands need width, so a few panels stand one above another."""
    facets = sheet.context.facets
    return not facets.across and 1 < len(facets.panels) <= _MOST_STACKED


def _cells(sheet: Sheet, canvas: Canvas, area: Box, top: float) -> list[Cell]:
    """Stacked panels are each as tall as their rows need."""
    facets = sheet.context.facets
    if not _stacked(sheet):
        return canvas.facets(facets, aspect=1.6, area=area)
    rows = np.array([len(panel.rows) if sheet.same_heights else 1 for panel in facets.panels])
    least = _TITLED + top
    spare = max(area.height - len(rows) * (least + 6) + 6, 1)
    tops, heights = spread(least + spare * rows / max(rows.sum(), 1), 1, 6)
    boxes = [
        Box(area.left, area.top + y, area.width, height) for y, height in zip(tops, heights, strict=True)
    ]
    titles = [(panel.value, panel.size) for panel in facets.panels]
    return [canvas.grid([title], area=box)[0] for title, box in zip(titles, boxes, strict=True)]


def _gutter(panels: list[Blocks], most: float) -> float:
    names = {blocks.groups["row"].names[group] for blocks in panels for group in np.unique(blocks.row)[:60]}
    return min(max((text_width(name[:80], _SIZE) for name in names), default=0) + 14, most, 260)


def draw_row_names(sheet: Sheet, bands: Bands) -> None:
    blocks, theme, selection = bands.blocks, bands.cell.look.theme, sheet.context.selection
    groups, chosen = blocks.groups["row"], blocks.chosen(selection, "row")[bands.groups]
    areas = Rectangles(np.zeros(len(chosen)), bands.tops, np.full(len(chosen), bands.left - 2), bands.heights)
    tips = group_tips(blocks, "row", bands.groups, sheet.about, chosen)
    add_targets(bands.cell, areas, tips, lambda band: blocks.group_nodes("row", bands.groups[band]))
    share = chosen / np.maximum(groups.sizes[bands.groups], 1)
    marks = Rectangles(
        areas.width - 4, areas.top, np.full(len(chosen), 3), np.maximum(areas.height * share, 2)
    )
    bands.cell.add(marks.where(chosen > 0).trace({"color": theme.accent, "line": {"width": 0}}))
    texts, middles, x = [], bands.tops + bands.heights / 2, bands.left - 9
    for band in unhindered(middles, bands.heights + 1e4 * share) if x > 30 else []:
        group, tall = bands.groups[band], bands.heights[band] >= 37
        color = theme.ink if chosen[band] or not len(selection.rows) else theme.neutral
        texts.append(Text(x, middles[band] - 6.5 * tall, _fitted(groups.names[group], x - 3), color))
        if tall:
            size = shorten(sheet.about.count("row", int(groups.sizes[group])), x - 3, _SIZE)
            texts.append(Text(x, middles[band] + 6.5, size, theme.muted))
    add_texts(bands.cell, texts, toward="left")


def _fitted(name: str, room: float) -> str:
    return shorten_group(name.removeprefix("with ") if room < 110 else name, room, _SIZE)

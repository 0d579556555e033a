"""Blocks as partly filled rectangles in bands, as both the adjacency list and the block matrix draw them."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints
from ..canvas import Canvas
from ..cell import Box, Cell
from ..palette import translucent
from ..text import shorten, text_width
from .blocks import Blocks
from .marks import CLEAR, Rectangles, Text, add_targets, add_texts, gap_for, spread, unhindered
from .sheet import Sheet
from .swatches import SWATCHES, marker_of
from .tile_names import name_tiles
from .words import block_tips, group_tip

DIMMED = 0.22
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


def lay_out_bands(sheet: Sheet, canvas: Canvas, area: Box, top: float = 2) -> list[Bands]:
    drawn = list(sheet.drawn_in(_cells(sheet, canvas, area, top)))
    if not drawn:
        return []
    groups = [blocks.present("row") for _, blocks in drawn]
    sizes = [blocks.groups["row"].sizes[present] for (_, blocks), present in zip(drawn, groups, strict=True)]
    rooms, counts = (
        np.array([max(cell.box.height - top - _PAD, 1) for cell, _ in drawn]),
        np.array([*map(len, groups)]),
    )
    gap = min(map(gap_for, counts, rooms))
    scales = (rooms - gap * (counts - 1)) / [some.sum() for some in sizes]
    left = _gutter([blocks for _, blocks in drawn], drawn[0][0].box.width)
    bands = []
    for (cell, blocks), present, some, scale in zip(drawn, groups, sizes, scales, strict=True):
        tops, heights = spread(some, scales.min() if sheet.same_heights else scale, gap)
        bands.append(Bands(cell, blocks, present, top + tops, heights, left))
    return bands


def _cells(sheet: Sheet, canvas: Canvas, area: Box, top: float) -> list[Cell]:
    """Bands need width, so a few panels stand one above another, each as tall as its rows need."""
    facets = sheet.context.facets
    if facets.across or not 1 < len(facets.panels) <= _MOST_STACKED:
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


def draw_bands(sheet: Sheet, bands: Bands, tiles: Rectangles, *, named: bool) -> None:
    """The traces are the same with any selection, so that the second click of a double-click finds its own."""
    cell, blocks = bands.cell, bands.blocks
    add_targets(cell, tiles, block_tips(blocks, sheet.about), blocks.nodes, sheet.opens)
    cell.on_region(lambda area: blocks.nodes_of(tiles.touching(area)))
    _draw_row_names(sheet, bands)
    lit, fill = blocks.lit(sheet.context.selection), np.minimum(blocks.density / sheet.fullest, 1)
    stripes, owners, swatches = striped(blocks, blocks.column, tiles)
    opacity = np.where(lit, 1, DIMMED).astype(np.float32)[owners]
    tints = [translucent(SWATCHES[swatch].color, 0.2) for swatch in swatches]
    cell.add(stripes.trace({"color": tints, "opacity": opacity, "line": {"width": 0}}))
    filled = stripes.height * fill[owners]
    ink = stripes._replace(top=stripes.top + stripes.height - filled, height=filled)
    cell.add(ink.trace(marker_of([SWATCHES[swatch] for swatch in swatches], opacity=opacity)))
    if sheet.own:
        # Stripes would hide where one block ends and the next begins.
        cell.add(tiles.trace(CLEAR | {"line": {"width": 0.7, "color": cell.look.theme.muted}}))
    _outline_selection(sheet, bands, tiles)
    name_tiles(cell, blocks, tiles, fill, lit & named)


def striped(blocks: Blocks, groups: Ints, tiles: Rectangles) -> tuple[Rectangles, Ints, Ints]:
    """Rectangles of those column groups cut into their colours: the pieces, their owners and their swatches."""
    pieces = [(owner, *stripe) for owner, group in enumerate(groups) for stripe in blocks.stripes[group]]
    owners, swatches, shares = map(np.array, zip(*pieces, strict=True))
    whole = tiles.where(owners)
    before = np.cumsum(shares) - shares - owners
    return (
        whole._replace(left=whole.left + whole.width * before, width=whole.width * shares),
        owners,
        swatches,
    )


def _gutter(panels: list[Blocks], width: float) -> float:
    names = [blocks.groups["row"].names[group] for blocks in panels for group in np.unique(blocks.row)[:60]]
    wanted = max((text_width(name[:80], _SIZE) for name in names), default=0) + 14
    return min(wanted, 0.25 * width + 20, 230) if width >= 220 else 9


def _draw_row_names(sheet: Sheet, bands: Bands) -> None:
    blocks, theme, selection = bands.blocks, bands.cell.look.theme, sheet.context.selection
    groups, chosen = blocks.groups["row"], blocks.chosen(selection, "row")[bands.groups]
    areas = Rectangles(np.zeros(len(chosen)), bands.tops, np.full(len(chosen), bands.left - 2), bands.heights)
    tips = [group_tip(blocks, "row", g, sheet.about, n) for g, n in zip(bands.groups, chosen, strict=True)]
    add_targets(bands.cell, areas, tips, lambda band: blocks.group_nodes("row", bands.groups[band]))
    share = chosen / groups.sizes[bands.groups]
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
    return shorten(name.removeprefix("with ") if room < 110 else name, room, _SIZE)


def _outline_selection(sheet: Sheet, bands: Bands, tiles: Rectangles) -> None:
    """Round as much of each block as is selected, if nodes of both sides are."""
    blocks, selection = bands.blocks, sheet.context.selection
    down = blocks.chosen(selection, "row")[blocks.row] / blocks.heights
    across = blocks.chosen(selection, "column")[blocks.column] / blocks.widths
    chosen = tiles._replace(width=tiles.width * across, height=tiles.height * down).where(down * across > 0)
    bands.cell.add(chosen.trace(CLEAR | {"line": {"width": 1.6, "color": bands.cell.look.theme.ink}}))


def fill_words(sheet: Sheet, *, roots: bool = False) -> str:
    sizes = "Height shows size, and width its square root" if roots else "Height and width show sizes"
    scaled = f" (full means {100 * sheet.fullest:.2g}% or more)" if sheet.fullest < 1 else ""
    return f"{sizes}; the fill shows how many cells are linked{scaled}."

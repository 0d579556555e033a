"""The block matrix: the same blocks, each under its column group, so that bands can be compared straight down."""

import numpy as np

from ...data.arrays import Floats, Ints
from ..canvas import Canvas
from ..picture import Picture
from .key import draw_key
from .marks import Rectangles, add_targets, gap_for, spread
from .sheet import Sheet
from .swatches import SWATCHES, marker_of
from .tiles import Bands, draw_bands, fill_words, lay_out_bands, striped
from .words import group_tip

_HEAD = 10


def block_matrix(sheet: Sheet) -> Picture:
    canvas, about = Canvas(sheet.context.look), sheet.about
    area = draw_key(canvas, sheet.whole, sheet.shown, about)
    panels = lay_out_bands(sheet, canvas.facets(sheet.context.facets, aspect=0.9, area=area), top=_HEAD + 6)
    columns = _columns(sheet, panels)
    if panels:
        room = panels[0].room
        gap = gap_for(max(len(groups) for groups, _ in columns), room, 2)
        scale = min((room - gap * (len(groups) - 1)) / sizes.sum() for groups, sizes in columns)
    for bands, (groups, sizes) in zip(panels, columns, strict=True):
        starts, widths = spread(sizes, scale, gap)
        lefts = np.zeros(len(bands.blocks.stripes))
        lefts[groups] = starts
        tiles = bands.rectangles(lefts[bands.blocks.column], bands.blocks.widths * scale)
        _draw_heads(sheet, bands, groups, starts, widths)
        draw_bands(sheet, bands, tiles, named=not sheet.own)
    reading = f"Groups of {about.row_noun} run down, and groups of {about.column_noun} across."
    return sheet.picture(canvas, f"{reading} {fill_words(sheet)}")


def _columns(sheet: Sheet, panels: list[Bands]) -> list[tuple[Ints, Ints]]:
    """Each panel's column groups and their room. Panels of one summary put a group in the same place."""
    present = [bands.blocks.present("column") for bands in panels]
    sizes = [bands.blocks.groups["column"].sizes for bands in panels]
    if sheet.own or not panels:
        return [(groups, size[groups]) for groups, size in zip(present, sizes, strict=True)]
    shared = np.unique(np.concatenate(present))
    shared = shared[np.argsort(sheet.whole.groups["column"].ranks[shared])]
    return [(shared, np.max(sizes, axis=0)[shared])] * len(panels)


def _draw_heads(sheet: Sheet, bands: Bands, groups: Ints, starts: Floats, widths: Floats) -> None:
    blocks = bands.blocks
    heads = Rectangles(bands.left + starts, np.ones(len(groups)), widths, np.full(len(groups), _HEAD))
    chosen = blocks.chosen(sheet.context.selection, "column")
    tips = [group_tip(blocks, "column", group, sheet.about, chosen[group]) for group in groups]
    add_targets(bands.cell, heads, tips, lambda head: blocks.group_nodes("column", groups[head]))
    stripes, _, swatches = striped(blocks, groups, heads)
    bands.cell.add(stripes.trace(marker_of([SWATCHES[swatch] for swatch in swatches])))

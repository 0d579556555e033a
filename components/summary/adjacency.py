"""The paper's visual adjacency list: a band for each row group, with its blocks from densest to faintest."""

import numpy as np

from ...data.arrays import Floats
from ..canvas import Canvas
from ..picture import Picture
from .blocks import Blocks
from .key import draw_key
from .marks import gap_for
from .sheet import Sheet
from .tiles import draw_bands, fill_words, lay_out_bands


def adjacency_list(sheet: Sheet) -> Picture:
    canvas, about = Canvas(sheet.context.look), sheet.about
    area = draw_key(canvas, sheet.whole, sheet.shown, about)
    panels = lay_out_bands(sheet, canvas, area)
    if panels:
        room = panels[0].room
        gap = gap_for(
            max(np.bincount(bands.blocks.row).max() for bands in panels), room, 4 if sheet.own else 2
        )
        scale = min(_scale(bands.blocks, room, gap) for bands in panels)
    for bands in panels:
        widths = bands.blocks.widths * scale
        draw_bands(
            sheet, bands, bands.rectangles(_lefts(bands.blocks, widths + gap), widths), named=not sheet.own
        )
    reading = (
        f"Bands are groups of {about.row_noun}; blocks are groups of {about.column_noun}, densest first."
    )
    return sheet.picture(canvas, f"{reading} {fill_words(sheet)}")


def _scale(blocks: Blocks, room: float, gap: float) -> float:
    """Pixels for each column, such that the longest band just fits."""
    counts, columns = np.bincount(blocks.row), np.bincount(blocks.row, blocks.widths)
    return float(((room - gap * (counts - 1))[counts > 0] / columns[counts > 0]).min())


def _lefts(blocks: Blocks, steps: Floats) -> Floats:
    order = np.lexsort((blocks.column, -blocks.density, blocks.row))
    starts = np.cumsum(steps[order]) - steps[order]
    rows = blocks.row[order]
    lefts = np.empty(len(order))
    lefts[order] = starts - starts[np.searchsorted(rows, rows)]
    return lefts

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

_LOPSIDED = 12


def adjacency_list(sheet: Sheet, *, roots: bool = False) -> Picture:
    """With `roots`, a block's width follows the square root of its number of columns."""
    canvas, about = Canvas(sheet.context.look), sheet.about
    area = draw_key(canvas, sheet.whole, sheet.shown, about)
    panels = lay_out_bands(sheet, canvas, area)
    units = [bands.blocks.widths ** (0.5 if roots else 1.0) for bands in panels]
    if panels:
        room = panels[0].room
        gap = gap_for(
            max(np.bincount(bands.blocks.row).max() for bands in panels), room, 4 if sheet.own else 2
        )
        scale = min(_scale(bands.blocks, some, room, gap) for bands, some in zip(panels, units, strict=True))
    for bands, some in zip(panels, units, strict=True):
        tiles = bands.rectangles(_lefts(bands.blocks, some * scale + gap), some * scale)
        draw_bands(sheet, bands, tiles, named=not sheet.own)
    reading = (
        f"Bands are groups of {about.row_noun}; blocks are groups of {about.column_noun}, densest first."
    )
    return sheet.picture(canvas, f"{reading} {fill_words(sheet, roots=roots)}")


def is_lopsided(sheet: Sheet) -> bool:
    """Whether one very long band would squeeze the typical row's blocks into slivers."""
    drawn = [(blocks, blocks.present("row")) for blocks in sheet.shown if len(blocks.links)]
    if not drawn:
        return False
    lengths = np.concatenate([np.bincount(blocks.row, blocks.widths)[bands] for blocks, bands in drawn])
    rows = np.concatenate([blocks.groups["row"].sizes[bands] for blocks, bands in drawn])
    return bool(lengths.max() > _LOPSIDED * np.quantile(lengths, 0.5, weights=rows, method="inverted_cdf"))


def _scale(blocks: Blocks, units: Floats, room: float, gap: float) -> float:
    """Pixels for each unit, such that the longest band just fits."""
    counts, lengths = np.bincount(blocks.row), np.bincount(blocks.row, units)
    return float(((room - gap * (counts - 1))[counts > 0] / lengths[counts > 0]).min())


def _lefts(blocks: Blocks, steps: Floats) -> Floats:
    order = np.lexsort((blocks.column, -blocks.density, blocks.row))
    starts = np.cumsum(steps[order]) - steps[order]
    rows = blocks.row[order]
    lefts = np.empty(len(order))
    lefts[order] = starts - starts[np.searchsorted(rows, rows)]
    return lefts

"""The paper's visual adjacency list: a band for each row group, with its blocks from densest to faintest."""

from dataclasses import replace

import numpy as np

from ...data.arrays import Floats, Mask
from ..figure.canvas import Canvas
from ..figure.picture import Picture
from .bands import Bands, lay_out_bands
from .blocks import Blocks
from .figure_legend import draw_legend
from .fills import Fills
from .keys import fill_key, height_key, width_key
from .marks import Rectangles, Text, add_texts, gap_for
from .overview import Overview
from .tiles import draw_bands, fill_words

_LOPSIDED = 4
_WORTH_ROOTS = 1.5
_NARROW = 280
_LEGIBLE = 5
_ELLIPSIS = 9


def adjacency_list(overview: Overview, *, roots: bool = False) -> Picture:
    """Draw the visual adjacency list.

    With `roots`, a block's width follows the square root of its number of columns.
    """
    height, width = height_key(overview), width_key(overview, roots=roots)
    fills, about = Fills(Canvas(overview.context.render, [height, width, fill_key(overview)])), overview.about
    panels = lay_out_bands(overview, fills, height, draw_legend(fills, overview.whole, overview.shown, about))
    units = [bands.blocks.widths ** (0.5 if roots else 1.0) for bands in panels]
    drawn, (scale, gap) = [], _spacing(overview, panels, units) if panels else (0, 0)
    width.fit(lambda columns: scale * columns ** (0.5 if roots else 1.0), 1)
    for bands, some in zip(panels, units, strict=True):
        tiles = bands.rectangles(_lefts(bands.blocks, some * scale + gap), some * scale)
        fits = _cut_short(bands, tiles)
        drawn.append(bands.blocks.where(fits))
        draw_bands(
            overview, fills, replace(bands, blocks=drawn[-1]), tiles.where(fits), named=not overview.own
        )
    first = "fullest" if overview.weighted else "densest"
    reading = f"Each band is a group of {about.row_noun}, and each block a group of {about.column_noun}, {first} first."
    cut = any(len(some.links) < len(bands.blocks.links) for some, bands in zip(drawn, panels, strict=True))
    reading += f" {fill_words(overview, roots=roots)}" + " Dots end a band that is cut short." * cut
    return overview.picture(fills, reading, drawn)


def _spacing(overview: Overview, panels: list[Bands], units: list[Floats]) -> tuple[float, float]:
    """Pixels for each unit, and between blocks. In narrow panels the longest bands give way to legible blocks."""
    room, pairs = panels[0].room, list(zip((bands.blocks for bands in panels), units, strict=True))
    gap = gap_for(max(np.bincount(blocks.row).max() for blocks, _ in pairs), room, 4 if overview.own else 2)
    scale = min(_scale(blocks, some, room, gap) for blocks, some in pairs)
    if panels[0].subplot.box.width >= _NARROW:
        return scale, gap
    # Every band keeps at least its first block.
    widest = max(some[_lefts(blocks, some) < 1e-6].max() for blocks, some in pairs)
    legible = min(_LEGIBLE / np.median(np.concatenate(units)), (room - _ELLIPSIS) / widest)
    return (float(legible), 1) if legible > 1.5 * scale else (scale, gap)


def _cut_short(bands: Bands, tiles: Rectangles) -> Mask:
    """Return which blocks fit, and end each band that is too long with an ellipsis."""
    rows, rights, end = bands.blocks.row, tiles.left + tiles.width, bands.left + bands.room
    long = np.isin(rows, rows[rights > end + 0.01])
    middles = np.unique((tiles.top + tiles.height / 2)[long])
    muted = bands.subplot.render.theme.muted
    add_texts(bands.subplot, [Text(end - _ELLIPSIS + 1, y - 3, "…", muted) for y in middles], size=10)
    return np.asarray(~long | (rights <= end - _ELLIPSIS + 0.01))


def is_lopsided(overview: Overview) -> bool:
    """Whether one very long band would squeeze the typical row's blocks, and square roots would help."""
    drawn = [(blocks, blocks.present("row")) for blocks in overview.shown if len(blocks.links)]
    if not drawn:
        return False
    rows = np.concatenate([blocks.groups["row"].sizes[bands] for blocks, bands in drawn])

    def squeeze(power: float) -> float:
        lengths = np.concatenate([np.bincount(some.row, some.widths**power)[bands] for some, bands in drawn])
        return float(lengths.max() / np.quantile(lengths, 0.5, weights=rows, method="inverted_cdf"))

    return squeeze(1) > max(_LOPSIDED, _WORTH_ROOTS * squeeze(0.5))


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

"""Blocks as partly filled rectangles in bands, as both the adjacency list and the block matrix draw them."""

import numpy as np

from ...data.arrays import Ints
from .bands import Bands, draw_row_names
from .blocks import Blocks
from .fills import Fills
from .marks import CLEAR, Rectangles, add_targets
from .overview import Overview
from .tile_names import name_tiles
from .tooltips import block_tips


def draw_bands(overview: Overview, fills: Fills, bands: Bands, tiles: Rectangles, *, named: bool) -> None:
    """Draw one panel's blocks and row names.

    The traces are the same with any selection, so that the second click of a double-click finds its own.
    """
    subplot, blocks = bands.subplot, bands.blocks
    lit, fill = blocks.lit(overview.context.selection), np.minimum(blocks.density / overview.fullest, 1)
    add_targets(subplot, tiles, block_tips(blocks, overview.about), blocks.nodes, overview.opens, lit=lit)
    subplot.on_region(lambda area: blocks.nodes_of(tiles.touching(area)))
    subplot.shows(blocks.table)
    draw_row_names(overview, bands)
    stripes, owners, swatches = striped(blocks, blocks.column, tiles)
    filled = stripes.height * fill[owners]
    fills.swatches(subplot, stripes, swatches, tint=0.2)
    fills.swatches(
        subplot, stripes._replace(top=stripes.top + stripes.height - filled, height=filled), swatches
    )
    if overview.own:
        # Stripes would hide where one block ends and the next begins.
        paper = subplot.canvas.background
        edge = {
            "width": 0.7,
            "color": subplot.render.theme.muted
            if tiles.width.mean() > 12 and not overview.many_panels
            else paper,
        }
        subplot.add(tiles.trace(CLEAR | {"line": edge}))
    _outline_selection(overview, bands, tiles)
    name_tiles(subplot, blocks, tiles, fill, lit & named)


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


def _outline_selection(overview: Overview, bands: Bands, tiles: Rectangles) -> None:
    """Outline as much of each block as is selected, if nodes of both sides are."""
    blocks, selection = bands.blocks, overview.context.selection
    down = blocks.chosen(selection, "row")[blocks.row] / blocks.heights
    across = blocks.chosen(selection, "column")[blocks.column] / blocks.widths
    chosen = tiles._replace(width=tiles.width * across, height=tiles.height * down).where(down * across > 0)
    bands.subplot.add(
        chosen.trace(CLEAR | {"line": {"width": 1.6, "color": bands.subplot.render.theme.text}})
    )


def fill_words(overview: Overview, *, roots: bool = False) -> str:
    """Return the caption on what a block's size and fill mean."""
    sizes = "Height shows size, width its square root" if roots else "Height and width show sizes"
    scaled = f" (full at {100 * overview.fullest:.2g}%)" if overview.fullest < 1 else ""
    if overview.weighted:
        return f"{sizes}; the fill is the block’s share of its band’s weight{scaled}."
    known = "known " * bool(overview.result.missing == "skip" and overview.result.dataset.missing.nnz)
    return f"{sizes}; the fill is the share of {known}cells linked{scaled}."

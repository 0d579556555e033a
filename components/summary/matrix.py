"""The block matrix: the same blocks, each under its column group, so that bands can be compared straight down."""

import numpy as np

from ...data.arrays import Floats, Ints
from ..figure.canvas import Canvas
from ..figure.group_names import name_forms, shorten_group, shorten_groups
from ..figure.picture import Picture
from ..figure.text import escape, text_width
from .bands import Bands, lay_out_bands, widest_gutter
from .blocks import Blocks
from .figure_legend import draw_legend
from .fills import Fills
from .keys import fill_key, height_key, width_key
from .marks import Rectangles, add_targets, gap_for, non_overlapping, spread
from .overview import Overview
from .tiles import draw_bands, fill_words, striped
from .tooltips import group_tips

_HEAD = 10
_SIZE = 11
_SPACING = 11.5
_LONGEST_NAME = 0.2  # Of the figure's height.
_MANY_COLUMNS = 9


def block_matrix(overview: Overview, *, roots: bool = False) -> Picture:
    """Draw the block matrix.

    With `roots`, a block's width follows the square root of its number of columns.
    """
    height, width = height_key(overview), width_key(overview, roots=roots)
    fills, about = Fills(Canvas(overview.context.render, [height, width, fill_key(overview)])), overview.about
    names, power, area = _room_for_names(overview), 0.5 if roots else 1.0, fills.canvas.area
    room = area.width - widest_gutter(area.width, overview.context.render) - 4
    if not (names and _all_names_fit(overview.shown[0], power, room)):
        area = draw_legend(fills, overview.whole, overview.shown, about)
    panels = lay_out_bands(overview, fills, height, area, top=names + _HEAD + 6)
    columns = [(groups, sizes**power) for groups, sizes in _columns(overview, panels)]
    if panels:
        scale, gap = _spacing([sizes for _, sizes in columns], panels[0].room)
        width.fit(lambda count: scale * count**power, 1)
    for bands, (groups, sizes) in zip(panels, columns, strict=True):
        starts, widths = spread(sizes, scale, gap)
        lefts = np.zeros(len(bands.blocks.stripes))
        lefts[groups] = starts
        tiles = bands.rectangles(lefts[bands.blocks.column], bands.blocks.widths**power * scale)
        heads = Rectangles(
            bands.left + starts, np.full(len(groups), names + 1), widths, np.full(len(groups), _HEAD)
        )
        _draw_ground(fills, bands, heads)
        _draw_heads(overview, fills, bands, groups, heads, names)
        draw_bands(overview, fills, bands, tiles, named=not (overview.own or names))
    reading = f"Groups of {about.row_noun} run down, and groups of {about.column_noun} across."
    return overview.picture(fills, f"{reading} {fill_words(overview, roots=roots)}")


def _columns(overview: Overview, panels: list[Bands]) -> list[tuple[Ints, Ints]]:
    """Each panel's column groups and their room. Panels of one summary put a group in the same place."""
    present = [bands.blocks.present("column") for bands in panels]
    sizes = [bands.blocks.groups["column"].sizes for bands in panels]
    if overview.own or not panels:
        return [(groups, size[groups]) for groups, size in zip(present, sizes, strict=True)]
    shared = np.unique(np.concatenate(present))
    shared = shared[np.argsort(overview.whole.groups["column"].ranks[shared])]
    return [(shared, np.max(sizes, axis=0)[shared])] * len(panels)


def _spacing(panels: list[Floats], room: float) -> tuple[float, float]:
    """The scale and the gap at which every panel's column groups fit."""
    gap = gap_for(max(map(len, panels)), room, 2)
    return min((room - gap * (len(units) - 1)) / units.sum() for units in panels), gap


def _room_for_names(overview: Overview) -> float:
    """Return the height for column names above the matrix, or 0 if they are few or too long."""
    if overview.context.faceted or len(overview.shown[0].present("column")) < _MANY_COLUMNS:
        return 0
    names = [overview.whole.groups["column"].names[group] for group in overview.shown[0].present("column")]
    most = _LONGEST_NAME * overview.context.render.height
    if np.median([text_width(name_forms(name)[-1], _SIZE) for name in names]) > most - 8:
        return 0
    return max(text_width(shorten_group(name, most - 8, _SIZE), _SIZE) for name in names) + 8


def _all_names_fit(blocks: Blocks, power: float, room: float) -> bool:
    """Return whether every column group has room for its name, which makes the legend needless."""
    units = blocks.groups["column"].sizes[blocks.present("column")] ** power
    starts, widths = spread(units, *_spacing([units], room))
    return bool(np.diff(starts + widths / 2).min() >= _SPACING)


def _draw_ground(fills: Fills, bands: Bands, heads: Rectangles) -> None:
    """Draw a faint stripe under each band, to lead the eye across the empty blocks."""
    count, width = len(bands.tops), heads.left[-1] + heads.width[-1] - bands.left
    stripes = Rectangles(np.full(count, bands.left), bands.tops, np.full(count, width), bands.heights)
    fills.outlines(bands.subplot, *stripes.corners(), bands.subplot.render.theme.neutral, 0.09)


def _draw_heads(
    overview: Overview, fills: Fills, bands: Bands, groups: Ints, heads: Rectangles, room: float
) -> None:
    blocks, middles = bands.blocks, heads.left + heads.width / 2
    chosen = blocks.chosen(overview.context.selection, "column")
    tips = group_tips(blocks, "column", groups, overview.about, chosen[groups])
    add_targets(bands.subplot, heads, tips, lambda head: blocks.group_nodes("column", groups[head]))
    stripes, _, swatches = striped(blocks, groups, heads)
    fills.swatches(bands.subplot, stripes, swatches)
    weights = np.bincount(blocks.column, blocks.links, len(chosen))[groups]
    named = non_overlapping(middles, weights, _SPACING) if room else []
    names = shorten_groups([blocks.groups["column"].names[group] for group in groups[named]], room - 3, _SIZE)
    for x, name in zip(middles[named], names, strict=True):
        bands.subplot.text(x, room - 1, escape(name), textangle=-90, yanchor="bottom", font={"size": _SIZE})

"""The name of a block's column group, written inside the block where it can be read."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Mask
from ..figure.box import Box
from ..figure.group_names import name_forms
from ..figure.rgb import text_color_on, translucent
from ..figure.subplot import Subplot
from ..figure.text import escape, text_width, wrap
from .blocks import Blocks
from .marks import CLEAR, Rectangles
from .swatches import SWATCHES, Swatch

_SIZE = 11
_LINE = 12
_LEADING = 13.7
_MOST_LINES = 3
_PAD = 2
_MOST_HIDDEN = 0.6  # Of a block's width, by a name's plain ground. The rest shows how full the block is.


class _Name(NamedTuple):
    """A name placed in a block.

    `color` is "" where the text lies on a texture or across the fill's edge, and so needs a plain ground.
    """

    box: Box
    lines: list[str]
    upright: bool
    color: str


def name_tiles(subplot: Subplot, blocks: Blocks, tiles: Rectangles, fill: Floats, wanted: Mask) -> None:
    """Write the column group's name inside each `wanted` block where it fits."""
    names, text_color, known = [], subplot.render.theme.text, blocks.groups["column"].names
    forms = {group: name_forms(known[group]) for group in np.unique(blocks.column).tolist()}
    uses = Counter(form for some in forms.values() for form in some)
    for block in np.flatnonzero(wanted & (np.minimum(tiles.width, tiles.height) >= _LINE)):
        group, tile = blocks.column[block], Box(*(float(values[block]) for values in tiles))
        swatch = SWATCHES[blocks.stripes[group][0][0]]
        # A briefer form will do, if no other group has it.
        tries = [(form, False) for form in forms[group] if uses[form] == 1] + [(forms[group][0], True)]
        placed = filter(None, (_placed(*form, tile, fill[block], swatch, text_color) for form in tries))
        names += sorted(placed, key=lambda name: (name.upright, not name.color))[:1]
    ground = translucent(subplot.canvas.background, 0.85)
    for upright in (False, True):
        some = [name for name in names if name.upright == upright]
        boxes = Rectangles(*np.array([name.box for name in some]).reshape(-1, 4).T)
        font = {"size": _SIZE, "color": [name.color or text_color for name in some]}
        marker = CLEAR | {"color": [CLEAR["color"] if name.color else ground for name in some]}
        # Only bars can turn their text, so each name sits in a bar of its own size.
        text = {
            "text": ["<br>".join(map(escape, name.lines)) for name in some],
            "textfont": font,
            "textangle": -90 * upright,
        }
        inside = {"textposition": "inside", "insidetextanchor": "middle", "constraintext": "none"}
        subplot.add(boxes.trace(marker) | text | inside)


def _placed(
    name: str, upright: bool, tile: Box, fill: float, swatch: Swatch, text_color: str
) -> _Name | None:
    """Place a name in a block, or return None.

    At the foot of the filled part if it fits there and that is plain, or else at the head of the pale part.
    """
    lines = [name] if upright else _broken(name, tile.width - 6)
    sides = max(text_width(line, _SIZE) for line in lines) + 4, _LINE + _LEADING * (len(lines) - 1)
    width, height = sides[::-1] if upright else sides
    if width > tile.width - 2 * (not upright) or height > tile.height or len(lines) > _MOST_LINES:
        return None
    left = tile.left + min((tile.width - width) / 2, _PAD)
    margin, filled = min((tile.height - height) / 2, _PAD), tile.height * fill
    if filled >= height + margin - 2 and not swatch.texture:
        box = Box(left, tile.top + tile.height - margin - height, width, height)
        return _Name(box, lines, upright, text_color_on(swatch.color))
    clear = tile.height - filled >= height + margin - 2
    if not clear and (len(lines) > 1 or width > _MOST_HIDDEN * tile.width):
        return None
    return _Name(Box(left, tile.top + margin, width, height), lines, upright, text_color if clear else "")


def _broken(name: str, width: float) -> list[str]:
    """Break a name into lines, after its commas or else between words. One with a trait stays whole."""
    if text_width(name, _SIZE) <= width or " · " in name:
        return [name]
    parts = re.split(r"(?<=,) (?!…)", name)
    return parts if len(parts) > 1 else wrap(name, width, _SIZE)

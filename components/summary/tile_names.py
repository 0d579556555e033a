"""The name of a block's column group, written inside the block where it can be read."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Mask
from ..cell import Box, Cell
from ..palette import ink_on, translucent
from ..text import escape, text_width
from .blocks import Blocks
from .marks import CLEAR, Rectangles
from .swatches import SWATCHES, Swatch

_SIZE = 10.5
_LINE = 12
_PAD = 2


class _Name(NamedTuple):
    """`color` is "" where the text lies on a texture or across the fill's edge, and so needs a plain ground."""

    box: Box
    text: str
    upright: bool
    color: str


def name_tiles(cell: Cell, blocks: Blocks, tiles: Rectangles, fill: Floats, wanted: Mask) -> None:
    names, ink, known = [], cell.look.theme.ink, blocks.groups["column"].names
    halves = Counter(half for name in known for half in name.split(" · "))
    for block in np.flatnonzero(wanted & (np.minimum(tiles.width, tiles.height) >= _LINE)):
        group, tile = blocks.column[block], Box(*(float(values[block]) for values in tiles))
        swatch = SWATCHES[blocks.stripes[group][0][0]]
        # Half of a name will do, if no other group has it.
        forms = [known[group], *(half for half in known[group].split(" · ") if halves[half] == 1)]
        tries = (_placed(name, tile, fill[block], swatch, ink) for name in forms)
        names += sorted(filter(None, tries), key=lambda name: name.upright)[:1]
    ground = translucent(cell.canvas.background, 0.85)
    for upright in (False, True):
        some = [name for name in names if name.upright == upright]
        boxes = Rectangles(*np.array([name.box for name in some]).reshape(-1, 4).T)
        font = {"size": _SIZE, "color": [name.color or ink for name in some]}
        marker = CLEAR | {"color": [CLEAR["color"] if name.color else ground for name in some]}
        # Only bars can turn their text, so each name sits in a bar of its own size.
        text = {"text": [escape(name.text) for name in some], "textfont": font, "textangle": -90 * upright}
        inside = {"textposition": "inside", "insidetextanchor": "middle", "constraintext": "none"}
        cell.add(boxes.trace(marker) | text | inside)


def _placed(name: str, tile: Box, fill: float, swatch: Swatch, ink: str) -> _Name | None:
    """At the foot of the filled part if it fits there and that is plain, or else at the head of the pale part."""
    length = text_width(name[:200], _SIZE) + 4
    upright = length > tile.width - 2
    width, height = (_LINE, length) if upright else (length, _LINE)
    if height > tile.height:
        return None
    left = tile.left + min((tile.width - width) / 2, _PAD)
    margin, filled = min((tile.height - height) / 2, _PAD), tile.height * fill
    if filled >= height + margin - 2 and not swatch.texture:
        box = Box(left, tile.top + tile.height - margin - height, width, height)
        return _Name(box, name, upright, ink_on(swatch.color))
    clear = tile.height - filled >= height + margin - 2
    return _Name(Box(left, tile.top + margin, width, height), name, upright, ink if clear else "")

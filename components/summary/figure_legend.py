"""The figure's own legend of column groups, with their textures, so that an exported figure has it too."""

from dataclasses import dataclass

import numpy as np

from ...data.about import About
from ..figure.box import Box
from ..figure.group_names import shorten_groups
from ..figure.legend import Entry as LegendEntry
from ..figure.legend import LegendGroup
from ..figure.text import capitalised, text_width
from .blocks import Blocks
from .fills import Fills
from .marks import Rectangles, Text, add_targets, add_texts
from .swatches import GREY, SWATCHES
from .tooltips import group_tips

_LINE = 17
_SIZE = 11
_SWATCH = 13


@dataclass(frozen=True)
class _Entry:
    swatch: int
    text: str
    x: float
    line: int


def draw_legend(fills: Fills, whole: Blocks, shown: list[Blocks], about: About) -> Box:
    """Draw the legend of column groups along the bottom, and return the room left above it."""
    used = sorted(
        {swatch for some in shown for group in np.unique(some.column) for swatch, _ in some.stripes[group]}
    )
    group_of = {stripes[0][0]: group for group, stripes in enumerate(whole.stripes)}
    names = {swatch: whole.groups["column"].names[group_of[swatch]] for swatch in used if swatch != GREY}
    names |= {GREY: "all other groups"} if GREY in used else {}
    title, canvas, area = capitalised(about.column_noun), fills.canvas, fills.canvas.area
    values = [LegendEntry(name, SWATCHES[swatch].color, "square") for swatch, name in names.items()]
    canvas.contents.legend, title = (
        [LegendGroup(title, values), *canvas.contents.legend],
        canvas.retitled(title),
    )
    entries = _fitted(names, text_width(title, _SIZE, bold=True) + 9, area)
    height = (entries[-1].line + 1) * _LINE if entries else 0
    subplot = canvas.subplot(Box(area.left, area.top + area.height - height, area.width, max(height, 1)))
    if not entries:
        return area
    x, y = (
        np.array([entry.x for entry in entries]),
        np.array([(entry.line + 0.5) * _LINE for entry in entries]),
    )
    side, text_color = np.full(len(entries), float(_SWATCH)), canvas.render.theme.text
    fills.swatches(subplot, Rectangles(x, y - side / 2, side, side), np.array(list(names)))
    texts = [
        Text(entry.x + _SWATCH + 3, middle, entry.text, text_color)
        for entry, middle in zip(entries, y, strict=True)
    ]
    add_texts(subplot, [Text(0, _LINE / 2, title, text_color)], bold=True)
    add_texts(subplot, texts)
    groups = [group_of[entry.swatch] for entry in entries if entry.swatch != GREY]
    areas = Rectangles(x, y - side / 2, np.array([_width(e.text) - 8 for e in entries]), side)
    tips = group_tips(whole, "column", np.array(groups, int), about)
    add_targets(
        subplot, areas.where(np.arange(len(groups))), tips, lambda at: whole.group_nodes("column", groups[at])
    )
    return area.inset(bottom=height + 8)


def _fitted(names: dict[int, str], indent: float, area: Box) -> list[_Entry]:
    """Lay out the entries, shortening names until they take at most a fifth of the height."""
    for longest in (260, 190, 150, 120, 95, 75):
        entries, x, line = [], indent, 0
        for swatch, text in zip(names, shorten_groups(list(names.values()), longest, _SIZE), strict=True):
            if x and x + _width(text) - 10 > area.width:
                x, line = 0.0, line + 1
            entries.append(_Entry(swatch, text, x, line))
            x += _width(text)
        if (line + 1) * _LINE <= area.height / 5:
            break
    return entries


def _width(text: str) -> float:
    return _SWATCH + 13 + text_width(text, _SIZE)

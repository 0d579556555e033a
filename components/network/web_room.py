"""How many of a web's nodes are named, and how long their names may be."""

import numpy as np

from ...data.arrays import SIDES, Side
from ..context import Context
from ..figure.figure_style import TEXT_PIXELS
from ..figure.text import shorten, text_width
from .web_layout import LEADING, SMALLEST_NAME, Frame, thickness
from .web_table import ranked

_POOLED_PITCH = 16  # Once most nodes are pooled anyway, fewer and larger names serve better.
_LEADERS, _STRIP, _POOL = 37, 20, 44


def name_rooms(context: Context, frame: Frame) -> dict[Side, float]:
    """Return how long each side's names may be. In print, a side that has room to wrap leaves the other more."""
    if not context.render.style:
        return dict.fromkeys(SIDES, frame.depth * (0.2 if context.faceted else 0.3))
    whole = min(
        (0.5 if len(context.panels) > 2 else 0.62) * frame.depth,
        max(0.92 * frame.depth - _LEADERS - _STRIP * len(context.panels), 100),
    )
    names = {side: _names(context, side, frame.length) for side in SIDES}
    few, many = sorted(SIDES, key=lambda side: len(names[side]))
    widest = {s: max(_POOL, *(text_width(name[:100], TEXT_PIXELS) + 1 for name in names[s])) for s in SIDES}
    word = max(text_width(word, TEXT_PIXELS) for name in names[few] for word in name[:100].split() or [""])
    wrapped = max(0.6 * widest[few], word + 1, _POOL) if len(names[few]) < len(names[many]) else np.inf
    room = min(widest[few], max(whole - widest[many], min(wrapped, whole / 2)))
    return {few: room, many: whole - room}


def most_boxes(context: Context, frame: Frame) -> dict[Side, int]:
    """Return how many boxes each side may have, with the pool."""
    if context.render.style:
        return {
            side: _fitting(context, side, frame, room) for side, room in name_rooms(context, frame).items()
        }
    fit = int(frame.length / (SMALLEST_NAME * LEADING))
    most = max(np.count_nonzero(context.dataset.degrees(side)) for side in SIDES)
    return dict.fromkeys(SIDES, max(fit if most <= fit else int(frame.length / _POOLED_PITCH), 3))


def _names(context: Context, side: Side, length: float) -> list[str]:
    """Return the names that would fit if each took one line."""
    most = int(length / (TEXT_PIXELS * LEADING))
    return list(context.dataset.names(side)[ranked(context, side, most)[: most + 1]])


def _fitting(context: Context, side: Side, frame: Frame, room: float) -> int:
    names = [shorten(name, room, TEXT_PIXELS, lines=2) for name in _names(context, side, frame.length)]
    ends = np.cumsum(thickness(names, TEXT_PIXELS))
    if ends[-1] <= frame.length:
        return len(names)
    # Some room stays spare, so that names can stand near their boxes.
    usual = np.searchsorted(ends, 0.85 * frame.length)
    added = min(context.added_names(side).sum(), np.searchsorted(ends, frame.length - ends[0]))
    return max(int(max(usual, added + 1)), 3)

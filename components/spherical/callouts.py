"""Names in two columns that follow a circle, each tied to its node by a thin line.

Nodes crowd at a few angles, where the usual placement beside a marker has room for only one or two names.
Lengths here are pixels from the centre of the circles, with y up.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats
from ..figure.labels import Label
from ..figure.name_columns import fitting
from ..figure.subplot import Subplot
from ..figure.text import shorten, text_width
from .stacks import TURN, cartesian

_LINE = 13.0
_GAP = 17.0
_WIDEST = 160.0
_STUB = 95.0
_MOST_TRIED = 80
_SURE = 12  # So many of the first names show even if they have to be cut.


class _Column(NamedTuple):
    """`sign` is 1 for the right half, and −1 for the left."""

    sign: int
    labels: list[Label]
    heights: Floats


def callouts_inside(subplot: Subplot, labels: Sequence[Label], radius: float, *, heaped: bool) -> list[Label]:
    """Return the labels that have a place inside a circle, each with its offset.

    `labels` come most important first. `radius` is in the map's units.

    Names fan out from `heaped` nodes. On a full circle they keep close, or their lines could not be followed.
    """
    reach, line = radius * subplot.pixels_per_unit - _GAP, _LINE * subplot.scale

    def half_chords(column: _Column) -> Floats:
        return np.asarray(np.sqrt(reach**2 - (np.abs(column.heights) + line / 2) ** 2))

    def level(label: Label) -> float:
        return reach * label.y / math.hypot(label.x, label.y)

    # Toward the top and bottom the circle narrows, and the columns end where a typical name would not fit.
    typical = np.quantile([_width(label.text, label) for label in labels[:_MOST_TRIED]] or [0], 0.7) + 11
    end = float(np.sqrt(np.clip(reach**2 - typical**2, (0.55 * reach) ** 2, (0.82 * reach) ** 2)))
    limits = -end, end

    def rooms(column: _Column, opposite: _Column) -> Floats:
        # A name may cross the middle, as far as the names opposite leave room.
        spare = (half_chords(opposite) - [_width(label.text, label) for label in opposite.labels]).clip(0)
        beside = np.abs(column.heights[:, None] - opposite.heights) < line
        across = np.where(beside, spare, np.inf).min(axis=1, initial=np.inf)
        return np.asarray(half_chords(column) + np.minimum(across, half_chords(column)) - 11)

    columns = [
        _column(labels, sign, level, limits, (0.33 if heaped else 0.08) * reach, line) for sign in (1, -1)
    ]
    for side in (0, 1):
        columns[side] = _without_stubs(columns[side], rooms(columns[side], columns[1 - side]), labels[:_SURE])
    return [
        label
        for column, opposite in zip(columns, columns[::-1], strict=True)
        for label in _set(subplot, column, half_chords(column), rooms(column, opposite), -column.sign, labels)
    ]


def callouts_outside(subplot: Subplot, labels: Sequence[Label], radius: float, tips: Floats) -> list[Label]:
    """Return the labels that have a place outside a circle, clear of its stacks, which end at `tips`."""
    scale, line = subplot.pixels_per_unit, _LINE * subplot.scale
    stacks = np.linspace(tips / np.hypot(*tips.T)[:, None] * radius, tips, 5).reshape(-1, 2)
    outline = np.vstack([stacks, cartesian(np.linspace(0, TURN, 360), radius)]) * scale
    limits, placed = (subplot.view.bottom * scale + line / 2, subplot.view.top * scale - line / 2), []
    for sign, wall in ((1, subplot.view.right), (-1, subplot.view.left)):
        column = _column(
            labels, sign, lambda label: 1.05 * scale * label.y, limits, 0.3 * radius * scale, line
        )
        beside = np.abs(column.heights[:, None] - outline[:, 1]) < 2 * line
        starts = np.where(beside, sign * outline[:, 0], 0).max(axis=1, initial=0) + _GAP
        # A name that began nearer the middle than its node would be crossed by its own line.
        starts = np.maximum(starts, [sign * label.x * scale + _GAP / 2 for label in column.labels])
        placed += _set(subplot, column, starts, abs(wall) * scale - starts - 4, sign, labels)
    return placed


def _column(
    labels: Sequence[Label],
    sign: int,
    level: Callable[[Label], float],
    limits: tuple[float, float],
    stray: float,
    line: float,
) -> _Column:
    """Takes each name of that half in turn, unless that would move any more than `stray` from its `level`."""
    half = [label for label in labels if (label.x >= 0) == (sign > 0)][:_MOST_TRIED]
    wanted = np.array([level(label) for label in half]).clip(limits[0] - stray / 2, limits[1] + stray / 2)
    kept, heights = fitting(wanted, limits, line, stray, sum(label.chosen for label in half))
    return _Column(sign, [half[index] for index in kept], heights)


def _without_stubs(column: _Column, rooms: Floats, sure: Sequence[Label]) -> _Column:
    """Drop the labels that would be cut very short, except the `sure` ones."""
    kept = [
        index
        for index, (label, room) in enumerate(zip(column.labels, rooms, strict=True))
        if label in sure or min(_width(label.text, label), _STUB) <= room
    ]
    return _Column(column.sign, [column.labels[index] for index in kept], column.heights[kept])


def _width(text: str, label: Label) -> float:
    return text_width(text, label.size, bold=label.bold)


def _set(
    subplot: Subplot, column: _Column, starts: Floats, rooms: Floats, way: int, among: Sequence[Label]
) -> list[Label]:
    """Give a column's labels their offsets. The text runs to the right if `way` is 1, and to the left if it is −1."""
    names, scale, placed = [label.text for label in among], subplot.pixels_per_unit, []
    for label, start, height, room in zip(column.labels, starts, column.heights, rooms, strict=True):
        whole = label.brief if label.brief and _width(label.text, label) > room else label.text
        text = shorten(whole, min(room, _WIDEST * subplot.scale), label.size, bold=label.bold, among=names)
        right = column.sign * start + way * (_width(text, label) / 2 + 2) - label.x * scale
        if subplot.render.style and text != whole:
            placed.append(label)  # In print it looks for a place where it can stand whole.
        else:
            placed.append(
                replace(label, shown=text, offset=(right, label.y * scale - height), insistent=True)
            )
    return placed

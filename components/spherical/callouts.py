"""Names in two columns that follow a circle, each tied to its node by a thin line.

Nodes crowd at a few angles, where the usual placement beside a marker has room for only one or two names.
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import isotonic_regression

from ...data.arrays import Floats
from ..cell import Cell
from ..labels import Label
from ..palette import translucent
from ..text import escape, shorten, text_width
from ..turning import segments

LINE = 13.0  # Lengths are pixels, from the centre of the circles, with y up.
_GAP = 17.0
_WIDEST = 150.0
_MOST_TRIED = 80


def call_out(cell: Cell, labels: Sequence[Label], radius: float, *, inside: bool) -> None:
    """`labels` come most important first. `radius`, in the map's units, is what they must keep clear of."""
    scale = cell.pixels_per_unit
    reach = radius * scale + (-_GAP if inside else _GAP)
    edge = LINE / 2 + 1
    limits = (cell.view.bottom * scale + edge, cell.view.top * scale - edge)
    limits = (-0.8 * reach, 0.8 * reach) if inside else limits
    for sign, wall in ((1, cell.view.right), (-1, cell.view.left)):
        half = [label for label in labels if (label.x >= 0) == (sign > 0)][:_MOST_TRIED]
        wanted = np.array([reach * label.y / np.hypot(label.x, label.y) for label in half]).clip(*limits)
        kept, heights = _fitting(wanted, limits, reach * (0.42 if inside else 0.25))
        # A line of text has height, and it is its corner that must clear the circle.
        corners = np.abs(heights) + (edge if inside else -edge)
        widths = np.sqrt(np.maximum(reach**2 - corners.clip(0) ** 2, 0)).clip(8)
        rooms = widths - 3 if inside else abs(wall) * scale - widths - 4
        ends = np.column_stack([sign * widths, heights]) / scale
        _draw(cell, [half[index] for index in kept], ends, rooms, -sign if inside else sign)


def spread(wanted: Floats, limits: tuple[float, float]) -> Floats:
    """The nearest heights, in the same order and within the limits, that are a line apart."""
    order = np.argsort(wanted, kind="stable")
    steps = np.arange(len(wanted)) * LINE
    heights = np.empty(len(wanted))
    heights[order] = (
        isotonic_regression(wanted[order] - steps).x.clip(limits[0], limits[1] - steps[-1]) + steps
    )
    return heights


def _fitting(wanted: Floats, limits: tuple[float, float], stray: float) -> tuple[list[int], Floats]:
    """Takes each name in turn, unless that would move any of them more than `stray` from its node."""
    kept: list[int] = []
    heights: Floats = np.empty(0)
    for index in range(len(wanted)):
        if len(kept) * LINE > limits[1] - limits[0]:
            break
        trial = spread(wanted[[*kept, index]], limits)
        if np.abs(trial - wanted[[*kept, index]]).max() <= stray:
            kept, heights = [*kept, index], trial
    return kept, heights


def _draw(cell: Cell, labels: Sequence[Label], ends: Floats, rooms: Floats, way: int) -> None:
    """The text runs from `ends` to the right if `way` is 1, and to the left if it is −1."""
    if not labels:
        return
    theme = cell.look.theme
    line = {"width": 0.7, "color": translucent(theme.muted, 0.6)}
    cell.add(
        segments(np.array([(label.x, label.y) for label in labels]), ends) | {"mode": "lines", "line": line}
    )
    halo = ", ".join([f"0 0 2px {cell.canvas.background}"] * 4)
    for label, (x, y), room in zip(labels, ends.tolist(), rooms, strict=True):
        text = shorten(label.text, min(room, _WIDEST), label.size, bold=label.bold)
        font = {"size": label.size, "shadow": halo, "weight": 700 if label.bold else 400}
        font["style"] = "italic" if label.italic else "normal"
        shift = way * (text_width(text, label.size, bold=label.bold) / 2 + 2)
        cell.text(x, y, escape(text), xshift=shift, font=font, name="label")

"""Choosing the names that fit on a map, and where each goes, so that none overlaps another."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from .picture import Reaction
from .text import shorten, text_width

_GAP = 2.0
_MOST_TRIED = 500
_MOST_RETRIED = 3
_TOUCHING = 0.02  # The share of a label that may lie on markers.
_BESIDE = (8, 3)  # A marker this near a label, across and down, seems to be the one named.
# Directions from the marker, best first; y runs down.
_DIRECTIONS = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
_LEADERS = (12, 24, 40)  # Their lengths, in pixels.
_LONG_LEADERS = (60, 90)
_MOST_LED = 40


@dataclass(frozen=True)
class Label:
    """A name beside the marker at (x, y), in the subplot's units. `radius` is the marker's, in pixels.

    `toward` is the preferred direction, with y up. An `insistent` label may cover markers, never a label.
    `brief` is shown where the text has no clear place. A label with `click` is a title, and may be longer.
    One that the user has `chosen` is not cut short, and one that was dragged has its centre at `offset`.
    """

    x: float
    y: float
    text: str
    radius: float = 4.0
    color: str | None = None
    size: float = 11.0
    bold: bool = False
    italic: bool = False
    insistent: bool = False
    toward: tuple[float, float] | None = None
    brief: str = ""
    chosen: bool = False
    offset: tuple[float, float] | None = None
    click: Callable[[], Reaction] | None = None


class Placed(NamedTuple):
    """A placed label: its text as shown, its centre's offset in pixels (y down), and whether it covers marks."""

    label: Label
    text: str
    right: float
    down: float
    covers: bool = False


class LabelPlacer:
    """Places labels greedily, on a bitmap of the pixels that markers, lines and labels occupy.

    With `leaders`, the first labels may stand away from their markers, at the end of a line.
    """

    def __init__(self, width: float, height: float, *, leaders: bool = False) -> None:
        self._leaders = leaders
        shape = (max(int(height), 1), max(int(width), 1))
        self._markers, self._labels = np.zeros(shape, bool), np.zeros(shape, bool)
        self._lines = np.zeros(shape, bool)

    def add_markers(self, x: Floats, y: Floats, radius: Floats) -> None:
        for left, right, top, bottom in np.column_stack([x - radius, x + radius, y - radius, y + radius]):
            if right > 0 and bottom > 0:
                self._markers[max(int(top), 0) : int(bottom) + 1, max(int(left), 0) : int(right) + 1] = True

    def add_lines(self, starts: Floats, ends: Floats) -> None:
        """Mark lines that labels should avoid where they can. Each end is an (x, y)."""
        height, width = self._lines.shape
        x, y = np.linspace(starts, ends, max(width, height) // 2).reshape(-1, 2).T
        seen = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        self._lines[y[seen].astype(int), x[seen].astype(int)] = True

    def place(self, labels: Sequence[Label], x: Floats, y: Floats, most: int) -> list[Placed]:
        """Place at most `most` labels without overlap.

        `labels` come most important first, with their markers at the pixels (x, y).
        """
        height, width = self._labels.shape
        order = np.flatnonzero((x >= 0) & (x < width) & (y >= 0) & (y < height))[:_MOST_TRIED].tolist()
        empty, names = self._labels, [labels[index].text for index in order]

        led = {index for rank, index in enumerate(order) if rank < _MOST_LED or labels[index].chosen}

        def attempt(indices: list[int]) -> tuple[dict[int, Placed], Mask]:
            self._labels, placed = empty.copy(), dict[int, Placed]()
            for index in indices:
                if len(placed) < most and (
                    one := self._place_one(
                        labels[index], x[index], y[index], names, self._leaders and index in led
                    )
                ):
                    placed[index] = one
            return placed, self._labels

        placed, taken = attempt(order)
        # Of a few names, one that was crowded out often fits if it chooses first, at no cost to the others.
        missing = [index for index in order if index not in placed]
        for index in missing if len(order) <= most and len(missing) <= _MOST_RETRIED else ():
            promoted = [index, *(other for other in order if other != index)]
            again, its = attempt(promoted)
            if again.keys() > placed.keys():
                placed, taken, order = again, its, promoted
        self._labels = taken
        return [placed[index] for index in sorted(placed)]

    def _place_one(self, label: Label, x: float, y: float, names: Sequence[str], led: bool) -> Placed | None:
        height, width = self._labels.shape
        longest = (
            width * 0.9 if label.chosen else min((20.5 if label.click else 15.5) * label.size, width * 0.55)
        )
        texts = [
            shorten(text, longest, label.size, bold=label.bold, among=names)
            for text in (label.text, label.brief)
            if text
        ]
        widths = {text: text_width(text, label.size, bold=label.bold) for text in texts}
        best = None
        for text, (across, down), leader in _places(label, list(widths), led):
            half_width, half_height = widths[text] / 2 + 1, label.size * 0.6
            reach = (label.radius + _GAP + leader) * (0.7 if across and down else 1.0)
            right, below = across * (reach + half_width), down * (reach + half_height)
            if label.offset:
                right = float(np.clip(label.offset[0], half_width - x, width - half_width - x - 0.01))
                below = float(np.clip(label.offset[1], half_height - y, height - half_height - y - 0.01))
            left, top = x + right - half_width, y + below - half_height
            if left < 0 or top < 0 or left + 2 * half_width >= width or top + 2 * half_height >= height:
                continue
            area = np.s_[
                int(top) : int(top + 2 * half_height) + 1, int(left) : int(left + 2 * half_width) + 2
            ]
            if self._labels[area].any():
                continue
            line = self._leader(x, y, area) if leader or label.offset else None
            if leader and line and self._labels[line].any():
                continue
            covered, crossed = self._markers[area].mean(), self._lines[area].mean()
            unclear = not leader and label.toward is None and self._beside_another(area, x, y, label.radius)
            cost = (covered > _TOUCHING, unclear, text != texts[0], leader, covered + crossed)
            if best is None or cost < best[0]:
                best = (cost, text, area, right, below, line)
            if not any(cost) or label.offset or (leader and not any(best[0][:3])):
                break
        if best is None:
            return None
        (on_markers, *_), text, area, right, below, line = best
        if on_markers and not label.insistent:
            return None
        self._labels[area] = True
        if line:
            self._labels[line] = True
        return Placed(label, text, right, below, covers=bool(on_markers or self._lines[area].any()))

    def _leader(self, x: float, y: float, area: tuple[slice, slice]) -> tuple[Ints, Ints]:
        """Return the rows and columns of the pixels from a marker to the nearest point of its label."""
        end = [min(max(at, span.start), span.stop - 1) for at, span in zip((y, x), area, strict=True)]
        rows, columns = np.linspace((y, x), end, 40).astype(int).T
        return rows.clip(0, len(self._labels) - 1), columns.clip(0, self._labels.shape[1] - 1)

    def _beside_another(self, area: tuple[slice, slice], x: float, y: float, radius: float) -> bool:
        top, left = max(area[0].start - _BESIDE[1], 0), max(area[1].start - _BESIDE[0], 0)
        near = self._markers[top : area[0].stop + _BESIDE[1], left : area[1].stop + _BESIDE[0]].copy()
        down, across = (
            np.s_[max(int(at - radius) - 1, 0) : max(int(at + radius) + 2, 0)] for at in (y - top, x - left)
        )
        near[down, across] = False
        return bool(near.any())


def _places(label: Label, texts: Sequence[str], led: bool) -> Iterator[tuple[str, tuple[int, int], int]]:
    """Yield each text, direction and leader's length to try, the nearest first."""
    for leader in (0, *_LEADERS * led, *_LONG_LEADERS * label.chosen):
        yield from ((text, way, leader) for text in texts for way in _directions(label))


def _directions(label: Label) -> Sequence[tuple[int, int]]:
    if label.toward is None:
        return _DIRECTIONS
    right, up = label.toward
    return sorted(_DIRECTIONS, key=lambda way: (way[1] * up - way[0] * right) / np.hypot(*way))[:3]

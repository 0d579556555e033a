"""A name on a map, the forms in which it can be written, and the places that it can take."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ...data.arrays import Floats
from .picture import Reaction
from .text import BREAK, shorten, text_width

_GAP = 2.0
# Directions from the marker, best first; y runs down.
_DIRECTIONS = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)], float)
_TURNS = np.exp(2j * np.pi * np.arange(24) / 24)
_LEADERS = (8, 14, 22, 31, 42, 54, 68, 84, 102, 125, 150, 180, 220, 270)
_NUDGES = (0, 2, 4, 7, 10, *_LEADERS[1:])
# Costs are in pixels of leader line.
_WRAPPED, _BRIEF = 14, 18


@dataclass(frozen=True)
class Label:
    """A name beside the marker at (x, y), in the subplot's units.

    Attributes:
        radius: the marker's, in pixels. With none the label is a title, and gets no leader line.
        insistent: it may lie on small markers if there is no free space near.
        toward: the preferred direction, with y up.
        brief: shown where the text has no clear place.
        chosen: the user asked for it, so it is not cut short and goes as far as it must.
        offset: where its centre belongs, in pixels with y down. A chosen one gives way, and another is left out.
        shown: the text to write at `offset`, if that is not the whole.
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
    shown: str = ""
    click: Callable[[], Reaction] | None = None

    def forms(self, width: float, among: Sequence[str], *, wraps: bool) -> dict[str, float]:
        """Return each way to write it in a subplot of that width, with its cost."""
        if self.shown and not self.chosen:
            return {self.shown: 0}
        most = min((20.5 if self.click else 15.5) * self.size, width * (0.75 if wraps else 0.55))
        most = width * 0.9 if self.chosen else most

        def fitted(text: str, room: float, lines: int = 1) -> str:
            return shorten(text, room, self.size, bold=self.bold, among=among, lines=lines)

        texts = {fitted(self.text, most, 4 if self.chosen else 1 + wraps): 0}
        if wraps and not self.offset and (long := text_width(self.text, self.size, bold=self.bold)) > 85:
            texts.setdefault(fitted(self.text, min(0.72 * long, most), 2), 0)
        if self.brief and not self.chosen:
            texts.setdefault(fitted(self.brief, most, 1 + wraps), _BRIEF)
        cuts = min(text.count("…") for text in texts)
        return {
            text: cost + _WRAPPED * (BREAK in text)
            for text, cost in texts.items()
            if not wraps or text.count("…") == cuts
        }

    def half(self, text: str) -> Floats:
        """Return half the width and height of one of its forms."""
        width = text_width(text, self.size, bold=self.bold)
        return np.array([width / 2 + 1, self.size * (0.58 + 0.62 * text.count(BREAK))])

    def places(self, half: Floats, reach: float) -> tuple[Floats, Floats]:
        """Return the offsets that its centre can take with a leader line of at most `reach`, and their costs."""
        if self.offset:
            ways, lengths = _rings(_NUDGES if self.chosen else (0,))
            return self.offset + ways * lengths[:, None], 10 * lengths
        units = _DIRECTIONS / np.hypot(*_DIRECTIONS.T)[:, None]
        ways, lengths = _rings(tuple(length for length in _LEADERS if length <= reach))
        sides = np.vstack([_DIRECTIONS, (2.5 * ways).clip(-1, 1)])
        ways, lengths = np.vstack([units, ways]), np.append(np.zeros(len(units)), lengths)
        offsets = ways * (self.radius + _GAP + lengths[:, None]) + sides * half
        if self.toward is None:
            return offsets, lengths + 4 * (lengths > 0) + 1e-3 * np.arange(len(ways))
        along = ways @ (self.toward[0], -self.toward[1]) / (np.hypot(*self.toward) or 1)
        kept = along > 0.38
        return offsets[kept], (lengths + 4 * (lengths > 0) - 0.1 * along)[kept]


@cache
def _rings(lengths: tuple[int, ...]) -> tuple[Floats, Floats]:
    """Return a direction and a length for each point on circles of those radii."""
    turns = np.tile(_TURNS, len(lengths))
    return np.column_stack([turns.real, turns.imag]), np.repeat(np.array(lengths, float), len(_TURNS))

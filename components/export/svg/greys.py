"""Greyscale: a legend's categories as shapes of markers, textures of areas and dashes of lines."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...color.palette import OTHER
from ...figure.legend import Entry, Key, LegendGroup, Ramp
from ...figure.render_options import LIGHT
from ...figure.rgb import luma, ramp, to_hex, to_rgb

OPEN = 255
_DARK, _MID, _PALE, _OTHERS = 30, 140, 225, 200
_SHAPES = {
    "circle": ("circle", "square", "triangle-up", "star"),
    "diamond": ("diamond", "triangle-down", "cross", "x"),
}
_TONES = (_DARK, OPEN, _MID, 205)
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
# These also colour axes, links and what is faded, so they keep their own lightness.
_NEUTRAL = (OTHER, LIGHT.text, LIGHT.muted, LIGHT.neutral, LIGHT.faint, LIGHT.linked, LIGHT.missing)


class Texture(NamedTuple):
    """A level of grey from 0 to 255, under a hatch of `patterns.py` or none."""

    ground: float
    hatch: str = ""


# The first ten have none of the hatches that a summary lays over its colours.
_TEXTURES = (
    *(Texture(50), Texture(_PALE, "\\"), Texture(165), Texture(_PALE, "-"), Texture(50, "\\")),
    *(Texture(105), Texture(_PALE, "#"), Texture(50, "-"), Texture(150, "\\"), Texture(150, "-")),
    *(Texture(ground, hatch) for ground, hatch in product((_PALE, 50, 150), "/.|x+")),
)


class Greys:
    """What stands in for each colour of a legend.

    Attributes:
        markers: the symbol and level, by the symbol and colour that it has in colour. Any symbol is "".
        areas, lines: the texture, and the level and dash, by colour.
    """

    def __init__(self, legend: Sequence[LegendGroup]) -> None:
        self.markers: dict[tuple[str, str], tuple[str, float]] = {}
        self.areas = {LIGHT.missing: Texture(_PALE, "/")}
        self.lines: dict[str, tuple[float, str]] = {}
        self._ramps = [item for group in legend for item in group.entries if isinstance(item, Ramp)]
        for group in (group for group in legend if not isinstance(group, Key)):
            entries = [one for one in group.entries if isinstance(one, Entry) and one.label and one.symbol]
            entries = [one for one in entries if one.color not in _NEUTRAL]
            # So many are a scale, which goes from light to dark as it is.
            if len(entries) <= len(_TEXTURES) and not _is_scale(entries):
                self._add(entries)

    def plain(self, color: str) -> Texture:
        """Return the grey of a colour that is no category's. The two ends of a scale stay apart."""
        rgb = to_rgb([color])[0]
        for scale in self._ramps if color not in _NEUTRAL and np.ptp(rgb) > 2 else ():
            steps = to_rgb(ramp(scale.colors, 256))
            gaps, levels = np.abs(steps - rgb).max(axis=1), luma(steps)
            if gaps.min() <= 3 and np.ptp(levels) > abs(levels[-1] - levels[0]) + 10:
                share = int(gaps.argmin()) / 255
                if scale.signed:
                    return Texture(round(250 - 400 * abs(share - 0.5), -1), "/" * (share < 0.45))
                return Texture(20 + 190 * share)
        return Texture(_OTHERS if color == OTHER else float(luma(rgb)))

    def _add(self, entries: Sequence[Entry]) -> None:
        symbols = [entry.symbol for entry in entries]
        for rank, entry in enumerate(entries):
            symbol, color = entry.symbol, entry.color
            if len(set(symbols)) > 1 and "line" not in symbols:
                look = symbol, _TONES[(symbols[:rank].count(symbol) + symbols.index(symbol)) % 4]
            else:
                symbol = symbol if symbol in _SHAPES else "circle"
                # Twelve differ, and neighbours in both shape and tone. Two or three need no shapes.
                look = _SHAPES[symbol][rank % 4 * (len(entries) > 3)], _TONES[rank % 3]
            self.markers[symbol, color] = look
            self.markers.setdefault(("", color), look)
            self.areas.setdefault(color, _TEXTURES[(len(self.areas) - 1) % len(_TEXTURES)])
            self.lines.setdefault(
                color, ((_DARK, 150, 90)[len(self.lines) % 3], _DASHES[len(self.lines) % 5])
            )


def grey(level: float) -> str:
    """Return a level from 0 to 255 as a colour."""
    return to_hex(np.full((1, 3), level))[0]


def _is_scale(entries: Sequence[Entry]) -> bool:
    return len(entries) > 10 and bool((np.diff(luma(to_rgb([entry.color for entry in entries]))) < 1).all())

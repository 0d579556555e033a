"""The keys to the heights, widths and fills of a summary's blocks, and to its ribbons."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Floats, Side
from ...data.weights import has_weights
from ..figure.keys import LengthKey, amount, counting, weight_title
from ..figure.legend import KEY_COLOR, Entry, Key
from ..figure.rgb import translucent
from ..figure.text import percent
from .overview import Overview

RIBBON_LIMITS = (0.3, 0.6)
"""Where the shades of ribbons change, in shares of the density that fills a block."""


class SharedScale(LengthKey):
    """The key to one scale for all panels: of amounts, or else of shares of each panel's. A weight has no `noun`."""

    def __init__(self, overview: Overview, title: str, noun: str, most: float) -> None:
        self._in_shares = not overview.same_heights and len(overview.shown) > 1

        def words(value: float) -> str:
            if self._in_shares:
                return f"{percent(value)} of a panel’s {noun}".strip()
            return counting(noun)(value) if noun else amount(value)

        super().__init__(overview.context.render, title, 0.5 if self._in_shares else most, words)

    def shared(self, scales: Sequence[float], totals: Sequence[float], least: float = 1) -> Floats:
        """Return each panel's pixels for a unit, given the most that it has room for and its total."""
        units = np.array(totals, float) if self._in_shares else np.ones(len(totals))
        scale = (np.array(scales) * units).min()
        self.fit(lambda value: value * scale, 0 if self._in_shares else least)
        return np.asarray(scale / units)


def height_key(overview: Overview) -> SharedScale:
    """Return the key to the heights of bands."""
    return SharedScale(overview, "Height", overview.about.row_noun, _largest(overview, "row"))


def width_key(overview: Overview, *, roots: bool) -> LengthKey:
    """Return the key to the widths of blocks."""
    most, words = _largest(overview, "column"), counting(overview.about.column_noun)
    return LengthKey(overview.context.render, "Width", most, words, samples=1 + roots)


def fill_key(overview: Overview) -> Key:
    """Return the key to how far blocks are filled."""
    top = "≥ " * (overview.fullest < 1)
    return Key(
        _density_title(overview),
        [
            Entry(sign + percent(share * overview.fullest), KEY_COLOR, "gauge", size=share)
            for sign, share in (("", 0.5), (top, 1.0))
        ],
    )


def ribbon_keys(overview: Overview, opacities: Sequence[float]) -> tuple[SharedScale, Key]:
    """Return the keys to the widths of ribbons, and to their shades."""
    most = max((float(blocks.links.max(initial=0)) for blocks in overview.shown), default=0)
    weights = overview.weighted and has_weights(overview.context.whole.biadjacency)
    title, noun = ("Weight, as width", "") if weights else ("Width", overview.about.link_noun)
    low, high = (percent(limit * overview.fullest) for limit in RIBBON_LIMITS)
    labels = f"< {low}", f"{low[:-1]}–{high}", f"≥ {high}"
    shades = [
        Entry(label, translucent(overview.context.render.theme.muted, at), "square")
        for label, at in zip(labels, opacities, strict=True)
    ]
    return SharedScale(overview, title, noun, most), Key(_density_title(overview), shades)


def _density_title(overview: Overview) -> str:
    weight = weight_title(overview.context.whole).lower()
    return f"Share of the group’s {weight}" if overview.weighted else "Cells linked"


def _largest(overview: Overview, side: Side) -> float:
    sizes = (blocks.groups[side].sizes[blocks.of(side)] for blocks in overview.shown)
    return float(max((some.max(initial=0) for some in sizes), default=0))

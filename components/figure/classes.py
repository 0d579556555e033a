"""Amounts cut into a few classes with round limits, for shades and for the widths of lines."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from .keys import amount
from .legend import KEY_COLOR, Entry


class Classes(NamedTuple):
    """The lowest value and the label of each class."""

    lows: Floats
    labels: list[str]

    def of(self, values: Floats) -> Ints:
        """Return each value's class."""
        return np.maximum(np.searchsorted(self.lows, values * (1 + 1e-12), "right") - 1, 0)

    def shades(self, colors: Sequence[str]) -> list[Entry]:
        """Return the entries of a key, given each class's colour."""
        return [Entry(label, color, "square") for label, color in zip(self.labels, colors, strict=True)]

    def lines(self, widths: Sequence[float], colors: Sequence[str] = ()) -> list[Entry]:
        """Return the entries of a key, given each class's width."""
        looks = zip(self.labels, colors or [KEY_COLOR] * len(widths), widths, strict=True)
        return [Entry(label, color, "line", size=width) for label, color, width in looks]


def round_classes(values: Floats, most: int) -> Classes:
    """Class positive values: each on its own if they are few, else by equal steps, or ratios if most are small."""
    skewed, values = np.median(values) < values.max() / 6, np.unique(values)
    if len(values) <= most and len({amount(value) for value in values}) == len(values):
        return Classes(values, [amount(value) for value in values])
    lows, whole = _round_limits(values[0], values[-1], most, skewed), bool((values == np.rint(values)).all())
    lows = np.unique(np.ceil(lows)) if whole else lows
    pairs = zip(map(_limit, lows), map(_limit, np.append(lows[1:] - whole, values[-1])), strict=True)
    labels = [low if low == high else f"{low}–{high}" for low, high in pairs]
    if not whole and len(lows) > 1:
        labels[0], labels[-1] = f"< {_limit(lows[1])}", f"≥ {_limit(lows[-1])}"
    return Classes(lows, labels)


def _limit(value: float) -> str:
    return f"{value:,.10g}"


def _round_limits(low: float, high: float, most: int, skewed: bool) -> Floats:
    if skewed and high / low > 12:
        # A few tiny values must not take the classes that the rest need.
        inner = np.geomspace(max(low, high / 10_000), high, most + 1)[1:-1]
        powers = 10 ** np.floor(np.log10(inner))
        inner = powers * np.array([1, 2, 5, 10])[np.searchsorted([1.4, 3.2, 7], inner / powers)]
    else:
        steps = 10 ** np.floor(np.log10((high - low) / most)) * np.array([1, 2, 2.5, 5, 10, 20])
        step = next(s for s in steps if np.ceil(high / s - 1e-9) - np.floor(low / s + 1e-9) <= most)
        inner = np.arange(np.ceil(low / step), high / step) * step
    inner = np.array([float(_limit(value).replace(",", "")) for value in inner])
    return np.unique([low, *inner[(inner > low) & (inner < high)]])

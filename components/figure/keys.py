"""Keys to the sizes of marks: samples at round values, each exactly as large as a mark of that value."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...data.about import counted
from ...data.arrays import Floats
from ...data.dataset import Dataset
from ...data.weights import has_weights
from .legend import KEY_COLOR, Entry, Key
from .render_options import RenderOptions
from .text import capitalised

Words = Callable[[float], str]
Size = Callable[[Floats], Any]
"""Turns values into pixels."""


def amount(value: float) -> str:
    """Format a number: whole from 100 up, else to three digits."""
    return f"{value:,.0f}" if 100 <= abs(value) < 1e15 else f"{value:.3g}"


def counting(noun: str) -> Words:
    """Return a function that writes an amount with that plural noun."""
    return lambda value: counted(1, noun) if value == 1 else f"{amount(value)} {noun}"


def weight_title(dataset: Dataset) -> str:
    """Return what a sum of weights is called. Without weights it is a number of links."""
    return "Weight" if has_weights(dataset.biadjacency) else capitalised(dataset.about.link_noun)


def degree_title(dataset: Dataset) -> str:
    """Return what a number of links is called. With weights the links' own noun would be read as their sum."""
    return f"Number of {'partners' if has_weights(dataset.biadjacency) else dataset.about.link_noun}"


def round_values(low: float, high: float) -> Floats:
    """Return round numbers from `low` to `high`: 1, 2 and 5 times the powers of ten, and one near each end."""
    powers = 10.0 ** np.arange(np.floor(np.log10(low)), np.floor(np.log10(high)) + 1)
    digits = np.outer(powers, np.arange(1, 10))
    inside = (digits >= low * (1 - 1e-9)) & (digits <= high * (1 + 1e-9))
    if inside.sum() < 2:
        return np.unique([float(f"{end:.3g}") for end in (low, high)])
    return np.union1d(digits[inside & np.isin(np.arange(1, 10), (1, 2, 5))], digits[inside][[0, -1]])


class SizeKey(Key):
    """A key to markers of those `values`. It is empty if they are all the same. Call `fit` once the scale is known."""

    def __init__(
        self, render: RenderOptions, title: str, symbol: str, values: Floats, words: Words = amount
    ) -> None:
        positive = values[values > 0]
        self._symbol, self._words = symbol, words
        self._widest = float(np.clip(render.height / 20, 22, 30))
        self._ends = np.array([values.min(), values.max()] if len(positive) else [0, 0], float)
        self._values = round_values(positive.min(), positive.max()) if np.ptp(self._ends) else np.empty(0)
        top = self._values[-3:]
        sizes = self._widest * np.array([0.3, 0.6, 1])[3 - len(top) :]
        super().__init__(title, [self._entry("", *pair) for pair in zip(top, sizes, strict=True)])

    def fit(self, size: Size) -> None:
        """Choose up to three samples. Where markers stop shrinking or growing, the label says so."""
        if not self.entries:
            return
        sizes, (least, most) = np.asarray(size(self._values), float), size(self._ends)
        first = max(int(np.searchsorted(sizes, least + 1e-6)) - 1, 0)
        last = int(
            min(np.searchsorted(sizes, most - 1e-6), np.searchsorted(sizes, self._widest, "right") - 1)
        )
        last = max(last, first)
        middle = first + int(np.abs(sizes[first : last + 1] - (sizes[first] + sizes[last]) / 2).argmin())

        def sample(at: int) -> Entry:
            below = sizes[at] <= least + 1e-6 and self._values[at] > self._ends[0] * 1.01
            above = sizes[at] >= most - 1e-6 and self._values[at] < self._ends[1] * 0.99
            return self._entry("≤ " if below else "≥ " * bool(above), self._values[at], sizes[at])

        self.entries = [sample(at) for at in sorted({first, middle, last})] if most - least > 0.1 else []

    def _entry(self, sign: str, value: float, size: float) -> Entry:
        return Entry(sign + self._words(value), KEY_COLOR, self._symbol, size=float(size))


class LengthKey(Key):
    """A scale bar for lengths or widths of values up to `most`. Call `fit` once the scale is known."""

    def __init__(
        self, render: RenderOptions, title: str, most: float, words: Words = amount, *, samples: int = 1
    ) -> None:
        self._most, self._words, self._samples = most, words, samples
        self._longest = float(np.clip(render.width / 9, 40, 100))
        sizes = [self._longest / 2**number for number in range(samples)]
        super().__init__(
            title, [Entry(words(most), KEY_COLOR, "bar", size=size) for size in sizes if most > 0]
        )

    def fit(self, size: Size, least: float = 0) -> None:
        """Choose the longest samples that have room. None is of a value under `least`, such as half a node."""
        if not self.entries:
            return
        values = round_values(least or self._most / 1e9, self._most)
        sizes = np.asarray(size(values), float)
        last = max(int(np.searchsorted(sizes, self._longest, "right")) - 1, 0)
        chosen = [at for at in range(last, -1, -3) if at == last or sizes[at] > 2][: self._samples]
        self.entries = [
            Entry(self._words(values[at]), KEY_COLOR, "bar", size=float(sizes[at])) for at in chosen[::-1]
        ]

"""An axis of a figure: from its units to pixels, and its ticks."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....data.arrays import Floats
from ...figure.picture import Json


class Scale:
    """One axis, running from the pixel `start` to `end`. Without a range it takes in all the `values`."""

    def __init__(self, axis: Json, start: float, end: float, values: Sequence[Any] = ()) -> None:
        self.axis, self.start, self.end = axis, start, end
        self._log = axis.get("type") == "log"
        ends: Sequence[float] = axis.get("range") or self._range(values)
        self.low, self.high = ends

    def __call__(self, values: Any) -> Floats:
        share = (self._linear(values) - self.low) / (self.high - self.low or 1)
        return np.asarray(self.start + share * (self.end - self.start))

    def ticks(self, apart: float) -> list[tuple[float, str]]:
        """Return the pixel and the markup of each tick. Those that it chooses are about `apart` pixels apart."""
        values = self.axis.get("tickvals")
        values = list(self._round_values(apart) if values is None else values)
        texts = self.axis.get("ticktext")
        if texts is None:
            texts = [_number(value, self.axis.get("tickformat", "")) for value in values]
        first, last = sorted((self.start, self.end))
        pairs = zip(self(values).tolist(), map(str, texts), strict=True)
        return [(at, text) for at, text in pairs if first - 0.5 <= at <= last + 0.5]

    def _linear(self, values: Any) -> Floats:
        numbers = np.asarray(values, float)
        return np.log10(np.where(numbers > 0, numbers, np.nan)) if self._log else numbers

    def _range(self, values: Sequence[Any]) -> tuple[float, float]:
        seen = np.concatenate([[], *map(self._linear, values)])
        seen = seen[np.isfinite(seen)]
        low, high = (seen.min(), seen.max()) if len(seen) else (0.0, 1.0)
        margin = 0.06 * (high - low) or 1.0
        ends = (0.0 if self.axis.get("rangemode") == "tozero" and low >= 0 else low - margin, high + margin)
        return ends[::-1] if self.axis.get("autorange") == "reversed" else ends

    def _round_values(self, apart: float) -> Floats:
        low, high = sorted((self.low, self.high))
        least = (high - low or 1) / max(abs(self.end - self.start) / apart, 3.6)
        if self._log:
            powers = 10.0 ** np.arange(math.floor(low), math.ceil(high) + 1)
            return np.outer(powers, (1, 2, 5) if least < 0.5 or high - low < 1 else (1,)).ravel()
        unit = self.axis.get("dtick") or 10 ** math.floor(math.log10(least))
        step = next((unit * times for times in (1, 2, 5, 10, 20, 50) if unit * times >= least), least)
        return np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step + 0.0


def _number(value: float, form: str) -> str:
    """Format a tick by the percent sign and the decimals of a d3 format."""
    value, sign = (100 * value, "%") if form.endswith("%") else (value, "")
    decimals = re.search(r"\.(\d)[f%]", form)
    text = f"{value:,.{decimals[1]}f}" if decimals else f"{value:,.10g}"
    return (text if "," in form or abs(value) >= 10_000 else text.replace(",", "")).replace("-", "−") + sign

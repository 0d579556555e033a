"""Keeping a part of a dataset by its attributes."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import SIDES, Mask
from ..attributes import SCOPE_OF, Attribute, find_attribute
from ..dataset import Dataset
from ..errors import InputError
from .binning import as_numbers
from .part import Part, cut
from .periods import masks_of
from .selection import Selection


@dataclass(frozen=True)
class Filter:
    """A condition on the attribute `key`: one of `values`, if any are listed, and from `low` to `high`.

    Both ends count, and a blank one is open.
    """

    key: str
    values: tuple[str, ...] = ()
    low: str = ""
    high: str = ""

    def mask(self, dataset: Dataset) -> Mask:
        """Return which rows, columns or links meet the condition, then which lines of the attribute's history."""
        attribute = find_attribute(dataset, self.key).with_past
        keep = np.ones(len(attribute.values), bool)
        if self.values:
            keep &= attribute.holding(self.values)
        if self.low or self.high:
            low, high = self.bounds(attribute)
            numbers = as_numbers(attribute.values)
            numbers = np.floor(numbers) if attribute.kind == "date" else numbers
            keep &= (low <= numbers) & (numbers <= high)
        return keep

    def bounds(self, attribute: Attribute) -> tuple[float, float]:
        """Return `low` and `high` as numbers (dates as days since 1970), or raise InputError."""
        return (
            _bound(self.low, attribute) if self.low else -math.inf,
            _bound(self.high, attribute, upper=True) if self.high else math.inf,
        )

    def describe(self, dataset: Dataset) -> str:
        """Return the condition in words, such as "party: D or R"."""
        words = [" or ".join(self.values)] if self.values else []
        words += [f"from {self.low}"] if self.low else []
        words += [f"up to {self.high}"] if self.high else []
        return f"{find_attribute(dataset, self.key).name}: {' '.join(words)}"


def apply_filters(
    dataset: Dataset,
    filters: Iterable[Filter],
    *,
    within: Selection | None = None,
    drop_unlinked: bool = False,
    drop_absent: bool = False,
) -> Part:
    """Return the part of a dataset that meets every filter, which may be empty.

    The selection `within` narrows each side on which it has nodes.
    """
    keep: dict[str, Mask] = {
        SCOPE_OF[side]: within.mask(dataset, side) for side in SIDES if within and len(within.of(side))
    }
    conditions = [(find_attribute(dataset, rule.key), rule.mask(dataset)) for rule in filters]
    return cut(*masks_of(dataset, conditions, keep), drop_unlinked=drop_unlinked, drop_absent=drop_absent)


def _bound(text: str, attribute: Attribute, *, upper: bool = False) -> float:
    if attribute.kind == "category":
        raise InputError(f"{attribute.name!r} holds names, so it has no range. Tick its values instead.")
    try:
        number = _day(text, upper) if attribute.kind == "date" else float(text)
    except ValueError:
        number = math.nan
    if math.isnan(number):
        example = "a date such as 2011-03-31" if attribute.kind == "date" else "a number such as 2.5"
        raise InputError(f"The filter on {attribute.name!r} cannot use {text!r}. Give {example}.")
    return number


def _day(text: str, upper: bool) -> float:
    """Parse a date as days since 1970. A year or a month gives its first day, or with `upper` its last."""
    if not re.fullmatch(r"\d{4}(-.+)?", text):
        return math.nan
    period = np.datetime64(text)
    last = np.datetime_data(period.dtype)[0] in ("Y", "M") and upper
    return float((period + last).astype("datetime64[D]").astype(int) - last)

"""Cutting an attribute into the steps of a series: its values, calendar periods, equal spans or chosen spans."""

import re
from collections.abc import Callable, Sequence
from numbers import Real
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..attributes import Attribute
from ..errors import InputError
from .binning import NO_VALUE, as_numbers, date_text, number_text, ranges

Periods: TypeAlias = str | float | Sequence[str | float] | None

TIME = re.compile(
    r"year|date|decade|month|week|\bday|quarter|congress|session|period|season|wave|time|round", re.I
)
PLACE = re.compile(r"site|plot|transect|location|island|station|habitat|treatment|source|web|network", re.I)
UNITS = ("day", "week", "month", "quarter", "year", "decade")
_MOST_VALUES, _MOST_DATES = 200, 40


class Steps(NamedTuple):
    """Each value's step, or -1 without one, and the steps' names. `times` is None if they have no order."""

    codes: Ints
    labels: list[str]
    times: Floats | None


def cut_steps(attribute: Attribute, periods: Periods = None) -> Steps:
    """Return the steps of an attribute. `periods` is a calendar unit, a length, or the starts of the periods."""
    if attribute.kind == "category":
        if periods not in (None, "value"):
            raise InputError(f"{attribute.name!r} holds names, so it cannot be cut into periods.")
        return _categories(attribute)
    numbers, dates = as_numbers(attribute.values), attribute.kind == "date"
    if np.isnan(numbers).all():
        return _numbered(numbers, str)
    if not isinstance(periods, str | Real | None):
        return _between(numbers, np.unique([_start(start, dates) for start in np.ravel(periods)]), dates)
    if isinstance(periods, Real) and 0 < float(periods) < np.inf:
        first, length = np.nanmin(numbers), float(periods)
        return _between(numbers, first + length * np.unique((numbers - first) // length), dates, length)
    if periods not in (None, "value", *(UNITS if dates else UNITS[-2:])):
        raise InputError(
            f"{attribute.name!r} cannot be cut by {periods!r}. Give {', '.join(UNITS if dates else UNITS[-2:])}, "
            "a length above 0, or the list of the periods' starts."
        )
    if dates:
        return _calendar(attribute.values, "day" if periods == "value" else str(periods or ""))
    if periods == "decade":
        return _numbered(numbers // 10, lambda decade: f"{decade:.0f}0s")
    if periods is None and attribute.values.nunique() > _MOST_VALUES and not TIME.search(attribute.name):
        bins = ranges(attribute.values)
        return _numbered(np.where(np.isnan(numbers), np.nan, bins.codes), lambda code: bins.labels[int(code)])
    steps = _numbered(numbers, number_text)
    return steps._replace(times=None) if PLACE.search(attribute.name) else steps


def _categories(attribute: Attribute) -> Steps:
    bins, kind = attribute.binning, attribute.values.dtype
    labels = [label for label in bins.labels if label != NO_VALUE]
    ordered = isinstance(kind, pd.CategoricalDtype) and bool(kind.ordered)
    if not ordered:
        labels.sort(key=_natural)
        dated = all(re.match(r"(1[5-9]|20)\d\d(?!\d)", label) for label in labels)
        numbered = len({re.sub(r"\d+", "0", label) for label in labels}) == 1
        ordered = dated or (numbered and bool(TIME.search(attribute.name)))
    elif PLACE.search(attribute.name):
        ordered = all(re.search(r"\d{3}", label) for label in labels)
    times = np.arange(len(labels), dtype=float)
    if ordered and all(label.isdecimal() for label in labels) and labels == sorted(labels, key=int):
        times = np.array(labels, float)
    return Steps(
        pd.Index(labels).get_indexer(pd.Index(bins.labels))[bins.codes], labels, times if ordered else None
    )


def _natural(label: str) -> list[str]:
    return [word.zfill(20) if word.isdecimal() else word for word in re.split(r"(\d+)", label.casefold())]


def _numbered(numbers: Floats, label: Callable[[float], str]) -> Steps:
    codes, found = pd.factorize(numbers, sort=True)
    labels = [label(float(number)) for number in found]
    return Steps(codes, labels if len(set(labels)) == len(labels) else list(map(str, found)), found)


def _calendar(dates: pd.Series, unit: str) -> Steps:
    """Cut dates by a unit, or without one by the finest that makes few enough steps."""
    days, years = np.floor(as_numbers(dates)), as_numbers(dates.dt.year)
    months = years * 12 + as_numbers(dates.dt.month) - 1
    units: dict[str, tuple[Floats, Callable[[float], str]]] = {
        "day": (days, date_text),
        "week": ((days + 3) // 7, lambda week: date_text(week * 7 - 3)),  # Weeks start on Monday.
        "month": (months, lambda month: f"{month // 12:.0f}-{month % 12 + 1:02.0f}"),
        "quarter": (months // 3, lambda quarter: f"{quarter // 4:.0f} Q{quarter % 4 + 1:.0f}"),
        "year": (years, number_text),
        "decade": (years // 10, lambda decade: f"{decade:.0f}0s"),
    }
    few = (name for name in ("day", "month") if len(pd.unique(units[name][0])) <= _MOST_DATES)
    return _numbered(*units[unit or next(few, "year")])


def _start(start: object, dates: bool) -> float:
    try:
        number = float(as_numbers(pd.Series([pd.Timestamp(str(start))]))[0] if dates else str(start))
    except ValueError:
        number = np.nan
    if not np.isfinite(number):
        example = "dates such as 2011-03-31" if dates else "numbers such as 1990"
        raise InputError(f"A period cannot start at {str(start)!r}. Give {example}.")
    return number


def _between(numbers: Floats, starts: Floats, dates: bool, length: float = 0) -> Steps:
    """Cut before each of `starts`. A span is named by the first and the last value that it holds."""
    spans = np.where(np.isnan(numbers), np.nan, np.searchsorted(starts, numbers, side="right"))
    text, dash = (date_text, " to ") if dates else (number_text, "–")

    def label(span: float) -> str:
        inside = numbers[spans == span]
        return dash.join(dict.fromkeys([text(inside.min()), text(inside.max())]))

    steps = _numbered(spans, label)
    return steps._replace(times=starts[: len(steps.labels)] / length) if length else steps

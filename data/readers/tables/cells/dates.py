"""Dates in their usual spellings. A time keeps its clock reading, and loses its zone."""

import warnings
from typing import Final

import pandas as pd

from ....arrays import Array, Floats
from ...options import AmbiguousInput
from ...reading import Reading
from .vocabulary import DATES, header_words

_UNIT: Final = "datetime64[us]"
_CLOCKS = (" %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
# "mixed" takes any spelling, but is far slower.
_SPELLINGS = (
    "ISO8601",
    *(day + clock for day in ("%Y-%m-%d", "%d %b %Y", "%b %d, %Y") for clock in _CLOCKS),
    "mixed",
)
_SHORT = r"^(\d\d?)([-/.])(\d\d?)[-/.](\d{4}|\d\d)\b(.*)"


def dates_from_texts(words: list[str], name: str, reading: Reading) -> Array | None:
    """Parse texts as dates, or return None unless every one is a real date."""
    texts = pd.Series(words, dtype="str").str.upper()
    texts = texts.str.replace(
        r"(:\d\d(?:[.,]\d+)? ?(?:[AP]M)?) ?(?:Z|UTC|GMT)?(?:[+-]\d\d?(?::?\d\d)?)?$", r"\1", regex=True
    )
    if (short := texts.str.match(_SHORT)).any():
        texts[short] = _year_first(texts[short], name, reading)
    dates = pd.Series(pd.NaT, texts.index, _UNIT)
    for spelling in _SPELLINGS:
        rest = texts[dates.isna()]
        if len(rest) and (spelling == "mixed" or _parsed(rest.iloc[:20], spelling).notna().any()):
            dates[rest.index] = _parsed(rest, spelling)
    return None if dates.isna().any() else dates.to_numpy()


def _parsed(texts: "pd.Series[str]", spelling: str) -> "pd.Series[pd.Timestamp]":
    with warnings.catch_warnings(action="ignore"):
        return pd.to_datetime(texts, format=spelling, errors="coerce").astype(_UNIT)


def _year_first(texts: "pd.Series[str]", name: str, reading: Reading) -> "pd.Series[str]":
    found = texts.str.extract(_SHORT)
    first, mark, second, year, time = (found[group] for group in range(5))
    left, right = first.astype(int), second.astype(int)
    shown = "dmy" if left.max() > 12 else "mdy" if right.max() > 12 else None
    if shown is None and ((mark == ".").all() or left.equals(right)):
        shown = "dmy"
    order = reading.resolve("date_order", shown or reading.resolved.get("date_order"))
    if order is None:
        example = texts[left != right].iloc[0]
        choices = {"dmy": "The day comes first", "mdy": "The month comes first"}
        raise AmbiguousInput(
            f"Does {example} in {name!r} start with the day or the month?", "date_order", choices
        )
    if (short := year.str.len() == 2).any():
        reading.note(f"Two-digit years in {name!r} were read as 1950 to 2049.")
        year = year.mask(short, (year < "50").map({True: "20", False: "19"}) + year)
    day, month = (first, second) if order == "dmy" else (second, first)
    # An impossible month must stay impossible: the lenient parser would swap it with the day.
    month = month.mask(month.astype(int) > 12, "no month")
    return pd.Series(year + "-" + month.str.zfill(2) + "-" + day.str.zfill(2) + time)


def dates_from_numbers(numbers: Floats, name: str, reading: Reading) -> Array | None:
    """Convert YYYYMMDD, spreadsheet days or Unix times to dates if the header names a date, or return None."""
    said = set(header_words(name))
    dated = bool(said & DATES)
    low, high = numbers.min(), numbers.max()
    if dated and low >= 1800_01_01 and high <= 2100_12_31:
        dates = pd.to_datetime(numbers.astype(int).astype(str), format="%Y%m%d", errors="coerce")
        return None if dates.hasnans else dates.to_numpy(_UNIT)
    if dated and low >= 10_000 and high <= 70_000:
        seconds, meaning = (numbers - 25_569) * 86_400, "a spreadsheet's day numbers"
    elif (dated or said & {"timestamp", "time"}) and low >= 1e8 and high <= 4.2e9:
        seconds, meaning = numbers, "seconds since 1970"
    elif (dated or said & {"timestamp", "time"}) and low >= 1e11 and high <= 4.2e12:
        seconds, meaning = numbers / 1000, "milliseconds since 1970"
    else:
        return None
    reading.note(f"The numbers in {name!r} were read as dates: {meaning}.")
    return seconds.round().astype("int64").view("datetime64[s]").astype(_UNIT)

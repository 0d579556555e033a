"""Columns of cells as typed attributes: numbers, dates or text."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ....arrays import Array, Ints
from ...reading import Reading, quoted
from . import vocabulary
from .cell_texts import AT_ONCE, Kind, encode_texts, matches
from .dates import dates_from_numbers, dates_from_texts
from .grid import Grid, factorize_codes
from .numbers import numbers_of


def attribute_table(
    grid: Grid, columns: Sequence[int], names: Sequence[str], reading: Reading
) -> pd.DataFrame:
    """Return those columns as typed attributes. `names` has an entry for each column of the grid."""
    titles = unique_names(names[column] for column in columns)
    typed = {t: _typed(grid, column, t, reading) for t, column in zip(titles, columns, strict=True)}
    return pd.DataFrame(typed, index=pd.RangeIndex(len(grid)), copy=False)


def typed_texts(texts: Mapping[str, Sequence[str | None]], count: int, reading: Reading) -> pd.DataFrame:
    """Return columns of `count` texts as typed attributes, for formats that are not tables."""
    parts, dictionary = encode_texts(
        [pa.array(column, pa.large_string()) for column in ([], *texts.values())]
    )
    lines, places = np.arange(1, count + 1, dtype=np.int32), np.arange(len(texts))
    grid = Grid(np.concatenate(parts).reshape(len(texts), count).T, dictionary, lines, places, lines)
    return attribute_table(grid, range(len(texts)), [name or "attribute" for name in texts], reading)


def unique_names(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Return the names with duplicates numbered, as in "age (2)"."""
    seen, unique = set(taken), []
    for name in names:
        candidate, copy = name, 1
        while candidate in seen:
            candidate = f"{name} ({(copy := copy + 1)})"
        seen.add(candidate)
        unique.append(candidate)
    return unique


def _typed(grid: Grid, column: int, name: str, reading: Reading) -> Any:
    positions, codes = factorize_codes(grid.codes[:, column], grid.dictionary)
    kinds = grid.dictionary.kinds[codes]
    unknown, worded = kinds <= Kind.MISSING, kinds != Kind.NUMBER
    unknown[worded] |= matches(grid.dictionary.folded.take(codes[worded]), "[-–—.·]+")
    unknown |= grid.dictionary.among(word.lower() for word in reading.options.missing or ())[codes]
    known = _numbers_or_dates(grid, codes[~unknown], name, reading)
    if known is None:
        return _texts(grid, codes).take(positions)
    if not unknown.any():
        return known[positions]
    return pd.Series(known, index=np.flatnonzero(~unknown)).reindex(range(len(codes))).to_numpy()[positions]


def _numbers_or_dates(grid: Grid, codes: Ints, name: str, reading: Reading) -> Array | None:
    kinds = grid.dictionary.kinds[codes]
    if len(codes) == 0:
        return None
    if (kinds == Kind.DATE).all():
        dates = dates_from_texts(grid.dictionary.folded.take(codes).to_pylist(), name, reading)
        if dates is None:
            reading.note(f"{name!r} was kept as text, because some of its dates do not exist.")
        return dates
    if (kinds == Kind.NUMBER).all():
        return _numbers(grid, codes, name, reading)
    for kind, what in ((Kind.NUMBER, "numbers"), (Kind.DATE, "dates")):
        if (kinds == kind).mean() >= 0.75:
            others = quoted(grid.dictionary.of(codes[kinds != kind][:3]))
            reading.note(f"{name!r} was kept as text, because beside its {what} it holds {others}.")
    return None


def _numbers(grid: Grid, codes: Ints, name: str, reading: Reading) -> Array | None:
    # Postcodes and long serial numbers would lose digits.
    if any(matches(grid.dictionary.folded.take(some), r"0\d+|\d{16,}").any() for some in _portions(codes)):
        return None
    numbers = numbers_of(grid, codes, reading)
    if np.isnan(numbers).any():
        return None
    dates = dates_from_numbers(numbers, name, reading)
    if dates is not None:
        return dates
    return (
        numbers.astype(np.int64) if (np.abs(numbers) < 2**53).all() and not (numbers % 1).any() else numbers
    )


def _portions(codes: Ints) -> list[Ints]:
    return np.array_split(codes, 1 + len(codes) // AT_ONCE)


def _texts(grid: Grid, codes: Ints) -> Any:
    texts = pd.Series(grid.dictionary.texts.take(codes), dtype="str")
    absent = (codes == 0) | grid.dictionary.among(vocabulary.NOT_GIVEN)[codes]
    others = texts[~absent]
    if len(others) and others.str.fullmatch("[A-Z]{2}").all():
        absent &= (texts != "NA").to_numpy()  # Namibia, or North America
    if others.str.lower().isin(["true", "false"]).all():
        texts = texts.str.lower()
    return texts.mask(absent).array

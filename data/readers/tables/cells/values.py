"""What the cells of a matrix, or the value column of an edge list, say: a weight, a no or unknown."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ....about import counted
from ....arrays import Floats, Ints, Mask
from ...options import AmbiguousInput
from ...reading import Reading, on_lines, quoted
from . import vocabulary
from .cell_texts import Kind, TextDictionary
from .codes import read_codes
from .grid import Grid
from .numbers import numbers_of


@dataclass(frozen=True)
class CellValues:
    """The value of each distinct text, how often it occurs, and whether noes are written out."""

    values: Floats
    """By code: above 0 for a link, 0 for a no and NaN for unknown. The blank is left to the caller."""
    counts: Ints
    noes_spelled: bool
    noes_in_words: bool


def cell_values(cells: Grid, titles: list[str], reading: Reading) -> CellValues:
    """Interpret each distinct text of the cells as a weight, a no or unknown."""
    dictionary = cells.dictionary
    counts = _counts(cells)
    used = counts > 0
    used[0] = False
    values = np.full(len(dictionary), np.nan)
    values[used] = numbers_of(cells, np.flatnonzero(used), reading)
    numeric = ~np.isnan(values)
    yes = _listed(reading.resolve("yes"), dictionary, values)
    unknown = _listed(reading.resolve("missing"), dictionary, values) | (
        (dictionary.kinds == Kind.MISSING) & ~yes
    )
    if reading.options.yes is not None:
        _require_any(yes & used, cells, counts, reading)
        values = np.where(yes, 1.0, 0.0)
    else:
        unknown |= _abstentions(dictionary, used & ~unknown, reading)
        _read_marks(values, dictionary, used & ~unknown)
        _read_cover(values, dictionary, used & ~unknown, reading)
        strays = used & ~unknown & np.isnan(values) & ~_is_mark(dictionary)
        values[strays] = _value_of_strays(strays, cells, counts, reading)
        _read_signs(values, used & ~unknown, reading)
        if read_codes(values, used & ~unknown & ~np.isnan(values), counts, titles, reading):
            numeric[:] = False
    values[unknown] = np.nan
    noes = used & (values == 0)
    return CellValues(values, counts, bool(noes.any()), bool((noes & ~numeric).any()))


def _counts(cells: Grid) -> Ints:
    flat, counts = cells.codes.ravel(order="K"), np.zeros(len(cells.dictionary), np.int64)
    for start in range(0, len(flat), 1 << 24):
        counts += np.bincount(flat[start : start + (1 << 24)], minlength=len(counts))
    return counts


def _is_mark(dictionary: TextDictionary) -> Mask:
    return np.isin(dictionary.kinds, (Kind.YES, Kind.NO))


def _listed(spellings: tuple[str, ...] | None, dictionary: TextDictionary, values: Floats) -> Mask:
    if not spellings:
        return np.zeros(len(dictionary), bool)
    numbers = pd.to_numeric(pd.Series(spellings), errors="coerce").dropna().to_numpy()
    return dictionary.among(word.lower() for word in spellings if word) | np.isin(values, numbers)


def _abstentions(dictionary: TextDictionary, used: Mask, reading: Reading) -> Mask:
    if used.sum() != 3 or {*dictionary.of(np.flatnonzero(used))} != {*"+-0"}:
        return np.zeros_like(used)
    reading.note("+ was read as a yes, - as a no, and 0 as an abstention, which is missing.")
    return dictionary.among("0")


def _read_marks(values: Floats, dictionary: TextDictionary, used: Mask) -> None:
    """Set the values of yes and no marks, some of which depend on the others in the table."""
    if not (used & _is_mark(dictionary)).any():
        return
    values[used & (dictionary.kinds == Kind.YES)] = 1
    values[used & (dictionary.kinds == Kind.NO)] = 0

    def those(spellings: frozenset[str] | set[str]) -> Mask:
        return used & dictionary.among(spellings)

    if those(vocabulary.CHECKS).any():
        values[those(vocabulary.CROSSES)] = 0
    if those(vocabulary.AYES | vocabulary.NAYS).any():
        values[those(vocabulary.ATTENDED | vocabulary.CROSSES | {"absent"})] = np.nan
    dashes = those(vocabulary.DASHES)
    if (used & ~dashes & (values == 0)).any():
        values[dashes] = np.nan


def _read_cover(values: Floats, dictionary: TextDictionary, used: Mask, reading: Reading) -> None:
    """Set the values of a vegetation table's cover scale: r, +, 1, 2m, 2a, 2b, 3, 4, 5."""
    if used.sum() > 30 or not (steps := used & dictionary.among(vocabulary.COVER)).any():
        return
    scale = dictionary.among({*"+012345", *vocabulary.COVER, *vocabulary.DASHES})
    if (used & dictionary.among("+")).any() and not (used & ~scale).any():
        values[steps] = [vocabulary.COVER[word.lower()] for word in dictionary.of(np.flatnonzero(steps))]
        reading.note(
            "The cells were read as Braun-Blanquet's scale: r and + weigh 1, and 2m, 2a and 2b weigh 2."
        )


def _value_of_strays(strays: Mask, cells: Grid, counts: Ints, reading: Reading) -> float:
    """Return the value of unrecognized texts.

    A few cells that make no sense are unknown. Many are a code that only the user can explain.
    """
    total = int(counts[strays].sum())
    if total == 0:
        return np.nan
    spellings = cells.dictionary.of(np.flatnonzero(strays))
    if total == counts[1:].sum() and len({word.lower() for word in spellings}) == 1:
        reading.note(f"{quoted(spellings[:1])} was read as a link.")
        return 1.0
    if total > max(1, counts[1:].sum() / 5):
        other_shape = " (If these are names, set the option shape to 'edges'.)" * (cells.width > 1)
        raise _which_is_yes(
            f"The cells hold {quoted(spellings)}. Which value means a link?{other_shape}", cells, counts
        )
    lines = cells.lines[strays[cells.codes].any(axis=1)]
    reading.note(
        f"{counted(total, 'cells')} on {on_lines(lines)} held neither a number nor a yes or no, and became "
        f"missing: {quoted(spellings)}. The option yes says what means a link.",
        "warning",
        "yes",
    )
    return np.nan


def _require_any(found: Mask, cells: Grid, counts: Ints, reading: Reading) -> None:
    if not found.any():
        asked = quoted(reading.options.yes or ())
        raise _which_is_yes(f"No cell holds {asked}. Which value means a link?", cells, counts)


def _which_is_yes(question: str, cells: Grid, counts: Ints) -> AmbiguousInput:
    common = [code for code in np.argsort(-counts, kind="stable")[:13] if code and counts[code]][:12]
    choices = {
        cells.dictionary[code]: f"{cells.dictionary[code]} ({counted(counts[code], 'cells')})"
        for code in common
    }
    # Where cells are left empty, each word may be a kind of link, as chair and member are.
    worded = (cells.dictionary.kinds[common] == Kind.TEXT).all() and not any("," in word for word in choices)
    if counts[0] and worded and 1 < len(common) == np.count_nonzero(counts[1:]):
        choices[",".join(choices)] = "Any of them"
    return AmbiguousInput(question, "yes", choices)


def _read_signs(values: Floats, used: Mask, reading: Reading) -> None:
    """Read -1 as a no, where votes are written as 1 and -1."""
    known = values[used & ~np.isnan(values)]
    if reading.options.threshold is not None or -1 not in known or not np.isin(known, (-1, 0, 1)).all():
        return
    if 0 in known and reading.options.missing is None:
        choices = {
            "0": "-1 is a no, and 0 is unknown",
            "-1": "0 is a no, and -1 is unknown",
            "none": "Both are noes",
        }
        raise AmbiguousInput("The cells hold 1, 0 and -1. Which of them means unknown?", "missing", choices)
    values[values == -1] = 0
    reading.note("-1 was read as a no.")

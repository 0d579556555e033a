"""How many lines at the top of an edge list or an attribute table name its columns."""

import re

import numpy as np

from ....arrays import Mask
from ...notes import Guess, first_guess
from ...reading import Reading, quoted
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..cells.grid import Grid

Verdict = Guess[bool] | None
"""Whether the first line is a header."""


def list_header_rows(grid: Grid, reading: Reading) -> int:
    """Guess the number of header lines of an edge list or an attribute table."""
    given = grid.header_rows if reading.options.header_rows is None else reading.options.header_rows
    if given is not None:
        return given
    below = grid.take(np.s_[min(3, len(grid) - 1) :]).sample
    typed = below.is_kind(*VALUES, Kind.DATE).sum(axis=0) > 4 * below.is_kind(Kind.TEXT).sum(axis=0)
    if _has_slip_in_first_line(grid, typed):
        return 0
    count = 0
    while count < min(3, len(grid) - 1) and _names_columns(grid, count, typed):
        count += 1
    if count:
        return count
    if len(grid) > 2 and grid.filled[0] < grid.filled[1] and _is_all_known(grid.line(1)):
        return 2
    return int(_first_line_is_header(grid, typed, reading))


def _has_slip_in_first_line(grid: Grid, typed: Mask) -> bool:
    """Whether the first line's names all come again beside numbers, so that its text among numbers is a slip."""
    first, below = grid.take(np.s_[:1]), grid.take(np.s_[1:]).sample
    if not typed.any() or (~typed).sum() < 2 or not first.is_kind(Kind.TEXT)[0, typed].any():
        return False
    if any(map(vocabulary.is_header_word, first.line(0))) or not first.codes[0, ~typed].all():
        return False
    valued = below.codes[below.is_kind(*VALUES)[:, typed].any(axis=1)]
    return bool((valued == first.codes)[:, ~typed].any(axis=0).all())


def _is_all_known(line: list[str]) -> bool:
    return all(map(vocabulary.is_header_word, filter(None, line)))


def _names_columns(grid: Grid, index: int, typed: Mask) -> bool:
    """Return whether a line looks like a header: text above numbers or dates."""
    line = grid.take(np.s_[index : index + 1])
    if line.is_kind(Kind.NUMBER, Kind.DATE)[0, typed].any():
        return False
    if index == 0 and not line.codes[0, typed].any():
        return bool(
            typed.any() and len(grid) > 2 and line.filled[0] < grid.width and _names_columns(grid, 1, typed)
        )
    if index and _gives_units(line, typed):
        return True
    numeric = typed & grid.sample.is_kind(Kind.NUMBER).any(axis=0)
    if not (
        line.is_kind(Kind.TEXT)[0, typed].any()
        or (index == 0 and line.is_kind(Kind.YES, Kind.NO)[0, numeric].any())
    ):
        return False
    unit = any(re.fullmatch(r"[(\[].*[)\]]", cell) for cell in line.line(0)) or not line.codes[0, 0]
    above_is_sparse = index > 0 and grid.filled[index - 1] < line.filled[0]
    return index == 0 or unit or above_is_sparse or line.is_kind(Kind.TEXT)[0, typed].sum() > 1


def _gives_units(line: Grid, typed: Mask) -> bool:
    """Whether a line has only the columns' types, or words such as "n" above numbers and nothing above names."""
    if typed.any() and not line.codes[0, ~typed].any():
        return not typed.all()
    return bool(line.filled[0] > 2) and {cell.lower() for cell in line.line(0) if cell} <= vocabulary.TYPES


def _first_line_is_header(grid: Grid, typed: Mask, reading: Reading) -> bool:
    guess = first_guess(RULES, grid, typed) or Guess(True, "none of its names comes again", sure=False)
    reading.guesses["header_rows"] = guess
    if not guess.sure and guess.value:
        sentence = (
            f"Line {grid.lines[0]} was read as the header: {quoted(grid.line(0))} (option header_rows)."
        )
        reading.guessed(sentence, "header_rows", {"0": "It is data"})
    elif not guess.sure:
        sentence = f"Line {grid.lines[0]} was read as data, not as a header (option header_rows)."
        reading.guessed(sentence, "header_rows", {"1": "It is the header"})
    return guess.value


def _only_header_words(grid: Grid, typed: Mask) -> Verdict:
    return Guess(True, "all its words are usual in a header") if _is_all_known(grid.line(0)) else None


def _empty_corner(grid: Grid, typed: Mask) -> Verdict:
    cornered = grid.codes[0, 0] == 0 and grid.take(np.s_[:1]).is_kind(*LABELS).any()
    return Guess(True, "it starts with an empty corner") if cornered else None


def _name_comes_again(grid: Grid, typed: Mask) -> Verdict:
    first, rest = grid.codes[:1], grid.codes[1:]
    differing = rest[(rest != first).any(axis=1)] if len(rest) < 100_000 else rest
    recurs = ((differing == first) & (first > 0)).any()
    return Guess(False, "one of its names comes again below", sure=False) if recurs else None


def _some_header_word(grid: Grid, typed: Mask) -> Verdict:
    known = any(map(vocabulary.is_header_word, grid.line(0)))
    return Guess(True, "it has a word that is usual in a header") if known else None


def _like_the_lines_below(grid: Grid, typed: Mask) -> Verdict:
    first = grid.take(np.s_[:1])
    valued = first.is_kind(Kind.NUMBER, Kind.DATE).any() or first.is_kind(*VALUES)[0, typed].any()
    return Guess(False, "it looks like the lines below", sure=False) if valued or _is_alike(grid) else None


RULES = (_only_header_words, _empty_corner, _name_comes_again, _some_header_word, _like_the_lines_below)


def _is_alike(grid: Grid) -> bool:
    """Whether the first line has a numbered name, such as u17, of the same form as the one below it."""
    forms = [[re.sub(r"\d+", "0", cell) for cell in grid.line(index)] for index in range(min(2, len(grid)))]
    return len(forms) == 2 and any(
        "0" in above and above == below for above, below in zip(*forms, strict=True)
    )

"""How many lines at the top of a matrix name its columns."""

import re

import numpy as np

from ....arrays import Floats, Mask
from ...reading import Reading
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..cells.grid import Grid
from ..structure.profiles import MOST_HEADER_ROWS, profile_below_header

_MARKED_NUMBER = re.compile(r"[\d.,]+ ?[*?†!]+|~ ?[\d.,]+|\([\d.,]+\)")


def matrix_header_rows(grid: Grid, reading: Reading) -> int:
    """Guess the number of header lines of a matrix."""
    columns = profile_below_header(grid, reading)
    cells = columns.valued & (np.arange(grid.width) >= min(1, grid.width - 1))
    lines = [grid.take(np.s_[index : index + 1]) for index in range(min(MOST_HEADER_ROWS, len(grid)))]
    guessed = reading.options.header_rows is None and grid.header_rows is None
    if not _heads_cells(lines[0], columns.sample, cells):
        if guessed:
            reading.guessed(
                f"Line {grid.lines[0]} was read as data, so the columns are numbered (option header_rows).",
                "header_rows",
                {"1": "It is the header"},
            )
        return 0
    if guessed and lines[0].is_kind(Kind.NUMBER).all():
        reading.guessed(
            f"The numbers on line {grid.lines[0]} were read as the columns' names (option header_rows). "
            "The option rows_from says which column names the rows.",
            "header_rows",
            {"0": "They are data"},
        )
    count = 1
    while count < len(lines) - 1 and _continues_header(lines[count], columns.sample, cells):
        count += 1
    return count


def _heads_cells(line: Grid, body: Grid, cells: Mask) -> bool:
    corner, codes = line.dictionary[line.codes[0, 0]], line.codes[0, cells]
    fresh = ~np.isin(codes, body.codes[:, cells])
    worded = line.is_kind(*LABELS)[0, cells] & fresh
    if not vocabulary.is_header_word(corner):
        worded[worded] = [not _MARKED_NUMBER.fullmatch(text) for text in line.dictionary.of(codes[worded])]
    # One odd cell among many values is a typo in the first row.
    if worded.sum() > line.is_kind(*VALUES)[0, cells].sum() / 10 or (not corner and body.codes[:, 0].all()):
        return True
    if line.kinds[0, 0] == Kind.TEXT and body.is_kind(Kind.NUMBER)[:, 0].all():
        return True
    if len(set(codes.tolist())) < len(codes) or not codes.all():
        return False
    if (
        line.is_kind(Kind.YES, Kind.NO)[0, cells].any()
        and not body.is_kind(Kind.YES, Kind.NO)[:, cells].any()
    ):
        return True
    return vocabulary.is_header_word(corner) or _are_numbered(line.numbers[0, cells], body.numbers[:, cells])


def _are_numbered(numbers: Floats, below: Floats) -> bool:
    """Whether different numbers are names, such as 1, 2, 3 or years, and not a row of cells."""
    steps = np.diff(numbers)
    rising = len(steps) >= 2 and ((steps == 1).all() or (len(steps) >= 5 and (steps > 0).all()))
    largest = np.nanmax(below, initial=0)
    years = ((numbers >= 1500) & (numbers <= 2100) & (numbers > largest)).all()
    towering = len(numbers) > 1 and (numbers % 1 == 0).all() and numbers.min() > 10 * largest
    counting = numbers.tolist() in ([0, 1], [1, 2]) and (below % 1 > 0).any()
    return bool(
        rising or years or towering or counting or (largest <= 1 and (numbers > 1).sum() > len(numbers) / 2)
    )


def _continues_header(line: Grid, body: Grid, cells: Mask) -> bool:
    """Return whether a line is a further header line.

    Species below genus, units, the line that pandas gives to the rows' title, or a word above numbers.
    """
    below = body.take(body.lines > line.lines[0])
    fresh = line.is_kind(*LABELS)[0] & ~np.isin(line.codes[0], below.codes[:, cells])
    if fresh[cells].sum() > max(line.is_kind(*VALUES)[0, cells].sum(), min(1, cells.sum() - 1)):
        return True
    if not line.codes[0, 0] and not line.is_kind(Kind.NUMBER, Kind.YES).any() and below.codes[:, 0].all():
        return True
    if line.extents[0] == 1:
        return vocabulary.is_header_word(line.dictionary[line.codes[0, 0]])
    first = int(cells.argmax())
    rest = line.codes[0, cells][1:]
    # Cells like those below it make the word a slip in the first row.
    numbers = line.numbers[0, cells][1:]
    counts = not np.isnan(numbers).any() and not _are_numbered(numbers, below.numbers[:, cells])
    if len(rest) > 1 and rest.all() and (counts or np.isin(rest, below.codes[:, cells]).all()):
        return False
    return bool(first > 1 and fresh[: first + 1].all() and below.is_kind(Kind.NUMBER)[:, first].all())

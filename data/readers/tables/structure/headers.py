"""Where the header ends, and what it calls each column."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....arrays import Mask
from ....errors import InputError
from ...options import AmbiguousInput
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..cells.grid import Grid, place_of
from .surveys import survey_metadata


@dataclass(frozen=True, eq=False)
class Table:
    """A grid split into header and body."""

    header: Grid
    body: Grid

    @cached_property
    def titles(self) -> list[str]:
        """Each column's title, from the most informative header line. Blank where it has none."""
        lines = [self.header.line(index) for index in range(len(self.header))]
        known = [sum(map(vocabulary.is_header_word, line[:20])) for line in lines]
        best = max(range(len(lines)), key=lambda i: (len(set(lines[i]) - {""}), known[i]), default=None)
        if best is None:
            return [""] * self.body.width
        return [re.sub(r"^[#%] ?(?=\w)", "", title) for title in lines[best]]

    @cached_property
    def names(self) -> list[str]:
        return [title or letter for title, letter in zip(self.titles, self.body.letters, strict=True)]

    def find(self, name: str, option: str) -> int:
        """The column that an option names, by header or else by letter."""
        for spelled in (self.titles, [title.casefold() for title in self.titles]):
            for wanted in (name, name.strip().casefold()):
                if wanted and wanted in spelled:
                    return spelled.index(wanted)
        if (place := place_of(name)) is not None and place in self.body.places:
            return int(np.searchsorted(self.body.places, place))
        choices = {name: name for name in self.names[:100]}
        raise AmbiguousInput(f"There is no column {name!r}. Which one is meant?", option, choices)

    def chosen(self, option: str, reading: Reading) -> int | None:
        """Return the column that the user gave for an option, or None."""
        name = getattr(reading.options, option)
        return None if name is None else self.find(name, option)

    def attribute_columns(self, reading: Reading) -> list[int]:
        """Return the columns that the option attributes_from names."""
        return [
            self.find(name, "attributes_from") for name in reading.resolve("attributes_from") or () if name
        ]

    def show_role(self, role: str, columns: list[int], reading: Reading) -> None:
        """Record the columns' role, for the preview."""
        letters = self.body.letters
        reading.roles |= {letters[column]: role for column in columns}


def split_header(grid: Grid, count: int, reading: Reading, *, even: bool = True) -> Table:
    """Split a grid into header and body. `count` header lines are the guess, which the option overrides."""
    count = reading.resolve("header_rows", count if grid.header_rows is None else grid.header_rows)
    header, body = grid.take(np.s_[:count]), grid.take(np.s_[count:])
    reading.header_lines = header.lines.tolist()
    if len(body) == 0:
        raise InputError("The file has a header but no data below it. Check that it was saved in full.")
    if count and even:
        _refuse_long_lines(header, body)
        body = _without_repeated_header(header, body, reading)
    table = Table(header, body)
    reading.names, reading.body_lines = table.names, (int(body.lines[0]), int(body.lines[-1]))
    return table


def with_corner(grid: Grid) -> Grid:
    """Insert the corner cell where the header is one cell short, as R writes it."""
    if len(grid) < 2 or grid.extents[0] != grid.width - 1 or grid.widths[0] >= grid.widths[1:].min():
        return grid
    if len(grid.distinct(0)) < len(grid) - 1 or not grid.codes[0, 0]:
        return grid
    codes, widths = grid.codes.copy(), grid.widths.copy()
    codes[0], widths[0] = np.roll(codes[0], 1), widths[0] + 1
    return replace(grid, codes=codes, widths=widths)


def with_ticks(grid: Grid, reading: Reading) -> Grid:
    """Turn cells that repeat their column's header into ticks, which is how survey tools write them."""
    for line in range(min(2, len(grid) - 1)):
        sample, titles = grid.take(np.s_[line + 1 :]).sample, grid.codes[line]
        boxes = ((sample.codes == titles) | (sample.codes == 0)).all(axis=0) & sample.used
        boxes &= ~survey_metadata(grid.line(0))
        worded = grid.take(np.s_[line : line + 1]).is_kind(Kind.TEXT)[0, boxes].all()
        if boxes.sum() >= 2 and worded and not sample.codes[:, boxes].all() and not (line and titles[0]):
            reading.note("A cell that repeats its column's header was read as a tick.")
            codes = grid.codes.copy()
            codes[line + 1 :][(codes[line + 1 :] == titles) & boxes] = len(grid.dictionary)
            return replace(grid, codes=codes, dictionary=grid.dictionary.with_text("✓"))
    return grid


def _refuse_long_lines(header: Grid, body: Grid) -> None:
    width = header.widths.max()
    if body.widths.max() <= width:
        return
    long = body.places[body.extents - 1] >= width
    if 0 < long.sum() <= len(body) / 2:
        index = int(long.argmax())
        raise InputError(
            f"Line {body.lines[index]} has {body.widths[index]} cells, but the header has {width}. If a name "
            "holds the separator, put it in quotes; if each line lists a set, set the option shape to 'baskets'."
        )


def _without_repeated_header(header: Grid, body: Grid, reading: Reading) -> Grid:
    suspects = np.flatnonzero(body.codes[:, 0] == header.codes[-1, 0])
    repeats = suspects[(body.codes[suspects] == header.codes[-1]).all(axis=1)]
    if len(repeats) in (0, len(body)) or not header.is_kind(Kind.TEXT)[-1].any():
        return body
    reading.note(f"Skipped the header again on {on_lines(body.lines[repeats])}.")
    return body.take(np.delete(np.arange(len(body)), repeats))


def list_header_rows(grid: Grid, reading: Reading) -> int:
    """Guess the number of header lines of an edge list or an attribute table."""
    given = grid.header_rows if reading.options.header_rows is None else reading.options.header_rows
    if given is not None:
        return given
    below = grid.take(np.s_[min(3, len(grid) - 1) :]).sample
    typed = below.is_kind(*VALUES, Kind.DATE).sum(axis=0) > 4 * below.is_kind(Kind.TEXT).sum(axis=0)
    count = 0
    while count < min(3, len(grid) - 1) and _names_columns(grid, count, typed):
        count += 1
    if count:
        return count
    if len(grid) > 2 and grid.filled[0] < grid.filled[1] and _is_all_known(grid.line(1)):
        return 2
    return int(_first_line_is_header(grid, typed, reading))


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
    numeric = typed & grid.sample.is_kind(Kind.NUMBER).any(axis=0)
    if not (
        line.is_kind(Kind.TEXT)[0, typed].any()
        or (index == 0 and line.is_kind(Kind.YES, Kind.NO)[0, numeric].any())
    ):
        return False
    unit = any(re.fullmatch(r"[(\[].*[)\]]", cell) for cell in line.line(0)) or not line.codes[0, 0]
    above_is_sparse = index > 0 and grid.filled[index - 1] < line.filled[0]
    return index == 0 or unit or above_is_sparse or line.is_kind(Kind.TEXT)[0, typed].sum() > 1


def _first_line_is_header(grid: Grid, typed: Mask, reading: Reading) -> bool:
    first, line = grid.take(np.s_[:1]), grid.line(0)
    known = sum(map(vocabulary.is_header_word, line))
    if known == first.filled[0] or (grid.codes[0, 0] == 0 and first.is_kind(*LABELS).any()):
        return True
    rest = grid.take(np.s_[1:])
    differing = rest.codes[(rest.codes != first.codes).any(axis=1)] if len(rest) < 100_000 else rest.codes
    recurs = ((differing == first.codes) & (first.codes > 0)).any()
    if known and not recurs:
        return True
    if (
        recurs
        or first.is_kind(Kind.NUMBER, Kind.DATE).any()
        or first.is_kind(*VALUES)[0, typed].any()
        or _is_alike(grid)
    ):
        sentence = f"Line {grid.lines[0]} was read as data, not as a header (option header_rows)."
        reading.guessed(sentence, "header_rows", {"1": "It is the header"})
        return False
    sentence = f"Line {grid.lines[0]} was read as the header: {quoted(line)} (option header_rows)."
    reading.guessed(sentence, "header_rows", {"0": "It is data"})
    return True


def _is_alike(grid: Grid) -> bool:
    """Whether the first line has a numbered name, such as u17, of the same form as the one below it."""
    forms = [[re.sub(r"\d+", "0", cell) for cell in grid.line(index)] for index in range(min(2, len(grid)))]
    return len(forms) == 2 and any(
        "0" in above and above == below for above, below in zip(*forms, strict=True)
    )

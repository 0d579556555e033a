"""Where the header ends, and what it calls each column."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ....arrays import Ints, Mask
from ....errors import InputError
from ...options import AmbiguousInput
from ...reading import Reading, on_lines
from ..cells import vocabulary
from ..cells.cell_texts import Kind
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

    def find(self, name: str, option: str, *, lettered: bool = False) -> int:
        """The column that an option names, by header or else by letter. A `lettered` name is no header."""
        for spelled in () if lettered else (self.titles, [title.casefold() for title in self.titles]):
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
        return None if name is None else self.find(name, option, lettered=option in reading.lettered)

    def attribute_columns(self, reading: Reading) -> list[int]:
        """Return the columns that the option attributes_from names."""
        option = "attributes_from"
        names = filter(None, reading.resolve(option) or ())
        return [self.find(name, option, lettered=option in reading.lettered) for name in names]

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
        if sample.codes.all() or not sample.is_kind(Kind.TEXT)[:, 1:].any():
            continue
        boxes = (_repeats_title(sample, titles) | (sample.codes == 0)).all(axis=0) & sample.used
        boxes &= ~survey_metadata(grid.line(0))
        worded = grid.take(np.s_[line : line + 1]).is_kind(Kind.TEXT)[0, boxes].all()
        if boxes.sum() >= 2 and worded and not sample.codes[:, boxes].all() and not (line and titles[0]):
            reading.note("A cell that repeats its column's header was read as a tick.")
            codes = grid.codes.copy()
            codes[line + 1 :][_repeats_title(grid.take(np.s_[line + 1 :]), titles) & boxes] = len(
                grid.dictionary
            )
            return replace(grid, codes=codes, dictionary=grid.dictionary.with_text("✓"))
    return grid


def _repeats_title(body: Grid, titles: Ints) -> Mask:
    """By cell: whether it says the same as its column's title, in any letter case."""
    codes, places = np.unique(np.vstack([titles, body.codes]), return_inverse=True)
    words = pd.factorize(pd.Index(body.dictionary.of(codes)).str.lower())[0][places].reshape(
        len(body) + 1, -1
    )
    return np.asarray(words[1:] == words[0])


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
    titles = _titles_above(repeats, header, body, reading)
    if len(titles):
        reading.note(f"Skipped the title again on {on_lines(body.lines[titles])}.")
    return body.take(np.delete(np.arange(len(body)), np.r_[repeats, titles]))


def _titles_above(repeats: Ints, header: Grid, body: Grid, reading: Reading) -> Ints:
    """Return the lone cells above repeated headers, where the first header has a title that starts alike."""
    above: Ints = repeats[repeats > 0] - 1
    if reading.raw is None or reading.raw.lines[0] >= header.lines[0] or body.width < 3:
        return above[:0]
    start = reading.raw.line(0)[0].partition(" ")[0]
    alike = np.array([text.partition(" ")[0] == start for text in body.take(above).column(0)], bool)
    return np.asarray(above[(body.filled[above] == 1) & (alike | (np.median(body.filled) == body.width))])

"""What a format itself says about its tables: which there are, and how they are laid out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ..reading import Reading, on_lines, quoted
from ..tables.cells.grid import Grid

_MOST_TITLES = 8


def chosen_part(names: Sequence[str], what: str, reading: Reading, default: str | None = None) -> str:
    """Return the part of a file that the option `sheet` names, or else the default or the first, with a note."""
    name = reading.chosen_sheet(names, what)
    if len(names) == 1:
        return names[0]
    if name is None:
        name = default or names[0]
        others = [other for other in names if other != name]
        prefix = f"{outer}/" if (outer := reading.resolved.get("sheet")) else ""
        choices = {prefix + other: f"Read {other}" for other in others[:3]}
        reading.guessed(
            f"Read the {what} {name!r}, and not {quoted(others)} (option sheet).", "sheet", choices
        )
    reading.enter_sheet(name)
    return name


def declare(reading: Reading, **options: Any) -> None:
    """Set the options that the user has not, so that what the file states is not guessed."""
    reading.options = replace(reading.options, **options | reading.options.given())
    for name in options:
        reading.resolve(name)


def declare_nouns(reading: Reading, row_noun: str | None, column_noun: str | None) -> None:
    """Declare what the file calls its rows and columns."""
    nouns = (column_noun, row_noun) if reading.options.transpose else (row_noun, column_noun)
    options = {name: noun for name, noun in zip(("row_noun", "column_noun"), nouns, strict=True) if noun}
    declare(reading, **options)


def declare_matrix(reading: Reading, names: str | None = "A", attributes: Sequence[str] = ()) -> None:
    """Declare a matrix, with the letters of its columns of names and attributes, unless the user says otherwise."""
    options = reading.options
    if options.shape in (None, "matrix") and not (options.columns_from or options.values_from):
        reading.lettered |= {"rows_from", "attributes_from"} - options.given().keys()
        declare(reading, shape="matrix", rows_from=names, attributes_from=tuple(attributes))


def asks_for_table(reading: Reading) -> bool:
    """Return whether the user's options only make sense for a plain table, as a column's letter does."""
    options = reading.options
    lettered = any(len(name or "") == 1 for name in (options.rows_from, options.columns_from))
    return bool(
        lettered or options.cells or options.attributes_from or options.values_from not in (None, "none")
    )


def from_header(grid: Grid, starts_table: Callable[[Grid], bool], reading: Reading) -> Grid | None:
    """Return the grid from the first of its top lines where a format's header starts, or None."""
    for start in range(min(len(grid) - 1, _MOST_TITLES)):
        if starts_table(table := grid.take(slice(start, None))):
            if grid.codes[:start].any():
                reading.note(f"Skipped {on_lines(grid.lines[:start])} above the table.")
            return table
    return None

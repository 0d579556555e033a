"""A file's raw cells beside what was made of them, so that the user can correct the reading."""

from dataclasses import dataclass
from typing import Any

from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress
from .options import ReadOptions, options_from
from .pipeline import read_source
from .reading import Reading
from .tables.grid import grid_from_lines

_LINES, _COLUMNS = 100, 200


@dataclass(frozen=True, kw_only=True)
class Preview:
    """A file's first raw cells, how they were interpreted, and the dataset or the error that came of it."""

    dataset: Dataset | None
    error: InputError | None
    format: str
    cells: list[list[str]]
    """The top left of the table, with `lines` and `letters` to label it. `size` is that of the whole."""
    lines: list[int]
    letters: list[str]
    size: tuple[int, int]
    sheets: list[str]
    names: list[str]
    """What the options rows_from, columns_from, values_from and attributes_from can name."""
    options: ReadOptions
    """As they were understood."""
    header_lines: list[int]
    body_lines: tuple[int, int] | None
    roles: dict[str, str]
    """By letter: "rows", "columns", "values" or "attribute". A column that is left out has none."""


def preview(
    source: Any,
    *,
    row_attributes: Any = None,
    column_attributes: Any = None,
    progress: Progress | None = None,
    **options: Any,
) -> Preview:
    """Read a source as `read` does, and return a Preview. An InputError comes back in `error`."""
    reading, dataset, error = Reading(progress=progress), None, None
    try:
        reading.options = options_from(options)
        dataset = read_source(source, reading, (row_attributes, column_attributes))
    except InputError as refusal:
        error = refusal
    raw = grid_from_lines([]) if reading.raw is None else reading.raw
    corner = raw.take(slice(_LINES)).take_columns(slice(_COLUMNS))
    return Preview(
        dataset=dataset,
        error=error,
        format=reading.format,
        cells=[corner.line(index) for index in range(len(corner))],
        lines=corner.lines.tolist(),
        letters=corner.letters,
        size=(len(raw), raw.width),
        sheets=reading.sheets,
        names=reading.names,
        options=ReadOptions(**reading.options.given() | reading.resolved),
        header_lines=reading.header_lines,
        body_lines=reading.body_lines,
        roles=reading.roles,
    )

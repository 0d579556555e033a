"""A file's raw cells beside what was made of them, so that the user can correct the reading."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress
from .notes import Note, by_importance
from .options import AmbiguousInput, ReadOptions, options_from
from .pipeline import read_source
from .reading import Reading
from .tables.cells.grid import Grid, grid_from_lines
from .tables.shapes import read_table

_LINES, _COLUMNS = 100, 200
_TRIED_CELLS = 300_000
_SHOWN = ("rows_from", "columns_from", "shape", "yes", "missing")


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
    notes: list[Note]
    """The dataset's notes, the most important first."""
    evidence: dict[str, str]
    """By option: why a rule guessed its value."""
    readings: dict[str, Dataset]
    """Where `error` is a question: what each answer makes of the first `tried_lines` lines."""
    tried_lines: int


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
    start = raw.take(slice(_TRIED_CELLS // max(1, raw.width)))
    records = {str(note): note for note in reading.notes}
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
        notes=by_importance(
            records.get(sentence, sentence) for sentence in (dataset.notes if dataset else ())
        ),
        evidence={option: guess.evidence for option, guess in reading.guesses.items()},
        readings=_readings(error, start, reading),
        tried_lines=len(start),
    )


def _readings(question: InputError | None, grid: Grid, reading: Reading) -> dict[str, Dataset]:
    """Read a table once for each answer to a question about its layout or its cells."""
    found: dict[str, Dataset] = {}
    if (
        isinstance(question, AmbiguousInput)
        and "shape" in reading.resolved
        and question.option in _SHOWN
        and len(question.choices) <= 3
    ):
        for value in question.choices:
            # The dates' order may be the next question, and changes no link.
            options = {"date_order": "dmy"} | reading.options.given() | {question.option: value}
            with suppress(InputError):
                dataset = read_table(grid, Reading(options_from(options), format=reading.format))
                found[value] = dataset.transposed() if reading.options.transpose else dataset
    return found

"""The two halves of the preview: what is in the file, and what was made of it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.dataset import Dataset
from ...data.readers import Preview
from ...data.readers.notes import Note
from ..figure.text import capitalised
from ..widgets import controls
from .elements import note_list, size_in_words
from .grids import is_sparse, raw_grid, reading_grid
from .guesses import guess_list

_ROLES = {"rows": "row names", "columns": "column names", "values": "links", "attribute": "attributes"}
_MOST_ATTRIBUTES = 12


def raw_parts(preview: Preview) -> list[Component]:
    """Build the pane that shows the file's format, size and raw cells."""
    (lines, columns), shape = preview.size, preview.options.shape
    # Of a graph file, only the first lines are kept, and its length is not known.
    size = f": {counted(lines, 'lines')} × {counted(columns, 'columns')}" if columns > 1 else ""
    headline = html.P(capitalised(preview.format) + size, className="tm-headline")
    if not preview.cells:
        return [headline, controls.hint("There are no cells to show.")]
    roles = {*preview.roles.values(), *(["columns"] if shape == "matrix" and preview.header_lines else [])}
    key = [
        html.Span(label, className=f"tm-key role-{role}") for role, label in _ROLES.items() if role in roles
    ]
    if not size or len(preview.cells) < lines or len(preview.letters) < columns:
        key.append(html.Span("The start of the file."))
    grid = html.Div(raw_grid(preview), className=f"tm-grid-box shape-{shape}")
    return [headline, html.Div(key, className="tm-row tm-hint"), grid]


def reading_parts(dataset: Dataset, notes: Sequence[Note]) -> list[Component]:
    """Build the pane that shows the dataset as it was read, below the guesses and above the other notes."""
    guesses, reports = (
        [note for note in notes if (note.kind == "report") == plain] for plain in (False, True)
    )
    size = size_in_words(dataset.about, *dataset.shape, dataset.biadjacency.nnz)
    parts = [
        html.P(size, className="tm-headline", id="reading", role="status"),
        *([guess_list(guesses)] if guesses else []),
        controls.hint(_key(dataset)),
        html.Div(reading_grid(dataset), className="tm-grid-box"),
    ]
    if found := _attribute_names(dataset):
        parts.append(controls.facts(found))
    if reports:
        parts += [html.B(f"{counted(len(reports), 'notes')} on this reading"), note_list(reports)]
    return parts


def _key(dataset: Dataset) -> str:
    weights, gaps = dataset.biadjacency.data, dataset.missing.nnz
    links = (
        f"Weights from {weights.min():,.6g} to {weights.max():,.6g}"
        if (weights != 1).any()
        else "● is a link"
    )
    missing = f"{counted(gaps, 'missing cells')}, shown as “?”" if gaps else "No cell is missing"
    return (
        f"{links}. {missing}."
        + f" Shown: the {dataset.about.column_noun} of the first lines." * is_sparse(dataset)
    )


def _attribute_names(dataset: Dataset) -> dict[str, str]:
    tables = {"Row": dataset.rows, "Column": dataset.columns}
    if dataset.records is not None:
        tables["Link"] = dataset.records.attributes
    return {
        f"{owner} attributes": ", ".join(names[:_MOST_ATTRIBUTES]) + ", …" * (len(names) > _MOST_ATTRIBUTES)
        for owner, table in tables.items()
        if (names := table.columns.tolist())
    }

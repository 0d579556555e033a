"""The import screen: corrections, the raw cells, and what was understood of them."""

from collections.abc import Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.readers import Preview
from ...data.store import MAX_TITLE_LENGTH
from .. import controls
from ..text import capitalised
from .corrections import Corrections
from .grids import raw_grid, reading_grid
from .parts import FILE, READ, asks, note_list, panel, size_in_words, trouble, uploads

_ROLES = {"rows": "row names", "columns": "column names", "values": "links", "attribute": "attributes"}


def import_screen(preview: Preview, file: str, files: Sequence[str], given: Mapping[str, Any]) -> Component:
    """`files` came together, and `file` is the one that is read."""
    afresh = dict.fromkeys(READ + name for name in given)
    reset = controls.button("Undo my corrections", controls.sets(afresh), symbol="arrow-counterclockwise")
    if preview.error and not (
        preview.cells or preview.sheets or given or len(files) > 1 or hasattr(preview.error, "choices")
    ):
        return unreadable_screen(str(preview.error))
    if preview.dataset is not None:
        reading = _reading(preview.dataset)
    else:
        assert preview.error
        reading = [trouble(preview.error, "This cannot be read yet", *([reset] if given else []))]
    sidebar = [*_file_choice(file, files), *Corrections(preview, given).sections(), reset if given else None]
    body = [
        html.Section(sidebar, className="tm-panel tm-corrections", **controls.aria(label="Corrections")),
        panel("In the file", *_raw(preview), kind="raw"),
        panel("As twomode reads it", *reading, kind="reading"),
    ]
    return html.Div(
        [_head(preview.dataset, file), html.Div(body, className="tm-import-body")],
        className="tm-import",
        key="import",
    )


def unreadable_screen(words: str) -> Component:
    again = controls.button("Choose another file", uploads(), kind="primary")
    back = controls.button("Back", asks("discard"))
    notice = controls.notice("This file cannot be opened", words, again, back, symbol="exclamation-triangle")
    return html.Div(notice, className="tm-centered", key="unreadable")


def _head(dataset: Dataset | None, file: str) -> Component:
    unready = {"disabled": dataset is None}
    # Left empty, the field keeps what the user types from one correction to the next.
    title = dataset.about.title if dataset else ""
    box = dbc.Input(
        name="title",
        placeholder=title,
        size="sm",
        maxlength=MAX_TITLE_LENGTH,
        autocomplete="off",
        id="import-title",
        persistence=file,
        persistence_type="memory",
    )
    tools = [
        html.Label([html.Span("Name"), box], className="tm-field"),
        controls.button(
            "Keep, and attach attributes", asks("keep", then="profile") | unready, symbol="paperclip"
        ),
        controls.button("Open", asks("keep", then="open") | unready, symbol="arrow-right", kind="primary"),
    ]
    cancel = controls.button("Cancel", asks("discard"), symbol="arrow-left", kind="quiet")
    marker: dict[str, Any] = {"data-fields": ""}
    return html.Div(
        [cancel, html.H2(file, title=file), html.Div(tools, className="tm-row", **marker)],
        className="tm-screen-head",
    )


def _file_choice(file: str, files: Sequence[str]) -> list[Component]:
    if len(files) < 2:
        return []
    words = "Tables named like votes.rows.csv beside votes.csv come along. Attach any other in the next step."
    choice = controls.select("Links are in", FILE, {name: name for name in files}, file)
    return [controls.section(counted(len(files), "files"), choice, controls.hint(words))]


def _raw(preview: Preview) -> list[Component]:
    lines, columns = preview.size
    kind = capitalised(preview.format)
    size = counted(lines, "lines") + (f" × {counted(columns, 'columns')}" if columns > 1 else "")
    if not preview.cells:
        return [html.P(kind, className="tm-headline"), controls.hint("There are no cells to show.")]
    roles = {*preview.roles.values()} | (
        {"columns"} if preview.options.shape == "matrix" and preview.header_lines else set()
    )
    key = [
        html.Span(label, className=f"tm-key role-{role}") for role, label in _ROLES.items() if role in roles
    ]
    if len(preview.cells) < lines or len(preview.letters) < columns:
        key.append(html.Span("Only the start is shown."))
    grid = html.Div(raw_grid(preview), className=f"tm-grid-box shape-{preview.options.shape}")
    return [
        html.P(f"{kind}: {size}", className="tm-headline"),
        html.Div(key, className="tm-row tm-hint"),
        grid,
    ]


def _reading(dataset: Dataset) -> list[Component]:
    about, weights = dataset.about, dataset.biadjacency.data
    size = size_in_words(about, *dataset.shape, len(weights))
    key = (
        f"Weights from {weights.min():,.6g} to {weights.max():,.6g}."
        if (weights != 1).any()
        else "● is a link."
    )
    key += (
        f" {counted(dataset.missing.nnz, 'missing cells')}, shown as “?”."
        if dataset.missing.nnz
        else " No cell is missing."
    )
    tables = {about.noun(side) + " " * (side == "column"): dataset.nodes(side) for side in SIDES}
    tables |= {about.link_noun: dataset.records.attributes} if dataset.records else {}
    found = {
        f"Attributes of {noun}": ", ".join(table.columns[:12]) + ", …" * (len(table.columns) > 12)
        for noun, table in tables.items()
        if len(table.columns)
    }
    return [
        html.P(size, className="tm-headline", id="reading", role="status"),
        controls.hint(key),
        html.Div(reading_grid(dataset), className="tm-grid-box"),
        *([controls.facts(found)] if found else []),
        *([note_list(dataset.notes)] if dataset.notes else []),
    ]

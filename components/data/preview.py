"""The import screen: corrections, the raw cells, and what was understood of them."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...data.readers import AmbiguousInput, Preview
from ...data.readers.options import curing_options
from ..widgets import controls
from .corrections import Corrections
from .elements import READ, asks, panel, trouble, uploads
from .guesses import question_parts
from .preview_panes import raw_parts, reading_parts


def import_screen(
    preview: Preview, head: Component, files: Sequence[str], given: Mapping[str, Any]
) -> Component:
    """Build the import screen for one of the `files` that came together, under the bar `head`."""
    afresh = dict.fromkeys(READ + name for name in given)
    reset = controls.button("Undo my corrections", controls.sets(afresh), symbol="arrow-counterclockwise")
    if preview.error and not (given or len(files) > 1 or _correctable(preview)):
        return unreadable_screen(str(preview.error))
    if preview.dataset is not None:
        reading = reading_parts(preview.dataset, preview.notes)
    elif isinstance(preview.error, AmbiguousInput) and preview.readings:
        reading = question_parts(preview.error, preview)
    else:
        assert preview.error
        reading = [trouble(preview.error, "This cannot be read yet", *([reset] if given else []))]
    sidebar = [*Corrections(preview, given).sections(), reset if given else None]
    body = [
        html.Section(sidebar, className="tm-panel tm-corrections", **controls.aria(label="Corrections")),
        panel("In the file", *raw_parts(preview), kind="raw"),
        panel("As twomode reads it", *reading, kind="reading"),
    ]
    return html.Div(
        [head, html.Div(body, className="tm-import-body")],
        className="tm-import",
        key="import",
    )


def unreadable_screen(words: str) -> Component:
    """Build the screen for a file that no option could make readable."""
    again = controls.button("Choose another file", uploads(), kind="primary")
    back = controls.button("Back", asks("discard"))
    notice = controls.notice("This file cannot be opened", words, again, back, symbol="exclamation-triangle")
    return html.Div(notice, className="tm-centered", key="unreadable")


def _correctable(preview: Preview) -> bool:
    asked = isinstance(preview.error, AmbiguousInput)
    return bool(preview.cells or preview.sheets or asked or curing_options(preview.error))

"""What the data page's screens share. `assets/data.js` gives `asks` and `uploads` their effect."""

import json
from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...data.about import About, counted
from ...data.errors import InputError
from ...data.readers import AmbiguousInput
from ...data.storage.store import Entry
from ..widgets import controls
from .option_names import as_on_screen

PROFILE, IMPORT, FILE, ATTACH, KEY = (
    f"data.{name}" for name in ("profile", "import", "file", "attach", "key")
)
READ = "data.read."
"""The address's parameters: whose profile, which batch and file of it, the side to attach to, and by what."""
NONE = "(none)"
"""An empty list of columns, which the address could not tell from an option that is not set."""
NEEDS_TOKEN = "To open a file by its path, use the full address that twomode printed at its start."


def asks(action: str, **arguments: str) -> dict[str, Any]:
    """One of the page's actions, which also gets the named fields of the form around the button."""
    return {"data-ask": action, "data-arguments": json.dumps(arguments)}


def uploads(side: str = "") -> dict[str, Any]:
    """Opens the file chooser: for new data, or for a table of attributes of one side."""
    return {"data-upload": side}


def opens(key: str) -> dict[str, Any]:
    return {"data-open": key}


def form(*children: Any, kind: str = "") -> Component:
    marker: dict[str, Any] = {"data-fields": ""}
    return html.Div(list(children), className=f"tm-form {kind}", **marker)


def size_in_words(about: About, rows: int, columns: int, links: int | None = None) -> str:
    sides = f"{about.count('row', rows)} × {about.count('column', columns)}"
    return sides if links is None else f"{sides}, {counted(links, about.link_noun)}"


def picture(entry: Entry) -> Component:
    return html.Img(src=f"/data/picture/{entry.key}?at={entry.modified}", alt="", className="tm-thumbnail")


def panel(title: str, *children: Any, aside: Component | None = None, kind: str = "") -> Component:
    head = html.Div([html.H2(title), aside], className="tm-section-head")
    return html.Section([head, *children], className=f"tm-panel {kind}")


def note_list(notes: Sequence[str]) -> Component:
    return html.Ul([html.Li(as_on_screen(note)) for note in notes], className="tm-notes", tabIndex=0)


def trouble(error: InputError, title: str, *actions: Component) -> Component:
    """A question with a button for each answer, or else the error."""
    if not isinstance(error, AmbiguousInput):
        return controls.notice(title, as_on_screen(str(error)), *actions, symbol="exclamation-triangle")
    answers = [
        controls.button(label, controls.sets({READ + error.option: value}), kind="primary")
        for value, label in list(error.choices.items())[:24]
    ]
    return controls.notice(
        "One question first", as_on_screen(error.question), *answers, symbol="question-circle"
    )

"""What the data page's screens share. `assets/pages/data.js` gives `asks` and `uploads` their effect."""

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
ON, LABELS = "data.on", "data.labels"
"""What an attached table describes, and whether it labels the nodes."""
SHEET, ROLE, SOURCE, MERGE = (f"data.{name}" for name in ("sheet", "role.", "source", "merge"))
"""Of several files: the sheet being checked, what one holds, what they all are, and the near misses to merge."""
TIDY, STEP = "data.tidy", "data.step"
REPLACE = "replace"
"""The value of ATTACH for a file that is to replace the dataset."""
NONE = "(none)"
"""An empty list of columns, which the address could not tell from an option that is not set."""
NEEDS_TOKEN = "To open a file by its path, use the full address that twomode printed at its start."


def asks(action: str, **arguments: str) -> dict[str, Any]:
    """Return the attributes that make a button call a data page action with its form's named fields.

    One of the page's actions, which also gets the named fields of the form around the button.
    """
    return {"data-ask": action, "data-arguments": json.dumps(arguments)}


def uploads(side: str = "") -> dict[str, Any]:
    """Return the attributes that make a button open the file chooser, for data, a side's attributes or REPLACE."""
    return {"data-upload": side}


def opens(key: str, page: str = "") -> dict[str, Any]:
    """Return the attributes that make a button open that dataset: on that page, or else where it was left."""
    return {"data-open": key} | ({"data-path": f"/{page}"} if page else {})


def form(*children: Any, kind: str = "") -> Component:
    """Group fields whose values go to the action of a button among them."""
    marker: dict[str, Any] = {"data-fields": ""}
    return html.Div(list(children), className=f"tm-form {kind}", **marker)


def size_in_words(about: About, rows: int, columns: int, links: int | None = None) -> str:
    """Return a dataset's size, as "18 women × 14 events, 89 links"."""
    sides = f"{about.count('row', rows)} × {about.count('column', columns)}"
    return sides if links is None else f"{sides}, {counted(links, about.link_noun)}"


def picture(entry: Entry) -> Component:
    """Build a stored dataset's thumbnail image."""
    return html.Img(src=f"/data/picture/{entry.key}?at={entry.modified}", alt="", className="tm-thumbnail")


def panel(title: str, *children: Any, aside: Component | None = None, kind: str = "") -> Component:
    """Build a titled box, with an optional control beside the title."""
    head = html.Div([html.H2(title), aside], className="tm-section-head")
    return html.Section([head, *children], className=f"tm-panel {kind}")


def note_list(notes: Sequence[str]) -> Component:
    """List the notes from reading a file."""
    return html.Ul([html.Li(as_on_screen(note)) for note in notes], className="tm-notes", tabIndex=0)


def trouble(error: InputError, title: str, *actions: Component) -> Component:
    """Show an input error, or an ambiguity as a question with a button for each answer."""
    if not isinstance(error, AmbiguousInput):
        return controls.notice(title, as_on_screen(str(error)), *actions, symbol="exclamation-triangle")
    answers = [
        controls.button(label, controls.sets({READ + error.option: value}), kind="primary")
        for value, label in list(error.choices.items())[:24]
    ]
    return controls.notice(
        "One question first", as_on_screen(error.question), *answers, symbol="question-circle"
    )

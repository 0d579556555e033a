"""The bar above an import: its name and buttons, and what else could be done with the file."""

from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from ...data.dataset import Dataset
from ...data.storage.store import MAX_TITLE_LENGTH
from ..widgets import controls
from .elements import asks


def import_head(heading: str, tools: Sequence[Component], banners: Sequence[Component]) -> Component:
    """Build the bar, with the banners below it."""
    cancel = controls.button("Cancel", asks("discard"), symbol="arrow-left", kind="quiet")
    marker: dict[str, Any] = {"data-fields": ""}
    bar = [cancel, html.H2(heading, title=heading), html.Div(list(tools), className="tm-row", **marker)]
    return html.Div([html.Div(bar, className="tm-screen-head"), *banners], className="tm-import-head")


def keeping_tools(dataset: Dataset | None, batch: str) -> list[Component]:
    """Build the name field and the buttons that store a new dataset. A typed name lasts as long as `batch`."""
    unready = {"disabled": dataset is None}
    box = dbc.Input(
        name="title",
        placeholder=dataset.about.title if dataset else "",
        size="sm",
        maxlength=MAX_TITLE_LENGTH,
        autocomplete="off",
        id="import-title",
        persistence=batch,
        persistence_type="memory",
    )
    return [
        html.Label([html.Span("Name"), box], className="tm-field"),
        controls.button(
            "Keep, and attach attributes", asks("keep", then="profile") | unready, symbol="paperclip"
        ),
        controls.button("Open", asks("keep", then="open") | unready, symbol="arrow-right", kind="primary"),
    ]


def banner(words: str, *actions: Component, warning: bool = False) -> Component:
    """Build a line of information, with buttons at its end."""
    parts = [controls.icon("exclamation-triangle" if warning else "info-circle"), html.Span(words), *actions]
    return html.Div(parts, className="tm-banner" + " warning" * warning)

"""Fields whose text goes to their form's action, not to the address."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from . import controls


def text_field(label: str, name: str, value: str = "", *, lines: int = 1, **more: Any) -> Component:
    """Build a text input or area. Only screen readers get its label."""
    if lines > 1:
        field = dbc.Textarea(name=name, value=value, rows=lines, size="sm", **more)
    else:
        field = dbc.Input(name=name, value=value, size="sm", autocomplete="off", **more)
    return html.Label([html.Span(label, className="visually-hidden"), field])


def copyable(title: str, content: Component) -> Component:
    """Put content under a title, with a button that copies its text."""
    copy = controls.button("Copy", {"data-copy": ""}, symbol="clipboard", kind="quiet", hint=f"Copy: {title}")
    return html.Div(
        [html.Div([html.H3(title), copy], className="tm-section-head"), content], className="tm-copyable"
    )


def offer(title: str, words: str, *buttons: Component) -> Component:
    """A line of a menu: what it is, and a button for each format."""
    about = html.Div([html.H3(title), controls.hint(words)])
    return html.Div([about, html.Div(list(buttons), className="tm-row")], className="tm-offer")

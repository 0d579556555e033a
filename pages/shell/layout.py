"""The fixed skeleton of the app. Its empty regions are filled by `regions.py`."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from ...components.widgets.controls import aria, button, shows
from ..core.registry import PAGE_TITLES
from .chart_area import job_progress

_STORES = ("request", "response", "address", "navigate", "job", "job-progress", "job-done")
_TOOLS = {
    "turn": ("arrow-repeat", "Drag to turn"),
    "lasso": ("lasso", "Drag a lasso to select"),
    "select": ("bounding-box", "Drag a box to select"),
    "pan": ("arrows-move", "Drag to move"),
}


def layout(data_page: Component) -> Component:
    """Return the app's skeleton, around the data page's own."""
    return html.Div(
        [
            _top_bar(),
            html.Main(data_page, id="data-page"),
            html.Main([_sidebar(), _stage(), _inspector()], id="method-page"),
            html.Dialog(id="dialog", **aria(labelledby="dialog-title")),
            html.Div(id="toast", role="status"),
            *(dcc.Store(id=name) for name in _STORES),
        ],
        id="shell",
    )


def _data(**attributes: str) -> dict[str, Any]:
    return {f"data-{name}": value for name, value in attributes.items()}


def _top_bar() -> Component:
    routes = {"/": "Data"} | {f"/{name}": title for name, title in PAGE_TITLES.items()}
    links = [html.A(title, href=path, **_data(page=path)) for path, title in routes.items()]
    tools = [
        html.Span("First start: preparing the methods…", id="compiling", role="status"),
        button("", _data(command="undo"), symbol="arrow-counterclockwise", hint="Undo", kind="quiet"),
        button("", _data(command="redo"), symbol="arrow-clockwise", hint="Redo", kind="quiet"),
        button("", _data(command="theme"), symbol="circle-half", hint="Light or dark", kind="quiet"),
        html.Div(id="toolbar", className="tm-row"),
    ]
    return html.Header(
        [
            button("Skip to the picture", _data(command="picture"), kind="primary skip"),
            html.H1([html.Img(src="/assets/logo.svg", alt=""), "twomode"]),
            html.Div(id="picker", className="tm-unlabelled"),
            html.Nav(links, **aria(label="Pages")),
            html.Div(tools, className="tm-row", id="top-tools"),
        ],
        id="top-bar",
    )


def _sidebar() -> Component:
    regions = [html.Div(id=name) for name in ("filters", "compare", "colors", "settings")]
    return html.Section(regions, id="sidebar", **aria(label="Filters and settings"))


def _stage() -> Component:
    tools = [
        button("", _data(tool=tool), symbol=symbol, hint=hint, kind="quiet")
        for tool, (symbol, hint) in _TOOLS.items()
    ]
    zoom = [
        button("", _data(command="zoom-in"), symbol="plus-lg", hint="Zoom in", kind="quiet"),
        button("", _data(command="zoom-out"), symbol="dash-lg", hint="Zoom out", kind="quiet"),
        button("", _data(command="zoom-reset"), symbol="fullscreen", hint="Show everything", kind="quiet"),
    ]
    bar = [
        html.Div(id="tabs", role="group", **aria(label="Charts")),
        button(
            "", shows(dialog="help"), symbol="question-circle", hint="How to read this page", kind="quiet"
        ),
        button(
            "",
            _data(command="inspector"),
            symbol="layout-sidebar-reverse",
            hint="Hide or show the side panel",
            kind="quiet",
        ),
    ]
    picture = [
        html.Div(id="plot", role="application", tabIndex=0, **aria(label="Picture", describedby="caption")),
        html.Div(id="chart-body"),
        html.Div(id="notice"),
        html.Div(id="alerts"),
        _progress(),
    ]
    strip = [html.Div(id="chart-controls", className="tm-row"), html.Div([*tools, *zoom], id="plot-tools")]
    return html.Section(
        [
            html.Div(bar, id="stage-bar"),
            html.Div(strip, id="stage-strip"),
            html.Div(picture, id="picture"),
            html.Div(id="caption", tabIndex=0),
        ],
        id="stage",
        **aria(label="Picture"),
    )


def _progress() -> Component:
    stopped = [
        html.Span("Cancelled. Nothing is running."),
        button("Run again", _data(job="retry"), kind="primary"),
    ]
    cards = [html.Div(job_progress(), id="running"), html.Div(stopped, id="stopped", className="tm-row")]
    return html.Div(cards, id="progress", role="status")


def _inspector() -> Component:
    box = dbc.Input(id="search", type="search", placeholder="Search by name", size="sm", autocomplete="off")
    search = html.Label([html.Span("Search by name"), box], className="tm-field")
    regions = [html.Div(id=name) for name in ("found", "details", "selected", "findings", "notes")]
    return html.Section(
        [html.Div(search, className="tm-unlabelled"), *regions], id="inspector", **aria(label="Selection")
    )

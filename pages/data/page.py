"""The page's skeleton and callbacks. The address says which screen is shown, so Back and reload work."""

import secrets
from collections.abc import Callable
from typing import Any

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ...components.figure.picture import Json
from ...components.widgets import controls
from ...data.downloads import download
from ...data.errors import InputError
from ...data.limits import MAX_UPLOAD_BYTES
from ...data.storage import store
from ...jobs.callback_thread import cancellation
from ...jobs.failures import error_message
from ..core.outcome import Outcome
from ..core.view import View
from ..server.scripts import hand_to_scripts
from . import statistics_card
from .actions import ACTIONS
from .drafts import Drafts
from .routes import add_routes
from .screens import screen

_TO_SCRIPT = {
    "address": "asked",
    "data-drawn": "drawn",
    "data-read": "read",
    "data-answer": "answered",
    "data-progress": "progressed",
    "data-downloaded": "downloaded",
}
_STORES = ("data-ask", "data-check", "data-download", "data-cancel", "data-shown", *list(_TO_SCRIPT)[1:])


def layout() -> Component:
    """Return the data page's skeleton."""

    def command(name: str) -> dict[str, Any]:
        return {"data-status": name}

    stop = controls.button("Cancel", command("cancel"))
    working = [
        html.Div([html.Span(id="data-stage"), stop], className="tm-row"),
        html.Progress(id="data-bar", max=1, **controls.aria(label="Progress")),
    ]
    close = controls.button("", command("close"), symbol="x-lg", hint="Close", kind="quiet")
    failed = [controls.icon("exclamation-triangle"), html.Span(id="data-error"), close]
    limit: dict[str, Any] = {"data-upload-limit": MAX_UPLOAD_BYTES}
    return html.Div(
        [
            html.Div(id="data-screen"),
            html.Div(working, id="data-working", role="status"),
            html.Div(failed, id="data-failed", className="tm-alert", role="alert"),
            *(dcc.Store(id=name) for name in _STORES),
        ],
        id="data-root",
        **limit,
    )


def register(app: Dash) -> None:
    """Add the data page's callbacks and routes to the app."""
    drafts = Drafts()

    @app.callback(Output("data-drawn", "data"), Input("address", "data"), prevent_initial_call=True)
    def draw(address: Json) -> Json:
        marker: dict[str, Any] = {"data-visit": address["visit"]}
        content = screen(View.parse("/" + address["search"]), drafts)
        return {"visit": address["visit"], "children": html.Div(content, **marker)}

    @app.callback(Output("data-read", "data"), Input("data-check", "data"), prevent_initial_call=True)
    def check(asked: Json) -> Json:
        try:
            report = drafts.find(View.parse(asked["address"])).progress()
        except InputError:
            report = None
        return asked | ({"share": report[0], "stage": report[1]} if report else {})

    @app.callback(Output("data-answer", "data"), Input("data-ask", "data"), prevent_initial_call=True)
    def act(asked: Json) -> Json:
        return _outcome_of(
            lambda: ACTIONS[asked["action"]](View.parse(asked["address"]), asked["arguments"], drafts)
        )

    app.callback(
        Output("data-downloaded", "data"),
        Input("data-download", "data"),
        background=True,
        progress=[Output("data-progress", "data")],
        cancel=[Input("data-cancel", "data")],
        interval=50,
        prevent_initial_call=True,
    )(_download)
    hand_to_scripts(app, {name: f"data.{function}" for name, function in _TO_SCRIPT.items()})
    # As an output, unlike by set_props, a new screen starts the callbacks of its own parts.
    shown = Output("data-screen", "children"), Input("data-shown", "data")
    app.clientside_callback("children => children", *shown, prevent_initial_call=True)
    statistics_card.register(app)
    add_routes(app.server, app.server.extensions["runner"].disk)


def _download(set_progress: Callable[[list[Json]], None], asked: Json) -> Json:
    def report(share: float, stage: str) -> None:
        if cancellation().is_set():
            raise InputError("The download was cancelled.")
        set_progress([{"share": share, "stage": stage, "turn": asked["turn"]}])

    def run() -> Outcome:
        dataset = download(asked["name"], asked["variant"], asked.get("number"), progress=report)
        return Outcome(open=store.add(dataset), message=f"{dataset.about.title} is now among your datasets.")

    return _outcome_of(run) | {"turn": asked["turn"]}


def _outcome_of(action: Callable[[], Outcome]) -> Json:
    """Run the action, and return its outcome or its failure as JSON."""
    try:
        outcome = action()
    except Exception as error:
        outcome = Outcome(message=error_message(error), failed=True)
    # Dash passes on only what differs from the last answer.
    return vars(outcome) | {"id": secrets.token_hex(4)}

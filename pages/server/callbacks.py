"""The frame's callbacks: one draws, one follows jobs in the background, and the rest hand over to `assets/`."""

import secrets
from collections.abc import Callable

from dash import Dash, Input, Output

from ...components.figure.picture import Json
from ...jobs.runner import Runner
from .render import Renderer
from .request import Request
from .request_jobs import follow
from .scripts import hand_to_scripts

_TO_SCRIPT = {
    "response": "received",
    "navigate": "redirected",
    "job-progress": "jobProgressed",
    "job-done": "jobEnded",
}


def register(app: Dash, runner: Runner, default_dataset: str) -> None:
    """Add the callbacks, and the routes /status and /cancel, to the app."""
    renderer = Renderer(runner, default_dataset)

    launch = secrets.token_hex(4)
    drawing: list[Json] = []

    def draw(request: Json) -> Json:
        drawing.append(request)
        try:
            return renderer.answer(Request(**request)).to_json() | {"launch": launch}
        finally:
            drawing.remove(request)

    def status() -> Json:
        return {"launch": launch, "drawing": bool(drawing), "compiling": runner.pool.compiling}

    def follow_job(set_progress: Callable[[list[Json]], None], asked: Json) -> Json:
        return follow(runner, set_progress, asked)

    def cancel(tab: str, number: int) -> str:
        """A plain route, because a closing tab can still reach one."""
        runner.scheduler.cancel(tab, number)
        return ""

    app.server.add_url_rule("/status", "status", status)
    app.server.add_url_rule("/cancel/<tab>/<int:number>", "cancel", cancel, methods=["POST"])

    app.callback(Output("response", "data"), Input("request", "data"), prevent_initial_call=True)(draw)
    app.callback(
        Output("job-done", "data"),
        Input("job", "data"),
        background=True,
        progress=[Output("job-progress", "data")],
        interval=20,
        prevent_initial_call=True,
    )(follow_job)
    hand_to_scripts(app, _TO_SCRIPT)
    app.clientside_callback("() => { twomode.start(); }", Input("shell", "id"))

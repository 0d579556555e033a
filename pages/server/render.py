"""The one callback behind all four pages: answer the event, draw the view, and start the job that it lacks."""

import logging
import secrets
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...components.figure import transport
from ...components.figure.picture import Json, Picture
from ...components.widgets import controls
from ...data.cache import MEMORY
from ...data.errors import InputError
from ...data.storage import store
from ...jobs.runner import Runner
from ...jobs.worker import unexpected
from ..core import selecting
from ..core.build_scene import build_scene
from ..core.gestures import react
from ..core.outcome import Outcome
from ..core.scene import ResultPending, Scene
from ..core.view import View
from ..shell import chart_area, inspector, regions
from ..shell.sidebar import sidebar
from .request import Request
from .request_jobs import RequestJobs

log = logging.getLogger(__name__)


class Renderer:
    def __init__(self, runner: Runner, default_dataset: str) -> None:
        self._runner, self._default_dataset = runner, default_dataset

    def answer(self, request: Request) -> Json:
        view, jobs = View.parse(request.address), RequestJobs(self._runner, request)
        response: Json = {"number": request.number, "compiling": self._runner.pool.compiling, "regions": {}}
        if view.path != "/" and not view.get("dataset"):
            response["completed"] = {"dataset": self._default_dataset}
            view = view.changed(response["completed"])
        staged = partial(build_scene, render=request.render, lookup=jobs.lookup)
        try:
            view, ui = self._handle_event(request, view, partial(staged, view, ui=request.ui), response)
            postponed = response.pop("postponed", {})
            while view.path != "/":
                scene = staged(view, ui=ui)
                drawn = self._draw(scene, request.held)
                scene.pending |= postponed
                # An action that had to wait is sent again by the browser, once it has followed the job.
                if not jobs.supply(scene, drawn, wait=not postponed):
                    response |= drawn | {"repeat": bool(postponed)}
                    _guarded(regions.visited, scene)
                    break
        except Exception as error:
            choose = html.A("Choose a dataset", href="/", className="tm-button primary", **_LINK)
            notice = controls.notice(
                "This view cannot be opened", str(_in_words(error)), choose, symbol="signpost"
            )
            response["regions"] = {"notice": notice}
        response["regions"]["picker"] = _picker(view.get("dataset", "" if view.path == "/" else "?"))
        return response | jobs.close()

    def _handle_event(
        self, request: Request, view: View, staged: Callable[[], Scene], response: Json
    ) -> tuple[View, dict[str, str]]:
        if not request.event:
            return view, request.ui
        try:
            outcome = self._outcome(request, staged, request.event, response)
        except Exception as error:
            response["outcome"] = {"message": str(_in_words(error)), "failed": True}
            return view, request.ui
        response["outcome"] = vars(outcome)
        ui = {name: value for name, value in {**request.ui, **outcome.ui}.items() if value}
        return (View.parse(outcome.address) if outcome.address else view).changed(outcome.changes), ui

    def _outcome(self, request: Request, staged: Callable[[], Scene], event: Json, response: Json) -> Outcome:
        if event.get("action") == "open-dataset":
            return Outcome(address=regions.opening(event["arguments"]["key"], event["arguments"]["path"]))
        scene = staged()
        try:
            if "action" in event:
                return (selecting.ACTIONS | regions.ACTIONS)[event["action"]](scene, event["arguments"])
            gestures, drawn = MEMORY.get(("gestures", request.shown)) or (scene.draw().gestures, scene.part)
            return Outcome(changes=react(scene, gestures, drawn, event))
        except ResultPending:
            response["postponed"] = scene.pending
            return Outcome()

    def _draw(self, scene: Scene, held: Sequence[str]) -> Json:
        drawn: Json = {"regions": {}, "zoomed": scene.render.zoom is not None}
        drawn["title"] = f"{scene.whole.about.title} · {scene.page.title}"
        picture = Picture()
        try:
            picture = scene.draw()
        except ResultPending:
            drawn["stale"] = True
        except Exception as error:
            drawn["regions"]["notice"] = chart_area.failure(scene, _in_words(error))
        drawn["regions"] |= _around(scene, picture)
        if picture.figure:
            drawn["picture"] = transport.pack(picture.figure, set(held))
            drawn["picture"] |= {"name": secrets.token_hex(8), "tools": picture.tools}
            MEMORY.put(("gestures", drawn["picture"]["name"]), (picture.gestures, scene.part))
        return drawn


_LINK: dict[str, Any] = {"data-page": "/"}


def _around(scene: Scene, picture: Picture) -> Json:
    return sidebar(scene) | {
        "toolbar": _guarded(regions.toolbar, scene),
        "tabs": chart_area.tabs(scene),
        "chart-controls": [*picture.controls, *chart_area.pager(scene)],
        "chart-body": picture.body,
        "caption": chart_area.caption(picture),
        "found": inspector.found(scene),
        "details": list(picture.details),
        "selected": inspector.selected(scene, picture),
        "findings": _guarded(regions.inspector, scene),
        "notes": inspector.notes(scene, picture),
        "dialog": _guarded(_dialog, scene),
        "alerts": chart_area.alerts(scene),
    }


def _dialog(scene: Scene) -> Sequence[Component] | None:
    own: dict[str, Callable[[Scene], tuple[str, Sequence[Component]]]] = {
        "help": chart_area.help_dialog,
        "table-row": partial(inspector.table_dialog, side="row"),
        "table-column": partial(inspector.table_dialog, side="column"),
    }
    build = (own | regions.DIALOGS).get(scene.ui.get("dialog", ""))
    if build is None:
        return None
    title, body = build(scene)
    close = controls.button("", controls.shows(dialog=None), symbol="x-lg", hint="Close", kind="quiet")
    return [
        html.Header([html.H2(title, id="dialog-title"), close]),
        html.Div(list(body), className="tm-dialog-body"),
    ]


def _guarded(build: Callable[[Scene], object], scene: Scene) -> object:
    """One panel's trouble must not take the picture with it."""
    try:
        return build(scene)
    except ResultPending:
        return controls.hint("Working…")
    except Exception as error:
        return controls.hint(str(_in_words(error)))


def _in_words(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    log.error("A page failed.", exc_info=error)
    return InputError(unexpected(error))


def _picker(current: str) -> Component:
    options = {entry.key: entry.title for entry in store.entries()}
    if current not in options:
        options, current = {"": "Choose a dataset"} | options, ""
    return controls.select("Dataset", "dataset", options, current)

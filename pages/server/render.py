"""The one callback behind every method's page: answer the event, draw the view, and start the job that it lacks."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial

from ...components.figure import transport
from ...components.figure.picture import Json, Picture
from ...data.cache import MEMORY
from ...jobs.failures import error_message
from ...jobs.runner import Runner
from ...jobs.tasks import Task
from ..core.build_scene import build_scene
from ..core.gestures import react
from ..core.outcome import Outcome
from ..core.registry import page_title
from ..core.scene import ResultPending, Scene
from ..core.view import View
from ..saved.resuming import record_visit, resume_address
from ..shell import chart_area
from ..shell.actions import ACTIONS
from ..shell.regions import dataset_picker, guarded, regions_around
from .request import Request
from .request_jobs import RequestJobs
from .response import Response

_SECONDS_UNANNOUNCED = 5


class Renderer:
    """Answers requests. An address that names no dataset gets `default_dataset`."""

    def __init__(self, runner: Runner, default_dataset: str) -> None:
        self._runner, self._default_dataset = runner, default_dataset

    def answer(self, request: Request) -> Response:
        """Return the response. Any failure is in it as a message, and is never raised."""
        view, jobs = View.parse(request.address), RequestJobs(self._runner, request)
        response = Response(number=request.number, compiling=self._runner.pool.compiling)
        if view.page and not view.get("dataset"):
            response.completed = {"dataset": self._default_dataset}
            view = view.changed(response.completed)
        scene_at = partial(build_scene, render=request.render, lookup=jobs.lookup)
        response.outcome, postponed = _handle_event(request, partial(scene_at, view, ui=request.ui))
        view, ui = _after(response.outcome or Outcome(), view, request.ui)
        asked = bool(postponed) and "action" in (request.event or {})
        try:
            while view.page:
                scene = scene_at(view, ui=ui)
                _draw(scene, jobs, request.held, response)
                scene.pending |= postponed
                # An action that had to wait is sent again by the browser, once it has followed the job.
                if not jobs.supply(scene, response, wait=not postponed, asked=asked):
                    response.repeat = bool(postponed)
                    guarded(record_visit, scene)
                    break
        except Exception as error:
            response.picture, response.stale = None, False
            response.regions = {"notice": chart_area.unusable_address(error_message(error))}
        response.regions["picker"] = dataset_picker(view)
        jobs.close(response)
        return response


def _handle_event(request: Request, build: Callable[[], Scene]) -> tuple[Outcome | None, dict[str, Task]]:
    """Return the outcome of the request's event, if it has one, and the tasks that the event has to wait for."""
    if not (event := request.event):
        return None, {}
    try:
        if event.get("action") == "open-dataset":
            return Outcome(address=resume_address(event["arguments"]["key"], event["arguments"]["path"])), {}
        scene = build()
        try:
            return _outcome(scene, event, request.shown), {}
        except ResultPending:
            return _waiting(scene) if "action" in event and not event.get(
                "again"
            ) else Outcome(), scene.pending
    except Exception as error:
        return Outcome(message=error_message(error), failed=True), {}


def _waiting(scene: Scene) -> Outcome:
    """Say what a long wait is for."""
    if scene.seconds < _SECONDS_UNANNOUNCED:
        return Outcome()
    words = f"This has to be computed first, in about {chart_area.duration(scene.seconds)}. It then goes on by itself."
    return Outcome(message=words)


def _outcome(scene: Scene, event: Json, shown: str) -> Outcome:
    if "action" in event:
        return ACTIONS[event["action"]](scene, event["arguments"])
    gestures, drawn = MEMORY.get(("gestures", shown)) or (scene.draw().gestures, scene.part)
    return Outcome(changes=react(scene, gestures, drawn, event))


def _after(outcome: Outcome, view: View, ui: dict[str, str]) -> tuple[View, dict[str, str]]:
    """Return the view and the passing state as the browser will have them after `outcome`."""
    view = (View.parse(outcome.address) if outcome.address else view).changed(outcome.changes)
    return view, {name: value for name, value in {**ui, **outcome.ui}.items() if value}


def _picture(scene: Scene, jobs: RequestJobs) -> Picture:
    """Draw the scene, from unfinished results if need be."""
    try:
        return scene.draw()
    except ResultPending:
        if so_far := jobs.so_far(scene):
            return so_far.draw()
        raise


def _draw(scene: Scene, jobs: RequestJobs, held: Sequence[str], response: Response) -> None:
    """Put the picture and all around it into `response`, in place of any earlier drawing."""
    response.title = f"{scene.whole.about.title} · {page_title(scene)}"
    response.zoomed = scene.render.zoom is not None
    response.regions, response.picture, response.stale = {}, None, False
    picture = Picture()
    try:
        picture = _picture(scene, jobs)
    except ResultPending:
        response.stale = True
    except Exception as error:
        response.regions["notice"] = chart_area.failure(scene, error)
    response.regions |= regions_around(scene, picture)
    if picture.figure:
        name = secrets.token_hex(8)
        response.picture = transport.pack(picture.figure, set(held)) | {"name": name, "tools": picture.tools}
        MEMORY.put(("gestures", name), (picture.gestures, scene.part))

"""The job that a view lacks: starting it, waiting for a quick one, and following the rest in the background."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...components.figure.picture import Json
from ...data.errors import InputError
from ...jobs.runner import Runner
from ...jobs.scheduler import Job
from ...jobs.tasks import Task, job_key
from ..core.scene import SECONDS_WITHOUT_ASKING, Scene
from ..shell import chart_area
from .request import Request
from .response import Response

# A result this quick goes out with the answer, which saves the browser three round trips.
_SECONDS_TO_WAIT = 0.5
_SECONDS_BETWEEN_REPORTS = 0.08
_LOST = "The result was computed, but could not be kept. Free some disk space or memory, then try again."


class RequestJobs:
    """Looks up results and starts jobs on behalf of one request."""

    def __init__(self, runner: Runner, request: Request) -> None:
        self._runner, self._request = runner, request
        self._failures, self._finished = dict(request.failures), request.finished
        self._deadline = time.monotonic() + _SECONDS_TO_WAIT
        self._started = 0
        self._tasks: list[str] = []
        self._drawn_early: set[str] = set()
        self._running: Job | None = None

    def lookup(self, task: Task) -> Any:
        """Return a task's cached result, or None. Raises InputError if the browser remembers that it failed."""
        result = self._runner.cache.get(task)
        if result is None and task.key in self._failures:
            raise InputError(self._failures[task.key])
        return result

    def so_far(self, scene: Scene) -> Scene | None:
        """Return the scene with unfinished results in place of those that it lacks, if their tasks have sent any."""
        sent = self._runner.interims.copy()
        found = {key: task.unpack(sent[key][1]) for key, task in scene.pending.items() if key in sent}
        self._drawn_early = set(found)

        def lookup(task: Task) -> Any:
            return found[task.key] if task.key in found else self.lookup(task)

        return replace(scene, lookup=lookup, interim=True, pending={}, estimates={}) if found else None

    def supply(self, scene: Scene, response: Response, *, wait: bool, asked: bool) -> bool:
        """Start what `scene` lacks, or say in `response` why not. True if it is done, and worth drawing again.

        A job that the user `asked` for, as by Export, starts even if it is long or was cancelled.
        """
        if not scene.pending:
            return False
        tasks, request = list(scene.pending.values()), self._request
        key = job_key(tasks)
        if scene.pending.keys() & self._drawn_early and all(
            self._runner.cache.get(task) is not None for task in tasks
        ):
            # The job ended while its unfinished result was being drawn.
            self._drawn_early = set()
            return True
        if key == self._finished:
            # Starting it again would go round for ever.
            response.regions["notice"] = chart_area.failure(scene, InputError(_LOST))
        elif not asked and scene.pending.keys() <= set(request.cancelled):
            response.stopped = True
        elif not asked and scene.seconds > SECONDS_WITHOUT_ASKING and scene.pending.keys() - request.approved:
            if response.picture:
                others: Any = response.regions["chart-controls"]
                response.regions["chart-controls"] = [*chart_area.long_rest(scene.seconds), *others]
            else:
                response.regions["notice"] = chart_area.long_job(scene.seconds)
            response.offered = list(scene.pending)
        else:
            self._tasks = list(scene.pending)
            work = partial(self._runner.run, tasks)
            self._running = job = self._runner.scheduler.start(request.tab, request.number, key, work, tasks)
            new = job.number == request.number
            self._started += new
            hopeful = wait and new and response.stale and scene.seconds < 4 * _SECONDS_TO_WAIT
            return hopeful and self._ends_in_time(job)
        return False

    def close(self, response: Response) -> None:
        """Tell `response` of the job to follow. An earlier job that the view no longer needs is cancelled."""
        job = self._running
        if job is None:
            self._runner.scheduler.cancel(self._request.tab, self._request.number)
        response.job = {"key": job.key, "tasks": self._tasks, "number": job.number} if job else None
        response.started, response.failures = self._started, self._failures

    def _ends_in_time(self, job: Job) -> bool:
        if not job.ended.wait(self._deadline - time.monotonic()) or job.failures is None:
            return False
        self._failures |= job.failures
        self._finished, self._running = job.key, None
        return True


def follow(runner: Runner, set_progress: Callable[[list[Json]], None], asked: Json) -> Json:
    """Report a job's progress until it ends, and return its `failures`: None if it did not run to its end."""
    job = runner.scheduler.find(asked["tab"], asked["number"])
    reported = None
    while job and not job.ended.wait(_SECONDS_BETWEEN_REPORTS):
        sent = max((runner.interims.get(task.key, (0.0,))[0] for task in job.tasks), default=0)
        if (job.progress, sent) != reported:
            (share, words), _ = reported = job.progress, sent
            set_progress([asked | {"share": share, "stage": words, "interim": sent}])
    return asked | {"failures": job.failures if job else None}

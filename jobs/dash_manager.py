"""Dash's diskcache manager, changed so that it neither forks nor waits for ever.

Dash forks a process for each background callback. That can deadlock once SQLite or BLAS have run, and every
job would load its kernels anew. Here the callback runs on a thread, and warm workers do the computing.
"""

import itertools
from collections.abc import Callable
from typing import Any

from dash import DiskcacheManager
from dash.background_callback.managers import BaseBackgroundCallbackManager

from .callback_thread import JobThread
from .disk import Disk

# A poll waits this long for the job, so that its end is heard at once.
_SECONDS_A_POLL = 0.2
_SECONDS_KEPT = 600


class JobManager(DiskcacheManager):
    """Runs each of Dash's background callbacks on a thread."""

    def __init__(self, disk: Disk) -> None:
        self.handle, self.expire = disk, _SECONDS_KEPT
        self._threads: dict[str, JobThread] = {}
        self._numbers = itertools.count(1)
        self._secret: bytes | None = None
        BaseBackgroundCallbackManager.__init__(self, None)

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        job = str(next(self._numbers))
        progress_key = self._make_progress_key(key)  # type: ignore[no-untyped-call]
        self._threads[job] = thread = JobThread(lambda: job_fn(key, progress_key, args, context, self.expire))
        thread.start()
        return job

    def get_result(self, key: str, job: str | None) -> Any:
        if thread := self._threads.get(str(job)):
            thread.join(_SECONDS_A_POLL)
            if thread.is_alive():
                return self.UNDEFINED
        result = super().get_result(key, job)  # type: ignore[no-untyped-call]
        self.terminate_job(job)
        return result

    def job_running(self, job: str) -> bool:
        """True until its result has been fetched, or Dash would drop one that lands between two looks."""
        return str(job) in self._threads

    def terminate_job(self, job: str | None) -> None:
        if thread := self._threads.pop(str(job), None):
            thread.cancelled.set()

    def terminate_unhealthy_job(self, job: str) -> bool:
        return False

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes:
        # One process serves every page, and the cache may vanish under it.
        self._secret = self._secret or generate()
        return self._secret

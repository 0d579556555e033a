"""From the tasks that a page still lacks to results in the cache."""

import threading
import time
from collections.abc import Sequence
from functools import partial

from ..data.errors import InputError
from ..data.progress import Progress
from ..data.storage.home import home
from .cache import ResultCache
from .disk import Disk
from .pool import Pool
from .scheduler import Scheduler
from .tasks import Task
from .worker_handle import Cancelled


class Runner:
    """The app's result cache, workers and scheduler."""

    def __init__(self) -> None:
        self.disk = Disk(home() / "cache")
        self.cache = ResultCache(self.disk)
        self.pool = Pool(self.disk)
        self.scheduler = Scheduler()
        self.interims: dict[str, tuple[float, bytes]] = {}
        """When each running task last sent an unfinished result, and that result, by the task's key."""

    def run(self, tasks: Sequence[Task], progress: Progress, cancelled: threading.Event) -> dict[str, str]:
        """Run a job to its end, or raise Cancelled. Returns the failures, in words, by task key."""
        failures = {}
        for number, task in enumerate(tasks):
            if cancelled.is_set():
                raise Cancelled
            if self.cache.get(task) is not None:
                continue
            try:
                with self.pool.worker() as worker:
                    packed = worker.run(
                        task, _share(progress, task, number, len(tasks)), cancelled, partial(self._hold, task)
                    )
                self.cache.put(task, packed)
            except InputError as error:
                failures[task.key] = str(error)
            finally:
                self.interims.pop(task.key, None)
        return failures

    def _hold(self, task: Task, packed: bytes) -> None:
        self.interims[task.key] = time.monotonic(), packed


def _share(progress: Progress, task: Task, number: int, count: int) -> Progress:
    prefix = f"{task.label}: " if task.label else ""
    return lambda share, stage: progress((number + share) / count, prefix + stage)

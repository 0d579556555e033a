"""One job at a time for each browser tab, each on a thread: a newer one cancels the one before it."""

import logging
import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from ..data.progress import Progress
from .tasks import Task, job_key
from .worker_handle import Cancelled

Work: TypeAlias = Callable[[Progress, threading.Event], dict[str, str]]
"""Gives its failures, in words, by task key. Raises Cancelled once the event is set."""

log = logging.getLogger(__name__)


@dataclass(eq=False)
class Job:
    """The tasks that one view lacks, running on a thread.

    `number` is that of the tab's request that started it. `failures` stays None if it is cancelled.
    """

    key: str
    number: int
    tasks: Sequence[Task] = ()
    progress: tuple[float, str] = (0.0, "starting")
    failures: dict[str, str] | None = None
    cancelled: threading.Event = field(default_factory=threading.Event)
    ended: threading.Event = field(default_factory=threading.Event)

    @property
    def active(self) -> bool:
        return not (self.cancelled.is_set() or self.ended.is_set())

    def leads_to(self, key: str) -> bool:
        """Return whether that is this job's key, or the key of what it has left after some of its tasks."""
        return key == self.key or any(key == job_key(self.tasks[done:]) for done in range(1, len(self.tasks)))

    def run(self, work: Work, after: "Job | None") -> None:
        """Do the work, once the job `after` has ended."""
        try:
            # Waiting gets the warm worker back, which is quicker than starting another.
            if after:
                after.ended.wait()
            self.failures = work(self._report, self.cancelled)
        except Cancelled:
            pass
        except Exception:
            log.exception("A job failed.")
            self.failures = {}
        finally:
            self.ended.set()

    def _report(self, share: float, stage: str) -> None:
        self.progress = share, stage


@dataclass
class _Tab:
    cancelled_up_to: int = 0
    job: Job | None = None


class Scheduler:
    """Starts and cancels jobs, one at a time for each browser tab."""

    def __init__(self) -> None:
        self._tabs: defaultdict[str, _Tab] = defaultdict(_Tab)
        self._lock = threading.Lock()

    def start(self, tab: str, number: int, key: str, work: Work, tasks: Sequence[Task] = ()) -> Job:
        """Return the tab's job of that key if it is under way. Otherwise cancel the tab's job, and start this one."""
        with self._lock:
            state = self._tabs[tab]
            before = state.job
            if before and before.active and before.leads_to(key):
                return before
            if before:
                before.cancelled.set()
            state.job = job = Job(key, number, tasks)
            # A closing tab's last word can overtake its last request.
            if number <= state.cancelled_up_to:
                job.cancelled.set()
        threading.Thread(target=job.run, args=(work, before), daemon=True).start()
        return job

    def find(self, tab: str, number: int) -> Job | None:
        """Return the tab's job, if request `number` started it."""
        with self._lock:
            job = self._tabs[tab].job
        return job if job and job.number == number else None

    def cancel(self, tab: str, up_to: int) -> None:
        """Cancel the job that any of the tab's requests up to that number started, or is yet to start."""
        with self._lock:
            state = self._tabs[tab]
            state.cancelled_up_to = max(state.cancelled_up_to, up_to)
            if state.job and state.job.number <= up_to:
                state.job.cancelled.set()

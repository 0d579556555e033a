"""One job at a time for each browser tab: a newer one cancels those before it, in whatever order they arrive."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from .recent import Recent
from .threads import cancellation


@dataclass
class _Tab:
    cancelled_up_to: int = 0
    jobs: dict[int, threading.Event] = field(default_factory=dict)
    running: threading.Lock = field(default_factory=threading.Lock)


class Turns:
    def __init__(self) -> None:
        self._tabs: Recent[_Tab] = Recent(64)
        self._lock = threading.RLock()

    @contextmanager
    def take(self, tab: str, number: int) -> Iterator[threading.Event]:
        """Waits until the tab's earlier job has let go of its worker. Gives the event that cancels this one."""
        cancelled = cancellation()
        with self._lock:
            state = self._tab(tab)
            state.jobs[number] = cancelled
            self.cancel(tab, number - 1)
        try:
            with state.running:
                yield cancelled
        finally:
            with self._lock:
                state.jobs.pop(number, None)

    def cancel(self, tab: str, up_to: int) -> None:
        with self._lock:
            state = self._tab(tab)
            state.cancelled_up_to = max(state.cancelled_up_to, up_to)
            for number, cancelled in state.jobs.items():
                if number <= state.cancelled_up_to:
                    cancelled.set()

    def _tab(self, name: str) -> _Tab:
        state = self._tabs.get(name) or _Tab()
        self._tabs.put(name, state)
        return state

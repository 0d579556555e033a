"""The thread that a background callback runs on, and how the callback hears that it is cancelled."""

import threading
from collections.abc import Callable


class JobThread(threading.Thread):
    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__(target=work, daemon=True)
        self.cancelled = threading.Event()


def cancellation() -> threading.Event:
    """In a background callback: the event that Dash's own cancelling sets."""
    thread = threading.current_thread()
    return thread.cancelled if isinstance(thread, JobThread) else threading.Event()

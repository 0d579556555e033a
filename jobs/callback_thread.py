"""The thread that a background callback runs on, and how the callback hears that it is cancelled."""

import threading
from collections.abc import Callable


class JobThread(threading.Thread):
    """The thread of one background callback. Dash's own cancelling sets `cancelled`."""

    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__(target=work, daemon=True)
        self.cancelled = threading.Event()


def cancellation() -> threading.Event:
    """Return the event that is set when the calling background callback is cancelled."""
    thread = threading.current_thread()
    return thread.cancelled if isinstance(thread, JobThread) else threading.Event()

"""The app's end of a worker process: starting it, sending it tasks, and stopping it."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from typing import Any

from ..data.errors import InputError
from ..data.progress import Progress
from .tasks import Task

_SECONDS_TO_STOP = 0.4
_DIED = (
    "The computation ended before it had a result, perhaps because memory ran out. "
    "Try again, or filter the data to a smaller part."
)


class Cancelled(Exception):
    """The user no longer wants the job."""


class Worker:
    """One process that runs `worker.py`, and the pipes to it."""

    def __init__(self, mode: str, folders: Sequence[str]) -> None:
        # In a process group of its own, Ctrl-C reaches the app alone, which then ends its workers.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker", mode, *folders],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0 if os.name != "nt" else None,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._sending = threading.Lock()

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def run(
        self,
        task: Task,
        progress: Progress,
        cancelled: threading.Event,
        interim: Callable[[bytes], object] = lambda packed: None,
    ) -> bytes:
        """Run the task, and return its pickled result. Raises InputError with the failure's message, or Cancelled."""
        done = threading.Event()
        threading.Thread(target=self._stop_when, args=(cancelled, done), daemon=True).start()
        try:
            self._send(task.bare())
            while (answer := self._receive())[0] in ("progress", "interim"):
                (progress if answer[0] == "progress" else interim)(*answer[1:])
        except (OSError, EOFError, pickle.UnpicklingError):
            self.kill()
            answer = ("stopped",) if cancelled.is_set() else ("failed", _DIED)
        except BaseException:
            # Its answer is still to come, and the next task would take that for its own.
            self.kill()
            raise
        finally:
            done.set()
        if answer[0] == "stopped":
            raise Cancelled
        if answer[0] == "failed":
            raise InputError(answer[1])
        return bytes(answer[1])

    def await_kernels(self) -> bool:
        """Wait for a worker in the mode "compile", and return whether it compiled every kernel."""
        with contextlib.suppress(OSError, EOFError):
            return bool(self._receive() == ("compiled",))
        return False

    def pause(self, paused: bool) -> None:
        """Pause a worker in the mode "compile", or let it go on."""
        with contextlib.suppress(OSError):
            self._send(paused)

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def _stop_when(self, cancelled: threading.Event, done: threading.Event) -> None:
        """Stop the task once `cancelled` is set: by asking, which keeps the worker warm, or else by a kill."""
        while not cancelled.wait(0.1):
            if done.is_set():
                return
        with contextlib.suppress(OSError), self._sending:
            if not done.is_set():
                self._write(True)
        if not done.wait(_SECONDS_TO_STOP):
            self.kill()

    def _send(self, message: Task | bool) -> None:
        with self._sending:
            self._write(message)

    def _write(self, message: Task | bool) -> None:
        assert self.process.stdin
        pickle.dump(message, self.process.stdin, pickle.HIGHEST_PROTOCOL)
        self.process.stdin.flush()

    def _receive(self) -> Any:
        assert self.process.stdout
        return pickle.load(self.process.stdout)

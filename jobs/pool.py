"""Worker processes that wait, with their kernels loaded, so that a job starts at once."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ..algorithms.registry import KERNEL_FOLDERS
from ..data.errors import InputError
from ..data.progress import Progress
from .disk import Disk
from .tasks import Task, code_version

_SECONDS_TO_STOP = 0.4
_MOST_IDLE = 2
_COMPILERS = min(max((os.cpu_count() or 1) - 2, 1), 4)
_SECONDS_OF_HEAD_START = 8 if _COMPILERS == 1 else 0
"""On few cores, the app's own launch and the first page's kernels come first."""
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


class Pool:
    """The worker processes. It starts more as they are needed, and keeps two idle."""

    def __init__(self, disk: Disk) -> None:
        self._disk = disk
        self._compiled_key = f"compiled {code_version()} {Path(__file__).parent}"
        self._warm = False
        self.compiling = False
        self._idle: list[Worker] = []
        self._compilers: list[Worker] = []
        self._lent = 0
        self._all: list[Worker] = []
        self._closed = False
        self._lock = threading.RLock()

    def start(self, *, warm: bool = True) -> None:
        """Start the first worker. On the very first launch, others compile the kernels while the app is in use."""
        self._warm = warm and bool(self._disk.get(self._compiled_key))
        self.compiling = warm and not self._warm
        self._idle.append(self._new_worker())
        if self.compiling:
            threading.Thread(target=self._compile, daemon=True).start()

    @property
    def warm(self) -> bool:
        """Whether the kernels are known to be compiled, so that loading them is quick."""
        return self._warm

    @contextlib.contextmanager
    def worker(self) -> Iterator[Worker]:
        """Lend an idle worker, or a new one."""
        with self._lock:
            self._idle = [worker for worker in self._idle if worker.alive]
            worker = self._idle.pop(0) if self._idle else self._new_worker()
            self._count_lent(+1)
        try:
            yield worker
        finally:
            self._take_back(worker)

    def close(self) -> None:
        """Kill all workers."""
        with self._lock:
            self._closed = True
            for worker in self._all:
                worker.kill()

    def _take_back(self, worker: Worker) -> None:
        with self._lock:
            self._count_lent(-1)
            if worker.alive:
                self._idle.insert(0, worker)
            elif not self._idle and not self._closed:
                self._idle.append(self._new_worker())
            while len(self._idle) > _MOST_IDLE:
                self._idle.pop().kill()

    def _count_lent(self, change: int) -> None:
        """Keep the compilers paused while the user waits for a task, which compiles what it needs itself."""
        self._lent += change
        for compiler in self._compilers:
            compiler.pause(self._lent > 0)

    def _new_worker(self) -> Worker:
        folders = KERNEL_FOLDERS if self._warm else KERNEL_FOLDERS[:1] if self.compiling else ()
        return self._keep(Worker("run", folders))

    def _keep(self, worker: Worker) -> Worker:
        with self._lock:
            self._all = [*(known for known in self._all if known.alive), worker]
        return worker

    def _compile(self) -> None:
        time.sleep(_SECONDS_OF_HEAD_START)
        # The first page comes last, since the first worker has begun with it.
        folders = [*KERNEL_FOLDERS[1:], KERNEL_FOLDERS[0]]
        with self._lock:
            shares = [folders[first::_COMPILERS] for first in range(0 if self._closed else _COMPILERS)]
            self._compilers = [self._keep(Worker("compile", share)) for share in shares]
            self._count_lent(0)
        if self._compilers and all(compiler.await_kernels() for compiler in self._compilers):
            self._disk.set(self._compiled_key, True)
            with self._lock:
                self._warm = True
                # A new worker loads all the kernels, and takes over.
                cold, self._idle = self._idle, [] if self._closed else [self._new_worker()]
            for worker in cold:
                worker.kill()
        with self._lock:
            while self._compilers:
                self._compilers.pop().kill()
        self.compiling = False

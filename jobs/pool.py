"""Worker processes that wait, with their kernels loaded, so that a job starts at once."""

import contextlib
import os
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from ..algorithms.registry import KERNEL_FOLDERS
from .disk import Disk
from .tasks import code_version
from .worker_handle import Worker

_MOST_IDLE = 2
_COMPILERS = min(max((os.cpu_count() or 1) - 2, 1), 4)
_SECONDS_OF_HEAD_START = 8 if _COMPILERS == 1 else 0
"""On few cores, even starting a compiler would slow the launch, or a first picture that is under way."""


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
        while _SECONDS_OF_HEAD_START and self._lent:
            time.sleep(2)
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

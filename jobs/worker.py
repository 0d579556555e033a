"""The process that runs tasks: `python -m twomode.jobs.worker [first | warm | compile]`.

It reads pickled tasks from standard input, or None to stop the one in hand. It answers with any number of
("progress", share, stage) and ("interim", packed), then ("done", packed), ("failed", words) or ("stopped",).
It ends with its input, so it never outlives the app. While idle, "first" compiles what the first picture needs,
and "warm" loads every kernel. "compile" compiles them all at a low priority, and then answers ("compiled",).
"""

import os
import pickle
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import IO

import psutil

from ..algorithms.registry import KERNEL_FOLDERS, METHODS, compile_kernels
from ..data import catalogue
from ..data.progress import WATCHER
from .failures import error_message
from .tasks import Task

_SECONDS_BETWEEN_REPORTS = 0.08
_SECONDS_BETWEEN_INTERIMS = 0.7
_WORK_PER_INTERIM = 20
"""After building an interim result, a task works at least so many times as long before it builds the next."""


class _Stopped(BaseException):
    """Ends a cancelled task. It is no Exception, so that no method catches it by mistake."""


def main(mode: str) -> None:
    """Run tasks until the input ends."""
    orders, answers = _take_pipes()
    tasks: queue.SimpleQueue[Task] = queue.SimpleQueue()
    stop = threading.Event()
    threading.Thread(target=_listen, args=(orders, tasks, stop), daemon=True).start()
    chores = _chores(mode)
    while True:
        if chores and tasks.empty():
            chores.pop(0)()
            if mode == "compile" and not chores:
                _answer(answers, "compiled")
        else:
            _answer(answers, *_run(tasks.get(), answers, stop))


def _chores(mode: str) -> list[Callable[[], object]]:
    """Return what a worker of that mode does, in order, while it has no task."""
    first, *others = (partial(compile_kernels, folder) for folder in KERNEL_FOLDERS)
    chores: dict[str, list[Callable[[], object]]] = {
        "first": [lambda: METHODS[0].load()(catalogue.load(catalogue.NAMES[0]))],
        "warm": [first, *others],
        # The first method comes last, since another worker has begun with it.
        "compile": [_lower_priority, *others, first],
    }
    return chores.get(mode, [])


def _lower_priority() -> None:
    """Leave the cores to the app, and to the worker that compiles what the user is waiting for."""
    with suppress(psutil.Error):
        psutil.Process().nice(getattr(psutil, "IDLE_PRIORITY_CLASS", 19))


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Return the pipes from and to the app, moved off the standard streams.

    Stray prints must not land among the answers. And on Windows, a library that looks at standard input as it
    loads, as SciPy's do, waits for ever while another thread reads from it.
    """
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    os.dup2(2, 1)
    return orders, answers


def _listen(orders: IO[bytes], tasks: "queue.SimpleQueue[Task]", stop: threading.Event) -> None:
    try:
        while True:
            task = pickle.load(orders)
            if task is None:
                stop.set()
            else:
                stop.clear()
                tasks.put(task)
    except EOFError:
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def _run(task: Task, answers: IO[bytes], stop: threading.Event) -> tuple[object, ...]:
    last_report, next_interim = 0.0, time.monotonic() + _SECONDS_BETWEEN_INTERIMS

    def report(share: float, stage: str) -> None:
        nonlocal last_report
        if stop.is_set():
            raise _Stopped
        if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
            last_report = time.monotonic()
            _answer(answers, "progress", float(share), stage)

    def watch(build: Callable[[], object]) -> None:
        nonlocal next_interim
        if (start := time.monotonic()) > next_interim:
            _answer(answers, "interim", task.pack(build()))
            now = time.monotonic()
            next_interim = now + max(_SECONDS_BETWEEN_INTERIMS, _WORK_PER_INTERIM * (now - start))

    WATCHER.set(watch)
    try:
        return "done", task.pack(task.run(report))
    except _Stopped:
        return ("stopped",)
    except Exception as error:
        return "failed", error_message(error)
    finally:
        WATCHER.set(None)


def _answer(answers: IO[bytes], *message: object) -> None:
    answers.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    answers.flush()


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "")

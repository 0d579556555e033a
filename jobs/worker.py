"""The process that runs tasks: `python -m twomode.jobs.worker [run | compile] [FOLDER …]`.

"run" reads pickled tasks from standard input, or True to stop the one in hand. It answers with any number of
("progress", share, stage) and ("interim", packed), then ("done", packed), ("failed", words) or ("stopped",).
While idle it compiles or loads the kernels of those folders. "compile" does only that, at a low priority, and then
answers ("compiled",); True pauses it, and False lets it go on. Both end with their input, so none outlives the app.
"""

import os
import pickle
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import IO

import psutil

from ..algorithms.kernel_compiler import before_compiling
from ..algorithms.registry import compile_kernels
from ..data.progress import WATCHER
from .failures import error_message
from .tasks import Task

_SECONDS_TO_DRAW = 1.5
"""After a task, compiling leaves the cores to the app and the browser for so long."""
_SECONDS_BETWEEN_REPORTS = 0.08
_SECONDS_BETWEEN_INTERIMS = 0.7
_WORK_PER_INTERIM = 20
"""After building an interim result, a task works at least so many times as long before it builds the next."""


class _Stopped(BaseException):
    """Ends a cancelled task, or compiling that gives way. It is no Exception, so that no method catches it."""


def main(mode: str, *folders: str) -> None:
    """Do what the mode says, until the input ends."""
    orders, answers = _take_pipes()
    tasks: queue.SimpleQueue[Task] = queue.SimpleQueue()
    stop = threading.Event()
    threading.Thread(target=_listen, args=(orders, tasks, stop), daemon=True).start()
    if mode == "compile":
        _compile_aside(folders, stop)
        _answer(answers, "compiled")
    else:
        _serve(tasks, list(folders), answers, stop)


def _serve(
    tasks: "queue.SimpleQueue[Task]", folders: list[str], answers: IO[bytes], stop: threading.Event
) -> None:
    """Run tasks, and between them prepare the folders' kernels. That gives way to a task within a second or so."""

    def give_way() -> None:
        if not tasks.empty():
            raise _Stopped

    rest = 0.0
    while True:
        with suppress(queue.Empty):
            _answer(answers, *_run(tasks.get(timeout=rest if folders else None), answers, stop))
            rest = _SECONDS_TO_DRAW
            continue
        rest = 0
        with suppress(_Stopped), before_compiling(give_way):
            compile_kernels(folders[0])
            del folders[0]


def _compile_aside(folders: Iterable[str], paused: threading.Event) -> None:
    """Compile the folders' kernels at a low priority, and not at all while paused.

    A low priority is not enough, since a busy thread slows the other one of its core by a third.
    """

    def hold() -> None:
        while paused.is_set():
            while paused.is_set():
                time.sleep(0.1)
            time.sleep(_SECONDS_TO_DRAW)

    with suppress(psutil.Error):
        psutil.Process().nice(getattr(psutil, "IDLE_PRIORITY_CLASS", 19))
    with before_compiling(hold):
        for folder in folders:
            compile_kernels(folder)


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
            order = pickle.load(orders)
            (stop.set if order is True else stop.clear)()
            if isinstance(order, Task):
                tasks.put(order)
    except EOFError:
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def _run(task: Task, answers: IO[bytes], stop: threading.Event) -> tuple[object, ...]:
    last_report, next_interim = 0.0, time.monotonic() + _SECONDS_BETWEEN_INTERIMS

    def check() -> None:
        if stop.is_set():
            raise _Stopped

    def report(share: float, stage: str) -> None:
        nonlocal last_report
        check()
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
        with before_compiling(check):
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
    main(*sys.argv[1:])

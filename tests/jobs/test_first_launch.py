"""With no kernel compiled, what the user waits for comes first."""

import os
import threading
import time

import psutil
import pytest

import twomode as tm
from twomode.jobs import pool as pools
from twomode.jobs.disk import Disk
from twomode.jobs.tasks import Task

from support import ROOT, tasks, wait_for


@pytest.fixture
def compiled(monkeypatch, tmp_path):
    """The modules of which a kernel is on disk."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"), prepend=os.pathsep)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    return lambda: {file.name.partition(".")[0] for file in tmp_path.glob("kernels/*/*/*.nbc")}


def at_rest(worker):
    process = psutil.Process(worker.process.pid)
    time.sleep(0.2)
    before = process.cpu_times().user
    time.sleep(0.5)
    return process.cpu_times().user - before < 0.02 and process.status() == psutil.STATUS_SLEEPING


def test_a_task_interrupts_the_compiling_of_other_kernels_which_then_goes_on(compiled):
    worker, task = pools.Worker("run", ["bifold"]), Task(tasks.count, tm.load("southern-women"))
    try:
        wait_for(compiled)
        assert task.unpack(worker.run(task, lambda share, stage: None, threading.Event())) == 89
        assert "solver" not in compiled()
        wait_for(lambda: "dissimilarity" in compiled())
    finally:
        worker.kill()


def test_the_compilers_rest_while_a_worker_is_in_use(compiled, monkeypatch, tmp_path):
    monkeypatch.setattr(pools, "KERNEL_FOLDERS", ("change", "spherical"))
    monkeypatch.setattr(pools, "_COMPILERS", 2)
    monkeypatch.setattr(pools, "_SECONDS_OF_HEAD_START", 0)
    pool = pools.Pool(Disk(tmp_path / "cache"))
    try:
        pool.start()
        with pool.worker():
            wait_for(lambda: len(pool._compilers) == 2 and at_rest(pool._compilers[0]))
            assert pool.compiling and not compiled()
        wait_for(lambda: not pool.compiling)
        assert pool.warm and "kernels" in compiled()
    finally:
        pool.close()

import gc
import os
import shutil
import sqlite3
import threading
import weakref
from importlib.metadata import version

import diskcache
import numpy as np
import pytest

import twomode as tm
from twomode.jobs.disk import Disk
from twomode.jobs.runner import Runner
from twomode.jobs.scheduler import Scheduler
from twomode.jobs.tasks import Task, code_version
from twomode.jobs.worker_handle import Cancelled

from support import ROOT, tasks

WOMEN = tm.load("southern-women")


@pytest.fixture
def runner(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"), prepend=os.pathsep)
    runner = Runner()
    yield runner
    runner.pool.close()


def run(runner, *jobs, progress=lambda share, stage: None, cancelled=None):
    return runner.run(jobs, progress, cancelled or threading.Event())


def test_a_key_covers_data_function_and_all_of_each_option():
    long = np.zeros(5000)
    changed = np.where(np.arange(5000) == 2500, 1.0, 0.0)
    different = [
        Task(tm.bifold, WOMEN),
        Task(tm.spherical, WOMEN),
        Task(tm.bifold, WOMEN.take(np.arange(17))),
        Task(tm.bifold, WOMEN, {"x": long}),
        Task(tm.bifold, WOMEN, {"x": changed}),
    ]
    assert len({task.key for task in different}) == len(different)
    assert Task(tm.bifold, WOMEN.bare(), label="other").key == different[0].key


def test_results_outlive_the_app_and_failures_do_not(runner):
    good, bad, faulty = (
        Task(tm.spherical, WOMEN),
        Task(tm.spherical, WOMEN, {"dimensions": 0}),
        Task(tasks.fail, WOMEN),
    )
    stages = []
    failures = run(runner, bad, faulty, good, progress=lambda share, stage: stages.append(share))
    assert "dimensions cannot be 0" in failures[bad.key]
    assert "ZeroDivisionError" in failures[faulty.key]
    assert min(stages) >= 2 / 3

    later = Runner().cache
    assert later.get(bad) is None
    assert later.get(good).objective == pytest.approx(58.25, abs=0.01)
    assert later.get(good).dataset is WOMEN


def test_cancel_stops_a_listening_worker_and_kills_a_deaf_one(runner):
    def worker_after(task):
        cancelled = threading.Event()
        with pytest.raises(Cancelled):
            run(runner, task, progress=lambda share, stage: cancelled.set(), cancelled=cancelled)
        assert runner.cache.get(task) is None
        with runner.pool.worker() as worker:
            return worker

    first = worker_after(Task(tasks.endless, WOMEN, {"listening": True}))
    assert first.alive
    assert worker_after(Task(tasks.endless, WOMEN, {"listening": False})) is not first
    assert not first.alive


def test_a_worker_that_dies_is_reported_and_replaced(runner):
    dying, next_one = Task(tasks.die, WOMEN), Task(tasks.count, WOMEN)
    assert "ended before it had a result" in run(runner, dying, next_one)[dying.key]
    assert runner.cache.get(next_one) == 89


def until_cancelled(progress, cancelled):
    assert cancelled.wait(20)
    raise Cancelled


def test_a_tab_keeps_a_job_that_it_still_needs_and_cancels_one_that_it_does_not():
    scheduler = Scheduler()
    older, unrelated = (scheduler.start(tab, 1, "a", until_cancelled) for tab in ("tab", "other tab"))
    assert scheduler.start("tab", 2, "a", until_cancelled) is older

    newer = scheduler.start(
        "tab", 3, "b", lambda progress, cancelled: {"older had ended": older.ended.is_set()}
    )
    assert newer.ended.wait(20)
    assert (older.failures, newer.failures) == (None, {"older had ended": True})
    assert (scheduler.find("tab", 1), scheduler.find("tab", 3)) == (None, newer)

    assert unrelated.active
    scheduler.cancel("other tab", 1)
    assert unrelated.ended.wait(20)


def test_a_cancel_reaches_the_jobs_up_to_its_number_in_either_order():
    scheduler = Scheduler()
    scheduler.cancel("tab", 4)
    assert scheduler.start("tab", 4, "a", until_cancelled).cancelled.is_set()
    later = scheduler.start("tab", 5, "a", until_cancelled)
    scheduler.cancel("tab", 4)
    assert later.active
    scheduler.cancel("tab", 5)
    assert later.ended.wait(20)


def scramble(folder):
    for path in folder.rglob("*"):
        if path.is_file():
            with path.open("r+b") as file:
                file.write(b"not what was here" * 300)


@pytest.mark.parametrize("harm", [shutil.rmtree, scramble])
@pytest.mark.parametrize("restart", [False, True])
def test_a_harmed_cache_forgets_and_carries_on(harm, restart, tmp_path):
    disk, large = Disk(tmp_path / "cache"), os.urandom(100_000)
    disk.set("large", large)
    assert disk.get("large") == large
    harm(tmp_path / "cache")
    disk = Disk(tmp_path / "cache") if restart else disk
    assert disk.get("large") is None
    disk.set("new", 1)
    assert disk.get("new") == 1


def test_on_a_full_disk_the_cache_falls_back_on_memory(tmp_path, monkeypatch):
    def full(*arguments):
        raise sqlite3.OperationalError("database or disk is full")

    disk = Disk(tmp_path / "cache")
    disk.set("old", 1)
    monkeypatch.setattr(diskcache.Cache, "set", full)
    disk.set("new", 2)
    assert (disk.get("old"), disk.get("new")) == (1, 2)


def test_the_cache_is_private_and_keeps_to_its_cap(tmp_path):
    disk = Disk(tmp_path / "cache", size_cap=3_000_000)
    for number in range(60):
        disk.set(str(number), os.urandom(200_000))
    assert sum(path.stat().st_size for path in (tmp_path / "cache").rglob("*.val")) < 3_300_000
    assert (disk.get("0"), len(disk.get("59"))) == (None, 200_000)
    assert (tmp_path / "cache").stat().st_mode & 0o077 == 0


def test_an_interrupted_tasks_answer_never_reaches_the_next_task(runner):
    def broken(share, stage):
        raise KeyError

    with pytest.raises(KeyError):
        run(runner, Task(tm.describe, WOMEN), progress=broken)
    next_one = Task(tasks.count, WOMEN)
    run(runner, next_one)
    assert runner.cache.get(next_one) == 89


def test_a_workers_standard_input_is_the_null_device_so_that_no_library_waits_for_it(runner):
    task = Task(tasks.read_input, WOMEN)
    assert run(runner, task) == {} and runner.cache.get(task) == b""


@pytest.mark.parametrize("library", ["numba", "scipy"])
def test_another_library_version_voids_the_results_and_the_mark_that_kernels_are_compiled(
    library, monkeypatch
):
    before = code_version.__wrapped__()
    monkeypatch.setattr("twomode.jobs.tasks.version", lambda name: "0" if name == library else version(name))
    assert code_version.__wrapped__() != before == code_version()


def test_packing_a_result_leaves_no_cycle_that_holds_its_dataset():
    task = Task(tasks.count, WOMEN.take(np.arange(9)))
    dataset = weakref.ref(task.dataset)
    gc.disable()
    try:
        assert task.unpack(task.pack([task.dataset]))[0] is task.dataset
        del task
        assert dataset() is None
    finally:
        gc.enable()

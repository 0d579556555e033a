import os
import threading
import time

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.progress import WATCHER
from twomode.jobs.runner import Runner
from twomode.jobs.scheduler import Scheduler
from twomode.jobs.tasks import Task, job_key
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.server.render import Renderer
from twomode.pages.server.request import Request

from support import ROOT, tasks

WOMEN = tm.load("southern-women")


def test_a_running_task_hands_over_its_result_so_far_which_is_never_kept(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"), prepend=os.pathsep)
    runner, task = Runner(), Task(tasks.unfinished, WOMEN)
    job = runner.scheduler.start("tab", 1, "key", lambda *how: runner.run([task], *how))
    try:
        while task.key not in runner.interims and not job.ended.wait(0.05):
            pass
        assert task.unpack(runner.interims[task.key][1]) == ("so far", WOMEN)
        job.cancelled.set()
        assert job.ended.wait(30) and not runner.interims and runner.cache.get(task) is None
    finally:
        runner.pool.close()


def test_asking_for_what_a_job_has_left_does_not_start_it_again():
    scheduler, (first, second) = Scheduler(), (Task(tasks.count, WOMEN, {"n": n}) for n in range(2))

    def start(number, *wanted):
        return scheduler.start("tab", number, job_key(wanted), lambda _, stop: stop.wait(30) and {}, wanted)

    job = start(1, first, second)
    assert start(2, second) is job and start(3, first) is not job
    scheduler.cancel("tab", 3)


def test_the_page_draws_a_map_that_is_taking_shape_and_follows_the_job(monkeypatch):
    address, offers = "/bifold?dataset=languages", []
    scene = build_scene(View.parse(address), RenderOptions())
    task = Task(tm.bifold, scene.dataset, scene.analysis.options(scene, scene.part))
    token = WATCHER.set(lambda build: offers.append(build() if len(offers) == 150 else None))
    final = task.run()
    WATCHER.reset(token)
    assert (final.row_positions == task.run().row_positions).all()
    assert (offers[150].row_positions != final.row_positions).any()

    runner, release = Runner(), threading.Event()
    monkeypatch.setattr(runner, "run", lambda *_: release.wait(30) and {})
    runner.interims[task.key] = time.monotonic(), task.pack(offers[150])
    request = Request(number=1, address=address, width=800, height=600, dark=False)
    response = Renderer(runner, "languages").answer(request)
    release.set()
    assert response.picture and response.job and not response.stale
    assert "taking shape" in str(response.regions["caption"])


def test_a_job_that_ends_while_its_unfinished_map_is_drawn_is_not_started_again():
    address, runner = "/bifold?dataset=languages", Runner()
    scene = build_scene(View.parse(address), RenderOptions())
    task = Task(tm.bifold, scene.dataset, scene.analysis.options(scene, scene.part))
    packed = task.pack(task.run())

    class EndsOnceRead(dict):
        def copy(self):
            runner.cache.put(task, packed)
            return dict(self)

    runner.interims = EndsOnceRead({task.key: (time.monotonic(), packed)})
    request = Request(number=1, address=address, width=800, height=600, dark=False)
    response = Renderer(runner, "languages").answer(request)
    assert not response.started and "taking shape" not in str(response.regions["caption"])

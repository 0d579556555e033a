"""What the browser is told about a view whose result is still to be computed."""

import pytest

from twomode.jobs.runner import Runner
from twomode.jobs.worker_handle import Cancelled
from twomode.pages.server import request_jobs
from twomode.pages.server.render import Renderer
from twomode.pages.server.request import Request


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWOMODE_HOME", str(tmp_path_factory.mktemp("answers")))
        runner = Runner()
    yield runner
    runner.pool.close()


@pytest.fixture
def ask(runner, request, monkeypatch):
    """Asks as one tab does. Each `least` is another filter, so another result."""
    renderer, numbers = Renderer(runner, "southern-women"), iter(range(1, 100))

    def answer(least, *, wait, **more):
        monkeypatch.setattr(request_jobs, "_SECONDS_TO_WAIT", wait)
        address = f"/spherical?dataset=southern-women&from.rows:degree={least}"
        size = {"width": 800, "height": 500, "dark": False}
        return renderer.answer(
            Request(number=next(numbers), address=address, tab=request.node.name, **size, **more)
        )

    return answer


def test_a_quick_result_comes_with_the_answer(ask):
    first, again = ask(3, wait=200), ask(3, wait=200)
    assert (first.started, first.job, again.started) == (1, None, 0)
    assert first.picture["arrays"].keys() == again.picture["arrays"].keys() != set()


def test_a_slow_one_is_followed_in_the_background(ask, runner, request):
    first = ask(4, wait=0)
    assert first.stale
    assert first.picture is None
    assert request_jobs.follow(runner, list, first.job | {"tab": request.node.name})["failures"] == {}
    assert ask(4, wait=0, finished=first.job["key"]).picture


def test_a_cancelled_job_is_not_started_again_by_a_redraw(ask, runner, request, monkeypatch):
    def endless(tasks, progress, cancelled):
        assert cancelled.wait(20)
        raise Cancelled

    monkeypatch.setattr(runner, "run", endless)
    job = ask(5, wait=0).job
    assert ask(5, wait=0).job == job
    stopped = ask(5, wait=0, cancelled=[*job["tasks"], "one that had finished"])
    assert (stopped.stopped, stopped.job, stopped.started) == (True, None, 0)
    assert request_jobs.follow(runner, list, job | {"tab": request.node.name})["failures"] is None


def test_a_result_that_cannot_be_kept_is_not_computed_for_ever(ask, runner, monkeypatch):
    monkeypatch.setattr(runner, "run", lambda tasks, progress, cancelled: {})
    answer = ask(6, wait=200)
    assert (answer.started, answer.job) == (1, None)
    assert "could not be kept" in str(answer.regions["notice"])


def test_a_quick_failure_is_told_and_left_to_the_browser_to_remember(ask, runner, monkeypatch):
    monkeypatch.setattr(runner, "run", lambda tasks, progress, cancelled: {tasks[0].key: "It broke."})
    answer = ask(7, wait=200)
    assert "It broke." in str(answer.regions["notice"])
    assert ask(7, wait=200, failures=answer.failures).started == 0
    assert ask(7, wait=200).started == 1

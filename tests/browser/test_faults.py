"""Whatever goes wrong ends in a right picture or a clear message."""

import shutil
import sys

import pytest

import twomode as tm

from support import shared, wait_for
from support.server import Server


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("faults") / "home", "--port", 0) as server:
        yield server


def freeze_workers(server):
    """A frozen worker stands in for a job that takes long, however fast the machine is."""
    workers = server.workers
    for worker in workers:
        worker.suspend()
    return workers


def drawn_rows(app, name):
    tooltips = " ".join(point["text"] for point in app.points())
    return {row for row in tm.load(name).names("row") if row in tooltips}


def rows_with_at_least(links, name):
    dataset = tm.load(name)
    return set(dataset.names("row")[dataset.biadjacency.sum(axis=1) >= links])


def test_cancel_ends_the_work_on_every_page(tab, own):
    app = tab(own)
    for page in ("bifold", "spherical", "summary", "multilevel"):
        workers = freeze_workers(own)
        app.open(f"/{page}?dataset=presidents", wait=False).settle("working")
        app.page.get_by_role("button", name="Cancel").click()
        app.settle("stopped")
        workers[0].wait(20)
        assert not workers[0].is_running()
        assert not app.drawn
        assert app.click("Run again").drawn


def test_a_killed_worker_is_told_in_words_and_the_old_picture_is_not_passed_off(tab, own):
    app = tab(own).open("/bifold?dataset=southern-women")
    workers = freeze_workers(own)
    app.page.evaluate("twomode.go({'from.rows:degree': '4'})")
    app.settle("working")
    assert app.page.locator("#picture.stale #plot").is_visible()
    app.page.get_by_role("progressbar").wait_for()
    for worker in workers:
        worker.kill()
    assert "ended before it had a result" in app.settle().text("notice")
    assert app.click("Try again").drawn
    assert drawn_rows(app, "southern-women") == rows_with_at_least(4, "southern-women")


def test_a_burst_of_fifty_changes_ends_in_the_last_ones_picture(tab, own):
    app = tab(own).open("/spherical?dataset=senate-109")
    app.page.evaluate(
        """async () => {
          for (let least = 301; least <= 350; least++) {
            twomode.go({ "from.rows:degree": String(least), "bifold.dimensions": "2" }, { replace: true });
            if (least === 325) twomode.navigate(twomode.pageAddress("/bifold"));
            await new Promise((resolve) => setTimeout(resolve, 25));
          }
        }"""
    )
    assert drawn_rows(app.settle(), "senate-109") == rows_with_at_least(350, "senate-109")
    assert app.drawn
    assert len(own.workers) <= 2


def test_the_cache_survives_a_restart_and_is_not_needed(tab, tmp_path):
    file, home = shared("prepared/senate-2011.csv"), tmp_path / "home"
    with Server(home, file, "--port", 0) as first:
        app = tab(first).open(first.launch_url)
        assert "101 senators" in app.text("filters")
        assert app.jobs == 1
        picture = app.points()
    with (
        Server(home, file, "--port", first.origin.rpartition(":")[2]) as second,
        Server(home, "--port", 0) as twin,
    ):
        # The tab that was open all along carries on, jobs included.
        assert app.visit("Spherical").drawn
        for server in (second, twin):
            fresh = tab(server).open(f"/bifold?dataset={app.params['dataset']}")
            assert (fresh.jobs, fresh.points()) == (0, picture)

        shutil.rmtree(home / "cache")
        assert app.visit("Summary").drawn
        for path in (home / "cache").glob("cache.db*"):
            with path.open("r+b") as file:
                file.write(b"rubbish" * 2000)
        assert fresh.visit("Multilevel").drawn


def test_on_a_full_disk_pictures_still_come(tab, tmp_path):
    # No file can grow past one byte, which is how a full disk looks to the app.
    script = (
        "import resource, sys; from twomode.cli import main; "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (1, 1)); sys.exit(main())"
    )
    tm.bifold(tm.load("southern-women"))  # numba could not store the kernels under that limit.
    with Server(tmp_path / "home", "--port", 0, command=(sys.executable, "-B", "-c", script)) as server:
        app = tab(server).open("/bifold?dataset=southern-women")
        assert app.drawn
        assert "Linked to 8 events" in app.search("Evelyn").text("selected")


def test_the_first_launch_says_that_it_is_preparing(tab, tmp_path):
    with Server(tmp_path / "home", "--port", 0, env={"TWOMODE_SKIP_WARM_UP": ""}) as server:
        compiler = wait_for(lambda: [one for one in server.workers if "compile" in one.cmdline()])[0]
        compiler.suspend()
        app = tab(server).open("/bifold?dataset=southern-women")
        assert app.drawn
        assert app.page.get_by_text("First start: preparing").is_visible()
        compiler.resume()
        app.page.get_by_text("First start: preparing").wait_for(state="hidden", timeout=240_000)

"""Speed as the user feels it, in Chromium: opening pages, changing the view, and launching.

python benchmarks/in_browser.py [pages] [large] [launch] [first_launch]
"""

import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import numpy as np
from measure import shared, table
from tables import planted

from twomode.algorithms import registry
from twomode.data import catalogue
from twomode.data.storage import store

from support.browser import App, chromium
from support.server import Server

PAGES = ("bifold", "spherical", "summary", "multilevel")
CACHED = "southern-women, cached"
ROUNDS = 3
AS_SHIPPED = {"TWOMODE_SKIP_WARM_UP": ""}

# Timed inside the page, up to the frame in which the finished picture is painted.
TIMED = """async (step) => {
  const start = step ? performance.now() : 0;
  performance.clearResourceTimings();
  if (step) eval(step);
  while (document.documentElement.dataset.state !== "ready") await new Promise((next) => setTimeout(next, 5));
  await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  const bytes = performance.getEntriesByType("resource").reduce((sum, entry) => sum + entry.encodedBodySize, 0);
  return [(performance.now() - start) / 1000, bytes / 1000];
}"""
BARE_APP = """
import sys
from dash import Dash, dcc
app = Dash()
app.layout = dcc.Graph(figure={"data": [{"x": [1, 2], "y": [1, 2]}]})
app.run(port=int(sys.argv[1]))
"""


def step(app, script=""):
    """Seconds and kilobytes."""
    measured = app.page.evaluate(TIMED, script)
    if "This will take" in app.text("notice"):
        return step(app, "twomode.jobCommands.approve()")
    assert app.drawn, app.text("notice")
    return measured


def load(app, address):
    app.open(address, wait=False)
    return step(app)[0]


def click(app, address):
    return step(app, f"twomode.navigate({address!r})")[0]


def warm_app(browser, server):
    """A tab on an app that has been idle since its launch."""
    app = App(browser, server).open("/")
    app.page.get_by_text("First start: preparing").wait_for(state="hidden", timeout=300_000)
    time.sleep(6)
    return app


def first_launch(browser, place):
    """With no compiled kernel: the start page is opened at once, and a dataset clicked as soon as it shows."""
    lines = []
    cards = [("bifold", name) for name in ("southern-women", "tate", "un-votes")]
    for page, name in [*cards, *((page, method.example) for page, method in registry.PAGES.items())]:
        home, start = place / f"first-{page}-{name}", time.perf_counter()
        with Server(home, "--port", 0, env=AS_SHIPPED | {"NUMBA_CACHE_DIR": str(home / "kernels")}) as server:
            app = App(browser, server).open("/")
            app.page.get_by_text("Southern Women").last.wait_for()
            shown = time.perf_counter() - start
            lines.append(
                [f"{name} on {page}", f"{shown:.1f} s", f"{click(app, f'/{page}?dataset={name}'):.1f} s"]
            )
            app.close()
    table(["a first launch", "start page", "click to picture"], lines)


def fresh_home(place, name):
    """With an empty cache, and for this process too."""
    os.environ["TWOMODE_HOME"] = str(place / name)
    return place / name


def pages(browser, place):
    for title, reach in (("loading the address", load), ("a click in the open app", click)):
        rounds = [
            _first_visits(browser, place / f"{reach.__name__}-{number}", reach) for number in range(ROUNDS)
        ]
        times = dict(zip([CACHED, *catalogue.NAMES], np.median(rounds, axis=0), strict=True))
        cached = times.pop(CACHED)
        lines = [[CACHED, *(f"{seconds:.2f} s" for seconds in cached)]]
        for name, row in times.items():
            lines.append(
                [name, *(f"{s:.2f} s ({s / base:.1f}×)" for s, base in zip(row, cached, strict=True))]
            )
        table([f"not cached, by {title}, median of {ROUNDS}", *PAGES], lines)


def _first_visits(browser, home, reach):
    """Seconds for each page: of cached Southern Women, then of each dataset with an empty cache."""
    with Server(home, "--port", 0, env=AS_SHIPPED) as server:
        app = warm_app(browser, server)

        def visit(name):
            return [reach(app, f"/{page}?dataset={name}") for page in PAGES]

        first = [visit(name) for name in catalogue.NAMES]
        cached = np.median([visit("southern-women") for _ in range(3)], axis=0)
        app.close()
    return [cached, *first]


def large(browser, place):
    home = fresh_home(place, "large")
    keys = {
        "recipes-all": store.add(shared("prepared/recipes-all.csv.gz")),
        "a million links": store.add(planted(10**6)),
    }
    lines = []
    with Server(home, "--port", 0, env=AS_SHIPPED) as server:
        app = warm_app(browser, server)
        for name, key in keys.items():
            for page in PAGES:
                cells = [step(app, f"twomode.navigate('/{page}?dataset={key}')")]
                jobs = app.jobs
                cells += [step(app, script) for script in _restylings(page, store.get(key))]
                lines.append(
                    [f"{name}, {page}", *(f"{s:.2f} s, {kb:,.0f} kB" for s, kb in cells), app.jobs - jobs]
                )
        app.close()
    changes = ["new colour", "new labels", "new selection"]
    table(["page", "first picture, not cached", *changes, "jobs for those"], lines)
    print("Summary has no such colours or labels: its two block filters, density and size, stand in.\n")


def _restylings(page, dataset):
    changes = [{"color.rows": "rows:degree"}, {"names": "columns"}]
    if page == "summary":
        changes = [{"summary.density": "2"}, {"summary.row_size": "1000"}]
    select = {"action": "select-node", "arguments": {"side": "column", "id": dataset.columns.index[30]}}
    return [*(f"twomode.go({change})" for change in changes), f"twomode.send({select})"]


def launch(browser, place):
    home = fresh_home(place, "launch")
    with Server(home, "--port", 0, env=AS_SHIPPED) as server:
        warm_app(browser, server).close()
    rounds = [(_launch_bare(browser), _launch_ours(browser, home, name)) for name in catalogue.NAMES[:3]]
    bare, ours = (statistics.median(column) for column in zip(*rounds, strict=True))
    header = ["launch to first picture", "bare Dash app", "twomode, result not cached", "ratio"]
    table(header, [["median of three", f"{bare:.2f} s", f"{ours:.2f} s", f"{ours / bare:.1f}×"]])


def _launch_ours(browser, home, name):
    app = App(browser, None)
    start = time.perf_counter()
    with Server(home, name, "--port", 0, env=AS_SHIPPED) as server:
        load(app, server.launch_url)
        seconds = time.perf_counter() - start
    app.close()
    return seconds


def _launch_bare(browser):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    app = App(browser, None)
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-P", "-c", BARE_APP, str(port)], **quiet) as process:
        for _ in range(3000):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.01)
        app.open(f"http://127.0.0.1:{port}/", wait=False).page.wait_for_function(
            "document.querySelector('.point')", polling=5
        )
        seconds = time.perf_counter() - start
        process.terminate()
    app.close()
    return seconds


if __name__ == "__main__":
    parts = {part.__name__: part for part in (pages, large, launch, first_launch)}
    with chromium() as browser, tempfile.TemporaryDirectory() as place:
        for name in sys.argv[1:] or parts:
            parts[name](browser, Path(place))

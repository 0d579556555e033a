"""Takes the whole app through its paces on this system, over HTTP. It is meant for Windows, and is not part of CI.

    python tests/systems/whole_app.py

It needs only what the app needs. A step that fails or hangs ends it with a traceback.
"""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
import pandas as pd
import psutil
from released.client import Client, within

import twomode as tm
from twomode.algorithms.registry import PAGES
from twomode.data.storage import store
from twomode.data.writers import write_table
from twomode.jobs.disk import Disk
from twomode.pages.core.registry import find_page

COMMAND = [sys.executable, "-P", "-m", "twomode"]
RIGHT_REFUSALS = "No font on this computer|Choose two groups"
START = time.monotonic()


def passed(step):
    print(f"{time.monotonic() - START:5.0f} s  {step}", flush=True)


def wait_for(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.3)


def launch(folder):
    process = subprocess.Popen(
        [*COMMAND, "--no-browser", "--port", "0"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )
    errors = []
    threading.Thread(target=lambda: errors.extend(process.stderr), daemon=True).start()
    found = re.search(r"(http://127\.0\.0\.1:\d+)\S*", process.stdout.readline())
    assert found, errors
    return SimpleNamespace(
        process=process, errors=errors, url=found[0], origin=found[1], home=folder / "home"
    )


def import_path(server, path):
    """Type a path on the Data page, keep what it holds, and return the dataset's key."""
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    browser.open(server.url).close()

    def press(action, address, **arguments):
        asked = {"action": action, "address": address, "arguments": arguments}
        call = {
            "output": "data-answer.data",
            "outputs": {"id": "data-answer", "property": "data"},
            "inputs": [{"id": "data-ask", "property": "data", "value": asked}],
            "changedPropIds": ["data-ask.data"],
        }
        request = Request(
            f"{server.origin}/_dash-update-component",
            json.dumps(call).encode(),
            {"Content-Type": "application/json"},
        )
        outcome = json.load(browser.open(request))["response"]["data-answer"]["data"]
        assert not outcome["failed"], outcome
        return outcome

    changes = press("path", "/", path=f'"{path}"')["changes"]
    return press("keep", f"/?{urlencode(changes)}", then="open")["open"]


def imports(server, folder):
    links = pd.DataFrame(
        [(f"Zoë 李 {row}", f"Café {row // 4 * 3 + step}") for row in range(12) for step in range(row % 3, 5)],
        columns=["person", "place"],
    )
    for name in ("relevé été.csv", "relevé 李.xlsx"):
        write_table(links, folder / name)
        key = import_path(server, folder / name)
        assert store.get(key).biadjacency.nnz == len(links) and "Zoë 李 0" in store.get(key).rows.index
        passed(f"import of {name!a}")
    return key


def shown(client, address, **ui):
    """The screen, after pressing Compute if the view waits behind it."""
    if offered := client.ask(address)["offered"]:
        wait_for(lambda: not client.ask(address, approved=offered)["job"], 300)
    screen = client.open(address, **ui)
    assert not screen.complaints, (address, screen.complaints)
    return screen


def exports(client, address):
    """Press every button of the Export windows, and return how many there are. Figures end in the browser."""
    windows = [
        shown(client, address, dialog=name).regions["dialog"] for name in ("export", "projection", "methods")
    ]
    events = [
        {"action": part["data-action"], "arguments": json.loads(part["data-arguments"])}
        for part in within(windows)
        if part.get("data-action", "").startswith("export")
    ]
    for event in events:
        wait_for(lambda event=event: not client.ask(address, event=event)["repeat"], 300)
        outcome = client.ask(address, event=event)["outcome"]
        if outcome.get("failed") and re.search(RIGHT_REFUSALS, outcome["message"]):
            continue
        assert not outcome.get("failed"), (address, event, outcome)
        if "fetch" not in (script := outcome["script"]):
            assert script["figures"], (address, event)
            continue
        status, content = client.fetch(script["fetch"])
        if script["name"].endswith(".pdf"):
            assert content.startswith(b"%PDF") or b"No font on this computer" in content, (address, event)
            continue
        if script["name"].endswith(".xlsx"):
            content = zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml")
        assert status == 200 and b"\n" in content and b"\r\r" not in content, (address, event)
        assert "Zoë 李".encode() in content or event["arguments"].get("table") != "result", (address, event)
    assert len(events) >= 10
    return len(events)


def pages(client, key):
    for method in PAGES.values():
        address, charts = f"/{method.name}?dataset={key}", find_page(method.name).charts
        if find_page(method.name).own_facets:
            address += "&facet=rows:degree"
        for chart in charts:
            screen = shown(client, f"{address}&{method.name}.chart={chart.name}")
            assert screen.picture or screen.text("chart-body"), (method.name, chart.name)
        passed(f"{method.title}: {len(charts)} charts, {exports(client, address)} exports")


def pdf(client):
    """In Latin letters, since the system may have no font for the names above."""
    assert shown(client, address := "/bifold?dataset=presidents").picture
    assert client.download(address, "export-figure", format="pdf").startswith(b"%PDF")
    passed("a PDF")


def cancel(client):
    slow = tm.Dataset.from_matrix(np.random.default_rng(0).random((30_000, 800)) < 0.05)
    address = f"/bifold?dataset={store.add(slow)}"
    approved = client.ask(address)["offered"] or ""
    assert client.ask(address, approved=approved)["job"]
    assert client.fetch(f"/cancel/one/{client.number}", b"")[0] == 200
    family = psutil.Process(client.server.process.pid)

    def idle():
        workers = family.children(recursive=True)
        try:
            before = sum(sum(worker.cpu_times()[:2]) for worker in workers)
            time.sleep(1)
            return sum(sum(worker.cpu_times()[:2]) for worker in workers) - before < 0.05
        except psutil.NoSuchProcess:
            return False

    wait_for(idle, 60)
    assert client.ask(address, approved=approved)["job"], "It ran to its end."
    assert shown(client, "/spherical?dataset=presidents").picture
    passed("Cancel, and a picture after it")


def save(client, key):
    address = client.act(f"/bifold?dataset={key}", "pin", title="Première", note="李")
    path = client.server.home.with_name("mon étude.twomode")
    path.write_bytes(client.download(address, "save"))
    assert tm.read(path).fingerprint == store.get(key).fingerprint
    assert json.loads(zipfile.ZipFile(path).read("work.json"))["pins"][0]["title"] == "Première"
    passed("Save")
    return path


def commands(workspace):
    target = workspace.with_name("résultat.csv")
    command = [*COMMAND, "spherical", workspace, "-o", target]
    subprocess.run(command, check=True, capture_output=True)
    assert "Zoë 李" in target.read_text("utf-8")
    if os.name == "nt":
        with target.open():
            done = subprocess.run(command, capture_output=True, check=False)
        assert done.returncode == 2 and b"such as Excel" in done.stderr, done.stderr
    passed("a command, also onto a file that is open")


def damaged_cache(folder):
    (folder / "cache").mkdir()
    (folder / "cache" / "cache.db").write_bytes(b"rubbish" * 999)
    disk = Disk(folder / "cache")
    assert disk.get("key") is None
    disk.set("key", 1)
    assert Disk(folder / "cache").get("key") == 1
    passed("a damaged cache")


def main(folder):
    os.environ["TWOMODE_HOME"] = str(folder / "home")
    damaged_cache(folder)
    server = launch(folder)
    try:
        client, key = Client(server), imports(server, folder)
        wait_for(lambda: not json.loads(client.fetch("/status")[1])["compiling"], 900)
        passed("the warm-up")
        pages(client, key)
        pdf(client)
        cancel(client)
        commands(save(client, key))
        # Wine starts its desktop as a child of whichever process first needs it.
        family = psutil.Process(server.process.pid).children(recursive=True)
        workers = [process for process in family if "/desktop" not in process.cmdline()]
    finally:
        server.process.kill()
        print(*server.errors, sep="", end="", file=sys.stderr)
    assert workers
    assert not (alive := psutil.wait_procs(workers, 20)[1]), [worker.cmdline() for worker in alive]
    assert not server.errors, server.errors
    passed("no worker outlives the app")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="Données de Zoë ", ignore_cleanup_errors=True) as place:
        main(Path(place))

"""A slow file is followed and cancelled through plain routes."""

import io
import threading

import flask
import pandas as pd
import pytest

import twomode as tm
from twomode.data.progress import silent
from twomode.data.writers import csv_text, xlsx_bytes
from twomode.data.writers.networks import gexf_text, graphml_text, two_mode_network
from twomode.pages.export import downloads


@pytest.fixture
def client(monkeypatch):
    monkeypatch.setattr(downloads, "_SECONDS_UNSEEN", 0)
    downloads.serve_downloads(server := flask.Flask(__name__))
    return server.test_client()


def halted(rest):
    """A download that stands at 40% until `go` is set, and then does the rest."""
    arrived, go = threading.Event(), threading.Event()

    def write(progress):
        progress(0.4, "Writing")
        arrived.set()
        go.wait()
        return rest(progress)

    outcome = downloads.download("links.csv", write)
    arrived.wait()
    address = outcome.script["fetch"]
    return outcome, address, go, downloads._waiting[address.rpartition("/")[2]]


def test_a_slow_file_shows_its_progress_and_then_comes(client):
    outcome, address, go, thread = halted(lambda progress: b"a,b")
    assert (outcome.message, outcome.script["afterwards"]) == ("", "Downloaded links.csv.")
    assert client.get(f"{address}/progress").json == {"done": False, "share": 0.4, "error": ""}
    go.set()
    thread.join()
    assert client.get(f"{address}/progress").json["done"]
    assert client.get(address).data == b"a,b"


def test_cancel_stops_the_writer_at_its_next_report(client):
    reached = []
    _, address, go, thread = halted(lambda progress: reached.append(progress(0.5, "Writing")))
    client.post(f"{address}/cancel")
    go.set()
    thread.join()
    assert (reached, client.get(address).status_code) == ([], 410)


def test_a_late_refusal_reaches_the_browser(client):
    _, address, go, thread = halted(lambda progress: tm.load("nothing"))
    go.set()
    thread.join()
    assert "nothing" in client.get(f"{address}/progress").json["error"]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "gexf", "graphml"])
def test_a_file_is_the_same_in_many_steps_as_in_one(kind, monkeypatch):
    dataset = tm.load("presidents")
    table, network = dataset.rows.reset_index(), two_mode_network(dataset)
    write = {
        "csv": lambda progress: csv_text(table, progress=progress),
        "xlsx": lambda progress: pd.read_excel(
            io.BytesIO(xlsx_bytes({"A": table}, progress)), engine="calamine"
        ).to_csv(),
        "gexf": lambda progress: gexf_text(network, progress),
        "graphml": lambda progress: graphml_text(network, progress),
    }[kind]
    whole, shares = write(silent), []
    monkeypatch.setattr("twomode.data.progress._BATCH_SIZE", 10)
    assert write(lambda share, stage: shares.append(share)) == whole
    assert shares == sorted(shares) and len(set(shares)) > 5 and shares[-1] <= 1

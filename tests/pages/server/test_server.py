"""The running app, as a process."""

import http.client
import signal
import socket
import sys
from urllib.parse import urlsplit

import psutil
import pytest

from twomode import app

from support import ROOT
from support.server import Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Started the way that DESIGN promises too: as a script."""
    with Server(
        tmp_path_factory.mktemp("app") / "home", "--port", 0, command=(sys.executable, ROOT / "app.py")
    ) as server:
        yield server


def ask(server, path="/", method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(server.origin).netloc, timeout=20)
    connection.request(method, path, headers=headers)
    response = connection.getresponse()
    response.read()
    connection.close()
    return response


def test_it_listens_on_loopback_only(server):
    listening = [
        c.laddr.ip for c in psutil.Process(server.process.pid).net_connections() if c.status == "LISTEN"
    ]
    assert listening == ["127.0.0.1"]


@pytest.mark.parametrize("path", ["/", "/bifold", "/spherical", "/summary", "/multilevel", "/_dash-layout"])
def test_pages_open_without_the_token_but_not_for_strangers(server, path):
    assert ask(server, path).status == 200
    assert ask(server, path, Origin=server.origin).status == 200
    assert ask(server, path, Host="elsewhere.example").status == 403
    assert ask(server, path, Host="127.0.0.1.elsewhere.example").status == 403
    for origin in ("http://elsewhere.example", "http://127.0.0.1:1", "null"):
        assert ask(server, path, "POST", Origin=origin).status == 403


def test_only_the_right_token_leaves_a_cookie(server):
    right = ask(server, "/bifold?dataset=tate&" + urlsplit(server.launch_url).query)
    assert right.getheader("Location") == "/bifold?dataset=tate"
    assert "HttpOnly" in right.getheader("Set-Cookie")
    assert ask(server, "/?token=guess").getheader("Set-Cookie") is None


def test_a_taken_port_is_swapped_for_a_free_one(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(app, "USUAL_PORT", taken.getsockname()[1])
        with app._listen(None) as listener:
            assert listener.getsockname()[1] != app.USUAL_PORT


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_no_process_is_left_behind(how, tmp_path):
    with Server(tmp_path / "home", "--port", 0, env={"TWOMODE_SKIP_WARM_UP": ""}) as server:
        workers = server.workers
        assert workers
        server.process.send_signal(how)
        server.process.wait(20)
        _, alive = psutil.wait_procs(workers, timeout=20)
        assert [worker for worker in alive if worker.status() != "zombie"] == []
    assert "Traceback" not in server.log.read_text()

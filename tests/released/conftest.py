import os
import shutil

import pytest

from released import FILES, recorded
from released.client import Client

from support.server import Server


@pytest.fixture(scope="session")
def old_app(tmp_path_factory):
    """Today's app on a copy of the release's home folder.

    Opening any view counts as a visit, so `resumed` holds where each dataset opened before the first test.
    """
    stored, home = recorded("stored"), tmp_path_factory.mktemp("released") / "home"
    shutil.copytree(FILES / "home", home)
    # Git keeps no times. These are long past, so a launch that clears away too much is caught as well.
    for path in home.rglob("*"):
        age = stored["visits"].index(path.name) if path.name in stored["visits"] else 0
        os.utime(path, (1_700_000_000 + age,) * 2)
    with Server(home, "--port", 0) as server:
        app = Client(server)
        app.resumed = {
            key: app.ask("/", event={"action": "open-dataset", "arguments": {"key": key, "path": "/"}})
            for key in (stored["key"], "southern-women")
        }
        yield app
    assert "Traceback" not in server.log.read_text()

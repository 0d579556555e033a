import os

import pytest

from support.browser import App, chromium, find_browser
from support.server import Server


@pytest.fixture(scope="session")
def browser():
    if not find_browser():
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing("No Chromium or Chrome is on PATH. On Debian: sudo apt-get install chromium")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One app for all tests. A test that harms it, or needs an empty home, starts its own Server."""
    with Server(tmp_path_factory.mktemp("app") / "home", "--port", 0) as server:
        yield server


@pytest.fixture(scope="session")
def stored(server):
    """Puts a file or a Dataset into the app's store, and gives its key."""
    import twomode as tm
    from twomode.data.storage import store

    def add(source):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("TWOMODE_HOME", str(server.home))
            return store.add(source if isinstance(source, tm.Dataset) else tm.read(source))

    return add


@pytest.fixture(scope="session")
def spare_tabs():
    return []


@pytest.fixture
def tab(browser, spare_tabs):
    """Opens tabs on any server. A script error or a request to the network fails the test."""
    opened = []

    def open_tab(server, *, dark=False, context=None):
        if spare_tabs and not context:
            opened.append(spare_tabs.pop().reuse(server, dark=dark))
        else:
            opened.append(App(browser, server, dark=dark, context=context))
        return opened[-1]

    yield open_tab
    for app in opened:
        if app.page.is_closed() or len(app.context.pages) > 1:
            app.close()
        else:
            app.clear()
            spare_tabs.append(app)
    assert [error for app in opened for error in app.errors] == []


@pytest.fixture
def app(tab, server):
    logged = len(server.log.read_text())
    yield tab(server)
    assert "Traceback" not in server.log.read_text()[logged:]

"""Builds and serves the Dash app. `python app.py` does what `twomode` does."""

import contextlib
import logging
import mimetypes
import os
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from twomode.data.errors import InputError
from twomode.data.limits import MAX_UPLOAD_BYTES
from twomode.jobs.allocator import share_one_heap
from twomode.jobs.runner import Runner

if TYPE_CHECKING:
    from dash import Dash

HOST = "127.0.0.1"
USUAL_PORT = 8050
FIRST_DATASET = "southern-women"
# Waitress spools past its overflow sizes to temporary files, which a full disk would refuse.
_WAITRESS: dict[str, Any] = {
    "threads": 8,
    "max_request_body_size": 2 * MAX_UPLOAD_BYTES,
    "inbuf_overflow": 2**24,
    "outbuf_overflow": 2**30,
}


def create_app(runner: Runner, default_dataset: str = FIRST_DATASET) -> "Dash":
    """Return the Dash app, with every page, callback and route."""
    # Imported here, so that a worker is already starting while Dash loads.
    from twomode.jobs.dash_manager import JobManager
    from twomode.pages.data import page as data_page
    from twomode.pages.export.downloads import serve_downloads
    from twomode.pages.server import callbacks
    from twomode.pages.server.access import guard
    from twomode.pages.server.vendor import LeanDash, serve_vendor_files, vendor_address
    from twomode.pages.shell import layout

    # Python asks Windows' registry, where other programs may have left types that a browser refuses.
    for suffix, kind in {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}.items():
        mimetypes.add_type(kind, suffix)
    assets = Path(__file__).parent / "assets"
    styles = [
        vendor_address("Bootstrap-Flask", name)
        for name in ("bootstrap.min.css", "font/bootstrap-icons.min.css")
    ]
    app = LeanDash(
        "twomode",
        title="twomode",
        update_title=None,
        assets_folder=str(assets),
        pages_folder="",
        index_string=(assets / "index.html").read_text("utf-8"),
        external_stylesheets=styles,
        external_scripts=[
            {"src": vendor_address("plotly", "plotly.min.js"), "async": "async", "id": "plotly-script"}
        ],
        background_callback_manager=JobManager(runner.disk),
        suppress_callback_exceptions=True,
        add_log_handler=False,
    )
    app.server.extensions["runner"] = runner
    guard(app.server)
    serve_vendor_files(app.server)
    app.layout = layout.layout(data_page.layout())
    callbacks.register(app, runner, default_dataset)
    data_page.register(app)
    serve_downloads(app.server)
    return app


@dataclass(frozen=True)
class Launch:
    """A port that is taken and a worker that is started, before the app is built."""

    listener: socket.socket
    runner: Runner

    def serve(self, address: str, *, browser: bool) -> None:
        """Serve the app until Ctrl-C. A page without a dataset in its address shows that of `address`."""
        from waitress.server import create_server

        from twomode.pages.core.view import View
        from twomode.pages.server.preload import preload

        view = View.parse(address)
        app = create_app(self.runner, view.get("dataset", FIRST_DATASET))
        opened = view.changed({"token": app.server.config["LAUNCH_TOKEN"]})
        url = f"http://{HOST}:{self.listener.getsockname()[1]}{opened.address}"
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(app.server, sockets=[self.listener], **_WAITRESS)
        print(f"twomode is running at {url}\nPress Ctrl-C to stop it.", flush=True)
        threading.Thread(target=preload, args=(view, self.runner.pool), daemon=True).start()
        if browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        server.run()


@contextlib.contextmanager
def launched(port: int | None) -> Iterator[Launch]:
    """Take the port and start a worker, and give both back however the block ends.

    Without a `port`, the usual one is tried, then any that is free.
    """
    share_one_heap()
    with _listen(port) as listener:
        runner = Runner()
        # A shell that starts the app in the background has it ignore SIGINT.
        before = {
            kind: signal.signal(kind, signal.default_int_handler) for kind in (signal.SIGINT, signal.SIGTERM)
        }
        try:
            runner.pool.start(warm=not os.environ.get("TWOMODE_SKIP_WARM_UP"))
            yield Launch(listener, runner)
        finally:
            runner.pool.close()
            for kind, handler in before.items():
                signal.signal(kind, handler)


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with contextlib.suppress(OSError):
            return socket.create_server((HOST, USUAL_PORT))
    try:
        return socket.create_server((HOST, port or 0))
    except (OSError, OverflowError) as error:
        reason = str(getattr(error, "strerror", error)).partition(" (while")[0].rstrip(".")
        raise InputError(
            f"Port {port} cannot be used: {reason}. Choose another, or leave out --port."
        ) from error


if __name__ == "__main__":
    from twomode.cli import main

    sys.exit(main())

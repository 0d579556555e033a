"""Files that the browser fetches by themselves. Inside a callback's JSON, a large one would stall the page.

Each is written on a thread. If that takes more than a moment, the browser follows it, and can cancel it.
"""

import io
import secrets
import threading
from collections.abc import Callable

import flask
from werkzeug.wrappers import Response

from ...components.figure.picture import Json
from ...data.errors import InputError
from ...data.progress import Progress
from ...jobs.failures import error_message
from ..core.outcome import Outcome

_ROUTE = "/download/"
_MOST_WAITING = 4
_SECONDS_UNSEEN = 0.7
_GONE = "This file has already been fetched. Export it again."


class _File(threading.Thread):
    def __init__(self, name: str, write: Callable[[Progress], bytes]) -> None:
        super().__init__(name=name, daemon=True)
        self._write = write
        self.content, self.error, self.share, self.cancelled = b"", "", 0.0, False

    def run(self) -> None:
        try:
            self.content = self._write(self._report)
        except Exception as error:
            self.error = error_message(error)

    def _report(self, share: float, stage: str) -> None:
        if self.cancelled:
            raise InputError("The export was cancelled.")
        self.share = share


_waiting: dict[str, _File] = {}


def download(name: str, write: Callable[[Progress], bytes], message: str = "") -> Outcome:
    """Start writing a file, and return the outcome that has the browser fetch it.

    `write` cannot wait for a job, so it must have its results already.
    """
    for uncollected in list(_waiting)[:-_MOST_WAITING]:
        _cancel(uncollected)
    file = _File(name, write)
    file.start()
    file.join(_SECONDS_UNSEEN)
    if file.error:
        raise InputError(file.error)
    key = secrets.token_hex(16)
    _waiting[key] = file
    script, message = {"fetch": _ROUTE + key, "name": name}, message or f"Downloaded {name}."
    if file.is_alive() or file.error:
        return Outcome(script=script | {"afterwards": message})
    return Outcome(script=script, message=message)


def serve_downloads(server: flask.Flask) -> None:
    """Add the routes that send a file, report its progress and cancel it."""
    server.add_url_rule(f"{_ROUTE}<key>", "download", _collect)
    server.add_url_rule(f"{_ROUTE}<key>/progress", "download-progress", _progress)
    server.add_url_rule(f"{_ROUTE}<key>/cancel", "download-cancel", _cancel, methods=["POST"])


def _progress(key: str) -> Json:
    if (file := _waiting.get(key)) is None:
        return {"error": _GONE}
    return {"done": not file.is_alive(), "share": file.share, "error": file.error}


def _cancel(key: str) -> str:
    if file := _waiting.pop(key, None):
        file.cancelled = True
    return ""


def _collect(key: str) -> Response:
    if file := _waiting.pop(key, None):
        file.join()
    if file is None or file.error:
        return Response(file.error if file else _GONE, 410, mimetype="text/plain")
    return flask.send_file(
        io.BytesIO(file.content), "application/octet-stream", True, file.name, conditional=False
    )

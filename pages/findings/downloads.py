"""Files that the browser fetches by themselves. Inside a callback's JSON, a large one would stall the page."""

import io
import secrets

import flask
from werkzeug.wrappers import Response

from ..frame.outcome import Outcome

_ROUTE = "/download/"
_MOST_WAITING = 4
_waiting: dict[str, tuple[str, bytes]] = {}


def download(name: str, content: bytes, message: str = "") -> Outcome:
    for uncollected in list(_waiting)[:-_MOST_WAITING]:
        _waiting.pop(uncollected, None)
    key = secrets.token_hex(16)
    _waiting[key] = name, content
    return Outcome(script={"fetch": _ROUTE + key, "name": name}, message=message or f"Downloaded {name}.")


def serve_downloads(server: flask.Flask) -> None:
    server.add_url_rule(f"{_ROUTE}<key>", "download", _collect)


def _collect(key: str) -> Response:
    waiting = _waiting.pop(key, None)
    if waiting is None:
        return Response("This file has already been fetched. Export it again.", 410, mimetype="text/plain")
    name, content = waiting
    return flask.send_file(io.BytesIO(content), "application/octet-stream", True, name, conditional=False)

"""Bootstrap, its icons and Plotly's script, served from their Python packages so that no network is needed."""

import re
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import flask
from dash import Dash

_FOLDERS = {
    "Bootstrap-Flask": ("flask_bootstrap", "static/bootstrap5/css"),
    "plotly": ("plotly", "package_data"),
}
_A_YEAR = 365 * 24 * 3600
_POLYFILL = re.compile(r'<script src="[^"]*/polyfill@[^"]*"></script>')


class LeanDash(Dash):
    """Dash without its polyfill for old browsers, which is slow to load and slows down what Plotly calls most.

    Of all that it brings, Dash needs only `regeneratorRuntime`, and its table's script brings that too.
    """

    def interpolate_index(self, *parts: Any, **named: Any) -> str:
        index = super().interpolate_index(*parts, **named)  # type: ignore[no-untyped-call]
        return _POLYFILL.sub("", index)


def vendor_address(package: str, file: str) -> str:
    """Return the address of a package's file. It holds the version, so that the browser may keep the file for good."""
    return f"/vendor/{package}/{version(package)}/{file}"


def serve_vendor_files(server: flask.Flask) -> None:
    """Add the route that sends those files."""

    def send(package: str, release: str, file: str) -> flask.Response:
        if package not in _FOLDERS:
            flask.abort(404)
        module, folder = _FOLDERS[package]
        spec = find_spec(module)
        assert spec and spec.origin
        return flask.send_from_directory(Path(spec.origin).parent / folder, file, max_age=_A_YEAR)

    server.add_url_rule("/vendor/<package>/<release>/<path:file>", "vendor", send)

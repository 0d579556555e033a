"""Collecting what an action offers for download, as the browser would."""

import flask

from twomode.pages.findings import hooks
from twomode.pages.findings.downloads import serve_downloads


def fetched(scene, action, **arguments):
    """The file's name and content."""
    script, server = hooks.ACTIONS[action](scene, arguments).script, flask.Flask(__name__)
    serve_downloads(server)
    return script["name"], server.test_client().get(script["fetch"]).data

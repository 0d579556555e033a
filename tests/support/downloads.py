"""Collecting what an action offers for download, as the browser would."""

import flask

from twomode.pages.export.downloads import serve_downloads
from twomode.pages.shell import actions


def fetched(scene, action, **arguments):
    """The file's name and content."""
    script, server = actions.ACTIONS[action](scene, arguments).script, flask.Flask(__name__)
    serve_downloads(server)
    return script["name"], server.test_client().get(script["fetch"]).data

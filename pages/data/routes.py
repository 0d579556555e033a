"""Plain routes, for what a callback does badly: streaming an upload, and pictures that the browser caches."""

import flask

from ...components.data.thumbnail import thumbnail
from ...components.figure.picture import Json
from ...data.errors import InputError
from ...data.storage import store, uploads
from ...jobs.disk import Disk

_SECONDS_CACHED = 3600


def add_routes(server: flask.Flask, disk: Disk) -> None:
    """Add the routes for thumbnails and uploads."""

    def picture(key: str) -> flask.Response:
        try:
            name = f"thumbnail {key} {store.entry(key).modified}"
            if (svg := disk.get(name)) is None:
                disk.set(name, svg := thumbnail(store.get(key)))
        except InputError:
            flask.abort(404)
        return flask.Response(
            svg, mimetype="image/svg+xml", headers={"Cache-Control": f"max-age={_SECONDS_CACHED}"}
        )

    server.add_url_rule("/data/picture/<key>", "picture", picture)
    server.add_url_rule("/data/upload", "upload", _upload, methods=["POST"])


def _upload() -> Json:
    """Store the request's body as one file, in the batch that is named or in a new one."""
    request, batch = flask.request, flask.request.args.get("batch", "")
    name = request.args.get("name", "data")
    try:
        uploads.check_upload(name, request.content_length or 0)
        batch = batch or uploads.new_batch()
        uploads.receive(batch, name, request.stream)
    except InputError as error:
        uploads.discard(batch)
        return {"error": str(error)}
    return {"batch": batch}

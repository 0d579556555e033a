"""Who may talk to the app: only pages that it served itself, and for local files only the launch's browser."""

import secrets
from urllib.parse import urlencode

import flask
from werkzeug.wrappers import Response

_HOSTS = ("127.0.0.1", "localhost")


def guard(server: flask.Flask) -> str:
    """Returns the launch token. An address that carries it leaves a cookie, and is shown without it."""
    token = server.config["LAUNCH_TOKEN"] = secrets.token_urlsafe(16)
    server.before_request(_refuse_strangers)
    server.before_request(_take_token)
    server.after_request(_forbid_framing)
    return token


def has_token() -> bool:
    """Return whether the requesting browser has opened the address that the launch printed."""
    return _is_token(flask.request.cookies.get(_cookie_name(), ""))


def _refuse_strangers() -> Response | None:
    """Refuse a request with a foreign Host or Origin, which another site has made the browser send."""
    request = flask.request
    host, origin = request.headers.get("Host", ""), request.headers.get("Origin")
    if host.partition(":")[0].lower() in _HOSTS and origin in (None, f"http://{host}"):
        return None
    return Response("twomode answers only its own pages, at 127.0.0.1.", 403, mimetype="text/plain")


def _take_token() -> Response | None:
    request = flask.request
    if request.method != "GET" or "token" not in request.args:
        return None
    query = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
    response = flask.redirect("/" + request.path.lstrip("/\\") + (f"?{query}" if query else ""))
    if _is_token(request.args["token"]):
        response.set_cookie(_cookie_name(), request.args["token"], httponly=True, samesite="Strict")
    return response


def _forbid_framing(response: Response) -> Response:
    response.headers["X-Frame-Options"] = "DENY"
    return response


def _is_token(text: str) -> bool:
    return secrets.compare_digest(text.encode(), flask.current_app.config["LAUNCH_TOKEN"].encode())


def _cookie_name() -> str:
    # Cookies ignore ports, and two copies of the app may run at once.
    return f"twomode-{flask.request.environ['SERVER_PORT']}"

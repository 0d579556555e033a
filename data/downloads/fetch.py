"""Downloading one file, with progress and plain error messages."""

import http.client
import os
import ssl
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import certifi

from ..errors import InputError
from ..storage.home import atomic_write

MAX_DOWNLOAD_BYTES = 500 * 1024**2
_SECONDS_OF_SILENCE = 20
_CHUNK_BYTES = 64 * 1024


class FetchError(InputError):
    """The app could not get a file, though a browser might."""


@contextmanager
def or_by_hand(addresses: Sequence[str], afterwards: str = "") -> Iterator[None]:
    """Add to the message of a failed download how to get all of its files with a browser."""
    try:
        yield
    except FetchError as error:
        which = "the file" if len(addresses) == 1 else "the files together"
        advice = f"To do it by hand, save {' and '.join(addresses)} with your browser, and drop {which} on this page."
        raise InputError(f"{error} {advice} {afterwards}".strip()) from error


def trusting() -> ssl.SSLContext:
    """Return a context that trusts the system's root certificates, and certifi's: python.org's macOS build has none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def mirrored(address: str) -> str:
    """Return the URL to fetch: with TWOMODE_MIRROR set, https://host/path becomes MIRROR/host/path."""
    mirror = os.environ.get("TWOMODE_MIRROR")
    return f"{mirror.rstrip('/')}/{address.partition('://')[2]}" if mirror else address


def fetch(address: str, target: Path, progress: Callable[[int, int | None], object]) -> None:
    """Download a URL to `target`, or raise InputError.

    `progress` gets the bytes so far, and the total if the server gives one. Raising from it stops the
    download.
    """
    with atomic_write(target) as file:
        for chunk, total in _chunks(mirrored(address), target.name):
            file.write(chunk)
            progress(file.tell(), total)


def _chunks(address: str, name: str) -> Iterator[tuple[bytes, int | None]]:
    host, received = urlsplit(address).netloc, 0
    try:
        request = urllib.request.Request(address, headers={"User-Agent": "twomode"})
        with urllib.request.urlopen(request, timeout=_SECONDS_OF_SILENCE, context=trusting()) as answer:
            if answer.headers.get_content_type() == "text/html":
                raise FetchError(
                    f"{host} sent a web page in place of {name}. If this network asks you to sign in, "
                    "do that in your browser, then try again."
                )
            total = getattr(answer, "length", None)
            _check_length(total or 0, name)
            while chunk := answer.read1(_CHUNK_BYTES):
                received += len(chunk)
                _check_length(received, name)
                yield chunk, total
            if total and received < total:
                raise http.client.IncompleteRead(b"")
    except urllib.error.HTTPError as error:
        error.close()
        cure = "It may not be published yet, or may have moved." if error.code == 404 else "Try again later."
        raise FetchError(f"{host} did not give {name} (error {error.code}). {cure}") from error
    except (OSError, http.client.HTTPException) as error:
        raise FetchError(_failure(error, host, name, started=received > 0)) from error


def _check_length(length: int, name: str) -> None:
    if length > MAX_DOWNLOAD_BYTES:
        raise InputError(
            f"{name} is larger than the limit of {MAX_DOWNLOAD_BYTES // 1024**2} MB for a download. "
            "Save it with your browser, then open it by its path."
        )


def _failure(error: Exception, host: str, name: str, *, started: bool) -> str:
    if started:
        return f"The download of {name} from {host} was cut off. Check your connection, and try again."
    if isinstance(getattr(error, "reason", None), ssl.SSLCertVerificationError):
        return f"The security certificate of {host} could not be checked."
    return f"Could not reach {host}. You may be offline: check your connection, and try again."

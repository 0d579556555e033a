"""A content-addressed store of small, immutable blobs that addresses refer to. They outlive the cache."""

import hashlib
import os
import re
import time
from contextlib import suppress

from ..cache import memoize
from ..errors import InputError
from .home import atomic_write, folder, home

FOLDER = "stash"
"""The spelling on disk, which released versions use."""
KEY = "[0-9a-f]{20}"
REFERENCE = re.compile(f"~({KEY})")
"""How a parameter of an address names a blob."""
_SECONDS_BETWEEN_TOUCHES = 3600


def key_of(content: bytes) -> str:
    """Return a blob's key: the start of its SHA-256 hash."""
    return hashlib.sha256(content).hexdigest()[:20]


def put(content: bytes) -> str:
    """Store a blob, and return its key."""
    key = key_of(content)
    if _stored(key) is None:
        with atomic_write(folder(FOLDER) / key) as file:
            file.write(content)
    return key


def get(key: str) -> bytes:
    """Return the blob with that key, or raise InputError if it is absent or altered."""
    if (content := _stored(key)) is None:
        fault = "not on this computer" if damaged_content(key) is None else "damaged"
        raise InputError(
            f"The address refers to saved work ({key[:24]!r}) that is {fault}. "
            "Open the workspace file that it came from."
        )
    return content


def is_intact(key: str) -> bool:
    """Return whether `get` would give the blob. It is read again only once its file has changed."""
    if not re.fullmatch(KEY, key):
        return False
    try:
        status = (home() / FOLDER / key).stat()
        _check(key, (status.st_ino, status.st_mtime_ns, status.st_size))
    except (OSError, InputError):
        return False
    return True


def damaged_content(key: str) -> bytes | None:
    """Return what is left of a blob that has been altered, or None if it is whole or absent."""
    content = _read(key)
    return None if content is None or key_of(content) == key else content


@memoize
def _check(key: str, stamp: tuple[int, int, int]) -> None:
    get(key)


def _stored(key: str) -> bytes | None:
    content = _read(key)
    return content if content is not None and key_of(content) == key else None


def _read(key: str) -> bytes | None:
    if not re.fullmatch(KEY, key):
        return None
    path = home() / FOLDER / key
    try:
        content = path.read_bytes()
    except OSError:
        return None
    # `clean_up` spares blobs that were used recently.
    with suppress(OSError):
        if time.time() - path.stat().st_mtime > _SECONDS_BETWEEN_TOUCHES:
            os.utime(path)
    return content

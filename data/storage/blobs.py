"""A content-addressed store of small, immutable blobs that addresses refer to. They outlive the cache."""

import hashlib
import os
import re
from contextlib import suppress

from ..errors import InputError
from .home import atomic_write, folder

FOLDER = "stash"
"""The spelling on disk, which released versions use."""
KEY = "[0-9a-f]{20}"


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
    content = _stored(key) if re.fullmatch(KEY, key) else None
    if content is None:
        raise InputError(
            f"The address refers to saved work ({key[:24]!r}) that is not on this computer. "
            "Open the workspace file that it came from."
        )
    return content


def _stored(key: str) -> bytes | None:
    path = folder(FOLDER) / key
    try:
        content = path.read_bytes()
    except OSError:
        return None
    # `clean_up` spares blobs that were used recently.
    with suppress(OSError):
        os.utime(path)
    return content if key_of(content) == key else None

"""The per-user folder, and atomic writes."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from platformdirs import user_data_path

from ..errors import InputError

_ABANDONED_SECONDS = 3600


def home() -> Path:
    """Return the per-user folder: TWOMODE_HOME, or else the platform's place for an app's data."""
    return Path(os.environ.get("TWOMODE_HOME") or user_data_path("twomode", appauthor=False))


def folder(name: str) -> Path:
    """Return a subfolder of the home, made if need be so that only this user can enter it."""
    path = home() / name
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error
    return path


def cannot_write(path: Path, error: OSError) -> InputError:
    """Return the InputError to raise for a failed write."""
    return InputError(
        f"Could not write to {path}: {error.strerror or error}. "
        "Free some disk space, or choose a folder that you can write to."
    )


@contextmanager
def atomic_write(path: Path) -> Iterator[IO[bytes]]:
    """Yield a temporary file that replaces `path` on success. A crash or a full disk leaves the old file."""
    try:
        handle, temporary = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
        try:
            with os.fdopen(handle, "w+b") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            Path(temporary).replace(path)
        finally:
            Path(temporary).unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error


def remove_temp_files(place: Path) -> None:
    """Remove the temporary files of writes that were killed.

    One under an hour old stays, since another copy of the app may be writing it.
    """
    for temporary in place.glob(".*.part"):
        with suppress(OSError):
            if time.time() - os.lstat(temporary).st_mtime > _ABANDONED_SECONDS:
                temporary.unlink()

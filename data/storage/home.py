"""The per-user folder, and how files get into it whole or not at all."""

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
    return Path(os.environ.get("TWOMODE_HOME") or user_data_path("twomode", appauthor=False))


def folder(name: str) -> Path:
    """A folder of the home that only this user can enter."""
    path = home() / name
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error
    return path


def cannot_write(path: Path, error: OSError) -> InputError:
    return InputError(
        f"Could not write to {path}: {error.strerror or error}. "
        "Free some disk space, or choose a folder that you can write to."
    )


@contextmanager
def atomic_write(path: Path) -> Iterator[IO[bytes]]:
    """Write beside `path`, then swap: a crash or a full disk leaves the old file as it was."""
    try:
        handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
        try:
            with os.fdopen(handle, "w+b") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error


def drop_drafts(place: Path) -> None:
    """Those of saves that were killed. A young one may be another copy of the app at work."""
    for draft in place.glob(".*.part"):
        with suppress(OSError):
            if time.time() - os.lstat(draft).st_mtime > _ABANDONED_SECONDS:
                draft.unlink()

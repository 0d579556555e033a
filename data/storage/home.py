"""The per-user folder, and atomic writes."""

import os
import secrets
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO

from platformdirs import user_data_path

from ..errors import InputError

_ABANDONED_SECONDS = 3600
_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.5)
# Windows' codes for access denied, a sharing violation and a lock.
_IN_USE = (5, 32, 33)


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
    if isinstance(error, FileNotFoundError):
        cause = f"there is no folder {path.parent}. Make it, or choose another."
    elif getattr(error, "winerror", None) in _IN_USE and os.path.isfile(path):  # noqa: PTH113 (Path's may raise)
        cause = "it is read-only, or open in another program, such as Excel. Close it there, and try again."
    else:
        cause = f"{error.strerror or error}. Free some disk space, or choose a folder that you can write to."
    return InputError(f"Could not write to {path}: {cause}")


@contextmanager
def atomic_write(path: Path, mode: int = 0o600) -> Iterator[IO[bytes]]:
    """Yield a temporary file that replaces `path` on success. A crash or a full disk leaves the old file.

    The file gets the permissions `mode`, less those that the user's umask withholds.
    """
    temporary = path.parent / f".{secrets.token_hex(8)}.part"
    try:
        with open(temporary, "x+b", opener=partial(os.open, mode=mode)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        patiently(partial(temporary.replace, path))
    except OSError as error:
        raise cannot_write(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_output(path: Path, content: bytes) -> None:
    """Write a file that the user named, as other programs would: through a link, and with its usual permissions."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)
            return
        target = path.resolve() if path.is_symlink() else path
        before = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
    except OSError as error:
        raise cannot_write(path, error) from error
    with atomic_write(target, 0o666 if before is None else 0o600) as file:
        file.write(content)
    if before is not None:
        # Some drives have no permissions.
        with suppress(OSError):
            target.chmod(before)


def patiently(change: Callable[[], object]) -> None:
    """Replace or delete a file. Windows refuses that while a virus scanner or another thread reads it, so retry."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            change()
            return
        time.sleep(pause)
    change()


def remove_temp_files(place: Path) -> None:
    """Remove the temporary files of writes that were killed.

    One under an hour old stays, since another copy of the app may be writing it.
    """
    for temporary in place.glob(".*.part"):
        with suppress(OSError):
            if time.time() - os.lstat(temporary).st_mtime > _ABANDONED_SECONDS:
                temporary.unlink()

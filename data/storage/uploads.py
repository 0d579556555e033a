"""Temporary folders for uploads, pasted cells and downloads, one for each batch of files."""

import re
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ..errors import InputError
from ..limits import MAX_UPLOAD_BYTES
from .home import atomic_write, cannot_write, folder, home

_FOLDER = "incoming"
_ABANDONED_SECONDS = 24 * 3600
_SIDE_TABLE = re.compile(r"\.(rows|columns)\.|_(members|rollcalls)\.|^(ent|rel|meta|readme)\.", re.IGNORECASE)


def new_batch() -> str:
    """Make an empty batch, and return its id. Batches over a day old are removed."""
    place, batch = folder(_FOLDER), secrets.token_hex(16)
    for old in place.iterdir():
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(old)
    try:
        (place / batch).mkdir()
    except OSError as error:
        raise cannot_write(place, error) from error
    return batch


def receive(batch: str, name: str, stream: IO[bytes]) -> None:
    """Save an uploaded file into a batch, under a safe version of its name."""
    if (path := _place(batch) / _plain_name(name)).exists():
        raise InputError(f"Two of the files are called {path.name}. Name each after its site or period.")
    with atomic_write(path) as file:
        while chunk := stream.read(1024**2):
            check_upload(name, file.tell() + len(chunk))
            file.write(chunk)


def check_upload(name: str, size: int) -> None:
    """Raise InputError if `size` bytes are over the upload limit."""
    if size > MAX_UPLOAD_BYTES:
        raise InputError(
            f"{name} is larger than the upload limit of {MAX_UPLOAD_BYTES // 1024**2} MB. "
            "Open it by its path instead."
        )


def files(batch: str) -> list[Path]:
    """Return a batch's files. First is the largest that is not named as a side table: it likely holds the links."""
    found = [path for path in _place(batch).iterdir() if not path.name.startswith(".")]
    if not found:
        raise InputError("No file arrived. Choose it again.")
    return sorted(found, key=lambda path: (bool(_SIDE_TABLE.search(path.name)), -path.stat().st_size, path))


def discard(batch: str) -> None:
    """Remove a batch and its files, if it exists."""
    with suppress(InputError):
        shutil.rmtree(_place(batch), ignore_errors=True)


@contextmanager
def scratch() -> Iterator[Path]:
    """Yield a temporary folder, and remove it afterwards."""
    batch = new_batch()
    try:
        yield _place(batch)
    finally:
        discard(batch)


def _place(batch: str) -> Path:
    if re.fullmatch("[0-9a-f]{32}", batch) and (path := home() / _FOLDER / batch).is_dir():
        return path
    raise InputError("That file is no longer waiting here. Choose it again.")


def _plain_name(name: str) -> str:
    """A name that stays inside its folder on every system, and keeps its ending."""
    name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", name)[-1]).strip(". ")
    name = name.encode(errors="replace")[-200:].decode(errors="ignore").lstrip(".")
    return (
        f"_{name}"
        if re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name, re.IGNORECASE)
        else name or "data"
    )

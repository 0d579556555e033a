"""Removing the groups, pins and visits of deleted datasets. In doubt, a file stays."""

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from . import blobs, store, visits
from .home import home, remove_temp_files

GRACE_SECONDS = 30 * 24 * 3600

_KEYS = re.compile(f"(?=({blobs.KEY}))".encode())


def clean_up() -> None:
    """Remove abandoned temporary files, and the edits of datasets deleted over 30 days ago.

    A bookmark may be all that names a blob, so blobs go only with their dataset.
    """
    for name in (blobs.FOLDER, visits.FOLDER):
        remove_temp_files(home() / name)
    with suppress(OSError):
        for mark in (home() / store.DELETED_FOLDER).glob("*"):
            if _is_old(mark):
                _remove_edits_of(mark.name)
                mark.unlink()


def _remove_edits_of(dataset: str) -> None:
    with suppress(InputError):
        store.entry(dataset)
        return
    own = [path for path in _visit_files() if path.name.partition(".")[0] == dataset]
    for blob in _reached_from(own) - _in_use(set(_visit_files()) - set(own)):
        blob.unlink()
    for path in own:
        path.unlink()


def _in_use(visit_files: Iterable[Path]) -> set[Path]:
    return _reached_from([*visit_files, *(blob for blob in _blob_files().values() if not _is_old(blob))])


def _reached_from(files: Iterable[Path]) -> set[Path]:
    """Return the blobs that the files refer to, directly or through other blobs.

    Whatever looks like a key counts, so that a file from a newer twomode keeps its blobs too.
    """
    unseen, reached, waiting = _blob_files(), set(), list(files)
    while waiting:
        path = waiting.pop()
        for key in _KEYS.findall(path.name.encode() + b" " + path.read_bytes()):
            if blob := unseen.pop(key.decode(), None):
                reached.add(blob)
                waiting.append(blob)
    return reached


def _blob_files() -> dict[str, Path]:
    return {
        path.name: path for path in (home() / blobs.FOLDER).glob("*") if re.fullmatch(blobs.KEY, path.name)
    }


def _visit_files() -> list[Path]:
    return list((home() / visits.FOLDER).glob("*.json"))


def _is_old(path: Path) -> bool:
    return time.time() - path.stat().st_mtime > GRACE_SECONDS

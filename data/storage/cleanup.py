"""Clearing away the work on deleted datasets. In doubt, it stays."""

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from . import blobs, store, visits
from .home import drop_drafts, home

GRACE_SECONDS = 30 * 24 * 3600

_KEYS = re.compile(f"(?=({blobs.KEY}))".encode())


def clean_up() -> None:
    """A bookmark may be all that names a record, so records go only with their dataset."""
    for name in (blobs.FOLDER, visits.FOLDER):
        drop_drafts(home() / name)
    with suppress(OSError):
        for mark in (home() / store.DELETED_FOLDER).glob("*"):
            if _is_old(mark):
                _drop_work_on(mark.name)
                mark.unlink()


def _drop_work_on(dataset: str) -> None:
    with suppress(InputError):
        store.entry(dataset)
        return
    own = [path for path in _visit_files() if path.name.partition(".")[0] == dataset]
    for record in _reached_from(own) - _in_use(set(_visit_files()) - set(own)):
        record.unlink()
    for path in own:
        path.unlink()


def _in_use(visit_files: Iterable[Path]) -> set[Path]:
    return _reached_from([*visit_files, *(record for record in _records().values() if not _is_old(record))])


def _reached_from(files: Iterable[Path]) -> set[Path]:
    """Whatever looks like a key counts, so that a file from a newer twomode keeps its records too."""
    unseen, reached, waiting = _records(), set(), list(files)
    while waiting:
        path = waiting.pop()
        for key in _KEYS.findall(path.name.encode() + b" " + path.read_bytes()):
            if record := unseen.pop(key.decode(), None):
                reached.add(record)
                waiting.append(record)
    return reached


def _records() -> dict[str, Path]:
    return {
        path.name: path for path in (home() / blobs.FOLDER).glob("*") if re.fullmatch(blobs.KEY, path.name)
    }


def _visit_files() -> list[Path]:
    return list((home() / visits.FOLDER).glob("*.json"))


def _is_old(path: Path) -> bool:
    return time.time() - path.stat().st_mtime > GRACE_SECONDS

"""The file that the address says is on its way in, and how the user wants it read."""

import secrets
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ...components.data.elements import FILE, IMPORT, NEEDS_TOKEN, NONE, READ
from ...data import readers
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.storage import uploads
from ..core.view import View
from ..server.access import has_token

_LOCAL = "local-"
# The last share and stage of each file that is being read.
_reading_locks: dict[Path, threading.Lock] = {}
_reports: dict[Path, tuple[float, str]] = {}


@dataclass(frozen=True)
class Draft:
    """An import that is not stored yet. `path` is the one of `files` that is read, with `options`."""

    path: Path
    files: list[Path]
    options: dict[str, Any]

    def preview(self) -> readers.Preview:
        """Return the file's raw cells and its reading."""
        # Quick corrections to a large file would otherwise have it in memory several times over.
        with _reading_locks.setdefault(self.path, threading.Lock()):
            return _preview(self.path, _stamp(self.path), tuple(self.options.items()))

    def progress(self) -> tuple[float, str] | None:
        """Return the share done and the stage, while the file is being read."""
        return _reports.get(self.path)


class Drafts:
    """The imports under way.

    The address names an upload or a local file by a random id, so no address can name a path.
    """

    def __init__(self) -> None:
        self._local: dict[str, Path] = {}

    def add_local(self, text: str) -> tuple[str, Path]:
        """Register a typed path, and return its id and the path."""
        _require_token()
        name, path = _LOCAL + secrets.token_hex(16), _typed_path(text)
        self._local[name] = path
        return name, path

    def find(self, view: View) -> Draft:
        """Return the import that the address names."""
        name = view.get(IMPORT)
        if local := self._local.get(name):
            _require_token()
        files = [local] if local else uploads.files(name)
        path = next((path for path in files if path.name == view.get(FILE)), files[0])
        return Draft(path, files, _options(view))

    def discard(self, view: View) -> None:
        """Delete its upload, and forget its reading."""
        uploads.discard(view.get(IMPORT))
        _preview.clear()


def _require_token() -> None:
    if not has_token():
        raise InputError(NEEDS_TOKEN)


def _typed_path(text: str) -> Path:
    """Return the existing path that the text names, also in quotes or as a file: address."""
    text = text.strip().strip("\"'")
    if not text:
        raise InputError("Type or paste the path of a file first.")
    try:
        path = Path(url2pathname(urlsplit(text).path) if text.startswith("file://") else text).expanduser()
        if path.is_file() or path.is_dir():
            return path.resolve()
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"{text!r} cannot be opened: {error}. Check the path.") from error
    raise InputError(f"There is no file at {text!r}. Give its whole path.")


def _options(view: View) -> dict[str, Any]:
    given: dict[str, Any] = {
        name.removeprefix(READ): view.get(name) for name in view.params if name.startswith(READ)
    }
    if "attributes_from" in given:
        # A column's name may hold commas.
        names = "\n".join(view.all(READ + "attributes_from")).split("\n")
        given["attributes_from"] = tuple(name for name in names if name != NONE)
    return given


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        return path.stat().st_mtime_ns, path.stat().st_size
    except OSError:
        return None


@memoize
def _preview(path: Path, stamp: object, options: tuple[tuple[str, Any], ...]) -> readers.Preview:
    def report(share: float, stage: str) -> None:
        _reports[path] = share, stage

    # Only the newest reading is wanted, and each may be gigabytes.
    _preview.clear()
    try:
        return readers.preview(path, **dict(options) | {"progress": report})
    finally:
        _reports.pop(path, None)

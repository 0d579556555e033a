"""The file that the address says is on its way in, and how the user wants it read."""

import re
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ...components.data.elements import FILE, IMPORT, NEEDS_TOKEN, NONE, READ, ROLE, SHEET, SOURCE
from ...data import readers
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.progress import Progress
from ...data.readers.members import ALL_SHEETS, Member, is_companion, read_members
from ...data.readers.options import options_from
from ...data.readers.several import Study, assemble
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
    view: View = field(default_factory=View)

    @property
    def several(self) -> bool:
        """Whether there are files or sheets to combine, beyond those that are read along with the first."""
        names = [path.name for path in self.files]
        return (
            self.options.get("sheet") == ALL_SHEETS[0] or sum(not is_companion(n, names) for n in names) > 1
        )

    def study(self) -> Study:
        """Return what all the files or sheets make together."""
        roles = {
            name.removeprefix(ROLE): self.view.get(name) for name in self.view.params if name.startswith(ROLE)
        }
        paths = tuple(sorted(self.files, key=_natural_order))
        with _reading_locks.setdefault(self.path, threading.Lock()):
            members = _members(self.path, paths, tuple(map(_stamp, paths)), tuple(self.options.items()))
        return assemble(members, roles, self.view.get(SOURCE).strip())

    def preview(self) -> readers.Preview:
        """Return the file's raw cells and its reading."""
        # Quick corrections to a large file would otherwise have it in memory several times over.
        one = {"sheet": self.view.get(SHEET) or None} if self.options.get("sheet") == ALL_SHEETS[0] else {}
        with _reading_locks.setdefault(self.path, threading.Lock()):
            return _preview(self.path, _stamp(self.path), tuple((self.options | one).items()))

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
        return Draft(path, files, _options(view), view)

    def discard(self, view: View) -> None:
        """Delete its upload, and forget its reading."""
        uploads.discard(view.get(IMPORT))
        _preview.clear()
        _members.clear()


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


def _natural_order(path: Path) -> list[str]:
    """Return a key that sorts "week 2" before "week 10"."""
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", path.name.casefold())]


@contextmanager
def _reporting(path: Path) -> Iterator[Progress]:
    try:
        yield lambda share, stage: _reports.update({path: (share, stage)})
    finally:
        _reports.pop(path, None)


@memoize
def _preview(path: Path, stamp: object, options: tuple[tuple[str, Any], ...]) -> readers.Preview:
    # Only the newest reading is wanted, and each may be gigabytes.
    _preview.clear()
    with _reporting(path) as report:
        return readers.preview(path, **dict(options) | {"progress": report})


@memoize
def _members(
    first: Path, paths: tuple[Path, ...], stamps: object, options: tuple[tuple[str, Any], ...]
) -> list[Member]:
    _members.clear()
    with _reporting(first) as report:
        return read_members(paths, options_from(dict(options)), report)

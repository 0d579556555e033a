"""The user's imported datasets, one zip each, and the bundled ones beside them, all by key.

There is no index to fall out of step: the folder is the list, and each file is swapped in whole.
So two copies of the app can share it, and a crash leaves every dataset as it was or as it was meant to be.
"""

import dataclasses
import itertools
import re
import unicodedata
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from .. import catalogue
from ..about import About
from ..cache import memoize
from ..dataset import Dataset
from ..errors import InputError
from .container import Header, digest, open_zip, read_dataset, read_header, write_dataset
from .home import atomic_write, cannot_write, folder, home, patiently, remove_temp_files

MAX_TITLE_LENGTH = 120
DELETED_FOLDER = "deleted"
"""Holds an empty file for each deleted dataset, until its groups and visits are cleaned up."""
_FOLDER = "datasets"
_KEY = re.compile(r"[a-z0-9][a-z0-9-]{0,60}-[0-9a-f]{10}(-[0-9]+)?")


@dataclass(frozen=True)
class Entry:
    """One dataset in the store's list. `problem` says why its file cannot be opened, if so."""

    key: str
    header: Header
    bundled: bool
    modified: float
    problem: str = ""

    @property
    def title(self) -> str:
        return self.header.about.title


def get(key: str) -> Dataset:
    """Return the stored or bundled dataset with that key: the same object each time, until it changes."""
    return _bundled(key) if key in catalogue.NAMES else _stored(*_find(key))


def entry(key: str) -> Entry:
    """Return a dataset's entry without loading its data, or raise InputError if there is none."""
    if key in catalogue.NAMES:
        return Entry(key, catalogue.header(key), True, catalogue.path(key).stat().st_mtime)
    return _stored_entry(*_find(key))


def entries() -> list[Entry]:
    """Return the entries of the user's datasets, newest first, then of the bundled ones."""
    stored = []
    for path in (home() / _FOLDER).glob("*.zip"):
        # Not one of ours, or just deleted by another copy of the app.
        with suppress(InputError):
            stored.append(_stored_entry(*_find(path.stem)))
    stored.sort(key=lambda item: (-item.modified, item.key))
    return stored + [entry(name) for name in catalogue.NAMES]


def add(dataset: Dataset, title: str = "") -> str:
    """Store a dataset, under `title` if that is given, and return its key.

    The same data again gives the same key, and keeps any new name and added attributes.
    """
    content = digest(dataset)
    named = dataclasses.replace(
        dataset, about=dataclasses.replace(dataset.about, title=title or dataset.about.title)
    )
    for twin in (each for each in entries() if each.header.about == named.about):
        with suppress(InputError):
            if digest(get(twin.key)) == (digest(named) if title else content):
                return twin.key
    stem = f"{_slug(dataset.about.title)}-{content[:10]}"
    for key in itertools.chain([stem], (f"{stem}-{copy}" for copy in itertools.count(2))):
        try:
            if matches_original(get(key), dataset):
                break
        except InputError:
            _write(key, named)
            break
    if title and entry(key).title != title:
        rename(key, title)
    return key


def clean_title(text: str) -> str:
    """Return a title with single spaces, cut to the longest allowed."""
    return " ".join(text.split())[:MAX_TITLE_LENGTH].strip()


def was_called(stored: Entry, title: str) -> bool:
    """Return whether a dataset has that title, or came with it."""
    first = re.fullmatch(f"{_slug(title)}-[0-9a-f]{{10}}(-[0-9]+)?", stored.key)
    return stored.title == title or (bool(first) and _slug(title) != "data")


def replace(key: str, dataset: Dataset) -> None:
    """Overwrite one of the user's datasets, under the same key."""
    _write(_user_file(key).stem, dataset)


def rename(key: str, title: str) -> None:
    """Change the title of one of the user's datasets."""
    title = " ".join(title.split())
    if not 0 < len(title) <= MAX_TITLE_LENGTH:
        raise InputError(f"A dataset's name needs 1 to {MAX_TITLE_LENGTH} characters.")
    dataset = get(key)
    replace(key, dataclasses.replace(dataset, about=dataclasses.replace(dataset.about, title=title)))


def delete(key: str) -> None:
    """Delete one of the user's datasets. Its edits stay until `clean_up` removes them."""
    path = _user_file(key)
    try:
        patiently(lambda: path.unlink(missing_ok=True))
    except OSError as error:
        raise cannot_write(path, error) from error
    _stored.clear()
    with suppress(InputError, OSError):
        (folder(DELETED_FOLDER) / key).touch()


def _find(key: str) -> tuple[Path, tuple[int, int, int]]:
    """Return a key's file, and a stamp that changes whenever it is written."""
    if isinstance(key, str) and _KEY.fullmatch(key):
        path = home() / _FOLDER / f"{key}.zip"
        with suppress(OSError):
            status = path.stat()
            return path, (status.st_mtime_ns, status.st_size, status.st_ino)
    raise InputError(
        f"There is no dataset {str(key)[:80]!r}: it may have been deleted. Choose another on the Data page."
    )


def _user_file(key: str) -> Path:
    if key in catalogue.NAMES:
        raise InputError(f"{key!r} comes with twomode, and cannot be changed. Import a copy instead.")
    return _find(key)[0]


@memoize
def _bundled(name: str) -> Dataset:
    return catalogue.load(name)


@memoize
def _stored(path: Path, stamp: tuple[int, int, int]) -> Dataset:
    label = f"The stored dataset {path.stem!r}"
    with open_zip(path, label) as archive:
        return read_dataset(archive, label)


@memoize
def _stored_entry(path: Path, stamp: tuple[int, int, int]) -> Entry:
    label, modified = f"The stored dataset {path.stem!r}", stamp[0] / 1e9
    try:
        with open_zip(path, label) as archive:
            return Entry(path.stem, read_header(archive, label), False, modified)
    except InputError as error:
        return Entry(path.stem, Header(About(title=path.stem), 0, 0, 0, 0), False, modified, str(error))


def matches_original(stored: Dataset, original: Dataset) -> bool:
    """Whether it differs from the original by no more than its title, notes and further attributes."""
    pairs = (stored.rows, original.rows), (stored.columns, original.columns)
    return stored.fingerprint == original.fingerprint and all(
        name in now and now[name].astype("str").equals(then[name].astype("str"))
        for now, then in pairs
        for name in then.columns
    )


def _write(key: str, dataset: Dataset) -> None:
    place = folder(_FOLDER)
    remove_temp_files(place)
    # Back again, it keeps its groups and visits.
    with suppress(OSError):
        (home() / DELETED_FOLDER / key).unlink()
    with atomic_write(place / f"{key}.zip") as file, zipfile.ZipFile(file, "w") as archive:
        write_dataset(archive, dataset)


def _slug(title: str) -> str:
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", plain))[:40].rstrip("-") or "data"

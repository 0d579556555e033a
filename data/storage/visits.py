"""Where the user left off: the last address for each dataset and each set of edits to it.

Each visit has a file of its own, so two tabs, or two copies of the app, never overwrite each other's.
"""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .groups_and_pins import UserEdits, is_view
from .home import atomic_write, folder, home
from .recovery import recover_edits
from .store import DELETED_FOLDER
from .workspace import bare_view, full_address

VERSION = 1
FOLDER = "visits"
_KEY = re.compile(r"[a-z0-9-]{1,100}")


@dataclass(frozen=True)
class Visit:
    """The last view of a dataset with one set of edits, and when it was seen."""

    dataset: str
    edits_key: str
    edits: UserEdits
    view: str
    time: float

    @property
    def address(self) -> str:
        return full_address(self.view, self.dataset, self.edits_key)


def remember(dataset: str, edits_key: str, address: str) -> None:
    """Record an address as the last visit to that dataset with those edits."""
    path = _path(dataset, edits_key)
    content = json.dumps({"version": VERSION, "view": bare_view(address)}).encode()
    with suppress(OSError):
        if path.read_bytes() == content:
            return path.touch()
    folder(FOLDER)
    with atomic_write(path) as file:
        file.write(content)
    return None


def forget(dataset: str, edits_key: str) -> None:
    """Remove a visit. Its edits stay among the blobs, so undo and bookmarks still find them."""
    with suppress(OSError):
        _path(dataset, edits_key).unlink()


def visits(dataset: str | None = None) -> list[Visit]:
    """Return the visits to one dataset, or to all that are not deleted, newest first. Unreadable ones are skipped."""
    found = []
    for path in (home() / FOLDER).glob("*.json"):
        key, _, edits_key = path.stem.partition(".")
        if key == dataset or (dataset is None and not (home() / DELETED_FOLDER / key).exists()):
            with suppress(OSError, ValueError, KeyError, TypeError):
                record = json.loads(path.read_bytes())
                edits = recover_edits(edits_key).edits
                if record["version"] <= VERSION and is_view(record["view"]) and (edits or not edits_key):
                    found.append(Visit(key, edits_key, edits, record["view"], path.stat().st_mtime))
    return sorted(found, key=lambda visit: -visit.time)


def _path(dataset: str, edits_key: str) -> Path:
    if not (_KEY.fullmatch(dataset) and _KEY.fullmatch(edits_key or "none")):
        raise InputError("The address names no stored dataset or work. Choose a dataset on the Data page.")
    return home() / FOLDER / (f"{dataset}.{edits_key}.json" if edits_key else f"{dataset}.json")

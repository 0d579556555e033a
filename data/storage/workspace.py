"""The .twomode file: a zip with the dataset, the view, the user's edits, and every blob that they refer to.

It holds no pickle and no result. Its members are:

    workspace.json: format, version (1), and view, an address without its `dataset` and `work`.
    work.json: format, version (1), kept (each with name, side, members, rest and origin) and pins (each with title,
        view and note).
    stash/KEY: what a `members` key, or a `~KEY` in a view, refers to. Members are JSON, from each value to its ids.
        KEY is the first 20 hex digits of the content's SHA-256.
    dataset/: the dataset, as container.py describes it.
"""

import io
import json
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO
from urllib.parse import parse_qsl, urlencode

from ..dataset import Dataset
from ..errors import InputError
from ..limits import MAX_UNPACKED_BYTES
from . import blobs, store
from .container import read_dataset, write_dataset, write_member
from .groups_and_pins import (
    UserEdits,
    edits_bytes,
    is_view,
    parse_edits,
    parse_members,
    save_edits,
    with_members,
)
from .recovery import recover_edits
from .serialization import DamageError, MemberReader, as_count, check_intact

VERSION = 1
SUFFIX = ".twomode"
_FORMAT = "twomode workspace"
_MANIFEST = "workspace.json"
_MAX_MANIFEST_BYTES = 64 * 1024**2

Source = Path | IO[bytes]


@dataclass(frozen=True)
class _Contents:
    dataset: Dataset
    view: str
    edits: UserEdits
    saved_blobs: dict[str, bytes]


def workspace_bytes(address: str) -> bytes:
    """Return a workspace file with everything that another computer needs to show that address.

    Groups and pins that are damaged are left out, and `recover_edits` names them.
    """
    query = dict(parse_qsl(address.partition("?")[2]))
    view, edits = bare_view(address), recover_edits(query.get("work", "")).edits
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", compresslevel=6) as archive:
        manifest = {"format": _FORMAT, "version": VERSION, "view": view}
        write_member(archive, _MANIFEST, json.dumps(manifest, indent=1).encode())
        write_member(archive, "work.json", edits_bytes(edits))
        for key in _references(view, edits):
            write_member(archive, f"stash/{key}", blobs.get(key))
        write_dataset(archive, store.get(query.get("dataset", "")))
    return file.getvalue()


def is_workspace(source: Source, name: str = "") -> bool:
    """Return whether a file is a workspace, by its content, or by its suffix even if it is damaged."""
    if (name or str(source)).lower().endswith(SUFFIX):
        return True
    try:
        with zipfile.ZipFile(source) as archive:
            return _MANIFEST in archive.namelist()
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        return False
    finally:
        if not isinstance(source, Path):
            source.seek(0)


def read_workspace(source: Source, name: str = "") -> Dataset:
    """Return a workspace's whole dataset, with the saved groups as attributes. Nothing is stored."""
    contents = _read_contents(source, name)
    dataset = contents.dataset
    for group in contents.edits.groups:
        dataset = with_members(dataset, group, parse_members(contents.saved_blobs[group.members]))
    return dataset


def import_workspace(source: Source, name: str = "") -> str:
    """Store a workspace's contents, once all have been read, and return the address that shows them."""
    contents = _read_contents(source, name)
    for content in contents.saved_blobs.values():
        blobs.put(content)
    return full_address(contents.view, store.add(contents.dataset), save_edits(contents.edits))


def bare_view(address: str) -> str:
    """Return an address without `dataset` and `work`, whose keys may differ wherever it is opened next."""
    return _rewritten(address, [])


def full_address(view: str, dataset: str, edits: str) -> str:
    """Return a view's address with those keys as its `dataset` and `work` parameters."""
    return _rewritten(view, [("dataset", dataset), *([("work", edits)] if edits else [])])


def _rewritten(address: str, first: list[tuple[str, str]]) -> str:
    path, _, query = address.partition("?")
    pairs = [pair for pair in parse_qsl(query, keep_blank_values=True) if pair[0] not in ("dataset", "work")]
    return f"{path}?{urlencode(first + pairs, safe=':,')}".removesuffix("?")


def _references(view: str, edits: UserEdits) -> list[str]:
    views = [view, *(pin.view for pin in edits.pins)]
    values = [value for view in views for _, value in parse_qsl(view.partition("?")[2])]
    keys = [match[1] for match in map(blobs.REFERENCE.fullmatch, values) if match]
    keys += [group.members for group in edits.groups]
    return sorted(set(keys))


def _read_contents(source: Source, name: str) -> _Contents:
    name = name or (source.name if isinstance(source, Path) else "")
    label = f"The workspace {name!r}" if name else "The workspace"
    with _as_input_error(label), zipfile.ZipFile(source) as archive:
        member = MemberReader(archive, "").member
        view = _read_view(member(_MANIFEST, _MAX_MANIFEST_BYTES, "at most"), label)
        dataset = read_dataset(archive, label)
        edits = parse_edits(member("work.json", _MAX_MANIFEST_BYTES, "at most"))
        saved_blobs = {key: _read_blob(member, key) for key in _references(view, edits)}
        for group in edits.groups:
            parse_members(saved_blobs[group.members])
    return _Contents(dataset, view, edits, saved_blobs)


def _read_view(content: bytes, label: str) -> str:
    manifest = json.loads(content)
    check_intact(manifest["format"] == _FORMAT, "it is another kind of file")
    if as_count(manifest["version"]) > VERSION:
        raise InputError(
            f"{label} was saved by a newer twomode (format {manifest['version']}; this one reads up to "
            f"{VERSION}). Update twomode to open it."
        )
    check_intact(is_view(manifest["view"]), "its view is no page of twomode")
    return str(manifest["view"])


def _read_blob(member: Callable[..., bytes], key: str) -> bytes:
    content = member(f"stash/{key}", MAX_UNPACKED_BYTES, "at most")
    check_intact(blobs.key_of(content) == key, "a saved group or selection has been altered")
    return content


@contextmanager
def _as_input_error(label: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        raise InputError(f"{label} cannot be opened: {error.strerror}. Check its path.") from error
    except Exception as error:
        # zipfile, zlib and json each fail in ways of their own on damaged bytes.
        fault = error if isinstance(error, DamageError) else "it is cut short, or a part of it is unreadable"
        raise InputError(f"{label} is damaged: {fault}. Open another copy of it.") from error

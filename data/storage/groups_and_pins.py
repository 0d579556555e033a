"""The user's edits to a dataset: saved groups and pinned views.

Stored edits never change. Each edit makes a new blob, whose key goes into the address as `work=KEY`, so
undo, reload, a crash and a second tab need nothing more than the address.
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..arrays import SIDES, Side
from ..cache import memoize
from ..dataset import SAVED_GROUPS, Dataset
from ..errors import InputError
from . import blobs

VERSION = 1
_FORMAT = "twomode work"
_GROUP_COLOR = "#d55e00"
_REST_COLOR = "#a9b1bc"
_VIEW = re.compile(r"/[a-z0-9-]*(\?[^#\r\n]*)?")


@dataclass(frozen=True, kw_only=True)
class SavedGroup:
    """An attribute that the user made. `members` is the key of a blob that maps its values to node ids."""

    name: str
    side: Side
    members: str
    rest: str = ""
    """The value of all other nodes; blank leaves them without one."""
    origin: str = ""
    """Where it came from, in words that follow its name in a methods paragraph."""


@dataclass(frozen=True, kw_only=True)
class Pin:
    """A pinned view. `view` is an address without its `dataset` and `work` parameters."""

    title: str
    view: str
    note: str = ""


@dataclass(frozen=True)
class UserEdits:
    """The saved groups and pins of one dataset."""

    groups: tuple[SavedGroup, ...] = ()
    pins: tuple[Pin, ...] = ()

    def with_groups(self, *more: SavedGroup) -> "UserEdits":
        """Return a copy with more groups. Each replaces any of the same name and side."""
        taken = {(group.name, group.side) for group in more}
        return replace(self, groups=(*(g for g in self.groups if (g.name, g.side) not in taken), *more))

    def __sub__(self, less: "UserEdits") -> "UserEdits":
        groups = tuple(group for group in self.groups if group not in less.groups)
        return UserEdits(groups, tuple(pin for pin in self.pins if pin not in less.pins))

    def __bool__(self) -> bool:
        return bool(self.groups or self.pins)


def save_edits(edits: UserEdits) -> str:
    """Store the edits as a blob, and return its key, which is blank if there are none."""
    return blobs.put(edits_bytes(edits)) if edits else ""


def load_edits(key: str) -> UserEdits:
    """Return the edits stored under a key. The blank key gives none."""
    return parse_edits(blobs.get(key)) if key else UserEdits()


def apply_edits(dataset: Dataset, edits: UserEdits) -> Dataset:
    """Return the dataset with the saved groups as attributes.

    It is the same object each time, and `dataset` itself if there are no groups.
    """
    return _with_groups(dataset, edits.groups) if edits.groups else dataset


def save_members(members: Mapping[str, Sequence[str]]) -> str:
    """Store a group's node ids by value, and return the key for `SavedGroup.members`."""
    return blobs.put(json.dumps({value: list(ids) for value, ids in members.items()}).encode())


def load_members(group: SavedGroup) -> dict[str, list[str]]:
    """Return a saved group's node ids by value."""
    return parse_members(blobs.get(group.members))


def edits_bytes(edits: UserEdits) -> bytes:
    """Serialize edits as versioned JSON."""
    # A blob's key is the hash of these bytes, so the names and their order must never change.
    entries = {"kept": list(map(asdict, edits.groups)), "pins": list(map(asdict, edits.pins))}
    return json.dumps({"format": _FORMAT, "version": VERSION, **entries}, indent=1).encode()


def parse_edits(content: bytes) -> UserEdits:
    """Parse what `edits_bytes` wrote, or raise InputError if it is damaged or of a newer version."""
    record = _object(content)
    version = record.get("version")
    _check_intact(record.get("format") == _FORMAT and isinstance(version, int))
    if record["version"] > VERSION:
        raise InputError("These groups and pins were saved by a newer twomode. Update twomode to open them.")
    edits = UserEdits(_entries(SavedGroup, record.get("kept")), _entries(Pin, record.get("pins")))
    _check_intact(all(group.side in SIDES and group.name for group in edits.groups))
    _check_intact(all(is_view(pin.view) for pin in edits.pins))
    return edits


def parse_members(content: bytes) -> dict[str, list[str]]:
    """Parse a blob of node ids by value, or raise InputError if it is damaged."""
    members = _object(content)
    _check_intact(all(isinstance(ids, list) and set(map(type, ids)) <= {str} for ids in members.values()))
    return members


def is_view(address: object) -> bool:
    """Return whether an address is a page of this app, so that a link to it can lead nowhere else."""
    return isinstance(address, str) and _VIEW.fullmatch(address) is not None


def with_members(dataset: Dataset, group: SavedGroup, members: Mapping[str, Sequence[str]]) -> Dataset:
    """Return the dataset with one saved group added as a categorical attribute."""
    nodes = dataset.nodes(group.side)
    values = list(dict.fromkeys([*members, *([group.rest] if group.rest else [])]))
    ids = pd.Index([node for listed in members.values() for node in listed], dtype="str")
    member_codes = np.repeat(np.arange(len(members)), [len(listed) for listed in members.values()])
    positions = nodes.index.get_indexer(ids)
    codes = np.full(len(nodes), values.index(group.rest) if group.rest else -1)
    codes[positions[positions >= 0]] = member_codes[positions >= 0]
    table = nodes.copy(deep=False)
    table[group.name] = pd.Categorical.from_codes(codes, pd.Index(values, dtype="str"), ordered=True)
    table.attrs[SAVED_GROUPS] = (*nodes.attrs.get(SAVED_GROUPS, ()), group.name)
    if group.rest:
        colors = {
            **dataset.about.colors,
            group.name: dict.fromkeys(members, _GROUP_COLOR) | {group.rest: _REST_COLOR},
        }
        dataset = replace(dataset, about=replace(dataset.about, colors=colors))
    return replace(dataset, rows=table) if group.side == "row" else replace(dataset, columns=table)


@memoize
def _with_groups(dataset: Dataset, groups: tuple[SavedGroup, ...]) -> Dataset:
    for group in groups:
        dataset = with_members(dataset, group, load_members(group))
    return dataset


_Entry = TypeVar("_Entry", SavedGroup, Pin)


def _entries(kind: type[_Entry], entries: Any) -> tuple[_Entry, ...]:
    names = {field.name for field in fields(kind)}
    _check_intact(isinstance(entries, list))
    for entry in entries:
        _check_intact(
            isinstance(entry, dict) and set(entry) == names and set(map(type, entry.values())) == {str}
        )
    return tuple(kind(**entry) for entry in entries)


def _object(content: bytes) -> dict[str, Any]:
    try:
        record = json.loads(content)
    except (ValueError, RecursionError):
        record = None
    _check_intact(isinstance(record, dict))
    return dict(record)


def _check_intact(condition: object) -> None:
    if not condition:
        raise InputError("The saved groups and pins are damaged. Open another copy of the workspace.")

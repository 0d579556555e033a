"""The user's work on a dataset: kept groups and pinned views.

A record never changes. Each edit makes a new one, whose key goes into the address as `work=KEY`, so undo,
reload, a crash and a second tab need nothing more than the address.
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
from ..dataset import Dataset
from ..errors import InputError
from . import blobs

VERSION = 1
_FORMAT = "twomode work"
_GROUP_COLOR = "#d55e00"
_REST_COLOR = "#a9b1bc"
_VIEW = re.compile(r"/[a-z0-9-]*(\?[^#\r\n]*)?")


@dataclass(frozen=True, kw_only=True)
class SavedGroup:
    """An attribute that the user made. `members` is the stash key of its values, each with its nodes' ids."""

    name: str
    side: Side
    members: str
    rest: str = ""
    """The value of all other nodes; blank leaves them without one."""
    origin: str = ""
    """Where it came from, in words that follow its name in a methods paragraph."""


@dataclass(frozen=True, kw_only=True)
class Pin:
    """`view` is an address without its dataset and work."""

    title: str
    view: str
    note: str = ""


@dataclass(frozen=True)
class UserEdits:
    kept: tuple[SavedGroup, ...] = ()
    pins: tuple[Pin, ...] = ()

    def keeping(self, *more: SavedGroup) -> "UserEdits":
        """An attribute takes the place of one with the same name and side."""
        taken = {(kept.name, kept.side) for kept in more}
        return replace(self, kept=(*(k for k in self.kept if (k.name, k.side) not in taken), *more))

    def __sub__(self, less: "UserEdits") -> "UserEdits":
        kept = tuple(kept for kept in self.kept if kept not in less.kept)
        return UserEdits(kept, tuple(pin for pin in self.pins if pin not in less.pins))

    def __bool__(self) -> bool:
        return bool(self.kept or self.pins)


def save_edits(work: UserEdits) -> str:
    """No work has the blank key."""
    return blobs.put(edits_bytes(work)) if work else ""


def load_edits(key: str) -> UserEdits:
    return parse_edits(blobs.get(key)) if key else UserEdits()


def apply_edits(dataset: Dataset, work: UserEdits) -> Dataset:
    """With the kept attributes added. The same object each time, and `dataset` itself if there are none."""
    return _with_kept(dataset, work.kept) if work.kept else dataset


def save_members(members: Mapping[str, Sequence[str]]) -> str:
    return blobs.put(json.dumps({value: list(ids) for value, ids in members.items()}).encode())


def load_members(kept: SavedGroup) -> dict[str, list[str]]:
    return parse_members(blobs.get(kept.members))


def edits_bytes(work: UserEdits) -> bytes:
    return json.dumps({"format": _FORMAT, "version": VERSION, **asdict(work)}, indent=1).encode()


def parse_edits(content: bytes) -> UserEdits:
    record = _object(content)
    version = record.get("version")
    _require(record.get("format") == _FORMAT and isinstance(version, int))
    if record["version"] > VERSION:
        raise InputError("These groups and pins were saved by a newer twomode. Update twomode to open them.")
    work = UserEdits(_entries(SavedGroup, record.get("kept")), _entries(Pin, record.get("pins")))
    _require(all(kept.side in SIDES and kept.name for kept in work.kept))
    _require(all(is_view(pin.view) for pin in work.pins))
    return work


def parse_members(content: bytes) -> dict[str, list[str]]:
    members = _object(content)
    _require(all(isinstance(ids, list) and set(map(type, ids)) <= {str} for ids in members.values()))
    return members


def is_view(address: object) -> bool:
    """Whether it is a page of this app, so that a link to it can lead nowhere else."""
    return isinstance(address, str) and _VIEW.fullmatch(address) is not None


def with_members(dataset: Dataset, kept: SavedGroup, members: Mapping[str, Sequence[str]]) -> Dataset:
    nodes = dataset.nodes(kept.side)
    values = list(dict.fromkeys([*members, *([kept.rest] if kept.rest else [])]))
    ids = pd.Index([node for group in members.values() for node in group], dtype="str")
    groups = np.repeat(np.arange(len(members)), [len(group) for group in members.values()])
    positions = nodes.index.get_indexer(ids)
    codes = np.full(len(nodes), values.index(kept.rest) if kept.rest else -1)
    codes[positions[positions >= 0]] = groups[positions >= 0]
    table = nodes.copy(deep=False)
    table[kept.name] = pd.Categorical.from_codes(codes, pd.Index(values, dtype="str"), ordered=True)
    if kept.rest:
        colors = {
            **dataset.about.colors,
            kept.name: dict.fromkeys(members, _GROUP_COLOR) | {kept.rest: _REST_COLOR},
        }
        dataset = replace(dataset, about=replace(dataset.about, colors=colors))
    return replace(dataset, rows=table) if kept.side == "row" else replace(dataset, columns=table)


@memoize
def _with_kept(dataset: Dataset, attributes: tuple[SavedGroup, ...]) -> Dataset:
    for kept in attributes:
        dataset = with_members(dataset, kept, load_members(kept))
    return dataset


_Entry = TypeVar("_Entry", SavedGroup, Pin)


def _entries(kind: type[_Entry], entries: Any) -> tuple[_Entry, ...]:
    names = {field.name for field in fields(kind)}
    _require(isinstance(entries, list))
    for entry in entries:
        _require(isinstance(entry, dict) and set(entry) == names and set(map(type, entry.values())) == {str})
    return tuple(kind(**entry) for entry in entries)


def _object(content: bytes) -> dict[str, Any]:
    try:
        record = json.loads(content)
    except (ValueError, RecursionError):
        record = None
    _require(isinstance(record, dict))
    return dict(record)


def _require(condition: object) -> None:
    if not condition:
        raise InputError("The saved groups and pins are damaged. Open another copy of the workspace.")

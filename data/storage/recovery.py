"""Reading groups and pins when some of their blobs are damaged: all that is whole, and the names of the rest."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlencode

from ..errors import InputError
from . import blobs
from .groups_and_pins import Pin, UserEdits, edits_bytes, load_edits, parse_edits

_CURE = "Opening a workspace file that you saved earlier brings back what it holds."
_ENTRY = re.compile(r'\{\s*"(name|title)"')


@dataclass(frozen=True)
class Recovered:
    """The edits that can be used. `problem` says what was lost, and is blank if nothing was."""

    edits: UserEdits
    problem: str = ""


def recover_edits(key: str) -> Recovered:
    """Return what is whole of the edits stored under a key."""
    losses = []
    try:
        edits = load_edits(key)
    except InputError as error:
        if (content := blobs.damaged_content(key)) is None:
            return Recovered(UserEdits(), str(error))
        edits = _whole_entries(content)
        losses.append(
            "part of the list of groups and pins, so check them" if edits else "all groups and pins"
        )
    groups = tuple(group for group in edits.groups if blobs.is_intact(group.members))
    pins = tuple(map(_without_lost_selections, edits.pins))
    losses += [f"the group “{group.name}”" for group in edits.groups if group not in groups]
    losses += [f"the selection in the pin “{pin.title}”" for pin in edits.pins if pin not in pins]
    problem = f"Damaged on this computer, and left out: {'; '.join(dict.fromkeys(losses))}. {_CURE}"
    return Recovered(UserEdits(groups, pins), problem if losses else "")


def _without_lost_selections(pin: Pin) -> Pin:
    path, _, query = pin.view.partition("?")
    pairs = parse_qsl(query, keep_blank_values=True)
    whole = [(name, value) for name, value in pairs if not _is_lost(value)]
    return pin if whole == pairs else replace(pin, view=f"{path}?{urlencode(whole, safe=':,')}")


def _is_lost(value: str) -> bool:
    reference = blobs.REFERENCE.fullmatch(value)
    return reference is not None and not blobs.is_intact(reference[1])


def _whole_entries(content: bytes) -> UserEdits:
    """Return the groups and pins that still parse, each by itself, in a damaged list of them."""
    text, found = content.decode(errors="replace"), UserEdits()
    for start in _ENTRY.finditer(text):
        with suppress(ValueError, RecursionError):
            entry = json.JSONDecoder().raw_decode(text, start.start())[0]
            record = json.loads(edits_bytes(UserEdits())) | {
                "kept" if start[1] == "name" else "pins": [entry]
            }
            one = parse_edits(json.dumps(record).encode())
            found = UserEdits(found.groups + one.groups, found.pins + one.pins)
    return found

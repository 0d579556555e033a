"""What the user has opened and moved, and how the address writes it.

An entry is `TAG_KEYS_NUMBERS…`. The tag names the hierarchy, so entries that belong to other settings,
filters or panels are passed over. `assets/pages/multilevel.js` changes the numbers.
"""

import math
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...algorithms.multilevel.tree import Unit

OPEN = "multilevel.open"
MOVED = "multilevel.moved"
_KEY = re.compile(r"([rc])([0-9]{1,3})\.([0-9]{1,9})")
_FARTHEST = 10_000


class Opening(NamedTuple):
    """An opened box, as the address stores it.

    A box with the children of `units`. Its centre is (right, down) from where the first of them stands.
    """

    units: tuple[Unit, ...]
    right: float
    down: float
    width: float
    height: float


def entry(tag: str, units: Iterable[Unit], numbers: Iterable[float] = ()) -> str:
    """Encode units and their numbers as one value of the address."""
    return "_".join([tag, ",".join(unit.key for unit in units), *(f"{round(n, 1):g}" for n in numbers)])


def read_openings(tag: str, entries: Iterable[str]) -> tuple[Opening, ...]:
    """Parse the address's opened boxes that belong to the hierarchy with that tag."""
    return tuple(Opening(units, *numbers) for units, numbers in _read(tag, entries, 4))


def read_moves(tag: str, entries: Iterable[str]) -> dict[Unit, list[float]]:
    """Parse how far each node was dragged: in layout units, or within a box in hundredths of it."""
    return {units[0]: numbers for units, numbers in _read(tag, entries, 2)}


def _read(tag: str, entries: Iterable[str], count: int) -> Iterator[tuple[tuple[Unit, ...], list[float]]]:
    for text in entries:
        parts = text.split("_")
        if len(parts) != 2 + count or parts[0] != tag:
            continue
        keys = [_KEY.fullmatch(key) for key in dict.fromkeys(parts[1].split(","))]
        numbers = [_number(part) for part in parts[2:]]
        if all(keys) and all(abs(number) <= _FARTHEST for number in numbers):
            units = (
                Unit("row" if key[1] == "r" else "column", int(key[2]), int(key[3])) for key in keys if key
            )
            yield tuple(units), numbers


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan

"""Names that are probably one node spelled in two ways."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..arrays import Side
from ..dataset import Dataset, name_attribute

_MOST_NODES = 20_000
_SHORTEST_WORD, _LONGEST_NAME = 5, 80


class NearMiss(NamedTuple):
    """The id `name` is probably a misspelling of `like`, which has more links."""

    side: Side
    name: str
    like: str


def near_misses(dataset: Dataset, side: Side, parts: Sequence[Dataset] = ()) -> list[NearMiss]:
    """Return the ids that differ from another in case, accents or punctuation, or by one letter of a long word.

    Two that stand together in one of `parts` were told apart on purpose, unless they have the same letters.
    """
    nodes, degrees = dataset.nodes(side), dataset.degrees(side)
    if name_attribute(nodes) or len(nodes) > _MOST_NODES:
        return []
    owners: dict[str, str] = {}
    found = []
    for name in nodes.index[(-degrees).argsort(kind="stable")].tolist():
        keys = list(_spellings(name))
        like = next((owners[key] for key in keys if key in owners), None)
        if like is None or (owners.get(keys[0]) != like and _together(name, like, side, parts)):
            owners |= {key: name for key in keys if key not in owners}
        else:
            found.append(NearMiss(side, name, like))
    return found


def _together(one: str, two: str, side: Side, parts: Sequence[Dataset]) -> bool:
    return any(one in part.nodes(side).index and two in part.nodes(side).index for part in parts)


def _spellings(name: str) -> Iterator[str]:
    """Yield a name's plain spelling, then that with each letter of its long words left out."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", name.casefold()) if not "\u0300" <= c <= "\u036f"
    )
    plain = " ".join(re.sub(r"(?<!\d)[.,-]|[.,-](?!\d)|[_;'’\"()]", " ", letters).split())
    plain = re.sub(r"(?<=\D) (?=\d)", "", plain) or name
    yield plain
    for word in re.finditer(rf"[^\W\d]{{{_SHORTEST_WORD},}}", plain[:_LONGEST_NAME]):
        # The first letter is seldom the one that is mistyped.
        yield from (plain[:at] + plain[at + 1 :] for at in range(word.start() + 1, word.end()))

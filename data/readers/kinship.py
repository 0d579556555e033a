"""How the names in one of several files compare with those in the others."""

import re
from collections.abc import Iterable, Sequence

from ..arrays import SIDES
from ..dataset import Dataset
from .members import Member
from .reading import quoted

_MOST_TRAITS = 30


def plain_names(names: Iterable[object]) -> set[str]:
    """Return names without their capitals, and with a space for the marks that programs put between words."""
    return set(map(_plain, names))


def _plain(name: object) -> str:
    return re.sub(r"[\s_.]+", " ", str(name).casefold()).strip()


def is_turned(dataset: Dataset, rows: set[str], columns: set[str]) -> bool:
    """Return whether a dataset's ids match those plain names far better with its sides swapped."""
    down, across = plain_names(dataset.rows.index), plain_names(dataset.columns.index)
    return len(down & columns) + len(across & rows) > 2 * (len(down & rows) + len(across & columns))


def describes_others(member: Member, others: Sequence[Member]) -> bool:
    """Return whether a sparse matrix is a table about the others' sites or nodes, with columns of its own.

    Noughts and ones beside another such matrix are rather one more year's events.
    """
    own, datasets = member.dataset, [other.dataset for other in others if other.dataset]
    if member.shape != "matrix" or own is None or len(own.columns) > _MOST_TRAITS:
        return False
    nodes = plain_names(name for d in datasets for side in SIDES for name in d.nodes(side).index)
    if plain_names(own.columns.index) & nodes:
        return False
    named = plain_names(other.label for other in others)
    for links in (d.records.attributes for d in datasets if d.records):
        named |= plain_names(value for name in links for value in links[name].iloc[:10_000].unique())
        named = {name for name in named if not name.isdecimal()}
    if _is_binary(own) and not any(
        o.shape == "matrix" and o.dataset and _is_binary(o.dataset) for o in others
    ):
        named |= nodes
    return len(plain_names(own.rows.index) & named) > len(own.rows) / 2


def _is_binary(dataset: Dataset) -> bool:
    return bool((dataset.biadjacency.data == 1).all())


def respelled(parts: Sequence[Dataset]) -> list[str]:
    """Return a sentence for each side on which the parts spell a name in different ways."""
    sentences = []
    for side in SIDES:
        first: dict[str, str] = {}
        pairs: dict[str, str] = {}
        for part in parts:
            names = {name: _plain(name) for name in part.nodes(side).index}
            pairs |= {name: first[key] for name, key in names.items() if first.get(key, name) not in names}
            first = {key: name for name, key in names.items()} | first
        if pairs:
            name, like = next(iter(pairs.items()))
            sentences.append(
                f"The files spell {len(pairs):,} of the {side}s in two ways, such as {quoted([like])} and "
                f"{quoted([name])}. Each spelling is a node of its own until you merge them."
            )
    return sentences

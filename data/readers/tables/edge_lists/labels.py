"""Ids with their labels beside them, as in "person_id, person_name"."""

import numpy as np
import pandas as pd

from ....arrays import Ints
from ..cells import vocabulary
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from ..structure.dependence import combinations
from ..structure.headers import Table

_IDS = frozenset(["id", "code", "key", "no", "nr", "number", "num", "uuid", "orcid", "doi", "isbn", "sku"])
_LABELS = frozenset(["name", "label", "title", "titel", "titre", "nom", "nombre", "nome", "naam"])
_SAME = {"destination": "target", "dest": "target", "dst": "target", "to": "target"}
_SAME |= {"src": "source", "from": "source"}


def label_columns(table: Table, free: list[int]) -> dict[int, int]:
    """Return, for each column of ids that has one, the column of its labels."""
    parts = {column: _stem_and_role(table.titles[column]) for column in free[:30] if table.titles[column]}
    found: dict[int, int] = {}
    for ids, (stem, role) in parts.items():
        for labels, (other_stem, other_role) in parts.items():
            if labels == ids or role == "label" or other_role == "id" or role == other_role:
                continue
            beside = abs(labels - ids) == 1 and role == "id" and not (stem and other_stem)
            named = stem == other_stem or (beside and other_role == "label")
            if named and ids not in found and labels not in found.values() and _labels(table, ids, labels):
                found[ids] = labels
    return found


def spare_columns(table: Table, labels: dict[int, int]) -> set[int]:
    """Return the column of each such pair that is no end: the labels, unless they come first and all differ."""
    body = table.body
    return {
        ids if names < ids and len(body.distinct(names)) == len(body.distinct(ids)) else names
        for ids, names in labels.items()
    }


def with_labels(nodes: pd.DataFrame, numbers: Ints, body: Grid, column: int | None) -> pd.DataFrame:
    """Name each node by its label in that column. `numbers` has each line's node."""
    if column is None:
        return nodes
    codes, written = np.zeros(len(nodes), np.int32), np.flatnonzero(body.codes[:, column])[::-1]
    codes[numbers[written]] = body.codes[written, column]
    names = pd.Series(body.dictionary.texts.take(codes), dtype="str").mask(codes == 0)
    return nodes.assign(name=names.array)


def _stem_and_role(title: str) -> tuple[str, str]:
    words = [_SAME.get(word, word) for word in vocabulary.header_words(title)]
    for role, endings in (("id", _IDS), ("label", _LABELS)):
        if words and words[-1] in endings:
            return " ".join(words[:-1]), role
        if words and words[0] in endings:
            return " ".join(words[1:]), role
    return " ".join(words), ""


def _labels(table: Table, ids: int, labels: int) -> bool:
    """Whether each id has one text in the other column, and few ids share it."""
    sample = table.body.sample
    if sample.is_kind(Kind.TEXT)[:, labels].mean() <= 0.5:
        return False
    sample = sample.take(sample.codes[:, labels] > 0)
    count = len(sample.distinct(ids))
    return bool(
        combinations(sample, ids, labels).max() < 1.05 * count and len(sample.distinct(labels)) >= count / 2
    )

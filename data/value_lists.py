"""Telling which attributes list several values in a cell, as "Comedy|Drama" does. The text itself is never changed."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import pandas as pd

_KNOWN = "separators"
_SAMPLE = 5000
_MOST_WORDS = 6  # On average. Longer pieces are clauses.


def separators(table: pd.DataFrame) -> dict[str, str]:
    """Return the mark between the values of each text attribute, or "" where a cell is one value."""
    known = table.attrs.get(_KNOWN, {})
    return {
        name: known[name] if name in known else _separator(values)
        for name, values in table.items()
        if isinstance(name, str) and values.dtype.kind == "O"
    }


def with_separators(part: pd.DataFrame, marks: dict[str, str]) -> pd.DataFrame:
    """Note the whole table's separators on a part of it, which may be too small to show them."""
    if marks:
        part.attrs[_KNOWN] = marks
    return part


def listed(text: str, mark: str) -> list[str]:
    """Return the distinct values in a cell, in its order."""
    return list(dict.fromkeys(filter(None, map(str.strip, text.split(mark)))))


def _separator(values: pd.Series) -> str:
    if isinstance(values.dtype, pd.CategoricalDtype) and values.cat.ordered:
        return ""
    texts = [str(text) for text in values.iloc[:: len(values) // _SAMPLE + 1].dropna().unique()]
    joined = "".join(texts)
    return next((m for m in "|;," if m in joined and _are_lists([listed(t, m) for t in texts], m)), "")


def _are_lists(cells: Sequence[list[str]], mark: str) -> bool:
    """Whether the pieces of distinct cells are a vocabulary: short, recurring, and tied to no one place."""
    pieces = [piece for cell in cells if len(cell) > 1 for piece in cell]
    if not pieces or sum(len(piece.split()) for piece in pieces) > _MOST_WORDS * len(pieces):
        return False
    uses, places = Counter(piece for cell in cells for piece in cell), defaultdict(set)
    for cell in cells:
        for place, piece in enumerate(cell):
            places[piece].add(place)
    if mark == ",":
        # "Smith, John", "Portland, OR" and "1,200" have a comma too. In a list, what follows it also comes first.
        later = [piece for cell in cells for piece in cell[1:]]
        alone = {cell[0] for cell in cells if len(cell) == 1}
        return (
            sum(0 in places[piece] for piece in later) >= 0.7 * len(later)
            and sum(piece in alone for piece in pieces) >= 0.5 * len(pieces)
            and sum(len(cell) > 1 for cell in cells) >= max(2, 0.2 * len(cells))
            and any(letter.isalpha() for piece in pieces for letter in piece)
        )
    recurring = [piece for piece in pieces if uses[piece] > 1]
    # A lineage, such as "Bacteria; Firmicutes; Bacilli", is one value: each rank keeps its place.
    is_path = len(pieces) >= 2.5 * len(cells) and sum(len(places[p]) == 1 for p in recurring) > 0.8 * len(
        recurring
    )
    return len(recurring) >= 0.2 * len(pieces) and not is_path

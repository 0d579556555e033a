"""Names that are spread over two neighbouring columns, as surname and first name, or genus and species."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..cells import vocabulary
from ..cells.cell_texts import encode_texts
from ..cells.grid import Grid
from .headers import Table

_GIVEN = ("first name", "firstname", "given name", "forename", "vorname", "prénom", "prenom", "voornaam")
_FAMILY = ("last name", "lastname", "surname", "family name", "nachname", "name", "nom", "achternaam")
_HALVES = [(given, family) for given in _GIVEN for family in _FAMILY]
_HALVES += [(family, given) for given, family in _HALVES] + [("genus", "species"), ("genus", "epithet")]


def starts_full_name(table: Table, column: int) -> bool:
    """Whether the next column holds the other half. Both may say whose name it is, as in "plant genus"."""
    if column + 1 >= len(table.titles):
        return False
    left, right = (" ".join(vocabulary.header_words(title)) for title in table.titles[column : column + 2])
    if not any(left.endswith(one) and right == left.removesuffix(one) + other for one, other in _HALVES):
        return False
    cells = zip(table.body.sample.column(column), table.body.sample.column(column + 1), strict=True)
    return bool(np.mean([_are_halves(*pair, taxon=left.endswith("genus")) for pair in cells] or [True]) > 0.5)


def _are_halves(first: str, second: str, *, taxon: bool) -> bool:
    """Return whether two cells make one name. A full name does not, nor a genus beside another's species."""
    if taxon:
        return second.startswith(first) or not re.fullmatch(r"[A-Z][a-z]+[ _][a-z]{3,}", second)
    return not (" " in first and second in re.split(r"[ ,]+", first))


def shared_title(titles: list[str], column: int) -> str:
    """Return what two columns name together: "plant" for "plant genus" and "plant species"."""
    left, right = (vocabulary.header_words(title) for title in titles[column : column + 2])
    shared = " ".join(one for one, other in zip(left, right, strict=False) if one == other != "name")
    return shared or ("species" if "genus" in left else "person")


def with_full_name(body: Grid, column: int, halves: tuple[int, int] | None = None) -> Grid:
    """Write into a column the name that two make: by default itself and the next, unless that is the full name."""
    first, second = halves or (column, column + 1)
    pairs, places = np.unique(
        body.codes[:, first].astype(np.int64) * len(body.dictionary) + body.codes[:, second],
        return_inverse=True,
    )
    texts = body.dictionary.texts
    left, right = (texts.take(half) for half in np.divmod(pairs, len(body.dictionary)))
    first_word = pc.replace_substring_regex(right, "[ _].*", "")
    whole = pc.and_(pc.equal(first_word, left), pc.not_equal(right, left))
    joined = pc.binary_join_element_wise(left, right, pa.scalar(" ", texts.type))
    # Texts are numbered as they first appear, so the known ones keep their codes.
    (_, names), dictionary = encode_texts([texts, pc.if_else(whole, right, joined)])
    codes = body.codes.copy()
    codes[:, column] = names[places]
    return replace(body, codes=codes, dictionary=dictionary)

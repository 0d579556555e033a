"""Works and their authors, as bibliographic databases export them."""

import re
from typing import Any

import pyarrow.compute as pc

from ..cells import vocabulary
from ..structure.dependence import combinations
from ..structure.headers import Table

AFTER_INITIALS = "., "
"""Stands for the commas between authors who have a comma of their own: "Lee, K., Roy, M."."""
UNNAMED = frozenset({"no author name available", "no author id available", "[anonymous]", "et al.", "et al"})
NOBODY = UNNAMED | {"anonymous", "anon", "anon.", "others", "no author", "unknown", "no authors listed"}
"""What stands for no one: UNNAMED in any list, and the rest among authors."""
_AUTHORS = ("authors", "author", "au", "author(s)", "autoren", "auteurs", "autores", "autori")
_TITLES = ("title", "titel", "titre", "título", "titulo", "titolo")
_WORKS = (*_TITLES, "article title", "document title", "ti")
_INITIALS = r"(, (?:\p{Lu}\p{Ll}?\.[- ]?|-\p{Ll}\.|\p{Lu}-?)+(?:,? (?:[JS]r\.?|II+|IV))?)(?:,? (?:&|and)|,) "


def bibliography_columns(table: Table) -> tuple[int, int] | None:
    """Return the columns of authors and of titles in a table with a line for each work, or None."""
    titles, sample = [title.lower() for title in table.titles], table.body.sample
    authors, work = (
        next((c for c, t in enumerate(titles) if t in names), None) for names in (_AUTHORS, _WORKS)
    )
    if authors is None or work is None:
        return None
    return (authors, work) if combinations(sample, authors, work).max() + 1 >= 0.75 * len(sample) else None


def author_mark(table: Table, column: int) -> str | None:
    """Return what stands between a column's authors, or None if no cell has several."""
    cells = table.body.sample.column(column)
    if any(";" in cell for cell in cells):
        return ";"
    if has_commas_within_names(table, column):
        return AFTER_INITIALS
    # Older Scopus files have "Lee K., Roy M.".
    if any(re.search(r"^[^,]+\., [^,]+ \w\.", cell) for cell in cells):
        return ","
    return " and " if any(re.search(r", \S.* and \S.*, ", cell) for cell in cells) else None


def has_commas_within_names(table: Table, column: int) -> bool:
    """Return whether a column lists several people as "Lee, K., Roy, M."."""
    sample = table.body.sample
    texts = sample.dictionary.texts.take(sample.distinct(column))
    several = pc.match_substring_regex(texts, rf"^[^,;]+{_INITIALS}[^,;]+, \p{{Lu}}")
    return bool(pc.sum(several, min_count=0).as_py() >= max(1, len(texts) / 10))


def with_semicolons(texts: Any) -> Any:
    """Rewrite "Lee, K., Roy, M." as "Lee, K.;Roy, M."."""
    ended = pc.replace_substring_regex(texts, "(.)$", r"\1, ")
    return pc.utf8_rtrim(pc.replace_substring_regex(ended, _INITIALS, r"\1;"), ",; ")


def ends_with_full_stop(cells: list[str]) -> bool:
    """Return whether lists are written as PubMed does, "Lee K, Roy MA.", where the stop is part of no name."""
    closed = sum(bool(re.search(r" [A-Z]{1,3}\.$", cell)) for cell in cells)
    return closed > len(cells) / 2 and any(re.search(" [A-Z]{1,3}, ", cell) for cell in cells)


def names_works(title: str) -> bool:
    """Return whether a header is that of titles, which different works may share."""
    return vocabulary.is_called(title, frozenset(_WORKS))


def lists_authors(title: str) -> bool:
    """Return whether a header is that of authors."""
    return title.lower() in _AUTHORS

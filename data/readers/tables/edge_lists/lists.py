"""A column whose cells are lists, such as "Drama|Mystery"."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from ....arrays import Ints
from ....limits import check_size
from ...reading import Reading, on_lines, quoted
from ..cells import vocabulary
from ..cells.cell_texts import Kind, encode_texts
from ..cells.grid import factorize_nodes
from ..structure.headers import Table
from . import authors

_MARKS = ("|", ";", authors.AFTER_INITIALS, ",")
_BRACKETED = r"^(?:\[(.*)\]|\{(.*)\}|c\((.*)\))$"


@dataclass(frozen=True)
class Lists:
    """The column that holds lists, and the mark between their items."""

    column: int
    mark: str
    names: int | None = None
    """The column that names the lists, where their kind tells."""


def list_column(table: Table, reading: Reading) -> Lists | None:
    """Find the column whose cells are lists, or return None."""
    if reading.options.shape == "edges":
        return None
    body, insisted = table.body.sample, reading.options.shape == "lists"
    chosen, named = table.chosen("columns_from", reading), table.chosen("rows_from", reading)
    least = 0.6 if authors.names_works(table.titles[named or 0]) else 0.9
    one_line_each = table.body.distinct_share(named or 0) >= least
    free = [c for c in range(min(body.width, 60)) if c not in (named or 0, *table.attribute_columns(reading))]
    others = [c for c in free if not vocabulary.is_remark(table.titles[c])]
    # Remarks have semicolons too. A perfume's notes are on every line, and beside no weight.
    in_passing = not body.codes[:, free].all() or body.is_kind(Kind.NUMBER)[:, others].all(axis=0).any()
    free = others if in_passing and body.is_kind(Kind.TEXT)[:, others].any() and not insisted else free
    candidates = [chosen] if chosen is not None else free if one_line_each or insisted else free[:1]
    found = [Lists(c, mark) for mark in _MARKS for c in candidates if _holds_lists(table, c, mark)]
    if chosen is None and named is None and not table.attribute_columns(reading):
        found = _bibliography(table) or found
    if not found and chosen is None and named is None and table.body.distinct_share(1) >= 0.9:
        found = [Lists(0, mark) for mark in "|;" if _holds_lists(table, 0, mark)]
    if insisted and not found:
        marks = (*"|;,", "/", " ")
        found = [Lists(c, m) for m in marks for c in candidates if any(m in cell for cell in body.column(c))]
        found += [Lists(column, "|") for column in candidates]
    if not found:
        return None
    reading.resolve("shape", "lists")
    if not insisted:
        name = table.names[found[0].column]
        where = (
            "after each author's initials"
            if found[0].mark == authors.AFTER_INITIALS
            else f"at {found[0].mark!r}"
        )
        reading.guessed(
            f"The cells of {name!r} were split {where}. Set the option shape to 'edges' to keep them whole.",
            "shape",
            {"edges": "Keep them whole"},
        )
    return found[0]


def _bibliography(table: Table) -> list[Lists]:
    """Find the authors' column in an export of Scopus, Web of Science or Zotero."""
    found = authors.bibliography_columns(table)
    mark = found and authors.author_mark(table, found[0])
    if not (found and mark):
        return []
    # After a title or an id in the first column, the first lists are taken, as in any table.
    leading = found[0] < found[1] or found == (1, 0) or (found[1] and table.body.distinct_share(0) < 0.9)
    return [Lists(found[0], mark, found[1])] if leading else []


def _holds_lists(table: Table, column: int, mark: str) -> bool:
    """Return whether a column's cells are lists.

    Lists share their items, and vary in length or order. "Smith, Ann" and "Salem, Oregon" do neither.
    """
    if mark == authors.AFTER_INITIALS:
        return authors.has_commas_within_names(table, column)
    body = table.body.sample
    codes = body.distinct(column)
    kinds, cells = (
        body.dictionary.kinds[codes],
        [re.sub(r"&#?\w+;", "&", cell) for cell in body.dictionary.of(codes)],
    )
    if sum(mark in cell for cell in cells) < max(1, len(cells) / 10) or (kinds == Kind.DATE).any():
        return False
    lists = [
        [item.strip(" '\"") for item in re.sub(_BRACKETED, r"\1\2\3", cell).split(mark)] for cell in cells
    ]
    counts = Counter(item for items in lists for item in set(items) if item)
    shared = sum(count for count in counts.values() if count > 1) / max(1, counts.total())
    title = table.titles[column].lower()
    plural = bool(re.search(r"(?<![su])s$", title)) and not vocabulary.is_called(
        title, vocabulary.REMARKS | {"species"}
    )
    if mark != ",":
        return shared >= 0.2 or plural
    if (kinds != Kind.TEXT).all():
        return False
    roaming = len({pair for items in lists for pair in enumerate(items)}) > len(counts)
    uneven = len({len(items) for items in lists}) > 1
    return (plural and uneven) or (shared >= 0.3 and roaming and (uneven or plural))


def explode_lists(table: Table, lists: Lists, reading: Reading) -> tuple[Ints, Ints, pd.DataFrame]:
    """Split the lists into items. Return each item's line index and node position, and the node table."""
    body, title = table.body, table.titles[lists.column]
    texts, mark = body.dictionary.texts, lists.mark
    if mark == authors.AFTER_INITIALS:
        texts, mark = authors.with_semicolons(texts), ";"
    elif mark == "," and authors.ends_with_full_stop(body.sample.column(lists.column)):
        texts = pc.utf8_rtrim(texts, ".")
    # Each mark starts an item, so the links are known before a cell that many lines share is copied for each.
    marks = pc.count_substring(pc.utf8_trim(texts, mark), mark).to_numpy()
    check_size(links=int((marks + 1)[body.codes[:, lists.column]].sum(where=body.codes[:, lists.column] > 0)))
    cells = texts.take(np.ascontiguousarray(body.codes[:, lists.column]))
    split = pc.split_pattern(pc.replace_substring_regex(cells, _BRACKETED, r"\1\2\3"), mark)
    items = pc.replace_substring_regex(split.flatten(), r"""^ *(?:'(.*)'|"(.*)") *$""", r"\1\2")
    if lists.names is not None or authors.lists_authors(title):
        # Google Scholar cuts a long list short.
        items = pc.replace_substring_regex(items, r"^ *…|(…|\.\.\.) *$", "")
    (codes,), dictionary = encode_texts([items])
    lines = pc.list_parent_indices(split).to_numpy()
    alone = np.bincount(lines)[lines] == 1
    nothing = dictionary.among((vocabulary.NOT_GIVEN - {"na"}) | {"(no genres listed)", "-", "(none)"})
    nobody = dictionary.among(authors.NOBODY if lists.names is not None else authors.UNNAMED)[codes]
    if nobody.any():
        example = quoted(dictionary.of(codes[nobody][:1]))
        reading.note(
            f"{example} on {on_lines(np.unique(body.lines[lines[nobody]]))} was not taken for a name."
        )
    real = (codes > 0) & ~(alone & nothing[codes]) & ~nobody
    return lines[real], *factorize_nodes(codes[real], dictionary)

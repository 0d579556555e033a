"""What a table's header and columns say about its shape."""

import re

import numpy as np

from .cells import vocabulary
from .cells.cell_texts import Kind
from .cells.grid import Grid
from .structure.profiles import ColumnProfile

_MOST_RECORD_NUMBERS = 4
"""An edge list has no more columns than this that look like the cells of a matrix."""


def header_says_edges(titles: list[str], columns: ColumnProfile) -> bool:
    """Return whether the header is that of an edge list.

    Source and target; or two kinds of thing, such as user and film, and little that looks like cells.
    """
    if {title.lower() for title in titles} >= {"source", "target"}:
        return True
    start = int(len(titles) > 2 and titles[0].lower() in vocabulary.INDEXES and columns.body.counts_up(0))
    ends, rest = titles[start : start + 2], titles[start + 2 :]
    if len(ends) < 2 or not all(ends):
        return False
    if len(rest) == 1 and vocabulary.is_value_name(rest[0]) and not vocabulary.is_total_name(rest[0]):
        # In "name, gala, play", the noughts and ones under "gala" are cells.
        ticked = (
            columns.binary[start + 1] and columns.body.distinct_share(start) == 1 and len(columns.body) > 2
        )
        return not (vocabulary.is_value_name(ends[1]) or (ticked and not vocabulary.is_identifier(ends[1])))
    if not all(map(vocabulary.is_identifier, ends)) or re.search(r"\d", ends[1]):
        return (
            not rest and all(map(vocabulary.is_header_word, ends)) and not vocabulary.is_value_name(ends[1])
        )
    cell_like = columns.cell_like[start + 2 :].sum()
    if columns.valued[start + 1]:
        more_things = all(map(vocabulary.is_identifier, rest))
        return not rest or (not columns.binary[start + 1] and cell_like < 3 and not more_things)
    one_line_each = max(columns.body.distinct_share(start), columns.body.distinct_share(start + 1)) >= 0.9
    return bool(cell_like <= (1 if one_line_each else _MOST_RECORD_NUMBERS) and not columns.valued[2:].all())


def cells_outweigh_texts(titles: list[str], columns: ColumnProfile) -> bool:
    """Return whether enough columns look like a matrix's cells.

    A matrix may have attributes beside it, and an edge list may have several numbers.
    """
    body, half = columns.body, (len(titles) - 1) / 2
    texts = np.flatnonzero(~columns.valued)
    cell_like, valued = columns.cell_like.sum(), columns.valued[1:].sum()
    if cell_like >= max(3, half):
        return bool(
            cell_like > _MOST_RECORD_NUMBERS or any(body.distinct_share(c) >= 0.75 for c in (0, *texts[:3]))
        )
    weighed = len(titles) <= 8 and any(
        vocabulary.is_value_name(t) and not vocabulary.is_total_name(t) for t in titles[2:]
    )
    one_line_each = body.distinct_share(texts[0] if body.counts_up(0) else 0) >= 0.75
    # Beside a second text, two numbers that are never 0 are more likely measures of a link.
    enough = valued >= max(2 if cell_like == valued else 3, half)
    return bool(one_line_each and enough and not weighed)


def second_column_names_nodes(grid: Grid, columns: ColumnProfile) -> bool:
    """Return whether the second column holds ids.

    For a table of numbers: user, film, stars is an edge list, and site, robin, wren is not.
    """
    body, sample = columns.body, columns.sample
    second, third = sample.numbers[:, 1], sample.numbers[:, 2]
    repeating = body.distinct_share(0) < (0.75 if len(body) < 10 else 0.9)
    whole = (second % 1 == 0).mean() >= 0.95 and ((second == 0).mean() <= 0.34 or (repeating and third.all()))
    if not whole or not grid.codes[0, 0] or columns.cell_like[1:].sum() >= _MOST_RECORD_NUMBERS:
        return False
    if len(grid) <= grid.width or (third == 0).mean() > 0.6:
        return False
    if not grid.take(np.s_[:1]).is_kind(Kind.NUMBER)[0, 1:].all():
        return repeating and not _are_counts_alike(grid.line(0), columns)
    if grid.width > 4:
        return False
    pairs_differ = len(np.unique(sample.codes[:, :2], axis=0)) >= 0.9 * len(sample)
    scattered = len(body) >= 20 and sample.is_kind(Kind.NUMBER)[:, 0].all() and not body.counts_up(0)
    return bool((scattered or grid.distinct_share(0) < 1) and (pairs_differ or not (third == 0).any()))


def _are_counts_alike(titles: list[str], columns: ColumnProfile) -> bool:
    """Return whether the second column holds counts like the later ones, as for sites that were visited twice."""
    if vocabulary.is_identifier(titles[1]) or any(map(vocabulary.is_value_name, titles[2:])):
        return False
    largest = np.nan_to_num(columns.sample.numbers[:, 1:]).max(axis=0)
    gaps = columns.cell_like[1:]
    alike = largest[0] <= 10 * largest[1:].max() and columns.graded[2:].any()
    return bool(alike and gaps[1:].any() and (gaps[0] or len(gaps) > 2) and not columns.valued[0])

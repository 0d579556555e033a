"""Which columns of an edge list could name nodes."""

import numpy as np

from ..cells import vocabulary
from ..cells.cell_texts import Kind, matches
from ..structure.dependence import Dependence
from ..structure.headers import Table
from ..structure.surveys import is_survey_metadata, survey_metadata

_CLOCK = r"\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm])?"
_AMOUNT = r"\pL{1,3}\.? [\d.,']+|[\d.,']+ ?\pL{0,6}\.?"
"""A number with a currency or a unit."""


def likely_ends(counts: Dependence, free: list[int], needed: int) -> list[int]:
    """Return those of the free columns that could be an end, of which `needed` are sought."""
    table = counts.table
    likely = [c for c in free[:30] if could_be_end(table, c)]
    if needed == 2:
        likely = sorted(likely + _numbered_things(counts, free[:30], likely))
    metadata = survey_metadata(table.titles)
    answers = [c for c in likely if not (metadata[c] and is_survey_metadata(table.titles[c]))]
    return answers if len(answers) >= needed else likely


def could_be_end(table: Table, column: int) -> bool:
    """Return whether a column could name nodes: not dates, measures, votes, a constant or mostly blanks."""
    body, title = table.body.sample, table.titles[column]
    kinds, numbers = body.kinds[:, column], body.numbers[:, column]
    if ((kinds == Kind.BLANK).mean() > 0.5 and column > 0) or (kinds == Kind.DATE).mean() > 0.5:
        return False
    if len(body) > 3 and len(body.distinct(column)) == 1:
        return False
    measured = vocabulary.is_weight(title) or vocabulary.is_called(title, vocabulary.WHEN)
    if (kinds == Kind.TEXT).mean() > 0.5:
        texts = body.dictionary.texts.take(body.distinct(column))
        clock, amount = (matches(texts, form).all() for form in (_CLOCK, _AMOUNT))
        # Time slots recur, and a perfume's notes are a word or so on every line.
        timed = clock and (measured or body.distinct_share(column) > 0.5)
        chatty = (kinds == Kind.BLANK).any() or matches(texts, r".* .*").mean() >= 0.5
        return not (
            timed or (amount and vocabulary.is_weight(title)) or (chatty and vocabulary.is_remark(title))
        )
    if vocabulary.is_identifier(title) and not vocabulary.is_called(title, vocabulary.VOTES):
        return True
    whole = (numbers % 1 == 0).mean() > 0.9
    return bool(whole and not measured and column < 2)


def is_measure(table: Table, column: int) -> bool:
    """Return whether a column's numbers are amounts: headed as such, or fractions."""
    sample, title = table.body.sample, table.titles[column]
    if sample.is_kind(Kind.NUMBER)[:, column].mean() <= 0.5 or vocabulary.is_identifier(title):
        return False
    counted = vocabulary.is_weight(title) and not vocabulary.is_called(title, vocabulary.WHEN | {"number"})
    return counted or bool((sample.numbers[:, column] % 1 > 0).mean() > 0.25)


def _numbered_things(counts: Dependence, free: list[int], likely: list[int]) -> list[int]:
    """Return the columns of numbers that, with a column of names, give each line once, as roll calls do."""
    table, sample = counts.table, counts.table.body.sample
    if len(free) < 4:
        return []
    marks = sample.is_kind(Kind.YES, Kind.NO).mean(axis=0) > 0.5
    valued = [c for c in free if marks[c] or vocabulary.is_value_name(table.titles[c])]
    numbered = [
        c
        for c in free
        if c not in (*likely, *valued)
        and np.all(sample.numbers[:, c] % 1 == 0)
        and not vocabulary.is_called(table.titles[c], vocabulary.TRAITS)
    ]
    if not (valued and numbered) or counts.is_key(*free[:2]):
        return []
    return [c for c in numbered if any(counts.is_key(c, names) for names in likely)]

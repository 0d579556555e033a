"""Which columns of an edge list are the two ends, and which is the value."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ..reading import Reading, quoted
from . import vocabulary
from .cell_texts import LABELS, VALUES, Kind, matches
from .full_names import starts_full_name
from .headers import Table
from .lists import Lists
from .surveys import is_survey_metadata, survey_metadata

_CLOCK = r"\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm])?"
_AMOUNT = r"\pL{1,3}\.? [\d.,']+|[\d.,']+ ?\pL{0,6}\.?"
"""A number with a currency or a unit."""


@dataclass(frozen=True)
class Roles:
    """The positions of an edge list's two end columns, its value column and its attribute columns."""

    row: int
    column: int
    value: int | None
    attributes: list[int]
    halved: list[int]
    """The ends whose names go on in the next column."""


def roles_of(table: Table, reading: Reading, lists: Lists | None) -> Roles:
    """Return the columns' roles, from the options or else by guessing."""
    described = table.attribute_columns(reading)
    free = [column for column in range(table.body.width) if column not in described]
    given = [table.chosen(option, reading) for option in ("rows_from", "columns_from")]
    if lists is not None:
        if lists.names is not None:
            _note_ends(table, lists.names, lists.column, reading)
        given = [given[0] if lists.names is None else lists.names, lists.column]
    unweighted = (reading.options.values_from or "").lower() == "none"
    value = None if unweighted else table.chosen("values_from", reading)
    for first in range(len(free) - 2):
        if first not in free or first in (*given, value) or not _counts_lines(table, first, lists):
            break
        reading.note(f"Left out column {table.body.letters[first]}, which only numbers the lines.")
        free.remove(first)
    candidates = [c for c in free if c != value]
    halved = _halved_names(table, candidates, given)
    row, column = _ends(table, [c for c in candidates if c - 1 not in halved], given, reading)
    halved = [end for end in (row, column) if end in halved]
    rest = [c for c in free if c not in (row, column) and c - 1 not in halved]
    if value is None and not unweighted and lists is None:
        value = _value_column(table, rest, reading)
    attributes = sorted(c for c in {*rest, *described} if c not in (row, column, value))
    for role, columns in (("attribute", attributes), ("rows", [row]), ("columns", [column])):
        table.show_role(role, columns, reading)
    table.show_role("values", [] if value is None else [value], reading)
    for side, end in (("rows", row), ("columns", column)):
        reading.resolve(f"{side}_from", None if end in halved else table.names[end])
        if end in halved:
            table.show_role(side, [end + 1], reading)
            first_half, second_half = table.names[end : end + 2]
            reading.note(f"{first_half!r} and {second_half!r} together name the {side} (option {side}_from).")
    reading.resolve("values_from", "none" if value is None else table.names[value])
    return Roles(row, column, value, attributes, halved)


def _halved_names(table: Table, free: list[int], given: list[int | None]) -> list[int]:
    """Return the columns whose names go on in the next one.

    A table of nothing but genus and species links the two.
    """
    halved = [
        c for c in free[:30] if c + 1 in free and not {c, c + 1} & {*given} and starts_full_name(table, c)
    ]
    others = [c for c in free[:30] if c - 1 not in halved and (c in given or _could_be_end(table, c))]
    return halved if len(others) > 1 else []


def _counts_lines(table: Table, column: int, lists: Lists | None) -> bool:
    """Return whether a column only numbers the lines, as pandas, R and databases write one."""
    body, title = table.body.sample, table.titles[column].lower()
    steps = np.diff(body.numbers[:, column])
    spellings = {title, " ".join(vocabulary.header_words(title)) or title}
    if not len(table.header) or not spellings & vocabulary.COUNTERS:
        return False
    if title in ("", "unnamed: 0"):
        return bool(body.is_kind(Kind.NUMBER)[:, column].all()) and len(body.distinct(column)) == len(body)
    return (
        lists is None
        and bool((steps > 0).all())
        and sum(_could_be_end(table, c) for c in range(column + 1, min(body.width, 30))) >= 2
    )


def _ends(table: Table, free: list[int], given: list[int | None], reading: Reading) -> tuple[int, int]:
    row, column = given
    if row is None and column is None:
        row, column = _source_and_target(table, free)
    if row is None or column is None:
        free = [c for c in free if c not in given]
        likely = [c for c in free[:30] if _could_be_end(table, c)]
        likely = [c for c in likely if not _only_describes(table, c, likely, given.count(None))]
        row = _next_end(table, likely, free, column) if row is None else row
        column = _next_end(table, likely, free, row) if column is None else column
        passed_over = given == [None, None] and [row, column] != free[:2]
        if row is not None and column is not None and (passed_over or len(likely) > given.count(None)):
            _note_ends(table, row, column, reading)
    if row is None or column is None or row == column:
        raise InputError(
            "An edge list needs two different columns of names. Check rows_from and columns_from."
        )
    return row, column


def _note_ends(table: Table, row: int, column: int, reading: Reading) -> None:
    reading.note(
        f"The links join {table.names[row]!r} to {table.names[column]!r}. "
        "The options rows_from and columns_from choose other columns."
    )


def _source_and_target(table: Table, free: list[int]) -> tuple[int | None, int | None]:
    titles = {
        column: " ".join(vocabulary.header_words(table.titles[column])).removesuffix(" id") for column in free
    }
    source = next((column for column in free if titles[column] in vocabulary.SOURCES), None)
    target = next((column for column in free if titles[column] in vocabulary.TARGETS), None)
    if source is None or target is None:
        # Such as source_taxon_name and target_taxon_name.
        places = {title: column for column, title in titles.items()}
        duplicated = ((c, places.get(t.replace("source ", "target ", 1), c)) for c, t in titles.items())
        return next(((one, other) for one, other in duplicated if titles[one] != titles[other]), (None, None))
    if titles[source] != "source" and free[:2] != sorted((source, target)):
        return None, None
    return source, target


def _next_end(table: Table, likely: list[int], free: list[int], partner: int | None) -> int | None:
    if partner is None:
        return next(iter(likely if len(likely) > 1 else free), None)
    fitting = [c for c in likely if c < partner or (c > partner and not _restates(table, partner, c))]
    return next((c for c in fitting + likely + free if c != partner), None)


def _could_be_end(table: Table, column: int) -> bool:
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
    if vocabulary.is_identifier(title):
        return True
    whole = (numbers % 1 == 0).mean() > 0.9
    return bool(whole and not measured and column < 2)


def _only_describes(table: Table, column: int, likely: list[int], needed: int) -> bool:
    """Return whether a column is survey metadata, or a family or category before the thing itself."""
    if len(likely) <= needed:
        return False
    if survey_metadata(table.titles)[column] and is_survey_metadata(table.titles[column]):
        return sum(not is_survey_metadata(table.titles[c]) for c in likely) >= needed
    after = table.titles[column + 1] if column + 1 in likely else ""
    if table.titles[column].lower() not in ("family", "category"):
        return False
    things = vocabulary.is_called(after, vocabulary.THINGS) or after.lower() == "genus"
    return things and _determines(table, column + 1, column)


def _determines(table: Table, first: int, second: int) -> bool:
    """Whether each value of the first column always comes with the same of the second."""
    body = table.body.sample
    return len(np.unique(body.codes[:, [first, second]], axis=0)) == len(body.distinct(first))


def _restates(table: Table, first: int, second: int) -> bool:
    """Whether one column only says the other again, as a name does for its id."""
    body = table.body.sample
    counts = len(body.distinct(first)), len(body.distinct(second))
    stems = [vocabulary.noun(table.titles[column], "") for column in (first, second)]
    if not _determines(table, first, second):
        return False
    return counts[0] <= 0.7 * len(body) or (
        counts[0] == counts[1] and stems[1] in ("", stems[0]) and bool(table.titles[second])
    )


def _value_column(table: Table, rest: list[int], reading: Reading) -> int | None:
    body, titles = table.body.sample, table.titles
    if reading.options.yes is not None:
        told = body.dictionary.among(word.lower() for word in reading.options.yes)
        return next((column for column in rest if told[body.codes[:, column]].any()), None)
    # A German or French "Note" is a mark, which every line has.
    rest = [
        c for c in rest if not vocabulary.is_remark(titles[c]) or body.is_kind(Kind.NUMBER)[:, c].mean() > 0.8
    ]
    is_valued = body.is_kind(*VALUES).sum(axis=0) >= np.maximum(1, body.is_kind(*LABELS).sum(axis=0))
    # Votes in words that are not known here lead to a question, and are never taken for links.
    voted = [
        c
        for c in rest
        if titles[c].lower() in vocabulary.VOTES - {"position"} and 2 <= len(body.distinct(c)) <= 6
    ]
    valued = [column for column in rest if is_valued[column] or column in voted]
    named = sorted(
        (c for c in valued if vocabulary.is_value_name(titles[c])),
        key=lambda c: (titles[c].lower() != "weight", vocabulary.is_total_name(titles[c])),
    )
    if named and (len(valued) == 1 or titles[named[0]].lower() == "weight"):
        return named[0]
    unnamed = [column for column in valued if _could_weigh(table, column)]
    third = [column for column in unnamed if column == rest[0] and (len(valued) == 1 or not titles[column])]
    if guess := named or third:
        reading.note(f"The column {table.names[guess[0]]!r} gives the links' values (option values_from).")
        return guess[0]
    # Numbers that were passed over only for looking like years may be sums of money.
    if unnamed := unnamed or [c for c in valued if _are_dates(table, c) and not _names_no_weight(titles[c])]:
        names = quoted([table.names[column] for column in unnamed])
        reading.note(f"Each line counts once. The option values_from would take the weights from {names}.")
    elif worded := [c for c in rest if c not in valued and vocabulary.is_weight(titles[c])]:
        example = quoted(body.dictionary.of(body.codes[body.is_kind(*LABELS)[:, worded[0]], worded[0]][:1]))
        if example:
            reading.note(
                f"Each line counts once, because {titles[worded[0]]!r} holds text such as {example}."
            )
    return None


def _could_weigh(table: Table, column: int) -> bool:
    """Return whether a column could hold weights.

    Not years, times, codes or a named trait. Below 0, only under no header, where it gets a message.
    """
    numbers, title = table.body.sample.numbers[:, column], table.titles[column]
    signed = bool(title) and (numbers < 0).any() and not np.isin(numbers, (-1, 0, 1)).all()
    return not (signed or _are_dates(table, column) or _names_no_weight(title))


def _are_dates(table: Table, column: int) -> bool:
    """Return whether a column's numbers are years, or seconds since 1970."""
    numbers = table.body.sample.numbers[:, column]
    known = numbers[~np.isnan(numbers)]
    years = (known >= 1200) & (known <= 2100) & (known % 1 == 0)
    return bool(len(known) and (years.all() or (known > 5e8).all()))


def _names_no_weight(title: str) -> bool:
    placed = title.lower() in vocabulary.NEVER_NOUGHT
    return placed or vocabulary.is_identifier(title) or vocabulary.is_called(title, vocabulary.TRAITS)

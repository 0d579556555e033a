"""Which columns of an edge list are the two ends, and which is the value."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ..reading import Reading, quoted
from . import vocabulary
from .headers import Table
from .words import LABELS, VALUES, Kind


@dataclass(frozen=True)
class Roles:
    row: int
    column: int
    value: int | None
    attributes: list[int]


def roles_of(table: Table, reading: Reading, lists: int | None) -> Roles:
    """`lists` is the column of lists, if there is one."""
    described = table.described(reading)
    free = [column for column in range(table.body.width) if column not in described]
    given = [table.chosen(option, reading) for option in ("rows_from", "columns_from")]
    given[1] = given[1] if lists is None else lists
    unweighted = (reading.options.values_from or "").lower() == "none"
    value = None if unweighted else table.chosen("values_from", reading)
    if len(free) > 2 and 0 in free and 0 not in (*given, value) and _counts_lines(table, lists):
        reading.note(f"Left out column {table.body.letters[0]}, which only numbers the lines.")
        free.remove(0)
    row, column = _ends(table, [c for c in free if c != value], given, reading)
    rest = [c for c in free if c not in (row, column)]
    if value is None and not unweighted and lists is None:
        value = _value_column(table, rest, reading)
    attributes = sorted(c for c in {*rest, *described} if c not in (row, column, value))
    for role, columns in (("attribute", attributes), ("rows", [row]), ("columns", [column])):
        table.show_role(role, columns, reading)
    table.show_role("values", [] if value is None else [value], reading)
    reading.settle("rows_from", table.names[row])
    reading.settle("columns_from", table.names[column])
    reading.settle("values_from", "none" if value is None else table.names[value])
    return Roles(row, column, value, attributes)


def _counts_lines(table: Table, lists: int | None) -> bool:
    """The index that pandas and R write, or a database's running id."""
    body, title = table.body.sample, table.titles[0].lower()
    steps = np.diff(body.numbers[:, 0])
    if not len(table.header) or title not in vocabulary.INDEXES:
        return False
    if title in ("", "unnamed: 0"):
        return bool(body.are(Kind.NUMBER)[:, 0].all()) and len(body.distinct(0)) == len(body)
    return (
        lists is None
        and bool((steps > 0).all())
        and sum(_could_be_end(table, c) for c in range(1, min(body.width, 30))) >= 2
    )


def _ends(table: Table, free: list[int], given: list[int | None], reading: Reading) -> tuple[int, int]:
    row, column = given
    if row is None and column is None:
        row, column = _source_and_target(table, free)
    if row is None or column is None:
        free = [c for c in free if c not in given]
        likely = [c for c in free[:30] if _could_be_end(table, c)]
        row = _next_end(table, likely, free, column) if row is None else row
        column = _next_end(table, likely, free, row) if column is None else column
        passed_over = given == [None, None] and [row, column] != free[:2]
        if row is not None and column is not None and (passed_over or len(likely) > given.count(None)):
            reading.note(
                f"The links join {table.names[row]!r} to {table.names[column]!r}. "
                "The options rows_from and columns_from choose other columns."
            )
    if row is None or column is None or row == column:
        raise InputError(
            "An edge list needs two different columns of names. Check rows_from and columns_from."
        )
    return row, column


def _source_and_target(table: Table, free: list[int]) -> tuple[int | None, int | None]:
    titles = {column: " ".join(vocabulary.parts(table.titles[column])).removesuffix(" id") for column in free}
    source = next((column for column in free if titles[column] in vocabulary.SOURCES), None)
    target = next((column for column in free if titles[column] in vocabulary.TARGETS), None)
    if (
        source is None
        or target is None
        or (titles[source] != "source" and free[:2] != sorted((source, target)))
    ):
        return None, None
    return source, target


def _next_end(table: Table, likely: list[int], free: list[int], partner: int | None) -> int | None:
    if partner is None:
        return next(iter(likely if len(likely) > 1 else free), None)
    fitting = [c for c in likely if c < partner or (c > partner and not _restates(table, partner, c))]
    return next((c for c in fitting + likely + free if c != partner), None)


def _could_be_end(table: Table, column: int) -> bool:
    """Not a date, a measure, a vote, a constant or a column that is mostly empty."""
    body, title = table.body.sample, table.titles[column]
    kinds, numbers = body.kinds[:, column], body.numbers[:, column]
    if ((kinds == Kind.BLANK).mean() > 0.5 and column > 0) or (kinds == Kind.DATE).mean() > 0.5:
        return False
    if len(body) > 3 and len(body.distinct(column)) == 1:
        return False
    if (kinds == Kind.TEXT).mean() > 0.5:
        return True
    if vocabulary.is_identifier(title):
        return True
    measured = vocabulary.is_weight(title) or vocabulary.is_called(title, vocabulary.WHEN)
    whole = (numbers % 1 == 0).mean() > 0.9
    return bool(whole and not measured and column < 2)


def _restates(table: Table, first: int, second: int) -> bool:
    """Whether one column only says the other again, as a name does for its id."""
    body = table.body.sample
    counts = len(body.distinct(first)), len(body.distinct(second))
    pairs = len(np.unique(body.codes[:, [first, second]], axis=0))
    stems = [vocabulary.noun(table.titles[column], "") for column in (first, second)]
    if pairs != counts[0]:
        return False
    return counts[0] <= 0.7 * len(body) or (
        counts[0] == counts[1] and stems[1] in ("", stems[0]) and bool(table.titles[second])
    )


def _value_column(table: Table, rest: list[int], reading: Reading) -> int | None:
    body, titles = table.body.sample, table.titles
    if reading.options.yes is not None:
        told = body.words.among(word.lower() for word in reading.options.yes)
        return next((column for column in rest if told[body.codes[:, column]].any()), None)
    is_valued = body.are(*VALUES).sum(axis=0) >= np.maximum(1, body.are(*LABELS).sum(axis=0))
    # Votes in words that are not known here lead to a question, and are never taken for links.
    voted = [
        c
        for c in rest
        if titles[c].lower() in vocabulary.VOTES - {"position"} and 2 <= len(body.distinct(c)) <= 6
    ]
    valued = [column for column in rest if is_valued[column] or column in voted]
    named = sorted(
        (c for c in valued if vocabulary.is_value_name(titles[c])),
        key=lambda c: titles[c].lower() != "weight",
    )
    if named and (len(valued) == 1 or titles[named[0]].lower() == "weight"):
        return named[0]
    unnamed = [column for column in valued if _could_weigh(table, column)]
    third = [column for column in unnamed if column == rest[0] and (len(valued) == 1 or not titles[column])]
    if guess := named or third:
        reading.note(f"The column {table.names[guess[0]]!r} gives the links' values (option values_from).")
        return guess[0]
    if unnamed:
        names = quoted([table.names[column] for column in unnamed])
        reading.note(f"Each line counts once. The option values_from would take the weights from {names}.")
    return None


def _could_weigh(table: Table, column: int) -> bool:
    """Not years, times, codes or a named trait. Below 0, only under no header, where it gets a message."""
    numbers, title = table.body.sample.numbers[:, column], table.titles[column]
    dated = ((numbers >= 1800) & (numbers <= 2100)).all() or (numbers > 5e8).all()
    signed = bool(title) and (numbers < 0).any() and not np.isin(numbers, (-1, 0, 1)).all()
    return not (
        dated or signed or vocabulary.is_identifier(title) or vocabulary.is_called(title, vocabulary.TRAITS)
    )

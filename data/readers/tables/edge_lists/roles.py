"""Which columns of an edge list are the two ends, and which is the value."""

from dataclasses import dataclass

import numpy as np

from ...reading import Reading, quoted
from ..cells import vocabulary
from ..cells.cell_texts import LABELS, VALUES, Kind
from ..structure.dependence import Dependence, combinations
from ..structure.full_names import starts_full_name
from ..structure.headers import Table
from .end_candidates import could_be_end
from .ends import choose_ends, note_ends
from .labels import label_columns, spare_columns
from .lists import Lists


@dataclass(frozen=True)
class Roles:
    """The positions of an edge list's two end columns, its value column and its attribute columns."""

    row: int
    column: int
    value: int | None
    attributes: list[int]
    halved: list[int]
    """The ends whose names go on in the next column."""
    labels: dict[int, int]
    """For a column of ids, that of their labels."""
    periods: dict[int, int]
    """For an end whose numbers start again in each period, the column of the periods."""


def roles_of(table: Table, reading: Reading, lists: Lists | None) -> Roles:
    """Return the columns' roles, from the options or else by guessing."""
    described = table.attribute_columns(reading)
    free = [column for column in range(table.body.width) if column not in described]
    given = [table.chosen(option, reading) for option in ("rows_from", "columns_from")]
    if lists is not None:
        if lists.names is not None:
            note_ends(table, (lists.names, lists.column), reading, "they list works and their authors", [])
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
    candidates = [c for c in candidates if c - 1 not in halved]
    labels = label_columns(table, [c for c in candidates if c not in halved])
    spare = spare_columns(table, labels) if len(candidates) - len(labels) > 1 else set()
    row, column = choose_ends(Dependence(table), [c for c in candidates if c not in spare], given, reading)
    labels = {ids: names for ids, names in labels.items() if names not in (row, column)}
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
    periods = _periods(table, (row, column), value, reading) if given == [None, None] else {}
    return Roles(row, column, value, attributes, halved, labels, periods)


def _periods(table: Table, ends: tuple[int, int], value: int | None, reading: Reading) -> dict[int, int]:
    """Find an end that is numbered afresh in each period, which shows in members who seem to vote twice."""
    body = table.body
    if value is None or not vocabulary.is_called(table.titles[value], vocabulary.VOTES):
        return {}
    earlier = [c for c in range(min(max(ends), 6)) if c not in (*ends, value)]
    numbered = [end for end in ends if body.sample.is_kind(Kind.NUMBER)[:, end].all()]
    if not (earlier and numbered) or combinations(body, *ends).max() + 1 >= 0.9 * len(body):
        return {}
    for period in earlier:
        restarting = [end for end in numbered if _starts_at_one(table, end, period)]
        if len(restarting) == 1 and combinations(body, period, *ends).max() + 1 == len(body):
            name, within = table.names[restarting[0]], table.names[period]
            reading.note(f"{name!r} starts again with each {within!r}, so the two together make a name.")
            return {restarting[0]: period}
    return {}


def _starts_at_one(table: Table, column: int, period: int) -> bool:
    body = table.body
    ones = body.dictionary.plain[body.codes[:, column]] == 1
    return len(np.unique(body.codes[ones, period])) == len(body.distinct(period))


def _halved_names(table: Table, free: list[int], given: list[int | None]) -> list[int]:
    """Return the columns whose names go on in the next one.

    A table of nothing but genus and species links the two.
    """
    halved = [
        c for c in free[:30] if c + 1 in free and not {c, c + 1} & {*given} and starts_full_name(table, c)
    ]
    others = [c for c in free[:30] if c - 1 not in halved and (c in given or could_be_end(table, c))]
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
        and sum(could_be_end(table, c) for c in range(column + 1, min(body.width, 30))) >= 2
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
    if named and (worded_votes := _in_words(table, named[0], valued)) is not None:
        words, codes = table.names[worded_votes], table.names[named[0]]
        sentence = (
            f"The column {words!r} gives the votes, for which {codes!r} has codes (option values_from)."
        )
        reading.guessed(sentence, "values_from", _offers(table, named[:1]))
        return worded_votes
    if named and (len(valued) == 1 or titles[named[0]].lower() == "weight"):
        return named[0]
    unnamed = [column for column in valued if _could_weigh(table, column)]
    third = [column for column in unnamed if column == rest[0] and (len(valued) == 1 or not titles[column])]
    if guess := named or third:
        others = {"none": "Count each line once"} | _offers(
            table, [c for c in named + unnamed if c != guess[0]]
        )
        sentence = f"The column {table.names[guess[0]]!r} gives the links' values (option values_from)."
        reading.guessed(sentence, "values_from", others)
        return guess[0]
    # Numbers that were passed over only for looking like years may be sums of money.
    if unnamed := unnamed or [c for c in valued if _are_dates(table, c) and not _names_no_weight(titles[c])]:
        names = quoted([table.names[column] for column in unnamed])
        sentence = f"Each line counts once. The option values_from would take the weights from {names}."
        reading.guessed(sentence, "values_from", _offers(table, unnamed))
    elif worded := [c for c in rest if c not in valued and vocabulary.is_weight(titles[c])]:
        example = quoted(body.dictionary.of(body.codes[body.is_kind(*LABELS)[:, worded[0]], worded[0]][:1]))
        if example:
            reading.note(
                f"Each line counts once, because {titles[worded[0]]!r} holds text such as {example}."
            )
    return None


def _in_words(table: Table, codes: int, valued: list[int]) -> int | None:
    """Return the column that spells out a column of vote codes as yes and no, if there is one."""
    body = table.body.sample
    if (
        not vocabulary.is_called(table.titles[codes], vocabulary.VOTES)
        or not (body.numbers[:, codes] > 1).any()
    ):
        return None
    said = np.asarray(body.is_kind(Kind.YES).any(axis=0) & body.is_kind(Kind.NO).any(axis=0))
    count = len(body.distinct(codes))
    return next((c for c in valued if said[c] and combinations(body, codes, c).max() + 1 == count), None)


def _offers(table: Table, columns: list[int]) -> dict[str, str]:
    return {table.names[column]: f"Weigh by {table.names[column]}" for column in columns[:2]}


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

"""Which columns of a matrix hold cells, and which hold names and attributes."""

import re
from dataclasses import dataclass

import numpy as np

from ....arrays import Mask
from ...options import NeedsOption
from ...reading import Reading, quoted
from ..cells import vocabulary
from ..cells.cell_texts import Kind
from ..cells.codes import VOTE_TITLE
from ..structure.design import is_condition, is_day_number, is_design_number, is_trailing_design
from ..structure.headers import Table
from ..structure.profiles import ColumnProfile
from ..structure.surveys import is_answer_title, survey_metadata


@dataclass(frozen=True)
class Layout:
    """The positions of a matrix's columns of labels and of cells."""

    labels: list[int]
    """Names and attributes."""
    cells: list[int]


def layout_of(table: Table, reading: Reading) -> Layout:
    """Guess which columns hold cells, or raise InputError if none does."""
    columns, guessing = ColumnProfile(table.body, reading.options), reading.options.attributes_from is None
    named, described = table.chosen("rows_from", reading), table.attribute_columns(reading)
    cells = columns.valued.copy() if guessing else np.ones(table.body.width, bool)
    if named is not None:
        cells[named] = False
    elif not columns.valued[0] or _first_column_names_rows(table):
        cells[0] = False
    cells[described] = False
    if guessing:
        if len(table.header) and (cells & ~(kept := survey_metadata(table.header.line(0)))).sum() > 1:
            cells &= ~kept
        _set_aside_questions(table, columns, cells)
        _set_aside_before_votes(table, columns, cells)
        _set_aside_attributes(table, columns, cells)
        dated = [c for c in np.flatnonzero(cells)[:30] if is_day_number(table.body, c, table.titles[c])]
        cells[dated] = len(dated) == cells.sum()
    if not cells.any():
        raise NeedsOption(
            f"No column of {quoted(table.names)} holds numbers or yes and no, as a matrix would. "
            "Set the option shape to 'edges', or the option yes to the word that means a link.",
            "shape",
            "yes",
        )
    return Layout(np.flatnonzero(~cells).tolist(), np.flatnonzero(cells).tolist())


def _first_column_names_rows(table: Table) -> bool:
    """Return whether a first column of numbers, or of names like N and Y, holds names and not cells."""
    body, title = table.body.sample, table.titles[0]
    if body.width == 1 or (title and _stem(title) == _stem(table.titles[1])):
        return False
    numbered = table.header.is_kind(Kind.NUMBER)[-1:]
    if len(table.header) and (not title or (numbered[0, 1:].all() and not numbered[0, 0])):
        return True
    numbers, others = body.numbers[:, 0], body.numbers[:, 1:]
    unique = body.distinct_share(0) == 1
    if vocabulary.is_identifier(title) or vocabulary.is_called(
        title, vocabulary.WHEN | vocabulary.INDEXES - {""}
    ):
        return unique or not np.isin(numbers, (0, 1)).all()
    if not unique or (numbers % 1 > 0).any():
        return False
    if np.isnan(numbers).any():
        return not (
            np.isin(body.codes[:, 0], body.codes[:, 1:]) | body.is_kind(Kind.MISSING, Kind.BLANK)[:, 0]
        ).all()
    largest = np.nanmax(others, initial=0)
    if (len(body) >= 3 and body.counts_up(0)) or (largest <= 1 < numbers.max() and len(body) > 2):
        return True
    ordered = np.sort(body.codes[:, 1:], axis=0)
    others_repeat = (ordered[1:] == ordered[:-1]).any(axis=0).mean() > 0.5
    return bool(title and (numbers.min() > largest or (others_repeat and len(body) >= 8)))


def _stem(title: str) -> str:
    return re.sub(r"\d+", "", title)


def _set_aside_questions(table: Table, columns: ColumnProfile, cells: Mask) -> None:
    """Unmark in `cells` a survey's other questions, where most columns are boxes that are ticked or empty."""
    sample = columns.sample
    boxes = cells & sample.is_kind(Kind.YES, Kind.BLANK).all(axis=0) & columns.holds(Kind.BLANK)
    if boxes.sum() < 2 or not len(table.header):
        return
    cells &= boxes | ~np.array([is_answer_title(title) for title in table.header.line(-1)])
    ticks = np.unique(sample.codes[:, boxes])
    spelled = columns.holds(Kind.NO) & ~np.isin(sample.codes, ticks[ticks > 0]).any(axis=0)
    if boxes.sum() > cells.sum() / 2:
        cells &= ~(spelled & columns.holds(Kind.YES))


def _set_aside_before_votes(table: Table, columns: ColumnProfile, cells: Mask) -> None:
    """Unmark in `cells` the members' ids and party codes that stand before vote 1, vote 2, …"""
    first = next((c for c, title in enumerate(table.titles[:30]) if VOTE_TITLE.fullmatch(title)), 0)
    votes = table.titles[first : first + 50]
    if first and len(votes) > max(4, cells[:first].sum()) and all(map(VOTE_TITLE.fullmatch, votes)):
        numbers = np.nan_to_num(columns.sample.numbers)
        coded = np.flatnonzero(numbers[:, :first].max(axis=0) > 9)
        if len(coded) and numbers[:, first:].max() <= 9:
            cells[: coded[-1] + 1] = False


def _set_aside_attributes(table: Table, columns: ColumnProfile, cells: Mask) -> None:
    """Unmark in `cells` the ages, years and the like at either end of the matrix."""
    texts = np.flatnonzero(~cells[: min(12, len(cells) // 2)])
    if len(texts) and (columns.gapless | ~cells)[: texts[-1]].all():
        cells[: texts[-1]] = False
    for end in (0, -1):
        while cells.sum() > 2:
            column = int(np.flatnonzero(cells)[end])
            others = cells & (np.arange(len(cells)) != column)
            titled = _is_titled_as_trait(table, columns, column, others) or (
                end == 0 and columns.graded[column] and is_condition(table.body, column, table.titles)
            )
            unlike = _differs(columns, column, others) or _has_another_scale(columns, column, others)
            designed = (is_design_number if end == 0 else is_trailing_design)(
                table.body, column, table.titles[column]
            )
            if not (titled or unlike or designed or _lies_outside_header(table, column, others)):
                break
            cells[column] = False


def _differs(columns: ColumnProfile, column: int, others: Mask) -> bool:
    """Return whether a column is unlike the others.

    A measure beside noughts and ones, numbers beside marks, or marks beside numbers.
    """
    numeric, marked = columns.holds(Kind.NUMBER), columns.holds(Kind.YES, Kind.TEXT)
    if numeric[column] != marked[column]:
        family = marked & ~numeric if numeric[column] else numeric & ~marked
        if family[others].mean() > 0.5:
            return True
    measure = columns.graded[column] and columns.gapless[column] and len(columns.body) > 2
    return bool(
        measure
        and others.sum() > 2
        and columns.graded[others].mean() < 0.3
        and columns.sample.numbers[:, column].mean() > 3
    )


def _has_another_scale(columns: ColumnProfile, column: int, others: Mask) -> bool:
    """Return whether a column's numbers are on another scale.

    Never 0 where the cells often are, and a fraction beside counts, far larger, or a code beside ticks.
    """
    like = columns.cell_like & others
    if not (columns.gapless[column] and columns.graded[column]) or like.sum() < max(3, others.sum() / 2):
        return False
    own, cells = columns.sample.numbers[:, column], np.nan_to_num(columns.sample.numbers[:, like])
    own = own[~np.isnan(own)]
    if len(own) < 3:
        return False
    # Cover is estimated in halves.
    fractional = (own % 0.5 > 0).mean() > 0.5 and not (cells % 1).any()
    coded = (own.min() == own.max() or len(own) >= 10) and not columns.graded[others].any()
    return bool(fractional or coded or own.min() > 100 * max(1, cells.max()))


def _is_titled_as_trait(table: Table, columns: ColumnProfile, column: int, others: Mask) -> bool:
    """Return whether a column's title names an attribute.

    A "Garden party" of noughts and ones is an event, and "first year" beside "second year" is no trait.
    """
    title = "".join(table.header.column(column)[-1:])
    if title.lower() in ("sex", "gender", "#", "unnamed: 0") or (
        title[:1] == "_" and table.titles[others.argmax()][:1] != "_"
    ):
        return True
    if not columns.holds(Kind.NUMBER)[column]:
        return vocabulary.is_called(title, vocabulary.REMARKS)
    if title.lower() in vocabulary.NEVER_NOUGHT:
        return bool(columns.graded[column] and not (columns.sample.numbers[:, column] == 0).any())
    if not (columns.graded[column] and _names_trait(title)):
        return False
    sampled = np.flatnonzero(others)[:: max(1, others.sum() // 20)]
    return bool(np.mean([_names_trait(table.titles[c]) for c in sampled]) < 0.5)


def _names_trait(title: str) -> bool:
    """Return whether a title names a trait, or the sampling effort that Web of Life puts first."""
    words = vocabulary.header_words(title)
    counted = words[:2] in (["no", "of"], ["number", "of"]) or (len(words) > 1 and words[0] == "num")
    return counted or words in (["abundance"], ["effort"]) or vocabulary.is_called(title, vocabulary.TRAITS)


def _lies_outside_header(table: Table, column: int, others: Mask) -> bool:
    """Whether the header's upper lines name nearly every column but this one, at the right-hand end."""
    upper = table.header.take(np.s_[: max(1, len(table.header) - 1)]).used
    return bool(
        not upper[column] and not others[column:].any() and others.sum() >= 8 and upper[others].mean() > 0.8
    )

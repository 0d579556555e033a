"""Which lines of a matrix are its header, and which columns hold names, attributes and cells."""

import re
from dataclasses import dataclass

import numpy as np

from ...arrays import Ints, Mask
from ...errors import InputError
from ..reading import Reading, quoted
from . import vocabulary
from .grid import Grid
from .headers import Table
from .words import LABELS, VALUES, Kind

_MOST_HEADER_ROWS = 6


@dataclass(frozen=True)
class Layout:
    labels: list[int]
    """Names and attributes."""
    cells: list[int]


def below_header(grid: Grid, reading: Reading) -> Grid:
    """Lines that are surely data, for judging the columns before the header is known."""
    count = grid.header_rows if reading.options.header_rows is None else reading.options.header_rows
    if count is None:
        top = grid.take(np.s_[:_MOST_HEADER_ROWS]).keep(np.s_[1:])
        wordy = np.logical_and.accumulate(top.are(*LABELS).sum(axis=1) > top.are(*VALUES).sum(axis=1))
        count = 1 if wordy.all() else max(1, int(wordy.sum()))
    return grid.take(np.s_[min(count, len(grid) - 1) :])


def value_columns(body: Grid, reading: Reading) -> Mask:
    """The columns that could be cells: numbers, marks, or a few words that many columns share."""
    told = (reading.options.yes or ()) + (reading.options.missing or ())
    is_value = np.isin(body.words.kinds, VALUES)
    if told:
        is_value |= body.words.among(word.lower() for word in told if word)
    is_value[_shared_words(body)] = True
    values = is_value[body.codes].sum(axis=0)
    texts = (body.are(*LABELS) & ~is_value[body.codes]).sum(axis=0)
    return np.asarray((texts <= values) & (texts <= np.maximum(1, values / 4)))


def _shared_words(body: Grid) -> Ints:
    lines, columns = np.nonzero(body.are(Kind.TEXT)[:, 1:])
    seen = np.unique(body.codes[:, 1:][lines, columns].astype(np.int64) * body.width + columns)
    codes, spread = np.unique(seen // body.width, return_counts=True)
    shared = codes[spread >= min(3, max(2, (body.width - 1) // 2))]
    return (
        shared
        if len(shared) <= 12 and len(codes) <= max(2 * len(shared), 6) + 0.5 * len(body) * (body.width > 6)
        else shared[:0]
    )


def header_rows(grid: Grid, reading: Reading) -> int:
    body = below_header(grid, reading).sample
    valued = value_columns(body, reading)
    cells = valued & (np.arange(grid.width) > 0) if grid.width > 1 else valued
    top = grid.take(np.s_[: min(_MOST_HEADER_ROWS, len(grid))])
    count = int(_heads_cells(top, body, cells))
    while 0 < count < len(top) - 1 and _continues_header(top.take(np.s_[count : count + 1]), body, cells):
        count += 1
    if count == 0 and reading.options.header_rows is None and grid.header_rows is None:
        reading.note(
            f"Line {grid.lines[0]} was read as data, so the columns are numbered (option header_rows)."
        )
    return count


def _heads_cells(top: Grid, body: Grid, cells: Mask) -> bool:
    first, corner = top.take(np.s_[:1]), top.words[top.codes[0, 0]]
    codes, kinds = first.codes[0, cells], first.kinds[0, cells]
    fresh = ~np.isin(codes, body.codes[:, cells])
    if (np.isin(kinds, LABELS) & fresh).any() or (not corner and body.codes[:, 0].all()):
        return True
    if (first.kinds[0, 0] == Kind.TEXT) and body.are(Kind.NUMBER)[:, 0].all():
        return True
    if len(set(codes.tolist())) < len(codes) or not codes.all():
        return False
    numbers = top.words.plain[codes]
    rising = len(codes) >= 3 and bool(
        (np.diff(numbers) == 1).all() or ((np.diff(numbers) > 0).all() and len(codes) > 5)
    )
    years = bool(((numbers >= 1500) & (numbers <= 2100)).all() and fresh.all())
    body_is_binary = not (body.words.plain[body.codes[:, cells]] > 1).any()
    other_marks = (
        np.isin(kinds, (Kind.YES, Kind.NO)).any() and not body.are(Kind.YES, Kind.NO)[:, cells].any()
    )
    named = first.kinds[0, 0] == Kind.TEXT
    return bool(
        vocabulary.is_header_word(corner)
        or (rising and (named or fresh.any()))
        or years
        or other_marks
        or (body_is_binary and (numbers > 1).any())
    )


def _continues_header(line: Grid, body: Grid, cells: Mask) -> bool:
    """A line of names, such as species below genus, or one that heads a column of numbers with a word."""
    below = body.take(body.lines > line.lines[0])
    fresh = line.are(*LABELS)[0] & ~np.isin(line.codes[0], below.codes[:, cells])
    if fresh[cells].sum() > line.are(*VALUES)[0, cells].sum() and fresh[cells].sum() >= min(2, cells.sum()):
        return True
    first = int(cells.argmax())
    return bool(first > 1 and fresh[: first + 1].all() and below.are(Kind.NUMBER)[:, first].all())


def layout_of(table: Table, reading: Reading) -> Layout:
    body = table.body.sample
    cells = value_columns(body, reading)
    named, described = table.chosen("rows_from", reading), table.described(reading)
    if reading.options.attributes_from is not None:
        cells[:] = True
    cells[described] = False
    if named is not None:
        cells[named] = False
    elif 0 not in described and (
        not value_columns(body, reading)[0] or _first_column_names_rows(table, cells)
    ):
        cells[0] = False
    if reading.options.attributes_from is None:
        _set_aside_numbers(table, cells)
    if not cells.any():
        raise InputError(
            f"No column of {quoted(table.names)} holds numbers or yes and no, as a matrix would. "
            "Set the option shape to 'edges', or the option yes to the word that means a link."
        )
    return Layout(np.flatnonzero(~cells).tolist(), np.flatnonzero(cells).tolist())


def _first_column_names_rows(table: Table, cells: Mask) -> bool:
    """For a first column of numbers or of names like N and Y, which may equally be cells."""
    body, title = table.body.sample, table.titles[0]
    if body.width == 1:
        return False
    if len(table.header) and not title:
        return True
    numbers, others = body.words.plain[body.codes[:, 0]], body.words.plain[body.codes[:, 1:]]
    unique = len(body.distinct(0)) == len(body)
    in_series = len({re.sub(r"\d+", "", name) for name in table.titles[:2]}) == 1 and bool(title)
    if in_series or not body.codes[:, 0].all():
        return False
    if vocabulary.is_identifier(title) or vocabulary.is_called(
        title, vocabulary.WHEN | vocabulary.INDEXES - {""}
    ):
        return unique or not np.isin(numbers, (0, 1)).all()
    if not unique or (numbers % 1 > 0).any():
        return False
    if np.isnan(numbers).any():
        return not np.isin(body.codes[:, 0], body.codes[:, 1:]).all()
    running = len(body) >= 3 and (np.diff(numbers) == 1).all()
    apart = numbers.max() > 1 and not (others > 1).any()
    ordered = np.sort(body.codes[:, 1:], axis=0)
    others_repeat = (ordered[1:] == ordered[:-1]).any(axis=0).mean() > 0.5
    return bool(
        running
        or apart
        or (title and others_repeat and (len(body) >= 8 or numbers.min() > np.nanmax(others, initial=0)))
    )


def _set_aside_numbers(table: Table, cells: Mask) -> None:
    """Ages, years and the like, at either end of the matrix."""
    body, titles = table.body.sample, table.titles
    numbers = body.words.plain[body.codes]
    numeric, marked = body.are(Kind.NUMBER).any(axis=0), body.are(Kind.YES).any(axis=0)
    graded = (body.are(Kind.NUMBER) & (numbers != 0) & (np.abs(numbers) != 1)).any(axis=0)
    gapless = (body.are(Kind.NUMBER) & (numbers != 0)).all(axis=0)
    texts = np.flatnonzero(~cells[: max(1, body.width // 2)])
    if len(texts) and texts[-1] <= 12 and (gapless | ~cells)[: texts[-1]].all():
        cells[: texts[-1]] = False
    for end in (0, -1):
        while cells.sum() > 2:
            column = np.flatnonzero(cells)[end]
            others = cells & (np.arange(body.width) != column)
            unlike = (
                (graded[column] and gapless[column] and graded[others].mean() < 0.2 and others.sum() > 2)
                or (numeric[column] and marked[others].mean() > 0.5 and not marked[column])
                or (
                    body.are(Kind.YES, Kind.TEXT)[:, column].any()
                    and not numeric[column]
                    and numeric[others].mean() > 0.5
                )
            )
            trait = vocabulary.is_called(titles[column], vocabulary.TRAITS) and (graded[column] or end == 0)
            alone = not any(
                vocabulary.is_called(titles[c], vocabulary.TRAITS)
                for c in np.flatnonzero(others)[-2:]
                if end == 0
            )
            unheaded = (
                len(table.header) > 0
                and not table.header.codes[: max(1, len(table.header) - 1), column].any()
                and end == -1
            )
            counter = (
                end == 0
                and len(table.header) > 1
                and table.header.line(-1)[column].lower() in ("#", "no.", "id")
            )
            if not (unlike or counter or (trait and alone) or (unheaded and _is_headed(table, others))):
                break
            cells[column] = False


def _is_headed(table: Table, columns: Mask) -> bool:
    """Whether the header's upper lines name nearly every column, unlike a line of group names."""
    upper = table.header.codes[: max(1, len(table.header) - 1), columns]
    return bool(upper.any(axis=0).mean() > 0.8)

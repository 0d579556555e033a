"""Which of the four layouts a table has."""

import re

import numpy as np

from ...dataset import Dataset
from ...errors import InputError
from ..reading import Reading
from . import vocabulary
from .baskets import holds_baskets, read_baskets
from .cell_texts import Kind
from .edges import read_edges
from .grid import Grid
from .headers import with_corner, with_ticks
from .margins import without_margins
from .matrix import read_matrix
from .profiles import ColumnProfile, profile_below_header
from .surveys import survey_metadata
from .titles import without_titles

_FEW_LINES = 20
_MOST_RECORD_NUMBERS = 4
"""An edge list has no more columns than this that look like the cells of a matrix."""
_SURELY_A_SURVEY = 8
"""Only a survey tool writes more columns of bookkeeping than this."""


def read_table(grid: Grid, reading: Reading) -> Dataset:
    """Detect whether a grid is a matrix, an edge list, baskets or lists, and read it as a dataset."""
    reading.raw = grid
    reading.report(0.7, "Finding names and links")
    grid = without_margins(grid, reading)
    options = reading.options
    shape = options.shape or ("edges" if options.columns_from or options.values_from else None)
    if shape == "baskets" or (shape is None and holds_baskets(grid)):
        reading.resolve("shape", "baskets")
        return read_baskets(grid, reading)
    unclear = shape is None and _could_have_any_shape(grid)
    grid = with_corner(without_titles(grid, reading))
    grid = with_ticks(grid, reading) if shape in (None, "matrix") else grid
    shape = reading.resolve("shape", shape or ("matrix" if _holds_matrix(grid, reading) else "edges"))
    if unclear or (shape == "matrix" and options.shape is None and _could_be_numbered_pairs(grid)):
        _note_shape(shape == "edges", reading)
    if shape == "matrix":
        return read_matrix(grid, reading)
    if grid.width < 2:
        raise InputError(
            "The file has only one column, and links need two. Open a matrix or a list of pairs, "
            "or set the option separator."
        )
    return read_edges(grid, reading)


def _could_have_any_shape(grid: Grid) -> bool:
    """Return whether the grid is a few lines of bare numbers, other than a wide matrix of 0 and 1."""
    if grid.header_rows or len(grid) > _FEW_LINES or grid.width < 2 or not grid.codes[0, 0]:
        return False
    plain_matrix = (
        grid.width > 3 and grid.widths.min() == grid.widths.max() and (grid.numbers[:, 1:] <= 1).all()
    )
    return bool((grid.is_kind(Kind.NUMBER, Kind.BLANK)).all() and not plain_matrix)


def _could_be_numbered_pairs(grid: Grid) -> bool:
    """Return whether a short grid has two columns of integers, and no 0 or gap at the end of a line."""
    if not 1 < len(grid) <= _FEW_LINES or not 2 <= grid.width <= 4 or not grid.codes[0, 0]:
        return False
    return bool((grid.numbers[1:, :2] % 1 == 0).all() and (grid.numbers[1:, -1] > 0).all())


def _holds_matrix(grid: Grid, reading: Reading) -> bool:
    titles, columns = grid.line(0), profile_below_header(grid, reading)
    if len(grid) == 1:
        return grid.width > 3 and bool(columns.binary.all())
    answers = ~survey_metadata(titles)
    boxed = columns.cell_like[answers].sum() >= max(2, answers.sum() / 2)
    # A survey tool's own columns would outvote the answers.
    if (boxed and not answers.all()) or (~answers).sum() > _SURELY_A_SURVEY:
        return bool(boxed)
    if _header_says_edges(titles, columns):
        return False
    if columns.binary.all():
        return True
    if grid.width <= 2:
        return grid.width == 2 and _holds_one_column(grid, columns, reading)
    if columns.valued[1:].all():
        edges = _second_column_names_nodes(grid, columns)
        if edges or (grid.width <= 4 and columns.gapless[1:].all() and len(grid) > grid.width):
            _note_shape(edges, reading)
        return not edges
    return _cells_outweigh_texts(titles, columns)


def _header_says_edges(titles: list[str], columns: ColumnProfile) -> bool:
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
        return not vocabulary.is_value_name(ends[1])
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


def _holds_one_column(grid: Grid, columns: ColumnProfile, reading: Reading) -> bool:
    """Return whether a grid of two columns is a matrix: names and one column of cells, or fractions alone."""
    numbers = columns.sample.numbers[:, 1]
    if grid.sample.is_kind(Kind.NUMBER).all():
        return bool((grid.sample.numbers % 1 > 0)[:, 1].any() and (grid.sample.numbers == 0).any())
    if columns.body.distinct_share(0) < 1 or not columns.valued[1]:
        return False
    corner = grid.line(0)[0]
    headed = not corner or vocabulary.is_header_word(corner) or grid.take(np.s_[:1]).is_kind(Kind.TEXT)[0, 1]
    if headed and (columns.binary[1] or not corner or (numbers % 1 > 0).any()):
        return True
    if columns.holds(Kind.NUMBER)[1]:
        _note_shape(True, reading)
    return False


def _note_shape(edges: bool, reading: Reading) -> None:
    taken, other = ("an edge list", "matrix") if edges else ("a matrix", "edges")
    reading.note(f"The numbers were read as {taken}. If that is wrong, set the option shape to {other!r}.")


def _cells_outweigh_texts(titles: list[str], columns: ColumnProfile) -> bool:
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


def _second_column_names_nodes(grid: Grid, columns: ColumnProfile) -> bool:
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
        return repeating
    if grid.width > 4:
        return False
    pairs_differ = len(np.unique(sample.codes[:, :2], axis=0)) >= 0.9 * len(sample)
    scattered = len(body) >= 20 and sample.is_kind(Kind.NUMBER)[:, 0].all() and not body.counts_up(0)
    return bool((scattered or grid.distinct_share(0) < 1) and (pairs_differ or not (third == 0).any()))

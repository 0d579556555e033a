"""The rules that tell a matrix from an edge list. The first that applies decides."""

import re

import numpy as np

from ..notes import Guess, first_guess
from ..reading import Reading
from . import vocabulary
from .cell_texts import Kind
from .design import MOST_DESIGN_COLUMNS, is_design_number
from .grid import Grid
from .profiles import ColumnProfile, profile_below_header
from .surveys import survey_metadata

_MOST_RECORD_NUMBERS = 4
"""An edge list has no more columns than this that look like the cells of a matrix."""
_SURELY_A_SURVEY = 8
"""Only a survey tool writes more columns of bookkeeping than this."""
Verdict = Guess[str] | None


def guess_shape(grid: Grid, reading: Reading) -> Guess[str]:
    """Return "matrix" or "edges", with the evidence."""
    guess = first_guess(RULES, grid, profile_below_header(grid, reading))
    return guess or Guess("edges", "few columns look like the cells of a grid")


def describes_things(grid: Grid, reading: Reading) -> bool:
    """Return whether a table gives each thing one line of traits, such as coordinates, and so holds no links."""
    titles, columns = grid.line(0), profile_below_header(grid, reading)
    if grid.width < 3 or columns.body.distinct_share(0) < 1 or columns.cell_like[1:].mean() > 0.5:
        return False
    if any(re.search("[|;]", cell) for line in range(min(20, len(grid))) for cell in grid.line(line)):
        return False
    traits = [vocabulary.is_called(title, vocabulary.TRAITS | {"x", "y", "e", "n"}) for title in titles[1:]]
    return bool(columns.valued[1:].mean() < 0.8 or np.mean(traits) >= 0.5)


def _one_line(grid: Grid, columns: ColumnProfile) -> Verdict:
    if len(grid) > 1:
        return None
    return Guess("matrix" if grid.width > 3 and columns.binary.all() else "edges", "there is only one line")


def _survey_export(grid: Grid, columns: ColumnProfile) -> Verdict:
    """A survey tool's own columns would outvote the answers."""
    answers = ~survey_metadata(grid.line(0))
    if not answers.all() and columns.cell_like[answers].sum() >= max(2, answers.sum() / 2):
        return Guess("matrix", "a survey's answers are boxes to tick")
    if (~answers).sum() > _SURELY_A_SURVEY:
        return Guess("edges", "a survey's answers are names")
    return None


def _design_before_counts(grid: Grid, columns: ColumnProfile) -> Verdict:
    titles, lead = grid.line(0), 1
    while lead < min(MOST_DESIGN_COLUMNS, grid.width) and _is_design(titles, columns, lead):
        lead += 1
    cells = titles[lead:]
    if (
        lead < 2
        or len(cells) < 2
        or not columns.valued[lead:].all()
        or columns.cell_like[lead:].mean() <= 0.5
    ):
        return None
    if any(map(vocabulary.is_value_name, cells[:3])) or vocabulary.is_identifier(cells[0]):
        return None
    return Guess("matrix", "counts follow the columns that say where and when", sure=len(cells) > 2)


def _is_design(titles: list[str], columns: ColumnProfile, column: int) -> bool:
    kind = vocabulary.column_kind(titles[column])
    # A user's site is the other end of a link.
    if (
        kind == "place"
        and vocabulary.column_kind(titles[0]) == "thing"
        and not vocabulary.is_design(titles[0])
    ):
        return False
    if columns.valued[column]:
        return is_design_number(columns.body, column, titles[column])
    return kind in ("place", "circumstance") or bool(columns.sample.is_kind(Kind.DATE)[:, column].all())


def _header_of_links(grid: Grid, columns: ColumnProfile) -> Verdict:
    says = _header_says_edges(grid.line(0), columns)
    return Guess("edges", "the header names two kinds of thing") if says else None


def _only_yes_and_no(grid: Grid, columns: ColumnProfile) -> Verdict:
    return Guess("matrix", "every cell is a yes or a no") if columns.binary.all() else None


def _two_columns(grid: Grid, columns: ColumnProfile) -> Verdict:
    """Two columns are a matrix only as names and one column of cells, or as fractions alone."""
    if grid.width > 2:
        return None
    pairs = Guess("edges", "each line is a pair")
    if grid.width == 2 and grid.sample.is_kind(Kind.NUMBER).all():
        numbers = grid.sample.numbers
        fractions = (numbers % 1 > 0)[:, 1].any() and (numbers == 0).any()
        return Guess("matrix", "there are fractions and noughts") if fractions else pairs
    if grid.width < 2 or columns.body.distinct_share(0) < 1 or not columns.valued[1]:
        return pairs
    corner = grid.line(0)[0]
    headed = not corner or vocabulary.is_header_word(corner) or grid.take(np.s_[:1]).is_kind(Kind.TEXT)[0, 1]
    if headed and (columns.binary[1] or not corner or (columns.sample.numbers[:, 1] % 1 > 0).any()):
        return Guess("matrix", "each name has one value")
    return Guess("edges", pairs.evidence, sure=not columns.holds(Kind.NUMBER)[1])


def _numbers_throughout(grid: Grid, columns: ColumnProfile) -> Verdict:
    if not columns.valued[1:].all():
        return None
    if _second_column_names_nodes(grid, columns):
        return Guess("edges", "the first two columns look like ids", sure=False)
    narrow = grid.width <= 4 and columns.gapless[1:].all() and len(grid) > grid.width
    return Guess("matrix", "all columns after the first hold values", sure=not narrow)


def _mostly_cells(grid: Grid, columns: ColumnProfile) -> Verdict:
    mostly = _cells_outweigh_texts(grid.line(0), columns)
    return Guess("matrix", "most columns hold values") if mostly else None


RULES = (
    _one_line,
    _survey_export,
    _design_before_counts,
    _header_of_links,
    _only_yes_and_no,
    _two_columns,
    _numbers_throughout,
    _mostly_cells,
)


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

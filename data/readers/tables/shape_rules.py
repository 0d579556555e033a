"""The rules that tell a matrix from an edge list. The first that applies decides."""

import re

import numpy as np

from ..notes import Guess, first_guess
from ..reading import Reading
from .cells import vocabulary
from .cells.cell_texts import Kind
from .cells.grid import Grid
from .shape_evidence import cells_outweigh_texts, header_says_edges, second_column_names_nodes
from .structure.design import MOST_DESIGN_COLUMNS, is_design_number
from .structure.profiles import ColumnProfile, profile_below_header
from .structure.surveys import survey_metadata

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
    says = header_says_edges(grid.line(0), columns)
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
    if second_column_names_nodes(grid, columns):
        return Guess("edges", "the first two columns look like ids", sure=False)
    narrow = grid.width <= 4 and columns.gapless[1:].all() and len(grid) > grid.width
    return Guess("matrix", "all columns after the first hold values", sure=not narrow)


def _mostly_cells(grid: Grid, columns: ColumnProfile) -> Verdict:
    mostly = cells_outweigh_texts(grid.line(0), columns)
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

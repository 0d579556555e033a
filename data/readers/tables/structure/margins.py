"""What is never part of a table: empty lines, comments, drawn rules and other tables beside it."""

import re
from dataclasses import replace

import numpy as np

from ....arrays import Mask
from ....errors import InputError
from ...reading import Reading, on_lines
from ..cells import vocabulary
from ..cells.cell_texts import Kind, matches
from ..cells.grid import Grid, letter, place_of


def without_margins(grid: Grid, reading: Reading) -> Grid:
    """Return the chosen cells, without empty lines and columns, drawn rules and comments."""
    grid = _cropped(grid, reading.resolve("cells"))
    grid = _without(grid, (grid.filled == 0) | _are_rules(grid))
    if len(grid) and grid.header_rows is None:
        grid = _without_import_ids(_without_comments(grid, reading), reading)
    if len(grid) == 0:
        raise InputError("The file is empty, or holds only comments. Check that it was saved in full.")
    if reading.options.cells is None:
        grid = _first_table(grid, reading)
    return without_empty_columns(grid)


def without_empty_columns(grid: Grid) -> Grid:
    """Return the grid without the columns that are all blank."""
    return grid if grid.used.all() else grid.take_columns(grid.used)


def _without(grid: Grid, lines: Mask) -> Grid:
    return grid.take(~lines) if lines.any() else grid


def _cropped(grid: Grid, cells: str | None) -> Grid:
    if cells is None:
        return grid
    found = re.fullmatch(
        r"([A-Z]{0,4})(\d{0,9})(?::([A-Z]{0,4})(\d{0,9}))?", re.sub(r"[\s$]", "", cells.upper())
    )
    if not found:
        raise InputError(f"The option cells cannot be {cells!r}. Give two corners, such as A1:F20.")
    left, right = place_of(found[1]) or 0, place_of(found[3] or "ZZZZ") or 0
    top, bottom = int(found[2] or 1), int(found[4] or 2**31 - 1)
    part = grid.take((grid.lines >= top) & (grid.lines <= bottom)).take_columns(np.s_[left : right + 1])
    if not part.codes.any():
        raise InputError(f"The cells {cells} are empty. Set the option cells to the table's corners.")
    return replace(part, widths=np.minimum(part.widths, right + 1))


def _are_rules(grid: Grid) -> Mask:
    """Code fences, and the lines that Markdown and database clients draw under a header."""
    drawn = matches(grid.dictionary.texts, r"```\w*|[-=+|: ]*(---|===)[-=+|: ]*")
    if not drawn.any():
        return np.zeros(len(grid), bool)
    drawn[0] = True
    return np.asarray(drawn[grid.codes].all(axis=1))


def _without_comments(grid: Grid, reading: Reading) -> Grid:
    texts, first = grid.dictionary.texts, grid.codes[:, 0]
    marked = matches(texts, r"(#|%|//).*")[first]
    if not marked.any():
        return grid
    spaced = matches(texts, r"(#+|%+|//) .*" + (r"|#+|%+|//" if grid.separator == " " else ""))[first]
    leading = np.logical_and.accumulate(marked)
    comments = (spaced & (leading | (grid.filled == 1) | (grid.separator == " "))) | (
        leading & (grid.filled < np.median(grid.filled)) & (not marked[~leading].any())
    )
    last = int(np.logical_and.accumulate(comments).sum()) - 1
    if 0 <= last < len(grid) - 1 and _is_commented_header(grid, last):
        comments[last] = False
    if comments.any():
        reading.note(f"Skipped comments on {on_lines(grid.lines[comments])}.")
    return _without(grid, comments)


def _without_import_ids(grid: Grid, reading: Reading) -> Grid:
    if len(grid) < 4 or not grid.dictionary[grid.codes[2, 0]].startswith('{"ImportId":'):
        return grid
    reading.note(f"Skipped line {grid.lines[2]}, which holds Qualtrics' own names for the columns.")
    return _without(grid, np.arange(len(grid)) == 2)


def _is_commented_header(grid: Grid, index: int) -> bool:
    if grid.separator == " " or not 1 < grid.filled[index] == grid.filled[index + 1]:
        return False
    below = grid.take(np.s_[index + 1 : index + 2])
    short = all(len(cell.split()) <= 4 and ":" not in cell for cell in grid.line(index))
    return short and bool(
        below.is_kind(Kind.NUMBER).any() or not any(map(vocabulary.is_header_word, below.line(0)))
    )


def _first_table(grid: Grid, reading: Reading) -> Grid:
    """Return the leftmost of tables that stand side by side.

    An empty column ends the table if what lies beyond it has another height. Otherwise it is a spacer.
    """
    used = grid.used
    for gap in np.flatnonzero(~used[1:] & used[:-1])[:20] + 1:
        left, right = grid.take_columns(np.s_[:gap]).filled > 0, grid.take_columns(np.s_[gap:]).filled > 0
        below = grid.lines[right].max(initial=0) > grid.lines[left].max()
        beside = used[gap:].sum() > 1 and not right[left][-1] and _is_solid(grid.take_columns(np.s_[gap:]))
        if used[:gap].sum() > 1 and left.sum() > 2 and (below or beside):
            reading.note(
                f"Left out the cells to the right of the empty column {letter(grid.places[gap])}, as another "
                "table. The option cells chooses what to read."
            )
            return grid.take(left).take_columns(np.s_[:gap])
    return grid


def _is_solid(grid: Grid) -> bool:
    block = without_empty_columns(grid.take(grid.filled > 0))
    return bool((block.codes > 0).mean() > 0.9)

"""Orange's tables, whose header gives each column's type and role: on lines 2 and 3, or as in "mS#name"."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from ...reading import Reading, quoted
from ...tables.cells.cell_texts import VALUES, Kind, encode_texts
from ...tables.cells.grid import Grid
from ..parts import declare_matrix, from_header

_TYPE = re.compile(r"[cdst]?|continuous|discrete|numeric|string|text|time|basket")
_ROLES = re.compile(r"((class|meta|ignore|weight|[cmiw]|\S+=\S*)( +|$))*")
_CELLS = (Kind.BLANK, Kind.MISSING, *VALUES)
_PREFIX = re.compile(r"(?:([cmi][CDST]?|[CDST][cmi]?)#)?(.*)", re.DOTALL)


def orange_grid(grid: Grid, reading: Reading) -> Grid | None:
    """Return an Orange table with a plain header and without its ignored columns, or None for any other table."""
    if (
        len(grid) < 3
        or grid.width < 2
        or reading.options.header_rows not in (None, 1)
        or reading.options.cells
    ):
        return None
    # A blank third line gives no column a role. Any other is only a gap.
    gaps = np.flatnonzero(grid.take(np.s_[:6]).filled == 0)
    closed = [grid.take(np.delete(np.arange(len(grid)), lines)) for lines in (gaps, gaps[:1]) if len(lines)]
    tables = (from_header(one, _has_three_line_header, reading) for one in (*closed[:1], grid, *closed[1:]))
    if (table := next((one for one in tables if one is not None), None)) is not None:
        grid = table
        types, roles = (
            grid.line(1),
            [{word[0] for word in cell.split() if "=" not in word} for cell in grid.line(2)],
        )
        grid = grid.take(np.r_[0, 3 : len(grid)])
    else:
        marks, titles = zip(*(_PREFIX.findall(title)[0] for title in grid.line(0)), strict=True)
        if not any(len(mark) == 2 for mark in marks) and not (all(marks) and all(titles)):
            return None
        types, roles = (
            [mark.strip("cmi").lower() for mark in marks],
            [set(mark) & set("cmi") for mark in marks],
        )
        grid = _with_header(grid, titles)
    reading.format = "Orange"
    if ignored := [name for name, role in zip(grid.line(0), roles, strict=True) if "i" in role]:
        reading.note(f"Left out {quoted(ignored)}, which the header marks as ignored.")
    kept = [column for column, role in enumerate(roles) if "i" not in role]
    texts = [column for column in kept if types[column] in ("s", "string", "text")]
    described = [column for column in kept if roles[column] or column in texts]
    body = grid.take(np.s_[1:])
    names = texts or [c for c in kept if "m" in roles[c] and len(body.distinct(c)) == len(body)]
    cells = body.sample.take_columns([column for column in kept if column not in described])
    # Numbers without names could be the ids of an edge list.
    if cells.width > 1 and cells.is_kind(*_CELLS).all() and (names or not (cells.numbers > 1).any()):
        letters = grid.letters
        declare_matrix(
            reading, letters[names[0]] if names else None, [letters[c] for c in described if [c] != names[:1]]
        )
    return replace(grid.take_columns(kept or np.s_[:]), header_rows=1)


def _has_three_line_header(grid: Grid) -> bool:
    if len(grid) < 3 or not grid.codes[0].any() or not _ROLES.fullmatch(grid.dictionary[grid.codes[2, -1]]):
        return False
    types, roles = grid.line(1), grid.line(2)
    named = [kind for kind in types if _TYPE.fullmatch(kind)]
    # In place of its type, a discrete column may list its values.
    if not all(map(_ROLES.fullmatch, roles)) or any(" " not in kind for kind in set(types) - set(named)):
        return False
    spelled_out = any(len(kind) > 1 for kind in named) or {"class", "meta"} & set(roles)
    return bool(any(types) and (spelled_out or (named == types and all(types) and not all(roles))))


def _with_header(grid: Grid, names: tuple[str, ...]) -> Grid:
    (known, header), dictionary = encode_texts([grid.dictionary.texts, pa.array(names)])
    codes = known[grid.codes]
    codes[0] = header
    return replace(grid, codes=codes, dictionary=dictionary)

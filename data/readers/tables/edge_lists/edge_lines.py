"""The lines of an edge list that need mending or are no links: dittos, empty ends and a total."""

import numpy as np

from ....errors import InputError
from ...reading import Reading, on_lines
from ..cells import vocabulary
from ..cells.grid import Grid
from ..structure.blocks import filled, is_written_once
from ..structure.headers import Table
from .roles import Roles


def without_dittos(body: Grid, column: int, reading: Reading) -> Grid:
    """Replace each ditto mark in a column by the name above."""
    dittos = body.dictionary.among(vocabulary.DITTO)[body.codes[:, column]]
    if not dittos.any() or dittos[0]:
        return body
    mark = body.dictionary[body.codes[dittos.argmax(), column]]
    reading.note(f"{mark!r} on {on_lines(body.lines[dittos])} repeats the name above.")
    return body.filled_down(column, ~dittos)


def with_both_ends(table: Table, roles: Roles, has_lists: bool, reading: Reading) -> Grid:
    """Return the lines that name both ends."""
    body = table.body
    named = ~body.dictionary.among(
        [
            "",
            "-",
            "–",
            "—",
            *(word.lower() for word in reading.resolve("missing") or () if not word.lstrip("-").isdecimal()),
        ]
    )
    left, right = named[body.codes[:, roles.row]], named[body.codes[:, roles.column]] | has_lists
    if not left.all() and len(body.distinct(roles.row)) == left.sum() and is_written_once(body, roles.row):
        body = filled(body, roles.row, table.names[roles.row], reading)
        left = named[body.codes[:, roles.row]]
    if (whole := left & right).all():
        return body
    if not whole.any():
        names = f"{table.names[roles.row]!r} and {table.names[roles.column]!r}"
        raise InputError(f"No line has both {names}. Set the options rows_from and columns_from.")
    reading.note(f"Skipped {on_lines(body.lines[~whole])} with one end of the link empty.", "warning")
    return body.take(whole)


def without_total(body: Grid, roles: Roles, reading: Reading) -> Grid:
    """Drop a last line that adds up the others."""
    last = body.codes[-1]
    for end, other in ((roles.row, roles.column), (roles.column, roles.row)):
        if (
            len(body) > 2
            and vocabulary.is_total_name(body.dictionary[last[end]])
            and last[end] not in body.codes[:-1, end]
        ):
            numbers = body.dictionary.plain[body.codes[:, other if roles.value is None else roles.value]]
            summed = np.isclose(numbers[-1], (np.nansum(numbers[:-1]), len(body) - 1), rtol=0.01).any()
            filler = body.dictionary[last[other]]
            if summed or vocabulary.is_total_name(filler) or filler in vocabulary.DASHES:
                reading.note(f"Left out the totals on line {body.lines[-1]}.")
                return body.take(np.s_[:-1])
    return body

"""An edge list in which the same name stands in both columns."""

from dataclasses import replace

import numpy as np

from ....about import counted
from ...options import AmbiguousInput
from ...reading import Reading, on_lines, quoted
from ...sides import NotTwoMode, two_colouring
from ..cells import vocabulary
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from ..structure.headers import Table


def orient_edges(table: Table, row: int, column: int, reading: Reading) -> Grid:
    """Return the body, with links reversed where needed to put each name on one side.

    Only graph tools, known by headers such as source and target, write a link in either direction.
    """
    body = table.body
    both = np.intersect1d(body.distinct(row), body.distinct(column), assume_unique=True)
    if len(both) == 0 or reading.options.shape == "edges":
        return body
    from_graph = _from_graph_tool(table.titles[row], table.titles[column])
    numbered = (body.dictionary.kinds[both] == Kind.NUMBER).all()
    sources, targets = body.codes[:, row], body.codes[:, column]
    if reading.format == "ncol" or (from_graph and not numbered):
        try:
            is_column = two_colouring(sources, targets, body.dictionary.texts)
        except NotTwoMode as error:
            choices = {"edges": "Yes, keep the two columns apart"}
            question = f"{error} Are the two columns different things that happen to share names?"
            raise AmbiguousInput(question, "shape", choices) from error
        turned = is_column[sources]
        codes = body.codes.copy()
        codes[turned, row], codes[turned, column] = targets[turned], sources[turned]
        reading.note(
            f"Turned the links on {on_lines(body.lines[turned])} round, so that each name is on one side."
        )
        return replace(body, codes=codes)
    if not numbered or from_graph or not vocabulary.header_words(table.titles[row]):
        reading.note(
            f"Both columns hold {counted(len(both), 'names')} such as {quoted(body.dictionary.of(both[:2]))}. "
            "A row and a column of the same name are two nodes."
        )
    return body


def may_be_turned(reading: Reading) -> bool:
    """Whether a name in both columns of the edge list that was read can be one node."""
    titles = (reading.resolved.get(option) or "" for option in ("rows_from", "columns_from"))
    return reading.options.shape != "edges" and (reading.format == "ncol" or _from_graph_tool(*titles))


def _from_graph_tool(*titles: str) -> bool:
    source, target = (" ".join(vocabulary.header_words(title)) for title in titles)
    return source in vocabulary.SOURCES - {"row"} and target in vocabulary.TARGETS

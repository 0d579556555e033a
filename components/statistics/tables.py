"""Two tables to read or copy: every measure by panel, and the measures of each node."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...data.about import About
from ...data.node_measures import NODE_MEASURES
from ..figure.text import capitalised
from ..widgets import controls
from ..widgets.text_fields import copyable
from .glossary import MEASURES

_SIZES = {"links": "Links", "total_weight": "Total weight"}
_AGAINST_CHANCE = {"null_mean": "null mean", "z": "z", "p": "p"}
_SYMBOLS = {"d_prime": "d′", "c": "c", "z": "z", "eigenvector": "eigenvector"}
_DECIMALS = {"species_strength": 2, "effective_partners": 2, "c": 2, "z": 2, "degree": 0}
REMOVALS = {"rarest": "rarest first", "random": "at random", "commonest": "commonest first"}


def measures_table(table: pd.DataFrame, about: About) -> Component:
    """Build the tidy table turned on its side, with a line for each measure and a column for each panel."""
    alone = len(table) == 1
    head = ["Measure", *(["Value", "Meaning"] if alone else table["panel"])]
    lines = [
        html.Tr(
            [html.Th(name, scope="row", title=meaning or None)]
            + [html.Td("–" if pd.isna(value) else write(value)) for value in table[column]]
            + [html.Td(meaning, className="words")] * alone
        )
        for column, name, write, meaning in _lines(about)
        if column in table and table[column].notna().any()
    ]
    shown = _table(
        [html.Th(words, scope="col", className="words" * (alone and words == "Meaning")) for words in head],
        lines,
        "Every measure",
    )
    return html.Div(copyable("Every measure", shown), className="tm-tidy")


def _lines(about: About) -> Iterator[tuple[str, str, Callable[[float], str], str]]:
    """Each column that the tidy table can have, with its name, its format and its meaning."""
    sizes = {"rows": capitalised(about.row_noun), "columns": capitalised(about.column_noun)} | _SIZES
    yield from ((column, name, "{:,.12g}".format, "") for column, name in sizes.items())
    for field, measure in MEASURES.items():
        yield field, measure.name, measure.text, measure.explained(about)
        formats = measure.text, "{:z,.2f}".format, "{:.2g}".format
        for (end, words), write in zip(_AGAINST_CHANCE.items(), formats, strict=True):
            yield f"{field}_{end}", f"{measure.symbol}, {words}", write, ""
    for scope, gone, left in (
        ("rows", about.row_noun, about.column_noun),
        ("columns", about.column_noun, about.row_noun),
    ):
        for order, words in REMOVALS.items():
            meaning = f"Near 1 if {left} keep a partner until nearly all {gone} are gone." * (
                order == "rarest"
            )
            name = f"Robustness to losing {gone}, {words}"
            yield f"robustness_{scope}_removed_{order}", name, "{:.3f}".format, meaning


def nodes_table(
    table: pd.DataFrame, noun: str, sorts: Mapping[str, Mapping[str, Any]], order: str
) -> Component:
    """Build a table of nodes, from `side`, `id`, `name`, `selected` and the columns in `sorts`.

    A heading has the effect in `sorts`, and `order` is the sorted column, with "-" for falling values.
    """
    names = {"name": (noun, ""), "panel": ("panel", "")} | NODE_MEASURES
    direction = {order.lstrip("-"): "descending" if order.startswith("-") else "ascending"}
    head = [
        html.Th(
            html.Button(_SYMBOLS.get(column, names[column][0]), title=names[column][1] or None, **effect),
            scope="col",
            **controls.aria(sort=direction.get(column, "none")),
        )
        for column, effect in sorts.items()
    ]
    lines = [_node_line(node, list(sorts)[1:]) for node in table.to_dict("records")]
    return _table(head, lines, capitalised(noun))


def _node_line(node: Mapping[Any, Any], columns: Sequence[str]) -> Component:
    picks = controls.does("select-node", side=node["side"], id=node["id"])
    name = html.Button(node["name"], title=node["name"], **controls.aria(pressed=node["selected"]), **picks)
    cells = [html.Td(_node_value(column, node[column])) for column in columns]
    return html.Tr([html.Th(name, scope="row"), *cells], className="selected" if node["selected"] else None)


def _node_value(column: str, value: Any) -> str:
    if column == "panel" or pd.isna(value):
        return value if column == "panel" else "–"
    return f"{value:,.10g}" if column == "strength" else f"{value:z,.{_DECIMALS.get(column, 3)}f}"


def _table(head: Sequence[Component], lines: Sequence[Component], label: str) -> Component:
    table = html.Table([html.Thead(html.Tr(head)), html.Tbody(lines)], **controls.aria(label=label))
    return html.Div(table, className="tm-measures", tabIndex=0)

"""A line for each attribute: its kind, what its values are, and how many are absent."""

import pandas as pd
from dash import html
from dash.development.base_component import Component

from ..widgets.node_tables import value_text

_MOST_ATTRIBUTES = 60
_MOST_VALUES = 4


def attribute_table(table: pd.DataFrame, *, counts: bool = True) -> Component:
    """Build a table with the kind, values and number of blanks of each attribute.

    Link records go without `counts`, which would add up to more than the links.
    """
    head = html.Tr([html.Th(name, scope="col") for name in ("Attribute", "Kind", "Values", "Blank")])
    lines = []
    for name, values in table.iloc[:, :_MOST_ATTRIBUTES].items():
        kind, words = describe_values(values, counted=counts)
        blank = int(values.isna().sum())
        cells = (str(name), kind, words, f"{blank:,}" if blank else "–")
        lines.append(html.Tr([html.Td(cell, title=cell) for cell in cells]))
    if (more := len(table.columns) - _MOST_ATTRIBUTES) > 0:
        lines.append(html.Tr(html.Td(f"and {more:,} more", colSpan=4)))
    return html.Table([html.Thead(head), html.Tbody(lines)], className="tm-attributes")


def describe_values(values: pd.Series, *, counted: bool = True) -> tuple[str, str]:
    """Return an attribute's kind, and its range or commonest values in words."""
    known = values.dropna()
    kind = "date" if values.dtype.kind == "M" else "number" if values.dtype.kind in "iuf" else "text"
    if known.empty:
        return kind, "none"
    if kind != "text":
        ends = dict.fromkeys(value_text(end) for end in (known.min(), known.max()))
        return kind, " to ".join(ends)
    ordered = isinstance(values.dtype, pd.CategoricalDtype) and values.dtype.ordered
    counts = known.value_counts(sort=not ordered)
    counts = counts[counts > 0]
    shown = [(value_text(value)[:60], count) for value, count in counts.head(_MOST_VALUES).items()]
    mark = "; " if any("," in value for value, _ in shown) else ", "
    if len(counts) <= _MOST_VALUES:
        return kind, mark.join(value + f" ({count:,})" * counted for value, count in shown)
    return kind, f"{len(counts):,} values: {mark.join(value for value, _ in shown)}{mark}…"

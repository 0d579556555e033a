"""What matched between an attribute table and one side, shown before anything is changed."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ...data.about import counted, singular
from ...data.arrays import Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.readers import Match, Preview
from ..widgets import controls
from .attribute_table import attribute_table
from .elements import KEY, READ, asks, panel, trouble
from .grids import raw_grid

_MOST_NAMES = 30


def attach_screen(
    file: str,
    table: Preview,
    before: Dataset,
    side: Side,
    outcome: tuple[Dataset, Match] | InputError,
    key: str,
) -> Component:
    """Build the screen that previews attaching an attribute table.

    `key` is the column that the user chose to match by, if any.
    """
    addable = not isinstance(outcome, InputError) and bool(outcome[1].attributes)
    if isinstance(outcome, InputError):
        report = [trouble(outcome, "This table cannot be attached yet")]
    else:
        report, key = _report(before, side, *outcome), outcome[1].key
    noun = before.about.noun(side)
    confirm = controls.button(
        "Add these attributes", asks("attach") | {"disabled": not addable}, kind="primary"
    )
    cancel = controls.button("Cancel", asks("discard"), symbol="arrow-left", kind="quiet")
    head = [cancel, html.H2(f"Attach {file} to the {noun} of {before.about.title}"), confirm]
    raw = [html.Div(raw_grid(table), className="tm-grid-box plain")] if table.cells else []
    body = [
        panel("In the file", *_choices(table, singular(noun), key), *raw, kind="raw"),
        panel("What matches", *report, kind="report"),
    ]
    parts = [html.Div(head, className="tm-screen-head"), html.Div(body, className="tm-import-body two")]
    return html.Div(parts, className="tm-import", key="attach")


def _choices(table: Preview, noun: str, key: str) -> list[Component]:
    fields = []
    if len(table.sheets) > 1:
        sheets = {"": "Automatic"} | {name: name for name in table.sheets}
        fields.append(controls.select("Sheet", READ + "sheet", sheets, table.options.sheet or ""))
    if names := [name for name in dict.fromkeys([*table.names, key]) if name]:
        options = {"": "Automatic"} | {name: name for name in names}
        fields.append(controls.select(f"The column that names each {noun}", KEY, options, key))
    return fields


def _report(before: Dataset, side: Side, after: Dataset, match: Match) -> list[Component]:
    about, nodes = after.about, after.nodes(side)
    parts = [
        html.P(
            f"{match.matched:,} of {about.count(side, len(nodes))} matched",
            className="tm-headline",
            id="matched",
        ),
        attribute_table(nodes[list(match.attributes)]),
    ]
    replaced = [name for name in match.attributes if name in before.nodes(side)]
    strays = counted(len(match.unmatched), "lines")
    lists = {
        f"Matching no {singular(about.noun(side))}, and left out: {strays}": match.unmatched,
        f"Not in the table, and left blank: {about.count(side, len(match.without))}": match.without,
        "Listed more than once, where the first line is used": match.repeated,
        "These attributes are there already, and will be replaced": replaced,
    }
    return parts + [_names(title, names) for title, names in lists.items() if len(names)]


def _names(title: str, names: Sequence[str]) -> Component:
    more = f", and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
    return html.Div([html.B(title), html.P(", ".join(names[:_MOST_NAMES]) + more)], className="tm-mismatch")

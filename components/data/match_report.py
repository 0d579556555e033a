"""What matched between an attribute table and a dataset, shown before anything is changed."""

from collections.abc import Mapping, Sequence

from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.readers import Match, Preview
from ...data.readers.attribute_tables.targets import targets
from ..widgets import controls
from .attribute_table import attribute_table
from .elements import KEY, LABELS, ON, READ, asks, panel, trouble
from .grids import raw_grid
from .import_head import import_head

_MOST_NAMES = 30


def attach_screen(
    file: str, table: Preview, before: Dataset, outcome: Match | InputError, chosen: Mapping[str, str]
) -> Component:
    """Build the screen that previews attaching an attribute table. `chosen` has the user's ON, KEY and LABELS."""
    on, key, addable = chosen[ON], chosen[KEY], isinstance(outcome, Match) and bool(outcome.attributes)
    if isinstance(outcome, InputError):
        report = [trouble(outcome, "This table cannot be attached yet")]
    else:
        report, on, key = _report(outcome, bool(chosen[LABELS])), outcome.on, outcome.key
    confirm = controls.button(
        "Add these attributes", asks("attach") | {"disabled": not addable}, kind="primary"
    )
    raw = [html.Div(raw_grid(table), className="tm-grid-box plain")] if table.cells else []
    body = [
        panel("In the file", *_choices(table, before, on, key), *raw, kind="raw"),
        panel("What matches", *report, kind="report"),
    ]
    head = import_head(f"Attach {file} to {before.about.title}", [confirm], [])
    return html.Div(
        [head, html.Div(body, className="tm-import-body two")], className="tm-import", key="attach"
    )


def _choices(table: Preview, dataset: Dataset, on: str, key: str) -> list[Component]:
    automatic, fields = {"": "Automatic"}, []
    if len(table.sheets) > 1:
        sheets = automatic | {name: name for name in table.sheets}
        fields.append(controls.select("Sheet", READ + "sheet", sheets, table.options.sheet or ""))
    nouns = {name: f"the {target.noun}" for name, target in targets(dataset).items()}
    fields.append(controls.select("It describes", ON, automatic | nouns, on))
    if names := [name for name in dict.fromkeys([*table.names, key]) if name]:
        fields.append(controls.select("Names are in", KEY, automatic | {name: name for name in names}, key))
    return fields


def _report(match: Match, labels: bool) -> list[Component]:
    headline = f"{match.matched:,} of {counted(len(match.values), match.noun)} matched"
    parts = [html.P(headline, className="tm-headline", id="matched"), attribute_table(match.values)]
    if match.label_column:
        flip = controls.sets({LABELS: None if labels else "1"})
        parts.append(
            controls.switch(f"Label the {match.noun} by the column “{match.label_column}”", labels, flip)
        )
    lists = {
        f"Matching none of the {match.noun}, and left out: {counted(len(match.unmatched), 'lines')}": match.unmatched,
        f"Not in the table, and left as they are: {counted(len(match.without), match.noun)}": match.without,
        "Listed more than once, where the first line is used": match.repeated,
        "These attributes are there already, and some of their values will change": match.changed,
    }
    return parts + [_names(title, names) for title, names in lists.items() if len(names)]


def _names(title: str, names: Sequence[str]) -> Component:
    more = f", and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
    return html.Div([html.B(title), html.P(", ".join(names[:_MOST_NAMES]) + more)], className="tm-mismatch")

"""The screen for tidying a dataset. Steps gather in the address, and nothing is stored until they are saved."""

from collections.abc import Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from ...data.about import Step, singular
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, scope_noun
from ...data.dataset import Dataset, name_attribute
from ...data.derived.columns import given_attribute, given_keys
from ...data.storage.store import MAX_TITLE_LENGTH
from ..figure.text import capitalised
from ..widgets import controls
from .elements import STEP, TIDY, asks, form, panel, size_in_words

_MOST_SUGGESTED = 3000


def tidy_screen(
    before: Dataset, after: Dataset, title: str, steps: Sequence[str], misses: Sequence[Component]
) -> Component:
    """Build the screen. `steps` are those of the address, which turn `before` into `after`, to be called `title`."""
    back = controls.button(
        "Cancel", controls.sets({TIDY: None, STEP: None}), symbol="arrow-left", kind="quiet"
    )
    box = dbc.Input(
        name="title", placeholder=title, size="sm", maxlength=MAX_TITLE_LENGTH, autocomplete="off"
    )
    save = controls.button(
        "Save as a new dataset", asks("save-tidied") | {"disabled": not steps}, kind="primary"
    )
    marker: dict[str, Any] = {"data-fields": ""}
    tools = html.Div(
        [html.Label([html.Span("Name"), box], className="tm-field"), save], className="tm-row", **marker
    )
    head = html.Div([back, html.H2(f"Tidy {before.about.title}"), tools], className="tm-screen-head")
    forms = (
        [part for side in SIDES for part in _renaming(after, side)] + _rolling_up(after) + _attributes(after)
    )
    size = size_in_words(after.about, *after.shape, after.biadjacency.nnz)
    result = [
        html.P(size, className="tm-headline", id="reading", role="status"),
        *_steps(after.about.steps[len(before.about.steps) :], steps),
        *misses,
    ]
    body = [panel("What to change", *forms, kind="tidying"), panel("The result", *result)]
    return html.Div(
        [head, html.Div(body, className="tm-import-body two")],
        className="tm-import",
        key=f"tidy {len(steps)}",
    )


def step_list(steps: Sequence[Step]) -> Component:
    """List how a dataset was made."""
    return html.Ol([html.Li(step.words) for step in steps], className="tm-steps")


def _steps(made: Sequence[Step], steps: Sequence[str]) -> list[Component]:
    if not steps:
        return [
            controls.hint(
                "Your steps will be listed here, and in the methods text. The original stays as it is."
            )
        ]
    undo = controls.button(
        "Undo the last step", controls.sets({STEP: list(steps[:-1])}), symbol="arrow-counterclockwise"
    )
    return [step_list(made), html.Div(undo, className="tm-row")]


def _renaming(dataset: Dataset, side: Side) -> list[Component]:
    noun, names = dataset.about.noun(side), sorted(set(dataset.names(side)[:_MOST_SUGGESTED]))
    fields = [
        _text(label, name, list=f"names-{side}")
        for name, label in (
            ("old", f"{capitalised(singular(noun))}"),
            ("new", f"New name, or another {singular(noun)}"),
        )
    ]
    known = html.Datalist([html.Option(value=name) for name in names], id=f"names-{side}")
    apply = controls.button("Rename or merge", asks("tidy", step="rename", side=side))
    return [html.H3(f"Rename or merge {noun}"), form(*fields, apply, known, kind=f"inline rename-{side}")]


def _rolling_up(dataset: Dataset) -> list[Component]:
    choices = {
        f"{SCOPE_OF[side]}.{name}": f"{capitalised(dataset.about.noun(side))} by {name} ({count:,} values)"
        for side in SIDES
        for name, count in dataset.nodes(side).nunique().sort_values(kind="stable").items()
        if 1 < count < len(dataset.nodes(side)) and name != name_attribute(dataset.nodes(side))
    }
    words = "Pool those that share a value, such as species by family. Their links add up."
    if not choices:
        return [
            html.H3("Roll up"),
            controls.hint(f"{words} First attach a table with such a column, on the profile."),
        ]
    apply = controls.button("Roll up", asks("tidy", step="roll-up"))
    return [
        html.H3("Roll up"),
        controls.hint(words),
        form(_list("Roll up by", choices), apply, kind="inline roll-up"),
    ]


def _attributes(dataset: Dataset) -> list[Component]:
    parts = {key: given_attribute(dataset, key) for key in given_keys(dataset)}
    choices = {key: f"{name} ({scope_noun(dataset, scope)})" for key, (scope, name) in parts.items()}
    if not choices:
        return []
    remove = controls.button("Remove", asks("tidy", step="remove-attribute"))
    rename = controls.button("Rename", asks("tidy", step="rename-attribute"))
    fields = form(
        _list("Attribute", choices), remove, _text("New name", "new"), rename, kind="inline attribute"
    )
    return [html.H3("Remove or rename an attribute"), fields]


def _text(label: str, name: str, **more: Any) -> Component:
    box = dbc.Input(name=name, size="sm", placeholder=label, autocomplete="off", **more)
    return html.Label([html.Span(label, className="visually-hidden"), box])


def _list(label: str, choices: Mapping[str, str]) -> Component:
    options = [{"label": text, "value": key} for key, text in choices.items()]
    box = dbc.Select(options=options, value=next(iter(choices)), name="key", size="sm")
    return html.Label([html.Span(label, className="visually-hidden"), box])

"""Buttons and fields. None needs a callback: `assets/core/controls.js` reads their data attributes.

`data-param` writes a field's value to the address, `data-set` and `data-toggle` change the address, `data-ui`
changes passing state that the address does not hold, and `data-action` asks the server to do something.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from ..figure.picture import Changes


def sets(changes: Changes) -> dict[str, Any]:
    """Return the attributes that make a click change the address."""
    return {"data-set": json.dumps(changes)}


def toggles(param: str, value: str) -> dict[str, Any]:
    """Return the attributes that make a click add a value to a parameter that can have many, or remove it."""
    return {"data-toggle": json.dumps([param, value])}


def shows(**ui: str | None) -> dict[str, Any]:
    """Return the attributes that make a click change passing state, which the address does not hold."""
    return {"data-ui": json.dumps(ui)}


def does(action: str, **arguments: str) -> dict[str, Any]:
    """Return the attributes that make a click call a server action, with the named fields of its `form`."""
    return {"data-action": action, "data-arguments": json.dumps(arguments)}


def aria(**attributes: str | bool) -> dict[str, Any]:
    """Return ARIA attributes, given without their prefix."""
    return {
        f"aria-{name}": value if isinstance(value, str) else json.dumps(value)
        for name, value in attributes.items()
    }


def icon(name: str) -> Component:
    """One of Bootstrap's icons."""
    return html.I(className=f"bi bi-{name}", **aria(hidden=True))


def button(
    label: str, effect: Mapping[str, Any], *, symbol: str = "", hint: str = "", kind: str = "", **more: Any
) -> Component:
    """Build a button with that effect.

    `kind` is "", "primary" or "quiet". With no label, `hint` names it for screen readers.
    """
    content: list[Any] = [icon(symbol), label] if symbol else [label]
    named = {} if label else aria(label=hint)
    return html.Button(
        content, className=f"tm-button {kind}", title=hint or None, type="button", **effect, **named, **more
    )


def form(*children: Any) -> Component:
    """Group fields, so that Enter in one presses the first action button."""
    marker: dict[str, Any] = {"data-form": ""}
    return html.Div(list(children), className="tm-form", **marker)


def field(label: str, control: Component, param: str, *, hint: str = "", stacked: bool = False) -> Component:
    """A labelled control whose value goes to `param`, or with a leading "ui:" to passing state."""
    marker: dict[str, Any] = {"data-param": param}
    classes = "tm-field stacked" if stacked or len(label) > 13 else "tm-field"
    return html.Label([html.Span(label), control], className=classes, title=hint or None, key=param, **marker)


def select(label: str, param: str, options: Mapping[str, str], value: str, *, hint: str = "") -> Component:
    """Build a drop-down list that sets `param`. `options` maps values to labels."""
    choices = [{"label": text, "value": key or _BLANK} for key, text in options.items()]
    control = dbc.Select(options=choices, value=value or _BLANK, size="sm", name=param)
    return field(label, control, param, hint=hint, stacked=max(map(len, options.values()), default=0) > 44)


# dbc.Select keeps the empty value for a hidden placeholder. controls.js reads this one as empty.
_BLANK = "(blank)"


def entry(
    label: str, param: str, value: str, *, kind: Any = "text", hint: str = "", **more: Any
) -> Component:
    """Build an input that sets `param`.

    `kind` is the type of an HTML input: "text", "number", "date", "range", "color" or "search".
    """
    control = dbc.Input(type=kind, value=value, size="sm", name=param, autocomplete="off", **more)
    return field(label, control, param, hint=hint)


def slider(
    label: str, param: str, value: float, span: tuple[float, float, float], *, shown: str, hint: str = ""
) -> Component:
    """Build a slider that sets `param`.

    `span` is the lowest value, the highest and the step. `shown` is the value in words.
    """
    low, high, step = span
    control = dbc.Input(
        type="range", value=value, min=low, max=high, step=step, name=param, class_name="form-range"
    )
    marker: dict[str, Any] = {"data-param": param}
    words = html.Span([label, html.B(shown)])
    return html.Label([words, control], className="tm-field stacked", title=hint or None, key=param, **marker)


def switch(label: str, on: bool, effect: Mapping[str, Any], *, hint: str = "") -> Component:
    """Build an on/off switch with that effect."""
    return html.Button(
        label, className="tm-switch", role="switch", title=hint or None, **aria(checked=on), **effect
    )


def segments(label: str, options: Sequence[tuple[str, bool, Mapping[str, Any]]]) -> Component:
    """A row of buttons, one of them pressed. Each option is its text, whether it is on, and its effect."""
    buttons = [html.Button(text, **aria(pressed=on), **effect) for text, on, effect in options]
    return html.Div(buttons, className="tm-segments", role="group", **aria(label=label))


def section(title: str, *children: Any, aside: Component | None = None) -> Component:
    """Build a titled section, with an optional control beside the title."""
    head = html.Div([html.H2(title), aside], className="tm-section-head")
    return html.Section([head, *(child for child in children if child is not None)], className="tm-section")


def hint(words: str) -> Component:
    """Build a paragraph of small, muted text."""
    return html.P(words, className="tm-hint")


def facts(pairs: Mapping[str, str]) -> Component:
    """Build a list of names and values."""
    cells = [cell for name, value in pairs.items() for cell in (html.Dt(name, title=name), html.Dd(value))]
    return html.Dl(cells, className="tm-facts")


def notice(title: str, words: str, *actions: Component, symbol: str = "info-circle") -> Component:
    """Build a message that stands in for a picture, with buttons for what to do next."""
    content = [icon(symbol), html.H2(title), html.P(words), html.Div(list(actions), className="tm-row")]
    return html.Div(content, className="tm-notice", role="status")


def notice_words(shown: Any) -> str:
    """Return what a `notice` says, or "" for anything else."""
    if getattr(shown, "className", "") != "tm-notice":
        return ""
    title, words = (part.children for part in shown.children[1:3])
    return f"{title}{'' if title.endswith('?') else '.'} {words}"

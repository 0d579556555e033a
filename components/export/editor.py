"""The figure editor's preview, and its controls that depend on what the figure shows."""

import base64
from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from ..figure.legend import Entry
from ..widgets import controls
from .printed import Printed, title_height
from .svg.colors import parse
from .svg.texts import Text, plain

_MOST_LISTED = 24


def preview(figure: Printed) -> Component:
    """Return the file's own SVG, with a handle over each name that can be dragged."""
    source = "data:image/svg+xml;base64," + base64.b64encode(figure.svg().encode()).decode()
    width, height = figure.style.pixels
    handles = [_handle(figure, text) for text in figure.texts if text.key]
    size = {"aspectRatio": f"{width} / {height}", "--shape": width / height, "--mm": figure.style.width}
    marker: dict[str, Any] = {"data-pixels": width}
    return html.Div(
        [html.Img(src=source, alt="Preview of the figure"), *handles],
        className="tm-sheet",
        style=size,
        **marker,
    )


def _handle(figure: Printed, text: Text) -> Component:
    (width, height), box = figure.style.pixels, text.box
    shares = (
        box.left / width,
        (box.top + title_height(figure.style)) / height,
        box.width / width,
        box.height / height,
    )
    place = {name: f"{share:.3%}" for name, share in zip(box._fields, shares, strict=True)}
    offset = f"{box.left + box.width / 2 - text.node[0]:.1f},{box.top + box.height / 2 - text.node[1]:.1f}"
    marker: dict[str, Any] = {
        "data-name": text.key,
        "data-text": text.font["name"],
        "data-offset": offset,
    } | controls.aria(label=f"Move {plain(text.markup)}")
    hint = "Drag it, or use the arrow keys. Delete removes it."
    return html.Button(
        className="tm-name",
        style=place,
        title=hint,
        key=f"{text.key} {text.node}",  # Two nodes may have one name.
        tabIndex=0 if text.font["name"] in figure.style.named else -1,
        **marker,
    )


def titles_of(figure: Printed, most_panels: int | None = None) -> dict[str, str]:
    """Return each title that can be renamed, with its kind."""
    contents = figure.picture.contents
    kinds = {
        "Axis": contents.axis_titles,
        "Legend": [group.title for group in contents.legend if group.entries],
        "Panel": list(contents.panels.values())[:most_panels],
    }
    return {title: kind for kind, found in kinds.items() for title in found if title}


def title_fields(figure: Printed) -> list[Component]:
    """Return a field for each title of an axis, a legend or a panel."""
    return [
        controls.entry(
            kind, f"figure.title.{title}", figure.style.titles.get(title, ""), placeholder=title, hint=title
        )
        for title, kind in titles_of(figure, _MOST_LISTED).items()
    ]


def colors_of(figure: Printed) -> dict[str, str]:
    """Return each value in the legend that can be recoloured, with its colour."""
    entries = (
        entry
        for group in figure.picture.contents.legend
        for entry in group.entries
        if isinstance(entry, Entry)
    )
    return {
        entry.label: parse(entry.color)[0]
        for entry in entries
        if entry.label and entry.color.startswith("#") and entry.symbol and entry.size is None
    }


def color_fields(figure: Printed) -> list[Component]:
    """Return a colour picker for each value in the legend, unless all are grey."""
    colors = {} if figure.style.grey else colors_of(figure)
    return [
        controls.entry(label, f"figure.color.{label}", figure.style.colors.get(label, color), kind="color")
        for label, color in list(colors.items())[:_MOST_LISTED]
    ]


def order_buttons(titles: Sequence[str]) -> list[Component]:
    """Return a line for each panel, with a button that moves it one place forward."""
    lines: list[Component] = []
    for place, title in enumerate(titles):
        order = [*titles[: max(place - 1, 0)], title, *titles[place - 1 : place]]
        effect = controls.sets({"figure.order": [*order, *titles[place + 1 :]]})
        hint = f"Move {title} forward"
        button = controls.button("", effect, symbol="arrow-up", hint=hint, kind="quiet", disabled=not place)
        lines.append(html.Div([html.Span(title), button], className="tm-listed"))
    return lines

"""Pinned views with their notes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...components.widgets import controls
from ...components.widgets.text_fields import text_field
from ...data.attributes import attributes
from ...data.errors import InputError
from ...data.storage.groups_and_pins import Pin
from ...data.storage.workspace import bare_view, full_address
from ..core.outcome import Action, Dialog, Outcome
from ..core.registry import PAGE_TITLES, page_title
from ..core.scene import Scene
from ..core.view import View
from .editing import edits_of, store_edits
from .stored_views import restored_address, stored_address

_LONGEST_TITLE = 160


def pins_window(scene: Scene) -> Dialog:
    """Return the window that adds, edits, orders and opens pins."""
    pins = edits_of(scene).pins
    add = controls.button("Pin this view", controls.does("pin"), symbol="pin-angle", kind="primary")
    # A new key empties the fields once the view is pinned.
    new = html.Div(
        controls.form(*_fields(current_view(scene)), html.Div(add, className="tm-row")),
        className="tm-pin new",
        key=f"{len(pins)}",
    )
    if not pins:
        return "Pinned views", [
            new,
            controls.hint(
                "Pin the views that make your case. They are saved with your work, and make up the report."
            ),
        ]
    listed = [_listed(pin, number, len(pins)) for number, pin in enumerate(pins)]
    return "Pinned views", [
        new,
        *listed,
        html.Div(
            controls.button("Export the report", controls.does("export-report")), className="tm-row tm-foot"
        ),
    ]


def current_view(scene: Scene) -> Pin:
    """Return this view as a pin, with a default title."""
    by = " and ".join(attributes(scene.whole)[key].name for key in scene.facet_keys)
    title = f"{page_title(scene)}: {scene.chart.title.lower()}{f' by {by}' if by else ''}"
    return Pin(title=title, view=bare_view(stored_address(scene.view, scene.whole)))


def address_of(pin: Pin, scene: Scene) -> str:
    """Return a pin's address with the present groups and pins, so that opening an old pin loses no later one."""
    return restored_address(full_address(pin.view, scene.view.get("dataset"), scene.view.get("work")))


def _fields(pin: Pin) -> list[Component]:
    return [
        text_field("Title", "title", pin.title, maxlength=_LONGEST_TITLE),
        text_field("Note", "note", pin.note, lines=2, placeholder="What does it show?"),
    ]


def _listed(pin: Pin, number: int, count: int) -> Component:
    def acts(action: str, label: str, symbol: str, hint: str, **more: Any) -> Component:
        effect = controls.does(action, number=str(number))
        return controls.button(label, effect, symbol=symbol, hint=hint, kind="" if label else "quiet", **more)

    page = PAGE_TITLES.get(View.parse(pin.view).page, "")
    buttons = [
        acts("open-pin", "Open", "", f"Show this view of the {page} page"),
        acts("raise-pin", "", "arrow-up", "Move up", disabled=number == 0),
        acts("drop-pin", "", "trash3", "Remove this pin"),
    ]
    saves: dict[str, Any] = {"data-pin": number}
    form = controls.form(*_fields(pin), html.Div(buttons, className="tm-row"))
    return html.Div(form, className="tm-pin", key=f"{count} {number} {pin.view}", **saves)


def _written(pin: Pin, arguments: Mapping[str, str]) -> Pin:
    title = " ".join(arguments["title"].split())[:_LONGEST_TITLE]
    return replace(pin, title=title or pin.title, note=arguments["note"].strip())


def _with_pins(scene: Scene, pins: list[Pin], message: str = "", **ui: None) -> Outcome:
    return store_edits(scene, replace(edits_of(scene), pins=tuple(pins)), message, ui=ui)


def _chosen(scene: Scene, arguments: Mapping[str, str]) -> tuple[list[Pin], int]:
    pins, number = list(edits_of(scene).pins), int(arguments["number"])
    if not 0 <= number < len(pins):
        raise InputError("That pin is gone. Undo brings it back.")
    return pins, number


def _pin(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    pin = _written(current_view(scene), arguments)
    return _with_pins(scene, [*edits_of(scene).pins, pin], f"Pinned “{pin.title}”.", dialog=None)


def _edit(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    pins, number = _chosen(scene, arguments)
    pins[number] = _written(pins[number], arguments)
    return _with_pins(scene, pins)


def _raise(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    pins, number = _chosen(scene, arguments)
    pins.insert(max(number - 1, 0), pins.pop(number))
    return _with_pins(scene, pins)


def _drop(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    pins, number = _chosen(scene, arguments)
    gone = pins.pop(number)
    return _with_pins(scene, pins, f"Removed “{gone.title}”. Undo brings it back.")


def _open(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    pins, number = _chosen(scene, arguments)
    return Outcome(address=address_of(pins[number], scene), ui={"dialog": None})


ACTIONS: dict[str, Action] = {
    "pin": _pin,
    "edit-pin": _edit,
    "raise-pin": _raise,
    "drop-pin": _drop,
    "open-pin": _open,
}

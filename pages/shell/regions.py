"""Where findings plug into the frame."""

from collections.abc import Callable

from dash import Dash
from dash.development.base_component import Component

from ...components.widgets import controls
from ..contrast import comparison
from ..core.outcome import Action
from ..core.scene import Scene
from ..data import statistics_card
from ..export import dialogs, files
from ..export.downloads import serve_downloads
from ..export.report import export_report
from ..saved import groups, pins, resuming
from ..saved.editing import edits_of
from ..saved.resuming import opening, visited

__all__ = ["ACTIONS", "DIALOGS", "inspector", "opening", "register", "toolbar", "visited"]

ACTIONS: dict[str, Action] = {
    **groups.ACTIONS,
    **pins.ACTIONS,
    **files.ACTIONS,
    **resuming.ACTIONS,
    "export-report": export_report,
}
DIALOGS: dict[str, Callable[[Scene], dialogs.Dialog]] = {
    "export": dialogs.export_menu,
    "projection": dialogs.projection_window,
    "methods": dialogs.methods_window,
    "pins": pins.pins_window,
}


def register(app: Dash) -> None:
    statistics_card.register(app)
    serve_downloads(app.server)


def toolbar(scene: Scene) -> list[Component]:
    pinned = len(edits_of(scene).pins)
    return [
        controls.button(
            f"Pins ({pinned})" if pinned else "Pin",
            controls.shows(dialog="pins"),
            symbol="pin-angle",
            hint="Pin this view with a note",
        ),
        controls.button(
            "Save",
            controls.does("save"),
            symbol="floppy",
            hint="Download the data and all your work as one file",
        ),
        controls.button("Export", controls.shows(dialog="export"), symbol="download", kind="primary"),
    ]


def inspector(scene: Scene) -> list[Component]:
    sections = [groups.section(scene), comparison.section(scene)]
    # A mere offer to keep groups gives way to the explanation.
    sections = sections if edits_of(scene).groups else sections[::-1]
    parts = [groups.keep_form(scene), *sections, resuming.other_work(scene)]
    return [part for part in parts if part is not None]

"""Filling the regions of `layout.py` that surround the picture."""

from collections.abc import Callable, Sequence
from functools import partial

from dash import html
from dash.development.base_component import Component

from ...components.data.elements import PROFILE
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.storage import store
from ...jobs.failures import error_message
from ..contrast import comparison
from ..core.outcome import Dialog
from ..core.scene import ResultPending, Scene
from ..core.view import View
from ..export import dialogs
from ..saved import groups, pins, resuming
from ..saved.editing import edits_of
from . import chart_area, inspector
from .sidebar import sidebar

DIALOGS: dict[str, Callable[[Scene], Dialog]] = {
    "help": chart_area.help_dialog,
    "table-row": partial(inspector.table_dialog, side="row"),
    "table-column": partial(inspector.table_dialog, side="column"),
    "export": dialogs.export_menu,
    "projection": dialogs.projection_window,
    "methods": dialogs.methods_window,
    "pins": pins.pins_window,
}


def regions_around(scene: Scene, picture: Picture) -> dict[str, object]:
    """Return the children of each region, by its id."""
    return {
        **sidebar(scene),
        "toolbar": guarded(_toolbar, scene),
        "tabs": chart_area.tabs(scene),
        "chart-controls": [*picture.controls, *chart_area.pager(scene)],
        "chart-body": picture.body,
        "caption": chart_area.caption(picture),
        "found": inspector.found(scene),
        "details": list(picture.details),
        "selected": inspector.selected(scene, picture),
        "findings": guarded(_findings, scene),
        "notes": inspector.notes(scene, picture),
        "dialog": guarded(_dialog, scene),
        "alerts": chart_area.alerts(scene),
    }


def dataset_picker(view: View) -> Component:
    """Return the top bar's list of datasets. On a profile it shows that one, which the other pages would open."""
    options = {entry.key: entry.title for entry in store.entries()}
    current = view.get(PROFILE) or view.get("dataset")
    if current not in options:
        options, current = {"": "Choose a dataset"} | options, ""
    return controls.select("Dataset", "dataset", options, current)


def guarded(build: Callable[[Scene], object], scene: Scene) -> object:
    """Return `build(scene)`, or a line that says why not, so that one region's failure spares the picture."""
    try:
        return build(scene)
    except ResultPending:
        return controls.hint("Working…")
    except Exception as error:
        return controls.hint(error_message(error))


def _toolbar(scene: Scene) -> list[Component]:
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


def _findings(scene: Scene) -> list[Component]:
    sections = [groups.section(scene), comparison.section(scene)]
    # A mere offer to keep groups gives way to the explanation.
    sections = sections if edits_of(scene).groups else sections[::-1]
    parts = [groups.keep_form(scene), *sections, resuming.other_work(scene)]
    return [part for part in parts if part is not None]


def _dialog(scene: Scene) -> Sequence[Component] | None:
    build = DIALOGS.get(scene.ui.get("dialog", ""))
    if build is None:
        return None
    title, body = build(scene)
    close = controls.button("", controls.shows(dialog=None), symbol="x-lg", hint="Close", kind="quiet")
    return [
        html.Header([html.H2(title, id="dialog-title"), close]),
        html.Div(list(body), className="tm-dialog-body"),
        # The page's own card lies under the window, out of reach.
        html.Div(chart_area.job_progress(), className="tm-making tm-job", role="status"),
    ]

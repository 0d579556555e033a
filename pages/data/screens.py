"""Which screen the address asks for."""

from dash import html
from dash.development.base_component import Component

from ...components.data.elements import ATTACH, IMPORT, KEY, PROFILE
from ...components.data.match_report import attach_screen
from ...components.data.preview import import_screen, unreadable_screen
from ...components.data.profile import damaged_screen, profile_screen
from ...components.data.start import start_screen
from ...components.widgets import controls
from ...data import readers
from ...data.arrays import Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.storage import store
from ...jobs.failures import error_message
from ..core.view import View
from ..saved.resuming import continue_card
from ..server.access import has_token
from .drafts import Draft, Drafts
from .statistics_card import statistics_card


def screen(view: View, drafts: Drafts) -> Component:
    """Return the start screen, an import's preview or a dataset's profile, as the address asks."""
    try:
        if view.get(IMPORT):
            draft = drafts.find(view)
            if view.get(ATTACH):
                return _attach(view, draft)
            return import_screen(
                draft.preview(), draft.path.name, [path.name for path in draft.files], draft.options
            )
        if key := view.get(PROFILE):
            return _profile(key)
    except Exception as error:
        if view.get(IMPORT):
            return unreadable_screen(error_message(error))
        return _start(view, error_message(error))
    return _start(view)


def attached(view: View, draft: Draft) -> tuple[Dataset, readers.Match]:
    """Return the dataset with the draft's attributes joined to it, and what matched."""
    dataset = store.get(view.get(PROFILE))
    return readers.attach(dataset, _side(view), draft.path, key=view.get(KEY) or None, **draft.options)


def _start(view: View, problem: str = "") -> Component:
    entries, current = store.entries(), view.get("dataset")
    if current and not problem:
        try:
            store.entry(current)
        except InputError as error:
            problem = str(error)
    alert = html.Div(
        [controls.icon("exclamation-triangle"), html.Span(problem)], className="tm-alert", role="alert"
    )
    return html.Div(
        [alert if problem else None, start_screen(entries, current, continue_card(), has_token=has_token())]
    )


def _profile(key: str) -> Component:
    entry = store.entry(key)
    try:
        dataset = store.get(key)
    except InputError as error:
        return damaged_screen(entry, str(error))
    return profile_screen(entry, dataset, statistics_card(key))


def _attach(view: View, draft: Draft) -> Component:
    before = store.get(view.get(PROFILE))
    outcome: tuple[Dataset, readers.Match] | InputError
    try:
        outcome = attached(view, draft)
    except InputError as error:
        outcome = error
    return attach_screen(draft.path.name, draft.preview(), before, _side(view), outcome, view.get(KEY))


def _side(view: View) -> Side:
    return "column" if view.get(ATTACH) == "column" else "row"

"""Which screen the address asks for."""

from contextlib import suppress
from functools import partial

from dash import html
from dash.development.base_component import Component

from ...components.data.elements import ATTACH, IMPORT, KEY, LABELS, ON, PROFILE, TIDY
from ...components.data.match_report import attach_screen
from ...components.data.preview import unreadable_screen
from ...components.data.profile import damaged_screen, profile_screen
from ...components.data.start import start_screen
from ...components.widgets import controls
from ...data import readers
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.storage import store
from ...jobs.failures import error_message
from ..core.view import View
from ..saved.resuming import continue_card
from ..server.access import has_token
from . import importing, replacing, tidying
from .drafts import Draft, Drafts
from .statistics_card import statistics_card


def screen(view: View, drafts: Drafts) -> Component:
    """Return the start screen, an import's preview or a dataset's profile, as the address asks."""
    try:
        if view.get(IMPORT):
            draft = drafts.find(view)
            attaching = view.get(ATTACH) and not replacing.is_asked(view)
            return _attach(view, draft) if attaching else importing.screen(view, draft)
        if key := view.get(PROFILE):
            return tidying.screen(view) if view.get(TIDY) else _profile(key)
    except Exception as error:
        if view.get(IMPORT):
            return unreadable_screen(error_message(error))
        return _start(view, error_message(error))
    return _start(view)


def attached(view: View, draft: Draft) -> tuple[Dataset, readers.Match]:
    """Return the dataset with the draft's attributes joined to it, and what matched."""
    dataset = store.get(view.get(PROFILE))
    join = partial(
        readers.attach_anywhere,
        dataset,
        draft.path,
        key=view.get(KEY) or None,
        labels=bool(view.get(LABELS)),
        **draft.options,
    )
    found = join(on=view.get(ON) or None)
    if view.get(ON) or found[1].on not in ("rows", "columns"):
        return found
    # Where both sides are numbered, the table fits either, so the button that was pressed decides.
    with suppress(InputError):
        asked = join(on=f"{view.get(ATTACH)}s")
        return asked if 2 * asked[1].matched >= min(found[1].matched, len(asked[1].values)) else found
    return found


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
    outcome: readers.Match | InputError
    try:
        outcome = attached(view, draft)[1]
    except InputError as error:
        outcome = error
    chosen = {name: view.get(name) for name in (ON, KEY, LABELS)}
    return attach_screen(draft.path.name, draft.preview(), store.get(view.get(PROFILE)), outcome, chosen)

"""Carrying on after a restart, and bringing back work that this address does not hold."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...components.widgets import controls
from ...data.about import counted
from ...data.errors import InputError
from ...data.storage import store, visits
from ...data.storage.groups_and_pins import UserEdits
from ...data.storage.recovery import recover_edits
from ...data.storage.workspace import full_address
from ..core.outcome import Action, Outcome
from ..core.registry import FIRST_PAGE, PAGE_TITLES
from ..core.scene import Scene
from ..core.view import View
from .editing import edits_of, store_edits
from .stored_views import restored_address, stored_address

_MOST_OFFERED = 3


def record_visit(scene: Scene) -> None:
    """Store this view as where the user left off, unless its address has problems."""
    if not scene.problems:
        visits.remember(
            scene.view.get("dataset"), scene.view.get("work"), stored_address(scene.view, scene.whole)
        )


def resume_address(key: str, path: str = "/") -> str:
    """Return the address of a dataset as it was left, with its latest work; on `path`, unless that is /."""
    view, visited = _last_view(key)
    if path not in ("/", view.path):
        return view.on_page(path).address
    return restored_address(view.address) if visited else view.address


def _last_view(key: str) -> tuple[View, bool]:
    """Return a dataset's last view as stored, with its latest work, and whether there was one."""
    earlier = visits.visits(key)
    edits = next((visit.edits_key for visit in earlier if visit.edits), "")
    return View.parse(full_address(earlier[0].view if earlier else _first_view(key), key, edits)), bool(
        earlier
    )


def _first_view(key: str) -> str:
    """Return the page that a dataset opens on: its own choice, or else the first."""
    with suppress(InputError):
        if (own := store.entry(key).header.about.defaults.get("page")) in PAGE_TITLES:
            return f"/{own}"
    return f"/{FIRST_PAGE}"


def continue_card() -> Component | None:
    """Return the data page's button to the last view of all, if its dataset is still there."""
    for visit in visits.visits():
        with suppress(InputError):
            entry, view = store.entry(visit.dataset), _last_view(visit.dataset)[0]
            facts = [
                entry.title,
                PAGE_TITLES.get(view.page, ""),
                _contents(recover_edits(view.get("work")).edits),
            ]
            words = [html.B("Continue where you left off"), html.Span(" · ".join(filter(None, facts)))]
            opens: dict[str, Any] = {"data-open": visit.dataset}
            return html.Button([controls.icon("clock-history"), *words], className="tm-continue", **opens)
    return None


def other_work(scene: Scene) -> Component | None:
    """Return offers to bring back groups and pins: from another tab, an undo, or before a plain link was opened."""
    here, offers = edits_of(scene), []
    for visit in visits.visits(scene.view.get("dataset")):
        if more := _lacking(here, visit.edits):
            here = _merged(here, more)
            back = controls.button("Bring back", controls.does("merge-work", key=visit.edits_key))
            drop = controls.button("Forget", controls.does("forget-work", key=visit.edits_key), kind="quiet")
            names = ", ".join(dict.fromkeys([*(k.name for k in more.groups), *(p.title for p in more.pins)]))
            offers.append(
                [
                    controls.hint(f"{_contents(more)}: {names[:120]}"),
                    html.Div([back, drop], className="tm-row"),
                ]
            )
    parts = [part for offer in offers[:_MOST_OFFERED] for part in offer]
    return controls.section("Your other work on this data", *parts) if parts else None


def _contents(edits: UserEdits) -> str:
    sizes = {"groups": len({group.name for group in edits.groups}), "pinned views": len(edits.pins)}
    return " and ".join(counted(size, noun) for noun, size in sizes.items() if size)


def _lacking(here: UserEdits, there: UserEdits) -> UserEdits:
    """Return the groups and pins of `there` that `here` lacks. Groups match by members: a merge may rename one."""
    members = {(group.side, group.members) for group in here.groups}
    return UserEdits(
        tuple(k for k in there.groups if (k.side, k.members) not in members), (there - here).pins
    )


def _merged(here: UserEdits, more: UserEdits) -> UserEdits:
    groups = list(here.groups)
    for each in more.groups:
        while any((other.name, other.side) == (each.name, each.side) for other in groups):
            each = replace(each, name=f"{each.name}′")
        groups.append(each)
    return UserEdits(tuple(groups), here.pins + more.pins)


def _merge(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    more = _lacking(edits_of(scene), recover_edits(arguments["key"]).edits)
    return store_edits(
        scene, _merged(edits_of(scene), more), f"Brought back {_contents(more) or 'nothing new'}."
    )


def _forget(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    visits.forget(scene.view.get("dataset"), arguments["key"])
    return Outcome()


ACTIONS: dict[str, Action] = {"merge-work": _merge, "forget-work": _forget}

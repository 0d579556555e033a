"""Keeping a selection as a named group, and a method's groups as an attribute."""

import itertools
from collections.abc import Mapping

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...components.color.color_by import NEAR
from ...components.widgets import controls
from ...components.widgets.text_fields import text_field
from ...data.about import counted
from ...data.arrays import SIDES
from ...data.attributes import SCOPE_OF
from ...data.dataset import NAME_ATTRIBUTES
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from ...data.query.selection import Selection
from ...data.storage.groups_and_pins import SavedGroup, UserEdits, load_members, save_members
from ..core.gestures import select
from ..core.outcome import Action, Outcome
from ..core.registry import page_of, page_title
from ..core.scene import Scene
from ..core.view import View
from .editing import edits_of, store_edits
from .found_groups import found_groups

_REST = "Others"
_LONGEST_NAME = 60


def keep_form(scene: Scene) -> Component | None:
    """Return the field and button that save the selection as a group."""
    if not scene.selection:
        return None
    field = text_field("Name of the group", "name", placeholder="Name it as a group", maxlength=_LONGEST_NAME)
    keep = controls.button(
        "Keep", controls.does("keep-group"), symbol="bookmark-plus", hint="Keep as a group"
    )
    # A new key empties the field once the group is kept.
    return html.Div(controls.form(field, keep), className="tm-keep tm-section", key=scene.view.get("work"))


def section(scene: Scene) -> Component | None:
    """Return the inspector's list of saved groups."""
    parts = [_entry(scene, group) for group in edits_of(scene).groups]
    if page_of(scene).groups is not None:
        words = "To colour, filter or compare by them on every page"
        parts.append(
            controls.button(
                "Keep this result’s groups", controls.does("keep-result"), symbol="tags", hint=words
            )
        )
    return controls.section("Your groups", *parts) if parts else None


def _entry(scene: Scene, group: SavedGroup) -> Component:
    key, which = _key(group), {"name": group.name, "side": group.side}
    color = f"color.{SCOPE_OF[group.side]}"

    def switch(param: str, symbol: str, hint: str) -> Component:
        on = scene.view.get(param) == key
        effect = controls.sets({param: None if on else key}) | controls.aria(pressed=on)
        return controls.button("", effect, symbol=symbol, hint=hint, kind="quiet")

    values = scene.whole.nodes(group.side)[group.name]
    noun = scene.whole.about.noun(group.side)
    size = (
        scene.whole.about.count(group.side, int((values != group.rest).sum()))
        if group.rest
        else f"{counted(values.nunique(), 'groups')} of {noun}"
    )
    words = [html.Span(group.name), html.Small(size)]
    pick = html.Button(
        words, className="name", title=f"Select {group.name}", **controls.does("select-group", **which)
    )
    buttons = [
        switch(color, "palette", f"Colour by {group.name}"),
        switch("facet", "grid", f"Compare by {group.name}"),
        controls.button(
            "",
            controls.does("drop-group", **which),
            symbol="trash3",
            hint=f"Delete {group.name}",
            kind="quiet",
        ),
    ]
    return html.Div(
        [pick if group.rest else html.Div(words, className="name"), *buttons], className="tm-kept"
    )


def _keep_group(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    chosen = {side: scene.dataset.nodes(side).index[scene.selection.of(side)].tolist() for side in SIDES}
    name = " ".join(arguments.get("name", "").split())[:_LONGEST_NAME] or _free_name(
        scene, "Group", numbered=True
    )
    if not scene.selection:
        raise InputError("Nothing is selected. Click or drag in the picture first.")
    if _is_taken(scene, name):
        raise InputError(f"The name {name!r} is in use. Give the group another.")
    origin = "was selected in the app"
    groups = [
        SavedGroup(name=name, side=side, members=save_members({name: ids}), rest=_REST, origin=origin)
        for side, ids in chosen.items()
        if ids
    ]
    return store_edits(
        scene,
        edits_of(scene).with_groups(*groups),
        f"Kept “{name}”. You can now colour, filter and compare by it.",
    )


def _keep_result(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    name = _free_name(scene, page_of(scene).group_name or f"{page_title(scene)} group")
    found, remark = found_groups(scene)
    origin = f"holds the groups found on the {page_title(scene)} page" + ", panel by panel" * scene.per_panel
    groups = [
        SavedGroup(
            name=_free_name(scene, f"{name} in {panel}") if panel else name,
            side=side,
            members=save_members(members),
            origin=origin,
        )
        for (side, panel), members in found.items()
    ]
    message = f"Kept as “{groups[0].name}”. You can now colour, filter and compare by it. {remark}"
    return store_edits(scene, edits_of(scene).with_groups(*groups), message.rstrip())


def _select_group(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    group = _find(scene, arguments)
    ids = [node for members in load_members(group).values() for node in members]
    chosen = Selection.on(group.side, np.flatnonzero(scene.dataset.nodes(group.side).index.isin(ids)))
    if not chosen:
        raise InputError(f"The filters leave none of “{group.name}”. Loosen or clear one.")
    return Outcome(changes=select(scene, chosen, add=bool(arguments.get("add"))))


def _drop_group(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    edits, group = edits_of(scene), _find(scene, arguments)
    for pin in edits.pins:
        if _uses(View.parse(pin.view), group):
            raise InputError(f"The pinned view “{pin.title}” uses “{group.name}”. Remove that pin first.")
    message = f"Deleted “{group.name}”. Undo brings it back."
    return store_edits(scene, edits - UserEdits((group,)), message, dict.fromkeys(_uses(scene.view, group)))


def _uses(view: View, group: SavedGroup) -> list[str]:
    """Return the view's parameters that filter, compare or colour by the group."""
    key = _key(group)
    return [
        name
        for name, values in view.params.items()
        if name.partition(".")[2] == key or any(value.removeprefix(NEAR) == key for value in values)
    ]


def _key(group: SavedGroup) -> str:
    return f"{SCOPE_OF[group.side]}.{group.name}"


def _find(scene: Scene, arguments: Mapping[str, str]) -> SavedGroup:
    for group in edits_of(scene).groups:
        if (group.name, group.side) == (arguments["name"], arguments["side"]):
            return group
    raise InputError(f"The group {arguments['name']!r} is gone. Undo brings it back.")


def _is_taken(scene: Scene, name: str) -> bool:
    taken = [*scene.whole.rows.columns, *scene.whole.columns.columns, *NAME_ATTRIBUTES, _REST, NO_VALUE]
    return name.casefold() in map(str.casefold, taken)


def _free_name(scene: Scene, stem: str, *, numbered: bool = False) -> str:
    names = (f"{stem} {number}" if numbered or number > 1 else stem for number in itertools.count(1))
    return next(name for name in names if not _is_taken(scene, name))


ACTIONS: dict[str, Action] = {
    "keep-group": _keep_group,
    "keep-result": _keep_result,
    "select-group": _select_group,
    "drop-group": _drop_group,
}

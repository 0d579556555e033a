"""The Filter section: how much is left, a chip for each attribute, and the open attribute's chart."""

from dash import html
from dash.development.base_component import Component

from ...components.figure.text import capitalised
from ...components.widgets import controls
from ...components.widgets.distributions import histogram, value_bars
from ...data.about import counted
from ...data.arrays import Mask, entry_rows
from ...data.attributes import (
    SIDE_OF,
    Attribute,
    Scope,
    attributes,
    find_attribute,
    measure_names,
    scope_noun,
)
from ...data.dataset import Dataset
from ...data.query.filters import Filter
from ..core.build_scene import drops_unlinked
from ..core.scene import Scene
from ..core.view import without_filter, without_filters

_SCOPES: tuple[Scope, ...] = ("rows", "columns", "links")


def filter_section(scene: Scene) -> Component:
    """Return the sidebar's Filter section."""
    view = scene.view
    filtered = bool(view.filters or view.get("keep"))
    parts: list[Component | None] = [_scope(scene, scope) for scope in _SCOPES]
    if view.get("keep"):
        undo = controls.sets({"keep": None})
        parts.append(controls.button("Only a selection", undo, symbol="x-lg", hint="Remove this filter"))
    if filtered or scene.faceted:
        hidden = drops_unlinked(view, scene.whole)
        flip = controls.sets({"unlinked": "show" if hidden else "hide"})
        parts.append(controls.switch(f"Hide those left without {scene.whole.about.link_noun}", hidden, flip))
    clear = controls.button(
        "Clear", controls.sets(without_filters(view)), kind="quiet", hint="Clear all filters"
    )
    return controls.section("Filter", *parts, aside=clear if filtered else None)


def count_left(scene: Scene, scope: Scope) -> str:
    """Return how many rows, columns or links the filters leave, as in "12 of 18 women"."""
    left, everything = (_size(dataset, scope) for dataset in (scene.dataset, scene.whole))
    words = counted(everything, scope_noun(scene.whole, scope))
    return words if left == everything else f"{left:,} of {words}"


def _size(dataset: Dataset, scope: Scope) -> int:
    return dataset.biadjacency.nnz if scope == "links" else len(dataset.nodes(SIDE_OF[scope]))


def _scope(scene: Scene, scope: Scope) -> Component:
    offered = {key: one.name for key, one in attributes(scene.whole).items() if one.scope == scope}
    measures = measure_names(scene.whole, SIDE_OF[scope]) if scope in SIDE_OF else {}
    key, fold = scene.ui.get("filter", ""), f"{scope}:measures"
    unfolded = key == fold or key in measures
    in_use = {rule.key: measures[rule.key] for rule in scene.filters if rule.key in measures and not unfolded}
    chips = [_chip(scene, scope, *pair) for pair in (offered | in_use).items()]
    if measures:
        effect = controls.aria(expanded=unfolded) | controls.shows(filter=None if unfolded else fold)
        chips.append(
            html.Button(
                "measures…", className="tm-chip", title="Filter by strength, role or centrality", **effect
            )
        )
    rows = [chips, *[[_chip(scene, scope, *pair) for pair in measures.items()]] * unfolded]
    parts: list[Component] = [html.Div(row, className="tm-chips") for row in rows]
    if key in offered | measures:
        parts.append(
            controls.hint("Measuring…") if scene.waiting else _opened(scene, find_attribute(scene.whole, key))
        )
    return html.Div(
        [html.H3(count_left(scene, scope), className=f"tm-count {scope}"), *parts], className="tm-scope"
    )


def _chip(scene: Scene, scope: Scope, key: str, name: str) -> Component:
    rule, is_open = _rule(scene, key), scene.ui.get("filter") == key
    active = rule != Filter(key)
    return html.Button(
        rule.describe(scene.whole) if active else name,
        className="tm-chip active" if active else "tm-chip",
        title=f"Filter {scope_noun(scene.whole, scope)} by {name}",
        **controls.aria(expanded=is_open),
        **controls.shows(filter=None if is_open else key, find=None),
    )


def _opened(scene: Scene, attribute: Attribute) -> Component:
    rule, selected = _rule(scene, attribute.key), _selected(scene, attribute)
    if attribute.kind == "category":
        chart = value_bars(attribute, rule, selected, scene.ui.get("find", ""))
    else:
        chart = histogram(attribute, rule, selected)
    if rule != Filter(attribute.key):
        chart.append(
            controls.button("Remove this filter", controls.sets(without_filter(attribute.key)), kind="quiet")
        )
    named = controls.aria(label=capitalised(attribute.name))
    return html.Div(chart, className="tm-filter", role="group", key=attribute.key, **named)


def _rule(scene: Scene, key: str) -> Filter:
    return next((rule for rule in scene.filters if rule.key == key), Filter(key))


def _selected(scene: Scene, attribute: Attribute) -> Mask | None:
    """Return which of the attribute's values belong to the selection, or to its links."""
    whole, chosen = scene.whole, scene.part.outward(scene.selection)
    if attribute.scope != "links":
        side = SIDE_OF[attribute.scope]
        return chosen.mask(whole, side) if len(chosen.of(side)) else None
    if not chosen:
        return None
    links, records = whole.biadjacency, whole.records
    rows, columns = (records.rows, records.columns) if records else (entry_rows(links), links.indices)
    return chosen.mask(whole, "row")[rows] | chosen.mask(whole, "column")[columns]

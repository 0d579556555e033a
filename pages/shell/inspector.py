"""The right-hand panel: what was found by name, what is selected, and what is good to know."""

from collections.abc import Sequence

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...components.figure.picture import Picture
from ...components.figure.text import capitalised
from ...components.network.alike import most_alike_list, shared_list
from ...components.widgets import controls
from ...components.widgets.node_tables import MOST_IN_GRID, node_facts, node_grid, node_list, value_text
from ...data.arrays import SIDES, Ints, Side, other
from ...data.attributes import SCOPE_OF
from ...data.query.selection import Selection
from ..core.outcome import Dialog
from ..core.scene import Scene
from ..core.selecting import search

_LISTED = 6
_LISTED_FOR_ONE = 8


def found(scene: Scene) -> list[Component]:
    """Return the nodes that match the search field."""
    words = scene.ui.get("search", "").strip()
    if not words:
        return []
    hits = search(scene.dataset, words)
    if not hits:
        where = " among what the filters leave" if scene.dataset is not scene.whole else ""
        return [controls.hint(f"No name holds “{words}”{where}.")]
    lists = [_list(scene, side, hits.of(side)[:_LISTED]) for side in SIDES if len(hits.of(side))]
    every = controls.button(f"Select all {_sizes(scene, hits)}", controls.does("select-found", all="yes"))
    return [*lists, every] if len(hits) > 1 else lists


def selected(scene: Scene, picture: Picture) -> list[Component]:
    """Return the Selection section: one node's facts, or the leading ones of many."""
    chosen = scene.selection
    if not chosen:
        gestures = picture.gestures
        marks = gestures.traces or gestures.regions or gestures.annotations or scene.pending
        how = "Click or drag in the picture, or search above." if marks else "Search above to select by name."
        words = f"{how} Shift adds. A selection stays lit on every page."
        return [controls.section("Selection", controls.hint(words))]
    tools = [
        controls.button(
            "Grow", controls.does("grow"), symbol="bullseye", hint="Add all that these are linked to"
        ),
        controls.button(
            "Keep only", controls.does("keep-only"), symbol="funnel", hint="Filter to the selection"
        ),
    ]
    if len(chosen.rows) and len(chosen.columns):
        tools += [_one_side(scene, side) for side in SIDES]
    clear = controls.button(
        "Clear", controls.sets({"select": None}), kind="quiet", hint="Clear the selection"
    )
    body = _one_node(scene) if len(chosen) == 1 else _many_nodes(scene)
    return [
        controls.section("Selection", body[0], html.Div(tools, className="tm-row"), *body[1:], aside=clear)
    ]


def notes(scene: Scene, picture: Picture) -> list[Component]:
    """Return the dataset's and the picture's notes."""
    sentences = list(dict.fromkeys(picture.notes))
    look_for = scene.whole.about.look_for if not scene.selection else ""
    sections = [controls.section("What to look for", controls.hint(look_for))] if look_for else []
    if sentences:
        sections.append(controls.section("Good to know", *map(controls.hint, sentences)))
    if scene.whole.notes:
        summary = html.Summary(f"How the file was read ({len(scene.whole.notes)})")
        sections.append(
            html.Details([summary, *map(controls.hint, scene.whole.notes)], className="tm-section")
        )
    return sections


def table_dialog(scene: Scene, side: Side) -> Dialog:
    """Return the window that lists a side's selected nodes, or else those that the selection links to."""
    nodes = scene.selection.of(side)
    nodes = nodes if len(nodes) else scene.selection.neighbours(scene.dataset).of(side)
    more = [controls.hint(f"The first {MOST_IN_GRID:,} are listed.")] if len(nodes) > MOST_IN_GRID else []
    return scene.whole.about.count(side, len(nodes)), [node_grid(scene.dataset, side, nodes), *more]


def _one_node(scene: Scene) -> list[Component]:
    side: Side = "row" if len(scene.selection.rows) else "column"
    node = int(scene.selection.of(side)[0])
    links = scene.dataset.links_of(side)[[node]]
    weighted = bool((links.data != 1).any())
    order = np.argsort(-links.data, kind="stable")[:_LISTED_FOR_ONE]
    remarks = [value_text(weight) for weight in links.data[order]] if weighted else None
    # Baskets that only have their line's number are not worth listing.
    telling = weighted or not all(
        str(n).isdecimal() for n in scene.dataset.names(other(side))[links.indices[order]]
    )
    return [
        html.H3(scene.dataset.names(side)[node], className="tm-selected"),
        node_facts(scene.dataset, side, node),
        _head(f"Linked to {scene.whole.about.count(other(side), links.nnz)}", other(side), links.nnz > 0),
        *[_list(scene, other(side), links.indices[order], remarks)]
        * (telling or links.nnz <= _LISTED_FOR_ONE),
        *(most_alike_list(scene.dataset, side, node) if links.nnz else ()),
    ]


def _many_nodes(scene: Scene) -> list[Component]:
    parts: list[Component] = [html.H3(_sizes(scene, scene.selection), className="tm-selected")]
    listed = _LISTED // 2 if len(scene.selection.rows) and len(scene.selection.columns) else _LISTED
    for side in SIDES:
        nodes = scene.selection.of(side)
        if len(nodes):
            leading = nodes[np.argsort(-scene.dataset.degrees(side)[nodes], kind="stable")[:listed]]
            part = f": {listed} of {len(nodes):,}" if len(nodes) > listed else ""
            parts += [
                _head(capitalised(scene.whole.about.noun(side)) + part, side, True),
                _list(scene, side, leading),
            ]
        if len(nodes) == len(scene.selection) == 2:
            parts += shared_list(scene.dataset, side, nodes)
    return parts


def _one_side(scene: Scene, side: Side) -> Component:
    """Return the button that narrows the selection to one side."""
    return controls.button(f"Just the {scene.whole.about.noun(side)}", controls.does("one-side", side=side))


def _head(title: str, side: Side, table: bool) -> Component:
    opens = controls.shows(dialog=f"table-{side}")
    button = controls.button("Full table", opens, kind="quiet", hint="All of them, with their attributes")
    return html.Div([html.H4(title), button if table else None], className="tm-section-head")


def _list(scene: Scene, side: Side, nodes: Ints, remarks: Sequence[str] | None = None) -> Component:
    """Return a list of nodes, each with its remark, or else the value that it is coloured by."""
    key = scene.colors.get(side, "")
    if remarks is None and key.startswith(f"{SCOPE_OF[side]}."):
        remarks = [value_text(value) for value in scene.attribute(key).values.iloc[nodes]]
    return node_list(scene.dataset, side, nodes, remarks or [""] * len(nodes))


def _sizes(scene: Scene, chosen: Selection) -> str:
    return " and ".join(
        scene.whole.about.count(side, len(chosen.of(side))) for side in SIDES if len(chosen.of(side))
    )

"""One dataset's profile: its size, degrees, attributes and source, with renaming and deleting."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import dash_bootstrap_components as dbc
import numpy as np
from dash import html
from dash.development.base_component import Component

from ...data.about import singular
from ...data.arrays import SIDES, Side
from ...data.dataset import Dataset
from ...data.profile import profile
from ...data.storage.store import MAX_TITLE_LENGTH, Entry
from ..figure.text import capitalised, percent
from ..widgets import controls
from .attribute_table import attribute_table
from .degree_plot import degree_plot
from .elements import PROFILE, REPLACE, TIDY, asks, form, note_list, opens, panel, picture, uploads
from .thumbnail import MOST_LINKS
from .tidying import step_list


def profile_screen(entry: Entry, dataset: Dataset, statistics: Component) -> Component:
    """Build a dataset's profile screen."""
    overview = [
        html.Section([picture(entry), *_story(dataset)], className="tm-panel"),
        panel("Size", controls.facts(_size_facts(dataset))),
        panel("Structure", controls.facts(_structure_facts(dataset)), statistics),
    ]
    sides = [_side(dataset, side) for side in SIDES]
    return html.Div(
        [
            _head(entry),
            html.Div(overview, className="tm-overview"),
            html.Div(sides, className="tm-halves"),
            html.Div(_further(dataset), className="tm-halves"),
        ],
        className="tm-profile",
        key=f"profile {entry.key} {entry.modified}",
    )


def damaged_screen(entry: Entry, problem: str) -> Component:
    """Build the screen for a stored dataset that cannot be opened."""
    notice = controls.notice("This dataset cannot be opened", problem, symbol="exclamation-triangle")
    parts = [_head(replace(entry, problem=problem)), html.Div(notice, className="tm-centered")]
    return html.Div(parts, className="tm-profile", key="damaged")


def _head(entry: Entry) -> Component:
    back = controls.button("All datasets", controls.sets({PROFILE: None}), symbol="arrow-left", kind="quiet")
    why = "Rename, merge or roll up nodes; rename or remove attributes"
    tools = (
        []
        if entry.problem
        else [controls.button("Tidy", controls.sets({TIDY: "1"}), symbol="scissors", hint=why)]
    )
    if not entry.bundled and not entry.problem:
        box = dbc.Input(name="title", value=entry.title, size="sm", maxlength=MAX_TITLE_LENGTH)
        field = html.Label([html.Span("New name"), box], className="tm-field stacked")
        save = controls.button("Save the name", asks("rename", key=entry.key), kind="primary")
        tools.append(_popover("Rename", "pencil", form(field, save)))
        why = "Put a corrected file in its place, keeping its groups, pins and attributes"
        tools.append(controls.button("Replace", uploads(REPLACE), symbol="arrow-repeat", hint=why))
    if not entry.bundled:
        words = html.P("This removes it from twomode for good. The file that it came from is not touched.")
        confirm = controls.button("Delete for good", asks("delete", key=entry.key), kind="danger")
        tools.append(
            _popover(
                "Delete",
                "trash",
                form(words, controls.hint("Its groups and pins follow after 30 days."), confirm),
            )
        )
    if not entry.problem:
        tools.append(controls.button("Explore", opens(entry.key), symbol="arrow-right", kind="primary"))
    return html.Div(
        [back, html.H2(entry.title), html.Div(tools, className="tm-row")], className="tm-screen-head"
    )


def _popover(label: str, symbol: str, content: Component) -> Component:
    summary = html.Summary([controls.icon(symbol), label], className="tm-button")
    return html.Details([summary, content], className="tm-popover")


def _story(dataset: Dataset) -> list[Component]:
    about = dataset.about
    reading = f"{capitalised(about.row_noun)} are along the top, and {about.column_noun} along the bottom."
    reading += f" A sample of {MOST_LINKS:,} {about.link_noun} is drawn." * (
        dataset.biadjacency.nnz > MOST_LINKS
    )
    return [html.P(about.description)] * bool(about.description) + [controls.hint(reading)]


def _size_facts(dataset: Dataset) -> dict[str, str]:
    about, known, weights = dataset.about, profile(dataset), dataset.biadjacency.data
    gaps = dataset.missing.nnz
    facts = [
        (capitalised(about.row_noun), f"{len(dataset.rows):,}"),
        (capitalised(about.column_noun), f"{len(dataset.columns):,}"),
        (capitalised(about.link_noun), f"{len(weights):,}"),
        ("Connectance", f"{percent(known.density)} of {'known' if gaps else 'all'} cells are filled"),
        ("Missing cells", f"{gaps:,} ({percent(known.missing_share)})" if gaps else "none"),
        ("Weights", f"{weights.min():,.6g} to {weights.max():,.6g}" if (weights != 1).any() else "none"),
    ]
    # Both sides may go by one name.
    return {name + " " * position: value for position, (name, value) in enumerate(facts)}


def _structure_facts(dataset: Dataset) -> Mapping[str, str]:
    known = profile(dataset)
    pieces = f"{known.components:,}"
    if known.components > 1:
        pieces += f"; the largest holds {percent(known.largest_share)}"
    alone = {side: int(np.count_nonzero(dataset.degrees(side) == 0)) for side in SIDES}
    unlinked = " and ".join(dataset.about.count(side, count) for side, count in alone.items() if count)
    return {"Separate parts": pieces, "Without links": unlinked or "none"}


def _side(dataset: Dataset, side: Side) -> Component:
    about, nodes = dataset.about, dataset.nodes(side)
    attach = controls.button(
        "Attach a table", uploads(side), symbol="paperclip", hint=f"Attributes of {about.noun(side)}"
    )
    one = singular(about.noun(side))
    nothing = controls.hint(
        f"No attributes yet. Attach a table with a line for each {one}, to filter, colour and compare by its columns."
    )
    plot = degree_plot(dataset.degrees(side), about.noun(side), about.link_noun)
    table = attribute_table(nodes) if len(nodes.columns) else nothing
    return panel(capitalised(about.count(side, len(nodes))), plot, table, aside=attach, kind=f"side-{side}")


def _further(dataset: Dataset) -> list[Any]:
    about, panels = dataset.about, []
    if dataset.records is not None and len(dataset.records.attributes.columns):
        attach = controls.button(
            "Attach a table", uploads("link"), symbol="paperclip", hint="About the sites or periods"
        )
        table = attribute_table(dataset.records.attributes, counts=False)
        more = controls.hint("To add a treatment, attach a table with a line for each site or period.")
        panels.append(panel(f"Attributes of {about.link_noun}", table, more, aside=attach, kind="side-link"))
    if about.steps:
        panels.append(panel("How it was made", step_list(about.steps)))
    if dataset.notes:
        panels.append(panel("Notes from reading", note_list(dataset.notes)))
    if credits := {name: text for name, text in (("Source", about.source), ("Terms", about.terms)) if text}:
        panels.append(panel("Source and terms", controls.facts(credits)))
    return panels

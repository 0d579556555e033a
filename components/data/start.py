"""The start screen: the user's own data on the left, examples and downloads on the right."""

from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from ...algorithms.registry import PAGES
from ...data.downloads import OFFERS, Offer
from ...data.limits import MAX_UPLOAD_BYTES
from ...data.storage.store import Entry
from ..widgets import controls
from .elements import NEEDS_TOKEN, PROFILE, asks, form, opens, picture, size_in_words, uploads
from .help import primer

_BIFOLD_PAPERS_CONGRESS = 112


def start_screen(
    entries: Sequence[Entry], current: str, resume: Component | None, *, has_token: bool
) -> Component:
    """Build the start screen: the questions, the drop zone, stored datasets, examples and downloads."""
    own = [_own_card(entry, current) for entry in entries if not entry.bundled]
    examples = [_example_card(entry, current) for entry in entries if entry.bundled]
    nothing = controls.hint("What you open is kept here, on this computer. Nothing is sent anywhere.")
    left = [
        _group("Open your own data", _drop_zone(), _path_form(has_token), primer(unfolded=not own)),
        _group("Your datasets", resume, html.Div(own or nothing, className="tm-own", id="own-datasets")),
    ]
    right = [
        _group("Or start with an example", html.Div(examples, className="tm-cards", id="examples")),
        _group(
            "Download the papers’ own data",
            html.Div([_offer(*pair) for pair in OFFERS.items()], className="tm-cards"),
        ),
    ]
    questions = _questions(next((entry for entry in entries if entry.key == current), None))
    return html.Div([questions, html.Div(left), html.Div(right)], className="tm-start", key="start")


def _questions(current: Entry | None) -> Component:
    """Return a button for each page, which opens it on the current dataset, or else on an example that suits it."""
    buttons = [
        html.Button(
            [html.Span(method.question), html.B(method.title)],
            **opens(current.key if current else method.example, name),
        )
        for name, method in PAGES.items()
    ]
    title = (
        f"What do you want to find out about “{current.title}”?"
        if current
        else "What do you want to find out?"
    )
    return _group(title, html.Div(buttons, id="questions"))


def _group(title: str, *children: Component | None) -> Component:
    return html.Section([html.H2(title), *children], className="tm-group")


def _drop_zone() -> Component:
    paste: dict[str, Any] = {"data-paste": ""}
    buttons = [
        controls.button("Choose a file", uploads(), symbol="folder2-open", kind="primary"),
        controls.button("Paste cells", paste, symbol="clipboard", hint="Copy cells in a spreadsheet first"),
    ]
    formats = "Excel, CSV, R, Stata, JSON, BIOM, RIS, Web of Science, Pajek, GraphML, zip and more"
    return html.Div(
        [
            html.Img(src="/assets/logo.svg", alt=""),
            html.Strong("Drop a file here, or several"),
            html.P("Any table or list of who is linked to what."),
            html.Div(buttons, className="tm-row"),
            controls.hint(f"{formats}. Up to {MAX_UPLOAD_BYTES // 1024**2} MB."),
        ],
        className="tm-drop",
    )


def _path_form(has_token: bool) -> Component:
    if not has_token:
        return controls.hint(NEEDS_TOKEN)
    box = dbc.Input(
        name="path", size="sm", placeholder="Or a file’s path, for larger files", autocomplete="off"
    )
    label = html.Label([html.Span("Path of a file", className="visually-hidden"), box])
    return form(label, controls.button("Read", asks("path")), kind="inline")


def _card_parts(entry: Entry, current: str) -> tuple[Component, Component]:
    """Return a card's title, whose button covers the whole card, and its Profile button."""
    here = controls.aria(current=entry.key == current)
    effect = controls.sets({PROFILE: entry.key}) if entry.problem else opens(entry.key)
    title = html.H3(html.Button(entry.title, title=entry.title, className="tm-card-link", **effect, **here))
    profile = controls.button(
        "Profile",
        controls.sets({PROFILE: entry.key}),
        kind="quiet",
        hint=f"Facts and attributes of {entry.title}",
    )
    return title, profile


def _example_card(entry: Entry, current: str) -> Component:
    header, about = entry.header, entry.header.about
    title, profile = _card_parts(entry, current)
    return html.Article(
        [
            picture(entry),
            title,
            html.P(size_in_words(about, header.rows, header.columns), className="tm-size"),
            html.P(about.description),
            html.P([html.B("Look for: "), about.look_for], className="tm-hint"),
            profile,
        ],
        className="tm-card example",
    )


def _own_card(entry: Entry, current: str) -> Component:
    header = entry.header
    size = "Cannot be opened" if entry.problem else size_in_words(header.about, header.rows, header.columns)
    title, profile = _card_parts(entry, current)
    image = controls.icon("exclamation-triangle") if entry.problem else picture(entry)
    words = html.Div([title, html.P(size, className="tm-size", title=size)])
    return html.Article([image, words, profile], className="tm-card small", key=entry.key)


def _offer(name: str, offer: Offer) -> Component:
    choices = [{"label": label, "value": value} for value, label in offer.variants.items()]
    fields = []
    if len(choices) > 1:
        variant = dbc.Select(options=choices, value=choices[0]["value"], name="variant", size="sm")
        fields.append(html.Label([html.Span(f"{offer.title}: which", className="visually-hidden"), variant]))
    if offer.numbered:
        number = dbc.Input(value=str(_BIFOLD_PAPERS_CONGRESS), name="number", size="sm", autocomplete="off")
        fields.append(
            html.Label([html.Span("Number of the Congress, or a range", className="visually-hidden"), number])
        )
    effect = asks("download", name=name, variant=choices[0]["value"])
    start = controls.button("Download", effect, symbol="download", hint=f"From {offer.host}")
    return html.Article(
        [
            html.H3(offer.title),
            html.P(offer.description),
            html.P(f"From {offer.host}. {offer.terms}", className="tm-hint"),
            form(*fields, start, kind="inline"),
        ],
        className="tm-card offer",
        id=f"offer-{name}",
    )

"""What surrounds the picture: chart tabs, facet pages, the caption, messages and the page's help."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from ...algorithms.registry import PAGES
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...jobs.failures import error_message
from ..core.outcome import Dialog
from ..core.registry import find_page, page_of, page_title
from ..core.scene import NothingLeft, Scene
from ..core.view import without_filters
from .filter_panel import count_left


def tabs(scene: Scene) -> list[Component]:
    """Return a button for each of the page's charts."""
    page = find_page(scene.view.page)
    usual = page.opens_on(scene.whole) if page.opens_on else page.charts[0].name
    return [
        html.Button(
            chart.title,
            **controls.aria(pressed=chart is scene.chart),
            **controls.sets({scene.param("chart"): None if chart.name == usual else chart.name}),
        )
        for chart in page.charts
    ]


def pager(scene: Scene) -> list[Component]:
    """Return the buttons that turn the page of panels, if there are several."""
    facets = scene.facets
    if facets.pages == 1:
        return []

    def step(page: int, symbol: str, hint: str) -> Component:
        turn = controls.sets({"facet.page": str(page)})
        return controls.button("", turn, symbol=symbol, hint=hint, disabled=not 1 <= page <= facets.pages)

    return [
        step(facets.page - 1, "chevron-left", "Earlier panels"),
        html.Span(f"{facets.total:,} panels, page {facets.page} of {facets.pages:,}"),
        step(facets.page + 1, "chevron-right", "Later panels"),
    ]


def caption(picture: Picture) -> list[Component]:
    """Return the sentences under the picture."""
    return [
        html.P(words, className=kind)
        for kind, words in (("reading", picture.reading), ("fit", picture.fit))
        if words
    ]


def alerts(scene: Scene) -> list[Component]:
    """Return an alert for each part of the address that could not be used."""
    return [
        html.Div(
            [
                controls.icon("exclamation-triangle"),
                html.Span(words),
                controls.button("Dismiss", controls.sets(cure)),
            ],
            className="tm-alert",
            role="alert",
        )
        for words, cure in scene.problems.items()
    ]


def failure(scene: Scene, error: Exception) -> Component:
    """Return the notice that stands in place of a picture that could not be drawn."""
    clear = controls.button("Clear the filters", controls.sets(without_filters(scene.view)), kind="primary")
    if isinstance(error, NothingLeft):
        left = f"{count_left(scene, 'rows')}, {count_left(scene, 'columns')} and {count_left(scene, 'links')}"
        return controls.notice(
            "The filters leave nothing to draw", f"They keep {left}.", clear, symbol="funnel"
        )
    again = controls.button("Try again", {"data-job": "retry"})
    return controls.notice(
        "This picture could not be drawn", error_message(error), again, symbol="exclamation-triangle"
    )


def unusable_address(reason: str) -> Component:
    """Return the notice for an address whose page or dataset does not exist."""
    link: dict[str, Any] = {"data-page": "/"}
    choose = html.A("Choose a dataset", href="/", className="tm-button primary", **link)
    return controls.notice("This view cannot be opened", reason, choose, symbol="signpost")


def duration(seconds: float) -> str:
    """Return an estimate of time in round words."""
    return f"{max(round(seconds, -1), 5):.0f} seconds" if seconds < 90 else f"{seconds / 60:.0f} minutes"


def job_progress() -> list[Component]:
    """Return a job's stage, Cancel and bar, which `assets/core/jobs.js` keeps current."""
    line = [html.Span(className="tm-job-stage"), controls.button("Cancel", {"data-job": "cancel"})]
    bar = html.Progress(className="tm-job-bar", max=1, **controls.aria(label="Progress"))
    return [html.Div(line, className="tm-row"), bar]


def long_job(seconds: float) -> Component:
    """Return the notice that offers a slow job behind a Compute button."""
    start = controls.button("Compute", {"data-job": "approve"}, kind="primary")
    words = "You can cancel at any time, and the result is kept. A filter makes it quicker."
    return controls.notice(
        f"This will take about {duration(seconds)}", words, start, symbol="hourglass-split"
    )


def long_rest(seconds: float) -> list[Component]:
    """Return the same offer for the row of controls, which leaves a picture in sight that only lacks a part."""
    start = controls.button("Compute", {"data-job": "approve"}, kind="primary")
    words = html.Span(f"The rest of this picture will take about {duration(seconds)}.", role="status")
    return [words, start]


def help_dialog(scene: Scene) -> Dialog:
    """Return the window on how to read the page, with the keys."""
    page = page_of(scene)
    keys = {
        "Click, drag": "select; with Shift, add to the selection",
        "Scroll": "zoom, which shows more names",
        "Arrows": "in the picture, go from mark to mark; with Shift, move or turn the map",
        "Enter, O": "select that mark; open it, as a double-click does",
        "+, −, 0": "zoom in, zoom out, show everything",
        "Esc": "clear the selection",
        "/": "search by name",
        "Ctrl+Z, Ctrl+Y": "undo, redo",
    }
    parts = [
        html.P(PAGES[scene.view.page].question, className="lead"),
        *map(html.P, page.help),
        controls.facts(keys),
    ]
    return f"How to read {page_title(scene)}", [*parts, controls.hint(page.citation)]

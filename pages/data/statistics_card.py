"""A dataset's statistics on the data page."""

import threading
from typing import Any

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ...algorithms import statistics
from ...components.data.elements import opens
from ...components.statistics.measures import mean_degrees, module_count
from ...components.widgets import controls
from ...data.about import counted
from ...data.errors import InputError
from ...data.progress import silent
from ...data.storage import store
from ...jobs.runner import Runner
from ...jobs.tasks import Task

_ID = "statistics-card"
# Beyond this the wait needs progress and Cancel, which the Statistics page has.
_MOST_LINKS = 2_000_000


def statistics_card(key: str) -> Component:
    """Return an empty card, which a callback fills once it is on screen."""
    return html.Div(
        [dcc.Store(id=f"{_ID}-dataset", data=key), html.Div(controls.hint("Measuring…"), id=_ID)], key=key
    )


def register(app: Dash) -> None:
    """Add the callback that fills the card."""
    runner: Runner = app.server.extensions["runner"]
    app.callback(Output(_ID, "children"), Input(f"{_ID}-dataset", "data"))(lambda key: _filled(runner, key))


def _filled(runner: Runner, key: str) -> list[Component]:
    more = controls.button("Compare with chance, or by group", opens(key, "statistics"), symbol="bar-chart")
    try:
        return [_measures(runner, key), html.Div(more, className="tm-row")]
    except InputError as error:
        return [controls.hint(str(error)), html.Div(more, className="tm-row")]


def _measures(runner: Runner, key: str) -> Component:
    task = Task(statistics.describe, store.get(key))
    if runner.cache.get(task) is None:
        if task.dataset.biadjacency.nnz > _MOST_LINKS:
            raise InputError("At this size, nestedness and modularity are left to the Statistics page.")
        failures = runner.run([task], silent, threading.Event())
        if runner.cache.get(task) is None:
            raise InputError(
                failures.get(task.key, "The statistics could not be kept. Free some disk space.")
            )
    found: Any = runner.cache.get(task)
    return controls.facts(
        {
            "Mean degree": ", ".join(mean_degrees(task.dataset)),
            "Nestedness (NODF)": f"{found.nodf:.1f} of 100",
            "Modularity (Barber’s Q)": f"{found.modularity:.3f}, with {counted(module_count(found), 'modules')}",
        }
    )

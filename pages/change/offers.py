"""What every chart of the page shares: its caveats, and the buttons that lead to a better comparison."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps

from dash import html
from dash.development.base_component import Component

from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.attributes import attributes
from ...data.errors import InputError
from ...data.query.series import Series
from ..core.scene import Scene
from .panel_attributes import two_groups
from .panels import caveats, proposed, series_of, split


def comparing(draw: Callable[[Scene, Series], Picture]) -> Callable[[Scene], Picture]:
    """Wrap a chart: it is drawn only with panels to compare, and gets the series' caveats."""

    @wraps(draw)
    def drawn(scene: Scene) -> Picture:
        series = series_of(scene)
        notes = caveats(scene)
        if len(series.panels) < 2:
            words = f"{notes[-1]} Choose another attribute, shorter periods or a looser filter."
            if not series.by:
                words = (
                    "This data names no sites or periods. Open a file for each together on the Data page, or "
                    "choose under Compare by."
                )
            if scene.given is not None:
                raise InputError(words)
            return Picture(body=controls.notice("Nothing to compare yet", words, *_proposals(scene)))
        picture = draw(scene, series)
        picture.notes = [*notes, *picture.notes]
        picture.controls = picture.controls or _offers(scene)
        return picture

    return drawn


def _offers(scene: Scene) -> list[Component]:
    """Return the buttons to other panels, and to the test of a treatment, which pooling its sites would lose."""
    usual, tests = proposed(scene.whole)[:1], {}
    with suppress(InputError):
        sites = split(scene.dataset, tuple(usual), None)
        tests = {} if sites.ordered else two_groups(scene.dataset, sites)
    tests = {key: groups for key, groups in tests.items() if groups[2] != "the rest"}

    def button(key: str, label: str) -> Component:
        test = {
            scene.param("chart"): "panels",
            scene.param("grouping"): None if key == next(iter(tests)) else key,
        }
        pooled = {"facet": None, "facet2": None} if key.startswith(f"{scene.facet_keys[0]}=") else {}
        return controls.button(label, controls.sets(test | pooled))

    for key in tests:
        if key.startswith(f"{scene.facet_keys[0]}="):
            return [
                html.Span("These are pooled, so they cannot be tested."),
                button(key, f"Test {sites.name} by {sites.name}"),
            ]
    own = two_groups(scene.dataset, series_of(scene))
    offers: list[Component] = [
        button(key, f"Test {one[:16]} against {two[:16]}")
        for key, (_, one, two) in list(tests.items())[:2]
        if key in own and scene.chart.name != "panels"
    ]
    others = [] if scene.view.get("facet") else _proposals(scene, [key.partition("=")[0] for key in tests])
    return [*offers, *[html.Span("Or compare by")] * bool(others), *others]


def _proposals(scene: Scene, skip: Sequence[str] = ()) -> Sequence[Component]:
    keys = [key for key in proposed(scene.whole) if key not in (*scene.facet_keys, *skip)][:3]
    return [
        controls.button(attributes(scene.whole)[key].name[:16], controls.sets({"facet": key})) for key in keys
    ]

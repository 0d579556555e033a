"""The series that the page works on, and the settings that choose it and two of its panels."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps

from dash import html
from dash.development.base_component import Component

from ...algorithms.change import Comparison, SeriesResult
from ...algorithms.change.caveats import series_caveats
from ...components.figure.picture import Changes, Picture
from ...components.widgets import controls
from ...data.attributes import Attribute, attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.cutting import UNITS, Periods
from ...data.query.series import Series, likely_keys, split_series
from ..core.scene import Scene
from ..core.settings import Choice, Custom

_split, _likely = memoize(split_series), memoize(likely_keys)


def on(*charts: str) -> Callable[[Scene], bool]:
    """Return the `when` of a setting that belongs to those charts, and needs panels to compare."""
    return lambda scene: scene.chart.name in charts and len(names_of(scene)) > 1


def proposed(whole: Dataset) -> list[str]:
    """Return the attributes to compare by until the user chooses, best first."""
    own = whole.about.defaults.get("change.by", "")
    return list(dict.fromkeys([own] * (own in attributes(whole)) + _likely(whole)))


def _cut_attribute(scene: Scene) -> Attribute | None:
    attribute = attributes(scene.whole)[scene.facet_keys[-1]] if scene.facet_keys else None
    return attribute if attribute and attribute.kind != "category" else None


def _period_options(scene: Scene) -> dict[str, str]:
    if not (attribute := _cut_attribute(scene)):
        return {"": ""}
    if attribute.kind == "date":
        return {"": "decide for me"} | {unit: f"each {unit}" for unit in UNITS} | {"chosen": "chosen dates"}
    options = {"": f"each {attribute.name}"[:30]} | {str(n): f"{n} at a time" for n in (2, 3, 4, 5, 10)}
    if attribute.values.min() > 1000:
        options["decade"] = "each decade"
    return options | {"chosen": "chosen starts", "value": "equal values pooled"}


PERIODS = Choice("periods", "Periods", _period_options, when=lambda scene: bool(_cut_attribute(scene)))
STARTS = Custom(
    "starts",
    "Starts",
    lambda scene: controls.entry(
        "New periods start at", scene.param("starts"), scene.setting("starts"), placeholder="1959, 1963, 1990"
    ),
    when=lambda scene: periods_kind(scene) == "chosen",
)


def periods_kind(scene: Scene) -> str:
    """Return the choice under Periods. One that was made for another attribute is passed over."""
    return kind if (kind := scene.setting("periods")) in _period_options(scene) else ""


def periods_of(scene: Scene) -> Periods:
    """Return the `periods` of `compare`."""
    if (kind := periods_kind(scene)) == "chosen":
        return re.findall(r"[^\s,;]+", scene.setting("starts")) or None
    return int(kind) if kind.isdecimal() else kind or None


def series_of(scene: Scene) -> Series:
    """Return the panels. Raises InputError if they cannot be made."""
    if isinstance(scene.given, Comparison | SeriesResult):
        return scene.given._series
    periods = periods_of(scene)
    return _split(scene.dataset, scene.facet_keys, tuple(periods) if isinstance(periods, list) else periods)


def names_of(scene: Scene) -> list[str]:
    """Return the panels' names, or none if they cannot be made."""
    with suppress(InputError):
        return series_of(scene).names
    return []


def pair_of(scene: Scene, usual: int = 0) -> tuple[int, int]:
    """Return the two panels that are set against each other: by default the `usual` one and the next."""
    names = names_of(scene)
    if len(names) < 2:
        raise InputError("There are no two panels to set against each other. Choose another attribute.")
    a, b = (names.index(name) if name in names else None for name in map(scene.setting, "ab"))
    a = a if a is not None else usual if b is None else abs(b - 1)
    return a, b if b is not None and b != a else a + 1 if a + 1 < len(names) else a - 1


def opens(scene: Scene, chart: str) -> Callable[[int, int], Changes]:
    """Return what a click on two panels does: it shows them in that chart."""
    names, (a, b, tab) = names_of(scene), map(scene.param, ("a", "b", "chart"))
    return lambda first, second: {a: names[first], b: names[second], tab: chart}


def pair_controls(scene: Scene, pair: tuple[int, int]) -> list[Component]:
    """Return the lists that choose the two panels."""
    names = names_of(scene)
    return [
        html.Div(
            controls.select(label, scene.param(end), dict(zip(names, names, strict=True)), names[at]),
            className="change-pick",
        )
        for label, end, at in zip(("From", "to"), "ab", pair, strict=True)
    ]


def comparing(draw: Callable[[Scene, Series], Picture]) -> Callable[[Scene], Picture]:
    """Wrap a chart: it is drawn only with panels to compare, and gets the series' caveats."""

    @wraps(draw)
    def drawn(scene: Scene) -> Picture:
        series = series_of(scene)
        notes = series_caveats(scene.dataset, series)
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
        if not scene.view.get("facet") and not picture.controls and len(others := _proposals(scene)):
            picture.controls = [html.Span("Or compare by"), *others]
        return picture

    return drawn


def _proposals(scene: Scene) -> Sequence[Component]:
    keys = [key for key in proposed(scene.whole) if key not in scene.facet_keys][:3]
    return [
        controls.button(attributes(scene.whole)[key].name[:16], controls.sets({"facet": key})) for key in keys
    ]

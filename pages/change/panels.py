"""The series that the page works on, and the settings that choose it and two of its panels."""

import re
from collections.abc import Callable
from contextlib import suppress

from dash import html
from dash.development.base_component import Component

from ...algorithms.change import Comparison, SeriesResult
from ...algorithms.change.caveats import series_caveats
from ...components.figure.picture import Changes
from ...components.widgets import controls
from ...data.attributes import Attribute, attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.cutting import PLACE, TIME, UNITS, Periods
from ...data.query.series import Series, likely_keys, split_series
from ..core.scene import Scene
from ..core.settings import Choice, Custom
from .panel_attributes import panel_attributes

split, _likely = memoize(split_series), memoize(likely_keys)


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
    return split(scene.dataset, scene.facet_keys, tuple(periods) if isinstance(periods, list) else periods)


def names_of(scene: Scene) -> list[str]:
    """Return the panels' names, or none if they cannot be made."""
    with suppress(InputError):
        return series_of(scene).names
    return []


def unit_of(scene: Scene) -> str:
    """Return what one panel is, as in "each dot is one site". An attribute such as "cattle" is no such word."""
    series = series_of(scene)
    alike = [
        attributes(scene.dataset)[key].name
        for key, values in panel_attributes(scene.dataset, series).items()
        if len(set(values)) == len(values)
    ]
    nouns = (name for name in (series.name, *alike) if TIME.search(name) or PLACE.search(name))
    return next(nouns, f"value of {series.name}")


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


def caveats(scene: Scene) -> list[str]:
    """Return what to know about the panels, for this chart."""
    matching = scene.chart.name in ("turnover", "difference")
    return series_caveats(scene.dataset, series_of(scene), matching=matching)

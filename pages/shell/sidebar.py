"""The left-hand panel: filter, compare, colour, and the page's own settings."""

from dash import html
from dash.development.base_component import Component

from ...components.figure.text import capitalised
from ...components.widgets import controls
from ...data.attributes import SCOPE_OF, attributes, scope_noun
from ..core.build_scene import PLAIN, all_colors
from ..core.registry import page_of
from ..core.scene import Scene
from .filter_panel import filter_section

_ONE_MAP = "One result for all. Each panel shows its group in it."
_RECOMPUTE = "Each group gets a result of its own, matched to the others."


def sidebar(scene: Scene) -> dict[str, Component | None]:
    """Return the sidebar's sections by region, so that a change to one leaves the others alone."""
    return {
        "filters": filter_section(scene),
        "compare": _compare(scene),
        "colors": _colors(scene),
        "settings": _settings(scene),
    }


def _compare(scene: Scene) -> Component:
    if not scene.chart.facets:
        return controls.section("Compare by", controls.hint("This chart always shows all the data together."))
    known = attributes(scene.whole)
    options = {key: f"{a.name} ({scope_noun(scene.whole, a.scope)})" for key, a in known.items()}
    first, second = (key if key in known else "" for key in map(scene.view.get, ("facet", "facet2")))
    needed = bool(page_of(scene).own_facets and scene.facet_keys)
    first, choices = (scene.facet_keys[0], options) if needed else (first, {"": "nothing"} | options)
    parts = [_unlabelled(controls.select("Compare by", "facet", choices, first))]
    if first or second:
        others = {key: words for key, words in options.items() if key != first}
        parts.append(controls.select("and by", "facet2", {"": "nothing"} | others, second))
    if (first or second) and scene.chart.recompute:
        modes = [
            ("One map", not scene.recompute, controls.sets({"facet.mode": None})),
            ("Recompute", scene.recompute, controls.sets({"facet.mode": "recompute"})),
        ]
        parts += [
            controls.segments("How to compare", modes),
            controls.hint(_RECOMPUTE if scene.recompute else _ONE_MAP),
        ]
    return controls.section("Compare by", *parts)


def _unlabelled(field: Component) -> Component:
    """Hide a field's label from the eye, but not from screen readers."""
    return html.Div(field, className="tm-unlabelled")


def _colors(scene: Scene) -> Component | None:
    about = scene.whole.about
    sides = scene.chart.colors(scene) if callable(scene.chart.colors) else scene.chart.colors
    parts = [
        controls.select(
            capitalised(about.noun(side)),
            f"color.{SCOPE_OF[side]}",
            all_colors(scene, side),
            scene.colors[side] or PLAIN,
        )
        for side in sides
    ]
    if scene.chart.names:
        modes = {
            "auto": "those that fit",
            "rows": about.row_noun,
            "columns": about.column_noun,
            "none": "none",
        }
        parts.append(controls.select("Show names", "names", modes, scene.names))
    return controls.section("Colour" if scene.chart.colors else "Names", *parts) if parts else None


def _settings(scene: Scene) -> Component | None:
    groups: dict[str, list[Component]] = {"": []}
    for setting in page_of(scene).settings:
        if setting.when(scene):
            groups.setdefault(setting.group, []).append(setting.control(scene))
    folded = [
        html.Details([html.Summary(title), *parts], key=f"{scene.view.page} {title}")
        for title, parts in groups.items()
        if title
    ]
    changed = [
        name
        for name in scene.view.params
        if name.startswith(scene.param("")) and name != scene.param("chart")
    ]
    reset = controls.button(
        "Reset", controls.sets(dict.fromkeys(changed)), kind="quiet", hint="Reset these settings"
    )
    parts = [*groups[""], *folded]
    return controls.section("Settings", *parts, aside=reset if changed else None) if parts else None

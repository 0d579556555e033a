"""The settings of the drawing. With a level in focus, they apply to that level."""

import re
from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...components.multilevel import choices
from ...components.multilevel.details import DRAG
from ...components.multilevel.style import ALL_LINKS, FEW_LINKS, USUAL_LINKS, LevelStyle, NetworkStyle
from ...components.widgets import controls
from ..core.scene import Scene
from ..core.settings import Choice, Custom, Number
from .coarsening import SIZES
from .levels import chosen_level, on_network

_LOOK = "Look"


def _color(scene: Scene, name: str) -> str:
    if re.fullmatch(r"(#[0-9a-fA-F]{6})?", scene.setting(name)):
        return scene.setting(name)
    scene.report(f"{scene.setting(name)!r} is no colour. Give one like #2b7bba.", {scene.param(name): None})
    return ""


def _color_control(scene: Scene, name: str, label: str, usual: str) -> Component:
    chosen, param = _color(scene, name), scene.param(name)
    undo = controls.button(
        "", controls.sets({param: None}), symbol="x-lg", hint=f"Reset: {label}", kind="quiet"
    )
    field = controls.entry(label, param, chosen or usual, kind="color")
    return html.Div([field, undo if chosen else None], className="tm-color")


def _at(setting: Any, scene: Scene, level: int | None) -> Any:
    """Return a setting's copy for one level, which follows the general one until it is set."""
    return (
        setting
        if level is None
        else replace(setting, name=f"{setting.name}.{level}", default=setting.of(scene))
    )


def _look_control(scene: Scene) -> Component:
    focus = chosen_level(scene, "focus")
    suffix, theme = "" if focus is None else f".{focus}", scene.render.theme
    nodes, links = (
        [_at(setting, scene, focus).control(scene) for setting in part] for part in (NODE_LOOK, LINK_LOOK)
    )
    nodes.append(_color_control(scene, f"node-color{suffix}", "Node colour", theme.neutral))
    links.append(_color_control(scene, f"link-color{suffix}", "Link colour", theme.muted))
    scope = controls.hint("For all levels." if focus is None else f"For level {focus}, which is in focus.")
    background = _color_control(scene, "background", "Background", theme.paper)
    return html.Div([scope, *nodes, *links, background], className="tm-stack")


def _usual_links(scene: Scene) -> float:
    """Return how many links a node shows by default: all, where the overview cannot have many."""
    rows, columns = (
        min(count, size.of(scene)) for count, size in zip(scene.dataset.shape, SIZES, strict=True)
    )
    return ALL_LINKS if min(rows * columns, scene.dataset.biadjacency.nnz) <= FEW_LINKS else USUAL_LINKS


LAYOUT = Choice("layout", "Layout", choices.LAYOUT_WORDS, when=on_network)
LINKS = Number(
    "links",
    "Links shown for each node",
    _usual_links,
    0,
    ALL_LINKS,
    1,
    lambda n: "all" if n == ALL_LINKS else f"{n:g}",
    when=on_network,
)
RANK = Choice(
    "rank",
    "Show the links that are",
    {"surprise": "furthest above chance", "weight": "heaviest"},
    group=_LOOK,
    when=on_network,
)
NODE_LOOK = (
    Choice("size", "Node size", choices.SIZE_WORDS),
    Number("node-opacity", "Node opacity", 1, 0.1, 1, 0.05, "{:.0%}".format),
    Number("rotation", "Node rotation", 0, 0, 360, 15, "{:g}°".format),
)
LINK_LOOK = (
    Choice("link-by", "Link weight shows in", choices.LINK_WORDS),
    Number("link-width", "Link width", 1, 0.25, 4, 0.25, "{:g}×".format),
    Number("link-opacity", "Link opacity", 0.7, 0.05, 1, 0.05, "{:.0%}".format),
)
LOOK = Custom("look", "Look", _look_control, group=_LOOK, when=on_network)


def network_style(scene: Scene, levels: int) -> NetworkStyle:
    """Return the style that the settings give each of so many levels."""

    def of_level(level: int) -> LevelStyle:
        values = {
            one.name.replace("-", "_"): _at(one, scene, level).of(scene) for one in (*NODE_LOOK, *LINK_LOOK)
        }
        for part in ("node", "link"):
            values[f"{part}_color"] = _color(scene, f"{part}-color.{level}") or _color(scene, f"{part}-color")
        return LevelStyle(**values)

    return NetworkStyle(
        levels={level: of_level(level) for level in range(levels)},
        links_a_node=int(LINKS.of(scene)),
        heaviest=RANK.of(scene) == "weight",
        focus=chosen_level(scene, "focus"),
        drag_opens=scene.view.get(DRAG) == "open",
        background=_color(scene, "background"),
    )

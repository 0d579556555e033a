"""The Multilevel page: an overview of supernodes, which open on demand."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from ..algorithms.multilevel import CoarsenResult, coarsen
from ..algorithms.multilevel.settings import MOST_LEVELS
from ..algorithms.naming import name_groups
from ..components import controls
from ..components.multilevel import choices
from ..components.multilevel.arrangement import MOVED, OPEN
from ..components.multilevel.details import DRAG
from ..components.multilevel.exploration import Exploration
from ..components.multilevel.figure import network_picture
from ..components.multilevel.levels_chart import levels_picture
from ..components.multilevel.overview import Overview, aligned, overview_of
from ..components.multilevel.paragraph import methods_paragraph
from ..components.multilevel.snapshot import Snapshot
from ..components.multilevel.style import ALL_LINKS, LevelStyle, NetworkStyle
from ..components.picture import Picture
from ..components.text import capitalised
from ..data.arrays import SIDES, Side
from ..data.attributes import SCOPE_OF, attributes
from ..data.classes import Classes
from ..data.errors import InputError
from ..data.facets import Panel
from ..data.part import Part
from .frame.page import Chart, Page
from .frame.scene import Scene, Waiting
from .frame.settings import Choice, Custom, Number, Setting

_EXPLORE, _LOOK, _GUIDE, _MERGE = "Levels", "Look", "Pivots and attributes", "Advanced"
_FEW_LINKS = 120
_SECONDS_A_LINK = 4e-6


def _on_network(scene: Scene) -> bool:
    return scene.chart.name == "network"


def _top_level(scene: Scene) -> int:
    """0 until there is a result."""
    try:
        return len(scene.result().levels) - 1
    except (Waiting, InputError):
        return 0


def _levels(scene: Scene, usual: str) -> dict[str, str]:
    """A level in the address may belong to other settings or filters, and is then no fault."""
    return {"": usual} | {str(level): f"level {level}" for level in range(_top_level(scene), -1, -1)}


def _level(scene: Scene, name: str) -> int | None:
    return int(text) if (text := scene.setting(name)) and text in _levels(scene, "") else None


def _level_setting(name: str, label: str, usual: str, hint: str) -> Custom:
    def build(scene: Scene) -> Component:
        value = "" if (level := _level(scene, name)) is None else str(level)
        return controls.select(label, scene.param(name), _levels(scene, usual), value, hint=hint)

    return Custom(name, label, build, group=_EXPLORE, when=_on_network)


def _readable_size(scene: Scene, side: Side) -> int:
    return int(np.clip(round(1.5 * math.sqrt(len(scene.dataset.nodes(side)))), 6, 30))


def _fences(scene: Scene, side: Side) -> dict[str, str]:
    own = attributes(scene.whole).items()
    return {"": "nothing"} | {key: one.name for key, one in own if key.startswith(f"{SCOPE_OF[side]}.")}


def _side_settings(side: Side) -> tuple[Number, Choice, Number, Number]:
    def label(words: str) -> Callable[[Scene], str]:
        return lambda scene: capitalised(words.format(scene.whole.about.noun(side)))

    def merged(scene: Scene) -> bool:
        return LAYERS.of(scene) in ("both", SCOPE_OF[side])

    def can_fence(scene: Scene) -> bool:
        return merged(scene) and len(_fences(scene, side)) > 1

    scope, target, share = SCOPE_OF[side], "The target size", "The reduction factor, rf"
    size = Number(scope, label("groups of {}"), lambda s: _readable_size(s, side), 1, 100_000, 1, hint=target)
    fence = Choice(f"{scope}-within", label("never mix {} across"), lambda s: _fences(s, side), group=_GUIDE)
    reduction = Number(
        f"{scope}-reduction", label("share of {} that a level removes"), 0.5, 0.01, 0.5, hint=share
    )
    most = Number(f"{scope}-levels", label("most levels of {}"), MOST_LEVELS, 0, MOST_LEVELS, 1, hint="L")
    reduction, most = (replace(setting, group=_MERGE, when=merged) for setting in (reduction, most))
    return replace(size, when=merged), replace(fence, when=can_fence), reduction, most


def _pivots_control(scene: Scene) -> Component:
    param, pivots = scene.param("pivots"), scene.decode(scene.param("pivots"))
    use = controls.sets({param: scene.encode(scene.selection)})
    buttons = [controls.button("Use the selection", use, disabled=not scene.selection)]
    buttons += [controls.button("Clear", controls.sets({param: None}), kind="quiet")] if pivots else []
    names = [str(name) for side in SIDES for name in scene.dataset.names(side)[pivots.of(side)[:3]]]
    more = f" and {len(pivots) - len(names):,} more" if len(pivots) > len(names) else ""
    words = (
        f"Pivots: {'; '.join(names)}{more}"
        if pivots
        else "Select nodes, then make them pivots of the merging."
    )
    return html.Div([controls.hint(words), html.Div(buttons, className="tm-row")])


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
    """A setting of the look for one level, which follows the general one until it is set."""
    return (
        setting
        if level is None
        else replace(setting, name=f"{setting.name}.{level}", default=setting.of(scene))
    )


def _look_control(scene: Scene) -> Component:
    focus = _level(scene, "focus")
    suffix, theme = "" if focus is None else f".{focus}", scene.look.theme
    nodes, links = (
        [_at(setting, scene, focus).control(scene) for setting in part] for part in (NODE_LOOK, LINK_LOOK)
    )
    nodes.append(_color_control(scene, f"node-color{suffix}", "Node colour", theme.neutral))
    links.append(_color_control(scene, f"link-color{suffix}", "Link colour", theme.muted))
    scope = controls.hint("For all levels." if focus is None else f"For level {focus}, which is in focus.")
    background = _color_control(scene, "background", "Background", theme.paper)
    return html.Div([scope, *nodes, *links, background], className="tm-look")


def _usual_links(scene: Scene) -> float:
    unmerged = all(len(scene.dataset.nodes(side)) <= SIZES[axis].of(scene) for axis, side in enumerate(SIDES))
    return ALL_LINKS if unmerged and scene.dataset.biadjacency.nnz <= _FEW_LINKS else 2


def _uses(*matchings: str) -> Callable[[Scene], bool]:
    return lambda scene: MATCHING.of(scene) in matchings


def _sides(scene: Scene) -> dict[str, str]:
    about = scene.whole.about
    return {"both": "both sides", "rows": f"only {about.row_noun}", "columns": f"only {about.column_noun}"}


LAYOUT = Choice("layout", "Layout", choices.LAYOUT_WORDS, when=_on_network)
LINKS = Number(
    "links",
    "Links shown for each node",
    _usual_links,
    0,
    ALL_LINKS,
    1,
    lambda n: "all" if n == ALL_LINKS else f"{n:g}",
    when=_on_network,
)
STEP = Choice("step", "Open into", choices.STEP_WORDS, group=_EXPLORE, when=_on_network)
RANK = Choice(
    "rank",
    "Show the links that are",
    {"surprise": "furthest above chance", "weight": "heaviest"},
    group=_LOOK,
    when=_on_network,
)
NODE_LOOK = (
    Choice("size", "Node size", choices.SIZE_WORDS),
    Number("node-opacity", "Node opacity", 1, 0.1, 1, 0.05, "{:.0%}".format),
    Number("rotation", "Node rotation", 0, 0, 360, 15, "{:g}°".format),
)
LINK_LOOK = (
    Choice("link-by", "Link weight shows in", choices.LINK_WORDS),
    Number("link-width", "Link width", 1, 0.25, 4, 0.25, "{:g}×".format),
    Number("link-opacity", "Link opacity", 0.6, 0.05, 1, 0.05, "{:.0%}".format),
)
ROLE = Choice(
    "pivot-role",
    "Pivots",
    {"alone": "stay unmerged", "gather": "gather their like"},
    group=_GUIDE,
    when=lambda scene: bool(scene.setting("pivots")),
)
LAYERS = Choice("layers", "Merge", _sides, group=_MERGE, hint="The layers to coarsen")
MATCHING = Choice(
    "matching", "How to pick what merges", choices.MATCHING_WORDS, group=_MERGE, hint="The matching"
)
SIMILARITY = Choice(
    "similarity",
    "What makes nodes alike",
    choices.SIMILARITY_WORDS,
    group=_MERGE,
    when=_uses("greedy", "random_greedy", "label_propagation"),
)
ORDER = Choice(
    "order",
    "Visit nodes",
    {"random": "at random", "degree": "by degree"},
    group=_MERGE,
    when=_uses("random_greedy", "heavy_edge", "label_propagation"),
)
SIZES, FENCES, REDUCTIONS, MOST = zip(_side_settings("row"), _side_settings("column"), strict=True)
SETTINGS: list[Setting] = [
    *SIZES,
    LAYOUT,
    LINKS,
    _level_setting("level", "Start on", "the top level", "The level that the overview shows"),
    _level_setting("focus", "In focus", "all levels", "The level that clicks, drags and the look act on"),
    STEP,
    RANK,
    Custom("look", "Look", _look_control, group=_LOOK, when=_on_network),
    Custom("pivots", "Pivots", _pivots_control, group=_GUIDE),
    *(ROLE, *FENCES, MATCHING, SIMILARITY, ORDER, LAYERS, *REDUCTIONS, *MOST),
]


def _options(scene: Scene, part: Part) -> dict[str, Any]:
    """Only what differs from the defaults, so that the Python for a view stays short."""
    options: dict[str, Any] = {"min_nodes": tuple(int(size.of(scene)) for size in SIZES)}
    for name, pair, kind in (("reduction", REDUCTIONS, float), ("max_levels", MOST, int)):
        if any(one.of(scene) != one.default for one in pair):
            options[name] = tuple(kind(one.of(scene)) for one in pair)
    for choice in (MATCHING, SIMILARITY, ORDER, LAYERS, ROLE):
        if scene.setting(choice.name) and choice.when(scene):
            options[choice.name.replace("-", "_")] = choice.of(scene)
    pivots = scene.decode(scene.param("pivots"))
    for side, fence in zip(SIDES, FENCES, strict=True):
        nodes = part.positions(side) if isinstance(part, Panel) else np.arange(len(part.positions(side)))
        if len(own := np.intersect1d(pivots.of(side), nodes)):
            options[f"{side}_pivots"] = scene.dataset.nodes(side).index[own].tolist()
        if key := fence.of(scene):
            options[f"{side}s_within"] = scene.attribute(key).classes.codes[nodes]
    return options


def _style(scene: Scene, levels: int) -> NetworkStyle:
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
        focus=_level(scene, "focus"),
        drag_opens=scene.view.get(DRAG) == "open",
        background=_color(scene, "background"),
    )


def _start(scene: Scene, result: CoarsenResult) -> int:
    level, top = _level(scene, "level"), len(result.levels) - 1
    return top if level is None else min(level, top)


def _snapshot(scene: Scene, panel: Panel, whole: Overview, own: CoarsenResult | None) -> Snapshot:
    overview = whole
    if own is not None:
        overview = aligned(overview_of(panel.dataset, own, _start(scene, own), whole.layout), panel, whole)
    exploration = Exploration(overview, int(STEP.of(scene)), scene.view.all(OPEN), scene.view.all(MOVED))
    exploration.reveal(scene.selection if own is None else panel.inward(scene.selection))
    return Snapshot(exploration, panel, scene.selection, own=own is not None)


def _network(scene: Scene) -> Picture:
    each = scene.results() if scene.recompute else [None] * len(scene.panels)
    result = scene.result()
    whole = overview_of(scene.dataset, result, _start(scene, result), LAYOUT.of(scene))
    panels = [
        own if isinstance(own, InputError) else _snapshot(scene, panel, whole, own)
        for panel, own in zip(scene.panels, each, strict=True)
    ]
    return network_picture(scene, panels, _style(scene, len(result.levels)), result.notes)


def _hierarchy(scene: Scene) -> Picture:
    return levels_picture(scene, scene.result(), _start(scene, scene.result()))


def _groups(scene: Scene) -> dict[Side, Classes]:
    level = scene.result().levels[_start(scene, scene.result())]
    return {
        side: Classes(level.labels(side), name_groups(scene.dataset, side, level.labels(side)))
        for side in SIDES
    }


def _paragraph(scene: Scene) -> str:
    fences = {side: fence.of(scene).partition(".")[2] for side, fence in zip(SIDES, FENCES, strict=True)}
    return methods_paragraph(
        scene.result(), scene.whole.about, fences, choices.LAYOUT_WORDS[LAYOUT.of(scene)]
    )


PAGE = Page(
    name="multilevel",
    title="Multilevel",
    question="What is the shape of a network that is too large to draw, and what lies inside each part?",
    help=choices.HELP,
    citation="Fabbri, Valejo and de Oliveira, Visual analytics of large bipartite networks assisted by multilevel strategies.",
    method=coarsen,
    options=_options,
    charts=[
        Chart("network", "Network", _network),
        Chart("levels", "Levels", _hierarchy, facets=False, colors=(), names=False),
    ],
    paragraph=_paragraph,
    settings=SETTINGS,
    seconds=lambda scene, part: part.dataset.biadjacency.nnz * _SECONDS_A_LINK,
    groups=_groups,
)

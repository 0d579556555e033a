"""The settings of the coarsening, and the options that they make."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.multilevel.options import MOST_LEVELS
from ...components.figure.text import capitalised
from ...components.multilevel import choices
from ...components.widgets import controls
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, attributes
from ...data.query.facets import Panel
from ...data.query.part import Part
from ..core.scene import Scene
from ..core.settings import Choice, Custom, Number

_GUIDE, _MERGE = "Pivots and attributes", "Advanced"


def _readable_size(scene: Scene, side: Side) -> int:
    return int(np.clip(round(1.5 * math.sqrt(len(scene.dataset.nodes(side)))), 6, 30))


def _boundary_attributes(scene: Scene, side: Side) -> dict[str, str]:
    own = attributes(scene.whole).items()
    return {"": "nothing"} | {key: one.name for key, one in own if key.startswith(f"{SCOPE_OF[side]}.")}


def _side_settings(side: Side) -> tuple[Number, Choice, Number, Number]:
    def label(words: str) -> Callable[[Scene], str]:
        return lambda scene: capitalised(words.format(scene.whole.about.noun(side)))

    def merged(scene: Scene) -> bool:
        return LAYERS.of(scene) in ("both", SCOPE_OF[side])

    def has_attributes(scene: Scene) -> bool:
        return merged(scene) and len(_boundary_attributes(scene, side)) > 1

    scope, target, share = (
        SCOPE_OF[side],
        "Merging stops at about so many",
        "The paper’s reduction factor, rf",
    )
    size = Number(scope, label("groups of {}"), lambda s: _readable_size(s, side), 1, 100_000, 1, hint=target)
    within = Choice(
        f"{scope}-within", label("never mix {} across"), lambda s: _boundary_attributes(s, side), group=_GUIDE
    )
    reduction = Number(
        f"{scope}-reduction", label("share of {} that a level removes"), 0.5, 0.01, 0.5, hint=share
    )
    most = Number(
        f"{scope}-levels", label("most levels of {}"), MOST_LEVELS, 0, MOST_LEVELS, 1, hint="The paper’s L"
    )
    reduction, most = (replace(setting, group=_MERGE, when=merged) for setting in (reduction, most))
    return replace(size, when=merged), replace(within, when=has_attributes), reduction, most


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
    return html.Div([controls.hint(words), html.Div(buttons, className="tm-row")], className="tm-stack")


def _uses(*matchings: str) -> Callable[[Scene], bool]:
    return lambda scene: MATCHING.of(scene) in matchings


def _sides(scene: Scene) -> dict[str, str]:
    about = scene.whole.about
    return {"both": "both sides", "rows": f"only {about.row_noun}", "columns": f"only {about.column_noun}"}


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
_ROWS, _COLUMNS = _side_settings("row"), _side_settings("column")
SIZES, WITHIN = (_ROWS[0], _COLUMNS[0]), (_ROWS[1], _COLUMNS[1])
REDUCTIONS, MOST = (_ROWS[2], _COLUMNS[2]), (_ROWS[3], _COLUMNS[3])
PIVOTS = Custom("pivots", "Pivots", _pivots_control, group=_GUIDE)
FOLDED = (PIVOTS, ROLE, *WITHIN, MATCHING, SIMILARITY, ORDER, LAYERS, *REDUCTIONS, *MOST)


def coarsen_options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `coarsen` that differ from its defaults, so that the Python for a view stays short."""
    options: dict[str, Any] = {"min_nodes": tuple(int(size.of(scene)) for size in SIZES)}
    for name, pair, kind in (("reduction", REDUCTIONS, float), ("max_levels", MOST, int)):
        if any(one.of(scene) != one.default for one in pair):
            options[name] = tuple(kind(one.of(scene)) for one in pair)
    for choice in (MATCHING, SIMILARITY, ORDER, LAYERS, ROLE):
        if scene.setting(choice.name) and choice.when(scene):
            options[choice.name.replace("-", "_")] = choice.of(scene)
    pivots = scene.decode(scene.param("pivots"))
    for side, within in zip(SIDES, WITHIN, strict=True):
        nodes = part.positions(side) if isinstance(part, Panel) else np.arange(len(part.positions(side)))
        if len(own := np.intersect1d(pivots.of(side), nodes)):
            options[f"{side}_pivots"] = scene.dataset.nodes(side).index[own].tolist()
        if key := within.of(scene):
            options[f"{side}s_within"] = scene.attribute(key).combinations[nodes]
    return options

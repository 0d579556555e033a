"""The settings of the Statistics page."""

from dash.development.base_component import Component

from ...algorithms.statistics import Description
from ...algorithms.statistics.null_model import default_null, why_unfit
from ...components.bifold.sizes import EQUAL, size_choices
from ...components.widgets import controls
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, SIDE_OF
from ...data.dataset import Dataset
from ...data.weights import has_weights
from ..core.scene import Scene
from ..core.settings import Choice, Custom, Number, Toggle
from ..core.view import View

_NULLS = {"patefield": "totals (Patefield)", "vaznull": "links (vaznull)", "curveball": "degrees (curveball)"}
_ADVICE = {
    "patefield": "Each node keeps its total, but not its number of partners. The usual choice for H2′.",
    "vaznull": "As many links as in your data, with totals only about the same. Stricter: pick it for nestedness "
    "and modularity, or where many links cannot occur.",
    "curveball": "Each node keeps its number of partners, and weights play no part. For presence and absence, "
    "or weights that are not counts.",
}


def weighted(scene: Scene) -> bool:
    """Return whether the page uses the links' weights."""
    if scene.given is not None:
        return bool(scene.given.weighted)
    return has_weights(scene.whole.biadjacency) and WEIGHTS.of(scene)


def null_options(scene: Scene) -> dict[str, str | int]:
    """Return `null` and `null_samples` as `describe` takes them, or nothing if chance is not asked for."""
    if isinstance(scene.given, Description) and scene.given.null_samples:
        return {"null": scene.given.null, "null_samples": scene.given.null_samples}
    return {"null": NULL.of(scene), "null_samples": int(SAMPLES.of(scene))} if CHANCE.of(scene) else {}


def changed_defaults(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    """Return the earlier and the present default for the use of weights, where they differ."""
    differ = has_weights(whole.biadjacency) and view.get("statistics.chance") != "yes"
    return {"statistics.weights": ("no", "yes")} if differ else {}


def chosen_side(scene: Scene) -> Side:
    """Return the side that a chart of one side shows."""
    return SIDE_OF[SIDE.of(scene)]


def _of_whole(scene: Scene) -> bool:
    return scene.chart.name in ("measures", "table")


def _shuffling(scene: Scene) -> bool:
    return _of_whole(scene) and CHANCE.of(scene)


def _null_models(scene: Scene) -> dict[str, str]:
    usable = [null for null in _NULLS if weighted(scene) and not why_unfit(scene.dataset, null)]
    return {null: _NULLS[null] for null in usable or ["curveball"]}


class _Chance(Toggle):
    """A switch that spells out the use of weights, as an address with chance alone is from before they were used."""

    def control(self, scene: Scene) -> Component:
        changes = {scene.param(self.name): "no" if self.of(scene) else "yes"}
        if has_weights(scene.whole.biadjacency):
            changes[scene.param(WEIGHTS.name)] = "yes" if weighted(scene) else "no"
        return controls.switch(self._label(scene), self.of(scene), controls.sets(changes), hint=self.hint)


def _size(side: Side) -> Choice:
    return Choice(
        f"size.{SCOPE_OF[side]}",
        lambda scene: f"Size of {scene.whole.about.noun(side)}",
        lambda scene: {EQUAL: "all equal"} | size_choices(scene.whole, side),
        group="Marker size",
        when=lambda scene: scene.chart.name == "roles",
    )


CHANCE = _Chance("chance", "Compare with chance", hint="Shuffle the table many times", when=_of_whole)
WEIGHTS: Toggle = Toggle(
    "weights",
    "Use the weights",
    lambda scene: has_weights(scene.whole.biadjacency) and not CHANCE.of(scene),
    hint="Otherwise every link counts as 1",
    when=lambda scene: (
        has_weights(scene.whole.biadjacency) and scene.chart.name not in ("degrees", "sampling")
    ),
)
NULL = Choice(
    "null",
    "Keep the",
    _null_models,
    lambda scene: default_null(scene.dataset, weighted(scene)),
    hint="The null model",
    when=lambda scene: _shuffling(scene) and len(_null_models(scene)) > 1,
)
SAMPLES = Number(
    "samples", "Shuffled tables", 100, 50, 10_000, 1, when=_shuffling, hint="More gives a finer p"
)
SIDE = Choice(
    "side",
    lambda scene: "Show" if scene.chart.name == "nodes" else "Remove",
    lambda scene: {SCOPE_OF[side]: scene.whole.about.noun(side) for side in SIDES},
    lambda scene: (
        "columns"
        if scene.chart.name == "nodes" and len(scene.selection.columns) > len(scene.selection.rows)
        else "rows"
    ),
    when=lambda scene: scene.chart.name == "nodes" or (scene.chart.name == "robustness" and scene.faceted),
)
SIZES = {side: _size(side) for side in SIDES}
_NULL_ADVICE = Custom("advice", "", lambda scene: controls.hint(_ADVICE[NULL.of(scene)]), when=_shuffling)
SETTINGS = (SIDE, WEIGHTS, CHANCE, NULL, _NULL_ADVICE, SAMPLES, *SIZES.values())

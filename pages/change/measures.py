"""The measures of each panel, as the trends that two of the charts draw."""

from typing import Any

import numpy as np

from ...algorithms.change import Comparison
from ...algorithms.change.measures import PLAIN, WEIGHTED, Measured, measure_panels
from ...algorithms.change.relations import voting_measures
from ...components.change.trends import Curve, Trend
from ...components.color import palette
from ...components.color.color_by import attribute_colors, suggested_color
from ...components.figure.text import capitalised
from ...data.arrays import SIDES, Floats
from ...data.attributes import Attribute, attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from ...data.query.series import Series
from ...data.weights import has_weights
from ...jobs.tasks import Task
from ..core.scene import Scene
from ..core.settings import Choice, Number, Toggle
from .panels import on, series_of

TITLES = {
    "polarisation": ("Polarisation", "the gap in their shares of yes"),
    "cohesion": ("Cohesion", "1 if a group votes as one"),
    "links": ("Links", ""),
    "nodes": ("Nodes", ""),
    "connectance": ("Connectance", "cells filled"),
    "nodf": ("Nestedness", "NODF"),
    "modularity": ("Modularity", "Barber’s Q"),
    "h2": ("Specialisation", "H2′"),
    "weighted_nodf": ("Weighted nestedness", "NODF"),
    "weighted_modularity": ("Weighted modularity", "Q"),
    "generality": ("Generality", "partners of a column"),
    "vulnerability": ("Vulnerability", "partners of a row"),
    "linkage_density": ("Linkage density", ""),
    "shannon": ("Shannon diversity", ""),
    "evenness": ("Evenness", ""),
    "completeness": ("Completeness", "of sampling"),
}
_SECONDS_A_LINK = 1e-6


def _groups_by(scene: Scene) -> dict[str, Attribute]:
    """Return the attributes that can split the voters into groups, the usual one first."""
    usual = scene.whole.about.defaults.get("color.rows") or suggested_color(scene.whole, "row")
    found = [a for a in attributes(scene.whole).values() if a.scope == "rows" and a.kind == "category"]
    found = [
        a for a in found if a.key not in scene.facet_keys and 1 < a.values.nunique() <= len(a.values) / 2
    ]
    return {a.key: a for a in sorted(found, key=lambda a: a.key != usual)} if series_of(scene).votes else {}


def _group_names(scene: Scene, skip: str = "") -> dict[str, str]:
    labels = _groups_by(scene)[GROUPS.of(scene)].with_past.binning.labels
    return {label: label for label in labels if label not in (NO_VALUE, skip)}


def _available(scene: Scene) -> list[str]:
    weighted = WEIGHTED if measure_options(scene)["weighted"] else ()
    return [*["polarisation", "cohesion"] * bool(_groups_by(scene)), "nodes", "links", *PLAIN, *weighted]


def _on_votes(scene: Scene) -> bool:
    return on("trends")(scene) and bool(_groups_by(scene))


MEASURE = Choice(
    "measure",
    "Measure",
    lambda scene: (
        {"main": "the main ones", "all": "all"} | {name: TITLES[name][0] for name in _available(scene)}
    ),
    when=on("trends", "panels"),
)
GROUPS = Choice(
    "groups", "Groups by", lambda s: {k: a.name for k, a in _groups_by(s).items()}, when=_on_votes
)
ONE = Choice("one", "One group", _group_names, when=_on_votes)
TWO = Choice("two", "The other", lambda scene: _group_names(scene, ONE.of(scene)), when=_on_votes)
CHANCE = Toggle(
    "chance", "Compare with chance", hint="Shuffle each panel by its null model", when=on("trends")
)
SAMPLES = Number(
    "samples",
    "Shuffled tables",
    100,
    20,
    10_000,
    1,
    group="Advanced",
    when=lambda s: CHANCE.when(s) and CHANCE.of(s),
)


def measure_options(scene: Scene) -> dict[str, Any]:
    """Return the options of `compare` that decide the measures."""
    if isinstance(scene.given, Comparison):
        return {"weighted": "h2" in scene.given.measures}
    chance = scene.chart.name == "trends" and CHANCE.of(scene)
    return {
        "weighted": has_weights(scene.dataset.biadjacency),
        "null_samples": int(SAMPLES.of(scene)) * chance,
    }


def computed(scene: Scene, function: Any, seconds: float, **options: Any) -> Any:
    """Return `function` of the series, from a job."""
    task = Task(function, scene.dataset, {"series": series_of(scene).bare, **options})
    if isinstance(found := scene.gather([task], seconds)[0], InputError):
        raise found
    return found


def measured(scene: Scene) -> Measured:
    """Return the measures of the panels that have them so far."""
    if isinstance(scene.given, Comparison):
        return scene.given._measured
    options, links = (
        measure_options(scene),
        sum(p.dataset.biadjacency.nnz + 8000 for p in series_of(scene).panels),
    )
    found: Measured = computed(
        scene, measure_panels, _SECONDS_A_LINK * links * (1 + options["null_samples"]), **options
    )
    return found


def trends(scene: Scene, which: str) -> list[Trend]:
    """Return one measure's trend, or those of "all" or the "main" ones."""
    series, about, known = series_of(scene), scene.dataset.about, _available(scene)
    table = measured(scene).table.reindex(series.names)
    if "h2" in known:
        main = ["nodes", "links", "connectance", "h2", "weighted_nodf", "weighted_modularity"]
    else:
        main = [*known[:2], "connectance", "modularity"] if "cohesion" in known else known
        main += ["nodf"] * ("nodf_z" in table and "nodf" not in main)
    # A small figure keeps the first of them that it has room for.
    fitting = max(scene.render.width // 160 * (scene.render.height // 150), 1)
    main = [name for name in main if name not in ("nodes", "links") or len(main) <= fitting][:fitting]
    found = []
    for name in {"all": known, "main": main}.get(which, [which]):
        title, meaning = TITLES[name]
        if name == "nodes":
            curves = [
                Curve(table[f"{s}s"].to_numpy(float), palette.PLAIN[s], capitalised(about.noun(s)))
                for s in SIDES
            ]
        elif name in ("polarisation", "cohesion"):
            curves = _voting_curves(scene, name)
            meaning = meaning if name == "cohesion" else f"{ONE.of(scene)} against {TWO.of(scene)}"
        else:
            curves = [Curve(table[name].to_numpy(float), scene.render.theme.linked)]
        low, high = (table.get(f"{name}_null_{end}") for end in ("low", "high"))
        chance = None if low is None or high is None else (low.to_numpy(float), high.to_numpy(float))
        found.append(
            Trend(capitalised(about.link_noun) if name == "links" else title, meaning, curves, chance)
        )
    return found


def _voting_curves(scene: Scene, name: str) -> list[Curve]:
    attribute, groups = _groups_by(scene)[GROUPS.of(scene)].with_past, (ONE.of(scene), TWO.of(scene))
    apart, *cohesions = _voting(scene.dataset, series_of(scene), attribute.key, groups).T
    if name == "polarisation":
        return [Curve(apart, scene.render.theme.linked)]
    colors = dict(zip(attribute.binning.labels, attribute_colors(scene.whole, attribute), strict=True))
    return [Curve(values, colors[group], group) for values, group in zip(cohesions, groups, strict=True)]


@memoize
def _voting(dataset: Dataset, series: Series, key: str, groups: tuple[str, str]) -> Floats:
    found = []
    for panel in series.panels:
        own = attributes(dataset)[key].within(panel)
        found.append(
            voting_measures(panel.dataset, own.binning.holding(groups[:1]), own.binning.holding(groups[1:]))
        )
    return np.array(found)

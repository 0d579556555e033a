"""The measures of each panel, as the trends that two of the charts draw."""

from typing import Any

import numpy as np
import pandas as pd

from ...algorithms.change import Comparison
from ...algorithms.change.measures import PLAIN, WEIGHTED, Measured, measure_panels
from ...algorithms.change.relations import voting_measures
from ...components.change.trends import Curve, Trend
from ...components.color import palette
from ...components.color.color_by import attribute_colors, suggested_color
from ...components.figure.text import capitalised
from ...data.about import singular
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
    "total_weight": ("Total weight", ""),
    "connectance": ("Connectance", "cells filled"),
    "nodf": ("Nestedness", "NODF"),
    "modularity": ("Modularity", "Barber’s Q"),
    "h2": ("Specialisation", "H2′"),
    "weighted_nodf": ("Weighted nestedness", "NODF"),
    "weighted_modularity": ("Weighted modularity", "Q"),
    "generality": ("Generality", "partners per {column}"),
    "vulnerability": ("Vulnerability", "partners per {row}"),
    "linkage_density": ("Linkage density", ""),
    "shannon": ("Shannon diversity", ""),
    "evenness": ("Evenness", ""),
    "completeness": ("Completeness", "of sampling"),
}
_SIZES = ("nodes", "links", "total_weight")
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
    weighted = ("total_weight", *WEIGHTED) if measure_options(scene)["weighted"] else ()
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


def measure_table(scene: Scene) -> pd.DataFrame:
    """Return a line of measures for each panel so far, with its total weight if they use weights."""
    table = measured(scene).table
    totals = [panel.dataset.biadjacency.data.sum() for panel in series_of(scene).panels[: len(table)]]
    return table.assign(total_weight=totals) if "h2" in table else table


def measure_names(scene: Scene, which: str) -> list[str]:
    """Return the names of "all" the measures, the "main" ones, or that one."""
    known = _available(scene)
    if which != "main":
        return known if which == "all" else [which]
    if "h2" in known:
        # Groups that differ in how much was seen differ in most measures for that reason alone.
        sizes = ["nodes", "links"] + ["total_weight"] * (scene.chart.name == "panels")
        return [*sizes, "connectance", "h2", "weighted_nodf", "weighted_modularity"]
    if "cohesion" not in known:
        return known
    return [*known[:2], "connectance", "modularity"] + ["nodf"] * ("nodf_z" in measured(scene).table)


def trends(scene: Scene, which: str) -> list[Trend]:
    """Return one measure's trend, or those of "all" or the "main" ones."""
    series, about, names = series_of(scene), scene.dataset.about, measure_names(scene, which)
    table = measure_table(scene).reindex(series.names)
    if which == "main":
        # A small figure keeps the first of them that it has room for.
        fitting = max(scene.render.width // 160 * (scene.render.height // 150), 1)
        names = [name for name in names if name not in _SIZES or len(names) <= fitting][:fitting]
    found = []
    for name in names:
        title, meaning = TITLES[name]
        meaning = meaning.format(row=singular(about.row_noun), column=singular(about.column_noun))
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
    apart, *cohesions = _voting(scene.dataset, series_of(scene), attribute.key, groups).transpose(1, 2, 0)
    if name == "polarisation":
        return [Curve(apart[0], scene.render.theme.linked, interval=(apart[1], apart[2]))]
    colors = dict(zip(attribute.binning.labels, attribute_colors(scene.whole, attribute), strict=True))
    return [
        Curve(mean, colors[group], group, (low, high))
        for (mean, low, high), group in zip(cohesions, groups, strict=True)
    ]


@memoize
def _voting(dataset: Dataset, series: Series, key: str, groups: tuple[str, str]) -> Floats:
    found = []
    for panel in series.panels:
        own = attributes(dataset)[key].within(panel)
        found.append(
            voting_measures(panel.dataset, own.binning.holding(groups[:1]), own.binning.holding(groups[1:]))
        )
    return np.array(found)

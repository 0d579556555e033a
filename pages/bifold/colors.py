"""The page's own colourings, by stress and by likeness, and its default ones."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...algorithms.bifold import BifoldResult
from ...components.bifold.contours import FEW_GROUPS
from ...components.bifold.diagnostics import stress_coloring
from ...components.color.color_by import suggested_color
from ...components.color.coloring import Coloring
from ...components.node_map.trust import likeness_coloring
from ...data.arrays import Floats, Side
from ...data.attributes import SCOPE_OF, attributes
from ..core.build_scene import FACET_PARAMS, PLAIN
from ..core.likeness import node_likeness
from .alignment import AlignedMap, BifoldScene, aligned_maps
from .settings import keeps_distances, shaded_side

BY_STRESS = "bifold:stress"
BY_LIKENESS = "bifold:likeness"


def own_colors(scene: BifoldScene, side: Side) -> dict[str, str]:
    """Return the page's own ways to colour a side."""
    return {BY_LIKENESS: "faithfulness of place"} | (
        {BY_STRESS: "share of the stress"} if keeps_distances(scene) else {}
    )


def _per_node(
    scene: BifoldScene, side: Side, measure: Callable[[list[BifoldResult]], list[Floats]]
) -> Floats:
    """Return a measure of each node; when recomputing, its mean over the panels that it is in."""
    whole, panels = aligned_maps(scene)
    fitted = {
        number: one.result for number, one in enumerate(panels or [whole]) if isinstance(one, AlignedMap)
    }
    total, count = np.zeros((2, len(scene.dataset.nodes(side))))
    for number, values in zip(fitted, measure(list(fitted.values())), strict=True):
        nodes = scene.panels[number].positions(side) if panels else slice(None)
        total[nodes] += np.nan_to_num(values)
        count[nodes] += np.isfinite(values)
    return np.where(count > 0, total / np.maximum(count, 1), np.nan)


def stress_shares(scene: BifoldScene, side: Side) -> Floats:
    """Return each node's share of the stress."""
    return _per_node(
        scene, side, lambda maps: [r.row_stress if side == "row" else r.column_stress for r in maps]
    )


def _likeness(scene: BifoldScene, side: Side, results: list[BifoldResult]) -> list[Floats]:
    return node_likeness(scene, side, [(r.dataset, r.row_positions, r.column_positions) for r in results])


def coloring_of(scene: BifoldScene, side: Side) -> Coloring:
    """Return a side's colours: by stress, by likeness, or as on any page."""
    if scene.colors.get(side) == BY_STRESS:
        return stress_coloring(scene.whole.about, side, stress_shares(scene, side))
    if scene.colors.get(side) == BY_LIKENESS:
        return likeness_coloring(
            scene.whole.about, side, _per_node(scene, side, partial(_likeness, scene, side))
        )
    return scene.coloring(side)


def default_color(scene: BifoldScene, side: Side) -> str | None:
    """Return the shaded side's colouring on the density chart: by panel, by a few groups, or plain."""
    if scene.chart.name != "density" or side != shaded_side(scene):
        return None
    known, scope = attributes(scene.whole), SCOPE_OF[side]
    usual = scene.whole.about.defaults.get(f"color.{scope}") or suggested_color(scene.whole, side)
    for key in map(scene.view.get, FACET_PARAMS) if scene.faceted else [usual]:
        by = known.get(key)
        if (
            by
            and (by.scope, by.kind) == (scope, "category")
            and not by.separator
            and (scene.faceted or len(by.binning.labels) <= FEW_GROUPS)
        ):
            return key
    return PLAIN

"""How the nodes of a map look: their colours, sizes, names and ellipses."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ...algorithms.bifold import BifoldResult
from ...algorithms.bifold.bootstrap import bootstrap_spread
from ...algorithms.faithfulness import faithfulness
from ...components.bifold.contours import FEW_GROUPS
from ...components.bifold.diagnostics import likeness_coloring, stress_coloring
from ...components.bifold.ellipses import ELLIPSE_LEGEND, draw_ellipses, room_for
from ...components.bifold.sizes import HUBS_NAMED, PILES, hub_side, hub_sizing, sizing
from ...components.color.color_by import suggested_color
from ...components.color.coloring import Coloring
from ...components.figure.legend import LegendGroup
from ...components.figure.subplot import Subplot
from ...components.node_map.figure import MapStyle, map_bounds
from ...components.node_map.layer import SideStyle
from ...data.arrays import SIDES, Floats, Side
from ...data.attributes import SCOPE_OF, attributes
from ...data.errors import InputError
from ...data.query.part import is_sparse
from ...jobs.tasks import Task
from ..core.build_scene import FACET_PARAMS, PLAIN
from ..core.scene import ResultPending
from .alignment import AlignedMap, BifoldScene, aligned_maps
from .settings import SIZES, keeps_distances, seconds, shaded_side

BY_STRESS = "bifold:stress"
BY_LIKENESS = "bifold:likeness"


def own_colors(scene: BifoldScene, side: Side) -> dict[str, str]:
    """Return the page's own ways to colour a side."""
    return {BY_LIKENESS: "how faithful its place is"} | (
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


def _stress_shares(scene: BifoldScene, side: Side) -> Floats:
    return _per_node(
        scene, side, lambda maps: [r.row_stress if side == "row" else r.column_stress for r in maps]
    )


def _likeness(scene: BifoldScene, side: Side, results: list[BifoldResult]) -> list[Floats]:
    tasks = [
        Task(
            faithfulness,
            r.dataset,
            {"rows": r.row_positions, "columns": r.column_positions, "every_node": True},
        )
        for r in results
    ]
    found = scene.gather(tasks, sum(6e-9 * count**2 for r in results for count in r.dataset.shape))
    if failure := next((one for one in found if isinstance(one, InputError)), None):
        raise failure
    return [
        measured.of(side).nodes if measured.of(side) else np.full(len(r.dataset.nodes(side)), np.nan)
        for measured, r in zip(found, results, strict=True)
    ]


def coloring_of(scene: BifoldScene, side: Side) -> Coloring:
    """Return a side's colours: by stress, by likeness, or as on any page."""
    if scene.colors.get(side) == BY_STRESS:
        return stress_coloring(scene.whole.about, side, _stress_shares(scene, side))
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


def _importance(scene: BifoldScene, whole: AlignedMap, side: Side) -> Floats | None:
    """Return each node's priority for a name. In votes, standing apart counts, and having many links does not."""
    if scene.colors.get(side) == BY_STRESS:
        return np.nan_to_num(_stress_shares(scene, side))
    at = whole.at.of(side)
    if is_sparse(scene.dataset) or not 60 < len(at) < 5000:
        return None
    return np.asarray(KDTree(at).query(at, k=4)[0])[:, -1]


def side_styles(
    scene: BifoldScene, whole: AlignedMap, sides: Sequence[Side]
) -> tuple[dict[Side, SideStyle], list[LegendGroup]]:
    """Return the colours, sizes and name priorities of those sides, and the legend of the sizes."""
    styles, legend = {}, []
    for side in sides:
        key, coloring = SIZES[side].of(scene), coloring_of(scene, side)
        areas, entries = sizing(scene.whole, scene.part, side, key)
        style = SideStyle(coloring, areas, importance=_importance(scene, whole, side))
        if not keeps_distances(scene):
            style = replace(style, piles=PILES, hubs=HUBS_NAMED * (side == hub_side(scene.whole)))
            if key == f"{SCOPE_OF[side]}:degree":
                size = 14 if len(scene.panels) == 1 else 9
                color = coloring.palette[0] if coloring.plain else scene.render.theme.neutral
                areas, entries = hub_sizing(scene.part, side, size, color)
                style = replace(style, areas=areas, size=size, piles=0)
        styles[side] = style
        legend += entries
    return styles, legend


def with_ellipses(scene: BifoldScene, style: MapStyle, maps: Sequence[AlignedMap | InputError]) -> MapStyle:
    """Return `style` with bootstrap ellipses around the nodes of `maps`, or as it is while the bootstrap runs."""
    resamples = 30 if seconds(scene, scene.part) < 0.5 else 12
    fitted = {number: one for number, one in enumerate(maps) if isinstance(one, AlignedMap)}
    tasks = [
        Task(bootstrap_spread, one.result.dataset, {"resamples": resamples, **map_options(one)})
        for one in fitted.values()
    ]
    try:
        spreads = scene.gather(
            tasks, 2 * resamples * sum(_refit_seconds(one.result) for one in fitted.values())
        )
    except ResultPending:
        return style
    if failure := next((spread for spread in spreads if isinstance(spread, InputError)), None):
        raise failure
    found = {number: (one.at, spread) for (number, one), spread in zip(fitted.items(), spreads, strict=True)}
    if not found:
        return style

    def under(subplot: Subplot, number: int) -> None:
        if style.under:
            style.under(subplot, number)
        panel, (placed, spread) = scene.panels[number], found[number if scene.recompute else 0]
        for side in SIDES:
            nodes = slice(None) if scene.recompute else panel.positions(side)
            coloring = style.sides[side].coloring
            draw_ellipses(subplot, scene, panel, side, placed.of(side)[nodes], spread[side][nodes], coloring)

    bounds = map_bounds(
        [room for one in found.values() for room in room_for(*one, scene.render)], scene.render
    )
    return replace(style, under=under, bounds=bounds, legend=[*style.legend, ELLIPSE_LEGEND])


def _refit_seconds(result: BifoldResult) -> float:
    """Estimate the time of one bootstrap fit, in which nodes with the same cells are one."""
    nodes = sum(len(np.unique(at[:, 0])) for at in (result.row_positions, result.column_positions))
    return 0.01 + min(3e-8 * nodes**2, 1.2e-4 * nodes) + 6e-7 * result.dataset.biadjacency.nnz


def map_options(placed: AlignedMap) -> dict[str, Any]:
    """Return a map's positions and settings, as the keywords of its diagnostics."""
    return {"rows": placed.at.rows, "columns": placed.at.columns, **asdict(placed.result.settings)}

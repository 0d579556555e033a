"""How the nodes of a map look: their colours, sizes, names and ellipses."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ...algorithms.bifold import BifoldResult
from ...algorithms.bifold.bootstrap import bootstrap_spread
from ...components.bifold.ellipses import ELLIPSE_LEGEND, draw_ellipses, room_for
from ...components.bifold.hubs import for_neighbors, sized_by_links
from ...components.bifold.sizes import sized
from ...components.figure.subplot import Subplot
from ...components.node_map.figure import MapStyle, map_bounds
from ...components.node_map.layer import SideStyle
from ...data.arrays import SIDES, Floats, Side
from ...data.attributes import SCOPE_OF
from ...data.errors import InputError
from ...data.query.part import is_sparse
from ...jobs.tasks import Task
from ..core.scene import ResultPending
from .alignment import AlignedMap, BifoldScene
from .colors import BY_STRESS, coloring_of, stress_shares
from .settings import SIZES, keeps_distances, seconds


def _importance(scene: BifoldScene, whole: AlignedMap, side: Side) -> Floats | None:
    """Return each node's priority for a name. In votes, standing apart counts, and having many links does not."""
    if scene.colors.get(side) == BY_STRESS:
        return np.nan_to_num(stress_shares(scene, side))
    at = whole.at.of(side)
    if is_sparse(scene.dataset) or not keeps_distances(scene) or not 60 < len(at) < 5000:
        return None
    return np.asarray(KDTree(at).query(at, k=4)[0])[:, -1]


def side_styles(scene: BifoldScene, whole: AlignedMap, sides: Sequence[Side]) -> dict[Side, SideStyle]:
    """Return the colours, sizes and name priorities of those sides."""
    styles = {}
    for side in sides:
        style = SideStyle(coloring_of(scene, side), importance=_importance(scene, whole, side))
        styles[side] = sized(style, scene.whole, scene.part, side, SIZES[side].of(scene))
    if keeps_distances(scene):
        return styles
    by_links = {side: styles[side] for side in sides if SIZES[side].of(scene) == f"{SCOPE_OF[side]}:degree"}
    styles |= sized_by_links(scene, by_links)
    return {side: for_neighbors(scene, side, style) for side, style in styles.items()}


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
            coloring = style.sides[side].coloring.within(panel, side)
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

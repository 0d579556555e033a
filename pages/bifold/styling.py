"""How the nodes of a map look: their colours, sizes, names and ellipses."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ...algorithms.bifold.bootstrap import bootstrap_spread
from ...components.bifold.ellipses import ELLIPSE_LEGEND, draw_ellipses, room_for
from ...components.bifold.fit import stress_coloring
from ...components.bifold.sizes import sizing
from ...components.cell import Cell
from ...components.coloring import Coloring
from ...components.legend import LegendGroup
from ...components.node_layer import SideStyle
from ...components.node_map import MapStyle, map_bounds
from ...data.arrays import SIDES, Floats, Side
from ...data.errors import InputError
from ...data.part import is_sparse
from ..frame.scene import Scene
from .placing import Placed, place
from .settings import SIZES, seconds

BY_STRESS = "bifold:stress"


def _stress_shares(scene: Scene, side: Side) -> Floats:
    """When recomputing, the mean over the panels that a node is in."""
    whole, panels = place(scene)
    total, count = np.zeros((2, len(scene.dataset.nodes(side))))
    for number, one in enumerate(panels or [whole]):
        if isinstance(one, Placed):
            nodes = scene.panels[number].positions(side) if panels else slice(None)
            total[nodes] += one.result.row_stress if side == "row" else one.result.column_stress
            count[nodes] += 1
    return np.where(count > 0, total / np.maximum(count, 1), np.nan)


def coloring_of(scene: Scene, side: Side) -> Coloring:
    if scene.colors.get(side) == BY_STRESS:
        return stress_coloring(scene.whole.about, side, _stress_shares(scene, side))
    return scene.coloring(side)


def _importance(scene: Scene, whole: Placed, side: Side) -> Floats | None:
    """Who is named first. In votes, having many links is no distinction, and standing apart is."""
    if scene.colors.get(side) == BY_STRESS:
        return np.nan_to_num(_stress_shares(scene, side))
    at = whole.at.of(side)
    if is_sparse(scene.dataset) or not 60 < len(at) < 5000:
        return None
    return np.asarray(KDTree(at).query(at, k=4)[0])[:, -1]


def side_styles(
    scene: Scene, whole: Placed, sides: Sequence[Side]
) -> tuple[dict[Side, SideStyle], list[LegendGroup]]:
    styles, legend = {}, []
    for side in sides:
        areas, entries = sizing(scene.whole, scene.part, side, SIZES[side].of(scene))
        styles[side] = SideStyle(coloring_of(scene, side), areas, importance=_importance(scene, whole, side))
        legend += entries
    return styles, legend


def with_ellipses(scene: Scene, style: MapStyle, maps: Sequence[Placed | InputError]) -> MapStyle:
    """`maps` has one for each panel when recomputing. They are drawn bare while the bootstrap runs."""
    resamples = 30 if seconds(scene, scene.part) < 0.5 else 12
    found = {
        number: (one.at, spread)
        for number, one in enumerate(maps)
        if isinstance(one, Placed)
        and (
            spread := scene.later(
                bootstrap_spread, one.result.dataset, resamples=resamples, **map_options(one)
            )
        )
    }
    if len(found) < max(sum(isinstance(one, Placed) for one in maps), 1):
        return style

    def under(cell: Cell, number: int) -> None:
        panel, (placed, spread) = scene.panels[number], found[number if scene.recompute else 0]
        for side in SIDES:
            nodes = slice(None) if scene.recompute else panel.positions(side)
            coloring = style.sides[side].coloring
            draw_ellipses(cell, scene, panel, side, placed.of(side)[nodes], spread[side][nodes], coloring)

    bounds = map_bounds([room for one in found.values() for room in room_for(*one)], scene.look)
    return replace(style, under=under, bounds=bounds, legend=[*style.legend, ELLIPSE_LEGEND])


def map_options(placed: Placed) -> dict[str, Any]:
    return {"rows": placed.at.rows, "columns": placed.at.columns, **asdict(placed.result.settings)}

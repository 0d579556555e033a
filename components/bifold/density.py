"""Each group of one side as a density over the fixed other side (the paper's Fig. 5)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...data.arrays import Ints, Side, other
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import LegendGroup
from ..figure.subplot import Subplot
from ..node_map.bubbles import find_spots
from ..node_map.figure import Placement, map_aspect, map_bounds
from ..node_map.layer import NodeLayer, SideStyle, diameters, spot_areas, unit_size
from ..node_map.links import lit_nodes, ring_selected
from ..node_map.names import name_nodes
from .contours import Densities

_SIGNATURES = 5
_MOST_SPOTS = 3000


def density_maps(
    context: Context,
    placed: Placement,
    shaded: Side,
    styles: Mapping[Side, SideStyle],
    legend: Sequence[LegendGroup],
) -> Canvas:
    fixed, bounds = other(shaded), map_bounds([placed], context.render)
    style, coloring = styles[fixed], styles[shaded].coloring
    densities = Densities(context, shaded, coloring)
    canvas = Canvas(context.render, [*densities.legend, style.coloring.legend, *legend])
    cells = canvas.facets(context.facets, aspect=map_aspect(bounds))
    view = densities.bounds(placed.of(shaded), bounds)
    backdrop = _layer(context, cells[0], fixed, style, placed, np.arange(len(placed.of(fixed))))
    lit, dark = lit_nodes(context), replace(coloring, palette=[context.render.theme.linked])
    for number, (cell, panel) in enumerate(zip(cells, context.panels, strict=True)):
        cell.as_map(view, margin=6 if context.faceted else 18)
        densities.draw(cell, number, placed.of(shaded), bounds)
        nodes = panel.positions(shaded)
        typical = signature(context.dataset, panel, fixed)[: _SIGNATURES * context.faceted]
        stand_out = np.isin(backdrop.spots.nodes, typical) if context.faceted else None
        # The other side is the ground that panels are compared on, so it never fades far.
        backdrop.draw(
            cell, lit[fixed] if lit else stand_out, fade_to=0.17 if style.coloring.plain and not lit else 0.5
        )
        layers = [backdrop]
        if lit is not None and lit[shaded][nodes].any():
            chosen = nodes[lit[shaded][nodes]]
            dots = SideStyle(dark if coloring.plain else coloring, size=5 if len(chosen) < 300 else 2.4)
            layers.append(_layer(context, cell, shaded, dots, placed, chosen))
            layers[-1].draw(cell, None)
        ring_selected(cell, layers, context)
        if context.names != "none":
            _name_signature(cell, backdrop, typical)
        if not context.faceted or context.selection or context.names != "auto":
            name_nodes(cell, layers, context, lit)
    return canvas


def signature(dataset: Dataset, panel: Panel, side: Side) -> Ints:
    """The nodes that take more of the group's links than of everyone's, by their term in the divergence."""
    own, everyone = panel.dataset.degrees(side), dataset.degrees(side)[panel.positions(side)]
    used = np.flatnonzero(own)
    share, usual = own[used] / max(own.sum(), 1), everyone[used] / dataset.biadjacency.nnz
    score = share * np.log(share / usual) - (share - usual)
    order = np.argsort(-score, kind="stable")
    return panel.positions(side)[used[order[(share > usual * 1.001)[order]]]]


def _name_signature(cell: Subplot, layer: NodeLayer, nodes: Ints) -> None:
    spots = list(dict.fromkeys(layer.spots.spot[nodes].tolist()))
    cell.keep_clear(layer.at[spots, 0], layer.at[spots, 1], layer.sizes[spots] / 2)
    labels = [replace(layer.label(cell, spot, insistent=True), bold=True) for spot in spots]
    cell.labels(labels, most=_SIGNATURES)


def _layer(
    context: Context, cell: Subplot, side: Side, style: SideStyle, placed: Placement, nodes: Ints
) -> NodeLayer:
    at = placed.of(side)[nodes]
    spots = find_spots(at, nodes, max(float(np.ptp(at)), 1e-9) / 3000, _MOST_SPOTS)
    areas, least = spot_areas(style, spots), min(cell.box.height / 50, 5)
    style = replace(
        style, size=style.size or max(0.8 * unit_size(style, len(spots), cell, areas.max()), least)
    )
    sizes = diameters(areas, unit_size(style, len(spots), cell, areas.max()), cell)
    return NodeLayer(context.dataset, side, style, spots, at[spots.first], sizes)

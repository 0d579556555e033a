"""Each group of one side as a density over the fixed other side (the paper's Fig. 5)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...data.arrays import Floats, Ints, Side, other
from ...data.dataset import Dataset
from ...data.facets import Panel
from ..canvas import Canvas
from ..cell import Cell
from ..context import Context
from ..legend import LegendGroup, Ramp
from ..look import Bounds
from ..map_links import lit_nodes, ring_selected
from ..node_layer import NodeLayer, SideStyle, diameters, spot_areas, unit_size
from ..node_map import Placement, map_bounds, name_nodes
from ..palette import PLAIN, ramp, translucent
from ..picture import Json
from ..spots import find_spots
from ..text import capitalised

_GRID = 72
_BANDS = 5
_SIGNATURES = 5
_MOST_SPOTS = 3000


def density_maps(
    context: Context, placed: Placement, shaded: Side, style: SideStyle, legend: Sequence[LegendGroup]
) -> Canvas:
    fixed, bounds = other(shaded), map_bounds([placed], context.look)
    reach = 0.1 * max(bounds.right - bounds.left, bounds.top - bounds.bottom, 1e-3)
    grid = Bounds(*(np.array(bounds) + reach * np.array([-1, 1, -1, 1])))
    colors = [_shade(context, panel, shaded) for panel in context.panels]
    key = colors[0] if len(set(colors)) == 1 else context.look.theme.muted
    shades = Ramp(ramp([context.look.theme.paper, key], _BANDS + 2)[1:-1], "90% lie within", "densest 10%")
    title = capitalised(context.whole.about.noun(shaded))
    canvas = Canvas(context.look, [LegendGroup(title, [shades]), style.coloring.legend, *legend])
    cells = canvas.facets(context.facets)
    backdrop = _layer(context, cells[0], fixed, style, placed, np.arange(len(placed.of(fixed))))
    lit = lit_nodes(context)
    for cell, panel, color in zip(cells, context.panels, colors, strict=True):
        cell.as_map(bounds, margin=8 if context.faceted else 22)
        nodes = panel.positions(shaded)
        if len(nodes):
            cell.add(_contours(placed.of(shaded)[nodes], len(placed.of(shaded)) / len(cells), grid, color))
        typical = signature(context.dataset, panel, fixed)[: _SIGNATURES * context.faceted]
        stand_out = np.isin(backdrop.spots.nodes, typical) if context.faceted else None
        # The other side is the ground that panels are compared on, so it never fades far.
        backdrop.draw(cell, lit[fixed] if lit else stand_out, fade_to=0.17 if style.coloring.plain else 0.5)
        layers = [backdrop]
        if lit is not None and lit[shaded][nodes].any():
            dots = SideStyle(context.coloring(shaded), size=5)
            layers.append(_layer(context, cell, shaded, dots, placed, nodes[lit[shaded][nodes]]))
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


def _name_signature(cell: Cell, layer: NodeLayer, nodes: Ints) -> None:
    spots = list(dict.fromkeys(layer.spots.spot[nodes].tolist()))
    cell.keep_clear(layer.at[spots, 0], layer.at[spots, 1], layer.sizes[spots] / 2)
    labels = [replace(layer.label(cell, spot, insistent=True), bold=True) for spot in spots]
    cell.labels(labels, most=_SIGNATURES)


def _shade(context: Context, panel: Panel, side: Side) -> str:
    """The colour that the group's nodes have on the map, if they all have one."""
    coloring = context.coloring(side)
    codes = np.unique(coloring.codes[panel.positions(side)])
    return coloring.palette[codes[0]] if len(codes) == 1 and not coloring.plain else PLAIN["row"]


def _layer(
    context: Context, cell: Cell, side: Side, style: SideStyle, placed: Placement, nodes: Ints
) -> NodeLayer:
    at = placed.of(side)[nodes]
    spots = find_spots(at, nodes, max(float(np.ptp(at)), 1e-9) / 3000, _MOST_SPOTS)
    areas, least = spot_areas(style, spots), min(cell.box.height / 50, 5)
    style = replace(
        style, size=style.size or max(0.8 * unit_size(style, len(spots), cell, areas.max()), least)
    )
    sizes = diameters(areas, unit_size(style, len(spots), cell, areas.max()), cell)
    return NodeLayer(context.dataset, side, style, spots, at[spots.first], sizes)


def _contours(at: Floats, usual_count: float, bounds: Bounds, color: str) -> Json:
    """Bands that hold the densest 10%, 30% … 90% of the group, so that groups of any size compare."""
    span = max(bounds.right - bounds.left, bounds.top - bounds.bottom)
    left, bottom = (bounds.left + bounds.right - span) / 2, (bounds.bottom + bounds.top - span) / 2
    square = [(bottom, bottom + span), (left, left + span)]
    counts = np.histogram2d(at[:, 1], at[:, 0], _GRID, square)[0]
    smooth = ndimage.gaussian_filter(counts, max(0.095 * _GRID * usual_count ** (-1 / 6), 1.3)).ravel()
    order = np.argsort(smooth)
    outside = np.empty(len(smooth), np.float32)
    outside[order] = np.cumsum(smooth[order]) / smooth.sum()
    step, band = span / _GRID, translucent(color, 0.24)
    return {
        "type": "contour",
        "name": "density",
        "z": np.round(outside.reshape(_GRID, _GRID).astype(float), 3).tolist(),
        "x0": left + step / 2,
        "dx": step,
        "y0": bottom + step / 2,
        "dy": step,
        "autocontour": False,
        "contours": {"start": 0.1, "end": 0.901, "size": 1 / _BANDS},
        # Plotly lays each band over the one before, so one faint colour builds up.
        "colorscale": [[0, translucent(color, 0)], [0.02, translucent(color, 0)], [0.1, band], [1, band]],
        "line": {"width": 0},
        "showscale": False,
    }

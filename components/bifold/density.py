"""Each group of one side as a density over the fixed other side (the paper's Fig. 5)."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ...data.arrays import Array, Ints, Side, other
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.subplot import Subplot
from ..figure_data import points_table
from ..node_map.bubbles import Bubbles, find_bubbles
from ..node_map.figure import Placement, map_aspect, map_bounds
from ..node_map.layer import NodeLayer, SideStyle
from ..node_map.links import highlighted_nodes, ring_selected
from ..node_map.names import name_nodes
from ..node_map.sizes import MarkerSizes
from .contours import Densities

_SIGNATURES = 5
_MOST_BUBBLES = 3000


def density_maps(
    context: Context,
    placed: Placement,
    shaded: Side,
    styles: Mapping[Side, SideStyle],
) -> tuple[Canvas, int]:
    """Draw the `shaded` side as density contours over the other side's markers, a panel for each facet.

    Also returns how many panels have their signature named.
    """
    fixed, bounds = other(shaded), map_bounds([placed], context.render)
    style, coloring = styles[fixed], styles[shaded].coloring
    densities = Densities(context, shaded, coloring)
    bubbles = _bubbles(placed, fixed, np.arange(len(placed.of(fixed))))
    # All panels have the same ground, so it is sized as in the whole.
    sizes = MarkerSizes(context, fixed, [(style, bubbles)])
    canvas = Canvas(context.render, [*densities.legend, style.coloring.legend, sizes.key])
    subplots = canvas.facets(context.facets, aspect=map_aspect(bounds))
    view = densities.bounds(placed.of(shaded), bounds)
    backdrop = _layer(context, subplots[0], fixed, style, placed, bubbles, sizes)
    lit, dark = highlighted_nodes(context), replace(coloring, palette=[context.render.theme.linked])
    named = 0
    for number, (subplot, panel) in enumerate(zip(subplots, context.panels, strict=True)):
        subplot.as_map(view, margin=6 if context.faceted else 18)
        densities.draw(subplot, number, placed.of(shaded), bounds)
        nodes = panel.positions(shaded)
        typical = signature(context.dataset, panel, fixed)[: _SIGNATURES * context.faceted]
        stand_out = np.isin(backdrop.bubbles.nodes, typical) if context.faceted else None
        # The other side is the ground that panels are compared on, so it never fades far.
        ground = replace(backdrop, style=replace(style, coloring=style.coloring.within(panel, fixed)))
        ground.draw(
            subplot,
            lit[fixed] if lit else stand_out,
            fade_to=0.17 if style.coloring.plain and not lit else 0.5,
        )
        subplot.shows(ground.table)
        subplot.shows(
            partial(
                points_table,
                context.dataset,
                shaded,
                nodes,
                placed.of(shaded)[nodes],
                coloring.within(panel, shaded),
            )
        )
        layers = [backdrop]
        if lit is not None and lit[shaded][nodes].any():
            chosen = nodes[lit[shaded][nodes]]
            dots = SideStyle(
                dark if coloring.plain else coloring.within(panel, shaded),
                size=5 if len(chosen) < 300 else 2.4,
                piles=0,
            )
            spots = _bubbles(placed, shaded, chosen)
            equal = MarkerSizes(context, shaded, [(dots, spots)])
            layers.append(_layer(context, subplot, shaded, dots, placed, spots, equal))
            layers[-1].draw(subplot, None)
        ring_selected(subplot, layers, context)
        name_nodes(subplot, layers, replace(context, names="none"), lit)  # Those that the user added.
        if context.names != "none":
            named += _name_signature(subplot, backdrop, typical, context.dataset.names(fixed))
        if not context.faceted or context.selection or context.names != "auto":
            name_nodes(subplot, layers, context, lit)
    return canvas, named


def signature(dataset: Dataset, panel: Panel, side: Side) -> Ints:
    """Return the nodes that are over-represented in a panel, ranked by their term in the KL divergence."""
    own, everyone = _uses(panel.dataset, side), _uses(dataset, side)
    used = np.flatnonzero(own)
    share, usual = own[used] / max(own.sum(), 1), everyone[panel.positions(side)[used]] / everyone.sum()
    score = share * np.log(share / usual) - (share - usual)
    order = np.argsort(-score, kind="stable")
    return np.asarray(panel.positions(side)[used[order[(share > usual * 1.001)[order]]]])


def _uses(dataset: Dataset, side: Side) -> Ints:
    """Count each node's links, once for each record, so that panels by a link attribute add up to the whole."""
    if (records := dataset.records) is None:
        return dataset.degrees(side)
    return np.bincount(records.rows if side == "row" else records.columns, minlength=len(dataset.nodes(side)))


def _name_signature(subplot: Subplot, layer: NodeLayer, nodes: Ints, names: Array) -> bool:
    """Name the nodes themselves, not others in their bubbles. Returns whether any name found a place."""
    bubbles = layer.bubbles.bubble[nodes].tolist()
    subplot.avoid_markers(layer.at[bubbles, 0], layer.at[bubbles, 1], layer.sizes[bubbles] / 2)
    labels = [
        replace(layer.label(subplot, bubble, insistent=True), text=name, brief="", bold=True)
        for bubble, name in zip(bubbles, names[nodes], strict=True)
    ]
    return subplot.labels(labels, most=_SIGNATURES) > 0


def _bubbles(placed: Placement, side: Side, nodes: Ints) -> Bubbles:
    at = placed.of(side)[nodes]
    return find_bubbles(at, nodes, max(float(np.ptp(at)), 1e-9) / 3000, _MOST_BUBBLES)


def _layer(
    context: Context,
    subplot: Subplot,
    side: Side,
    style: SideStyle,
    placed: Placement,
    bubbles: Bubbles,
    sizes: MarkerSizes,
) -> NodeLayer:
    (diameters,) = sizes.fit(subplot, 0.8, min(subplot.box.height / 50, 5))
    return NodeLayer(
        context.dataset, side, style, bubbles, placed.of(side)[bubbles.nodes[bubbles.first]], diameters
    )

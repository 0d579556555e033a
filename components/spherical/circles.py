"""Two concentric circles in each panel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...algorithms.spherical.spacing import angles_of, evenly_spaced
from ...data.arrays import SIDES, Ints, Mask, Side, other
from ...data.errors import InputError
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Json
from ..figure.render_options import Bounds
from ..figure.subplot import Subplot
from ..figure_data import points_table
from ..node_map.figure import Placement, map_aspect
from ..node_map.layer import SideStyle
from ..node_map.links import compared_legend, draw_selected_links, highlighted_nodes, ring_selected
from ..node_map.names import MOST_BOLD
from ..node_map.rotation import points
from .arcs import draw_arcs, draw_circle
from .band import Band, dot_size
from .bars import draw_bars, whole_bars
from .links import draw_links, link_share
from .names import draw_names, name_room
from .rings import OUTER, Angles, bar_key, fit_bar_key, plan_rings
from .stacks import Ring, Stacks

_EVEN = LegendGroup("Spacing", [Entry("even, in true order", symbol="")])

Placed = Placement | Sequence[Placement | InputError]
Bands = tuple[Band, Band]
"""The inner, then the outer."""


@dataclass(frozen=True)
class Style:
    """Which side is inside, how each looks, whether nodes are evenly spaced, and whether links show."""

    inner: Side
    sides: Mapping[Side, SideStyle]
    even: bool = False
    links: bool = True

    @property
    def order(self) -> tuple[Side, Side]:
        return self.inner, other(self.inner)


def circles(context: Context, placed: Placed, style: Style) -> Canvas:
    """Draw the two sides on concentric circles.

    One placement of the dataset gives each panel its part over the faded whole. A list has one a panel.
    """
    legend = [style.sides[side].coloring.legend for side in style.order]
    sources = [placed] if isinstance(placed, Placement) else placed
    angles = {number: _angles(one, style) for number, one in enumerate(sources) if isinstance(one, Placement)}
    rings = plan_rings(context, list(angles.values()), style.order, even=style.even)
    keys = {side: bar_key(context, side, ring) for side, ring in rings.items()}
    canvas = Canvas(
        context.render, [*legend, *keys.values(), *[_EVEN] * style.even, *compared_legend(context)]
    )
    whole: Bands | None = None
    if isinstance(placed, Placement):
        whole = _bands(context, style, rings, angles[0], None)
        each = {number: _within(whole, panel) for number, panel in enumerate(context.panels)}
    else:
        each = {n: _bands(context, style, rings, one, context.panels[n]) for n, one in angles.items()}
    outers = [outer for _, outer in (*each.values(), *([whole] if whole else []))]
    tight = _bounds(outers)
    subplots = canvas.facets(context.facets, aspect=map_aspect(tight))
    bounds = _widened(
        tight, subplots[0], max((name_room(context, subplots[0], outer) for outer in outers), default=0)
    )
    for subplot in subplots:
        subplot.as_map(bounds, margin=14 if len(subplots) == 1 else 5)
    for side, ring in rings.items():
        fit_bar_key(keys[side], ring, subplots[0])
    for number, (subplot, panel) in enumerate(zip(subplots, context.panels, strict=True)):
        if number not in each:
            subplot.message(str(sources[number]))
            continue
        for band, part in zip(whole or (), each[number], strict=False):
            if part.stacks is not band.stacks:
                subplot.add(_shadow(subplot, band.stacks))
        _draw(context, subplot, panel, each[number], style)
    return canvas


def _draw(context: Context, subplot: Subplot, panel: Panel, bands: Bands, style: Style) -> None:
    inner, outer = bands
    ends = {band.side: band.anchors for band in bands}
    if style.links:
        share, faded = link_share(context), bool(context.selection)
        draw_links(subplot, panel, ends, inner.side, inner.style.coloring, share=share, faded=faded)
    draw_selected_links(subplot, panel, ends, context.selection)
    draw_circle(subplot, inner.ring.radius)
    draw_arcs(subplot, inner, outer)
    layers = [band.dots(subplot, _picked_out(context, band) if band.ring.bars else None) for band in bands]
    draw_names(context, subplot, panel, bands, layers)
    for band, layer in zip(bands, layers, strict=True):
        if context.faceted:
            subplot.shows(
                partial(points_table, band.dataset, band.side, band.nodes, band.at, band.style.coloring)
            )
        if band.ring.bars:
            draw_bars(subplot, band)
        if len(layer.bubbles):
            layer.draw(subplot, band.lit)
    ring_selected(subplot, layers, context)


def _shadow(subplot: Subplot, stacks: Stacks) -> Json:
    """Return a trace of the stacks in one faint colour, to lie behind a facet."""
    faint = subplot.render.theme.faint
    if stacks.ring.bars:
        return whole_bars(subplot, stacks, faint) | {"name": "whole"}
    marker = {"size": dot_size(subplot, stacks.ring) * 0.8, "color": faint}
    steady = {"marker": {"opacity": 1}}
    return points(stacks.places) | {
        "mode": "markers",
        "name": "whole",
        "marker": marker,
        "unselected": steady,
    }


def _picked_out(context: Context, band: Band) -> Mask:
    """The nodes in bars that also get a dot: those with shapes of their own, and a few selected or named."""
    selected = context.selection.mask(context.dataset, band.side) & (len(context.selection) <= MOST_BOLD)
    selected |= context.added_names(band.side)
    return selected if band.style.areas is None else selected | (band.style.areas == 1)


def _angles(placement: Placement, style: Style) -> Angles:
    angles = {side: angles_of(placement.of(side)) for side in SIDES}
    return {side: evenly_spaced(angles[side]) for side in SIDES} if style.even else angles


def _bands(
    context: Context, style: Style, rings: Mapping[Side, Ring], angles: Angles, panel: Panel | None
) -> Bands:
    lit = highlighted_nodes(context)

    def band(side: Side) -> Band:
        nodes: Ints = panel.positions(side) if panel else np.arange(len(angles[side]))
        stacks = Stacks.of(rings[side], rings[side].snap(angles[side]))
        own = style.sides[side].within(panel, side) if panel else style.sides[side]
        return Band(context.dataset, side, own, stacks, nodes, lit[side] if lit else None)

    return band(style.inner), band(other(style.inner))


def _within(whole: Bands, panel: Panel) -> Bands:
    def part(band: Band) -> Band:
        nodes = panel.positions(band.side)
        return replace(
            band, nodes=nodes, stacks=band.stacks.within(nodes), style=band.style.within(panel, band.side)
        )

    return part(whole[0]), part(whole[1])


def _bounds(outers: Sequence[Band]) -> Bounds:
    """Return tight bounds round the stacks, so that a few long bars leave the circles large."""
    x, y = np.vstack([*(outer.stacks.tips for outer in outers), [[-OUTER[0]] * 2, [OUTER[0]] * 2]]).T
    return Bounds(x.min(), x.max(), y.min(), y.max())


def _widened(bounds: Bounds, subplot: Subplot, pixels: float) -> Bounds:
    extra = (bounds.right - bounds.left) * pixels / max(subplot.box.width - 2 * pixels, 1)
    return bounds._replace(left=bounds.left - extra, right=bounds.right + extra)

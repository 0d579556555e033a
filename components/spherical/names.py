"""Which nodes on the circles are named, and how."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...data.arrays import Ints, Mask
from ...data.query.facets import Panel
from ..color.palette import OTHER
from ..context import Context
from ..figure.labels import Label
from ..figure.rgb import to_hex, to_rgb
from ..figure.subplot import Subplot
from ..node_map.layer import NodeLayer
from ..node_map.links import highlighted_nodes
from ..node_map.names import LANDMARKS, MOST_BOLD, name_nodes
from .band import Band
from .callouts import draw_callouts_inside, draw_callouts_outside

_MANY_NODES = 120
_FEW = 24  # So many, if none are stacked, have room for a name beside each.
_HUB = 6  # Times the mean number of links.
_MOST_STRAYS = 6
_ROOM = 80


def draw_names(
    context: Context, subplot: Subplot, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """Label the nodes on both circles. `layers` hold the dots of the inner and of the outer band."""
    chosen = (style := subplot.render.style) and (style.named or style.only_named)
    if context.names == "none" and not chosen:
        return
    if not subplot.roomy or subplot.render.zoom or chosen:
        _name_beside(context, subplot, panel, bands, layers)
        return
    inner, outer = bands
    labels = _labels(context, subplot, inner, landmarks=outer.ring.bars)
    if len(inner.stacks.tips) == len(inner.nodes) <= _FEW:
        subplot.avoid_markers(inner.at[:, 0], inner.at[:, 1], np.full(len(inner.nodes), 6.0))
        subplot.labels(labels, backgrounds=True)
    else:
        draw_callouts_inside(subplot, labels, inner.ring.radius, heaped=inner.stacks.heaped)
    if labels := _labels(context, subplot, outer):
        draw_callouts_outside(subplot, labels, outer.ring.radius, outer.stacks.tips)


def name_room(context: Context, subplot: Subplot, outer: Band) -> float:
    """The pixels to keep free on either side of the circles."""
    return _ROOM * subplot.scale if subplot.roomy and _wanted(context, outer).any() else 0


def _wanted(context: Context, band: Band) -> Mask:
    """Return which nodes may be labelled: by default only the hubs, where the larger side has many."""
    degrees = context.dataset.degrees(band.side)
    larger = len(degrees) > min(context.dataset.shape)
    if context.names == "auto" and larger and (band.ring.bars or len(band.nodes) > _MANY_NODES):
        return np.asarray(degrees > max(_HUB * degrees.mean(), 0.1 * degrees.max()))
    return np.full(len(degrees), context.names in ("auto", f"{band.side}s"))


def _name_beside(
    context: Context, subplot: Subplot, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """Put labels beside the markers, as on any map. Nodes inside bars are named only on request."""
    named = []
    for band, layer in zip(bands, layers, strict=True):
        if band.ring.bars:
            x, y = np.vstack([band.stacks.tips, band.anchors.at]).T
            subplot.avoid_markers(x, y, np.full(len(x), 3.0))
        dots = band.dots(subplot) if band.ring.bars and context.names == f"{band.side}s" else layer
        links_here = np.bincount(
            band.nodes, panel.dataset.degrees(band.side), len(context.dataset.nodes(band.side))
        )
        named.append(replace(dots, importance=links_here.astype(float)))
    name_nodes(subplot, [layer for layer in named if len(layer.bubbles)], context, highlighted_nodes(context))


def _labels(context: Context, subplot: Subplot, band: Band, *, landmarks: bool = False) -> list[Label]:
    """A few selected nodes in bold, then the strays, then the lit ones that have the most links.

    Faded ones follow as `landmarks`, and also where the selection lies on the other side alone.
    """
    bold = context.selection.mask(context.dataset, band.side) & (len(context.selection) <= MOST_BOLD)
    lit = np.ones(len(bold), bool) if band.lit is None else band.lit
    layer = band.dots(subplot, bold | ((lit | (landmarks or not lit.any())) & _wanted(context, band)))
    chosen, bright = bold[layer.bubbles.nodes], lit[layer.bubbles.nodes]
    stray = np.isin(layer.bubbles.nodes, _strays(band))
    kinds = bright & stray, bright & ~stray, ~bright
    first, others, faded = (layer.ranked(np.flatnonzero(kind & ~chosen)) for kind in kinds)
    tints, codes = _tints(subplot, band), band.style.coloring.codes[layer.bubbles.nodes]
    return [
        replace(
            layer.label(subplot, bubble, bold=bool(chosen[bubble])),
            color=tints[codes[bubble]] if bright[bubble] else subplot.render.theme.muted,
        )
        for bubble in np.concatenate([np.flatnonzero(chosen), first, others, faded[:LANDMARKS]])
    ]


def _strays(band: Band) -> Ints:
    """Return the few nodes that lie among another colour, such as a rebel in a party."""
    if band.style.coloring.ramp or band.style.symbols is not None:
        return band.nodes[:0]
    around = np.argsort(band.stacks.stack, kind="stable")
    codes = band.style.coloring.codes[band.nodes[around]]
    alone = np.mean([codes == np.roll(codes, step) for step in (-3, -2, -1, 1, 2, 3)], axis=0) < 0.2
    return np.asarray(band.nodes[around[alone & (alone.sum() <= _MOST_STRAYS)]])


def _tints(subplot: Subplot, band: Band) -> list[str | None]:
    """Return a label colour for each colour of the palette, mixed with the text colour to stay legible."""
    coloring = band.style.coloring
    mixed = to_hex(0.62 * to_rgb(coloring.palette) + 0.38 * to_rgb([subplot.render.theme.text]))
    return [
        None if coloring.plain or color == OTHER else tint
        for color, tint in zip(coloring.palette, mixed, strict=True)
    ]

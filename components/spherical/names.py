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
from .callouts import callouts_inside, callouts_outside

_MANY_NODES = 120
_FEW = 24  # So many, if none are stacked, have room for a name beside each.
_HUB = 6  # Times the mean number of links.
_MOST_STRAYS = 6
_ROOM = 80


def draw_names(
    context: Context, subplot: Subplot, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """Label the nodes on both circles. `layers` hold the dots of the inner and of the outer band."""
    if not subplot.roomy or subplot.render.zoom:
        _name_beside(context, subplot, panel, bands, layers)
        return
    inner, outer = bands
    within = _labels(context, subplot, inner, landmarks=outer.ring.bars)
    around = _labels(context, subplot, outer)
    placed = callouts_outside(subplot, around, outer.ring.radius, outer.stacks.tips) if around else []
    for band, layer in zip(bands, layers, strict=True):
        _avoid_bars(subplot, band)
        subplot.avoid_markers(layer.at[:, 0], layer.at[:, 1], layer.sizes / 2 - 0.5)
    if len(inner.stacks.tips) == len(inner.nodes) <= _FEW:
        placed += within
    else:
        placed += callouts_inside(subplot, within, inner.ring.radius, heaped=inner.stacks.heaped)
    placed.sort(key=lambda label: label.offset is None)
    labels = [*placed, *(label for label in (*within, *around) if label.chosen)]
    subplot.labels(labels, most=len(labels), backgrounds=True)
    # One whose line would run through its neighbours looks for another place.
    again = [replace(label, offset=None, shown="", insistent=False) for label in placed if label.shown]
    subplot.labels(again, most=len(again), backgrounds=True)


def name_room(context: Context, subplot: Subplot, outer: Band) -> float:
    """The pixels to keep free on either side of the circles."""
    if not (subplot.roomy and (_wanted(context, outer) | context.added_names(outer.side)).any()):
        return 0
    return 0.17 * subplot.box.width if subplot.render.style else _ROOM * subplot.scale


def _wanted(context: Context, band: Band) -> Mask:
    """Return which nodes may be labelled: by default only the hubs, where the larger side has many."""
    degrees = context.dataset.degrees(band.side)
    larger = len(degrees) > min(context.dataset.shape)
    if context.names == "auto" and larger and (band.ring.bars or len(band.nodes) > _MANY_NODES):
        return np.asarray(degrees > max(_HUB * degrees.mean(), 0.1 * degrees.max()))
    return np.full(len(degrees), context.shows_names(band.side))


def _avoid_bars(subplot: Subplot, band: Band) -> None:
    if band.ring.bars:
        x, y = np.linspace(band.stacks.tips, band.anchors.at, 8).reshape(-1, 2).T
        subplot.avoid_markers(x, y, np.full(len(x), 3.0))


def _name_beside(
    context: Context, subplot: Subplot, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """Put labels beside the markers, as on any map. Nodes inside bars are named only on request."""
    named = []
    for band, layer in zip(bands, layers, strict=True):
        _avoid_bars(subplot, band)
        dots = band.dots(subplot) if band.ring.bars and context.names == f"{band.side}s" else layer
        links_here = np.bincount(
            band.nodes, panel.dataset.degrees(band.side), len(context.dataset.nodes(band.side))
        )
        named.append(replace(dots, importance=links_here.astype(float)))
    name_nodes(subplot, [layer for layer in named if len(layer.bubbles)], context, highlighted_nodes(context))


def _labels(context: Context, subplot: Subplot, band: Band, *, landmarks: bool = False) -> list[Label]:
    """The user's own, and a few selected nodes in bold, then the strays, then the lit ones that have the most links.

    Faded ones follow as `landmarks`, and also where the selection lies on the other side alone.
    """
    few = len(context.selection) <= MOST_BOLD and context.names != "none"
    bold, added = context.selection.mask(context.dataset, band.side) & few, context.added_names(band.side)
    lit = np.ones(len(bold), bool) if band.lit is None else band.lit
    layer = band.dots(subplot, bold | added | ((lit | (landmarks or not lit.any())) & _wanted(context, band)))
    bold, chosen, bright = (mask[layer.bubbles.nodes] for mask in (bold, bold | added, lit))
    stray = np.isin(layer.bubbles.nodes, _strays(band))
    kinds = bright & stray, bright & ~stray, ~bright
    first, others, faded = (layer.ranked(np.flatnonzero(kind & ~chosen)) for kind in kinds)
    tints, codes = _tints(subplot, band), band.style.coloring.codes[layer.bubbles.nodes]
    labels = [
        replace(
            layer.label(subplot, bubble, bold=bool(bold[bubble])),
            color=tints[codes[bubble]] if bright[bubble] else subplot.render.theme.muted,
        )
        for bubble in np.concatenate([np.flatnonzero(chosen), first, others, faded[:LANDMARKS]])
    ]
    return subplot.as_chosen(labels)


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

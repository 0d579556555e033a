"""Which nodes on the circles are named, and how."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...data.arrays import Mask
from ...data.facets import Panel
from ..cell import Cell
from ..context import Context
from ..labels import Label
from ..map_links import lit_nodes
from ..node_layer import NodeLayer
from ..node_map import name_nodes
from ..palette import OTHER, to_hex, to_rgb
from .band import Band
from .callouts import call_inside, call_outside

_SMALLEST_CELL = 380  # In pixels. Below it, the inner circle has no room for names.
_CROWD = 300
MOST_BOLD = 12
_FEW = 24  # So many, if none are stacked, have room for a name beside each.
_HUB = 6  # Times the mean number of links.
_ROOM = 80


def draw_names(
    context: Context, cell: Cell, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """`layers` hold the dots of the inner and of the outer band."""
    if context.names == "none":
        return
    if not _roomy(cell) or cell.look.zoom:
        _name_beside(context, cell, panel, bands, layers)
        return
    inner, outer = bands
    labels = _labels(context, cell, inner)
    if len(inner.tips) == len(inner.nodes) <= _FEW:
        cell.keep_clear(inner.at[:, 0], inner.at[:, 1], np.full(len(inner.nodes), 6.0))
        cell.labels(labels, plates=True)
    else:
        call_inside(cell, labels, inner.ring.radius)
    if labels := _labels(context, cell, outer):
        call_outside(cell, labels, outer.ring.radius, outer.tips)


def name_room(context: Context, cell: Cell, outer: Band) -> float:
    """The pixels to keep free on either side of the circles."""
    return _ROOM if _roomy(cell) and _wanted(context, outer).any() else 0


def _roomy(cell: Cell) -> bool:
    return min(cell.box.width, cell.box.height) >= _SMALLEST_CELL


def _wanted(context: Context, band: Band) -> Mask:
    """Of a crowd on the larger side, only the hubs are named unasked."""
    degrees = context.dataset.degrees(band.side)
    larger = len(degrees) > min(context.dataset.shape)
    if context.names == "auto" and larger and (band.ring.bars or len(band.nodes) > _CROWD):
        return np.asarray(degrees > max(_HUB * degrees.mean(), 0.1 * degrees.max()))
    return np.full(len(degrees), context.names in ("auto", f"{band.side}s"))


def _name_beside(
    context: Context, cell: Cell, panel: Panel, bands: Sequence[Band], layers: Sequence[NodeLayer]
) -> None:
    """As on any map. Nodes inside bars are named only on request."""
    named = []
    for band, layer in zip(bands, layers, strict=True):
        if band.ring.bars:
            x, y = np.vstack([band.tips, band.tips / np.hypot(*band.tips.T)[:, None] * band.ring.radius]).T
            cell.keep_clear(x, y, np.full(len(x), 3.0))
        dots = band.dots(cell) if band.ring.bars and context.names == f"{band.side}s" else layer
        links_here = np.bincount(
            band.nodes, panel.dataset.degrees(band.side), len(context.dataset.nodes(band.side))
        )
        named.append(replace(dots, importance=links_here.astype(float)))
    name_nodes(cell, [layer for layer in named if len(layer.spots)], context, lit_nodes(context))


def _labels(context: Context, cell: Cell, band: Band) -> list[Label]:
    """A few selected nodes in bold, then the lit ones that have the most links."""
    bold = context.selection.mask(context.dataset, band.side) & (len(context.selection) <= MOST_BOLD)
    lit = np.ones(len(bold), bool) if band.lit is None else band.lit
    # A selection on the other side alone leaves this side's names as its landmarks.
    shown = bold | ((lit if lit.any() else ~lit) & _wanted(context, band))
    layer = band.dots(cell, shown)
    chosen = bold[layer.spots.nodes]
    spots = [*np.flatnonzero(chosen), *layer.ranked(np.flatnonzero(~chosen))]
    tints, codes = _tints(cell, band), band.style.coloring.codes[layer.spots.nodes]
    return [
        replace(layer.label(cell, spot, bold=bool(chosen[spot])), color=tints[codes[spot]]) for spot in spots
    ]


def _tints(cell: Cell, band: Band) -> list[str | None]:
    """A name leans to its node's colour, which tells whose it is where lines cross. Ink keeps it legible."""
    coloring = band.style.coloring
    mixed = to_hex(0.62 * to_rgb(coloring.palette) + 0.38 * to_rgb([cell.look.theme.ink]))
    return [
        None if coloring.plain or color == OTHER else tint
        for color, tint in zip(coloring.palette, mixed, strict=True)
    ]

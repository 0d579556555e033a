"""Which nodes on the circles are named, and how."""

from collections.abc import Sequence

import numpy as np

from ..cell import Cell
from ..context import Context
from ..labels import Label
from ..map_links import lit_nodes
from ..node_layer import NodeLayer
from ..node_map import name_nodes
from .band import Band
from .callouts import call_out

_SMALLEST_CELL = 380  # In pixels. Below it, the inner circle has no room for names.
_MOST_OUTER = 300
_MOST_BOLD = 12
_ROOM = 70


def draw_names(context: Context, cell: Cell, bands: Sequence[Band], layers: Sequence[NodeLayer]) -> None:
    """`layers` hold the dots of the inner and of the outer band."""
    if context.names == "none":
        return
    if not _roomy(cell) or cell.look.zoom:
        shown = [_nameable(context, cell, band, layer) for band, layer in zip(bands, layers, strict=True)]
        name_nodes(cell, [layer for layer in shown if len(layer.spots)], context, lit_nodes(context))
        return
    inner, outer = bands
    call_out(cell, _labels(context, cell, inner, inside=True), inner.ring.radius, inside=True)
    if labels := _labels(context, cell, outer, inside=False):
        call_out(cell, labels, float(outer.spans[1].max()), inside=False)


def name_room(context: Context, cell: Cell, outer: Band) -> float:
    """The pixels to keep free on either side of the circles."""
    return _ROOM if _roomy(cell) and _wanted(context, outer, inside=False) else 0


def _roomy(cell: Cell) -> bool:
    return min(cell.box.width, cell.box.height) >= _SMALLEST_CELL


def _wanted(context: Context, band: Band, *, inside: bool) -> bool:
    if context.names == "auto":
        return inside or (not band.ring.bars and len(band.nodes) <= _MOST_OUTER)
    return context.names == f"{band.side}s"


def _nameable(context: Context, cell: Cell, band: Band, dots: NodeLayer) -> NodeLayer:
    """Nodes inside bars are named only on request."""
    return band.dots(cell) if context.names == f"{band.side}s" and band.ring.bars else dots


def _labels(context: Context, cell: Cell, band: Band, *, inside: bool) -> list[Label]:
    """A few selected nodes in bold, then the lit ones that have the most links."""
    bold = context.selection.mask(context.dataset, band.side) & (len(context.selection) <= _MOST_BOLD)
    lit = np.ones(len(bold), bool) if band.lit is None else band.lit
    # A selection on the other side alone leaves this side's names as its landmarks.
    shown = (lit if lit.any() else ~lit) if _wanted(context, band, inside=inside) else bold
    layer = band.dots(cell, shown)
    chosen = bold[layer.spots.nodes]
    spots = [*np.flatnonzero(chosen), *layer.ranked(np.flatnonzero(~chosen))]
    return [layer.label(cell, spot, bold=bool(chosen[spot])) for spot in spots]

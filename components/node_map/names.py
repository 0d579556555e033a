"""Which nodes of a map are named, and in what order they get their chance."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, zip_longest

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Side
from ..context import Context
from ..figure.labels import Label
from ..figure.subplot import Subplot
from ..figure.text import text_width
from .layer import NodeLayer

MOST_BOLD = 12
_MOST_AVOIDED = 1500
_CROWD = 500
_MOST_COVERED = 0.27
LANDMARKS = 14


def name_nodes(
    cell: Subplot, layers: Sequence[NodeLayer], context: Context, lit: dict[Side, Mask] | None
) -> None:
    """The selected first, then the two sides in turn. A side of thousands is named only on zooming in."""
    if context.names == "none":
        return
    seen = [layer.in_sight(cell) for layer in layers]
    fewest, most_seen = min(map(len, seen), default=0), max(map(len, seen), default=0)
    first, queues, last = [], [], []
    for layer, spots in zip(layers, seen, strict=True):
        bright = spots if lit is None else spots[layer.spots.any(lit[layer.side])[spots]]
        if len(bright) <= _MOST_AVOIDED:
            cell.keep_clear(layer.at[bright, 0], layer.at[bright, 1], layer.sizes[bright] / 2 - 0.5)
        faded = np.setdiff1d(spots, bright) if len(spots) == fewest and most_seen > _CROWD else spots[:0]
        if len(context.selection) <= MOST_BOLD:
            selected = layer.spots.any(context.selection.mask(context.dataset, layer.side))[bright]
            first += [layer.label(cell, spot, bold=True, insistent=True) for spot in bright[selected]]
            bright = bright[~selected]
        swamps = len(bright) > max(2 * fewest, 120) or (lit is None and _part_of_crowd(context, layer.side))
        if context.names == f"{layer.side}s" or (context.names == "auto" and not swamps):
            leading = _leading(cell, layer, len(bright), most_seen)
            ranked = enumerate(layer.ranked(bright))
            queues.append([layer.label(cell, spot, insistent=rank < leading) for rank, spot in ranked])
            last += _landmarks(cell, layer, faded) if len(bright) < LANDMARKS else []
    labels = [*first, *(label for label in chain.from_iterable(zip_longest(*queues)) if label), *last]
    on_crowd = most_seen > _MOST_AVOIDED
    most = None
    if on_crowd and labels:
        crowd = np.vstack([layer.at[spots, :2] for layer, spots in zip(layers, seen, strict=True)])
        most = _room_on(cell, crowd, labels)
    cell.labels(labels, most=most, plates=on_crowd)


def _room_on(cell: Subplot, crowd: Floats, labels: Sequence[Label]) -> int:
    """How many names leave a crowd visible. A few far nodes can squeeze the rest into a small part of the cell."""
    width, height = np.ptp(np.quantile(crowd, (0.05, 0.95), axis=0), axis=0) * cell.pixels_per_unit
    plate = np.mean(
        [(text_width(one.text[:30], one.size) + 4) * 1.3 * one.size for one in labels[:LANDMARKS]]
    )
    covering = max(_MOST_COVERED * width * height / plate, LANDMARKS)
    return int(min(covering, cell.box.width * cell.box.height / 9000 + 1))


def _part_of_crowd(context: Context, side: Side) -> bool:
    """A small panel of a side of thousands is named like the large ones, by the other side."""
    count = len(context.dataset.nodes(side))
    return (
        context.faceted
        and not context.render.zoom
        and count > max(5 * min(context.dataset.shape), _MOST_AVOIDED)
    )


def _leading(cell: Subplot, layer: NodeLayer, candidates: int, most_seen: int) -> int:
    """How many names may cover markers. Hubs lie in the thick of a crowd, and would never be named otherwise."""
    if candidates > 150 or (most_seen > _CROWD and layer.style.importance is None and cell.roomy):
        return LANDMARKS
    return 5 if most_seen > _CROWD else 0


def _landmarks(cell: Subplot, layer: NodeLayer, faded: Ints) -> list[Label]:
    """A few faded names, which tell where in a crowd the selection lies."""
    labels = (layer.label(cell, spot, insistent=True) for spot in layer.ranked(faded)[:LANDMARKS])
    return [replace(label, color=cell.render.theme.muted) for label in labels]

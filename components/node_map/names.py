"""Which nodes of a map are named, and in what order they get their chance."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain, zip_longest

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Side
from ..context import Context
from ..figure.labels import Label
from ..figure.obstacles import LARGE
from ..figure.subplot import Subplot
from ..figure.text import text_width
from .layer import NodeLayer

MOST_BOLD = 12
_MOST_AVOIDED = 1500
_MANY_MARKERS = 500
_MOST_COVERED = 0.27
_AFTER_HUBS = 10
_PIXELS_A_HUB = 12_000
_FEW_SERIALS = 60
LANDMARKS = 14


def name_nodes(
    subplot: Subplot,
    layers: Sequence[NodeLayer],
    context: Context,
    lit: dict[Side, Mask] | None,
    regions: Callable[[Subplot], None] | None = None,
) -> None:
    """Label the nodes that fit.

    The selected first, then any hubs, then the `regions`, then the two sides in turn. A side of thousands is named
    only on zooming in.
    """
    if context.names == "none" and not context.render.style:
        return
    seen = [layer.in_sight(subplot) for layer in layers]
    fewest, most_seen = min(map(len, seen), default=0), max(map(len, seen), default=0)
    first, hubs, queues, last = [], [], [], []
    for layer, bubbles in zip(layers, seen, strict=True):
        bright = bubbles if lit is None else bubbles[layer.bubbles.any(lit[layer.side])[bubbles]]
        _avoid(subplot, layer, bright, few=most_seen <= _MANY_MARKERS)
        faded = (
            np.setdiff1d(bubbles, bright)
            if len(bubbles) == fewest and most_seen > _MANY_MARKERS
            else bubbles[:0]
        )
        first += _added(subplot, layer, context)
        if len(context.selection) <= MOST_BOLD and context.names != "none":
            selected = layer.bubbles.any(context.selection.mask(context.dataset, layer.side))[bright]
            first += [layer.label(subplot, bubble, bold=True, insistent=True) for bubble in bright[selected]]
            bright = bright[~selected]
        swamps = len(bright) > (_FEW_SERIALS if layer.style.serial else max(2 * fewest, 120)) or (
            lit is None and _is_large_side_in_facets(context, layer.side)
        )
        room = np.inf if subplot.roomy else subplot.box.width * subplot.box.height // _PIXELS_A_HUB
        lead = int(min(layer.style.hubs, room))
        if context.names == f"{layer.side}s" or (context.names == "auto" and (lead or not swamps)):
            leading = _leading(subplot, layer, len(bright), most_seen)
            ranked = layer.ranked(bright)
            hubs += [
                layer.label(subplot, bubble, insistent=most_seen > _MANY_MARKERS) for bubble in ranked[:lead]
            ]
            rest = enumerate(ranked[lead:], lead)
            queues.append([layer.label(subplot, bubble, insistent=rank < leading) for rank, bubble in rest])
            last += _landmarks(subplot, layer, faded) if len(bright) < LANDMARKS else []
    labels = [*first, *hubs, *(label for label in chain.from_iterable(zip_longest(*queues)) if label), *last]
    dense = most_seen > _MOST_AVOIDED
    most = None
    if dense and labels:
        positions = np.vstack([layer.at[bubbles, :2] for layer, bubbles in zip(layers, seen, strict=True)])
        most = (
            len(first) + len(hubs) + _AFTER_HUBS * subplot.roomy
            if hubs
            else _room_on(subplot, positions, labels)
        )
    if regions:
        most = subplot.most_labels if most is None else most
        most -= subplot.labels([*first, *hubs], most=most, backgrounds=dense)
        labels = labels[len(first) + len(hubs) :]
        regions(subplot)
    subplot.labels(labels, most=most, backgrounds=dense)


def _avoid(subplot: Subplot, layer: NodeLayer, bubbles: Ints, *, few: bool) -> None:
    """Keep names off those markers. On screen, only the hubs and the large ones of a crowd count."""
    if len(bubbles) > _MOST_AVOIDED and not subplot.render.style:
        large = bubbles[layer.sizes[bubbles] > 2 * LARGE]
        bubbles = np.append(layer.ranked(bubbles)[: layer.style.hubs], large[:_MOST_AVOIDED])
    # Among few markers, a tiny one gets a margin, or a name could hide it whole.
    radii = np.maximum(layer.sizes[bubbles] / 2 - 0.5, 3.5 if layer.style.areas_in and few else 0)
    subplot.avoid_markers(layer.at[bubbles, 0], layer.at[bubbles, 1], radii)


def _added(subplot: Subplot, layer: NodeLayer, context: Context) -> list[Label]:
    """Return a label for each node that the user has named in the figure editor."""
    added, names = context.added_names(layer.side)[layer.bubbles.nodes], context.dataset.names(layer.side)
    pairs = zip(names[layer.bubbles.nodes[added]], layer.bubbles.bubble[added], strict=True)
    bold = context.selection.mask(context.dataset, layer.side)[layer.bubbles.nodes[added]]
    return [
        replace(layer.label(subplot, bubble, bold=bool(own)), text=str(name))
        for (name, bubble), own in zip(pairs, bold & (len(context.selection) <= MOST_BOLD), strict=True)
    ]


def _room_on(subplot: Subplot, positions: Floats, labels: Sequence[Label]) -> int:
    """Return how many labels can lie on dense markers and leave most of them visible."""
    width, height = np.ptp(np.quantile(positions, (0.05, 0.95), axis=0), axis=0) * subplot.pixels_per_unit
    plate = np.mean(
        [(text_width(one.text[:30], one.size) + 4) * 1.3 * one.size for one in labels[:LANDMARKS]]
    )
    covering = max(_MOST_COVERED * width * height / plate, LANDMARKS)
    return int(min(covering, subplot.box.width * subplot.box.height / 9000 + 1))


def _is_large_side_in_facets(context: Context, side: Side) -> bool:
    """Return whether the side has thousands of nodes, and so goes unnamed even in a small panel."""
    count = len(context.dataset.nodes(side))
    return (
        context.faceted
        and not context.render.zoom
        and count > max(5 * min(context.dataset.shape), _MOST_AVOIDED)
    )


def _leading(subplot: Subplot, layer: NodeLayer, candidates: int, most_seen: int) -> int:
    """Return how many labels may cover markers, as those of hubs in a dense map must on screen."""
    if subplot.render.style:
        return 0
    if candidates > 150 or (most_seen > _MANY_MARKERS and layer.style.importance is None and subplot.roomy):
        return LANDMARKS
    return 5 if most_seen > _MANY_MARKERS else 0


def _landmarks(subplot: Subplot, layer: NodeLayer, faded: Ints) -> list[Label]:
    """Return a few faded labels, which show where on the map the selection lies."""
    labels = (layer.label(subplot, bubble, insistent=True) for bubble in layer.ranked(faded)[:LANDMARKS])
    return [replace(label, color=subplot.render.theme.muted) for label in labels]

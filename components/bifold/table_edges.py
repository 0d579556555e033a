"""The two edges of the sorted table: which nodes are in sight, their colours, their names and the selection."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints, Side
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from ..color.coloring import Coloring
from ..context import Context
from ..figure.axis_names import LEADER, print_names
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import escape, shorten, text_width
from ..node_map.bubbles import Bubbles, tooltips

STRIP = 14
_NAME_SIZE = 10.5
_NAME_PITCH = 13


@dataclass(frozen=True)
class Edge:
    """One axis of the sorted table, with its visible nodes in bins.

    `order` sorts the panel's nodes. Bin b holds `order[cuts[b]:cuts[b + 1]]`; `bins` gives each node's.
    """

    side: Side
    order: Ints
    cuts: Ints
    bins: Ints

    @classmethod
    def of(cls, side: Side, order: Ints, span: tuple[float, float], most: int) -> "Edge":
        total = len(order)
        first = int(np.clip(np.floor(min(span) * total), 0, total - 1))
        last = int(np.clip(np.ceil(max(span) * total), first + 1, total))
        cuts = np.linspace(first, last, min(last - first, max(most, 1)) + 1).round().astype(np.int64)
        bins = np.full(total, len(cuts) - 1)
        bins[order[first:last]] = np.repeat(np.arange(len(cuts) - 1), np.diff(cuts))
        return cls(side, order, cuts, bins)

    @property
    def count(self) -> int:
        return len(self.cuts) - 1

    @property
    def bounds(self) -> Floats:
        """The bins' boundaries: columns run from 0 to 1, and rows from 1 down to 0."""
        shares = self.cuts / len(self.order)
        return 1 - shares if self.side == "row" else shares

    def between(self, one: float, two: float) -> Ints:
        """The panel's nodes that this stretch of the table touches."""
        ends = np.sort(1 - np.array([one, two]) if self.side == "row" else [one, two]).clip(0, 1) * len(
            self.order
        )
        return np.sort(self.order[int(ends[0]) : int(np.ceil(ends[1]))])


def name_room(context: Context, dataset: Dataset, side: Side, available: float) -> float:
    """Return the pixels needed for one side's names, or 0 if they would not fit."""
    names = dataset.names(side)
    widest = max(text_width(name[:40], _NAME_SIZE, bold=True) for name in names[:: 1 + len(names) // 100])
    if context.render.style:
        room = min(widest + 8 + LEADER, (0.36 if side == "row" else 0.26) * available)
        return room if room >= min(widest, 90) or context.added_names(side).any() else 0
    room = min(widest + 8, 130 if side == "row" else 100, 0.22 * available)
    # Stubs of names would say nothing.
    return room if room >= min(widest, 70) else 0


def draw_edge(
    outer: Subplot, inner: Subplot, context: Context, edge: Edge, nodes: Ints, coloring: Coloring
) -> None:
    """Draw one side's names and a strip of markers to hover and select by.

    `nodes` are the panel's, in the dataset.
    """
    seen, down = nodes[edge.order[edge.cuts[0] : edge.cuts[-1]]], edge.side == "row"
    sizes = np.diff(edge.cuts)
    bubbles = Bubbles(seen, np.repeat(np.arange(edge.count), sizes), edge.cuts[:-1] - edge.cuts[0], sizes)
    depth = inner.box.left - outer.box.left if down else inner.box.top - outer.box.top
    # A subplot of its own, made after the table's, or the table's drag handles would cover the strip.
    box = (
        inner.box._replace(left=outer.box.left, width=depth)
        if down
        else inner.box._replace(top=outer.box.top, height=depth)
    )
    band = Subplot(outer.canvas, box)
    bounds = inner.to_pixels(edge.bounds, edge.bounds)[down]
    length = inner.box.height if down else inner.box.width
    along = (np.clip(bounds[:-1], 0, length) + np.clip(bounds[1:], 0, length)) / 2
    beside = np.full(edge.count, depth - STRIP / 2)
    codes = coloring.of_groups(bubbles.bubble, edge.count, seen)
    colors = coloring.marker(codes)
    pitch = float(np.median(np.abs(np.diff(bounds))))
    marker = {
        "symbol": "line-ew" if down else "line-ns",
        "size": 7,
        "opacity": 0.4 if coloring.plain else 1,
        "line": colors | {"width": min(max(pitch - 1 if pitch > 6 else pitch + 0.3, 2), 10)},
    }
    trace: Json = {"x": beside if down else along, "y": along if down else beside, "marker": colors | marker}
    trace |= {"mode": "markers", "name": edge.side, "text": tooltips(context.dataset, edge.side, bubbles)}
    trace |= {"hovertemplate": "%{text}<extra></extra>", "unselected": {"marker": {"opacity": 0.25}}}
    selected = context.selection.mask(context.dataset, edge.side)
    if context.selection:
        trace["selectedpoints"] = np.flatnonzero(bubbles.any(selected)).astype(np.int32)
        _draw_bands(inner, edge, bubbles.total(selected) / sizes)
    band.add(trace, pick=lambda picked: Selection.on(edge.side, bubbles.members(picked)))
    _name(band, context, edge.side, seen, along[bubbles.bubble], depth - STRIP)


def _draw_bands(inner: Subplot, edge: Edge, shares: Floats) -> None:
    """Tint the selected lines of the table."""
    lit = (shares > 0) & (shares >= shares.max() / 3)
    steps = np.flatnonzero(np.diff(lit, prepend=False, append=False))
    band = "M0,{0:.5f}H1V{1:.5f}H0Z" if edge.side == "row" else "M{0:.5f},0V1H{1:.5f}V0Z"
    path = "".join(band.format(*ends) for ends in edge.bounds[steps].reshape(-1, 2))
    style = {
        "fillcolor": inner.render.theme.accent,
        "opacity": 0.35,
        "line": {"width": 0},
        "name": "selected",
    }
    if path:
        inner.shape({"type": "path", "path": path} | style)


def _name(band: Subplot, context: Context, side: Side, nodes: Ints, along: Floats, room: float) -> None:
    """Write the names that fit: the selected first, then by degree."""
    dataset, taken, width = context.dataset, [-np.inf], min(room, 170) - 4
    names, selected = dataset.names(side)[nodes], context.selection.mask(dataset, side)[nodes]
    order = np.lexsort((-dataset.degrees(side)[nodes], ~selected))[:600] if width > 10 else nodes[:0]
    if context.render.style:
        print_names(band, side, names, along, room - 1, order, selected)
        return
    pitch = np.ptp(along) / max(len(nodes) - 1, 1)
    upright = side == "row" or all(text_width(name, _NAME_SIZE, bold=True) < pitch - 4 for name in names)
    for slot in order:
        if np.abs(np.array(taken) - along[slot]).min() < _NAME_PITCH:
            continue
        taken.append(along[slot])
        name = escape(shorten(names[slot], width, _NAME_SIZE, bold=bool(selected[slot]), among=names[:600]))
        style = {"font": {"size": _NAME_SIZE, "weight": 700 if selected[slot] else 400}, "name": "label"}
        if side == "row":
            band.text(room - 1, float(along[slot]), name, click=None, xanchor="right", **style)
        else:
            turn = 0 if upright else -90
            band.text(
                float(along[slot]), room - 1, name, click=None, yanchor="bottom", textangle=turn, **style
            )

"""What a web shows: the strongest nodes in order, a pool of the rest, and the weights between them."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side, entry_rows
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ...data.weights import strength
from ..context import Context
from .orders import Ordering

_ORDERED = 120


@dataclass(frozen=True, eq=False)
class Boxes:
    """One side's boxes: one for each of the `named` nodes, and then one for all the `pooled`, if there are any."""

    side: Side
    named: Ints
    pooled: Ints

    def __len__(self) -> int:
        return len(self.named) + bool(len(self.pooled))

    def members(self, box: int) -> Selection:
        return Selection.on(self.side, self.named[[box]] if box < len(self.named) else self.pooled)

    def names(self, context: Context) -> list[str]:
        pool = [f"{len(self.pooled):,} others"] if len(self.pooled) else []
        return [*context.dataset.names(self.side)[self.named], *pool]

    def of_nodes(self, count: int) -> Ints:
        """Return the box of each of the side's `count` nodes."""
        boxes = np.full(count, len(self.named))
        boxes[self.named] = np.arange(len(self.named))
        return boxes


@dataclass(frozen=True, eq=False)
class WebTable:
    """Both sides' boxes, and the weights as panels × row boxes × column boxes. None join the two pools."""

    boxes: Mapping[Side, Boxes]
    weights: Floats

    def totals(self, side: Side) -> Floats:
        """Return the total of each box in each panel."""
        return np.asarray(self.weights.sum(axis=2 if side == "row" else 1))


def web_table(context: Context, ordering: Ordering, most: Mapping[Side, int]) -> WebTable:
    """Choose at most `most` boxes for each side, and order them for all panels at once."""
    dataset = context.dataset
    totals = {side: strength(dataset.links_of(side)) for side in SIDES}
    chosen = {side: _pooled(side, ranked(context, side, most[side]), most[side]) for side in SIDES}
    # The order is that of a larger web, so that it is the same in a figure of any size.
    nodes = {s: np.union1d(chosen[s].named, _by_total(totals[s])[:_ORDERED]) for s in SIDES}
    table = dataset.biadjacency[nodes["row"]][:, nodes["column"]].toarray()
    orders = ordering.of_web(table, nodes, {side: totals[side][nodes[side]] for side in SIDES})
    boxes = {
        s: Boxes(s, nodes[s][order][np.isin(nodes[s][order], chosen[s].named)], chosen[s].pooled)
        for s, order in zip(SIDES, orders, strict=True)
    }
    weights = np.array([_weights(panel, boxes, dataset.shape) for panel in context.panels])
    weights[:, len(boxes["row"].named) :, len(boxes["column"].named) :] = 0
    return WebTable(boxes, weights)


def ranked(context: Context, side: Side, most: int) -> Ints:
    """Return the linked nodes as they get a box: those that the user named, a few selected ones, the strongest."""
    nodes, few = (
        _by_total(strength(context.dataset.links_of(side))),
        len(context.selection.of(side)) < most // 2,
    )
    selected = context.selection.mask(context.dataset, side) & few
    return nodes[np.lexsort((~selected[nodes], ~context.added_names(side)[nodes]))]


def _by_total(totals: Floats) -> Ints:
    return np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]


def _pooled(side: Side, nodes: Ints, most: int) -> Boxes:
    """Give all nodes a box if they fit, and else pool the last."""
    named = len(nodes) if len(nodes) <= most else most - 1
    return Boxes(side, np.sort(nodes[:named]), np.sort(nodes[named:]))


def _weights(panel: Panel, boxes: Mapping[Side, Boxes], shape: tuple[int, int]) -> Floats:
    links, table = panel.dataset.biadjacency, np.zeros([len(boxes[side]) for side in SIDES])
    rows, columns = (
        boxes[s].of_nodes(count)[panel.positions(s)] for s, count in zip(SIDES, shape, strict=True)
    )
    np.add.at(table, (rows[entry_rows(links)], columns[links.indices]), links.data)
    return table

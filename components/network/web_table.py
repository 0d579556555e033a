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


def web_table(context: Context, ordering: Ordering, most: int) -> WebTable:
    """Choose at most `most` boxes for each side, and order them for all panels at once."""
    dataset = context.dataset
    totals = {side: strength(dataset.links_of(side)) for side in SIDES}
    chosen = {side: _strongest(context, side, totals[side], most) for side in SIDES}
    named = {side: boxes.named for side, boxes in chosen.items()}
    table = dataset.biadjacency[named["row"]][:, named["column"]].toarray()
    orders = ordering.of_web(table, named, {side: totals[side][named[side]] for side in SIDES})
    boxes = {
        side: Boxes(side, named[side][order], chosen[side].pooled)
        for side, order in zip(SIDES, orders, strict=True)
    }
    weights = np.array([_weights(panel, boxes, dataset.shape) for panel in context.panels])
    weights[:, len(named["row"]) :, len(named["column"]) :] = 0
    return WebTable(boxes, weights)


def _strongest(context: Context, side: Side, totals: Floats, most: int) -> Boxes:
    """Name all linked nodes if they fit, and else the strongest, with any few that are selected."""
    linked = np.flatnonzero(totals)
    if len(linked) <= most:
        return Boxes(side, linked, linked[:0])
    wanted = context.selection.mask(context.dataset, side) & (len(context.selection.of(side)) < most // 2)
    ranked = linked[np.lexsort((-totals[linked], ~wanted[linked]))]
    return Boxes(side, np.sort(ranked[: most - 1]), np.sort(ranked[most - 1 :]))


def _weights(panel: Panel, boxes: Mapping[Side, Boxes], shape: tuple[int, int]) -> Floats:
    links, table = panel.dataset.biadjacency, np.zeros([len(boxes[side]) for side in SIDES])
    rows, columns = (
        boxes[s].of_nodes(count)[panel.positions(s)] for s, count in zip(SIDES, shape, strict=True)
    )
    np.add.at(table, (rows[entry_rows(links)], columns[links.indices]), links.data)
    return table

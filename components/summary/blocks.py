"""The blocks of one panel, and the three filters on them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...algorithms.group_names import name_groups
from ...algorithms.summary.result import SummaryResult
from ...data.arrays import SIDES, Floats, Ints, Mask, Side
from ...data.cache import memoize
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..figure.group_names import lists_members
from .density_scale import swatches_of
from .groups import Groups, groups_of
from .measures import Measures, measure

MOST_DRAWN = 3000
_MOST_STRIPES = 6


class BlockFilter(NamedTuple):
    """The least that a block must have to be drawn."""

    density: float = 0.0
    rows: int = 1
    columns: int = 1


@dataclass(frozen=True, eq=False)
class Blocks:
    """The blocks of one panel. The arrays are those of `Measures`.

    Attributes:
        groups: with labels and sizes for the nodes of `part`.
        stripes: for each column group, its swatches and their shares. A group has more than one only in a
            recomputed panel, where every column keeps the colour that it has in the whole.
    """

    part: Part
    groups: dict[Side, Groups]
    stripes: list[list[tuple[int, float]]]
    row: Ints
    column: Ints
    links: Ints | Floats
    cells: Ints
    missing: Ints
    full: Mask
    density: Floats
    lift: Floats
    weighted: bool

    @property
    def heights(self) -> Ints:
        return self.groups["row"].sizes[self.row]

    @property
    def widths(self) -> Ints:
        return self.groups["column"].sizes[self.column]

    def of(self, side: Side) -> Ints:
        return self.row if side == "row" else self.column

    def where(self, keep: Mask | Ints) -> "Blocks":
        return replace(self, **{name: getattr(self, name)[keep] for name in Measures._fields})

    def passing(self, least: BlockFilter) -> "Blocks":
        dense = self.density >= least.density * (1 - 1e-9)
        return self.where(dense & (self.heights >= least.rows) & (self.widths >= least.columns))

    def heaviest(self, most: int) -> "Blocks":
        return self if len(self.links) <= most else self.where(np.argsort(-self.links, kind="stable")[:most])

    def present(self, side: Side) -> Ints:
        """The groups that have a block here, in the order in which they are drawn."""
        groups = np.unique(self.of(side))
        return groups[np.argsort(self.groups[side].ranks[groups])]

    def table(self) -> pd.DataFrame:
        """Return a line for each block."""
        names = {f"{side}_group": np.array(self.groups[side].names, object)[self.of(side)] for side in SIDES}
        total, share = ("weight", "share_of_row_group") if self.weighted else ("links", "density")
        sizes = {"rows": self.heights, "columns": self.widths, total: self.links, share: self.density}
        return pd.DataFrame(names | sizes)

    def group_nodes(self, side: Side, group: int) -> Selection:
        return self.part.outward(Selection.on(side, self.groups[side].members(group)))

    def nodes(self, block: int) -> Selection:
        return self.group_nodes("row", self.row[block]) | self.group_nodes("column", self.column[block])

    def nodes_of(self, keep: Mask) -> Selection:
        masks = (np.isin(self.groups[side].labels, self.of(side)[keep]) for side in SIDES)
        return self.part.outward(Selection(*map(np.flatnonzero, masks)))

    def chosen(self, selection: Selection, side: Side) -> Ints:
        """How many members of each group are selected."""
        groups = self.groups[side]
        return np.bincount(groups.labels[self.part.inward(selection).of(side)], minlength=len(groups.sizes))

    def lit(self, selection: Selection) -> Mask:
        """The blocks that the selection touches on every side on which it has nodes."""
        lit = np.ones(len(self.links), bool)
        for side in SIDES:
            if len(selection.of(side)):
                lit &= self.chosen(selection, side)[self.of(side)] > 0
        return lit


@memoize
def blocks_of(
    whole: SummaryResult, part: Part | None = None, own: SummaryResult | None = None, same_names: bool = False
) -> Blocks:
    """Return the blocks of a summary, or of one panel.

    That part of the `whole` summary, or else the part's `own` summary in the colours of the whole.

    Row groups are named after the members that the part has, unless they are to keep the `same_names`.
    """
    part = part or Part(whole.dataset, *map(np.arange, whole.dataset.shape))
    swatches, weighted = swatches_of(whole), whole.objective == "counts"
    if own:
        groups = groups_of(own)
        by_column = swatches[whole.column_labels[part.columns]]
        stripes = [
            _stripes(by_column[groups["column"].members(group)]) for group in range(own.block_links.shape[1])
        ]
    else:
        groups = {side: _within(groups_of(whole)[side], part, side, same_names, weighted) for side in SIDES}
        stripes = [[(swatch, 1.0)] for swatch in swatches.tolist()]
    measures = measure(own or whole, part.dataset, groups["row"].labels, groups["column"].labels)
    return Blocks(part, groups, stripes, *measures, weighted)


def _within(groups: Groups, part: Part, side: Side, same_names: bool, weighted: bool) -> Groups:
    labels = groups.labels[part.positions(side)]
    if len(labels) == len(groups.labels):
        return groups
    sizes = np.bincount(labels, minlength=len(groups.sizes))
    # Column groups keep their names, because one legend serves all panels.
    own = (
        name_groups(part.dataset, side, labels, weighted=weighted) if side == "row" and not same_names else []
    )
    names = [*map(_better_name, own, sizes, groups.names, groups.sizes), *groups.names[len(own) :]]
    return Groups(labels, sizes, groups.ranks, names)


def _better_name(own: str, size: int, whole: str, whole_size: int) -> str:
    """Choose between a group's name in a panel and in the whole, preferring one that tells of its links."""
    if size == 1 or not lists_members(own, size) or lists_members(whole, whole_size):
        return own
    _, dot, links = whole.partition(" · ")
    return whole if not dot else links


def _stripes(swatches: Ints) -> list[tuple[int, float]]:
    counts = np.bincount(swatches)
    largest = [
        swatch
        for swatch in np.argsort(-counts, kind="stable")[:_MOST_STRIPES]
        if counts[swatch] > counts.max() / 8
    ]
    return [(int(swatch), counts[swatch] / counts[largest].sum()) for swatch in largest]

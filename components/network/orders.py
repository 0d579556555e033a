"""The order in which each side's nodes stand, in the web and in the matrix."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...algorithms.network.crossings import barycentres, fewest_crossings
from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.cache import memoize


@dataclass(frozen=True, eq=False)
class Ordering:
    """How to sort nodes: by their rank in `groups` where their side has any, and then by size or to `untangle`."""

    groups: Mapping[Side, Ints] = field(default_factory=dict)
    untangle: bool = False

    def by_size(self, side: Side, nodes: Ints, *sizes: Floats | Ints) -> Ints:
        """Return the order of `nodes` by group, and in each the largest first. Later `sizes` break ties."""
        return np.lexsort((*(-size for size in sizes[::-1]), self._ranks(side, nodes)))

    def of_web(self, table: Floats, nodes: Mapping[Side, Ints], totals: Mapping[Side, Floats]) -> list[Ints]:
        """Return the order of the rows and of the columns of `table`, which holds the weights among `nodes`."""
        if not self.untangle or not table.any():
            return [self.by_size(side, nodes[side], totals[side]) for side in SIDES]
        # The root lets thin ribbons count too.
        table = np.sqrt(table / table.max())
        orders = list(_untangled(table.tobytes(), len(table)))
        # Those whose partners are all pooled go last, beside the pool.
        orders = [own[np.argsort(~table.any(axis=1 - n)[own], kind="stable")] for n, own in enumerate(orders)]
        for turn in (0, 1, 0, 1) if self.groups else ():
            side, own = SIDES[turn], table.T if turn else table
            orders[turn] = np.lexsort((barycentres(own, orders[1 - turn]), self._ranks(side, nodes[side])))
        return orders

    def _ranks(self, side: Side, nodes: Ints) -> Ints:
        return self.groups[side][nodes] if side in self.groups else np.zeros(len(nodes), int)


@memoize
def _untangled(cells: bytes, rows: int) -> tuple[Ints, Ints]:
    return fewest_crossings(np.frombuffer(cells).reshape(rows, -1))

"""One panel's numbers: the closed nodes, what the panel has of each, and the links between them."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from ...algorithms.multilevel.backbone import link_ranks, pearson_residuals
from ...algorithms.multilevel.network import contract
from ...algorithms.multilevel.tree import Unit
from ...data.arrays import SIDES, Array, Floats, Ints, Mask, Side, Sparse, entry_rows
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from .exploration import Exploration
from .overview import Overview, named_within, positions


class Snapshot:
    """The closed nodes of one panel, with their sizes, selection and links.

    Arrays have a value for each of `nodes`. With `own`, the hierarchy is the panel's own.
    """

    def __init__(self, exploration: Exploration, panel: Panel, selection: Selection, *, own: bool) -> None:
        self.exploration, self.panel, self.own = exploration, panel, own
        whole = panel.dataset is exploration.overview.dataset
        closed = exploration.closed
        self.nodes = closed if whole else named_within(exploration.overview, panel, tuple(closed))
        self.at = positions(self.nodes)
        self.levels = np.array([node.unit.level for node in self.nodes])
        self.sides = np.array([node.unit.side for node in self.nodes])
        self.boxes = np.array([-1 if node.box is None else node.box for node in self.nodes])
        self.selection = panel.inward(selection) if own else selection
        self.selecting = bool(selection)
        self._chosen = {side: self.selection.mask(exploration.overview.dataset, side) for side in SIDES}
        holders, self._all_links = _between(exploration.overview, tuple(node.unit for node in self.nodes))
        self.holders = {side: self._in_panel(side, holders[side]) for side in SIDES}
        self.sizes = self.total({side: np.ones(len(self.holders[side])) for side in SIDES})
        self.selected = self.total({side: self._in_panel(side, self._chosen[side]) for side in SIDES})
        self.links = self._all_links if whole else _contracted(panel.dataset, self.holders, len(self.nodes))

    def total(self, values: dict[Side, Array]) -> Floats:
        """The sum for each node, given a value for each of the panel's rows and columns."""
        rows, columns = (np.bincount(self.holders[s], values[s], len(self.nodes) + 1)[:-1] for s in SIDES)
        return np.asarray(rows + columns)

    def pick(self, units: Iterable[Unit]) -> Selection:
        """The members that this panel has, in the positions of the filtered dataset."""
        members = self.exploration.members(units)
        return self.panel.outward(members if self.own else self.panel.inward(members))

    def all_selected(self, unit: Unit) -> bool:
        members = self.exploration.tree.members(unit)
        present = members[self._present[unit.side][members]]
        return len(present) > 0 and bool(self._chosen[unit.side][present].all())

    @cached_property
    def ends(self) -> tuple[Ints, Ints, Floats]:
        """The row node, column node and weight of each link between drawn nodes."""
        return (
            entry_rows(self.links)[self._drawn],
            self.links.indices[self._drawn],
            self.links.data[self._drawn],
        )

    def scores(self, heaviest: bool) -> Floats:
        return (
            self.ends[2]
            if heaviest or not self.links.nnz
            else pearson_residuals(self.links, self._all_links)[self._drawn]
        )

    def ranks(self, heaviest: bool) -> Ints:
        return link_ranks(self.links[:-1][:, :-1], self.scores(heaviest))

    def measure(self, name: str, units: Sequence[Unit]) -> Floats:
        """One of the things that size can show. The units may be open."""
        tree = self.exploration.tree
        if name == "children":
            return np.array([len(tree.children(unit, self.exploration.step)[1]) for unit in units], float)
        if name == "degree":
            degrees = {level: self._degrees(level) for level in {unit.level for unit in units}}
            return np.array([degrees[unit.level][unit.side][unit.number] for unit in units], float)
        if name == "same":
            return np.ones(len(units))
        values = {side: self._present[side].astype(float) for side in SIDES}
        if name == "strength":
            for axis, side in enumerate(SIDES):
                values[side][self._present[side]] = self.panel.dataset.biadjacency.sum(axis=1 - axis)
        return np.array([values[unit.side][tree.members(unit)].sum() for unit in units])

    @cached_property
    def _drawn(self) -> Mask:
        return np.asarray((entry_rows(self.links) < len(self.nodes)) & (self.links.indices < len(self.nodes)))

    @cached_property
    def _present(self) -> dict[Side, Mask]:
        everyone = Selection(self.panel.rows, self.panel.columns)
        dataset = self.exploration.overview.dataset
        return {s: np.ones_like(self._chosen[s]) if self.own else everyone.mask(dataset, s) for s in SIDES}

    def _in_panel(self, side: Side, values: Array) -> Array:
        return values if self.own else values[self.panel.positions(side)]

    def _degrees(self, level: int) -> dict[Side, Ints]:
        """Neighbours in the network of that level."""
        network = self.exploration.tree.levels[level]
        links = contract(
            self.panel.dataset.biadjacency, *(self._in_panel(s, network.labels(s)) for s in SIDES)
        )
        ends = (entry_rows(links), links.indices)
        return {
            s: np.bincount(end, minlength=n) for s, end, n in zip(SIDES, ends, network.shape, strict=True)
        }


@memoize
def _between(overview: Overview, units: tuple[Unit, ...]) -> tuple[dict[Side, Ints], Sparse]:
    """Which of the units holds each node, and their links. One more holds the nodes not drawn."""
    holders: dict[Side, Ints] = {
        side: np.full(len(overview.dataset.nodes(side)), len(units), np.int32) for side in SIDES
    }
    for number, unit in enumerate(units):
        holders[unit.side][overview.tree.members(unit)] = number
    return holders, _contracted(overview.dataset, holders, len(units))


def _contracted(dataset: Dataset, holders: dict[Side, Ints], units: int) -> Sparse:
    links = contract(dataset.biadjacency, holders["row"], holders["column"])
    return sparse.csr_array((links.data, (entry_rows(links), links.indices)), shape=(units + 1, units + 1))

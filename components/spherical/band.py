"""The nodes of one side, stacked on their ring in one panel, and their dots."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Side
from ...data.dataset import Dataset
from ..figure.indexed_array import narrowed, take
from ..figure.subplot import Subplot
from ..node_map.bubbles import Bubbles
from ..node_map.layer import NodeLayer, SideStyle
from ..node_map.lines import Anchors
from .stacks import Ring, Stacks, cartesian

_LARGEST_DOT = 15


@dataclass(frozen=True, eq=False)
class Band:
    """One side's nodes on their ring in one panel.

    `nodes` are positions in the dataset, in the order of `stacks.stack`. `lit` covers the dataset.
    """

    dataset: Dataset
    side: Side
    style: SideStyle
    stacks: Stacks
    nodes: Ints
    lit: Mask | None

    @property
    def ring(self) -> Ring:
        return self.stacks.ring

    @cached_property
    def faded(self) -> Mask:
        return np.zeros(len(self.nodes), bool) if self.lit is None else ~self.lit[self.nodes]

    @cached_property
    def sort_keys(self) -> Ints:
        """The keys that order a stack: the colour, and in bars the highlighted nodes first."""
        coloring = self.style.coloring
        return coloring.codes[self.nodes] + len(coloring.palette) * (self.faded & self.ring.bars)

    @cached_property
    def order(self) -> Ints:
        """The nodes' order, stack by stack from the foot."""
        return np.lexsort((narrowed(self.sort_keys), narrowed(self.stacks.stack)))

    @cached_property
    def slots(self) -> Ints:
        """Which of `stacks.places` each node has."""
        slots = np.empty_like(self.order)
        slots[self.order] = np.arange(len(slots))
        return slots

    @cached_property
    def levels(self) -> Ints:
        """How many nodes lie below each in its stack."""
        return self.stacks.levels[self.slots]

    @property
    def at(self) -> Floats:
        return self.stacks.places[self.slots]

    @property
    def anchors(self) -> Anchors:
        """Where links end: at a node's dot, or at the foot of its bar."""
        if self.ring.bars:
            return Anchors(cartesian(self.stacks.angles, self.ring.radius), self.stacks.stack)
        return Anchors(self.stacks.places, self.slots)

    def dots(self, subplot: Subplot, chosen: Mask | None = None) -> NodeLayer:
        """A marker for each node, or for each chosen one. On top are the lit ones, and the foot of a stack."""
        members = np.arange(len(self.nodes)) if chosen is None else np.flatnonzero(chosen[self.nodes])
        nodes, each = self.nodes[members], np.arange(len(members))
        size = dot_size(subplot, self.ring)
        sizes = np.full(len(nodes), size)
        if self.style.areas is not None:
            sizes = np.where(
                self.style.areas[nodes] < 1, max(size * 0.7, 3.5), max(size, min(1.45 * size, 12))
            )
        places, slots = self.stacks.places, self.slots[members]
        return NodeLayer(
            self.dataset,
            self.side,
            self.style,
            Bubbles(nodes, each, each, np.ones(len(nodes), np.int64)),
            places[slots] if self.ring.bars else take(slots, places),
            sizes,
            stacked=not self.ring.bars,
            order=np.lexsort((-self.levels[members], ~self.faded[members])),
        )


def dot_size(subplot: Subplot, ring: Ring) -> float:
    """Return the diameter of a ring's dots, in pixels."""
    return 8.0 if ring.bars else min(0.92 * ring.pitch * subplot.pixels_per_unit, _LARGEST_DOT)

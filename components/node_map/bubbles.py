"""Bubbles: nodes at one position merged into one marker, whose area is their count."""

from dataclasses import dataclass

import numpy as np

from ...data.about import counted
from ...data.arrays import Array, Floats, Ints, Mask, Side
from ...data.cache import memoize
from ...data.dataset import Dataset
from ..figure.text import escape, shorten

_LONGEST = 120  # Letters of a name in a tooltip.
_MOST_RIVALS = 1000
_NAME_WIDTH = 128  # In pixels. It leaves a label room for the count.


@dataclass(frozen=True, eq=False)
class Bubbles:
    """Nodes grouped into markers.

    `nodes` are positions in the dataset. `bubble` gives each one's bubble, and `first` each bubble's first node.
    """

    nodes: Ints
    bubble: Ints
    first: Ints
    counts: Ints

    def __len__(self) -> int:
        return len(self.first)

    def members(self, bubbles: Ints) -> Ints:
        return self.nodes[np.isin(self.bubble, bubbles)]

    def total(self, values: Array) -> Floats:
        """Sum, for each bubble, values given for each node of the dataset."""
        return np.bincount(self.bubble, values[self.nodes], len(self)).astype(float)

    def any(self, mask: Mask) -> Mask:
        return self.total(mask) > 0


def find_bubbles(positions: Floats, nodes: Ints, step: float, most: int) -> Bubbles:
    """Merge nodes within `step` of each other into bubbles. `step` grows until there are at most `most`."""
    # As bytes they can key a cache, and a new colour or selection then finds the same bubbles and tooltips.
    content = positions.astype(float).tobytes(), nodes.astype(np.int64).tobytes()
    return _find_bubbles(*content, positions.shape[1], step, most)


@memoize
def _find_bubbles(
    position_bytes: bytes, node_bytes: bytes, dimensions: int, step: float, most: int
) -> Bubbles:
    positions, nodes = (
        np.frombuffer(position_bytes).reshape(-1, dimensions),
        np.frombuffer(node_bytes, np.int64),
    )
    while True:
        grid = np.rint((positions - positions.min(axis=0, initial=0)) / step).astype(np.int64)
        place = grid @ (int(grid.max(initial=0)) + 1) ** np.arange(grid.shape[1])
        _, first, bubble, counts = np.unique(
            place, return_index=True, return_inverse=True, return_counts=True
        )
        if len(first) <= most:
            # In the data's order, not the grid's, so that no edge of a dense map lies over the rest.
            order = np.argsort(first)
            return Bubbles(nodes, np.argsort(order)[bubble], first[order], counts[order])
        step *= max(1.5, min(np.sqrt(len(first) / most), 4))


@memoize
def tooltips(dataset: Dataset, side: Side, bubbles: Bubbles, named: int = 8) -> Array:
    """Return each bubble's tooltip: its node's name, or its count and first few names."""
    names, noun = dataset.names(side), escape(dataset.about.noun(side))
    texts = [f"<b>{escape(name[:_LONGEST])}</b>" for name in names[bubbles.nodes[bubbles.first]]]
    by_bubble, ends = bubbles.nodes[np.argsort(bubbles.bubble, kind="stable")], np.cumsum(bubbles.counts)
    for bubble in np.flatnonzero(bubbles.counts > 1).tolist():
        count = int(bubbles.counts[bubble])
        listed = [
            escape(name[:_LONGEST]) for name in names[by_bubble[ends[bubble] - count : ends[bubble]][:named]]
        ]
        more = [f"and {count - len(listed):,} more"] if count > len(listed) else []
        texts[bubble] = "<br>".join([f"<b>{counted(count, noun)}</b>", *listed, *more])
    return np.array(texts, object)


def bubble_name(dataset: Dataset, side: Side, bubbles: Bubbles, bubble: int) -> str:
    """Return a bubble's label: its names if short, or else the first and a count."""
    names, count = dataset.names(side), int(bubbles.counts[bubble])
    first = str(names[bubbles.nodes[bubbles.first[bubble]]])
    if count == 1:
        return first
    if count <= 3 and len(together := ", ".join(names[bubbles.members(np.array([bubble]))])) <= 24:
        return together
    return f"{shorten(first, _NAME_WIDTH, 11, among=names[:_MOST_RIVALS])} +{count - 1:,}"

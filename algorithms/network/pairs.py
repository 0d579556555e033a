"""The pairs of one side's nodes that share a partner, a block at a time, so that all are never held at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Mask, Side, Sparse, entry_rows, other
from ...data.dataset import Dataset
from ...data.progress import Progress

_PATHS_A_BLOCK = 3_000_000
_FEWEST_SAMPLED = 50


class Pairs(NamedTuple):
    """Pairs of nodes, by position, with the number of partners that each pair shares."""

    sources: Ints
    targets: Ints
    shared: Ints

    def where(self, keep: Mask | Ints) -> "Pairs":
        return Pairs(*(values[keep] for values in self))

    def measure(self, name: str, links: Sparse) -> Floats:
        """Return each pair's "shared", "jaccard" or "lift". `links` has the nodes as its rows."""
        if name == "shared":
            return self.shared.astype(float)
        degrees = np.diff(links.indptr).astype(float)
        one, two = degrees[self.sources], degrees[self.targets]
        if name == "jaccard":
            return np.asarray(self.shared / (one + two - self.shared))
        return np.asarray(self.shared * float(links.shape[1]) / (one * two))

    def reaching(self, least: dict[str, float], links: Sparse) -> "Pairs":
        """Return the pairs that have at least the given value of each measure."""
        pairs = self
        for name, value in least.items():
            pairs = pairs.where(pairs.measure(name, links) >= value) if value else pairs
        return pairs


def binary_links(dataset: Dataset, side: Side) -> Sparse:
    """Return the table with that side's nodes as its rows, and 1 for every link."""
    links = dataset.links_of(side)
    return sparse.csr_array((np.ones(links.nnz, np.int32), links.indices, links.indptr), shape=links.shape)


def path_counts(links: Sparse) -> Ints:
    """Count the paths of two links that start at each row. Finding the pairs takes a step for each."""
    return links @ np.bincount(links.indices, minlength=links.shape[1])


def pair_blocks(links: Sparse, progress: Progress, stage: str) -> Iterator[Pairs]:
    """Yield each pair of rows that shares a column once, with its source before its target."""
    cuts = np.flatnonzero(np.diff(np.cumsum(path_counts(links)) // _PATHS_A_BLOCK)) + 1
    for done, (first, end) in enumerate(zip([0, *cuts], [*cuts, links.shape[0]], strict=True)):
        progress(done / (len(cuts) + 1), stage)
        shared = sparse.csr_array(links[first:end] @ links[first:].T)
        pairs = Pairs(entry_rows(shared) + int(first), shared.indices + int(first), shared.data)
        yield pairs.where(pairs.targets > pairs.sources)


def sample_pairs(links: Sparse) -> tuple[Pairs, float]:
    """Return the pairs of an even sample of the rows, and how many of all pairs each stands for.

    That is a half where the sample is all the rows, since a pair is then met from both ends.
    """
    paths = path_counts(links)
    count = int(min(len(paths), max(_FEWEST_SAMPLED, len(paths) * _PATHS_A_BLOCK // max(paths.sum(), 1))))
    sample = np.argsort(paths, kind="stable")[((np.arange(count) + 0.5) * len(paths) / count).astype(int)]
    shared = sparse.csr_array(links[sample] @ links.T)
    pairs = Pairs(sample[entry_rows(shared)], shared.indices, shared.data)
    return pairs.where(pairs.sources != pairs.targets), len(paths) / max(count, 1) / 2


def most_alike(dataset: Dataset, side: Side, node: int, count: int) -> Pairs:
    """Return a node's pairs with the `count` nodes of its side that have the highest Jaccard similarity to it."""
    links = dataset.links_of(side)
    partners = links.indices[links.indptr[node] : links.indptr[node + 1]]
    shared = np.bincount(dataset.links_of(other(side))[partners].indices, minlength=links.shape[0])
    shared[node] = 0
    others = np.flatnonzero(shared)
    pairs = Pairs(np.full(len(others), node), others, shared[others])
    return pairs.where(np.lexsort((-pairs.shared, -pairs.measure("jaccard", links)))[:count])

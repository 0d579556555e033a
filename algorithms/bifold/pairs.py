"""Lists of pairs of points, each with a target distance δ and a weight w. They are the solver's input."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints

PAIRS_PER_BATCH = 150_000
MAX_BATCHES = 8

IN_ORDER = np.empty(0, np.int32)


class Pairs(NamedTuple):
    """Run r pairs `sources[r]` with `partners[starts[r]:starts[r + 1]]`.

    Where `partners` is IN_ORDER, each run's partners are the points 0, 1, 2 …
    A point paired with itself stands for the pairs among its own identical nodes.
    """

    sources: Ints
    starts: Ints
    partners: Ints
    delta: Floats
    weight: Floats


def blank_pairs(sources: Ints, lengths: Ints, partners: Ints = IN_ORDER) -> Pairs:
    """Allocate pairs whose δ and w are still to be filled in. Source r gets `lengths[r]` partners."""
    starts = np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])
    delta, weight = np.empty((2, starts[-1]), np.float32)
    return Pairs(sources.astype(np.int32), starts, partners.astype(np.int32, copy=False), delta, weight)


def triangle(count: int) -> Pairs:
    """Allocate all pairs of `count` points: the lower triangle, with its diagonal."""
    return blank_pairs(np.arange(count), np.arange(1, count + 1))


def joined(lists: Sequence[Pairs]) -> Pairs:
    """Concatenate lists of pairs."""
    sources, _, partners, delta, weight = (np.concatenate(arrays) for arrays in zip(*lists, strict=True))
    starts = np.cumsum(np.concatenate([[0], *(np.diff(pairs.starts) for pairs in lists)]))
    return Pairs(sources, starts, partners, delta, weight)


def owners(pairs: Pairs) -> Ints:
    """The source of each pair."""
    return np.repeat(pairs.sources, np.diff(pairs.starts))


def batches(pairs: Pairs) -> list[tuple[int, int]]:
    """Ranges of runs with about equal work. They depend on the data alone, so sums repeat on any machine."""
    count = min(MAX_BATCHES, 2 * (len(pairs.delta) // (2 * PAIRS_PER_BATCH)))
    if not count:
        return [(0, len(pairs.sources))]
    cuts = np.searchsorted(pairs.starts, np.arange(1, count) * len(pairs.delta) // count)
    return list(pairwise([0, *cuts.tolist(), len(pairs.sources)]))

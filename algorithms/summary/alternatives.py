"""Each node's best other group, by a linear estimate. The exact length then decides every change."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import in_parallel, kernel, simd_kernel
from .description_length import Costs, group_rates
from .grouping import Grouping, Profiles, members_of

WORK_PER_TASK = 20_000_000
# Groups grow in number with the table, so trying them all is quadratic. Past this much work, a node tries only
# those numbered near its own, which were cut from the same ancestors.
MOST_WORK = 1_000_000_000
FEWEST_TRIED = 512


class Alternatives(NamedTuple):
    """Each node's best other group, and an estimate of how much longer the description gets if it moves there."""

    targets: Ints
    regrets: Floats


def alternatives_of(
    profiles: Profiles, grouping: Grouping, costs: Costs, random: np.random.Generator
) -> Alternatives:
    """Return each node's best other group, holding the blocks' densities fixed."""
    nodes, groups = len(grouping.labels), len(grouping.sizes)
    rates, bases = np.empty(grouping.links.shape, np.float32), np.empty(groups, np.float32)
    _fill_rates(grouping, profiles.widths, costs, rates, bases)
    if costs.unit:
        # Scores must be positive, and an amount that all groups share changes no choice.
        rates -= rates.min(axis=0)
    rates = np.ascontiguousarray(rates.T)
    # Ties are common, and breaking them anew each time lets the search drift across a plateau.
    bases += random.random(groups, np.float32) * np.float32(0.01 * costs.alpha)
    found = Alternatives(np.empty(nodes, np.int32), np.empty(nodes, np.float32))
    entries = int(profiles.starts[-1])
    tried = min(groups, max(FEWEST_TRIED, MOST_WORK // entries))
    # Group by group, the rates in use stay in the processor's cache.
    order, starts = members_of(grouping) if tried < groups else (np.arange(nodes, dtype=np.uint32), None)

    def search(some: Ints, width: int = tried) -> None:
        scores = np.empty(width, np.float32)
        _nearest(profiles, grouping.labels, rates, bases, some, scores, scores.view(np.int32), found)

    tasks = min(entries * tried // WORK_PER_TASK, 16)
    if tasks < 2:
        search(order)
    else:
        in_parallel(search, np.array_split(order, tasks))
    if starts is not None:
        # One member of each group tries them all, so that twins with distant numbers can still merge.
        search(order[starts[:-1]], groups)
    return found


@kernel
def _fill_rates(grouping: Grouping, widths: Floats, costs: Costs, rates: Floats, bases: Floats) -> None:
    for group in range(len(bases)):
        bases[group] = group_rates(grouping.links[group], grouping.sizes[group], widths, costs, rates[group])


@simd_kernel
def _nearest(
    profiles: Profiles,
    labels: Ints,
    rates: Floats,
    bases: Floats,
    nodes: Ints,
    scores: Floats,
    bits: Ints,
    found: Alternatives,
) -> None:
    """Fill `found` with the cheapest other group of each of `nodes`.

    `bits` is `scores` seen as integers: positive floats sort alike, and an integer minimum uses SIMD.
    """
    starts, blocks, counts, _ = profiles
    groups = np.uint64(len(scores))
    for node in nodes:
        first = np.uint64(max(min(labels[node] - len(scores) // 2, len(bases) - len(scores)), 0))
        for group in range(groups):
            scores[group] = bases[first + group]
        entry, end = np.int64(starts[node]), np.int64(starts[node + 1])
        while entry + 3 < end:
            a, b, c, d = blocks[entry], blocks[entry + 1], blocks[entry + 2], blocks[entry + 3]
            w, x, y, z = counts[entry], counts[entry + 1], counts[entry + 2], counts[entry + 3]
            for group in range(groups):
                at = first + group
                scores[group] += w * rates[a, at] + x * rates[b, at] + y * rates[c, at] + z * rates[d, at]
            entry += 4
        for rest in range(entry, end):
            a, w = blocks[rest], counts[rest]
            for group in range(groups):
                scores[group] += w * rates[a, first + group]
        home = np.uint64(labels[node]) - first
        own, scores[home] = scores[home], 1e30
        least = bits[0]
        for group in range(groups):
            least = min(least, bits[group])
        target = np.int32(0)
        for group in range(groups):
            target = max(target, np.int32(group) if bits[group] == least else np.int32(0))
        found.targets[node], found.regrets[node] = first + np.uint64(target), scores[target] - own

"""Weighted samples of pairs, whose stress estimates the stress of all pairs without bias.

Pairs come in strata: links, blanks, and each side's own pairs. In a stratum, each point draws partners
evenly from its pool, at a rate of its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse, spatial

from ...data.arrays import Floats, Ints, Sparse, canonical
from ..kernels import in_parallel, kernel
from .dissimilarity import MEMBERSHIP, Rule, measure
from .pairs import Pairs, batches, blank_pairs, joined
from .points import Points

MIN_DRAWS = 2
SHORT_SIDE = 700
"""Up to this many points, a side's pairs are cheap enough to draw evenly, whatever their weight."""


@dataclass(frozen=True)
class Stratum:
    """A point's pool is the lines of `members` that its line of `pools` names, end to end."""

    points: Points
    rule: Rule
    pools: Sparse
    members: Sparse
    share: float
    """Of the budget."""

    @cached_property
    def sizes(self) -> Floats:
        return np.asarray(self.pools.astype(bool) @ np.diff(self.members.indptr).astype(float))

    def rates(self, budget: float) -> Floats:
        """Draws in proportion to the root of a point's weight give the least error in the stress."""
        if self.sizes.sum() <= budget * self.share:
            return np.ones(len(self.sizes))
        need = np.sqrt(self.sizes * self.points.mass)
        draws = np.maximum(budget * self.share * need / need.sum(), MIN_DRAWS)
        return np.asarray(np.minimum(draws / np.maximum(self.sizes, 1), 1.0))

    def draw(self, sources: Ints, rates: Floats, returns: Floats, random: np.random.Generator) -> Pairs:
        """`returns` are the rates at which the partners draw the same pairs from their end."""
        lengths = np.floor(self.sizes[sources] * rates[sources] + random.random(len(sources))).astype(
            np.int64
        )
        pairs = blank_pairs(sources[lengths > 0], lengths[lengths > 0], np.empty(lengths.sum(), np.int32))
        counts = random.random(len(pairs.partners), np.float32)
        pools, members = ((part.indptr, part.indices, part.data) for part in (self.pools, self.members))
        step_mass = self.points.mass[: 0 if self.rule.overlap_weighs else None]
        shared = pairs, pools, members, self.sizes, rates, returns, step_mass, counts
        in_parallel(lambda runs: _draw(*shared, *runs), batches(pairs))
        measure(self.points, self.rule, pairs).weight[:] *= counts
        return pairs


def stratify(points: Points, rule: Rule) -> list[Stratum]:
    """Links are drawn apart from blanks, because they are few and say the most."""
    return list(_strata(points, rule))


def spread_over(strata: list[Stratum], positions: Floats) -> list[Stratum]:
    """Sort the pools by place on the map, so that the draws cover it evenly. That cuts their noise."""
    order = spatial.KDTree(positions.T, leafsize=2).indices
    sorted_strata = []
    for stratum in strata:
        ranked = canonical(stratum.members[:, order], np.float32)
        ranked.indices = order[ranked.indices].astype(np.int32)
        sorted_strata.append(replace(stratum, members=ranked))
    return sorted_strata


def sample_pairs(strata: list[Stratum], budget: float, random: np.random.Generator) -> Pairs:
    """About `budget` pairs."""
    everyone, rates = np.arange(len(strata[0].points)), (stratum.rates(budget) for stratum in strata)
    return joined(
        [stratum.draw(everyone, own, own, random) for stratum, own in zip(strata, rates, strict=True)]
    )


def _strata(points: Points, rule: Rule) -> Iterator[Stratum]:
    count = len(points)
    by_side = canonical(
        sparse.csr_array((np.ones(count), (points.side, np.arange(count))), (2, count)), np.float32
    )
    if rule.link_weight:
        yield Stratum(points, rule, canonical(sparse.eye_array(count), np.float32), points.links, 0.3)
    if rule.blank_weight:
        yield Stratum(
            points, rule._replace(link_weight=0.0), canonical(by_side[::-1].T, np.float32), by_side, 0.2
        )
    for side in np.unique(points.side) if rule.within_weight else ():
        on_side = (points.side == side)[:, None]
        share = max(float(on_side.mean()), 0.15)
        if rule.model == MEMBERSHIP and on_side.sum() > SHORT_SIDE and points.links.nnz:
            # Two steps along links reach a partner once for each link that they share, which is its weight.
            pools = canonical(points.links.multiply(on_side), np.float32)
            yield Stratum(points, rule._replace(overlap_weighs=False), pools, points.links, share)
        else:
            yield Stratum(points, rule, canonical(by_side.T.multiply(on_side), np.float32), by_side, share)


@kernel
def _draw(
    pairs: Pairs,
    pools: tuple[Ints, Ints, Floats],
    members: tuple[Ints, Ints, Floats],
    sizes: Floats,
    rates: Floats,
    returns: Floats,
    step_mass: Floats,
    counts: Floats,
    first_run: int,
    last_run: int,
) -> None:
    """One draw from each equal stretch of the pool. `counts` brings random numbers, and leaves as weights."""
    pool_starts, pool_lines, pool_cells = pools
    line_starts, line_members, line_cells = members
    for run in range(first_run, last_run):
        point, start, end = pairs.sources[run], pairs.starts[run], pairs.starts[run + 1]
        stretch, entry, passed = sizes[point] / (end - start), pool_starts[point], 0
        line = pool_lines[entry]
        for slot in range(start, end):
            place = min(int((slot - start + np.float64(counts[slot])) * stretch), int(sizes[point]) - 1)
            while place - passed >= line_starts[line + 1] - line_starts[line]:
                passed += line_starts[line + 1] - line_starts[line]
                entry += 1
                line = pool_lines[entry]
            member = line_starts[line] + place - passed
            partner = line_members[member]
            pairs.partners[slot] = partner
            counts[slot] = 1 / (rates[point] + (returns[partner] if partner != point else 0))
            if len(step_mass):
                counts[slot] *= step_mass[line] * min(pool_cells[entry], line_cells[member])

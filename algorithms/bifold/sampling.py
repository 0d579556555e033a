"""A weighted sample of pairs whose stress estimates the stress of all pairs without bias.

Each point draws partners evenly from a pool, at a rate of its own. A pair can be drawn from either end,
so it counts 1 / (the sum of the two rates) times.
"""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse, canonical
from ..kernels import kernel
from .dissimilarity import MEMBERSHIP, Rule, measure
from .pairs import Pairs, blank_pairs, joined
from .points import Points

MIN_DRAWS = 2


def sample_pairs(points: Points, rule: Rule, budget: int, random: np.random.Generator) -> Pairs:
    """About `budget` pairs. Links are drawn apart from blanks, because they are few and say the most."""
    lists, count = [], len(points)
    by_side = canonical(
        sparse.csr_array((np.ones(count), (points.side, np.arange(count))), (2, count)), np.float32
    )

    def draw(pools: Sparse, members: Sparse, share: float, rule: Rule, walks: bool = False) -> None:
        lists.append(_draw_from(points, rule, pools, members, budget * share, walks, random))

    if rule.link_weight:
        draw(canonical(sparse.eye_array(count), np.float32), points.links, 0.3, rule)
    if rule.blank_weight:
        draw(canonical(by_side[::-1].T, np.float32), by_side, 0.2, rule._replace(link_weight=0.0))
    for side in np.unique(points.side) if rule.within_weight else ():
        on_side = (points.side == side)[:, None]
        share = max(float(on_side.mean()), 0.15)
        if rule.model == MEMBERSHIP and on_side.sum() ** 2 > budget * share:
            # Two steps along links reach a partner as often as the pair has shared links, which is its weight.
            pools = canonical(points.links.multiply(on_side), np.float32)
            draw(pools, points.links, share, rule._replace(overlap_weighs=False), walks=True)
        else:
            draw(canonical(by_side.T.multiply(on_side), np.float32), by_side, share, rule)
    return joined(lists)


def _draw_from(
    points: Points,
    rule: Rule,
    pools: Sparse,
    members: Sparse,
    budget: float,
    walks: bool,
    random: np.random.Generator,
) -> Pairs:
    """A point's pool is the lines of `members` that its line of `pools` names, end to end."""
    sizes = pools.astype(bool) @ np.diff(members.indptr).astype(float)
    rates = _rates(sizes, points.mass, budget)
    lengths = np.floor(sizes * rates + random.random(len(sizes))).astype(np.int64)
    sources = np.flatnonzero(lengths)
    pairs = blank_pairs(sources, lengths[sources], np.empty(lengths.sum(), np.int32))
    counts = random.random(len(pairs.partners), np.float32)
    pool_arrays, member_arrays = ((part.indptr, part.indices, part.data) for part in (pools, members))
    _draw(pairs, pool_arrays, member_arrays, sizes, rates, points.mass if walks else points.mass[:0], counts)
    measure(points, rule, pairs).weight[:] *= counts
    return pairs


def _rates(sizes: Floats, mass: Floats, budget: float) -> Floats:
    """Draws in proportion to the root of a point's weight give the least error in the stress."""
    need = np.sqrt(sizes * mass)
    draws = np.maximum(budget * need / (need.sum() or 1), MIN_DRAWS)
    return np.where(sizes.sum() <= budget, 1.0, np.minimum(draws / np.maximum(sizes, 1), 1.0))


@kernel
def _draw(
    pairs: Pairs,
    pools: tuple[Ints, Ints, Floats],
    members: tuple[Ints, Ints, Floats],
    sizes: Floats,
    rates: Floats,
    step_mass: Floats,
    counts: Floats,
) -> None:
    """One draw from each equal stretch of the pool. `counts` brings random numbers, and leaves as weights."""
    pool_starts, pool_lines, pool_cells = pools
    line_starts, line_members, line_cells = members
    for run, point in enumerate(pairs.sources):
        start, end = pairs.starts[run], pairs.starts[run + 1]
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
            counts[slot] = 1 / (rates[point] + (rates[partner] if partner != point else 0))
            if len(step_mass):
                counts[slot] *= step_mass[line] * min(pool_cells[entry], line_cells[member])

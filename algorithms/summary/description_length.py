"""The three description lengths. Each is a sum over blocks plus a charge for each group.

corrections: the paper's eq. 1. A block costs min(1 + α (cells − links), α links).
entropy: bits, after Chakrabarti et al. (2004). A block costs α · cells · H(density) for the places of its
links, and log₂((links + 1)(links + 2)) for their number, a code in which an empty block takes one bit. Each
node also pays to name its group, so that at α = 1 noise saves nothing.
counts: bits, by a degree-corrected Poisson block model (Karrer and Newman, 2011). With weights in units of
their dispersion, a block of weight e costs 1 + log₂(1 + e), and saves α e log₂(e / expected) of what the
table costs without groups. Nodes name their groups, as above.

Where missing cells are skipped, a block's cells are the known ones. The kernels then get each array over the
blocks at twice the length: the links first, and then what is missing.
"""

import math
from typing import NamedTuple

import numpy as np

from ...data.arrays import Array, Floats, Mask
from ..kernels import bare_kernel

BITS = 1 / math.log(2)


class Costs(NamedTuple):
    """An objective, as one side of the table sees it.

    `entropy` is true of both lengths in bits. `unit` is the dispersion of counts, or 0 if weights are ignored.
    """

    entropy: bool
    alpha: float
    beta: float
    nodes: float
    skip: bool
    unit: float


def is_meta_edge(links: Array, cells: Array, alpha: float) -> Mask:
    """Whether a block is cheaper to state as full, with its gaps as corrections."""
    return np.asarray(1 + alpha * (cells - links) < alpha * links)


@bare_kernel
def block_count(widths: Floats, costs: Costs) -> int:
    """Return the number of groups on the other side."""
    return len(widths) // 2 if costs.skip else len(widths)


@bare_kernel
def _known(links: Floats, size: float, widths: Floats, block: int, costs: Costs) -> float:
    """Return a block's cells, or its expected weight, without what is missing."""
    # An unsigned index needs no wrapping, so the loops around this call can use SIMD.
    missing = links[np.uint64(len(widths) // 2 + block)] if costs.skip else 0.0
    return size * widths[block] - missing  # type: ignore[no-any-return]


@bare_kernel
def _totals(links: Floats, widths: Floats, costs: Costs) -> tuple[float, float]:
    """Return a group's share of the table's weight, and that weight. Both include what is imputed."""
    own, whole = 0.0, 0.0
    for block in range(len(links)):
        own += links[block]
    for block in range(block_count(widths, costs)):
        whole += widths[block]
    return max(own, 0.0) / whole, whole


@bare_kernel
def group_length(links: Floats, size: float, widths: Floats, costs: Costs) -> float:
    """Return one group's terms of the description length.

    The group has `size` nodes, and `links` to the other side's groups. `widths` are their sizes, or for
    counts their weights.
    """
    if size == 0:
        return 0.0
    alpha, total, blocks = costs.alpha, 0.0, block_count(widths, costs)
    if not costs.entropy:
        for block in range(blocks):
            cells = _known(links, size, widths, block, costs)
            total += min(1 + alpha * (cells - links[block]), alpha * links[block])
        return total + costs.beta
    if costs.unit:
        share, whole = _totals(links, widths, costs)
        for block in range(blocks):
            weight, total = links[block], total + 1 / BITS
            if weight > 1e-9 * costs.unit:
                expected = max(_known(links, share, widths, block, costs), weight * weight / whole)
                total += math.log(1 + weight / costs.unit)
                total -= alpha * weight / costs.unit * math.log(weight / expected)
    else:
        for block in range(blocks):
            cells, ones = _known(links, size, widths, block, costs), links[block]
            total += math.log((ones + 1) * (ones + 2)) if ones else 1 / BITS
            if 0 < ones < cells:
                total -= alpha * (ones * math.log(ones / cells) + (cells - ones) * math.log(1 - ones / cells))
    return BITS * (total + size * math.log(costs.nodes / size)) + costs.beta


@bare_kernel
def group_rates(links: Floats, size: float, widths: Floats, costs: Costs, rates: Floats) -> float:
    """What one more member would cost if the group's blocks stayed as they are.

    That is the returned amount, plus `rates[block]` for each link, or missing cell, that it has in a block.
    """
    if costs.unit:
        _count_rates(links, widths, costs, rates)
        return BITS * math.log(costs.nodes / size)
    alpha, base, blocks = costs.alpha, 0.0, block_count(widths, costs)
    for block in range(blocks):
        cells = _known(links, size, widths, block, costs)
        if costs.entropy:
            density = (links[block] + 0.25) / (cells + 0.5)
            gap = -alpha * BITS * math.log(1 - density)
            rates[block] = -alpha * BITS * math.log(density) - gap
        else:
            full = 1 + alpha * (cells - links[block]) <= alpha * links[block]
            rates[block], gap = (-alpha, alpha) if full else (alpha, 0.0)
        base += gap * widths[block]
        if costs.skip:
            rates[blocks + block] = -gap
    return base + BITS * math.log(costs.nodes / size) if costs.entropy else base


@bare_kernel
def _count_rates(links: Floats, widths: Floats, costs: Costs, rates: Floats) -> None:
    """A member costs the weight that the blocks' rates predict for it, less its weights times their logarithms."""
    share, whole = _totals(links, widths, costs)
    blocks, prior, scale = block_count(widths, costs), 0.25 * costs.unit, costs.alpha * BITS / costs.unit
    predicted = 0.0
    for block in range(blocks):
        expected = max(_known(links, share, widths, block, costs), 0.0)
        rate = (max(links[block], 0.0) + prior) / (expected + prior)
        predicted += rate * widths[block] / whole
        rates[block] = -scale * math.log(rate)
        if costs.skip:
            rates[blocks + block] = -scale * rate
    for block in range(len(rates)):
        rates[block] += scale * predicted


def shared_length(widths: Floats, costs: Costs) -> float:
    """The other side's own part of the length: its groups, and its nodes' labels."""
    labels = float(widths @ np.log2(costs.nodes / widths)) if costs.entropy else 0.0
    return costs.beta * len(widths) + labels

"""The two description lengths. Both are a sum over blocks plus a charge for each group.

corrections: the paper's eq. 1. A block costs min(1 + α (cells − links), α links).
entropy: bits, after Chakrabarti et al. (2004). A block costs α · cells · H(density) for the places of its
links, and log₂((links + 1)(links + 2)) for their number, a code in which an empty block takes one bit. Each
node also pays to name its group, so that at α = 1 noise saves nothing.
"""

import math
from typing import NamedTuple

import numpy as np

from ...data.arrays import Array, Floats, Mask
from ..kernels import simd_kernel

BITS = 1 / math.log(2)


class Costs(NamedTuple):
    """An objective, as one side of the table sees it."""

    entropy: bool
    alpha: float
    beta: float
    nodes: float


def is_meta_edge(links: Array, cells: Array, alpha: float) -> Mask:
    """Whether a block is cheaper to state as full, with its gaps as corrections."""
    return np.asarray(1 + alpha * (cells - links) < alpha * links)


@simd_kernel
def group_length(links: Floats, size: float, widths: Floats, costs: Costs) -> float:
    """Return one group's terms of the description length (for corrections, Chan et al.

    2019, eq. 1). The group has `size` nodes, and `links` to the other side's groups, whose sizes are
    `widths`.
    """
    if size == 0:
        return 0.0
    alpha, total = costs.alpha, 0.0
    if not costs.entropy:
        for block in range(len(widths)):
            total += min(1 + alpha * (size * widths[block] - links[block]), alpha * links[block])
        return total + costs.beta
    for block in range(len(widths)):
        cells, ones = size * widths[block], links[block]
        total += math.log((ones + 1) * (ones + 2)) if ones else 1 / BITS
        if 0 < ones < cells:
            total -= alpha * (ones * math.log(ones / cells) + (cells - ones) * math.log(1 - ones / cells))
    return BITS * (total + size * math.log(costs.nodes / size)) + costs.beta


@simd_kernel
def group_rates(links: Floats, size: float, widths: Floats, costs: Costs, rates: Floats) -> float:
    """What one more member would cost if the group's blocks stayed as they are.

    That is the returned amount, plus `rates[block]` for each link that it has in a block.
    """
    alpha, base = costs.alpha, 0.0
    if not costs.entropy:
        for block in range(len(widths)):
            full = 1 + alpha * (size * widths[block] - links[block]) <= alpha * links[block]
            rates[block] = -alpha if full else alpha
            base += alpha * widths[block] if full else 0.0
        return base
    for block in range(len(widths)):
        density = (links[block] + 0.25) / (size * widths[block] + 0.5)
        gap = -alpha * BITS * math.log(1 - density)
        rates[block] = -alpha * BITS * math.log(density) - gap
        base += gap * widths[block]
    return base + BITS * math.log(costs.nodes / size)


def shared_length(widths: Floats, costs: Costs) -> float:
    """The other side's own part of the length: its groups, and its nodes' labels."""
    labels = float(widths @ np.log2(costs.nodes / widths)) if costs.entropy else 0.0
    return costs.beta * len(widths) + labels

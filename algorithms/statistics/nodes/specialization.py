"""d′ (Blüthgen et al. 2006): how far a node's choice of partners departs from how common they are."""

import heapq
import math

import numpy as np

from ....data.arrays import Floats, Ints, Sparse, entry_rows
from ....data.weights import are_counts, partner_strength, strength
from ...kernels import kernel
from ..counts.even_table import unit_cost


def d_prime(links: Sparse) -> Floats:
    """Return each row's d′, from 0 to 1, in a table without empty rows or columns; NaN if it has no choice."""
    totals, rows = strength(links), entry_rows(links)
    available, used = partner_strength(links) / totals.sum(), links.data / totals[rows]
    divergence = np.bincount(rows, used * np.log(used / available[links.indices]))
    least = np.zeros(len(totals))
    if are_counts(links):
        distinct, places = np.unique(totals, return_inverse=True)
        partners = np.unique(available, return_counts=True)
        least = np.array([_least_divergence(total, *partners) for total in distinct])[places]
    span = np.log(totals.sum() / totals) - least
    scaled = np.clip((divergence - least) / np.maximum(span, 1e-12), 0, 1)
    return np.where((span > 1e-12) & (links.shape[1] > 1), scaled, np.nan)


@kernel
def _least_divergence(total: float, shares: Floats, partners: Ints) -> float:
    """Give each partner its share of the visits, rounded down, and each visit left where it raises d least.

    `partners[k]` partners have the share `shares[k]`.
    """
    cost, left, offers = 0.0, total, [(np.inf, 0, 0.0)]
    for kind in range(len(shares)):
        count = np.floor(total * shares[kind])
        left -= count * partners[kind]
        cost += partners[kind] * count * math.log(max(count, 1.0) / shares[kind])
        heapq.heappush(offers, (unit_cost(count + 1) - math.log(shares[kind]), kind, count + 1))
    while left > 0:
        price, kind, count = heapq.heappop(offers)
        cost += price * min(left, partners[kind])
        left -= partners[kind]
        heapq.heappush(offers, (unit_cost(count + 1) - math.log(shares[kind]), kind, count + 1))
    return cost / total - math.log(total)

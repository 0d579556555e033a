"""The most even table of whole numbers with given totals: a minimum-cost flow, at a cost of x ln x a cell.

Nodes with equal totals form a class. The flow between two classes is spread evenly over their cells.
"""

import math

import numpy as np
from scipy.special import entr

from ....data.arrays import Floats, Ints
from ...kernels import kernel

_PAIRS_TO_BALANCE, _MOST_EXACT_PAIRS = 2_000, 50_000
_BALANCING_STEPS = 40


def highest_entropy(row_totals: Floats, column_totals: Floats) -> float:
    """Return the highest entropy that a table of whole numbers with these totals can have.

    With very many classes it is the flow's dual bound, about 0.001 nats above.
    """
    (rows, heights), (columns, widths) = (
        np.unique(t, return_counts=True) for t in (row_totals, column_totals)
    )
    total, cells = row_totals.sum(), np.outer(heights, widths).astype(float)
    factors = [rows / total, columns.copy()]
    if cells.size > _PAIRS_TO_BALANCE:
        _balance(factors, (rows, columns), (widths.astype(float), heights.astype(float)))
    exact = cells.size <= _MOST_EXACT_PAIRS
    flow, price, unmet = _cheapest_flow(
        rows * heights, columns * widths, cells, factors[0], factors[1], exact
    )
    each, extra = np.divmod(flow, cells)
    entropy = np.sum((cells - extra) * entr(each / total) + extra * entr((each + 1) / total))
    return float(entropy + (price @ unmet + (total - flow.sum()) * math.log(total)) / total)


def _balance(factors: list[Floats], totals: tuple[Floats, Floats], partners: tuple[Floats, Floats]) -> None:
    """Adjust each side's factors in turn, until their products, rounded, about meet the totals (Rprop)."""
    steps, signs = [np.full(len(side), 0.1) for side in totals], [np.zeros(len(side)) for side in totals]
    for side in (0, 1) * _BALANCING_STEPS:
        expected = np.outer(factors[side], factors[1 - side])
        sign = np.sign(totals[side] - np.maximum(np.rint(expected), expected > 1 / math.e) @ partners[side])
        steps[side] *= np.where(sign * signs[side] > 0, 1.25, 0.6)
        factors[side] *= np.exp(sign * steps[side])
        signs[side] = sign


@kernel
def unit_cost(count: float) -> float:
    """Return how much x ln x rises from x = count − 1 to x = count."""
    if count <= 1:
        return 0.0 if count == 1 else -np.inf
    return math.log(count) + (count - 1) * math.log1p(1 / (count - 1))


@kernel
def _cheapest_flow(
    supply: Floats, demand: Floats, cells: Floats, shares: Floats, totals: Floats, exact: bool
) -> tuple[Floats, Floats, Floats]:
    """Return the flow, the prices and what is unmet, by successive shortest paths from shares × totals, rounded."""
    height, width = cells.shape
    flow, up, down = np.zeros((height, width)), np.zeros((height, width)), np.zeros((width, height))
    excess, potential = np.zeros(height + width), np.zeros(height + width)
    for row in range(height):
        excess[row], potential[row] = supply[row], -math.log(shares[row])
    for column in range(width):
        excess[height + column], potential[height + column] = -demand[column], math.log(totals[column]) + 1
        for row in range(height):
            count = np.floor(shares[row] * totals[column])
            count += unit_cost(count + 1) < potential[height + column] - potential[row]
            _push(row, column, count * cells[row, column], flow, cells, up, down, excess)
    previous = np.zeros(height + width, np.int64)
    while exact and max(excess) > 0:
        for source in range(height + width):
            if excess[source] > 0:
                sink = _shortest_path(source, up, down, excess, potential, previous)
                _augment(source, sink, previous, flow, cells, up, down, excess)
    return flow, potential, excess


@kernel
def _push(
    row: int,
    column: int,
    amount: float,
    flow: Floats,
    cells: Floats,
    up: Floats,
    down: Floats,
    excess: Floats,
) -> None:
    """Add to one flow, and update what a unit more (`up`) or less (`down`) costs there."""
    flow[row, column] += amount
    excess[row] -= amount
    excess[len(flow) + column] += amount
    each = flow[row, column] / cells[row, column]
    up[row, column], down[column, row] = unit_cost(np.floor(each) + 1), -unit_cost(np.ceil(each))


@kernel
def _shortest_path(
    source: int, up: Floats, down: Floats, excess: Floats, potential: Floats, previous: Ints
) -> int:
    """Dijkstra's search by reduced costs. Return the nearest class that lacks flow, and shift the potentials."""
    height, size = len(up), len(excess)
    distance, settled = np.full(size, np.inf), np.zeros(size, np.bool_)
    node, distance[source] = source, 0.0
    while excess[node] >= 0:
        settled[node] = True
        first, costs = (height, up[node]) if node < height else (0, down[node - height])
        for place in range(len(costs)):
            near = first + place
            through = distance[node] + costs[place] + potential[node] - potential[near]
            if through < distance[near] and not settled[near]:
                distance[near], previous[near] = through, node
        least = np.inf
        for near in range(size):
            if distance[near] < least and not settled[near]:
                node, least = near, distance[near]
    for near in range(size):
        if settled[near]:
            potential[near] += distance[near] - distance[node]
    return node


@kernel
def _augment(
    source: int,
    sink: int,
    previous: Ints,
    flow: Floats,
    cells: Floats,
    up: Floats,
    down: Floats,
    excess: Floats,
) -> None:
    """Walk the path twice: to find how much it carries at its present cost, then to send that."""
    height, amount = len(flow), min(excess[source], -excess[sink])
    for sending in (False, True):
        node = sink
        while node != source:
            row, column = min(node, previous[node]), max(node, previous[node]) - height
            sign = 1.0 if node >= height else -1.0
            if sending:
                _push(row, column, sign * amount, flow, cells, up, down, excess)
            else:
                amount = min(amount, cells[row, column] - (sign * flow[row, column]) % cells[row, column])
            node = previous[node]

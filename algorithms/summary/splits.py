"""The step that adds groups: cut each group in two, where that shortens the description."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from ..kernels import in_parallel, kernel, simd_kernel
from .description_length import Costs, block_count, group_length, group_rates
from .grouping import Grouping, Profiles, members_of

TRIES = 3
SWEEPS = 3
MANY_GROUPS = 12
LARGE_GROUP = 2_000
MANY_LINKS = 500_000
MOST_DENSE_CELLS = 250_000
EXACT_IN_FLOAT32 = 2**24
SIMD_GAIN = 12
"""A dense table is read about this many times as fast, cell for cell."""


def split_groups(
    profiles: Profiles, grouping: Grouping, costs: Costs, room: int, random: np.random.Generator
) -> Ints:
    """Return labels after splitting groups in two where that pays, with at most `room` more groups."""
    members, starts = members_of(grouping)
    groups = len(grouping.sizes)
    leaves, savings = np.zeros(len(members), bool), np.zeros(groups)
    draws = random.random((groups, TRIES))
    if groups >= MANY_GROUPS and len(members) > LARGE_GROUP:
        # A try reads all of a group's links, so once there are many groups a large one takes turns with its tries.
        draws[(grouping.sizes > LARGE_GROUP)[:, None] & (draws > draws.min(axis=1, keepdims=True))] = -1
    if groups >= MANY_GROUPS:
        draws[draws >= 0] = random.random(np.count_nonzero(draws >= 0))

    def cut(some: Ints) -> None:
        _try_cuts(profiles, grouping, costs, some, members, starts, draws, leaves, savings)

    if len(members) > LARGE_GROUP * 4:
        in_parallel(cut, [np.arange(first, groups, 4) for first in range(4)])
    else:
        cut(np.arange(groups))
    if room < groups:
        savings[np.argsort(-savings)[max(room, 0) :]] = 0
        leaves &= (savings > 0)[grouping.labels]
    return split_labels(grouping.labels, leaves, len(profiles.blocks))


def split_labels(labels: Ints, leaves: Mask, links: int) -> Ints:
    """Return labels in which the nodes marked in `leaves` form a new group beside their old one."""
    if links > MANY_LINKS:
        # Here a node may try only the groups numbered near its own, so halves must stay side by side.
        return 2 * labels + leaves
    return labels + np.int32(labels.max() + 1) * leaves


@kernel
def _try_cuts(
    profiles: Profiles,
    grouping: Grouping,
    costs: Costs,
    groups: Ints,
    members: Ints,
    starts: Ints,
    draws: Floats,
    leaves: Mask,
    savings: Floats,
) -> None:
    """For each group, mark the nodes that leave it in the best of a few cuts, and note what that saves."""
    widths = profiles.widths
    halves, rates = np.empty((2, len(widths))), np.empty((2, len(widths)), np.float32)
    for group in groups:
        nodes, links = members[starts[group] : starts[group + 1]], grouping.links[group]
        table = _dense_table(profiles, nodes, links)
        trial, extra_cost = np.empty(len(nodes), np.bool_), np.empty(len(nodes))
        for attempt in range(TRIES if len(nodes) > 1 else 0):
            if draws[group, attempt] < 0:
                continue
            _first_cut(profiles, costs, nodes, table, links, attempt, draws[group, attempt], trial)
            for sweep in range(SWEEPS):
                gone = _tally(profiles, nodes, table, trial, links, halves)
                stay = len(nodes) - gone
                if gone == 0 or stay == 0:
                    break
                saving = grouping.lengths[group] - group_length(halves[0], stay, widths, costs)
                saving -= group_length(halves[1], gone, widths, costs)
                if saving > savings[group] + 1e-6:
                    savings[group] = saving
                    for place, node in enumerate(nodes):
                        leaves[node] = trial[place]
                if sweep == SWEEPS - 1:
                    break
                bias = group_rates(halves[1], gone, widths, costs, rates[1])
                bias -= group_rates(halves[0], stay, widths, costs, rates[0])
                if not _reassign(profiles, nodes, table, rates, bias, extra_cost, trial):
                    break


@kernel
def _dense_table(profiles: Profiles, nodes: Ints, links: Floats) -> Floats:
    """Blocks × nodes, or no blocks where the nodes' own lists are quicker to read."""
    starts, blocks, counts, widths = profiles
    cells, entries = len(widths) * len(nodes), np.int64(0)
    for node in nodes:
        entries += np.int64(starts[node + 1] - starts[node])
    dense = len(nodes) >= SIMD_GAIN and cells <= min(SIMD_GAIN * int(entries), MOST_DENSE_CELLS)
    for block in range(len(links)):
        dense &= links[block] < EXACT_IN_FLOAT32
    table = np.zeros((len(widths) * dense, len(nodes)), np.float32)
    for place in range(len(nodes) * dense):
        for entry in range(starts[nodes[place]], starts[nodes[place] + 1]):
            table[blocks[entry], place] = counts[entry]
    return table


@kernel
def _first_cut(
    profiles: Profiles,
    costs: Costs,
    nodes: Ints,
    table: Floats,
    links: Floats,
    attempt: int,
    draw: float,
    trial: Mask,
) -> None:
    """Cut on the most mixed block, or on a random mixed block, or else cut off a random member."""
    starts, blocks, counts, widths = profiles
    if attempt == 2:
        for place in range(len(nodes)):
            trial[place] = place == int(draw * len(nodes))
        return
    chosen, most, total, weight = 0, 0.0, 0.0, 1e-300
    for block in range(len(links)):
        weight += links[block]
    for block in range(block_count(widths, costs)):
        density = links[block] / (weight if costs.unit else len(nodes) * widths[block])
        mixed = links[block] * density * (1 - density)
        total += mixed
        if attempt == 0:
            if mixed > most:
                chosen, most = block, mixed
        elif mixed > 0:
            # One uniform draw serves a whole weighted reservoir, if it is stretched back to 0–1 each time.
            share = mixed / total
            if draw < share:
                chosen, draw = block, draw / share
            else:
                draw = (draw - share) / (1 - share)
    for place, node in enumerate(nodes):
        count = 0.0
        if len(table):
            count += table[chosen, place]
        else:
            for entry in range(starts[node], starts[node + 1]):
                count += counts[entry] * (blocks[entry] == chosen)
        trial[place] = count * len(nodes) > links[chosen]
        if costs.unit:
            # Under degree correction, nodes differ in their shares and not in their totals.
            own = 0.0
            for entry in range(starts[node], starts[node + 1]):
                own += counts[entry]
            trial[place] = count * weight > links[chosen] * own


@simd_kernel
def _tally(
    profiles: Profiles, nodes: Ints, table: Floats, trial: Mask, links: Floats, halves: Floats
) -> float:
    """Fill in the links of those who stay and those who go, and count the latter."""
    starts, blocks, counts, _ = profiles
    for block in range(len(links)):
        total = np.float32(0)
        for place in range(len(nodes) if len(table) and links[block] else 0):
            total += table[block, place] * np.float32(trial[place])
        halves[1, block] = total
    for place in range(0 if len(table) else len(nodes)):
        if trial[place]:
            for entry in range(starts[nodes[place]], starts[nodes[place] + 1]):
                halves[1, blocks[entry]] += counts[entry]
    for block in range(len(links)):
        halves[0, block] = links[block] - halves[1, block]
    gone = 0
    for place in range(len(nodes)):
        gone += trial[place]
    return float(gone)


@kernel
def _reassign(
    profiles: Profiles,
    nodes: Ints,
    table: Floats,
    rates: Floats,
    bias: float,
    extra_cost: Floats,
    trial: Mask,
) -> bool:
    """Send each node to its cheaper half; whether any moved. `extra_cost` is work space."""
    starts, blocks, counts, _ = profiles
    for place in range(len(nodes)):
        extra_cost[place] = bias
    for block in range(len(table)):
        rate = rates[1, block] - rates[0, block]
        for place in range(len(nodes) if rate else 0):
            extra_cost[place] += table[block, place] * rate
    for place in range(0 if len(table) else len(nodes)):
        total = bias
        for entry in range(starts[nodes[place]], starts[nodes[place] + 1]):
            total += counts[entry] * (rates[1, blocks[entry]] - rates[0, blocks[entry]])
        extra_cost[place] = total
    changed = False
    for place in range(len(nodes)):
        goes = (extra_cost[place] < 0) | ((extra_cost[place] == 0) & trial[place])
        changed |= goes != trial[place]
        trial[place] = goes
    return changed

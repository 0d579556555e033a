"""The steps that keep or lower the number of groups: move a node, merge two groups, dissolve one."""

import numpy as np

from ...data.arrays import Floats, Ints
from ..kernels import kernel
from .alternatives import Alternatives
from .description_length import Costs, group_length
from .grouping import Grouping, Profiles, members_of, recount

ROUNDING = 1e-7
PARTNERS = 6
# Evaluating a move reads every block of two groups, and a block in bits takes logarithms.
MOST_EVALUATED = 30_000_000
LOGARITHM = 8


def move_nodes(profiles: Profiles, grouping: Grouping, costs: Costs, found: Alternatives) -> None:
    """Move each node whose move does not lengthen the description, the most promising first.

    Where they are too many to evaluate one by one, all that expect to gain move at once, as in k-means.
    The alternative of a node that has moved is then the group that it left.
    """
    nodes = _move_candidates(profiles, grouping, costs.alpha, found.regrets)
    earlier = grouping.labels.copy()
    if len(nodes) * len(profiles.widths) * (LOGARITHM if costs.entropy else 1) > MOST_EVALUATED:
        np.copyto(grouping.labels, found.targets, where=found.regrets < 0)
        recount(profiles, grouping, costs)
    else:
        _move(profiles, grouping, costs, nodes[np.argsort(found.regrets[nodes])], found.targets)
    _reverse_alternatives(earlier, grouping.labels, found)


def drop_groups(profiles: Profiles, grouping: Grouping, costs: Costs, found: Alternatives) -> None:
    """Merge groups, or else send their members each its own way, wherever that shortens the description."""
    members, starts = members_of(grouping)
    regrets = np.bincount(grouping.labels, found.regrets, len(grouping.sizes))
    order = np.argsort(regrets)
    _merge(grouping, profiles.widths, costs, order, members, starts, found.targets)
    upkeep = costs.beta + len(profiles.widths) * (16 if costs.entropy else 1)
    _dissolve(profiles, grouping, costs, order[regrets[order] < upkeep], members, starts, found.targets)


@kernel
def _move_candidates(profiles: Profiles, grouping: Grouping, alpha: float, regrets: Floats) -> Ints:
    """Return the nodes that may gain by a move. The estimate favours a node's own group, a small one most."""
    nodes, count = np.empty(len(regrets), np.uint32), 0
    for node, group in enumerate(grouping.labels):
        degree = profiles.starts[node + 1] - profiles.starts[node]
        nodes[count] = node
        count += regrets[node] < alpha * (0.1 + 4.0 * degree / grouping.sizes[group])
    return nodes[:count]


@kernel
def _reverse_alternatives(earlier: Ints, labels: Ints, found: Alternatives) -> None:
    for node in range(len(labels)):
        if earlier[node] != labels[node]:
            found.targets[node], found.regrets[node] = earlier[node], -found.regrets[node]


@kernel
def _shift(profiles: Profiles, grouping: Grouping, node: int, target: int) -> None:
    labels, links, sizes, _ = grouping
    old, new = np.uint32(labels[node]), np.uint32(target)
    for entry in range(profiles.starts[node], profiles.starts[node + 1]):
        links[old, profiles.blocks[entry]] -= profiles.counts[entry]
        links[new, profiles.blocks[entry]] += profiles.counts[entry]
    sizes[old] -= 1
    sizes[new] += 1
    labels[node] = target


@kernel
def _move(profiles: Profiles, grouping: Grouping, costs: Costs, nodes: Ints, targets: Ints) -> None:
    labels, links, sizes, lengths = grouping
    for node in nodes:
        source, target = labels[node], targets[node]
        if source == target or sizes[target] == 0:
            continue
        _shift(profiles, grouping, node, target)
        left = group_length(links[source], sizes[source], profiles.widths, costs)
        joined = group_length(links[target], sizes[target], profiles.widths, costs)
        if left + joined <= lengths[source] + lengths[target] + ROUNDING:
            lengths[source], lengths[target] = left, joined
        else:
            _shift(profiles, grouping, node, source)


@kernel
def _merge(
    grouping: Grouping, widths: Floats, costs: Costs, order: Ints, members: Ints, starts: Ints, targets: Ints
) -> None:
    """Merge each group with the best of the groups that a few members would move to.

    `targets` follow the merges.
    """
    labels, links, sizes, lengths = grouping
    union, homes = np.empty(len(widths)), np.empty(len(sizes), np.int32)
    for group in order:
        homes[group] = group
    for group in order:
        best, saving, previous = -1, -ROUNDING, -1
        count = starts[group + 1] - starts[group]
        for member in range(starts[group], starts[group + 1], 1 + count // PARTNERS):
            partner = targets[members[member]]
            while homes[partner] != partner:
                partner = homes[partner]
            if partner == group or partner == previous:  # noqa: SIM109 (the two differ in type)
                continue
            previous = partner
            for block in range(len(widths)):
                union[block] = links[group, block] + links[partner, block]
            length = group_length(union, sizes[group] + sizes[partner], widths, costs)
            if lengths[group] + lengths[partner] - length > saving:
                best, saving = partner, lengths[group] + lengths[partner] - length
        if best >= 0:
            for block in range(len(widths)):
                links[best, block] += links[group, block]
                links[group, block] = 0
            sizes[best] += sizes[group]
            lengths[best] += lengths[group] - saving
            sizes[group], lengths[group], homes[group] = 0, 0, best
    for group in order:
        while homes[homes[group]] != homes[group]:
            homes[group] = homes[homes[group]]
    for node in range(len(labels)):
        labels[node], targets[node] = homes[labels[node]], homes[targets[node]]


@kernel
def _dissolve(
    profiles: Profiles,
    grouping: Grouping,
    costs: Costs,
    groups: Ints,
    members: Ints,
    starts: Ints,
    targets: Ints,
) -> None:
    """Send all members of a group to their alternatives, where that shortens the description."""
    _, links, sizes, lengths = grouping
    evaluated_for, new_lengths = np.full(len(sizes), -1), np.empty(len(sizes))
    for group in groups:
        nodes = members[starts[group] : starts[group + 1]]
        possible = sizes[group] == len(nodes)
        for node in nodes:
            possible &= targets[node] != group and sizes[targets[node]] > 0
        if not possible:
            continue
        for node in nodes:
            _shift(profiles, grouping, node, targets[node])
        saving = lengths[group]
        for node in nodes:
            target = targets[node]
            if evaluated_for[target] != group:
                evaluated_for[target] = group
                new_lengths[target] = group_length(links[target], sizes[target], profiles.widths, costs)
                saving += lengths[target] - new_lengths[target]
        for node in nodes:
            if saving > 0:
                lengths[group], lengths[targets[node]] = 0, new_lengths[targets[node]]
            else:
                _shift(profiles, grouping, node, np.int32(group))  # type: ignore[arg-type]

"""The coarsening loop: match and contract, level by level."""

import math
from collections.abc import Iterator

from .matching import Matcher
from .network import Network, count
from .options import Plan

MAX_STEP_SHARE = 0.3
"""The default matching removes at most this share at a time, so that it can leave costly merges alone."""


def coarsen_levels(network: Network, plans: tuple[Plan, Plan], matcher: Matcher) -> Iterator[Network]:
    """Yield each coarser level, until the plans' targets are reached or nothing can merge."""
    for level in range(max(plan.max_levels for plan in plans)):
        before = network
        for axis, plan in enumerate(plans):
            if level < plan.max_levels:
                network = _shrink(network, axis, plan.next_size(len(network.layers[axis])), matcher)
        if network is before:
            return
        yield network


def coarsen_evenly(network: Network, targets: tuple[int, int], matcher: Matcher) -> Iterator[Network]:
    """Yield coarser networks, each halving the side further from its target, so that neither loses detail early."""
    active = [0, 1]
    while active:
        axis = max(active, key=lambda axis: len(network.layers[axis]) / max(targets[axis], 1))
        coarser = _shrink(network, axis, max(targets[axis], len(network.layers[axis]) // 2), matcher)
        if coarser is network:
            active.remove(axis)
        else:
            network = coarser
            yield network


def _shrink(network: Network, axis: int, goal: int, matcher: Matcher) -> Network:
    """Contract one side towards `goal` supernodes. Return the same network if nothing can merge."""
    repeats = matcher.matching == "information"
    while (size := len(network.layers[axis])) > goal:
        quota = min(size - goal, math.ceil(size * MAX_STEP_SHARE)) if repeats else size - goal
        turned = network.oriented(axis)
        parents = matcher.parents(turned.links, turned.layers[axis], quota)
        if count(parents) == size:
            break
        network = turned.merged(axis, parents)
        if not repeats:
            break
    return network

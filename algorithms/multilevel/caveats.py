"""The notes of a hierarchy: pooled nodes, targets that were not reached, and unused options."""

from collections.abc import Iterator

import numpy as np

from ...data.about import counted
from ...data.arrays import SIDES, Ints, Mask, Side
from ...data.dataset import Dataset
from .network import count, per_supernode
from .options import Plan
from .result import Level


def list_caveats(
    dataset: Dataset,
    top: Level,
    plans: tuple[Plan, Plan],
    both_components: tuple[Ints, Ints],
    unused: str | None,
) -> tuple[str, ...]:
    """Return the notes on the coarsest level `top`. `unused` is a similarity that the matching ignored."""
    notes = [f"This matching has its own measure of likeness, so {unused} was not used."] if unused else []
    for side, plan, components in zip(SIDES, plans, both_components, strict=True):
        notes += _on_side(dataset, side, top.labels(side), plan, components)
    return tuple(notes)


def pooled_supernodes(labels: Ints, components: Ints) -> Mask:
    """Mark the supernodes whose members lie in more than one connected component."""
    strays = per_supernode(components, labels)[labels] != components
    return np.bincount(labels[strays], minlength=count(labels)) > 0


def _on_side(dataset: Dataset, side: Side, labels: Ints, plan: Plan, components: Ints) -> Iterator[str]:
    about = dataset.about
    in_pool, unlinked = pooled_supernodes(labels, components)[labels], dataset.degrees(side) == 0
    for members, which in (
        (in_pool & unlinked, "with no links"),
        (in_pool & ~unlinked, "of separate components"),
    ):
        if members.any():
            pools = counted(len(np.unique(labels[members])), "supernodes")
            yield f"Pooled in {pools}: {about.count(side, int(members.sum()))} {which}."
    if plan.max_levels and count(labels) > plan.min_nodes:
        stuck = count(labels) > plan.last_size(len(labels))
        cause = "the pivots, attribute or levels allow no fewer" if stuck else "the levels ran out"
        yield f"The {about.noun(side)} stop at {count(labels):,} supernodes, not {plan.min_nodes:,}: {cause}."

"""Extinction curves (Memmott et al. 2004): as one side's nodes go, a node of the other goes with its last partner."""

from typing import NamedTuple

import numpy as np

from ....data.arrays import Floats, Ints, Sparse, canonical
from ....data.weights import strength, without_unlinked
from ..counts.completeness import all_missed

_MOST_POINTS = 200


class Extinction(NamedTuple):
    """The share of partners left against the share removed, and the area under that curve (Burgos et al. 2007)."""

    removed: Floats
    left: Floats
    area: float


def extinction_curves(links: Sparse, weighted: bool) -> dict[str, Extinction]:
    """Return the curves for removing the rows "rarest" first, at "random" and "commonest" first.

    Ties go in the table's order. The random curve is the exact mean over all orders. The table must have a link.
    """
    links = without_unlinked(links)
    partners, count = canonical(links.T, float), links.shape[0]
    totals = strength(links) if weighted else np.diff(links.indptr)
    steps = np.unique(np.rint(np.linspace(0, count, _MOST_POINTS + 1)))
    return {
        "rarest": _in_order(partners, np.argsort(totals, kind="stable"), steps),
        "random": _at_random(np.diff(partners.indptr), count, steps),
        "commonest": _in_order(partners, np.argsort(-totals, kind="stable"), steps),
    }


def _in_order(partners: Sparse, order: Ints, steps: Floats) -> Extinction:
    lost_at = np.sort(np.maximum.reduceat(np.argsort(order)[partners.indices] + 1, partners.indptr[:-1]))
    left = 1 - np.searchsorted(lost_at, steps, side="right") / len(lost_at)
    return Extinction(steps / len(order), left, float(lost_at.mean() - 0.5) / len(order))


def _at_random(degrees: Ints, count: int, steps: Floats) -> Extinction:
    distinct, nodes = np.unique(degrees.astype(float), return_counts=True)
    left = np.array([1 - all_missed(distinct, count - step, count) @ nodes / len(degrees) for step in steps])
    # The last of k partners is expected to go at step k (n + 1) / (k + 1).
    return Extinction(
        steps / count, left, float(np.mean(degrees / (degrees + 1)) * (count + 1) - 0.5) / count
    )

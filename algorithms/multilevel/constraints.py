"""Must-link and cannot-link constraints on a matching, from pivots, attributes and small components."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...data.arrays import Ints, Mask, Sparse
from .network import count, renumbered
from .options import Plan


@dataclass(frozen=True)
class Constraints:
    """Which nodes of one side may merge, and which must."""

    merge_class: Ints
    """Only nodes with the same number may merge."""
    must_link: Ints
    """Nodes with the same number end in one supernode."""


def side_components(links: Sparse) -> tuple[Ints, Ints]:
    """The connected component of each row and of each column."""
    rows, nodes = links.shape[0], sum(links.shape)
    starts = np.append(links.indptr, np.full(links.shape[1], links.nnz, links.indptr.dtype))
    graph = sparse.csr_array((links.data, links.indices + rows, starts), shape=(nodes, nodes))
    labels = connected_components(graph, directed=False)[1]
    return labels[:rows], labels[rows:]


def small_components(components: tuple[Ints, Ints], plans: tuple[Plan, Plan]) -> Mask:
    """Mark the connected components that would not fill an average supernode on either side."""
    total = max(map(count, components))
    fits = [
        np.bincount(labels, minlength=total) * plan.last_size(len(labels)) <= len(labels)
        for labels, plan in zip(components, plans, strict=True)
    ]
    return np.asarray(fits[0] & fits[1])


def side_constraints(
    links: Sparse, plan: Plan, classes: Ints, small: Mask, pivots: Ints, gather: bool
) -> Constraints:
    """Return one side's constraints.

    Unlinked nodes form one supernode for each class, and small components merge only with each other.
    """
    size = links.shape[0]
    must_link, target = np.arange(size), plan.last_size(size)
    unlinked = (np.diff(links.indptr) == 0) & (target < size)
    merge_class = renumbered(classes * 3 + np.where(unlinked, 2, small))
    if count(merge_class) + len(pivots) > target:
        merge_class = renumbered(classes)
    must_link[unlinked] = size + classes[unlinked]
    owners = np.full(size, -1)
    if gather and plan.max_levels and len(pivots):
        owners = _gathered(links, classes, pivots, plan.cap(size))
    owners[pivots] = np.arange(len(pivots))
    must_link[owners >= 0] = pivots[owners[owners >= 0]]
    return Constraints(np.where(owners >= 0, count(merge_class) + owners, merge_class), renumbered(must_link))


def _gathered(links: Sparse, classes: Ints, pivots: Ints, cap: int) -> Ints:
    """Assign each node to its most similar pivot (by cosine), or −1. A pivot keeps its closest, up to the cap."""
    lengths = np.sqrt((links * links).sum(axis=1))
    owners, likeness = np.full(len(classes), -1), np.zeros(len(classes))
    for number, pivot in enumerate(pivots):
        shared = links @ links[[pivot]].toarray()[0]
        cosine = np.divide(shared, lengths * lengths[pivot], out=np.zeros_like(shared), where=shared > 0)
        closer = (cosine > likeness) & (classes == classes[pivot])
        owners[closer], likeness[closer] = number, cosine[closer]
    owners[pivots] = -1
    order = np.lexsort((-likeness, owners))
    rank = np.arange(len(order)) - np.searchsorted(owners[order], owners[order])
    owners[order[rank >= cap - 1]] = -1
    return owners

"""The notes of a spherical embedding: nodes without a direction, separate components, and missing cells."""

import numpy as np

from ...data.about import counted
from ...data.arrays import SIDES, Ints, Mask
from ...data.dataset import Dataset
from ..kernels import kernel


def list_caveats(dataset: Dataset, undecided: tuple[Mask, Mask], in_sectors: bool) -> tuple[str, ...]:
    """Return the notes. `undecided` marks the rows and the columns whose pulls cancel out."""
    about, links = dataset.about, dataset.biadjacency
    isolated = (dataset.degrees("row") == 0, dataset.degrees("column") == 0)
    notes = []
    if nodes := _listed(dataset, isolated):
        notes.append(f"The angle means nothing for {nodes} without {about.link_noun}.")
    if nodes := _listed(dataset, (undecided[0] & ~isolated[0], undecided[1] & ~isolated[1])):
        notes.append(f"The pulls on {nodes} cancel out, so any angle would do as well as the one given.")
    if (components := _count_components(links.indptr, links.indices, links.shape[1]) - isolated[1].sum()) > 1:
        notes.append(
            f"The data falls into {components:,} parts that share no {about.link_noun}. "
            + "Each has a sector of its own. " * in_sectors
            + "Nearness between two parts says nothing."
        )
    if dataset.missing.nnz:
        notes.append(f"{counted(dataset.missing.nnz, 'missing cells')} counted as no link.")
    return tuple(notes)


def _listed(dataset: Dataset, marked: tuple[Mask, Mask]) -> str:
    counts = zip(SIDES, map(np.count_nonzero, marked), strict=True)
    return " and ".join(dataset.about.count(side, int(count)) for side, count in counts if count)


@kernel
def _count_components(starts: Ints, partners: Ints, columns: int) -> int:
    """Count the columns' connected components by union-find. Unlike SciPy's, it stops once all are joined."""
    parents = np.arange(columns)
    count = columns
    for row in range(len(starts) - 1):
        first = -1
        for link in range(starts[row], starts[row + 1]):
            node = partners[link]
            while parents[node] != node:
                parents[node] = parents[parents[node]]
                node = parents[node]
            if first < 0:
                first = node
            elif node != first:
                first, relaxed_problem = min(first, node), max(first, node)
                parents[relaxed_problem] = first
                count -= 1
        if count == 1:
            break
    return count

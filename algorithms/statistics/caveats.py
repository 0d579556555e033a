"""The notes of a `Description`: what its statistics leave out."""

import numpy as np

from ...data.arrays import SIDES
from ...data.dataset import Dataset


def list_caveats(dataset: Dataset) -> tuple[str, ...]:
    """Return notes on weights, missing cells and unlinked nodes, where the table has any."""
    notes = []
    if (dataset.biadjacency.data != 1).any():
        notes.append("Every link counts as 1, whatever its weight.")
    if dataset.missing.nnz:
        notes.append("Missing cells are left out of connectance, and are no link for NODF and modularity.")
    unlinked = {side: int(np.count_nonzero(dataset.degrees(side) == 0)) for side in SIDES}
    if any(unlinked.values()):
        counts = " and ".join(dataset.about.count(side, count) for side, count in unlinked.items() if count)
        notes.append(f"Connectance and NODF include {counts} without any link.")
    return tuple(notes)

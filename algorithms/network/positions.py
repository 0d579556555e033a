"""A force layout for any graph, as a job."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, canonical
from ...data.dataset import Dataset
from ...data.progress import Progress, portion


def force_layout(
    dataset: Dataset, *, sources: Ints, targets: Ints, progress: Progress | None = None
) -> tuple[Ints, Floats]:
    """Return the nodes that the edges name, ascending, and a position for each."""
    # Imported here, so that the app's own process can name this job without loading numba.
    from ..kernels import serial_blas
    from .force_atlas import force_atlas

    nodes, ends = np.unique(np.stack([sources, targets]), return_inverse=True)
    one, two = ends.reshape(2, -1)
    half = sparse.csr_array((np.ones(len(one)), (one, two)), shape=(len(nodes), len(nodes)))
    with serial_blas():
        return nodes, force_atlas(canonical(half + half.T > 0, float), portion(progress))

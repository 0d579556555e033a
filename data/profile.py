"""A dataset's density and connected components, which are quick enough to need no job."""

from dataclasses import dataclass

import numpy as np

from .cache import memoize
from .connectivity import component_labels
from .dataset import Dataset


@dataclass(frozen=True)
class Profile:
    """Summary statistics of a dataset.

    `density` is the share of known cells that are links. A node without links is no component.
    """

    density: float
    missing_share: float
    components: int
    largest_share: float


@memoize
def profile(dataset: Dataset) -> Profile:
    """Compute the density, the share of missing cells, the number of components and the largest one's share."""
    links, (rows, columns) = dataset.biadjacency, dataset.shape
    nodes, cells = rows + columns, rows * columns
    sizes = np.bincount(component_labels(links))
    sizes = sizes[sizes > 1]
    return Profile(
        density=links.nnz / max(cells - dataset.missing.nnz, 1),
        missing_share=dataset.missing.nnz / max(cells, 1),
        components=len(sizes),
        largest_share=float(sizes.max(initial=0) / max(nodes, 1)),
    )

"""The one-mode projection: two nodes of a side are tied by the number of partners that they share."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from ..arrays import Ints, Side, Sparse, entry_rows
from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress, portion
from .networks import MAX_EDGES, Network, node_table

_STEPS_TO_COUNT = 3_000_000
_FEWEST_SAMPLED = 50


@dataclass(frozen=True)
class ProjectionSize:
    """The number of ties in a projection, and whether it is counted or estimated."""

    ties: int
    exact: bool


def projection_size(dataset: Dataset, side: Side, least_shared: int = 1) -> ProjectionSize:
    """Count the ties of a projection, or where that is slow, estimate them from a sample of the nodes."""
    links = _binary(dataset, side)
    steps = _steps(links)
    count = int(min(len(steps), max(_FEWEST_SAMPLED, len(steps) * _STEPS_TO_COUNT // max(steps.sum(), 1))))
    sample = np.argsort(steps, kind="stable")[((np.arange(count) + 0.5) * len(steps) / count).astype(int)]
    shared = sparse.csr_array(links[sample] @ links.T)
    ends = np.count_nonzero((shared.data >= least_shared) & (shared.indices != sample[entry_rows(shared)]))
    return ProjectionSize(round(ends * len(steps) / max(count, 1) / 2), exact=count == len(steps))


def projection(
    dataset: Dataset,
    side: Side,
    least_shared: int = 1,
    result: pd.DataFrame | None = None,
    progress: Progress | None = None,
) -> Network:
    """Return the projection onto a side, with ties of at least `least_shared` partners.

    It is built a block of nodes at a time, so that weaker ties never fill the memory.
    """
    _check_ties(projection_size(dataset, side, least_shared).ties, dataset, side)
    links = _binary(dataset, side)
    turned = sparse.csr_array(links.T)
    cuts = np.flatnonzero(np.diff(np.cumsum(_steps(links)) // _STEPS_TO_COUNT)) + 1
    pieces, ties = [], 0
    for done, block in enumerate(np.split(np.arange(links.shape[0]), cuts)):
        portion(progress)(done / (len(cuts) + 1), "Counting shared partners")
        shared = sparse.csr_array(links[block] @ turned)
        sources = block[entry_rows(shared)]
        keep = np.flatnonzero((shared.data >= least_shared) & (shared.indices > sources))
        keep = keep[np.lexsort((shared.indices[keep], sources[keep]))]
        pieces.append((sources[keep], shared.indices[keep], shared.data[keep]))
        ties += len(keep)
        _check_ties(ties, dataset, side)
    return Network(node_table(dataset, side, result), *map(np.concatenate, zip(*pieces, strict=True)))


def tie_table(network: Network) -> pd.DataFrame:
    """Return a projection as an edge list: source, target and weight."""
    ids = network.nodes["original_id"].array
    return pd.DataFrame(
        {"source": ids[network.sources], "target": ids[network.targets], "weight": network.weights}
    )


def _binary(dataset: Dataset, side: Side) -> Sparse:
    links = dataset.links_of(side)
    return sparse.csr_array((np.ones(links.nnz, np.int32), links.indices, links.indptr), shape=links.shape)


def _steps(links: Sparse) -> Ints:
    """Count the paths of two links that start at each node."""
    return links @ np.bincount(links.indices, minlength=links.shape[1])


def _check_ties(ties: int, dataset: Dataset, side: Side) -> None:
    if ties > MAX_EDGES:
        raise InputError(
            f"The projection onto the {dataset.about.noun(side)} is over the limit of {MAX_EDGES:,} ties. "
            "Ask for more shared partners, or filter first."
        )

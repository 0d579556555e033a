"""NODF (Almeida-Neto et al. 2008), without visiting any pair of nodes."""

import numpy as np

from ...data.arrays import Ints


def nodf(rows: Ints, columns: Ints, shape: tuple[int, int]) -> float:
    """From 0 to 100, for the links (rows[k], columns[k])."""
    pairs = sum(size * (size - 1) / 2 for size in shape)
    if not pairs or not len(rows):
        return 0.0
    return 100 * (_paired_overlap(rows, columns) + _paired_overlap(columns, rows)) / pairs


def _paired_overlap(nodes: Ints, partners: Ints) -> float:
    """Σ shared links / smaller degree, over the pairs of nodes whose degrees differ.

    Taken partner by partner, a link of a node of degree k adds 1 / k for each of the partner's other nodes
    whose degree is higher. One sort counts those.
    """
    degrees = np.bincount(nodes)
    span = int(degrees.max()) + 1
    keys, counts = np.unique(partners.astype(np.int64) * span + degrees[nodes], return_counts=True)
    partner, degree = np.divmod(keys, span)
    higher = np.cumsum(np.bincount(partners))[partner] - np.cumsum(counts)
    return float(np.sum(counts * higher / degree))

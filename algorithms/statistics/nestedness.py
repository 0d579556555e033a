"""NODF (Almeida-Neto et al. 2008), without visiting any pair of nodes."""

import numpy as np

from ...data.arrays import Ints


def nodf(rows: Ints, columns: Ints, shape: tuple[int, int]) -> float:
    """Return NODF, from 0 to 100, for the links (rows[k], columns[k])."""
    pairs = sum(size * (size - 1) / 2 for size in shape)
    if not pairs or not len(rows):
        return 0.0
    return 100 * (_paired_overlap(rows, columns) + _paired_overlap(columns, rows)) / pairs


def _paired_overlap(nodes: Ints, partners: Ints) -> float:
    """Σ shared links / smaller degree, over the pairs of nodes whose degrees differ.

    Taken partner by partner, a link of a node of degree k adds 1 / k for each of the partner's other nodes
    whose degree is higher. One sort counts those.
    """
    # Few degrees occur, so their ranks often make keys of 32 bits, which sort twice as fast.
    degrees, ranks = np.unique(np.bincount(nodes), return_inverse=True)
    span = len(degrees)
    kind: type[np.signedinteger] = np.int32 if (int(partners.max()) + 1) * span < 2**31 else np.int64
    keys = np.sort(partners.astype(kind) * kind(span) + ranks.astype(kind)[nodes])
    ends = np.append(np.flatnonzero(keys[1:] != keys[:-1]) + 1, len(keys))
    partner, rank = np.divmod(keys[ends - 1], span)
    higher = np.cumsum(np.bincount(partners))[partner] - ends
    return float(np.sum(np.diff(ends, prepend=0) * higher / degrees[rank]))

"""MinHash tables that find clusters with much the same meta-edges (the paper's section 4.2)."""

import numpy as np

from ...data.arrays import Array, Ints
from ..kernels import kernel
from .clusters import Clusters, compact

HASHES = 48


def lsh_buckets(clusters: Clusters, alive: Ints, threshold: float, random: np.random.Generator) -> Ints:
    """Return nodes × bands: the next cluster in the same hash bucket, as a circular list."""
    per_band = min(range(1, HASHES + 1), key=lambda r: abs((1 / (HASHES // r)) ** (1 / r) - threshold))
    salts = random.integers(0, 2**64, (HASHES // per_band, per_band), np.uint64) | np.uint64(1)
    codes = random.integers(0, 2**64, len(clusters.sizes), np.uint64)
    keys = np.zeros((len(salts), len(alive)), np.uint64)
    _band_keys(clusters, alive, salts, codes, keys)
    rings = np.zeros((len(clusters.sizes), len(salts)), np.int32)
    _close_rings(alive, keys, np.argsort(keys, kind="stable"), rings)
    return rings


@kernel
def _close_rings(alive: Ints, keys: Array, orders: Ints, rings: Ints) -> None:
    for band, order in enumerate(orders):
        first = 0
        for place in range(len(order)):
            following = place + 1
            if following == len(order) or keys[band, order[following]] != keys[band, order[place]]:
                following, first = first, following
            rings[alive[order[place]], band] = alive[order[following]]


@kernel
def _band_keys(clusters: Clusters, alive: Ints, salts: Array, codes: Array, keys: Array) -> None:
    _, sizes, starts, ends, others, counts, _, _ = clusters
    full = np.empty(len(sizes), np.uint64)
    for position, cluster in enumerate(alive):
        compact(clusters, cluster)
        found = 0
        for entry in range(starts[cluster], ends[cluster]):
            # Half full stands for a meta-edge: the paper starts with every link as one, whatever α is.
            if 2 * counts[entry] >= sizes[cluster] * sizes[others[entry]]:
                full[found] = codes[others[entry]]
                found += 1
        for band in range(len(salts)):
            for salt in salts[band]:
                # A cluster without meta-edges hashes as itself, and so finds no partner here.
                least = (full[0] if found else codes[cluster]) * salt
                for index in range(found):
                    least = min(least, full[index] * salt)
                keys[band, position] += least

"""The fixed degree sequence model: what pairs share in random tables with the very same degrees.

Nodes of equal degree are interchangeable in it, so a few of each degree stand for all, and pool their counts.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Sparse
from ...data.progress import Progress
from ..kernels import in_parallel, kernel
from ..statistics.curveball import Curveball
from .degree_pairs import DegreePairs

_NODES_A_DEGREE = 4
_CHAINS = 2
_ROUNDS_BETWEEN = 2  # Each roughly quarters what a pair's count remembers of the last table.
_LINKS_A_REPORT = 2_000_000


def fdsm_tails(links: Sparse, classes: DegreePairs, progress: Progress, samples: int, seed: int) -> Floats:
    """Return P(at least so many shared) for each slot of `classes`. The real table counts as one more sample."""
    order = np.argsort(classes.kinds, kind="stable")
    rank = np.arange(len(order)) - np.searchsorted(classes.kinds[order], classes.kinds[order])
    watched, place = order[rank < _NODES_A_DEGREE], np.full(len(order), -1)
    place[watched] = np.arange(len(watched))
    sampler = Curveball(links, sparse.csr_array(links.shape, dtype=bool))
    chains = [sampler.walk(random, _ROUNDS_BETWEEN) for random in np.random.default_rng(seed).spawn(_CHAINS)]
    seen, kinds = np.zeros((_CHAINS, classes.starts[-1]), np.int32), classes.kinds[watched]

    def count(job: tuple[Iterator[tuple[Ints, Ints]], Ints, int]) -> None:
        chain, tally, tables = job
        for rows, columns in islice(chain, tables):
            _count(rows, columns, links.shape[1], place, kinds, classes.number, classes.starts, tally)

    batch = _LINKS_A_REPORT // links.nnz + _CHAINS
    for done in range(0, samples, batch):
        progress(done / samples, "Shuffling the table")
        shares = [len(range(chain, min(batch, samples - done), _CHAINS)) for chain in range(_CHAINS)]
        in_parallel(count, zip(chains, seen, shares, strict=True))
    onward, sizes = np.append(np.cumsum(seen.sum(axis=0)[::-1])[::-1], 0), np.diff(classes.starts)
    first, end = onward[classes.starts[:-1]], onward[classes.starts[1:]]
    share = (onward[:-1] - np.repeat(end, sizes)) / np.repeat(first - end, sizes)
    return np.asarray((1 + share * samples) / (1 + samples))


@kernel
def _count(
    rows: Ints, columns: Ints, width: int, place: Ints, kinds: Ints, number: Ints, starts: Ints, seen: Ints
) -> None:
    """Add what each two watched rows share in one table to `seen`. A class's last slot also takes all above it."""
    bits = np.zeros((len(kinds), width // 64 + 1), np.int64)
    for link in range(len(rows)):
        if place[rows[link]] >= 0:
            bits[place[rows[link]], columns[link] >> 6] |= 1 << (columns[link] & 63)
    for one in range(len(kinds)):
        for two in range(one):
            own = number[kinds[one], kinds[two]]
            if own >= 0:
                shared = 0
                for word in range(bits.shape[1]):
                    shared += _ones(bits[one, word] & bits[two, word])
                seen[min(starts[own] + shared, starts[own + 1] - 1)] += 1


@kernel
def _ones(word: int) -> int:
    """Count the set bits of a 64-bit word, in pairs, then nibbles, then bytes."""
    word -= (word >> 1) & 0x5555555555555555
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333)
    return (((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56

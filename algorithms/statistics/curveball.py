"""Random tables with the same degrees (Strona et al. 2014), by rounds in which every node trades once."""

from collections.abc import Iterator
from itertools import chain, repeat

import numpy as np

from ...data.arrays import Ints, Sparse, canonical, entry_rows
from ..kernels import kernel
from .shuffling import shuffled

_LINK_VISITS = 300_000
_FEWEST_ROUNDS = 30
_MOST_ROUNDS = 200


class Curveball:
    """A sampler of tables with the same degrees. No link is ever moved into a missing cell."""

    def __init__(self, links: Sparse, missing: Sparse) -> None:
        # A hub can trade only as many links as its partner has, so the side without hubs mixes faster.
        self._transposed = _degree_skew(links.indices) < _degree_skew(entry_rows(links))
        self._links = canonical(links.T if self._transposed else links, bool)
        self._missing = canonical(missing.T if self._transposed else missing, bool)
        self._rounds = min(max(_LINK_VISITS // max(links.nnz, 1), _FEWEST_ROUNDS), _MOST_ROUNDS)

    def draw(self, random: np.random.Generator) -> tuple[Ints, Ints]:
        """Return the row and the column of each link of one random table."""
        return next(self.walk(random, 0))

    def walk(self, random: np.random.Generator, between: int) -> Iterator[tuple[Ints, Ints]]:
        """Yield a random table, and then each time the same arrays after `between` more rounds."""
        links, missing = self._links, self._missing
        owners, partners = entry_rows(links), links.indices.copy()
        for rounds in chain([self._rounds], repeat(between)):
            _trade(links.indptr, partners, missing.indptr, missing.indices, links.shape[1], rounds, random)
            yield (partners, owners) if self._transposed else (owners, partners)


def _degree_skew(ends: Ints) -> float:
    degrees = np.bincount(ends).astype(float)
    return float(degrees @ degrees) * int(np.count_nonzero(degrees))


@kernel
def _trade(
    indptr: Ints,
    partners: Ints,
    missing_indptr: Ints,
    missing_indices: Ints,
    width: int,
    rounds: int,
    random: np.random.Generator,
) -> None:
    """Pairs of nodes shuffle the partners that only one has, and that the other may take."""
    barred, places = np.zeros(width, np.int64), np.zeros(width, np.int32)
    stamp = 0
    for _ in range(rounds):
        order = shuffled(len(indptr) - 1, random)
        for pair in range(0, len(order) - 1, 2):
            count = 0
            for turn in range(2):
                giver, taker, stamp = order[pair + turn], order[pair + 1 - turn], stamp + 1
                for entry in range(indptr[taker], indptr[taker + 1]):
                    barred[partners[entry]] = stamp
                for entry in range(missing_indptr[taker], missing_indptr[taker + 1]):
                    barred[missing_indices[entry]] = stamp
                for entry in range(indptr[giver], indptr[giver + 1]):
                    if barred[partners[entry]] != stamp:
                        places[count] = entry
                        count += 1
            for last in range(count - 1, 0, -1):
                here, there = places[last], places[int(random.random() * (last + 1))]
                partners[here], partners[there] = partners[there], partners[here]

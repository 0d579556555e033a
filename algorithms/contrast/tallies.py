"""What two sets have of each label: the counts that the tests compare."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...data.arrays import Array, Floats, Ints, Mask, Side, Sparse, entry_rows
from .shares import design_effects


@dataclass(frozen=True, eq=False)
class Counts:
    """For each label: how much of the set has it, of how much is known; the same for the others.

    Attributes:
        side: the labels are the nodes of this side, or else the values of `attribute`.
        unit: for shares of weight, how much of it is worth one observation. NaN for plain counts.
    """

    labels: Array
    hits: Array
    known: Array
    other_hits: Array
    other_known: Array
    unit: Floats
    side: Side | None = None
    attribute: str = ""


def presence(labels: Array, links: Sparse, missing: Sparse, inside: Mask, outside: Mask) -> Counts:
    """Count the rows of each set that link to each column, among those whose cell is known."""
    counts = []
    for chosen in (inside, outside):
        counts += [_stored(links, chosen), chosen.sum() - _stored(missing, chosen)]
    hits, known, other_hits, other_known = counts
    return Counts(labels, hits, known, other_hits, other_known, np.full(len(labels), np.nan))


def weight_shares(
    labels: Array, amounts: Sparse, missing: Sparse, inside: Mask, outside: Mask, totals: Array | None = None
) -> Counts:
    """Sum each set's weight in each column, and in all. A row is left out of a column where it is `missing`.

    `totals` are the rows' weights, if the columns overlap.
    """
    totals = amounts.sum(axis=1).astype(float) if totals is None else totals
    unknown, sums = missing.astype(float), []
    whole = not (amounts.data % 1).any() and totals.sum() < 2**53
    for chosen in (inside, outside):
        known = totals @ chosen - unknown.T @ (totals * chosen)
        known[known < 1e-12 * (totals @ chosen)] = 0
        sums += [each.astype(np.int64) if whole else each for each in (amounts.T @ (1.0 * chosen), known)]
    # Counts are never taken for more regular than Poisson's. Other weights have no such floor but rounding.
    least = 1.0 if whole else 1e-6 * totals.max()
    unit = np.fmax(design_effects(amounts, totals, unknown, inside, outside), least)
    hits, known, other_hits, other_known = sums
    return Counts(labels, hits, known, other_hits, other_known, unit)


@dataclass(frozen=True, eq=False)
class Links:
    """Lines of data gathered into links, so that it does not matter how many lines a link was saved as.

    A pair of nodes that occurs in both sets is two links. `of_line` is each line's link, and `inside` has an
    entry for each link. Lines may be gathered into replicates in the same way.
    """

    of_line: Ints
    weights: Floats
    inside: Mask
    weighted: bool

    @classmethod
    def gather(cls, pairs: Ints, weights: Floats, inside: Mask, *, weighted: bool = False) -> "Links":
        keys, of_line = np.unique(2 * pairs + inside, return_inverse=True)
        return cls(of_line, weights, keys % 2 == 1, weighted or bool(np.ptp(np.bincount(of_line, weights))))

    def counts(self, labels: Array, members: Sparse, known: Mask | None = None) -> Counts:
        """Tally the labels that `members` marks for each line, among the `known` lines."""
        weights = self.weights if known is None else self.weights * known
        shape = len(self.inside), len(labels)
        lines = entry_rows(members)
        amounts = sparse.csr_array((weights[lines], (self.of_line[lines], members.indices)), shape=shape)
        amounts.eliminate_zeros()
        linked = np.diff(amounts.indptr) > 0
        sets = self.inside & linked, ~self.inside & linked
        if not self.weighted:
            return presence(labels, amounts, sparse.csr_array(shape), *sets)
        return weight_shares(
            labels, amounts, sparse.csr_array(shape), *sets, np.bincount(self.of_line, weights)
        )


def _stored(cells: Sparse, chosen: Mask) -> Ints:
    return np.bincount(cells.indices[np.repeat(chosen, np.diff(cells.indptr))], minlength=cells.shape[1])

"""What a reader of a projection should be told."""

import math
from collections.abc import Iterator

from ...data.arrays import Side, other
from ...data.dataset import Dataset
from ...data.weights import has_weights
from .significance import Verdicts


def why_no_pairs(dataset: Dataset, side: Side) -> str:
    """Return the sentence for a side in which no two nodes share anything."""
    about, count = dataset.about, len(dataset.nodes(side))
    if count < 2:
        return f"A tie needs two {about.noun(side)}, and the data has {about.count(side, count)}."
    return f"No two {about.noun(side)} share any {about.noun(other(side))}, so there are no ties."


def caveats(dataset: Dataset, side: Side, tested: int, kept: int, verdicts: Verdicts | None) -> Iterator[str]:
    """Yield why there are no ties, and what was left out of account."""
    if not tested:
        yield why_no_pairs(dataset, side)
    elif not kept:
        chance = verdicts is not None and not verdicts.counts[verdicts.passes].any()
        why = "shares significantly more than chance" if chance else "reaches the threshold"
        yield f"No pair of {dataset.about.noun(side)} {why}, of the {tested:,} that share anything."
    if has_weights(dataset.biadjacency):
        yield "Ties count the partners shared, whatever the links’ weights."
    if dataset.missing.nnz:
        yield "Missing cells count as no link."


def too_few_tables(verdicts: Verdicts, samples: int, alpha: float, fdr: bool) -> Iterator[str]:
    """Yield a sentence if FDSM's p-values are too coarse for the level that they must get under."""
    tested, kept = int(verdicts.counts.sum()), int(verdicts.counts[verdicts.passes].sum())
    # With none kept, more tables can help only the pairs that were almost never matched.
    unmatched = int(verdicts.counts[verdicts.p < 3 / (samples + 1)].sum())
    level = alpha * (kept or unmatched) / tested if fdr and (kept or unmatched) else alpha
    # Ten tables beyond the level give its p to about a third.
    if tested and samples < (needed := math.ceil(10 / level)):
        yield (
            f"{samples:,} random tables are too few for α = {alpha:g}{' with the FDR correction' * fdr}: a tie needs "
            f"p under {level:.2g}, and the lowest possible is {1 / (samples + 1):.2g}. Use at least {needed:,}."
        )

"""The size of a projection, known before it is built, and its refusal where that is too large."""

from typing import NamedTuple

from ...data.arrays import Side, Sparse, other
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.writers.networks import MAX_EDGES
from .pairs import path_counts, sample_pairs

MOST_PATHS = 2_000_000_000


class Size(NamedTuple):
    """A number of ties, and whether it is counted or estimated."""

    ties: int
    exact: bool

    def __str__(self) -> str:
        return f"{self.ties:,}" if self.exact else f"about {float(f'{self.ties:.2g}'):,.0f}"


def projection_size(links: Sparse, least: dict[str, float]) -> Size:
    """Count the pairs that reach the thresholds, or where that is slow, estimate them from a sample."""
    pairs, each = sample_pairs(links)
    return Size(round(len(pairs.reaching(least, links).shared) * each), exact=each <= 0.5)


def check_work(dataset: Dataset, side: Side, links: Sparse) -> None:
    """Raise InputError if finding the pairs would take too long."""
    if (paths := int(path_counts(links).sum())) > MOST_PATHS:
        about = dataset.about
        raise InputError(
            f"The {about.count(side, links.shape[0])} make {projection_size(links, {})} pairs, through {paths:,} "
            f"paths of two links, and the limit is {MOST_PATHS:,} paths. Tie the {about.noun(other(side))} "
            f"instead, or filter to fewer {about.noun(side)} or without the commonest {about.noun(other(side))}."
        )


def check_ties(dataset: Dataset, side: Side, size: Size, tested: bool) -> None:
    """Raise InputError if that many ties are too many to keep."""
    if size.ties > MAX_EDGES:
        cure = "Lower α, correct for many tests" if tested else "Raise the threshold"
        raise InputError(
            f"The {dataset.about.noun(side)} would have {size} ties, over the limit of {MAX_EDGES:,} ties. "
            f"{cure}, or filter first."
        )

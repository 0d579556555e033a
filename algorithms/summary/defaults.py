"""The default objective, α and β for a table, and tests of whether groups are more than chance."""

import math

from ...data.dataset import Dataset
from .blocks import length_with
from .descent import Labels, Problem, descend

# Below this share of linked cells, few blocks are half full, and those are all that corrections can see.
DENSE = 0.2
# In fewer cells than this, even plain structure cannot be told from chance.
FEWEST_CELLS = 1000
TRUSTED = 0.9
FEW_LINKS = 6
SMALL_TABLE = 3_000


def is_dense(dataset: Dataset) -> bool:
    """Whether the table has enough links for the "corrections" objective to see its blocks."""
    return dataset.biadjacency.nnz >= DENSE * math.prod(dataset.shape)


def default_beta(dataset: Dataset, finer: int = 0, *, counts: bool = False) -> float:
    """A round β that gives about as many groups as a screen can show. Each step `finer` divides it by 3.

    Counts tell more than links do, so large tables of them need a higher one.
    """
    links = max(dataset.biadjacency.nnz, 1)
    beta = max(links**0.6 / 7, counts * links**0.9 / 40)
    return float(f"{beta / 3**finer:.1g}")


def default_alpha(dataset: Dataset, finer: int = 0) -> float:
    """Return an α for the table.

    It is above 1 where nodes have too few links to pay for their group's label, and rises with each step
    `finer`.
    """
    if is_dense(dataset):
        return 1.0
    links = dataset.biadjacency.nnz
    thin = links < FEW_LINKS * max(dataset.shape)
    return 1 + 0.25 * (thin + (thin and links < SMALL_TABLE) + max(finer, 0))


def looks_random(problem: Problem, labels: Labels) -> bool:
    """Whether the groups fail to shorten a true code of the table, as any grouping of random links does."""
    code = _true_code(problem)
    return _testable(problem) and length_with(code, labels) >= length_with(code)


def fits_noise(problem: Problem, labels: Labels) -> bool:
    """Whether the groups fall well short of what a true code of the table gains near them."""
    code = _true_code(problem)
    ungrouped = length_with(code)
    saved, possible = ungrouped - length_with(code, labels), ungrouped - descend(code, labels, 0).length
    return _testable(problem) and saved <= max(TRUSTED * possible, 0)


def _true_code(problem: Problem) -> Problem:
    return problem.with_costs(entropy=True, alpha=1.0, beta=0.0)


def _testable(problem: Problem) -> bool:
    return bool(problem.costs[0].unit) or math.prod(problem.links[0].shape) >= FEWEST_CELLS

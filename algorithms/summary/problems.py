"""A dataset and the options, as the problem that the searches solve."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from ...data.arrays import Sparse, canonical
from ...data.dataset import Dataset
from .counts import imputed
from .descent import Problem
from .description_length import Costs


def link_problem(
    dataset: Dataset, alpha: float, betas: tuple[float, float], seed: int, skip: bool, entropy: bool
) -> Problem:
    """Return the problem in which every link counts as one."""
    gaps = canonical(dataset.missing if skip else sparse.csr_array(dataset.shape), float)
    rows, columns = (
        Costs(entropy, float(alpha), float(beta), float(nodes), gaps.nnz > 0, 0.0)
        for beta, nodes in zip(betas, dataset.shape, strict=True)
    )
    links, random = (dataset.links_of("row"), dataset.links_of("column")), np.random.default_rng(seed)
    return Problem(links, _both_sides(gaps), (rows, columns), random, _tolerance(links[0].nnz, entropy))


def weighted(problem: Problem, scale: float) -> Problem:
    """Return the same problem for counts, with the weights divided by `scale`."""
    weights = canonical(problem.links[0] / scale, float)
    gaps = imputed(weights, problem.gaps[0])
    return replace(problem, links=_both_sides(weights), gaps=_both_sides(gaps)).with_costs(unit=1.0)


def _both_sides(table: Sparse) -> tuple[Sparse, Sparse]:
    return canonical(table, float), canonical(table.T, float)


def _tolerance(links: int, entropy: bool) -> float:
    """Return the relative gain at which the search stops.

    The last fractions of a percent cost most of the time.
    """
    if links < 250_000:
        return 1e-4
    return 5e-4 if entropy and links < 1_000_000 else 2e-3

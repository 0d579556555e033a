"""`summarize`: check the input, run a search, and state what it found."""

from dataclasses import replace
from typing import Literal, TypeAlias, get_args

import numpy as np
from scipy import sparse

from ...data.arrays import Ints, canonical, entry_rows
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion, silent
from ..options import check_choice, check_number, check_whole
from .blocks import block_links, length_of, length_with
from .caveats import list_caveats
from .defaults import fits_noise, is_dense, looks_random
from .descent import Labels, Problem
from .description_length import Costs, is_meta_edge
from .greedy import merge_greedily
from .result import SummaryResult
from .search import refine

Objective: TypeAlias = Literal["corrections", "entropy", "auto"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
Search: TypeAlias = Literal["refine", "bm-mdl", "bm-mdl-lsh"]
SEARCHES: tuple[Search, ...] = get_args(Search)


def summarize(
    dataset: Dataset,
    *,
    alpha: float = 1.0,
    beta: float = 10.0,
    row_beta: float | None = None,
    column_beta: float | None = None,
    objective: Objective = "corrections",
    search: Search = "refine",
    seed: int = 0,
    progress: Progress | None = None,
) -> SummaryResult:
    """Group the rows and the columns so that the links have the shortest description (co-clustering by MDL).

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`. Every link counts as 1, and
            a missing cell as no link.
        alpha: the weight of what the summary leaves unexplained. More gives more detail.
        beta: the charge for each group. More gives fewer groups.
        row_beta, column_beta: the paper's β_P and β_Q, in place of `beta` on that side.
        objective: "corrections" is the paper's L. "entropy" counts bits, and also sees blocks that are less
            than half full. "auto" takes the first for a dense table with clean full blocks, else the second,
            and gives no groups where they would be no better than chance.
        search: "refine", or the paper's "bm-mdl" or "bm-mdl-lsh", which minimise only the paper's L.
        seed: of the random numbers. The same seed gives the same groups.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `SummaryResult`, with `row_labels`, `column_labels`, `meta_edges` and `description_length`.

    Raises:
        InputError: if an option is out of range, there are no links, or a paper's search is given "entropy".

    Example:
        >>> import twomode as tm
        >>> table = tm.Dataset.from_matrix([[1, 1, 1, 0, 0, 0]] * 3 + [[0, 0, 0, 1, 1, 1]] * 2)
        >>> result = tm.summarize(table, beta=1)
        >>> result.row_labels.tolist(), result.description_length
        ([0, 0, 0, 1, 1], 6.0)

    Reference:
        Chan, G. Y.-Y., Xu, P., Dai, Z. and Ren, L. (2019). ViBR: Visualizing bipartite relations at scale with
        the minimum description length principle. IEEE Transactions on Visualization and Computer Graphics.
        "entropy" follows the cross-associations of Chakrabarti et al. (2004).
    """
    require_dataset(dataset)
    betas = (beta if row_beta is None else row_beta, beta if column_beta is None else column_beta)
    check_number("alpha", alpha, 0.001, 1_000)
    for name, value in zip(("beta", "row_beta", "column_beta"), (beta, *betas), strict=True):
        check_number(name, value, 0, 1e9)
    check_choice("objective", objective, OBJECTIVES)
    check_choice("search", search, SEARCHES)
    check_whole("seed", seed, 0)
    if objective == "entropy" and search != "refine":
        raise InputError(
            f"The search {search!r} cannot minimise the entropy. "
            "Choose the search 'refine' or the objective 'corrections'."
        )
    if not dataset.biadjacency.nnz:
        raise InputError(
            f"There are no {dataset.about.link_noun} to summarise. Loosen the filters, or check the file."
        )

    report, choose = _monotonic(progress or silent), objective == "auto" and search == "refine"
    entropy = objective == "entropy" or (choose and not is_dense(dataset))
    problem = _problem(dataset, entropy, alpha, betas, seed)
    labels = _search(problem, search, portion(report, 0, 0.7 if choose and not entropy else 0.98))
    if choose and not entropy and fits_noise(problem, labels):
        problem = _problem(dataset, True, alpha, betas, seed)
        labels = _search(problem, search, portion(report, 0.7, 0.98))
    by_chance = looks_random(problem, labels)
    if choose and by_chance:
        labels = np.zeros_like(labels[0]), np.zeros_like(labels[1])
    result = _result(dataset, problem, labels, search, seed)
    result = replace(result, notes=list_caveats(result, by_chance))
    report(1.0, "Done")
    return result


def warm_up() -> None:
    """Compile the kernels of the default search."""
    table = Dataset.from_matrix(np.kron(np.eye(2), np.ones((3, 3))))
    summarize(table, beta=1)


def _problem(dataset: Dataset, entropy: bool, alpha: float, betas: tuple[float, float], seed: int) -> Problem:
    rows, columns = (
        Costs(entropy, float(alpha), float(beta), float(nodes))
        for beta, nodes in zip(betas, dataset.shape, strict=True)
    )
    links = dataset.links_of("row"), dataset.links_of("column")
    return Problem(links, (rows, columns), np.random.default_rng(seed), _tolerance(links[0].nnz, entropy))


def _tolerance(links: int, entropy: bool) -> float:
    """Return the relative gain at which the search stops.

    The last fractions of a percent cost most of the time.
    """
    if links < 250_000:
        return 1e-4
    return 5e-4 if entropy and links < 1_000_000 else 2e-3


def _search(problem: Problem, search: str, progress: Progress) -> Labels:
    if search == "refine":
        return refine(problem, progress)
    return merge_greedily(problem, search == "bm-mdl-lsh", progress)


def _monotonic(progress: Progress) -> Progress:
    """Wrap `progress` so that its share never falls between stages."""
    highest = 0.0

    def report(share: float, stage: str) -> None:
        nonlocal highest
        highest = max(highest, share)
        progress(highest, stage)

    return report


def _largest_first(labels: Ints) -> Ints:
    _, firsts, inverse, sizes = np.unique(labels, return_index=True, return_inverse=True, return_counts=True)
    return np.argsort(np.lexsort((firsts, -sizes))).astype(np.int32)[inverse]


def _result(dataset: Dataset, problem: Problem, labels: Labels, search: str, seed: int) -> SummaryResult:
    rows, columns = _largest_first(labels[0]), _largest_first(labels[1])
    blocks, heights, widths = (
        block_links(problem.links[0], rows, columns),
        np.bincount(rows),
        np.bincount(columns),
    )
    costs = problem.costs[0]
    full = is_meta_edge(blocks.data, heights[entry_rows(blocks)] * widths[blocks.indices], costs.alpha)
    return SummaryResult(
        dataset=dataset,
        row_labels=rows,
        column_labels=columns,
        description_length=length_of(blocks, heights, widths, problem.costs),
        ungrouped_length=length_with(problem),
        block_links=blocks,
        meta_edges=canonical(sparse.csr_array((full, blocks.indices, blocks.indptr), blocks.shape), bool),
        objective="entropy" if costs.entropy else "corrections",
        search=search,
        alpha=costs.alpha,
        row_beta=costs.beta,
        column_beta=problem.costs[1].beta,
        seed=int(seed),
    )

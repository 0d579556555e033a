"""`summarize`: check the input, run a search, and state what it found."""

from dataclasses import replace
from functools import partial
from typing import Literal, TypeAlias, get_args

import numpy as np
from scipy import sparse

from ...data.arrays import Ints, canonical
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion, silent
from ..options import check_choice, check_number, check_whole
from .blocks import block_links, known_cells, length_with, ungrouped
from .caveats import list_caveats
from .count_search import refine_counts
from .defaults import fits_noise, is_dense, looks_random
from .descent import Labels, Problem
from .description_length import is_meta_edge
from .greedy import merge_greedily
from .problems import link_problem, weighted
from .result import SummaryResult
from .search import refine

Objective: TypeAlias = Literal["corrections", "entropy", "counts", "auto"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
Search: TypeAlias = Literal["refine", "bm-mdl", "bm-mdl-lsh"]
SEARCHES: tuple[Search, ...] = get_args(Search)
Missing: TypeAlias = Literal["zero", "skip"]


def summarize(
    dataset: Dataset,
    *,
    alpha: float = 1.0,
    beta: float = 10.0,
    row_beta: float | None = None,
    column_beta: float | None = None,
    objective: Objective = "corrections",
    missing: Missing = "zero",
    search: Search = "refine",
    seed: int = 0,
    progress: Progress | None = None,
) -> SummaryResult:
    """Group the rows and the columns so that the links have the shortest description (co-clustering by MDL).

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        alpha: the weight of what the summary leaves unexplained. More gives more detail.
        beta: the charge for each group. More gives fewer groups.
        row_beta, column_beta: the paper's β_P and β_Q, in place of `beta` on that side.
        objective: "corrections" is the paper's L. "entropy" counts bits, and also sees blocks that are less
            than half full. "auto" takes the first for a dense table with clean full blocks, else the second,
            and gives no groups where they would be no better than chance. All three count each link as 1.
            "counts" uses the weights, in a degree-corrected Poisson block model: nodes are grouped by where
            their weight goes, not by how much they have.
        missing: "zero" takes a missing cell for no link, and "skip" leaves it out.
        search: "refine", or the paper's "bm-mdl" or "bm-mdl-lsh", which minimise only the paper's L, and
            skip nothing.
        seed: of the random numbers. The same seed gives the same groups.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `SummaryResult`, with `row_labels`, `column_labels`, `meta_edges` and `description_length`.

    Raises:
        InputError: if an option is out of range, there are no links, or a paper's search is given what it cannot do.

    Example:
        >>> import twomode as tm
        >>> table = tm.Dataset.from_matrix([[1, 1, 1, 0, 0, 0]] * 3 + [[0, 0, 0, 1, 1, 1]] * 2)
        >>> result = tm.summarize(table, beta=1)
        >>> result.row_labels.tolist(), result.description_length
        ([0, 0, 0, 1, 1], 6.0)

    Reference:
        Chan, G. Y.-Y., Xu, P., Dai, Z. and Ren, L. (2019). ViBR: Visualizing bipartite relations at scale with
        the minimum description length principle. IEEE Transactions on Visualization and Computer Graphics.
        "entropy" follows the cross-associations of Chakrabarti et al. (2004), and "counts" the model of Karrer
        and Newman (2011).
    """
    require_dataset(dataset)
    betas = (beta if row_beta is None else row_beta, beta if column_beta is None else column_beta)
    check_number("alpha", alpha, 0.001, 1_000)
    for name, value in zip(("beta", "row_beta", "column_beta"), (beta, *betas), strict=True):
        check_number(name, value, 0, 1e9)
    check_choice("objective", objective, OBJECTIVES)
    check_choice("search", search, SEARCHES)
    check_whole("seed", seed, 0)
    check_choice("missing", missing, get_args(Missing))
    if objective in ("entropy", "counts") and search != "refine":
        raise InputError(
            f"The search {search!r} cannot minimise the {objective}. "
            "Choose the search 'refine' or the objective 'corrections'."
        )
    if missing == "skip" and search != "refine":
        raise InputError(f"The search {search!r} cannot skip missing cells. Choose the search 'refine'.")
    if not dataset.biadjacency.nnz:
        raise InputError(
            f"There are no {dataset.about.link_noun} to summarise. Loosen the filters, or check the file."
        )

    report, choose = _monotonic(progress or silent), objective == "auto" and search == "refine"
    entropy = objective in ("entropy", "counts") or (choose and not is_dense(dataset))
    pose = partial(link_problem, dataset, alpha, betas, seed, missing == "skip")
    problem, scale = pose(entropy), 0.0
    if objective == "counts":
        # The search sums in single precision, which extreme weights would overflow.
        scale = float(dataset.biadjacency.data.max())
        least = 0 if (dataset.biadjacency.data % 1).any() else 1 / scale
        problem, labels = refine_counts(weighted(problem, scale), least, portion(report, 0, 0.98))
    else:
        labels = _search(problem, search, portion(report, 0, 0.7 if choose and not entropy else 0.98))
    if choose and not entropy and fits_noise(problem, labels):
        problem = pose(True)
        labels = _search(problem, search, portion(report, 0.7, 0.98))
    by_chance = looks_random(problem, labels)
    if choose and by_chance:
        labels = ungrouped(problem)
    result = _result(dataset, problem, labels, search, seed)
    result = replace(result, missing=missing, dispersion=scale * problem.costs[0].unit or None)
    result = replace(result, notes=list_caveats(result, by_chance))
    report(1.0, "Done")
    return result


def warm_up() -> None:
    """Compile the kernels of the default search."""
    table = Dataset.from_matrix(np.kron(np.eye(2), np.ones((3, 3))))
    summarize(table, beta=1)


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
    blocks, costs = block_links(problem.links[0], rows, columns), problem.costs[0]
    skipped = dataset.missing if costs.skip else problem.gaps[0]
    full = is_meta_edge(blocks.data, known_cells(blocks, skipped, rows, columns), costs.alpha)
    return SummaryResult(
        dataset=dataset,
        row_labels=rows,
        column_labels=columns,
        description_length=length_with(problem, (rows, columns)),
        ungrouped_length=length_with(problem),
        block_links=blocks,
        meta_edges=canonical(sparse.csr_array((full, blocks.indices, blocks.indptr), blocks.shape), bool),
        objective="counts" if costs.unit else "entropy" if costs.entropy else "corrections",
        search=search,
        alpha=costs.alpha,
        row_beta=costs.beta,
        column_beta=problem.costs[1].beta,
        seed=int(seed),
    )

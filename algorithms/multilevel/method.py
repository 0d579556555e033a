"""`coarsen`: from a dataset and options to the hierarchy."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from ...data.arrays import SIDES, Ints, Sparse
from ...data.dataset import Dataset, require_dataset
from ...data.progress import Progress, portion
from ..options import check_choice, check_whole
from .caveats import list_caveats
from .coarsening import coarsen_evenly, coarsen_levels
from .constraints import Constraints, side_components, side_constraints, small_components
from .matching import MATCHINGS, ORDERS, Matcher, Matching, Order
from .network import Layer, Network, count, information, per_supernode
from .options import PIVOT_ROLES, Layers, PerSide, PivotRole, Plan, attribute_classes, pivot_positions, plans
from .refinement import can_refine, refine, worth_refining
from .result import CoarsenResult, Level
from .similarity import COMMON, INFORMATION, PROJECTION, SIMILARITIES, Similarity


def coarsen(
    dataset: Dataset,
    *,
    min_nodes: PerSide[int] = 100,
    matching: Matching | None = None,
    similarity: Similarity | None = None,
    order: Order = "random",
    reduction: PerSide[float] = 0.5,
    max_levels: PerSide[int | None] = None,
    layers: Layers = "both",
    row_pivots: Collection[str] = (),
    column_pivots: Collection[str] = (),
    pivot_role: PivotRole = "alone",
    rows_within: str | Collection[Any] | None = None,
    columns_within: str | Collection[Any] | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> CoarsenResult:
    """Merge similar nodes of each side into supernodes, level by level, down to a small overview.

    `min_nodes`, `reduction` and `max_levels` take one value, or a pair for the rows and the columns.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        min_nodes: a side stops shrinking at this size.
        matching: "information" keeps the most mutual information between the sides. The others are "greedy",
            "random_greedy", "heavy_edge" and "label_propagation". None is "information", or "greedy" if a
            similarity is given.
        similarity: for "greedy", "random_greedy" and "label_propagation": "common_neighbors" (the default),
            "weighted_common_neighbors", "jaccard", "salton", "adamic_adar", "resource_allocation",
            "hub_promoted", "hub_depressed", "leicht_holme_newman" or "preferential_attachment".
        order: visit the nodes at "random", or by "degree", highest first.
        reduction: the share of a side's nodes that a level removes, above 0 and at most 0.5.
        max_levels: the most levels on which a side shrinks. None allows 100.
        layers: the sides that shrink: "both", "rows" or "columns".
        row_pivots, column_pivots: ids of nodes that never merge with each other.
        pivot_role: pivots stay "alone", or "gather" the nodes most like them.
        rows_within, columns_within: an attribute's name, or a label for each node. No supernode mixes them.
        seed: of the random numbers. The same seed gives the same hierarchy.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `CoarsenResult`, whose `levels` go from the input to the overview.

    Raises:
        InputError: if an option is out of range, or names an unknown node or attribute.

    Example:
        >>> import twomode as tm
        >>> result = tm.coarsen(tm.load("southern-women"), min_nodes=4)
        >>> result.levels[0].shape, result.levels[-1].shape
        ((18, 14), (4, 4))

    Reference:
        Valejo, A. D. B., Fabbri, R., Lopes, A. de A., Zhao, L. and de Oliveira, M. C. F. (2022). Multilevel
        coarsening for interactive visualization of large bipartite networks. Frontiers in Research Metrics
        and Analytics 7, 855165. The "information" matching is twomode's own.
    """
    options = {name: value for name, value in locals().items() if name not in ("dataset", "progress")}
    require_dataset(dataset)
    matcher = _matcher(matching, similarity, order, seed)
    check_choice("pivot_role", pivot_role, PIVOT_ROLES)
    both = plans(min_nodes, reduction, max_levels, layers)
    classes = [attribute_classes(dataset, side, options[f"{side}s_within"]) for side in SIDES]
    pivots = [pivot_positions(dataset, side, options[f"{side}_pivots"]) for side in SIDES]

    report = portion(progress)
    report(0.0, "Looking for separate components")
    links = _in_average_weights(dataset.biadjacency)
    components = side_components(links)
    small = small_components(components, both)
    per_side = [
        side_constraints(
            table, both[axis], classes[axis], small[components[axis]], pivots[axis], pivot_role == "gather"
        )
        for axis, table in enumerate((links, links.T.tocsr()))
    ]
    levels = tuple(
        Level(
            row_labels=network.layers[0].labels,
            column_labels=network.layers[1].labels,
            links=network.links.nnz,
            information=information(network.links),
            _input=dataset.biadjacency,
        )
        for network in _networks(links, both, per_side, matcher, report)
    )
    notes = list_caveats(
        dataset, levels[-1], both, components, unused=similarity if matcher.kind >= PROJECTION else None
    )
    report(1.0, "Done")
    options["matching"] = matcher.matching
    return CoarsenResult(dataset=dataset, levels=levels, options=options, notes=notes)


def warm_up() -> None:
    """Compile every kernel."""
    table = Dataset.from_matrix(np.tri(8))
    coarsen(table, min_nodes=2)
    coarsen(table, min_nodes=2, matching="label_propagation")


def _matcher(matching: Matching | None, similarity: Similarity | None, order: Order, seed: int) -> Matcher:
    if matching is None:
        matching = "information" if similarity is None else "greedy"
    check_choice("matching", matching, MATCHINGS)
    if similarity is not None:
        check_choice("similarity", similarity, SIMILARITIES)
    check_choice("order", order, ORDERS)
    check_whole("seed", seed, 0)
    chosen = COMMON if similarity is None else SIMILARITIES.index(similarity)
    kind = {"information": INFORMATION, "heavy_edge": PROJECTION}.get(matching, chosen)
    return Matcher(matching, kind, order, np.random.default_rng(seed))


def _in_average_weights(links: Sparse) -> Sparse:
    """Scale the weights to a mean of 1.

    No matching depends on the unit, and so no product overflows or vanishes.
    """
    links = links.copy()
    if links.nnz:
        shares = np.maximum(links.data / links.data.max(), 1e-30)
        links.data = shares / shares.mean()
    return links


def _networks(
    links: Sparse,
    both: tuple[Plan, Plan],
    per_side: Sequence[Constraints],
    matcher: Matcher,
    progress: Progress,
) -> Iterator[Network]:
    """Yield every level.

    With refinement or must-link constraints, the coarsest is found first and the others are built inside
    it.
    """
    rows, columns = (
        Layer.of_singles(one.merge_class, plan.cap(len(one.merge_class)))
        for one, plan in zip(per_side, both, strict=True)
    )
    start = Network(links, (rows, columns))
    yield start
    has_must_link = any(count(one.must_link) < len(one.must_link) for one in per_side)
    if matcher.matching != "information" and not has_must_link:
        yield from _reported(
            coarsen_levels(start, both, matcher), start, both, progress, "Merging similar nodes"
        )
        return
    first = (
        start.merged(0, per_side[0].must_link).merged(1, per_side[1].must_link) if has_must_link else start
    )
    top = _overview(first, both, matcher, portion(progress, 0.02, 0.7))
    yield from _levels_within(links, top, both, matcher, portion(progress, 0.7, 1.0))


def _overview(
    start: Network, both: tuple[Plan, Plan], matcher: Matcher, progress: Progress
) -> tuple[Ints, Ints]:
    refines = matcher.matching == "information"
    rows, columns = (
        plan.last_size(len(layer.labels)) for plan, layer in zip(both, start.layers, strict=True)
    )
    coarser = (
        coarsen_evenly(start, (rows, columns), matcher) if refines else coarsen_levels(start, both, matcher)
    )
    coarser = _reported(coarser, start, both, portion(progress, 0, 0.5), "Merging similar nodes")
    steps = worth_refining(chain([start], coarser))
    if refines and can_refine(steps[-1]):
        return refine(steps, matcher.random, portion(progress, 0.5, 1))
    return steps[-1].layers[0].labels, steps[-1].layers[1].labels


def _levels_within(
    links: Sparse, top: tuple[Ints, Ints], both: tuple[Plan, Plan], matcher: Matcher, progress: Progress
) -> Iterator[Network]:
    rows, columns = (Layer.of_singles(labels, len(labels)) for labels in top)
    network = Network(links, (rows, columns))
    down_to = (replace(both[0], min_nodes=count(top[0])), replace(both[1], min_nodes=count(top[1])))
    coarser = _reported(
        coarsen_levels(network, down_to, matcher), network, down_to, progress, "Building the levels between"
    )
    for level, network in enumerate(coarser, 1):
        # A side that has used up its levels takes what is left in one step.
        for axis, plan in enumerate(down_to):
            if level >= plan.max_levels and len(network.layers[axis]) > plan.min_nodes:
                network = network.merged(axis, per_supernode(top[axis], network.layers[axis].labels))
        yield network


def _reported(
    networks: Iterator[Network], start: Network, both: tuple[Plan, Plan], progress: Progress, stage: str
) -> Iterator[Network]:
    last = sum(plan.last_size(len(layer)) for plan, layer in zip(both, start.layers, strict=True))
    progress(0.0, stage)
    for network in networks:
        left = max(sum(network.links.shape) - last, 0) / max(sum(start.links.shape) - last, 1)
        progress(1 - left**0.5, stage)
        yield network

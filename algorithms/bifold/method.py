"""`bifold`: both sides of a table in one map, where near means alike or linked."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.dataset import Dataset, require_dataset
from ...data.progress import Progress, offer_interim, portion
from ..component_packing import pack
from ..kernels import serial_blas
from .caveats import list_caveats
from .connected_components import FITTED_SEPARATELY, find_components, linked_components
from .dissimilarity import ModelParameters, model_parameters
from .embedding import embed
from .initialization import ALL_POINTS, classical_start
from .neighbors.layout import neighbor_layout
from .options import Model, PairKind, Prior, Settings, ValueKind, resolve_settings
from .orientation import principal_axes
from .points import Points, collapse
from .result import BifoldResult


def bifold(
    dataset: Dataset,
    *,
    model: Model = "auto",
    prior: Prior = "uniform",
    dimensions: int = 2,
    pairs: PairKind = "all",
    values: ValueKind = "links",
    alpha_row: float = 1.0,
    alpha_column: float = 1.0,
    alpha_cross: float = 1.0,
    beta: float = 0.0,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> BifoldResult:
    """Place rows and columns in one map, by weighted multidimensional scaling of all pairs of nodes.

    Two nodes of one side lie close when their links are alike, and a row lies close to the columns it links to.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`. Missing cells have no weight.
        model: "hamming" or "bernoulli" where a blank is a no, "membership" where it says little, or "auto"
            for the one of these that suits. "neighbors" is not the paper's: it keeps each node beside those most
            like it instead of keeping distances, which is more faithful on sparse data. It takes only
            `dimensions` (up to 3), `values` and `seed`.
        prior: Bernoulli's "uniform", "jeffreys" or "none", or (a, b) of a Beta prior on the chance to differ.
        dimensions: the number of axes.
        pairs: "all", "across" (an unfolding) or "within" (a separate map of each side).
        values: "links" counts every link as 1, "ratings" divides weights by the largest, and "counts" does
            so after taking log(1 + weight).
        alpha_row, alpha_column, alpha_cross: stretch the distances among rows, among columns and across.
        beta: is added to the distances across.
        exact: True uses all pairs of nodes and False a sample. None samples only large tables.
        seed: of the random numbers. The same seed gives the same map.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `BifoldResult`, with `row_positions`, `column_positions` and `stress`.

    Raises:
        InputError: if an option is out of range, the table has no links, `exact=True` meets too many nodes,
            or "membership" with `pairs="across"` has only links of one strength to go by.

    Example:
        >>> import twomode as tm
        >>> result = tm.bifold(tm.load("southern-women"))
        >>> result.model, result.row_positions.shape, round(result.stress, 2)
        ('hamming', (18, 2), 0.14)

    Reference:
        Jiang, Y., Skufca, J. D. and Sun, J. (2017). BiFold visualization of bipartite datasets.
        EPJ Data Science 6, 2. doi:10.1140/epjds/s13688-017-0098-4
    """
    settings = Settings(
        model=model,
        prior=prior,
        dimensions=dimensions,
        pairs=pairs,
        values=values,
        alpha_row=alpha_row,
        alpha_column=alpha_column,
        alpha_cross=alpha_cross,
        beta=beta,
        exact=exact,
        seed=seed,
    )
    return fit_map(require_dataset(dataset), settings, portion(progress))


def fit_map(dataset: Dataset, settings: Settings, progress: Progress) -> BifoldResult:
    """Run `bifold` with its options as `Settings`: fit each component, then pack them side by side."""
    settings, reason = resolve_settings(dataset, settings)
    progress(0, "Finding identical nodes")
    table, random = collapse(dataset, settings.values), np.random.default_rng(settings.seed)

    def result(fit: _Fit) -> BifoldResult:
        packed = pack(fit.positions, fit.components)
        row_positions, column_positions = table.per_node(packed)
        row_stress, column_stress = table.per_node(fit.misfits / table.points.mass / (fit.misfits.sum() or 1))
        row_parts, column_parts = table.per_node(fit.components.astype(np.int32))
        return BifoldResult(
            dataset=dataset,
            notes=tuple(list_caveats(dataset, settings, packed, (row_parts, column_parts), fit.estimated)),
            row_positions=row_positions,
            column_positions=column_positions,
            stress=float(fit.misfits.sum() / (fit.scale or 1)),
            row_stress=row_stress,
            column_stress=column_stress,
            row_parts=row_parts,
            column_parts=column_parts,
            estimated=fit.estimated,
            settings=settings,
            reason=reason,
        )

    report = portion(progress, 0.05, 0.99)
    with serial_blas():
        if settings.model == "neighbors":
            components = linked_components(table.points)

            def watch(so_far: Callable[[], Floats]) -> None:
                offer_interim(lambda: result(_Fit(so_far(), components, np.zeros(len(components)))))

            positions, loss = neighbor_layout(
                table.points, components, settings.dimensions, random, report, watch
            )
            fit = _Fit(positions, components, loss)
        else:
            parameters = model_parameters(dataset, settings, table.sides)
            fit = _keep_distances(table.points, parameters, settings, random, report)
    progress(1, "Done")
    return result(fit)


class _Fit(NamedTuple):
    """The points' positions before packing, their components, and their parts of the stress times `scale`."""

    positions: Floats
    components: Ints
    misfits: Floats
    scale: float = 1.0
    estimated: bool = False


def _keep_distances(
    points: Points,
    parameters: ModelParameters,
    settings: Settings,
    random: np.random.Generator,
    progress: Progress,
) -> _Fit:
    components = find_components(points, parameters)
    positions, raw_stress = np.zeros((len(points), settings.dimensions)), np.zeros(len(points))
    scale, estimated, done = 0.0, False, 0.0
    for members, separate in _batches(components):
        share = len(members) / len(points)
        component, report = points.take(members), portion(progress, done, done + share)
        if separate:
            start = classical_start(component, parameters, settings.dimensions, random)
        else:
            start = random.standard_normal((settings.dimensions, len(component))) * 0.2
        fitted = embed(component, parameters, start, settings.exact, random, report, refine_start=separate)
        # Where every δ is 0 the answer is one spot, which a descent only creeps towards.
        positions[members] = principal_axes(fitted.positions.T, component.mass) if fitted.scale else 0
        raw_stress[members] = fitted.raw_stress if fitted.scale else 0
        scale, estimated, done = scale + fitted.scale, estimated or fitted.estimated, done + share
    return _Fit(positions, components, raw_stress, scale, estimated)


def _batches(components: Ints) -> list[tuple[Ints, bool]]:
    """Return the points to fit together, and whether they are one component. The smallest share a batch."""
    separate: list[tuple[Ints, bool]] = [
        (np.flatnonzero(components == component), True)
        for component in range(min(components.max() + 1, FITTED_SEPARATELY))
    ]
    remaining = np.flatnonzero(components >= FITTED_SEPARATELY)
    return [*separate, (remaining, False)] if len(remaining) else separate


def warm_up() -> None:
    """Compile every kernel, beginning with those of the usual maps of dense and of sparse tables."""
    bifold(Dataset.from_matrix(np.tri(ALL_POINTS // 2 + 1)))
    bifold(Dataset.from_matrix(np.tri(8)), model="neighbors")
    for dimensions, exact in ((3, True), (2, False)):
        bifold(
            Dataset.from_matrix(np.tri(4) + np.eye(4)), values="ratings", dimensions=dimensions, exact=exact
        )

"""BiFold (Jiang, Skufca and Sun): both sides of a table in one map, where near means alike or linked."""

import numpy as np

from ...data.arrays import Ints
from ...data.dataset import Dataset, require_dataset
from ...data.progress import Progress, portion
from ..component_packing import pack
from ..kernels import serial_blas
from .caveats import notes_on
from .connected_components import SOLO_PARTS, find_parts
from .dissimilarity import rule_for
from .embedding import embed
from .initialization import ALL_POINTS, classical_start
from .options import Prior, Settings, settle
from .orientation import principal_axes
from .points import collapse
from .result import BifoldResult


def bifold(
    dataset: Dataset,
    *,
    model: str = "auto",
    prior: Prior = "uniform",
    dimensions: int = 2,
    pairs: str = "all",
    values: str = "links",
    alpha_row: float = 1.0,
    alpha_column: float = 1.0,
    alpha_cross: float = 1.0,
    beta: float = 0.0,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> BifoldResult:
    """Place rows and columns in one map.

    Args:
        model: "hamming" or "bernoulli" where a blank is a no, "membership" where it says little, or "auto".
        prior: Bernoulli's "uniform", "jeffreys" or "none", or (a, b) of a Beta prior on the chance to differ.
        pairs: "all", "across" (an unfolding) or "within" (a separate map of each side).
        values: "links" counts every link as 1, "ratings" divides weights by the largest, and "counts" does
            so after taking log(1 + weight).
        alpha_row, alpha_column, alpha_cross: stretch the distances among rows, among columns and across.
        beta: is added to the distances across.
        exact: True uses all pairs of nodes and False a sample. None samples only large tables.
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
    return fold(require_dataset(dataset), settings, portion(progress))


def fold(dataset: Dataset, settings: Settings, progress: Progress) -> BifoldResult:
    settings, reason = settle(dataset, settings)
    progress(0, "Finding identical nodes")
    table = collapse(dataset, settings.values)
    points, rule = table.points, rule_for(dataset, settings, table.sides)
    parts, random = find_parts(points, rule), np.random.default_rng(settings.seed)
    positions, misfit = np.zeros((len(points), settings.dimensions)), np.zeros(len(points))
    scale, estimated, done = 0.0, False, 0.05
    for members, solo in _batches(parts):
        share = 0.94 * len(members) / len(points)
        part, report = points.take(members), portion(progress, done, done + share)
        with serial_blas():
            if solo:
                start = classical_start(part, rule, settings.dimensions, random)
            else:
                start = random.standard_normal((settings.dimensions, len(part))) * 0.2
            fitted = embed(part, rule, start, settings.exact, random, report, refine_start=solo)
            # Where every δ is 0 the answer is one spot, which a descent only creeps towards.
            positions[members] = principal_axes(fitted.positions.T, part.mass) if fitted.scale else 0
        misfit[members] = fitted.misfit if fitted.scale else 0
        scale, estimated, done = scale + fitted.scale, estimated or fitted.estimated, done + share
    packed = pack(positions, parts)
    row_positions, column_positions = table.per_node(packed)
    row_stress, column_stress = table.per_node(misfit / points.mass / (misfit.sum() or 1))
    row_parts, column_parts = table.per_node(parts.astype(np.int32))
    progress(1, "Done")
    return BifoldResult(
        dataset=dataset,
        notes=tuple(notes_on(dataset, settings, packed, (row_parts, column_parts), estimated)),
        row_positions=row_positions,
        column_positions=column_positions,
        stress=float(misfit.sum() / (scale or 1)),
        row_stress=row_stress,
        column_stress=column_stress,
        row_parts=row_parts,
        column_parts=column_parts,
        estimated=estimated,
        settings=settings,
        reason=reason,
    )


def _batches(parts: Ints) -> list[tuple[Ints, bool]]:
    """The largest parts each alone, then the crumbs all in one go."""
    solo: list[tuple[Ints, bool]] = [
        (np.flatnonzero(parts == part), True) for part in range(min(parts.max() + 1, SOLO_PARTS))
    ]
    crumbs = np.flatnonzero(parts >= SOLO_PARTS)
    return [*solo, (crumbs, False)] if len(crumbs) else solo


def warm_up() -> None:
    """Compile every kernel."""
    for size, dimensions, exact in ((ALL_POINTS // 2 + 1, 2, True), (4, 3, True), (4, 2, False)):
        bifold(Dataset.from_matrix(np.tri(size)), dimensions=dimensions, exact=exact)

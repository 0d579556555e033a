"""The null models: which suits a table, and the measures of the random tables that it draws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...data.arrays import SIDES, Floats
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from ...data.weights import are_counts, has_weights, without_unlinked
from ..kernels import CORES, in_parallel
from .counts.measures import NEEDS_COUNTS
from .counts.nestedness import weighted_nodf
from .counts.random_tables import MOST_CELLS, patefield, vaznull
from .counts.specialization import entropy_range
from .curveball import Curveball
from .modularity import find_modules, table_modules
from .nestedness import nodf

_OF_COUNTS = ("h2", "weighted_nodf", "weighted_modularity")
TESTED = {"curveball": ("nodf", "modularity"), "patefield": _OF_COUNTS, "vaznull": _OF_COUNTS}
"""The measures that each null model tests."""

Sampler = Callable[[np.random.Generator], list[float | None]]

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class NullComparison:
    """One statistic of the real table, against the random tables of a null model.

    Attributes:
        observed: its value in the real table.
        values: its value in each random table.
    """

    observed: float
    values: Floats = field(repr=False)

    @property
    def mean(self) -> float:
        """The mean over the random tables."""
        return float(self.values.mean())

    @property
    def z(self) -> float | None:
        """The z-score of `observed`, or None where every random table gives the same value."""
        spread = float(self.values.std(ddof=1))
        return (self.observed - self.mean) / spread if spread > _ROUNDING else None

    @property
    def p(self) -> float:
        """The two-sided p-value, counting the real table as one more draw."""
        above = int(np.count_nonzero(self.values >= self.observed - _ROUNDING))
        below = int(np.count_nonzero(self.values <= self.observed + _ROUNDING))
        return min(1.0, 2 * (min(above, below) + 1) / (len(self.values) + 1))


def default_null(dataset: Dataset, weighted: bool) -> str:
    """Return the null model for a table: Patefield's for counts, or vaznull if cells are missing; else curveball."""
    choices = ("vaznull", "patefield") if dataset.missing.nnz else ("patefield",)
    return next((null for null in choices if weighted and not why_unfit(dataset, null)), "curveball")


def why_unfit(dataset: Dataset, null: str) -> str:
    """Return why a null model cannot be used on a table, or "" if it can."""
    links = dataset.biadjacency
    rows, columns = (int(np.count_nonzero(dataset.degrees(side))) for side in SIDES)
    if null == "curveball":
        return ""
    if not has_weights(links):
        return "every link has the weight 1"
    if not are_counts(links):
        return NEEDS_COUNTS
    if min(rows, columns) < 2:
        return "each side needs two nodes with links"
    if rows * columns > MOST_CELLS and (null == "vaznull" or links.data.sum() > MOST_CELLS):
        return f"the table has over {MOST_CELLS:,} cells"
    return ""


def null_values(
    dataset: Dataset,
    *,
    null: str,
    names: Sequence[str],
    samples: int,
    seed: int,
    progress: Progress | None = None,
) -> dict[str, Floats]:
    """Return the named measures of each random table that has them. The tables do not depend on `names`.

    Modules are sought as hard as in the real table, or z would be inflated.
    """
    draw = _link_sampler(dataset, names) if null == "curveball" else _count_sampler(dataset, null, names)
    # Without a search for modules a small table is mostly Python, for which threads would only queue.
    threaded = any("modularity" in name for name in names) or dataset.biadjacency.nnz > 5_000
    lines: list[list[float | None]] = []
    for start in range(0, samples, CORES):
        portion(progress)(start / samples, f"Shuffling the links: table {start + 1:,} of {samples:,}")
        randoms = [np.random.default_rng([seed, 1 + at]) for at in range(start, min(start + CORES, samples))]
        lines += in_parallel(draw, randoms) if threaded else map(draw, randoms)
    columns = np.array(lines, float).T
    return {name: values[np.isfinite(values)] for name, values in zip(names, columns, strict=True)}


def _link_sampler(dataset: Dataset, names: Sequence[str]) -> Sampler:
    curveball, shape = Curveball(dataset.biadjacency, dataset.missing), dataset.shape

    def draw(random: np.random.Generator) -> list[float | None]:
        ends = curveball.draw(random)
        return [nodf(*ends, shape) if n == "nodf" else find_modules(*ends, shape, random)[0] for n in names]

    return draw


def _count_sampler(dataset: Dataset, null: str, names: Sequence[str]) -> Sampler:
    links = without_unlinked(dataset.biadjacency)
    missing = dataset.missing[dataset.degrees("row") > 0][:, dataset.degrees("column") > 0]
    shared_range = entropy_range(links) if null == "patefield" and "h2" in names else None

    def draw(random: np.random.Generator) -> list[float | None]:
        table = patefield(links, random) if null == "patefield" else vaznull(links, missing, random)
        formulas: dict[str, Callable[[], float | None]] = {
            "h2": lambda: (shared_range or entropy_range(table)).h2(table.data),
            "weighted_nodf": lambda: weighted_nodf(table),
            "weighted_modularity": lambda: table_modules(table, True, random)[0],
        }
        return [formulas[name]() for name in names]

    return draw

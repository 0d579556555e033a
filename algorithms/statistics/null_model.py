"""The null model: nestedness and modularity of random tables with the same degrees."""

from dataclasses import dataclass, field

import numpy as np

from ...data.arrays import Floats
from ...data.dataset import Dataset
from ...data.progress import Progress
from ..kernels import CORES, in_parallel
from .curveball import Curveball
from .modularity import find_modules
from .nestedness import nodf

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class NullComparison:
    """One statistic of the real table, against random tables with the same degrees.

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


def null_statistics(dataset: Dataset, samples: int, seed: int, progress: Progress) -> Floats:
    """NODF and Q of each table. Modules are sought as hard as in the real one, or z would be inflated."""
    curveball = Curveball(dataset.biadjacency, dataset.missing)

    def measure(sample: int) -> tuple[float, float]:
        random = np.random.default_rng([seed, sample + 1])
        rows, columns = curveball.draw(random)
        return nodf(rows, columns, dataset.shape), find_modules(rows, columns, dataset.shape, random)[0]

    values: list[tuple[float, float]] = []
    for start in range(0, samples, CORES):
        progress(start / samples, f"Shuffling the links: table {start + 1:,} of {samples:,}")
        values += in_parallel(measure, range(start, min(start + CORES, samples)))
    return np.array(values)

"""One layout run on a dataset, timed and scored."""

import time
from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats
from ...data.connectivity import component_labels
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from ..faithfulness import Faithfulness, faithfulness
from .catalogue import lay_out, warm_up
from .correspondence import inertia_shares


@dataclass(frozen=True, eq=False)
class Trial:
    """One layout's positions, time and measures. Only correspondence analysis has `inertia_shares`."""

    row_positions: Floats
    column_positions: Floats
    seconds: float
    measured: Faithfulness
    components: int
    inertia: tuple[float, float] | None = None

    @property
    def auc(self) -> float | None:
        return self.measured.auc


def try_layout(dataset: Dataset, *, name: str, seed: int = 0, progress: Progress | None = None) -> Trial:
    """Run the named layout on a dataset, and time and score it."""
    warm_up()  # Loading the kernels is no part of a layout's time.
    start = time.perf_counter()
    rows, columns = lay_out(dataset.biadjacency, name, seed=seed, progress=portion(progress, 0, 0.95))
    seconds = time.perf_counter() - start
    components = int(np.count_nonzero(np.bincount(component_labels(dataset.biadjacency)) > 1))
    inertia = inertia_shares(dataset.biadjacency) if name == "correspondence" else None
    trial = Trial(rows, columns, seconds, faithfulness(dataset, rows, columns), components, inertia)
    portion(progress)(1.0, "Done")
    return trial

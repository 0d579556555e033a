"""One layout run on a dataset, timed and scored."""

import time
from dataclasses import dataclass

from ...data.arrays import Floats
from ...data.dataset import Dataset
from ...data.progress import Progress, portion
from ..faithfulness import link_auc
from .catalogue import lay_out, warm_up


@dataclass(frozen=True, eq=False)
class Trial:
    """One layout's positions, its running time, and its `link_auc`."""

    row_positions: Floats
    column_positions: Floats
    seconds: float
    auc: float | None


def try_layout(dataset: Dataset, *, name: str, seed: int = 0, progress: Progress | None = None) -> Trial:
    """Run the named layout on a dataset, and time and score it."""
    warm_up()  # Loading the kernels is no part of a layout's time.
    start = time.perf_counter()
    rows, columns = lay_out(dataset.biadjacency, name, seed=seed, progress=portion(progress, 0, 0.95))
    seconds = time.perf_counter() - start
    trial = Trial(rows, columns, seconds, link_auc(dataset, rows, columns))
    portion(progress)(1.0, "Done")
    return trial

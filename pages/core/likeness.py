"""Each node's likeness on finished maps, computed by a job."""

from collections.abc import Sequence

import numpy as np

from ...algorithms.faithfulness import faithfulness
from ...data.arrays import Floats, Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...jobs.tasks import Task
from .scene import Scene


def node_likeness(scene: Scene, side: Side, maps: Sequence[tuple[Dataset, Floats, Floats]]) -> list[Floats]:
    """Return a side's scores on each map, which is a table with its rows' and columns' positions. NaN is no score."""
    tasks = [
        Task(faithfulness, table, {"rows": rows, "columns": columns, "every_node": True})
        for table, rows, columns in maps
    ]
    found = scene.gather(tasks, sum(6e-9 * count**2 for table, *_ in maps for count in table.shape))
    if failure := next((one for one in found if isinstance(one, InputError)), None):
        raise failure
    return [
        measured.of(side).nodes if measured.of(side) else np.full(len(table.nodes(side)), np.nan)
        for measured, (table, *_) in zip(found, maps, strict=True)
    ]

"""Node measures as attributes. The dear ones come from a job, once a view names one."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ...components.figure.picture import Changes
from ...data.arrays import SIDES
from ...data.attributes import with_measures
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.node_measures import CHEAP_MEASURES, DEAR_MEASURES
from ...jobs.tasks import Task
from .scene import Scene
from .view import View

if TYPE_CHECKING:
    from ...algorithms.statistics import NodeMeasures

_KEY = re.compile(rf"(?:(?:only|from|to)\.)?(?:rows|columns):({'|'.join([*CHEAP_MEASURES, *DEAR_MEASURES])})")


def measures_in(texts: Iterable[str]) -> list[str]:
    """Return the node measures that attributes' keys, or the parameters of filters, name."""
    return list(dict.fromkeys(found[1] for found in map(_KEY.fullmatch, texts) if found))


def measures_in_use(view: View) -> list[str]:
    """Return the node measures that an address filters, colours or sizes by."""
    return measures_in([*view.params, *map(view.get, view.params)])


def measured(
    whole: Dataset, names: Sequence[str], lookup: Callable[[Task], Any], problems: dict[str, Changes]
) -> tuple[Dataset, Task | None]:
    """Return the dataset with those node measures. Until a job has run they are blank, and its task is returned."""
    if set(names).isdisjoint(DEAR_MEASURES):
        return whole, None
    try:
        found = lookup(task := _task(whole))
    except InputError as error:
        problems[f"The nodes could not be measured. {error}"] = {}
        return _with_result(whole, None), None
    return _with_result(whole, found), None if found else task


def measure_nodes(
    scene: Scene, datasets: Sequence[Dataset], **options: Any
) -> list["NodeMeasures | InputError"]:
    """Return `node_measures` of each dataset. Raises ResultPending."""
    return scene.gather(
        [_task(dataset, **options) for dataset in datasets], sum(map(measuring_seconds, datasets))
    )


def measuring_seconds(dataset: Dataset) -> float:
    """Estimate the time of `node_measures`, which follows paths from fewer nodes where there are many links."""
    links = dataset.biadjacency.nnz
    return 1e-8 * min(sum(dataset.shape) * links, max(2e8, 100 * links)) + 2e-6 * links


def _task(dataset: Dataset, *, weighted: bool = True, **options: Any) -> Task:
    # Imported here, so that the app's launch does not wait for numba.
    from ...algorithms.statistics import node_measures

    return Task(node_measures, dataset, {"weighted": weighted, **options})


@memoize
def _with_result(whole: Dataset, found: "NodeMeasures | None") -> Dataset:
    blank = [dict.fromkeys(DEAR_MEASURES, np.full(count, np.nan)) for count in whole.shape]
    sides = (found.row_measures, found.column_measures) if found else blank
    return with_measures(whole, dict(zip(SIDES, sides, strict=True)), bool(found and found.path_sources))

"""Positions that keep their way round: each map is turned to agree with the dataset's first, unfiltered one."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...algorithms.bifold import BifoldResult, bifold
from ...algorithms.bifold.orientation import turned_to
from ...components.node_map.figure import Placement
from ...data.arrays import SIDES, Array
from ...data.attributes import SCOPE_OF
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.query.part import Part
from ...jobs.tasks import Task
from ..core.scene import ResultPending, Scene
from .settings import seconds, without_defaults


class Placed(NamedTuple):
    result: BifoldResult
    at: Placement


class _Link(NamedTuple):
    """A result, and how it follows the one before it: as which part of that, and by which sides."""

    result: BifoldResult
    part: Part | None = None
    shared: tuple[bool, bool] = (True, True)


def place(scene: Scene) -> tuple[Placed, list[Placed | InputError]]:
    """The map of the filtered data and, when recomputing, each panel's."""
    with suppress(ResultPending):
        # Asked for first, so that they come in the same job as the rest.
        _references(scene)
    each = scene.results() if scene.recompute else []
    whole = (*_references(scene), _Link(scene.result(), scene.part))
    rows, columns = (SCOPE_OF[side] not in scene.facets.scopes for side in SIDES)
    panels = [
        one if isinstance(one, InputError) else _placed((*whole, _Link(one, panel, (rows, columns))))
        for one, panel in zip(each, scene.panels, strict=False)
    ]
    return _placed(whole), panels


def _references(scene: Scene) -> list[_Link]:
    """The default map of the whole dataset, and for 3-D views the same in three dimensions."""
    if scene.given is not None:
        return []
    model = scene.whole.about.defaults.get(scene.param("model"), "auto")
    dimensions = range(2, scene.page.options(scene, scene.part).get("dimensions", 2) + 1)
    tasks = [
        Task(bifold, scene.whole, without_defaults({"model": model, "dimensions": n})) for n in dimensions
    ]
    everything = Part(scene.whole, *map(np.arange, scene.whole.shape))
    found = scene.gather(tasks, len(tasks) * seconds(scene, everything))
    return [_Link(result) for result in found if not isinstance(result, InputError)]


@memoize
def _placed(chain: tuple[_Link, ...]) -> Placed:
    result, part, shared = chain[-1]
    if len(chain) == 1:
        return Placed(result, Placement(result.row_positions, result.column_positions))
    before, count = _placed(chain[:-1]), len(result.row_positions)
    if before.result is result:
        return before

    def own(rows: Array, columns: Array) -> Array:
        return np.concatenate([rows[part.rows], columns[part.columns]] if part else [rows, columns])

    positions = turned_to(
        np.vstack([result.row_positions, result.column_positions]),
        np.concatenate([result.row_parts, result.column_parts]),
        own(*before.at),
        own(before.result.row_parts, before.result.column_parts),
        np.repeat(shared, result.dataset.shape),
    )
    return Placed(result, Placement(positions[:count], positions[count:]))

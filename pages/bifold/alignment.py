"""Aligning each map with the dataset's unfiltered default map, so that no filter or setting turns it round."""

from contextlib import suppress
from typing import NamedTuple, TypeAlias

import numpy as np

from ...algorithms.bifold import BifoldResult, bifold
from ...algorithms.bifold.orientation import align_components
from ...components.node_map.figure import Placement
from ...data.arrays import SIDES, Array
from ...data.attributes import SCOPE_OF
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.query.facets import Panel
from ...data.query.part import Part
from ...jobs.tasks import Task
from ..core.scene import ResultPending, Scene
from .models import NEIGHBORS
from .settings import keeps_distances, seconds, without_defaults


class _Step(NamedTuple):
    """A result, and how it is aligned with the one before it: as which part of that, and by which sides."""

    result: BifoldResult
    part: Part | None = None
    shared: tuple[bool, bool] = (True, True)


class AlignedMap(NamedTuple):
    """A result, its aligned positions, and the chain of maps that it was aligned through."""

    result: BifoldResult
    at: Placement
    chain: tuple[_Step, ...]


BifoldScene: TypeAlias = Scene[BifoldResult, AlignedMap]


def aligned_maps(scene: BifoldScene) -> tuple[AlignedMap, list[AlignedMap | InputError]]:
    """Return the map of the filtered data and, when recomputing, each panel's."""
    with suppress(ResultPending):
        # Asked for first, so that they come in the same job as the rest.
        _references(scene)
    return scene.layouts()


def lay_out(scene: BifoldScene, result: BifoldResult) -> AlignedMap:
    """Return the filtered data's map, aligned with the whole dataset's."""
    return _aligned((*_references(scene), _Step(result, scene.part)))


def align(scene: BifoldScene, panel: Panel, result: BifoldResult, whole: AlignedMap) -> AlignedMap:
    """Return a panel's map, aligned with `whole` by the sides that the panels share."""
    rows, columns = (SCOPE_OF[side] not in scene.facets.scopes for side in SIDES)
    return _aligned((*whole.chain, _Step(result, panel, (rows, columns))))


def _references(scene: Scene) -> list[_Step]:
    """Return the whole dataset's default map of that kind, and for 3-D views the same in three dimensions."""
    if scene.given is not None:
        return []
    model = scene.whole.about.defaults.get(scene.param("model"), "auto")
    if not keeps_distances(scene):
        model = NEIGHBORS
    dimensions = range(2, scene.analysis.options(scene, scene.part).get("dimensions", 2) + 1)
    tasks = [
        Task(bifold, scene.whole, without_defaults({"model": model, "dimensions": n})) for n in dimensions
    ]
    everything = Part(scene.whole, *map(np.arange, scene.whole.shape))
    found = scene.gather(tasks, len(tasks) * seconds(scene, everything))
    return [_Step(result) for result in found if not isinstance(result, InputError)]


@memoize
def _aligned(chain: tuple[_Step, ...]) -> AlignedMap:
    result, part, shared = chain[-1]
    if len(chain) == 1:
        return AlignedMap(result, Placement(result.row_positions, result.column_positions), chain)
    before, count = _aligned(chain[:-1]), len(result.row_positions)
    if before.result is result:
        return before._replace(chain=chain)

    def own(rows: Array, columns: Array) -> Array:
        return np.concatenate([rows[part.rows], columns[part.columns]] if part else [rows, columns])

    positions = align_components(
        np.vstack([result.row_positions, result.column_positions]),
        np.concatenate([result.row_parts, result.column_parts]),
        own(*before.at),
        own(before.result.row_parts, before.result.column_parts),
        np.repeat(shared, result.dataset.shape),
    )
    return AlignedMap(result, Placement(positions[:count], positions[count:]), chain)

"""The page's results. The measures, their quick null values and the slow ones for Q are jobs in turn."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...algorithms.statistics import Description
from ...algorithms.statistics.method import testable, with_null
from ...algorithms.statistics.null_model import null_values
from ...components.statistics.measures import Line
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.part import Part
from ...jobs.tasks import Task
from ..core.scene import SECONDS_WITHOUT_ASKING, ResultPending, Scene
from .settings import null_options, weighted

_SECONDS_A_LINK = 0.4e-6
_SECONDS_A_CELL = 2.5e-8


def options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `describe` and `node_measures`, without the defaults of the former."""
    seed = {} if scene.given is None else {"seed": scene.given.seed}
    return seed | ({"weighted": True} if weighted(scene) else {})


def seconds(scene: Scene, part: Part) -> float:
    """Estimate the time of `describe`."""
    return _search_seconds(part.dataset) * (3 if weighted(scene) else 1)


def described(scene: Scene, *, early: bool = False) -> list[Line]:
    """Return the whole's description and each panel's, set against chance if that is asked for.

    With `early`, comparisons that are still being computed are missing. Otherwise they raise ResultPending.
    """
    if not isinstance(scene.given, Description | None):
        found = scene.analysis.method(scene.dataset, **options(scene, scene.part))
        return described(replace(scene, given=found))
    each = scene.results()
    lines = [Line("All" if scene.faceted else "Whole table", scene.dataset, scene.result())]
    lines += [
        Line(panel.value, panel.dataset, found) for panel, found in zip(scene.panels, each, strict=False)
    ]
    return _against_chance(scene, lines, early) if null_options(scene) else lines


def whole_of(lines: list[Line]) -> Description:
    """Return the description of the first line, which is never an error."""
    assert isinstance(lines[0].found, Description)
    return lines[0].found


def _against_chance(scene: Scene, lines: list[Line], early: bool) -> list[Line]:
    null, samples = str(null_options(scene)["null"]), int(null_options(scene)["null_samples"])
    untested = {
        at: line.found
        for at, line in enumerate(lines)
        if isinstance(line.found, Description) and not line.found.null_samples
    }
    values: dict[int, dict[str, Any]] = {at: {} for at in untested}
    pending = False
    for slow in (False, True):
        tasks = {}
        for at, found in untested.items():
            if names := [name for name in testable(found, null) if ("modularity" in name) == slow]:
                asked = {"null": null, "names": names, "samples": samples, "seed": found.seed}
                tasks[at] = Task(null_values, found.dataset, asked, lines[at].title if at else "")
        try:
            drawn = scene.gather(
                list(tasks.values()), sum(_null_seconds(task, slow) for task in tasks.values())
            )
        except ResultPending:
            pending = True
            # If even the quick ones wait behind a button, it stands for all, so that the user is asked once.
            if scene.seconds <= SECONDS_WITHOUT_ASKING:
                break
            continue
        for at, more in zip(tasks, drawn, strict=True):
            values[at] |= _raising(more)
    if pending and not early:
        raise ResultPending
    return [
        replace(line, found=with_null(untested[at], null, samples, values[at])) if at in untested else line
        for at, line in enumerate(lines)
    ]


def _raising(drawn: Mapping[str, Any] | InputError) -> Mapping[str, Any]:
    if isinstance(drawn, InputError):
        raise drawn
    return drawn


def _search_seconds(dataset: Dataset) -> float:
    links = dataset.biadjacency.nnz
    return _SECONDS_A_LINK * max(links, min(10_000 + 10 * links, 70_000))


def _null_seconds(task: Task, slow: bool) -> float:
    dataset, links = task.dataset, task.dataset.biadjacency
    cells = float(np.prod(dataset.shape, dtype=float))
    drawing = {
        "curveball": 1e-3 + _SECONDS_A_LINK * links.nnz,
        "patefield": 3e-4 + 3 * _SECONDS_A_CELL * min(cells, links.data.sum()),
        "vaznull": 6e-4 + _SECONDS_A_CELL * cells + (not slow) * 2e-6 * links.nnz,
    }
    return float(task.options["samples"] * (drawing[task.options["null"]] + slow * _search_seconds(dataset)))

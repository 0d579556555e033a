"""`Scene`: what a chart is drawn from. `Analysis` and `Chart` are here too, as a scene holds one of each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, cast

from typing_extensions import TypeVar

from ...algorithms.result import Result
from ...components.context import Context
from ...components.figure.picture import Changes, Picture
from ...components.figure.render_options import RenderOptions
from ...data.arrays import SIDES, Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query import selection
from ...data.query.facets import Panel, split
from ...data.query.filters import Filter
from ...data.query.part import Part
from ...data.query.selection import Selection
from ...jobs.tasks import Task
from .view import View

SECONDS_WITHOUT_ASKING = 10

Output = TypeVar("Output")
R = TypeVar("R", bound=Result, default=Any)
"""A page's result."""
L = TypeVar("L", default=Any)
"""Its layout: what `Analysis.lay_out` makes of a result."""


class ResultPending(Exception):
    """A result is not in the cache yet. The server starts a job, and draws again when it is done."""


@dataclass(frozen=True, kw_only=True)
class Analysis(Generic[R, L]):
    """The fields of a `Page` that say how its results are computed.

    Attributes:
        method: the public function.
        options: returns its keywords, for the filtered dataset or for one panel.
        seconds: returns how long that call is expected to take.
        per_panel: each panel always has a result of its own, not only under Recompute.
        lay_out: returns the layout of the filtered dataset's result; by default the result itself.
        align: returns the layout of a panel's own result, turned to agree with the whole's layout.
    """

    method: Callable[..., R]
    options: Callable[["Scene[R, L]", Part], Mapping[str, Any]]
    seconds: Callable[["Scene[R, L]", Part], float] = lambda scene, part: 0.0
    per_panel: bool = False
    lay_out: Callable[["Scene[R, L]", R], L] = lambda scene, result: cast(L, result)
    align: Callable[["Scene[R, L]", Panel, R, L], L] = lambda scene, panel, result, whole: cast(L, result)


@dataclass(frozen=True)
class Chart(Generic[R, L]):
    """A tab above the picture. The sidebar offers only the controls that the chart obeys.

    Attributes:
        name, title: its value in the address, and its label.
        draw: returns the picture. It may raise ResultPending or InputError.
        facets, recompute: it can be split into panels, and each can have a result of its own.
        colors, names: the sides that it colours, and whether it names nodes.
    """

    name: str
    title: str
    draw: Callable[["Scene[R, L]"], Picture]
    facets: bool = True
    recompute: bool = True
    colors: Sequence[Side] | Callable[["Scene[R, L]"], Sequence[Side]] = SIDES
    names: bool = True


@dataclass(eq=False, kw_only=True)
class Scene(Context, Generic[R, L]):
    """A view, resolved: the filtered data, the panels, the settings, and results from the cache.

    Attributes:
        filters, facet_keys: the address's filters and attributes to compare by, as far as they could be used.
        lookup: returns a task's result, or None if it has to be computed. Raises InputError if it failed.
        ui: passing state that the address does not hold, such as the open dialog.
        given: a result that stands in for the page's own call, as in `twomode.plot`.
        interim: some results are unfinished ones, from a job that is still running.
        pending, estimates: the tasks that drawing still lacks, and the seconds that each is expected to take.
            Copies of a scene share both.
        waiting: the data itself lacks a result, so nothing can be computed or drawn yet.
        problems: what in the address could not be used, each with the change that removes it.
    """

    view: View
    analysis: Analysis[R, L]
    chart: Chart[R, L]
    filters: tuple[Filter, ...] = ()
    facet_keys: tuple[str, ...] = ()
    lookup: Callable[[Task], Any] = Task.run
    ui: Mapping[str, str] = field(default_factory=dict)
    given: R | None = None
    interim: bool = False
    pending: dict[str, Task] = field(default_factory=dict)
    estimates: dict[str, float] = field(default_factory=dict)
    waiting: bool = False
    problems: dict[str, Changes] = field(default_factory=dict)

    @property
    def per_panel(self) -> bool:
        """Whether each panel has a result of its own."""
        return self.recompute or (self.faceted and self.analysis.per_panel)

    @property
    def seconds(self) -> float:
        """How long the pending tasks are expected to take."""
        return sum(self.estimates.values())

    def param(self, name: str) -> str:
        """Return the name that one of the page's settings has in the address."""
        return f"{self.view.page}.{name}"

    def setting(self, name: str) -> str:
        """Return a setting's text in the address, or else in the dataset's defaults, or else ""."""
        return self.view.get(self.param(name), self.whole.about.defaults.get(self.param(name), ""))

    def report(self, words: str, cure: Changes) -> None:
        """Show an alert with `words`, whose Dismiss button applies `cure` to the address."""
        self.problems[words] = cure

    def encode(self, chosen: Selection) -> str:
        """Return nodes of `dataset` as text for the address. It stays valid when the filters change."""
        return selection.encode(self.part.outward(chosen), self.whole)

    def decode(self, param: str) -> Selection:
        """Return the nodes of `dataset` that a parameter of the address holds. A bad one is reported."""
        try:
            return self.part.inward(selection.decode(self.view.get(param), self.whole))
        except InputError as error:
            self.report(str(error), {param: None})
            return Selection()

    def result(self) -> R:
        """Return the page's method on the filtered dataset. Raises ResultPending or InputError."""
        if self.given is not None:
            return self.given
        self._require_links()
        seconds = self.analysis.seconds(self, self.part)
        return cast(R, _raising(self.gather([self._task(self.part)], seconds)[0]))

    def results(self) -> list[R | InputError]:
        """Return each panel's own result or error, or nothing unless `per_panel`. One job also gives the whole's."""
        if not self.per_panel:
            return []
        unfit = {panel: _too_small(panel.dataset) for panel in self.panels}
        parts: list[Part] = [self.part, *(panel for panel in self.panels if not unfit[panel])]
        seconds = sum(self.analysis.seconds(self, part) for part in parts)
        found = dict(zip(parts, self.gather([self._task(part) for part in parts], seconds), strict=True))
        return [unfit[panel] or found[panel] for panel in self.panels]

    def panel_results(self) -> list[tuple[Panel, R]]:
        """Return the panels that have a result of their own, each with it."""
        pairs = zip(self.panels, self.results(), strict=False)
        return [(panel, result) for panel, result in pairs if not isinstance(result, InputError)]

    def computable_panels(self) -> list[Panel]:
        """Return the panels that `results()` would compute, less those known to fail. It starts no job."""
        panels = [panel for panel in self.panels if self.per_panel and not _too_small(panel.dataset)]
        return [panel for panel in panels if not isinstance(self._found(self._task(panel)), InputError)]

    def of_panel(self, panel: Panel, result: R) -> "Scene[R, L]":
        """Return the scene as if the filters left only that panel, with its own result and no selection."""
        outer, records = self.part.outward(Selection(panel.rows, panel.columns)), self.part.records
        part = Part(
            panel.dataset, outer.rows, outer.columns, None if records is None else records[panel.records]
        )
        alone = split(panel.dataset, ())
        return replace(self, part=part, facets=alone, recompute=False, selection=Selection(), given=result)

    def layouts(self) -> tuple[L, list[L | InputError]]:
        """Return the whole's layout, and that of each of `results()`, aligned with it."""
        results = self.results()
        whole = self.analysis.lay_out(self, self.result())
        return whole, [
            result if isinstance(result, InputError) else self.analysis.align(self, panel, result, whole)
            for panel, result in zip(self.panels, results, strict=False)
        ]

    def compute(self, function: Callable[..., Output], dataset: Dataset, **options: Any) -> Output:
        """Return `function(dataset, **options, progress=…)` from the cache. Raises ResultPending or InputError."""
        output: Output = _raising(self.gather([Task(function, dataset, options)])[0])
        return output

    def gather(self, tasks: Sequence[Task], seconds: float = 0.0) -> list[Any]:
        """Return each task's result or InputError. Raises ResultPending to have those that are missing run as one job.

        `seconds` is how long all of them take. A job of over ten waits behind a button.
        """
        if self.waiting:
            raise ResultPending
        found = [self._found(task) for task in tasks]
        missing = {task.key: task for task, result in zip(tasks, found, strict=True) if result is None}
        self.estimates.update(
            dict.fromkeys(missing.keys() - self.pending.keys(), seconds / max(len(tasks), 1))
        )
        self.pending.update(missing)
        if missing:
            raise ResultPending
        return found

    def wait_for(self, task: Task, seconds: float) -> None:
        """Have a task run before anything else is computed or drawn."""
        self.pending[task.key], self.estimates[task.key], self.waiting = task, seconds, True

    def draw(self, render: RenderOptions | None = None) -> Picture:
        """Return the chart's picture, with other options if given. Raises ResultPending or InputError."""
        self._require_links()
        self.gather([])
        return self.chart.draw(replace(self, render=render) if render else self)

    def _require_links(self) -> None:
        if not self.dataset.biadjacency.nnz and self.dataset is not self.whole:
            raise NothingLeft

    def _task(self, part: Part) -> Task:
        label = part.value if isinstance(part, Panel) else ""
        return Task(self.analysis.method, part.dataset, self.analysis.options(self, part), label)

    def _found(self, task: Task) -> Any:
        try:
            return self.lookup(task)
        except InputError as error:
            return error


class NothingLeft(InputError):
    """The filters leave no link."""

    def __init__(self) -> None:
        super().__init__("The filters leave nothing to draw. Loosen or clear one.")


def _too_small(group: Dataset) -> InputError | None:
    about = group.about
    for side in SIDES:
        if (count := len(group.nodes(side))) < 2:
            return InputError(
                f"Too small to compute alone: it has {about.count(side, count)}, and needs 2. "
                "Choose “One map” to see it."
            )
    return (
        None if group.biadjacency.nnz else InputError(f"This group has no {about.link_noun} to compute from.")
    )


def _raising(result: Any) -> Any:
    if isinstance(result, InputError):
        raise result
    return result

"""What a page draws from: the filtered data, the panels, the settings, and results from the cache."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from ...components.context import Context
from ...components.figure.picture import Changes, Picture
from ...components.figure.render_options import RenderOptions
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query import selection
from ...data.query.facets import Panel
from ...data.query.part import Part
from ...data.query.selection import Selection
from ...jobs.tasks import Task
from .page import Chart, Page
from .view import View

Output = TypeVar("Output")


class ResultPending(Exception):
    """A result is not there yet. The frame starts a job, and draws again when it is done."""


@dataclass(eq=False, kw_only=True)
class Scene(Context):
    """
    Attributes:
        lookup: a task's result, None if it has to be computed, or InputError raised if it failed.
        ui: passing state that the address does not hold, such as the open dialog.
        given: a result that stands in for the page's own call, as in `twomode.plot`.
        pending, seconds: the tasks that drawing still lacks, and how long they are expected to take.
        problems: what in the address could not be used, each with the change that removes it.
    """

    view: View
    page: Page
    chart: Chart
    lookup: Callable[[Task], Any] = Task.run
    ui: Mapping[str, str] = field(default_factory=dict)
    given: Any = None
    pending: dict[str, Task] = field(default_factory=dict)
    seconds: float = 0.0
    problems: dict[str, Changes] = field(default_factory=dict)

    def param(self, name: str) -> str:
        """The name that one of the page's settings has in the address."""
        return f"{self.page.name}.{name}"

    def setting(self, name: str) -> str:
        """Its text in the address, or else in the dataset's defaults, or else ""."""
        return self.view.get(self.param(name), self.whole.about.defaults.get(self.param(name), ""))

    def report(self, words: str, cure: Changes) -> None:
        self.problems[words] = cure

    def encode(self, chosen: Selection) -> str:
        """Nodes of `dataset` as text for the address. It stays valid when the filters change."""
        return selection.encode(self.part.outward(chosen), self.whole)

    def decode(self, param: str) -> Selection:
        try:
            return self.part.inward(selection.decode(self.view.get(param), self.whole))
        except InputError as error:
            self.report(str(error), {param: None})
            return Selection()

    def result(self) -> Any:
        """The page's method on the filtered dataset."""
        if self.given is not None:
            return self.given
        self._require_links()
        return _raising(self.gather([self._task(self.part)], self.page.seconds(self, self.part))[0])

    def results(self) -> list[Any]:
        """The method on each panel, or the InputError that it gave. The whole's result comes in the same job."""
        unfit = {panel: _too_small(panel.dataset) for panel in self.panels}
        parts: list[Part] = [self.part, *(panel for panel in self.panels if not unfit[panel])]
        seconds = sum(self.page.seconds(self, part) for part in parts)
        found = dict(zip(parts, self.gather([self._task(part) for part in parts], seconds), strict=True))
        return [unfit[panel] or found[panel] for panel in self.panels]

    def compute(self, function: Callable[..., Output], dataset: Dataset, **options: Any) -> Output:
        """`function(dataset, **options, progress=…)`, from the cache or in a job."""
        output: Output = _raising(self.gather([Task(function, dataset, options)])[0])
        return output

    def gather(self, tasks: Sequence[Task], seconds: float = 0.0) -> list[Any]:
        """Each task's result or InputError, all from one job. Past ten `seconds` it waits behind a button."""
        found = [self._found(task) for task in tasks]
        missing = {task.key: task for task, result in zip(tasks, found, strict=True) if result is None}
        if missing.keys() - self.pending.keys():
            self.pending.update(missing)
            self.seconds += seconds * len(missing) / len(tasks)
        if missing:
            raise ResultPending
        return found

    def draw(self, render: RenderOptions | None = None) -> Picture:
        """The chart's picture, for another look if given. Raises Waiting or InputError."""
        self._require_links()
        return self.chart.draw(replace(self, render=render) if render else self)

    def _require_links(self) -> None:
        if not self.dataset.biadjacency.nnz and self.dataset is not self.whole:
            raise NothingLeft

    def _task(self, part: Part) -> Task:
        label = part.value if isinstance(part, Panel) else ""
        return Task(self.page.method, part.dataset, self.page.options(self, part), label)

    def _found(self, task: Task) -> Any:
        try:
            return self.lookup(task)
        except InputError as error:
            return error


class NothingLeft(InputError):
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

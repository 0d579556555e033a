"""`Response`: what the drawing callback answers a `Request` with. `assets/core/exchange.js` shows it."""

from dataclasses import dataclass, field
from typing import TypedDict

from ...components.figure.picture import Changes, Json
from ..core.outcome import Outcome


class RunningJob(TypedDict):
    """A job for the browser to follow: its key, its tasks' keys, and the number of the request that started it."""

    key: str
    tasks: list[str]
    number: int


@dataclass(kw_only=True)
class Response:
    """The answer to one request.

    Attributes:
        number: that of the request.
        compiling: whether the first launch is still compiling kernels.
        completed: parameters that the address lacked, and that the server filled in.
        outcome: what the request's event led to.
        repeat: the event has to wait for a job, and is to be sent again after it.
        title: for the browser's tab.
        regions: the new children of the skeleton's elements, by id.
        picture: the packed figure, with its `name` and `tools`.
        zoomed: the picture was drawn zoomed in.
        stale: the picture's result is not there yet, so the old picture stays, dimmed.
        job, started: the job to follow, and how many jobs this request started.
        offered: the tasks of a long job that waits behind the Compute button.
        stopped: the job that the view needs was cancelled by the user.
        failures: the messages of the tasks that failed, by key. Only the browser remembers them.
    """

    number: int
    compiling: bool = False
    completed: Changes | None = None
    outcome: Outcome | None = None
    repeat: bool = False
    title: str | None = None
    regions: dict[str, object] = field(default_factory=dict)
    picture: Json | None = None
    zoomed: bool = False
    stale: bool = False
    job: RunningJob | None = None
    started: int = 0
    offered: list[str] | None = None
    stopped: bool = False
    failures: dict[str, str] = field(default_factory=dict)

    def to_json(self) -> Json:
        return vars(self) | {"outcome": self.outcome and vars(self.outcome)}

"""What the browser sends each time that the view changes. It holds keys and sizes, never data."""

from dataclasses import dataclass, field

from ...components.figure.picture import Json
from ...components.figure.render_options import RenderOptions


@dataclass(frozen=True, kw_only=True)
class Request:
    """One request to draw a view.

    Attributes:
        held: the names of the arrays that the browser has.
        shown: names the picture on screen, which a gesture refers to.
        failures: what the last jobs could not compute, by task. Only the browser remembers them.
        finished: the key of the job that has just ended.
        approved, cancelled: the tasks that the user asked for or stopped. Unlike a job's key, these still hold once
            some of its tasks are done.
        event: a gesture or an action, to be answered before drawing.
    """

    number: int
    address: str
    width: int
    height: int
    dark: bool
    tab: str = ""
    ui: dict[str, str] = field(default_factory=dict)
    held: list[str] = field(default_factory=list)
    shown: str = ""
    failures: dict[str, str] = field(default_factory=dict)
    finished: str = ""
    approved: list[str] = field(default_factory=list)
    cancelled: list[str] = field(default_factory=list)
    event: Json | None = None

    @property
    def render(self) -> RenderOptions:
        return RenderOptions(max(self.width, 240), max(self.height, 200), self.dark)

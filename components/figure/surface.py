"""The traces, shapes, annotations and axes that a figure's subplots add to."""

from collections.abc import Callable

from .box import Box
from .picture import Contents, Gestures, Json, Reaction
from .render_options import RenderOptions


class Surface:
    """Collects the parts of a Plotly figure. `Canvas` adds the layout of panels and the legend.

    `maps` counts the subplots that zoom together, and `first_map` names the axes that they follow.
    """

    def __init__(self, render: RenderOptions, background: str = "") -> None:
        self.render = render
        self.background = background or render.theme.paper
        self.traces: list[Json] = []
        self.shapes: list[Json] = []
        self.annotations: list[Json] = []
        self.axes: dict[str, Json] = {}
        self.gestures = Gestures()
        self.first_map: tuple[str, str] | None = None
        self.maps = 0
        self.contents = Contents()

    def retitled(self, title: str) -> str:
        """Return a title of an axis, a legend or a panel in the user's own words, if there are any."""
        return self.render.style.titles.get(title, title) if self.render.style else title

    def frame(self, box: Box) -> None:
        """Draw a faint outline round `box`."""
        left, top = self._paper(box.left, box.top)
        right, bottom = self._paper(box.left + box.width, box.top + box.height)
        corners = {"x0": left, "x1": right, "y0": bottom, "y1": top, "xref": "paper", "yref": "paper"}
        self.shapes.append({"type": "rect", "line": {"width": 1, "color": self.render.theme.faint}} | corners)

    def text(
        self, x: float, y: float, markup: str, *, click: Callable[[], Reaction] | None = None, **style: object
    ) -> None:
        """A Plotly annotation at a pixel of the figure. Escape its text yourself."""
        across, up = self._paper(x, y)
        self.annotate({"x": across, "y": up, "xref": "paper", "yref": "paper", "text": markup} | style, click)

    def annotate(self, annotation: Json, click: Callable[[], Reaction] | None = None) -> None:
        """Add a Plotly annotation, and register what a click on it does."""
        if click:
            self.gestures.annotations[len(self.annotations)] = click
        plain = {
            "showarrow": False,
            "xanchor": "center",
            "yanchor": "middle",
            "borderpad": 0,
            "borderwidth": 0,
        }
        self.annotations.append(plain | {"captureevents": bool(click)} | annotation)

    def _paper(self, x: float, y: float) -> tuple[float, float]:
        return x / self.render.width, 1 - y / self.render.height

"""The traces, shapes, annotations and axes that a figure's subplots add to."""

from collections.abc import Callable, Sequence

import numpy as np

from .box import Box
from .grid import Grid, best_grid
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

    def lettered(self, title: str, place: int = 0) -> str:
        """Return a panel's title as shown, with its letter. `place` counts from the next panel."""
        style = self.render.style
        letter = f"({style.letter(len(self.contents.panels) + place)}) " if style and style.letters else ""
        return letter + self.retitled(title)

    def heading(self, title: str) -> str:
        """Return the title of the next subplot as shown, for a chart that lays out its own panels."""
        shown, number = self.lettered(title), len(self.axes) // 2 + 1
        key = f"x{number}" if number > 1 else "x"
        self.contents.panels[title if key in self.contents.panels else key] = title
        return shown

    def places(self, titles: Sequence[str]) -> list[int]:
        """Return each panel's place in reading order, with those first that the user has put in order."""
        order, self.contents.ordered = self.render.style.order if self.render.style else (), True
        ranks = [order.index(title) if title in order else len(order) for title in titles]
        return list(np.argsort(np.argsort(ranks, kind="stable")).tolist())

    def arrange(self, area: Box, panels: int, aspect: float, across: int | None = None) -> Grid:
        """Return a grid with as many columns as the user asks, or else `across`, or else as fit best."""
        style, self.contents.gridded = self.render.style, True
        across = min(style.columns, panels) if style and style.columns else across
        return Grid(area, panels, across) if across else best_grid(area, panels, aspect)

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

"""A Plotly figure, as plain dicts, laid out to the pixel: panels above, one legend below."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from ..data.facets import Facets
from .cell import Box, Cell
from .legend import LegendGroup, lay_out_legend
from .look import FONT, Look
from .picture import Gestures, Json, Picture, Reaction
from .text import escape, shorten, text_width

_MARGIN = 8
_GUTTER = 10
_TITLE_SIZE = 13
# Past this many points SVG drags, and a scatter is drawn with WebGL.
_MOST_SVG_POINTS = 5000


class Canvas:
    def __init__(self, look: Look, legend: Sequence[LegendGroup] = (), *, background: str = "") -> None:
        self.look = look
        self.background = background or look.theme.paper
        self.traces: list[Json] = []
        self.shapes: list[Json] = []
        self.annotations: list[Json] = []
        self.axes: dict[str, Json] = {}
        self.gestures = Gestures()
        self.leader: Cell | None = None
        legend_height = self._draw_legend(legend)
        self.area = Box(0, 0, look.width, look.height - legend_height).inset(*[_MARGIN] * 4)

    def cell(self, box: Box | None = None) -> Cell:
        return Cell(self, box or self.area, len(self.axes) // 2 + 1)

    def facets(self, facets: Facets, *, aspect: float = 1.0, area: Box | None = None) -> list[Cell]:
        """A cell for each panel, under its value and size."""
        titles = [(panel.value, panel.size) for panel in facets.panels]
        return self.grid(titles, aspect=aspect, across=facets.across, area=area)

    def grid(
        self,
        titles: Sequence[tuple[str, str]],
        *,
        aspect: float = 1.0,
        across: int | None = None,
        area: Box | None = None,
    ) -> list[Cell]:
        """Equal cells, each under a bold and a plain title, arranged to suit content of that `aspect`."""
        area = area or self.area
        if len(titles) == 1 and not any(titles[0]):
            return [self.cell(area)]
        across = across or _best_across(len(titles), area, aspect)
        down = math.ceil(len(titles) / across)
        width, height = (area.width + _GUTTER) / across - _GUTTER, (area.height + _GUTTER) / down - _GUTTER
        stacked = any(
            text_width(f"{bold}  {plain}", _TITLE_SIZE, bold=True) > width - 12 for bold, plain in titles
        )
        cells = []
        for index, title in enumerate(titles):
            row, column = divmod(index, across)
            box = Box(
                area.left + column * (width + _GUTTER), area.top + row * (height + _GUTTER), width, height
            )
            self.frame(box)
            self._title(box, *title, stacked)
            cells.append(self.cell(box.inset(left=1, top=38 if stacked else 24, right=1, bottom=1)))
        return cells

    def frame(self, box: Box) -> None:
        left, top = self._paper(box.left, box.top)
        right, bottom = self._paper(box.left + box.width, box.top + box.height)
        corners = {"x0": left, "x1": right, "y0": bottom, "y1": top, "xref": "paper", "yref": "paper"}
        self.shapes.append({"type": "rect", "line": {"width": 1, "color": self.look.theme.faint}} | corners)

    def text(
        self, x: float, y: float, markup: str, *, click: Callable[[], Reaction] | None = None, **style: object
    ) -> None:
        """A Plotly annotation at a pixel of the figure. Escape its text yourself."""
        across, up = self._paper(x, y)
        self.annotate({"x": across, "y": up, "xref": "paper", "yref": "paper", "text": markup} | style, click)

    def annotate(self, annotation: Json, click: Callable[[], Reaction] | None = None) -> None:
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

    def picture(self, *, layout: Json | None = None, **around: Any) -> Picture:
        """The finished figure. `around` are the other fields of Picture."""
        theme = self.look.theme
        base = {
            "width": self.look.width,
            "height": self.look.height,
            "margin": {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False},
            "paper_bgcolor": self.background,
            "plot_bgcolor": "rgba(0,0,0,0)",
            "font": {"family": FONT, "size": 12, "color": theme.ink},
            "hoverlabel": {"bgcolor": theme.paper, "bordercolor": theme.neutral, "align": "left"}
            | {"font": {"family": FONT, "size": 12, "color": theme.ink}},
            "hovermode": "closest",
            "showlegend": False,
            "meta": {"turn": list(self.look.turn)},
            "shapes": self.shapes,
            "annotations": self.annotations,
        }
        around.setdefault("tools", self._tools())
        figure = {"data": self._rendered_traces(), "layout": base | self.axes | (layout or {})}
        return Picture(figure=figure, gestures=self.gestures, **around)

    def _tools(self) -> list[str]:
        turn = any("depth" in trace.get("meta", ()) for trace in self.traces)
        lasso = any(picks.pick for picks in self.gestures.traces.values())
        offered = {"turn": turn, "lasso": lasso, "select": lasso or self.gestures.regions, "pan": self.leader}
        return [tool for tool, applies in offered.items() if applies]

    def _rendered_traces(self) -> list[Json]:
        """A trace that says `"webgl": True` may switch to it; all such switch together, to keep their order."""
        points = sum(len(trace["x"]) for trace in self.traces if trace.get("webgl"))
        webgl = points > _MOST_SVG_POINTS and not self.look.vector
        return [
            {name: value for name, value in trace.items() if name != "webgl"}
            | ({"type": "scattergl"} if webgl and trace.get("webgl") else {})
            for trace in self.traces
        ]

    def _title(self, box: Box, bold: str, plain: str, stacked: bool) -> None:
        room, x, y = box.width - 14, box.left + 7, box.top + 13
        bold = shorten(bold, room, _TITLE_SIZE, bold=True)
        self.text(x, y, f"<b>{escape(bold)}</b>", xanchor="left", font={"size": _TITLE_SIZE}, name="facet")
        if plain:
            x, y = (x, y + 15) if stacked else (x + text_width(bold, _TITLE_SIZE, bold=True) + 8, y)
            font = {"size": 11.5, "color": self.look.theme.muted}
            self.text(x, y, escape(shorten(plain, room, 11.5)), xanchor="left", font=font)

    def _draw_legend(self, groups: Sequence[LegendGroup]) -> float:
        legend = lay_out_legend(groups, self.look)
        for shape in legend.shapes:
            x, up = shape.pop("at")
            anchor = {"xanchor": x / self.look.width, "yanchor": up / self.look.height}
            self.shapes.append(shape | anchor | {"xref": "paper", "yref": "paper"})
        for text, click in legend.texts:
            x, up = text.pop("at")
            self.text(x, self.look.height - up, text.pop("text"), click=click, name="legend", **text)
        return legend.height

    def _paper(self, x: float, y: float) -> tuple[float, float]:
        return x / self.look.width, 1 - y / self.look.height


def _best_across(count: int, area: Box, aspect: float) -> int:
    def content_height(across: int) -> float:
        sides = area.width / across / aspect, max(area.height / math.ceil(count / across) - 24, 1)
        # Slivers lose a little, because titles and names need room too, and so does a ragged last row.
        return float(min(sides) * (min(sides) / max(sides)) ** 0.15 * 0.98 ** (-count % across))

    return max(range(1, count + 1), key=content_height)

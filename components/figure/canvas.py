"""A Plotly figure, as plain dicts, laid out to the pixel: panels above, one legend below."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...data.query.facets import Facets
from .box import Box
from .figure_style import TooSmall
from .grid import TITLE_HEIGHT, Grid, fitted_titles, grid_around_legend
from .indexed_array import take
from .legend import Legend, LegendGroup, lay_out_legend
from .picture import Json, Picture
from .render_options import FONT, RenderOptions
from .rgb import to_rgb
from .subplot import Subplot
from .surface import Surface
from .text import BREAK, bold_lines, escape, shorten, text_width

_MARGIN = 8
_SMALLEST_PRINTED = (80, 40)
# Past this many points SVG drags, and a scatter is drawn with WebGL.
_MOST_SVG_POINTS = 5000


class Canvas(Surface):
    """A figure being built: it lays out subplots and the legend, and `picture` finishes it."""

    def __init__(
        self,
        render: RenderOptions,
        legend: Sequence[LegendGroup] = (),
        *,
        background: str = "",
        reserve: float = 0,
    ) -> None:
        """The legend gets at least `reserve` pixels of the height."""
        super().__init__(render, background)
        self.contents.legend = legend
        self._groups = legend
        self._legend_box: Box | None = None
        self._reserved = height = max(self._lay_out_legend(None).height, reserve)
        self._whole = Box(0, 0, render.width, render.height).inset(*[_MARGIN] * 4)
        self.area = self._whole.inset(bottom=height)
        if render.style and height > 0.55 * render.height:
            raise TooSmall("its legend", "colour by fewer values")

    def subplot(self, box: Box | None = None) -> Subplot:
        """Add a subplot in `box`, by default all the area above the legend."""
        return Subplot(self, box or self.area)

    def facets(self, facets: Facets, *, aspect: float = 1.0, area: Box | None = None) -> list[Subplot]:
        """Add a subplot for each panel, titled with its value and size."""
        titles = [(panel.value, panel.size) for panel in facets.panels]
        return self.grid(titles, aspect=aspect, across=facets.across, area=area)

    def grid(
        self,
        titles: Sequence[tuple[str, str]],
        *,
        aspect: float = 1.0,
        across: int | None = None,
        area: Box | None = None,
    ) -> list[Subplot]:
        """Add equal subplots, each under a bold and a plain title, arranged for content of that `aspect`."""
        if len(titles) == 1 and not any(titles[0]):
            return [self.subplot(area)]
        room, style = area or self.area, self.render.style
        grid = self.arrange(room, len(titles), aspect, across)
        if not (across or area or (style and style.columns)):
            grid = self._around_legend(grid, aspect)
        width, places = grid.box(0).width, self.places([bold for bold, _ in titles])
        shown = [self.lettered(bold, place) for (bold, _), place in zip(titles, places, strict=True)]
        size, shown = fitted_titles(shown, width - 14, (grid.box(0).height - 66) / 14.5)
        more = 1.2 * size * max(title.count(BREAK) for title in shown)
        stacked = bool(more) or any(
            text_width(f"{bold}  {plain}", size, bold=True) > width - 12
            for bold, (_, plain) in zip(shown, titles, strict=True)
        )
        top = TITLE_HEIGHT + more + 14 * (stacked and any(plain for _, plain in titles))
        if style and (width < _SMALLEST_PRINTED[0] or grid.box(0).height - top < _SMALLEST_PRINTED[1]):
            raise TooSmall(f"{len(titles):,} panels", "filter some out")
        subplots = []
        for place, heading, (_, plain) in zip(places, shown, titles, strict=True):
            box = grid.box(place)
            self.frame(box)
            self._title(box, heading, plain, stacked, size)
            subplots.append(self.subplot(box.inset(left=1, top=top, right=1, bottom=1)))
        self.contents.panels |= {subplots[at].x: titles[at][0] for at in np.argsort(places)}
        return subplots

    def picture(self, *, layout: Json | None = None, **around: Any) -> Picture:
        """The finished figure. `around` are the other fields of Picture."""
        self._draw_legend()
        theme = self.render.theme
        base = {
            "width": self.render.width,
            "height": self.render.height,
            "margin": {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False},
            "paper_bgcolor": self.background,
            "plot_bgcolor": "rgba(0,0,0,0)",
            "font": {"family": FONT, "size": 12, "color": theme.text},
            "hoverlabel": {"bgcolor": theme.paper, "bordercolor": theme.neutral, "align": "left"}
            | {"font": {"family": FONT, "size": 12, "color": theme.text}},
            "hovermode": "closest",
            "showlegend": False,
            "meta": {"turn": list(self.render.rotation)},
            "shapes": self.shapes,
            "annotations": self.annotations,
        }
        around.setdefault("tools", self._tools())
        figure = {"data": self._rendered_traces(), "layout": base | self.axes | (layout or {})}
        return Picture(figure=figure, gestures=self.gestures, contents=self.contents, **around)

    def _tools(self) -> list[str]:
        turn = any("depth" in trace.get("meta", ()) for trace in self.traces)
        lasso = any(picks.pick for picks in self.gestures.traces.values())
        offered = {
            "turn": turn,
            "lasso": lasso,
            "select": lasso or self.gestures.regions,
            "pan": self.first_map,
        }
        return [tool for tool, applies in offered.items() if applies]

    def _rendered_traces(self) -> list[Json]:
        """Return the traces, switching all that say `"webgl": True` to WebGL if they have many points."""
        points = sum(len(trace["x"]) for trace in self.traces if trace.get("webgl"))
        webgl = points > _MOST_SVG_POINTS and not self.render.vector
        plain = [{name: value for name, value in trace.items() if name != "webgl"} for trace in self.traces]
        pairs = zip(plain, self.traces, strict=True)
        return [_with_webgl(trace) if webgl and asked.get("webgl") else trace for trace, asked in pairs]

    def _title(self, box: Box, bold: str, plain: str, stacked: bool, size: float) -> None:
        room, x, y, more = box.width - 14, box.left + 7, box.top + 13, 1.2 * size * bold.count(BREAK)
        style: Json = {"xanchor": "left", "align": "left", "font": {"size": size}, "name": "facet"}
        self.text(x, y + more / 2, bold_lines(bold), **style)
        if plain:
            x, y = (x, y + more + 15) if stacked else (x + text_width(bold, size, bold=True) + 10, y)
            font = {"size": 11.5, "color": self.render.theme.muted}
            self.text(x, y, escape(shorten(plain, room, 11.5)), xanchor="left", font=font)

    def _around_legend(self, grid: Grid, aspect: float) -> Grid:
        """Moves the legend into a gap in the last row of panels, where there can be one."""

        def fits(box: Box) -> bool:
            legend = self._lay_out_legend(box)
            return 0 < legend.height <= box.height and legend.width <= box.width

        if better := grid_around_legend(grid, self._whole, aspect, fits):
            self._legend_box = better.spare
        return better or grid

    def _lay_out_legend(self, box: Box | None) -> Legend:
        groups = [LegendGroup(self.retitled(group.title), group.entries) for group in self._groups]
        return lay_out_legend(groups, self.render, box.width if box else self.render.width, stacked=bool(box))

    def _draw_legend(self) -> None:
        """Draw the legend, laid out again now that its keys are complete."""
        legend = self._lay_out_legend(box := self._legend_box)
        left, top = 0.0, self.render.height - max(self._reserved, legend.height)
        if box:
            left, top = box.left, box.top + (box.height - legend.height) / 2
        for x, y, shape in legend.shapes():
            across, up = self._paper(left + x, top + y)
            self.shapes.append(shape | {"xanchor": across, "yanchor": up, "xref": "paper", "yref": "paper"})
        font = {"size": legend.text_size, "color": self.render.theme.text}
        for x, y, markup, click in legend.texts():
            self.text(left + x, top + y, markup, click=click, name="legend", xanchor="left", font=font)


def _with_webgl(trace: Json) -> Json:
    """Convert a scatter trace to WebGL, with RGB colours in place of a colour scale, which is slow there."""
    marker = dict(trace.get("marker", {}))
    if scale := marker.pop("colorscale", None):
        del marker["cmin"], marker["cmax"]
        channels = to_rgb([color for _, color in scale]).astype(np.uint8)
        trace = trace | {"marker": marker | {"color": take(marker["color"], channels)}}
    if "line" in trace:
        trace = trace | {"line": {name: value for name, value in trace["line"].items() if name != "simplify"}}
    return trace | {"type": "scattergl"}

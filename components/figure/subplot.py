"""One panel of a figure: a pair of axes, and what is drawn on them."""

import html
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...data.arrays import Floats, Ints
from ...data.query.selection import Selection
from .box import Box
from .chosen_names import chosen_annotation, chosen_labels
from .figure_style import TooSmall
from .label_annotations import annotations
from .label_placer import LabelPlacer
from .labels import Label
from .picture import Json, Picks, Reaction
from .render_options import Bounds
from .surface import Surface
from .text import escape, wrap

_PIXELS_A_LABEL = 5000
_MOST_LABELS = 90
_SHORTEST_AXIS = 30


class Subplot:
    """One pair of axes in a figure.

    Starts with axes in pixels, y down. Call `as_map` or `as_chart` first for anything else.
    """

    def __init__(self, canvas: Surface, box: Box) -> None:
        self.canvas, self.box, self.render = canvas, box, canvas.render
        number = len(canvas.axes) // 2 + 1
        suffix = str(number) if number > 1 else ""
        self.x, self.y = f"x{suffix}", f"y{suffix}"
        self.view = Bounds(0, box.width, box.height, 0)
        self._placer: LabelPlacer | None = None
        self._set_axes(_hidden(*self.view[:2]), _hidden(*self.view[2:]))

    def as_map(self, bounds: Bounds, *, margin: float = 18, equal: bool = True) -> None:
        """Show `bounds` as a map.

        Hidden axes that zoom and pan together with the figure's other maps. `equal` keeps a 1:1 aspect.
        """
        self.view = _fit(self.render.zoom or bounds, self.box, 0 if self.render.zoom else margin, equal)
        self.canvas.maps += 1
        first = self.canvas.first_map = self.canvas.first_map or (self.x, self.y)
        x, y = (_hidden(*ends) | {"fixedrange": False} for ends in (self.view[:2], self.view[2:]))
        if first != (self.x, self.y):
            x["matches"], y["matches"] = first
        self._set_axes(x, y)

    def as_chart(self, x: Json, y: Json, *, left: float = 52, bottom: float = 40) -> None:
        """Ordinary Plotly axes. `left` and `bottom` leave room for their ticks and titles."""
        self.box = self.box.inset(left=left, top=6, right=12, bottom=bottom)
        if self.render.style and bottom > 10 and min(self.box.width, self.box.height) < _SHORTEST_AXIS:
            raise TooSmall("its axes", "show fewer panels")
        theme = self.render.theme
        style = {"fixedrange": True, "zeroline": False, "showline": True, "ticks": "outside", "ticklen": 3}
        style |= {"gridcolor": theme.faint, "linecolor": theme.neutral, "tickcolor": theme.neutral}
        style["tickfont"] = {"size": 11, "color": theme.muted}
        self._set_axes(*(style | axis | self._axis_title(axis) for axis in (x, y)))
        if "range" in x and "range" in y:
            self.view = Bounds(*x["range"], *y["range"])

    def add(
        self,
        trace: Json,
        *,
        pick: Callable[[Ints], Selection] | None = None,
        click: Callable[[int], Reaction] | None = None,
        double: Callable[[int], Reaction] | None = None,
    ) -> None:
        """Add a Plotly trace, a scatter unless it says otherwise. Escape its text yourself."""
        if pick or click or double:
            self.canvas.gestures.traces[len(self.canvas.traces)] = Picks(pick, click, double)
        silent = {} if "hovertemplate" in trace else {"hoverinfo": "skip"}
        self.canvas.traces.append({"type": "scatter", "xaxis": self.x, "yaxis": self.y} | silent | trace)

    def on_region(self, react: Callable[[Bounds], Reaction]) -> None:
        """Answer a dragged box, or a lasso's bounding box, where there are no points to pick."""
        self.canvas.gestures.regions[self.x] = react

    def shows(self, table: Callable[[], pd.DataFrame]) -> None:
        """Offer a table of what is drawn here, as part of the figure's data."""
        self.canvas.contents.tables.append((self.x, table))

    def shape(self, shape: Json) -> None:
        self.canvas.shapes.append({"xref": self.x, "yref": self.y} | shape)

    def text(
        self, x: float, y: float, markup: str, *, click: Callable[[], Reaction] | None = None, **style: object
    ) -> None:
        """A Plotly annotation in the subplot's units. Escape its text yourself."""
        annotation: Json | None = {"x": x, "y": y, "xref": self.x, "yref": self.y, "text": markup} | style
        if annotation and self.render.style and style.get("name") == "label" and "key" not in style:
            self.canvas.contents.labelled |= bool(name := annotation.get("font", {}).get("name"))
            name = name or html.unescape(markup)
            annotation = chosen_annotation(annotation, name, self.render.style, self._panel)
        if annotation:
            self.canvas.annotate(annotation, click)

    def message(self, words: str, size: float = 12) -> None:
        """Write a message in the middle, such as why the panel is empty."""
        self.canvas.contents.messages.append(words)
        lines = "<br>".join(map(escape, wrap(words, self.box.width - 28, size)))
        x, y = self.box.left + self.box.width / 2, self.box.top + self.box.height / 2
        self.canvas.text(x, y, lines, font={"size": size, "color": self.render.theme.muted})

    def to_pixels(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Convert coordinates to pixels from the subplot's top left corner."""
        left, right, bottom, top = self.view
        return (x - left) / (right - left) * self.box.width, (top - y) / (top - bottom) * self.box.height

    @property
    def pixels_per_unit(self) -> float:
        return self.box.width / abs(self.view.right - self.view.left)

    @property
    def roomy(self) -> bool:
        """Whether the subplot is large enough for names among the markers."""
        return min(self.box.width, self.box.height) >= 380

    @property
    def scale(self) -> float:
        """The factor, from 1 to 1.2, by which names and markers grow in a large subplot."""
        if self.render.style:
            return 1.0
        return float(np.clip(round(min(self.box.width, self.box.height) / 650, 1), 1, 1.2))

    @property
    def most_labels(self) -> int:
        """How many names the subplot usually has room for."""
        return min(int(self.box.width * self.box.height / _PIXELS_A_LABEL), _MOST_LABELS)

    def avoid_markers(self, x: Floats, y: Floats, radius: Floats) -> None:
        """Markers that labels should not cover. For a few thousand at most."""
        self._label_placer().add_markers(*self.to_pixels(x, y), radius)

    def avoid_lines(self, starts: Floats, ends: Floats) -> None:
        """Lines that labels should avoid if they can. For a few hundred at most."""
        self._label_placer().add_lines(*(np.column_stack(self.to_pixels(*at.T)) for at in (starts, ends)))

    def labels(self, labels: Sequence[Label], *, most: int | None = None, backgrounds: bool = False) -> int:
        """Draw the labels that fit, in order, and count them. With `backgrounds`, each gets a translucent one."""
        if most is None:
            most = self.most_labels
            # On paper no tooltip names the rest, so where nodes are few all get their chance.
            most = len(labels) if self.render.style and len(labels) <= 2.5 * most else most
        if self.render.style:
            labels = [replace(one, size=self.render.legible(one.size)) for one in self.as_chosen(labels)]
            self.canvas.contents.labelled = True
            most = max(most, sum(label.chosen for label in labels))
            # A minor node's name would suggest that it matters, where hubs have none.
            labels = labels[: 2 * most + 12]
        x, y = self.to_pixels(
            np.array([label.x for label in labels]), np.array([label.y for label in labels])
        )
        placed = self._label_placer().place(labels, x, y, most)
        for one in placed:
            for style in annotations(one, self.canvas, self._panel, backed=backgrounds or one.covers):
                self.text(one.label.x, one.label.y, **style)
        self.crowded_out(
            {one.text for one in labels if one.chosen and not self._label_placer().has(one.text)}
        )
        return len(placed)

    def crowded_out(self, names: set[str]) -> None:
        """Record that these names, which the user added, have no room here."""
        self.canvas.contents.crowded_out += [(name, self._panel) for name in sorted(names)]

    def as_chosen(self, labels: Sequence[Label]) -> list[Label]:
        """Return the labels as the figure editor has them: the user's own first, and less those removed."""
        return chosen_labels(labels, self.render.style, self._panel) if self.render.style else list(labels)

    @property
    def _panel(self) -> str:
        return self.canvas.contents.panels.get(self.x, "")

    def _axis_title(self, axis: Json) -> Json:
        if not isinstance(title := axis.get("title"), str):
            return {}
        self.canvas.contents.axis_titles.append(words := html.unescape(title))
        if (own := self.canvas.retitled(words)) != words:
            title = escape(own)
        return {"title": {"text": title, "font": {"size": 12}, "standoff": 6}}

    def _label_placer(self) -> LabelPlacer:
        self._placer = self._placer or LabelPlacer(
            self.box.width, self.box.height, printed=bool(self.render.style)
        )
        return self._placer

    def _set_axes(self, x: Json, y: Json) -> None:
        left, top, width, height = self.box
        across = np.clip(np.array([left, left + width]) / self.render.width, 0, 1).tolist()
        up = np.clip(1 - np.array([top + height, top]) / self.render.height, 0, 1).tolist()
        self.canvas.axes[f"xaxis{self.x[1:]}"] = x | {"domain": across, "anchor": self.y}
        self.canvas.axes[f"yaxis{self.y[1:]}"] = y | {"domain": up, "anchor": self.x}


def _hidden(start: float, end: float) -> Json:
    return {"visible": False, "fixedrange": True, "range": [float(start), float(end)]}


def _fit(bounds: Bounds, box: Box, margin: float, equal: bool) -> Bounds:
    """The view that shows all of `bounds`, centred, with `margin` pixels to spare."""
    spans = np.array([bounds.right - bounds.left, bounds.top - bounds.bottom], float)
    size = np.array([box.width, box.height])
    units = np.abs(spans) / np.maximum(size - 2 * margin, size / 2)
    units = np.where(units > 0, units, units.max() or 0.01)
    half = size / 2 * (units.max() if equal else units) * np.where(spans < 0, -1, 1)
    x, y = (bounds.left + bounds.right) / 2, (bounds.bottom + bounds.top) / 2
    return Bounds(x - half[0], x + half[0], y - half[1], y + half[1])

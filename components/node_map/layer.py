"""The markers and names of one side of a map, in one subplot."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...data.arrays import Array, Floats, Ints, Mask, Side
from ...data.dataset import Dataset
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..color.coloring import SYMBOL, Coloring
from ..figure.indexed_array import narrowed, take
from ..figure.labels import Label
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..figure_data import points_table
from .bubbles import Bubbles, bubble_name, tooltips
from .color_rings import ColorRings, find_color_rings
from .rotation import points

_MOST_CANDIDATES = 400


class Sizing(NamedTuple):
    """What the areas of markers stand for. `area` turns `values` into areas. With `labels` they are named steps."""

    title: str
    values: Floats
    area: Callable[[Floats], Floats]
    labels: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class SideStyle:
    """The colours, sizes and symbols of one side. Arrays have a value for each node of the dataset.

    Attributes:
        areas, sizing: relative marker areas, all equal by default, and what they stand for.
        symbols: Plotly symbol names; the side's own by default.
        importance: who is named first; by default those with the most links.
        size: the diameter of one node; by default it suits their number.
        outward: names lie away from the origin (1) or toward it (-1), as on a circle.
        piles: a bubble's area grows by this power of its count. Under 1, a pile also ranks for a name as one node.
        hubs: so many of the most important are named before all others, in a crowd even over markers.
        serial: the names are mere numbers, and are shown unasked only where few are in sight.
        areas_in: gives the areas of a panel's own nodes, where they differ between panels.
    """

    coloring: Coloring
    areas: Floats | None = None
    sizing: Sizing | None = None
    symbols: Array | None = None
    importance: Floats | None = None
    size: float | None = None
    outward: int = 0
    piles: float = 1
    hubs: int = 0
    serial: bool = False
    areas_in: Callable[[Part], Floats] | None = None

    def within(self, panel: Part, side: Side) -> "SideStyle":
        """Return the style with the colours and areas that a panel's nodes have in it."""
        areas = self.areas
        if self.areas_in and areas is not None:
            areas = areas.copy()
            areas[panel.positions(side)] = self.areas_in(panel)
        return replace(self, coloring=self.coloring.within(panel, side), areas=areas)


@dataclass(frozen=True, eq=False)
class NodeLayer:
    """One side's markers in one subplot.

    `at` is each bubble's projected position, and `sizes` its diameter in pixels.

    `stacked` markers overlap by design. Outlines would blanch them, and faint ones would add up to look lit.
    `order` is that in which the bubbles are painted, where it matters.
    """

    dataset: Dataset
    side: Side
    style: SideStyle
    bubbles: Bubbles
    at: Floats
    sizes: Floats
    importance: Floats | None = None
    stacked: bool = False
    order: Ints | None = None

    def draw(self, subplot: Subplot, lit: Mask | None, *, fade_to: float | None = None) -> None:
        """Draw the markers.

        `lit` marks the nodes that stay bright while the others fade, to the opacity `fade_to` if given.
        """
        bubbles, style = self.bubbles, self.style
        opacity = self._opacity(subplot)
        outlined = not self.stacked and 0 < len(bubbles) <= 1500 and np.median(self.sizes) >= 4.5
        faded = (
            {"color": subplot.render.theme.faint, "opacity": 1}
            if self.stacked
            else {"opacity": fade_to or 0.2 * opacity}
        )
        codes = style.coloring.of_groups(bubbles.bubble, len(bubbles), bubbles.nodes)
        uniform = len(bubbles) > 0 and np.ptp(self.sizes) == 0
        symbols = None if style.symbols is None else self._of_first(style.symbols)
        marker = style.coloring.marker(self._in_draw_order(codes)) | {
            "size": float(self.sizes[0]) if uniform else self._in_draw_order(self.sizes.astype(np.float32)),
            "symbol": SYMBOL[self.side] if symbols is None else self._in_draw_order(symbols),
            "opacity": opacity,
            "line": {"width": 0.8 if outlined else 0, "color": subplot.canvas.background},
        }
        links = escape(self.dataset.about.link_noun)
        trace = points(self._in_draw_order(self.at)) | {
            "mode": "markers",
            "name": self.side,
            "marker": marker,
            "text": self._in_draw_order(tooltips(self.dataset, self.side, bubbles)),
            "customdata": self._in_draw_order(
                narrowed(bubbles.total(self.dataset.degrees(self.side)).astype(int))
            ),
            "hovertemplate": f"%{{text}}<br>{links}: %{{customdata:,}}<extra></extra>",
            "selected": {"marker": {"opacity": 0.95}},
            "unselected": {"marker": faded},
            "webgl": True,
        }
        if lit is not None:
            trace["selectedpoints"] = narrowed(np.flatnonzero(self._in_draw_order(bubbles.any(lit))))
        drawn = self._in_draw_order(np.arange(len(bubbles)))
        subplot.add(trace, pick=lambda picked: Selection.on(self.side, bubbles.members(drawn[picked])))
        # Where bubbles pile up, their rings would only blanch one another.
        if (
            symbols is None
            and opacity > 0.7
            and (rings := find_color_rings(bubbles, self.sizes, style.coloring))
        ):
            self._draw_color_rings(subplot, rings, trace, lit)

    def table(self) -> pd.DataFrame:
        """Return a line for each node, with its marker's place, colour and diameter in pixels."""
        nodes, bubble = self.bubbles.nodes, self.bubbles.bubble
        table = points_table(self.dataset, self.side, nodes, np.asarray(self.at)[bubble], self.style.coloring)
        return table.assign(at_this_spot=self.bubbles.counts[bubble], diameter=self.sizes[bubble].round(2))

    def _draw_color_rings(self, subplot: Subplot, rings: ColorRings, like: Json, lit: Mask | None) -> None:
        marker = self.style.coloring.marker(rings.codes) | {
            "size": rings.sizes.astype(np.float32),
            "opacity": 1,
        }
        marker |= {"symbol": SYMBOL[self.side], "line": {"width": 0.6, "color": subplot.canvas.background}}
        trace = points(take(rings.bubbles, self.at)) | {"name": "color rings", "marker": marker}
        if lit is not None:
            trace["selectedpoints"] = narrowed(np.flatnonzero(self.bubbles.any(lit)[rings.bubbles]))
        subplot.add(trace | {name: like[name] for name in ("mode", "selected", "unselected", "webgl")})

    def _in_draw_order(self, values: Array) -> Array:
        return values if self.order is None else take(self.order, values)

    def _opacity(self, subplot: Subplot) -> float:
        """Return the markers' opacity, which is lower where they pile up."""
        cover = float((self.sizes[self.in_sight(subplot)] ** 2).sum()) / (
            subplot.box.width * subplot.box.height
        )
        return (
            round(float(np.clip(0.3 / np.sqrt(cover + 0.01), 0.25, 0.88)), 1)
            if len(self.bubbles) > 300
            else 0.88
        )

    def in_sight(self, subplot: Subplot) -> Ints:
        x, y = subplot.to_pixels(self.at[:, 0], self.at[:, 1])
        return np.flatnonzero((x >= 0) & (x < subplot.box.width) & (y >= 0) & (y < subplot.box.height))

    def ranked(self, bubbles: Ints) -> Ints:
        """The most important of those bubbles, best first."""
        choices = (self.style.importance, self.importance, self.dataset.degrees(self.side))
        importance = self.bubbles.total(next(choice for choice in choices if choice is not None))
        if self.style.piles < 1:
            importance /= self.bubbles.counts
        return bubbles[np.argsort(-importance[bubbles], kind="stable")[:_MOST_CANDIDATES]]

    def label(self, subplot: Subplot, bubble: int, *, bold: bool = False, insistent: bool = False) -> Label:
        x, y = map(float, self.at[bubble, :2])
        outward, name = self.style.outward, bubble_name(self.dataset, self.side, self.bubbles, bubble)
        return Label(
            x,
            y,
            name,
            radius=float(self.sizes[bubble]) * (0.5 if self.side == "row" else 0.62) + 4 * bold,
            size=11 * subplot.scale if subplot.box.width > 330 else subplot.render.legible(10),
            bold=bold,
            italic=self.side == "column",
            insistent=insistent,
            toward=(outward * x, outward * y) if outward else None,
            brief=name.partition(" (")[0] if self.style.hubs and name.endswith(")") else "",
        )

    def _of_first(self, values: Array) -> Array:
        return np.asarray(values[self.bubbles.nodes[self.bubbles.first]])

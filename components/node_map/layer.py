"""The markers and names of one side of a map, in one cell."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Array, Floats, Ints, Mask, Side
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from ..color.coloring import SYMBOL, Coloring
from ..figure.indexed_array import narrowed, take
from ..figure.labels import Label
from ..figure.picture import Json
from ..figure.subplot import Subplot
from ..figure.text import escape
from .bubbles import Spots, spot_name, tooltips
from .color_rings import Cores, find_cores
from .rotation import points

_MOST_CANDIDATES = 400


@dataclass(frozen=True, eq=False)
class SideStyle:
    """Arrays have a value for each node of the dataset.

    Attributes:
        areas: relative marker areas; all equal by default.
        symbols: Plotly symbol names; the side's own by default.
        importance: who is named first; by default those with the most links.
        size: the diameter of one node; by default it suits their number.
        outward: names lie away from the origin (1) or toward it (-1), as on a circle.
    """

    coloring: Coloring
    areas: Floats | None = None
    symbols: Array | None = None
    importance: Floats | None = None
    size: float | None = None
    outward: int = 0


@dataclass(frozen=True, eq=False)
class NodeLayer:
    """`at` is each spot's projected position, and `sizes` its diameter in pixels.

    `stacked` markers overlap by design. Outlines would blanch them, and faint ones would add up to look lit.
    `order` is that in which the spots are painted, where it matters.
    """

    dataset: Dataset
    side: Side
    style: SideStyle
    spots: Spots
    at: Floats
    sizes: Floats
    importance: Floats | None = None
    stacked: bool = False
    order: Ints | None = None

    def draw(self, cell: Subplot, lit: Mask | None, *, fade_to: float | None = None) -> None:
        """`lit` marks the nodes that stay bright while the others fade, to the opacity `fade_to` if given."""
        spots, style = self.spots, self.style
        opacity = self._opacity(cell)
        outlined = not self.stacked and 0 < len(spots) <= 1500 and np.median(self.sizes) >= 4.5
        faded = (
            {"color": cell.render.theme.faint, "opacity": 1}
            if self.stacked
            else {"opacity": fade_to or 0.2 * opacity}
        )
        codes = style.coloring.of_groups(spots.spot, len(spots), spots.nodes)
        uniform = len(spots) > 0 and np.ptp(self.sizes) == 0
        symbols = None if style.symbols is None else self._of_first(style.symbols)
        marker = style.coloring.marker(self._painted(codes)) | {
            "size": float(self.sizes[0]) if uniform else self._painted(self.sizes.astype(np.float32)),
            "symbol": SYMBOL[self.side] if symbols is None else self._painted(symbols),
            "opacity": opacity,
            "line": {"width": 0.8 if outlined else 0, "color": cell.canvas.background},
        }
        links = escape(self.dataset.about.link_noun)
        trace = points(self._painted(self.at)) | {
            "mode": "markers",
            "name": self.side,
            "marker": marker,
            "text": self._painted(tooltips(self.dataset, self.side, spots)),
            "customdata": self._painted(narrowed(spots.total(self.dataset.degrees(self.side)).astype(int))),
            "hovertemplate": f"%{{text}}<br>{links}: %{{customdata:,}}<extra></extra>",
            "selected": {"marker": {"opacity": 0.95}},
            "unselected": {"marker": faded},
            "webgl": True,
        }
        if lit is not None:
            trace["selectedpoints"] = narrowed(np.flatnonzero(self._painted(spots.any(lit))))
        painted = self._painted(np.arange(len(spots)))
        cell.add(trace, pick=lambda picked: Selection.on(self.side, spots.members(painted[picked])))
        # Where bubbles pile up, their rings would only blanch one another.
        if symbols is None and opacity > 0.7 and (cores := find_cores(spots, self.sizes, style.coloring)):
            self._draw_cores(cell, cores, trace, lit)

    def _draw_cores(self, cell: Subplot, cores: Cores, like: Json, lit: Mask | None) -> None:
        marker = self.style.coloring.marker(cores.codes) | {
            "size": cores.sizes.astype(np.float32),
            "opacity": 1,
        }
        marker |= {"symbol": SYMBOL[self.side], "line": {"width": 0.6, "color": cell.canvas.background}}
        trace = points(take(cores.spots, self.at)) | {"name": "cores", "marker": marker}
        if lit is not None:
            trace["selectedpoints"] = narrowed(np.flatnonzero(self.spots.any(lit)[cores.spots]))
        cell.add(trace | {name: like[name] for name in ("mode", "selected", "unselected", "webgl")})

    def _painted(self, values: Array) -> Array:
        return values if self.order is None else take(self.order, values)

    def _opacity(self, cell: Subplot) -> float:
        """Fainter where markers pile up, so that a crowd reads as a density and what lies on it shows."""
        cover = float((self.sizes[self.in_sight(cell)] ** 2).sum()) / (cell.box.width * cell.box.height)
        return (
            round(float(np.clip(0.3 / np.sqrt(cover + 0.01), 0.25, 0.88)), 1)
            if len(self.spots) > 300
            else 0.88
        )

    def in_sight(self, cell: Subplot) -> Ints:
        x, y = cell.to_pixels(self.at[:, 0], self.at[:, 1])
        return np.flatnonzero((x >= 0) & (x < cell.box.width) & (y >= 0) & (y < cell.box.height))

    def ranked(self, spots: Ints) -> Ints:
        """The most important of those spots, best first."""
        choices = (self.style.importance, self.importance, self.dataset.degrees(self.side))
        importance = self.spots.total(next(choice for choice in choices if choice is not None))
        return spots[np.argsort(-importance[spots], kind="stable")[:_MOST_CANDIDATES]]

    def label(self, cell: Subplot, spot: int, *, bold: bool = False, insistent: bool = False) -> Label:
        x, y = map(float, self.at[spot, :2])
        outward = self.style.outward
        return Label(
            x,
            y,
            spot_name(self.dataset, self.side, self.spots, spot),
            radius=float(self.sizes[spot]) * (0.5 if self.side == "row" else 0.62) + 4 * bold,
            size=11 * cell.scale if cell.box.width > 330 else 10,
            bold=bold,
            italic=self.side == "column",
            insistent=insistent,
            toward=(outward * x, outward * y) if outward else None,
        )

    def _of_first(self, values: Array) -> Array:
        return np.asarray(values[self.spots.nodes[self.spots.first]])


def unit_size(style: SideStyle, count: int, cell: Subplot, largest_area: float) -> float:
    """The diameter of area 1. It shrinks, to a point, so that the largest bubble stays in proportion."""
    roomy = np.sqrt(cell.box.width * cell.box.height / max(count, 1)) * 0.2
    size = style.size or float(np.clip(roomy, _smallest(cell), 11 * cell.scale))
    return min(size, max(_largest(cell) / np.sqrt(max(largest_area, 1)), 0.6 * size, _smallest(cell)))


def spot_areas(style: SideStyle, spots: Spots) -> Floats:
    return spots.counts.astype(float) if style.areas is None else spots.total(style.areas)


def diameters(areas: Floats, unit: float, cell: Subplot) -> Floats:
    return np.clip(unit * np.sqrt(areas), min(unit, 1.25 * _smallest(cell)), _largest(cell))


def _smallest(cell: Subplot) -> float:
    return float(np.clip(min(cell.box.width, cell.box.height) / 90, 1.5, 2.4))


def _largest(cell: Subplot) -> float:
    return float(np.clip(min(cell.box.width, cell.box.height) / 10, 14, 44 * cell.scale))

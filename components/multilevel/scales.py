"""The scales of the markers' sizes and of the links' weights, which all panels share, and their keys."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Side
from ..color.coloring import SYMBOL
from ..color.palette import SEQUENTIAL
from ..context import Context
from ..figure.classes import Classes, round_classes
from ..figure.keys import SizeKey, amount, weight_title
from ..figure.legend import Key
from ..figure.rgb import ramp, translucent
from ..figure.text import capitalised
from .geometry import SMALLEST_RADIUS
from .snapshot import Snapshot
from .style import ALL_LINKS, LevelStyle, NetworkStyle

_UNEQUAL = 6
_MOST_STEPS = 4
_LEAST_PIXELS = 4  # The radius under which a marker's colours and shape could not be made out.
_WIDEST_LEAST = 9  # In layout units. Past it the smallest markers of a tiny panel would touch.
_TITLES = {"children": "Children", "degree": "Neighbours"}


class _Scale(NamedTuple):
    """Which markers share a scale. Only members are counted for each `side` apart."""

    measure: str
    side: Side
    boxed: bool


class Scales:
    """The radius of each panel's markers and the look of its links. `fit` completes them, and their `keys`.

    Where panels differ so much that most would have nothing to see, weights are `in_shares` of their panel's.
    """

    def __init__(self, context: Context, snapshots: Sequence[Snapshot], style: NetworkStyle) -> None:
        self._context, self._snapshots, self._style = context, snapshots, style
        totals = [float(snapshot.panel.dataset.biadjacency.sum()) or 1 for snapshot in snapshots]
        self.in_shares = bool(totals) and max(totals) > _UNEQUAL * min(median(totals), 3 * min(totals))
        self._units = dict(
            zip(map(id, snapshots), (100 / t if self.in_shares else 1 for t in totals), strict=True)
        )
        self._weight = weight_title(context.whole) + ", % of the panel" * self.in_shares
        self._nodes = [self._measured(snapshot) for snapshot in snapshots]
        values = defaultdict(list)
        for scale, value, _ in (node for nodes in self._nodes for node in nodes if node[0].measure != "same"):
            values[scale].append(value)
        self._sizes = {
            scale: SizeKey(context.render, self._title(scale), SYMBOL[scale.side], np.array(values[scale]))
            for scale in sorted(values, key=lambda scale: scale.boxed)
        }
        self._classes = self._link_classes()
        styles = [style.of(level) for one in snapshots for level in np.unique(one.levels).tolist()]
        looks = {
            (one.link_by, one.link_width, one.link_color): one for one in styles if one.link_by != "none"
        }
        title = f"{self._weight} on a line" if not self.in_shares else "On a line, % of the panel"
        self._lines = [(Key(title), one) for one in looks.values() if len(self._classes.lows) > 1]
        self._fit_lines(1)
        self.keys = [*self._sizes.values(), *(key for key, _ in self._lines)]

    def fit(self, pixels: float) -> list[Floats]:
        """Return each panel's radii in layout units, given the `pixels` of one."""
        self._fit_lines(pixels)
        least, factors = (
            np.clip(_LEAST_PIXELS / pixels, SMALLEST_RADIUS, _WIDEST_LEAST),
            defaultdict[_Scale, float](lambda: np.inf),
        )
        for scale, value, largest in (node for nodes in self._nodes for node in nodes if node[1] > 0):
            largest = min(largest, 7) if scale.measure == "same" else max(largest, 1.5 * least)
            factors[scale] = min(factors[scale], largest / np.sqrt(value))

        def radii(scale: _Scale, values: Floats) -> Floats:
            return np.asarray(np.maximum(np.nan_to_num(factors[scale], posinf=0) * np.sqrt(values), least))

        for scale, key in self._sizes.items():
            key.fit(lambda values, scale=scale: 2 * pixels * radii(scale, values))  # type: ignore[misc]
        return [
            np.array([radii(scale, np.array(value)) for scale, value, _ in nodes])[
                [unit not in one.exploration.opened for unit in one.exploration.nodes]
            ]
            for one, nodes in zip(self._snapshots, self._nodes, strict=True)
        ]

    def steps(self, snapshot: Snapshot) -> Ints:
        """Return the class of each link's weight."""
        return self._classes.of(snapshot.ends[2] * self._units[id(snapshot)])

    def line(self, style: LevelStyle, step: int, pixels: float) -> tuple[float, float, str]:
        """Return the width and the opacity of the links of a class, and their colour if it is not the usual one."""
        count = len(self._classes.lows)
        share = step / (count - 1) if count > 1 else 0.25
        width = 0.8 + 4.2 * share**1.5 if style.link_by in ("both", "width") else 1.4
        opacity = style.link_opacity * (0.6 + 0.4 * share if style.link_by in ("both", "opacity") else 1)
        color = ramp(SEQUENTIAL[1:], count)[step] if style.link_by == "color" else style.link_color
        return width * style.link_width * float(np.clip(pixels, 0.55, 1.4)), opacity, color

    def _link_classes(self) -> Classes:
        """Class the links that are shown without a selection. The first class takes in all lighter ones."""
        style, weights, shown = self._style, list[Floats]([np.empty(0)]), list[Floats]([np.empty(0)])
        for one in self._snapshots:
            weights.append(one.ends[2] * self._units[id(one)])
            kept = (one.ranks(style.heaviest) <= style.links_a_node) | (style.links_a_node >= ALL_LINKS)
            shown.append(weights[-1][kept])
        lows, labels = round_classes(
            usual if len(usual := np.concatenate(shown)) else np.ones(1), _MOST_STEPS
        )
        if len(lows) > 1 and np.concatenate(weights).min() < lows[0]:
            labels[0] = f"< {amount(lows[1])}"
        return Classes(lows, labels)

    def _fit_lines(self, pixels: float) -> None:
        muted = self._context.render.theme.muted
        for key, style in self._lines:
            lines = [self.line(style, step, pixels) for step in range(len(self._classes.lows))]
            colors = [translucent(color or muted, opacity) for _, opacity, color in lines]
            key.entries = self._classes.lines([width for width, _, _ in lines], colors)

    def _title(self, scale: _Scale) -> str:
        members = capitalised(self._context.whole.about.noun(scale.side))
        title = {"strength": self._weight, "members": members, **_TITLES}[scale.measure]
        return title + ", in boxes" * scale.boxed

    def _measured(self, snapshot: Snapshot) -> list[tuple[_Scale, float, float]]:
        """Return each node's scale, value and largest radius. Open ones count, or the rest would grow."""
        nodes, found = snapshot.exploration.nodes, {}
        for name in {self._style.of(unit.level).size for unit in nodes}:
            units = [unit for unit in nodes if self._style.of(unit.level).size == name]
            values = snapshot.measure(name, units) * (self._units[id(snapshot)] if name == "strength" else 1)
            for unit, value in zip(units, values.tolist(), strict=True):
                scale = _Scale(name, unit.side if name == "members" else "row", nodes[unit].box is not None)
                found[unit] = scale, value, nodes[unit].largest
        return [found[unit] for unit in nodes]

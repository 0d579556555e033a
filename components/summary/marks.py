"""Rectangles and text by the hundred, as single traces. Shapes and annotations would each draw on their own."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from ...data.query.selection import Selection
from ..figure.indexed_array import condensed
from ..figure.picture import Json, Reaction
from ..figure.render_options import Bounds
from ..figure.subplot import Subplot
from ..figure.text import escape

CLEAR = {"color": "rgba(0,0,0,0)", "line": {"width": 0}}
LINE = 12.5
"""The least distance between two names."""
NAMED_FROM = 220
"""A narrower panel has no room for the names of its rows."""
_VEIL = 0.78


class Rectangles(NamedTuple):
    """Arrays of rectangles, in a subplot's pixels."""

    left: Floats
    top: Floats
    width: Floats
    height: Floats

    def where(self, keep: Mask | Ints) -> "Rectangles":
        return Rectangles(*(values[keep] for values in self))

    def touching(self, area: Bounds) -> Mask:
        top, bottom = sorted((area.bottom, area.top))
        across = (self.left < area.right) & (self.left + self.width > area.left)
        return across & (self.top < bottom) & (self.top + self.height > top)

    def corners(self) -> tuple[Floats, Floats]:
        """Return the corners' x and y, with a row for each rectangle."""
        left, top, right, bottom = self.left, self.top, self.left + self.width, self.top + self.height
        return np.column_stack([left, right, right, left]), np.column_stack([top, top, bottom, bottom])

    def trace(self, marker: Json) -> Json:
        left, top, width, height = (np.asarray(values, np.float32) for values in self)
        bars: Json = {"base": left, "x": width, "y": top + height / 2, "width": height}
        return {"type": "bar", "orientation": "h", "marker": marker} | {
            field: condensed(values) for field, values in bars.items()
        }


class Text(NamedTuple):
    """Coloured text at a point, in a subplot's pixels."""

    x: float
    y: float
    text: str
    color: str


def add_texts(
    subplot: Subplot, texts: Sequence[Text], *, toward: str = "right", size: float = 11, bold: bool = False
) -> None:
    """Draw plain texts as one trace, each running from its point `toward` the "left" or the "right"."""
    x, y, words, colors = zip(*texts, strict=True) if texts else ((), (), (), ())
    trace = {"mode": "text", "x": np.array(x), "y": np.array(y), "text": list(map(escape, words))}
    font = {"size": size, "color": list(colors), "weight": 700 if bold else 400}
    subplot.add(trace | {"textposition": f"middle {toward}", "textfont": font, "cliponaxis": False})


def add_targets(
    subplot: Subplot,
    areas: Rectangles,
    tips: Json,
    nodes: Callable[[int], Selection],
    opens: Callable[[Selection], Reaction] | None = None,
    *,
    lit: Mask | None = None,
) -> None:
    """Add invisible rectangles to hover and click. Those that are not `lit` dim the fill under them."""
    veil = {} if lit is None else {"color": subplot.canvas.background, "opacity": condensed(_VEIL * ~lit)}
    name = "blocks" if opens else "groups"
    double = (lambda point: opens(nodes(point))) if opens else None
    hover = tips | {"name": name, "textposition": "none"}
    subplot.add(areas.trace(CLEAR | veil) | hover, click=nodes, double=double)


def spread(sizes: Ints | Floats, scale: float, gap: float) -> tuple[Floats, Floats]:
    """The starts and lengths of pieces laid end to end."""
    lengths = sizes * scale
    return np.cumsum(lengths + gap) - lengths - gap, lengths


def gap_for(count: int, room: float, widest: float = 3) -> float:
    """Return the gap between `count` pieces, such that gaps take at most an eighth of the room."""
    return min(widest, room / 8 / max(count, 1))


def non_overlapping(centres: Floats, weights: Ints | Floats, spacing: float = LINE) -> list[int]:
    """Which labels along a line to show, the weightiest first, so that none touches another."""
    kept: list[int] = []
    for index in np.argsort(-weights, kind="stable")[:400].tolist():
        if not kept or np.abs(centres[kept] - centres[index]).min() >= spacing - 1e-6:
            kept.append(index)
    return kept

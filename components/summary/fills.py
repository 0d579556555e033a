"""The coloured areas of all panels, gathered into one outline for each colour and texture.

Plotly gives every textured bar a pattern of its own, and every trace costs time, so this draws many times faster.
"""

from collections import defaultdict

import numpy as np

from ...data.arrays import Floats, Ints
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.indexed_array import condensed
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from .marks import CLEAR, Rectangles
from .swatches import SWATCHES

_PATTERN = {"fillmode": "replace", "bgcolor": CLEAR["color"], "fgopacity": 0.65, "size": 5, "solidity": 0.25}


class Fills:
    """Collects the filled areas of all panels, which `apply` draws.

    Make it before the panels' subplots: its own `subplot` covers the figure, and must lie under theirs.
    """

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.subplot = canvas.subplot(Box(0, 0, canvas.render.width, canvas.render.height))
        self._outlines: dict[tuple[str, float, str], list[Floats]] = defaultdict(list)

    def swatches(self, subplot: Subplot, areas: Rectangles, swatches: Ints, *, tint: float = 1.0) -> None:
        """Fill each area with its entry of SWATCHES. A paler `tint` has no texture."""
        for index in np.unique(swatches):
            swatch, (x, y) = SWATCHES[index], areas.where(swatches == index).corners()
            self.outlines(subplot, x, y, swatch.color, tint)
            if swatch.texture and tint == 1:
                self._outlines[swatch.texture, 1, swatch.stroke].append(_placed(subplot, x, y))

    def outlines(self, subplot: Subplot, x: Floats, y: Floats, color: str, opacity: float = 1.0) -> None:
        """Fill polygons with one colour. `x` and `y` have a line for each outline, in the subplot's pixels."""
        self._outlines["", opacity, color].append(_placed(subplot, x, y))

    def apply(self) -> None:
        """Add the collected areas as traces, the palest at the back and the textures in front."""
        for (texture, opacity, color), outlines in sorted(self._outlines.items()):
            x, y = map(condensed, np.concatenate(outlines, axis=1))
            trace = {"name": "fills", "x": x, "y": y, "mode": "none", "fill": "toself"}
            if texture:
                self.subplot.add(trace | {"fillpattern": _PATTERN | {"shape": texture, "fgcolor": color}})
            else:
                self.subplot.add(trace | {"fillcolor": translucent(color, opacity)})


def _placed(subplot: Subplot, x: Floats, y: Floats) -> Floats:
    """Convert outlines to the figure's pixels, with a gap after each."""
    points = np.full((2, len(x), x.shape[1] + 1), np.nan, np.float32)
    points[0, :, :-1], points[1, :, :-1] = x + subplot.box.left, y + subplot.box.top
    return points.reshape(2, -1)

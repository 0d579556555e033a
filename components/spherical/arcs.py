"""The two circles themselves. The outer one is cut into arcs, and a click on an arc selects its nodes."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Ints
from ...data.query.selection import Selection
from ..figure.subplot import Subplot
from ..figure.text import escape
from ..node_map.rotation import points
from .band import Band
from .stacks import TURN, Stacks, cartesian

ARCS = 24
_INSET_PIXELS = 6
_FLANKS = np.array([-4, -3, -2, -1, 1, 2, 3, 4]) / 9


def draw_circle(subplot: Subplot, radius: float) -> None:
    """Draw a faint circle about the origin."""
    line = {"width": 1, "color": subplot.render.theme.faint}
    subplot.add(points(cartesian(np.linspace(0, TURN, 121), radius)) | {"mode": "lines", "line": line})


def draw_arcs(subplot: Subplot, inner: Band, outer: Band) -> None:
    """Draw the outer circle as arcs, each of which selects its nodes on a click."""
    width = TURN / ARCS
    middles, bands = np.arange(ARCS) * width, (outer, inner)
    arcs = [_arcs(band.stacks) for band in bands]
    dot = 0 if outer.ring.bars else outer.ring.pitch / 2
    radius = outer.ring.radius - dot - min(_INSET_PIXELS / subplot.pixels_per_unit, 0.06)
    along = middles[:, None] + width * np.append(np.linspace(-0.47, 0.47, 6), np.nan)
    line = {"width": 4 if subplot.box.height > 300 else 2, "color": subplot.render.theme.faint}
    subplot.add(points(cartesian(along.ravel(), radius)) | {"mode": "lines", "line": line})

    def select(arc: int) -> Selection:
        one, two = (
            Selection.on(band.side, band.nodes[own == arc]) for band, own in zip(bands, arcs, strict=True)
        )
        return one | two

    sizes = _sizes(bands, arcs)
    handles = {
        "mode": "markers",
        "marker": {"size": 4, "color": "rgba(0,0,0,0)", "maxdisplayed": 1},
        "hovertemplate": "<b>%{text}</b><br>Click to select this arc. Shift adds another.<extra></extra>",
    }
    subplot.add(points(cartesian(middles, radius)) | handles | {"name": "arcs", "text": sizes}, click=select)
    # Plotly hears clicks only near points. The keyboard needs no more than the middles.
    flanks = (middles[:, None] + width * _FLANKS).ravel()
    more = {
        "name": "arc flanks",
        "text": np.repeat(sizes, len(_FLANKS)).tolist(),
        "meta": {"pointerOnly": True},
    }
    subplot.add(
        points(cartesian(flanks, radius)) | handles | more, click=lambda point: select(point // len(_FLANKS))
    )


def _arcs(stacks: Stacks) -> Ints:
    """Return the number of each node's arc."""
    return (np.floor(stacks.angles / TURN * ARCS + 0.501).astype(np.int64) % ARCS)[stacks.stack]


def _sizes(bands: Sequence[Band], arcs: Sequence[Ints]) -> list[str]:
    counts = [
        [band.dataset.about.count(band.side, int(count)) for count in np.bincount(own, minlength=ARCS)]
        for band, own in zip(bands, arcs, strict=True)
    ]
    return [escape(" and ".join(pair)) for pair in zip(*counts, strict=True)]

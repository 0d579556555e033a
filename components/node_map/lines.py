"""Lines between the markers of a map, in a form that is light to send and quick to draw."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side
from ..figure.indexed_array import take
from ..figure.picture import Json
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from .rotation import points

# Plotly spends its time per path, so on screen the lines from one marker share a few. Within a path
# they do not darken one another, but so many paths still add up to a density.
_PATHS = 150
_MOST_SVG_PATHS = 1500
_WIDTH = 0.8


class Anchors(NamedTuple):
    """Where the lines of one side end: node n of the panel has its marker at `at[marker[n]]`."""

    at: Floats
    marker: Ints

    def of(self, nodes: Ints) -> Floats:
        return self.at[self.marker[nodes]]


def draw_lines(
    subplot: Subplot,
    anchors: Mapping[Side, Anchors],
    markers: Mapping[Side, Ints],
    *,
    name: str,
    color: str,
    opacity: float,
    share: float = 1.0,
) -> None:
    """Draw lines between markers, as one trace.

    A line from each of the rows' `markers` to the columns'. They are that `share` of the figure's lines.
    """
    hub, leaf = sorted(SIDES, key=lambda side: len(np.unique(markers[side])))
    order = np.argsort(markers[hub], kind="stable")
    hubs, leaves = markers[hub][order], markers[leaf][order]
    webgl = len(np.unique(hubs)) > _MOST_SVG_PATHS * share
    together = 1 if webgl or subplot.render.vector else int(np.ceil(len(hubs) / max(_PATHS * share, 1)))
    # Chromium paints so thin a path quickly, stroke by stroke, so the way back gives a line its other half.
    line = {
        "width": _WIDTH if together == 1 else _WIDTH / 2,
        "color": translucent(color, opacity),
        "simplify": False,
    }
    trace = _fans(anchors[hub].at, anchors[leaf].at, hubs, leaves, together)
    subplot.add(trace | {"mode": "lines", "name": name, "line": line, "webgl": webgl})


def _fans(hubs_at: Floats, leaves_at: Floats, hubs: Ints, leaves: Ints, together: int) -> Json:
    """Paths that go out from a hub and back, to at most `together` leaves each. `hubs` are sorted."""
    place = np.arange(len(hubs)) - np.searchsorted(hubs, hubs)
    last = np.append(place[1:] % together == 0, True)
    back, gap = np.where(last & (together > 1), hubs, -1), np.where(last, len(hubs_at) + len(leaves_at), -1)
    stops = np.column_stack([hubs, len(hubs_at) + leaves, back, gap]).ravel()
    return points(take(stops[stops >= 0], hubs_at, leaves_at, np.full((1, hubs_at.shape[1]), np.nan)))

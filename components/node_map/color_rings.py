"""A bubble has the commonest colour of its nodes. The other colours lie within it, as rings."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ..color.coloring import Coloring
from .bubbles import Bubbles

_SMALLEST_BUBBLE, _SMALLEST_RING = 9, 2.5  # Diameters in pixels.


class ColorRings(NamedTuple):
    """Concentric markers, drawn in order over their `bubbles`, whose visible areas are the colours' shares.

    Markers to paint in turn over their `bubbles`. What stays visible of each has its colour's share of the area.
    """

    bubbles: Ints
    codes: Ints
    sizes: Floats


def find_color_rings(bubbles: Bubbles, sizes: Floats, coloring: Coloring) -> ColorRings | None:
    """Return the rings of the large bubbles of mixed colour, or None. On a scale, bubbles show the mean."""
    roomy = (bubbles.counts > 1) & (sizes >= _SMALLEST_BUBBLE)
    if coloring.plain or coloring.ramp or not roomy.any():
        return None
    large, inside = np.flatnonzero(roomy), roomy[bubbles.bubble]
    tally = np.zeros((len(large), len(coloring.palette)), int)
    np.add.at(
        tally, (np.searchsorted(large, bubbles.bubble[inside]), coloring.codes[bubbles.nodes[inside]]), 1
    )
    codes = np.argsort(-tally, axis=1, kind="stable")
    within = 1 - np.cumsum(np.take_along_axis(tally, codes, axis=1), axis=1) / bubbles.counts[large, None]
    diameters = sizes[large, None] * np.sqrt(within)
    owner, ring = np.nonzero(diameters >= _SMALLEST_RING)
    return ColorRings(large[owner], codes[owner, ring + 1], diameters[owner, ring]) if len(owner) else None

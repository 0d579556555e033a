"""A bubble has the commonest colour of its nodes. The other colours lie within it, as rings."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ..color.coloring import Coloring
from .bubbles import Spots

_SMALLEST_BUBBLE, _SMALLEST_CORE = 9, 2.5  # Diameters in pixels.


class Cores(NamedTuple):
    """Markers to paint in turn over their `spots`. What stays visible of each has its colour's share of the area."""

    spots: Ints
    codes: Ints
    sizes: Floats


def find_cores(spots: Spots, sizes: Floats, coloring: Coloring) -> Cores | None:
    """A scale of numbers needs none: its bubbles show the mean."""
    roomy = (spots.counts > 1) & (sizes >= _SMALLEST_BUBBLE)
    if coloring.plain or coloring.ramp or not roomy.any():
        return None
    bubbles, inside = np.flatnonzero(roomy), roomy[spots.spot]
    tally = np.zeros((len(bubbles), len(coloring.palette)), int)
    np.add.at(tally, (np.searchsorted(bubbles, spots.spot[inside]), coloring.codes[spots.nodes[inside]]), 1)
    codes = np.argsort(-tally, axis=1, kind="stable")
    within = 1 - np.cumsum(np.take_along_axis(tally, codes, axis=1), axis=1) / spots.counts[bubbles, None]
    diameters = sizes[bubbles, None] * np.sqrt(within)
    bubble, ring = np.nonzero(diameters >= _SMALLEST_CORE)
    return Cores(bubbles[bubble], codes[bubble, ring + 1], diameters[bubble, ring]) if len(bubble) else None

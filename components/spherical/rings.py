"""The scale of both rings, which all panels share, and its key in the legend."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...data.arrays import Floats, Side
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.keys import LengthKey, amount
from ..figure.subplot import Subplot
from ..figure.text import capitalised, percent
from .stacks import Ring, in_shares, plan_ring

# Each ring's radius and the height of its stacks. The paper's 1 and 2 would leave no room for either.
INNER, OUTER = (1.0, 0.26), (1.46, 0.54)
_MOST_SQUEEZED = 600, 120
"""Up to so many nodes on the inner and on the outer ring are dots, even if those overlap."""
_USUAL_LEGEND = 50  # Pixels.

Angles = Mapping[Side, Floats]


def plan_rings(
    context: Context, results: Sequence[Angles], order: Sequence[Side], *, even: bool
) -> dict[Side, Ring]:
    """Choose the scale of both rings, and dots or bars for each.

    `results` has the whole's angles, or when recomputing each panel's. `order` is the inner side, then the outer.
    """
    # Evenly spaced bars are all of one length, which says nothing.
    shapes, pixels = (INNER, (OUTER[0], OUTER[1] / (2 if even else 1))), _pixels_a_unit(context)
    rings = {}
    for side, shape, most in zip(order, shapes, _MOST_SQUEEZED, strict=True):
        angles = [result[side] for result in results] or [np.zeros(1)]
        ring = plan_ring(angles, *shape, pixels, squeeze=max(map(len, angles)) <= most)
        if context.faceted and not context.recompute:
            angles += [angles[0][panel.positions(side)] for panel in context.panels]
        rings[side] = in_shares(ring, angles)
    return rings


def bar_key(context: Context, side: Side, ring: Ring) -> LengthKey:
    """Return the key to a ring's bars, which `fit_bar_key` completes. It is empty where there are dots."""
    title = capitalised(context.whole.about.noun(side)) + (
        ", share of a panel" if ring.shares else " in a bar"
    )
    words, samples = percent if ring.shares else amount, 1 if ring.power == 1 else 2
    return LengthKey(context.render, title, ring.tallest * ring.bars, words, samples=samples)


def fit_bar_key(key: LengthKey, ring: Ring, subplot: Subplot) -> None:
    """Give the key the lengths that the bars have in `subplot`."""
    key.fit(lambda amounts: ring.bar_lengths(amounts) * subplot.pixels_per_unit, 0 if ring.shares else 1)


def _pixels_a_unit(context: Context) -> float:
    """Estimate the pixels for a unit with a legend of the usual height, so that colours move no stack."""
    canvas = Canvas(context.render)
    box = canvas.facets(context.facets, area=canvas.area.inset(bottom=_USUAL_LEGEND))[0].box
    return max(min(box.width, box.height), 40) / 2 / sum(OUTER)

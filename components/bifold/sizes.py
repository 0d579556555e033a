"""Marker sizes from anything that can colour a side."""

import numpy as np

from ...data.arrays import Floats, Side, other
from ...data.attributes import SCOPE_OF, attributes, node_attributes
from ...data.dataset import Dataset
from ...data.query.binning import as_numbers
from ...data.query.part import Part, is_sparse
from ..color.color_by import color_by, color_choices
from ..figure.legend import Entry, LegendGroup, Ramp

EQUAL = "equal"
_SMALLEST, _MEAN, _LARGEST = 0.25, 0.8, 5.0
"""Areas, as multiples of a plain marker's."""

size_choices = color_choices


def suggested_size(whole: Dataset, side: Side) -> str:
    """Return the default size key: degree for the short side of a long, sparse table, else equal sizes."""
    short = len(whole.nodes(other(side))) > 5 * len(whole.nodes(side))
    return f"{SCOPE_OF[side]}:degree" if short and is_sparse(whole) else EQUAL


def sizing(whole: Dataset, part: Part, side: Side, key: str) -> tuple[Floats | None, list[LegendGroup]]:
    """Return a marker area for each node of `part`, and the legend.

    Amounts get areas in proportion, and other attributes get steps.
    """
    if key == EQUAL:
        return None, []
    title, attribute = (
        f"Size of {whole.about.noun(side)}",
        (attributes(whole) | node_attributes(whole)).get(key),
    )
    name = size_choices(whole, side)[key]
    if attribute and attribute.kind == "number":
        amounts = np.nan_to_num(as_numbers(attribute.values), posinf=0, neginf=0)
        if 0 <= amounts.min() < amounts.max() / 2:
            # Where many are large, all shrink, or they would hide the other side.
            scale = min(_LARGEST / amounts.max(), _MEAN / amounts.mean())
            areas = np.maximum(scale * amounts[part.positions(side)], _SMALLEST)
            most = f"{amounts.max():,.0f}" if amounts.max() >= 100 else f"{amounts.max():.3g}"
            return areas, [LegendGroup(title, [Entry(f"{name}, up to {most}", symbol="")])]
    coloring = color_by(whole, part, side, key)
    # The last code is for the nodes without a value, or without a class of their own.
    last = len(coloring.palette) - 1
    steps = np.where(coloring.codes < last, coloring.codes / max(last - 1, 1), -0.05)
    ramp = next((entry for entry in coloring.legend.entries if isinstance(entry, Ramp)), None)
    order = f"{ramp.low} to {ramp.high}" if ramp else " < ".join(coloring.labels[:last])
    areas = 0.45 + (0.6 * _LARGEST - 0.45) * steps
    return areas, [LegendGroup(title, [Entry(f"{name}:", symbol=""), Entry(order, symbol="")])]

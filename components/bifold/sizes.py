"""Marker sizes from anything that can colour a side."""

from dataclasses import replace

import numpy as np

from ...data.arrays import Floats, Side, other
from ...data.attributes import SCOPE_OF, attributes, node_attributes
from ...data.dataset import Dataset
from ...data.query.binning import as_numbers
from ...data.query.part import Part, is_sparse
from ..color.color_by import color_by, color_choices
from ..figure.keys import degree_title
from ..figure.legend import Ramp
from ..figure.text import capitalised
from ..node_map.layer import SideStyle, Sizing

EQUAL = "equal"
_SMALLEST, _MEAN, _LARGEST = 0.25, 0.8, 5.0
"""Areas, as multiples of a plain marker's."""

size_choices = color_choices


def suggested_size(whole: Dataset, side: Side) -> str:
    """Return the default size key: degree for the short side of a long, sparse table, else equal sizes."""
    short = len(whole.nodes(other(side))) > 5 * len(whole.nodes(side))
    return f"{SCOPE_OF[side]}:degree" if short and is_sparse(whole) else EQUAL


def sized(style: SideStyle, whole: Dataset, part: Part, side: Side, key: str) -> SideStyle:
    """Return the style with a marker area for each node of `part`.

    Amounts get areas in proportion, and other attributes get steps. Nodes at one spot have their mean.
    """
    if key == EQUAL:
        return style
    attribute = (attributes(whole) | node_attributes(whole)).get(key)
    name = degree_title(whole) if key == f"{SCOPE_OF[side]}:degree" else size_choices(whole, side)[key]
    title = f"{capitalised(whole.about.noun(side))} by {name[:1].lower() + name[1:] if ':' in key else name}"
    if attribute and attribute.kind == "number":
        amounts = np.nan_to_num(as_numbers(attribute.values), posinf=0, neginf=0)
        if 0 <= amounts.min() < amounts.max() / 2:
            # Where many are large, all shrink, or they would hide the other side.
            scale, own = min(_LARGEST / amounts.max(), _MEAN / amounts.mean()), amounts[part.positions(side)]
            sizing = Sizing(title, own, lambda values: np.maximum(scale * values, _SMALLEST))
            return replace(style, areas=sizing.area(own), sizing=sizing, piles=0)
    coloring = color_by(whole, part, side, key)
    # The last code is for the nodes without a value, or without a class of their own.
    last = len(coloring.palette) - 1

    def area(codes: Floats) -> Floats:
        return 0.45 + (0.6 * _LARGEST - 0.45) * np.where(codes < last, codes / max(last - 1, 1), -0.05)

    shown = np.unique(coloring.codes).tolist()
    steps = {code: coloring.labels[code] for code in shown}
    if ramp := next((entry for entry in coloring.legend.entries if isinstance(entry, Ramp)), None):
        steps = {0: ramp.low, last - 1: ramp.high} | ({last: steps[last]} if last in steps else {})
    sizing = Sizing(title, np.array(list(steps), float), area, list(steps.values()))
    return replace(style, areas=area(coloring.codes.astype(float)), sizing=sizing, piles=0)
